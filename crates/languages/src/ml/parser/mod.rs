//! Reads MiniML programs, in every spelling that courses use.

mod binding;
mod definition;
mod errors;
mod expression;
mod heading;
mod lexer;
#[cfg(test)]
mod tests;

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::term::Term;

use crate::reading::token::Kind;
use crate::reading::tokens::Tokens;
use crate::reading::{self, Highlight, brackets};

#[derive(Debug)]
pub(crate) struct Program {
    pub expression: Term,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) fn parse(text: &str) -> Result<Program, Diagnostic> {
    let tokens = brackets::prepare(text, lexer::scan)?;
    let mut input = Tokens::new(text, &tokens);
    input.accept(Kind::Semicolon);
    if input.is(Kind::EndOfText) {
        return Err(reading::errors::empty_program());
    }
    expression::program(input)
}

pub(crate) fn highlights(text: &str) -> Vec<Highlight> {
    reading::lexer::highlights(&lexer::scan(text))
}
