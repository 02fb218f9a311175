//! Reads IMP programs and initial states, in every spelling that courses use.

mod closers;
mod command;
mod errors;
mod expression;
mod layout;
mod lexer;
mod simple;
mod state;
#[cfg(test)]
mod tests;

use petitpas_engine::diagnostic::Diagnostic;

use crate::definition::Program;
use crate::reading::token::{Bracket, Kind, Token};
use crate::reading::tokens::Tokens;
use crate::reading::{self, Highlight, brackets};
pub(crate) use state::{Entry, state};

pub(crate) fn parse(text: &str) -> Result<Program, Diagnostic> {
    let tokens = brackets::prepare(text, lexer::scan)?;
    let input = unwrapped(text, &tokens);
    let mut first = input;
    first.accept(Kind::Semicolon);
    if first.is(Kind::EndOfText) {
        return Err(reading::errors::empty_program());
    }
    command::program(input)
}

pub(crate) fn highlights(text: &str) -> Vec<Highlight> {
    reading::lexer::highlights(&lexer::scan(text))
}

/// The program without its final `.`, and without Coq's `<{ }>` around it.
fn unwrapped<'a>(text: &'a str, mut tokens: &'a [Token]) -> Tokens<'a> {
    if let [before @ .., Token { kind: Kind::Dot, .. }] = tokens {
        tokens = before;
    }
    match tokens {
        [Token { kind: Kind::Open(Bracket::Quotation), partner, .. }, ..] if partner + 1 == tokens.len() => {
            Tokens::new(text, &tokens[..*partner]).ahead(1)
        }
        _ => Tokens::new(text, tokens),
    }
}
