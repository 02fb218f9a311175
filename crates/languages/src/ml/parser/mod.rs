//! Reads MiniML programs, in every spelling that courses use.

mod binding;
mod definition;
mod doubts;
mod errors;
mod expression;
mod foreign;
mod heading;
mod lexer;
#[cfg(test)]
mod tests;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;

use crate::reading::token::Kind;
use crate::reading::tokens::Tokens;
use crate::reading::{self, Highlight, brackets};

#[derive(Debug)]
pub(crate) struct Program {
    pub expression: Term,
    pub warnings: Vec<Diagnostic>,
    /// Where its top-level expressions stand, and which of them `expression` runs.
    pub choice: Option<(Vec<Span>, usize)>,
}

pub(crate) fn parse(text: &str) -> Result<Program, Diagnostic> {
    parse_choosing(text, None)
}

/// Of several top-level expressions, runs the one wanted, or else the last, under the definitions before it.
pub(crate) fn parse_choosing(text: &str, wanted: Option<usize>) -> Result<Program, Diagnostic> {
    let tokens = brackets::prepare(text, lexer::scan)?;
    let mut input = Tokens::new(text, &tokens);
    input.accept(Kind::Semicolon);
    if input.is(Kind::EndOfText) {
        return Err(reading::errors::empty_program());
    }
    let mut read = expression::program(input, None).map_err(|error| foreign::cause(input, error))?;
    let places = std::mem::take(&mut read.places);
    let last = places.len().checked_sub(1);
    let chosen = last.map(|last| wanted.map_or(last, |wanted| wanted.min(last)));
    let has_choice = places.len() + usize::from(read.ends_with_definition) > 1;
    if has_choice && (chosen != last || read.ends_with_definition) {
        read = expression::program(input, chosen)?;
    }
    let mut warnings = read.warnings;
    warnings.extend(reading::doubts::doubts(input, lexer::scan));
    warnings.extend(doubts::physical_equalities(input, &read.term));
    let choice = chosen.filter(|_| has_choice).map(|chosen| (places, chosen));
    Ok(Program { expression: read.term, warnings: reading::doubts::in_order(warnings), choice })
}

pub(crate) fn highlights(text: &str) -> Vec<Highlight> {
    reading::lexer::highlights(&lexer::scan(text))
}
