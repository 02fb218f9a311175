//! Tells C from other text, even if it has mistakes or goes beyond C--.

use crate::reading::lexer::{self, Dialect};
use crate::reading::token::{Bracket, Keyword, Kind};
use crate::reading::tokens::Tokens;

/// Whether the text has a directive of the preprocessor, or the heading of a function.
pub fn is_c(text: &str) -> bool {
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
