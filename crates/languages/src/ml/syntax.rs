//! MiniML's constructors. Variables and binders are names; a field's name is a label.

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

    /// `[x, body, ρ]`
    CLOSURE = "closure",
    /// `[f, x, body, ρ]`
    RECURSIVE_CLOSURE = "recursive-closure",

    /// `[instruction, code]`
    CODE = "code",
    END_OF_CODE = "end-of-code",
    /// `[code, environment]`
    CODE_CLOSURE = "code-closure",
    /// `[code, environment]`
    RECURSIVE_CODE_CLOSURE = "recursive-code-closure",
    /// `[v, rest]`: the machine's environment, which has no names.
    SLOT = "slot",
    NO_SLOTS = "no-slots",
    /// `[n]`
    LOAD_INTEGER = "Loadi",
    /// `[b]`
    LOAD_BOOLEAN = "Loadb",
    /// `[constant]`
    LOAD_CONSTANT = "Loadk",
    ADD = "Plus",
    COMPARE = "Equal",
    /// `[operator]`
    OPERATE = "Op",
    /// `[index]`
    ACCESS = "Access",
    /// `[x]`, for a variable that has no index.
    UNBOUND = "Unbound",
    /// `[code, code]`
    BRANCH = "Branch",
    PUSH = "Push",
    SWAP = "Swap",
    /// `[code]`
    MAKE_CLOSURE = "Mkclos",
    /// `[code]`
    MAKE_RECURSIVE_CLOSURE = "Mkclosrec",
    CALL = "Apply",
    OPPOSITE = "Neg",
    INVERT = "Not",
    MAKE_PAIR = "Mkpair",
    FIRST = "Fst",
    SECOND = "Snd",
    MAKE_RECORD = "Mkrecord",
    /// `[label]`
    ADD_FIELD = "Addfield",
    /// `[label]`
    GET_FIELD = "Getfield",
}
