//! MiniML's constructors. Variables and binders are names; a field's name is a label.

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
    UNIT = "unit",
    /// `[x, body]`
    FUN = "fun",
    /// `[f, x, body]`: the value `rec f x -> e` that `let rec` puts in place of `f`.
    REC = "rec",
    /// `[function, argument]`
    APPLY = "apply",
    /// `[test, then, else]`
    IF = "if",
    /// `[x, bound, body]`
    LET = "let",
    /// `[f, x, definition, body]`
    LET_REC = "let-rec",
    /// `[first, second]`
    PAIR = "pair",
    /// `[e]`
    FST = "fst",
    /// `[e]`
    SND = "snd",
    /// `[fields]`
    RECORD = "record",
    /// `[field, fields]`
    FIELDS = "fields",
    NO_FIELDS = "no-fields",
    /// `[label, e]`
    FIELD = "field",
    /// `[e, label]`
    PROJECT = "project",
}
