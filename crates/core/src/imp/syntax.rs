//! IMP's constructors. A variable is a name, and a constant an integer.

crate::term::heads! {
    from crate::operator::END;
    /// `[left, operator, right]`, the operator being one of [`crate::operator`]'s.
    BINARY = "binary",
    /// `[e]`. A minus sign directly before a literal is part of the literal instead.
    NEGATE = "negate",
    /// `[e]`
    NOT = "not",
    /// `[left, right]`
    AND = "and",
    /// `[left, right]`
    OR = "or",
    TRUE = "true",
    FALSE = "false",
    /// `[x]`, for `&x`.
    ADDRESS = "address",
    /// `[e]`, for `*e`.
    LOAD = "load",
    SKIP = "skip",
    /// `[x, e]`
    ASSIGN = "assign",
    /// `[address, value]`, for `a <- a`.
    WRITE = "write",
    /// `[first, second]`
    SEQUENCE = "sequence",
    /// `[test, then, else]`
    IF = "if",
    /// `[test, body]`
    WHILE = "while",
}
