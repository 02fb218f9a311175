//! The constructors of C--: those of the course's abstract syntax, with a head for each operator.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Head, Symbol, Term};

petitpas_engine::term::heads! {
    from crate::operator::END;
    /// `[x]`
    VARIABLE = "variable",
    /// `[n]`
    CONSTANT = "constant",
    /// `[s]`
    STRING = "string",
    /// `[x, e]`
    SET_VARIABLE = "set-variable",
    /// `[x, index, e]`
    SET_ARRAY = "set-array",
    /// `[f, arguments]`
    CALL = "call",
    NEGATE = "negate",
    COMPLEMENT = "complement",
    POST_INCREMENT = "post-increment",
    POST_DECREMENT = "post-decrement",
    PRE_INCREMENT = "pre-increment",
    PRE_DECREMENT = "pre-decrement",
    ADD = "add",
    SUBTRACT = "subtract",
    MULTIPLY = "multiply",
    QUOTIENT = "quotient",
    REMAINDER = "remainder",
    /// `[array, index]`
    INDEX = "index",
    BELOW = "below",
    NOT_ABOVE = "not-above",
    SAME = "same",
    /// `[test, then, else]`
    CHOICE = "choice",
    COMMA = "comma",
    /// `[e]`
    EVALUATE = "evaluate",
    /// `[test, then, else]`
    IF = "if",
    /// `[test, body]`
    WHILE = "while",
    /// `[e]`
    RETURN = "return",
    RETURN_NOTHING = "return-nothing",
    /// `[names, commands]`
    BLOCK = "block",
    /// `[x]`
    GLOBAL = "global",
    /// `[f, names, body]`
    FUNCTION = "function",
    ARGUMENTS = "arguments",
    NO_ARGUMENTS = "no-arguments",
    COMMANDS = "commands",
    NO_COMMANDS = "no-commands",
    VARIABLES = "variables",
    NO_VARIABLES = "no-variables",
    DECLARATIONS = "declarations",
    NO_DECLARATIONS = "no-declarations",
    /// An opaque [`super::memory::Memory`].
    MEMORY = "memory",
    /// `[n, memory]`: what a library function gives.
    EFFECT = "effect",
}

/// A list, each of whose cells stands in the source from its item to the last one.
pub fn list([cell, end]: [Head; 2], items: Vec<Term>) -> Term {
    let last = items.last().map_or(Span::NONE, Term::span);
    let prepend = |rest, item: Term| Term::at(item.span().to(last), cell, [item, rest]);
    items.into_iter().rfold(Term::new(end, []), prepend)
}

pub fn items(list: &Term) -> impl Iterator<Item = &Term> {
    petitpas_engine::rules::cells(list).map(|cell| &cell.children()[0])
}

pub fn constant(span: Span, value: i64) -> Term {
    Term::at(span, CONSTANT, [Term::int(span, value)])
}

pub fn block(span: Span, names: Vec<Term>, commands: Vec<Term>) -> Term {
    Term::at(span, BLOCK, [list([VARIABLES, NO_VARIABLES], names), list([COMMANDS, NO_COMMANDS], commands)])
}

/// The name of the function where a run starts.
pub fn main() -> Symbol {
    thread_local!(static MAIN: Symbol = Symbol::new("main"));
    MAIN.with(|name| *name)
}
