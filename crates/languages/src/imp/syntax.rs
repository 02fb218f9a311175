//! IMP's constructors. A variable is a name, and a constant an integer.

petitpas_engine::term::heads! {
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
    /// `[x, n, rest]`: an environment that is a list.
    BINDING = "binding",
    NO_BINDINGS = "no-bindings",
    /// `[α, ν]`: the address of each variable, and the content of each address.
    MEMORY = "memory",
    /// `[placements]`, for α. It is no map, so that it gets a short name of its own beside ν's.
    ADDRESSES = "addresses",
    /// `[placement, placements]`
    PLACEMENTS = "placements",
    NO_PLACEMENTS = "no-placements",
    /// `[x, address]`
    PLACEMENT = "placement",
    /// The value of a test, for a course that tells it from the constant `true`.
    HOLDS = "holds",
    FAILS = "fails",
}
