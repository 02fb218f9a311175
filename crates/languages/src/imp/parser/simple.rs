//! The commands that hold no other: assignments, writes to memory and declarations.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::preceded;
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Int, Term};
use rustc_hash::FxHashSet;

use super::errors;
use super::expression::{Role, expression};
use super::layout::{Warnings, after_arithmetic};
use super::scopes::Scopes;
use crate::imp::syntax;
use crate::reading::errors::expected_name;
use crate::reading::grammar::{Parsed, name, read, refuse, require, token};
use crate::reading::operators::Phrase;
use crate::reading::token::{Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

/// `x := e` or `a <- e`
pub(super) fn update(input: &mut Tokens<'_>, warnings: &mut Warnings) -> Result<Phrase, Diagnostic> {
    if let Some((variable, sign, value)) = read(input, opt((name, assignment_sign, value)))? {
        warnings.chained_assignment(*input, sign, &value);
        return Ok(assignment(variable, value));
    }
    let start = *input;
    let address = match expression(input, Role::Address) {
        Ok(address) if input.accept(Kind::LeftArrow).is_some() => address,
        Err(error) if after_arithmetic(start).is(Kind::LeftArrow) => return Err(error),
        _ => return Err(errors::not_a_command(start)),
    };
    let value = expression(input, Role::Value)?;
    Ok(Phrase::node(address.extent.to(value.extent), syntax::WRITE, [address.term, value.term]))
}

#[derive(Default)]
pub(super) struct Declarations {
    pub list: Vec<(Term, Option<Int>)>,
    names: FxHashSet<Term>,
    pub scopes: Scopes,
}

impl Declarations {
    /// Reads `int x, y = e` and gives the assignments it stands for. Before any command, a constant
    /// is an initial value instead. `closer` ends the block that it stands in, if there is one.
    pub fn read(
        &mut self,
        input: &mut Tokens<'_>,
        is_leading: bool,
        closer: Option<Span>,
    ) -> Result<Vec<Phrase>, Diagnostic> {
        let declarator = (require(name, expected_name), opt(preceded(assignment_sign, value)));
        let declaration = preceded(token(Keyword::Declare), separated_list1(token(Kind::Comma), declarator));
        let mut assignments = Vec::new();
        for (variable, value) in read(input, declaration)? {
            closer.inspect(|&closer| self.scopes.declare(&variable, closer));
            let is_new = self.names.insert(variable.clone());
            let constant = value.as_ref().and_then(|value| value.term.as_int().cloned());
            let initial = constant.filter(|_| is_new && is_leading && assignments.is_empty());
            if let Some(value) = value.filter(|_| initial.is_none()) {
                assignments.push(assignment(variable.clone(), value));
            }
            if is_new {
                self.list.push((variable, initial));
            }
        }
        Ok(assignments)
    }
}

fn assignment(variable: Term, value: Phrase) -> Phrase {
    Phrase::node(variable.span().to(value.extent), syntax::ASSIGN, [variable, value.term])
}

fn assignment_sign(input: Tokens<'_>) -> Parsed<'_, Token> {
    alt((token(Kind::Assign), token(Kind::Equal))).parse(input)
}

fn value(mut input: Tokens<'_>) -> Parsed<'_, Phrase> {
    let value = expression(&mut input, Role::Value).map_err(refuse)?;
    Ok((input, value))
}
