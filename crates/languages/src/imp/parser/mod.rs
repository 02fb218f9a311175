//! Reads IMP programs and initial states, in every spelling that courses use.

mod closers;
mod command;
mod doubts;
mod errors;
mod expression;
mod layout;
mod lexer;
mod scopes;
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
    let mut program = command::program(input).or_else(|error| expression_alone(input, error))?;
    program.warnings.extend(reading::doubts::doubts(input, lexer::scan));
    program.warnings.extend(doubts::doubts(input));
    program.warnings = reading::doubts::in_order(program.warnings);
    program.is_from_coq = tokens.iter().any(|token| matches!(&text[token.span.range()], "<{" | "::="));
    Ok(program)
}

/// `not_a_command` stands, unless the text is an expression or the start of one.
fn expression_alone(mut input: Tokens<'_>, not_a_command: Diagnostic) -> Result<Program, Diagnostic> {
    let command = match expression::expression(&mut input, expression::Role::Test) {
        Ok(phrase) => phrase.term,
        Err(unfinished) if input.is(Kind::EndOfText) => return Err(unfinished),
        Err(_) => return Err(not_a_command),
    };
    input.accept(Kind::Semicolon);
    let (declarations, warnings) = Default::default();
    let program = Program { command, is_expression: true, declarations, warnings, is_from_coq: false };
    input.is(Kind::EndOfText).then_some(program).ok_or(not_a_command)
}

pub(crate) fn highlights(text: &str) -> Vec<Highlight> {
    reading::lexer::highlights(&lexer::scan(text))
}

/// The program without its final `.`, and without Coq's `Definition p : com :=` and `<{ }>` around it.
fn unwrapped<'a>(text: &'a str, mut tokens: &'a [Token]) -> Tokens<'a> {
    if let [before @ .., Token { kind: Kind::Dot, .. }] = tokens {
        tokens = before;
    }
    let mut input = Tokens::new(text, tokens);
    if matches!(input.written(input.peek().span), "Definition" | "Example") && input.ahead(1).is(Kind::Name) {
        let mut rest = input.ahead(if input.ahead(2).is(Kind::Colon) { 4 } else { 2 });
        input = rest.accept(Kind::Assign).map_or(input, |_| rest);
    }
    match input.peek() {
        Token { kind: Kind::Open(Bracket::Quotation), partner, .. } if partner + 1 == tokens.len() => {
            Tokens::new(text, &tokens[..partner]).at(input.position() + 1)
        }
        _ => input,
    }
}
