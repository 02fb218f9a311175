//! Tells which of our languages a text is in, to offer a switch when it was read as another.

use petitpas_engine::limits::PROGRAM_BYTES;
use petitpas_engine::term::{Head, Term};

use super::lexer::{self, Dialect};
use super::token::{Bracket, Keyword, Kind};
use super::tokens::Tokens;
use crate::{imp, ml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recognised {
    Imp,
    Ml,
    C,
}

/// `None` unless the evidence is good: a mistyped program must get its own error.
pub(crate) fn recognise(text: &str) -> Option<Recognised> {
    if text.len() > PROGRAM_BYTES {
        None
    } else if imp::parser::parse(text).is_ok() {
        Some(Recognised::Imp)
    } else if is_c(text) {
        Some(Recognised::C)
    } else {
        let program = ml::parser::parse(text).ok()?;
        is_surely_ml(&program.expression).then_some(Recognised::Ml)
    }
}

/// Any row of words parses as an application, so variables count only if something binds some.
fn is_surely_ml(expression: &Term) -> bool {
    use ml::syntax::{FUN, LET, LET_REC, REC};
    expression.subterms().any(|term| matches!(term.head(), FUN | REC | LET | LET_REC))
        || expression.subterms().all(|term| term.head() != Head::NAME)
}

/// Whether the text has a directive of the preprocessor, or the heading of a function.
fn is_c(text: &str) -> bool {
    const C: Dialect = Dialect { keyword: c_type, signs: &[], has_pointers: true };
    let mut tokens = lexer::scan(text, &C);
    tokens.retain(|token| token.kind != Kind::Comment);
    let input = Tokens::new(text, &tokens);
    (0..tokens.len()).map(|position| input.at(position)).any(|input| is_directive(input) || is_heading(input))
}

fn c_type(word: &str) -> Option<Keyword> {
    matches!(word, "int" | "void" | "char" | "long").then_some(Keyword::Declare)
}

fn is_directive(mut input: Tokens<'_>) -> bool {
    let (hash, word) = (input.advance(), input.advance());
    hash.starts_line
        && input.written(hash.span) == "#"
        && match input.written(word.span) {
            "include" => matches!(input.kind(), Kind::Less | Kind::String),
            "define" | "ifdef" | "ifndef" => hash.span.range().end == word.span.range().start,
            _ => false,
        }
}

/// `int f(int …` or `int f() {`
fn is_heading(mut input: Tokens<'_>) -> bool {
    if input.accept(Keyword::Declare).is_none() {
        return false;
    }
    while input.accept(Kind::Star).is_some() {}
    input.accept(Kind::Name).is_some()
        && input.accept(Kind::Open(Bracket::Round)).is_some_and(|bracket| !bracket.starts_line)
        && (input.is(Keyword::Declare)
            || (input.is(Kind::Close(Bracket::Round)) && input.ahead(1).is(Kind::Open(Bracket::Curly))))
}
