//! IMP's expressions, infix or in Lyon's constructor form.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;

use super::errors;
use super::layout::after_arithmetic;
use crate::imp::syntax;
use crate::reading::errors::expected_name;
use crate::reading::grammar::{name, read, require};
use crate::reading::operators::{Heads, Level, Operators, Phrase, is_tight_arrow};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

/// What an expression is for, which decides where it ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A test, or a constructor's argument. A word or a sign must follow, so lines do not matter.
    Test,
    /// The left of `<-`.
    Address,
    /// The end of a command: the next line may start another.
    Value,
}

pub(super) fn expression(input: &mut Tokens<'_>, role: Role) -> Result<Phrase, Diagnostic> {
    let mut groups: Vec<Group> = Vec::new();
    let mut operators = Operators::new(&HEADS);
    loop {
        let Some(mut phrase) = operand(input, &mut operators, &mut groups)? else { continue };
        loop {
            let role = if groups.is_empty() { role } else { Role::Test };
            let Some(last) = operator(input, phrase, &mut operators, role)? else { break };
            let inside = operators.finish(last);
            let Some(mut group) = groups.pop() else { return Ok(inside) };
            if group.lacks_argument() {
                errors::punctuation(input, Kind::Comma, group.opening)?;
                group.first = Some(inside.term);
                groups.push(group);
                break;
            }
            let closing = errors::punctuation(input, Kind::Close(Bracket::Round), group.opening)?;
            (phrase, operators) = group.close(inside, closing);
        }
    }
}

const HEADS: Heads = Heads {
    binary: syntax::BINARY,
    negate: syntax::NEGATE,
    not: syntax::NOT,
    and: syntax::AND,
    or: syntax::OR,
};

/// An open bracket, alone or after a constructor.
struct Group {
    opening: Token,
    first: Option<Term>,
    outer: Operators,
}

impl Group {
    fn lacks_argument(&self) -> bool {
        self.first.is_none()
            && matches!(
                self.opening.kind,
                Kind::Keyword(Keyword::Operation(_) | Keyword::Constructor(syntax::AND | syntax::OR))
            )
    }

    fn close(self, last: Phrase, closing: Span) -> (Phrase, Operators) {
        let span = self.opening.span.to(closing);
        let phrase = match (self.opening.kind, self.first) {
            (Kind::Keyword(Keyword::Operation(operator)), Some(first)) => Phrase::node(
                span,
                syntax::BINARY,
                [first, Term::at(self.opening.span, operator, []), last.term],
            ),
            (Kind::Keyword(Keyword::Constructor(head)), Some(first)) => {
                Phrase::node(span, head, [first, last.term])
            }
            (Kind::Keyword(Keyword::Constructor(head)), None) => Phrase::node(span, head, [last.term]),
            _ => last.within(span),
        };
        (phrase, self.outer)
    }
}

/// Reads an operand, or else one prefix or opening bracket on the way to it.
fn operand(
    input: &mut Tokens<'_>,
    operators: &mut Operators,
    groups: &mut Vec<Group>,
) -> Result<Option<Phrase>, Diagnostic> {
    if operators.read_prefix(input)? {
        return Ok(None);
    }
    let token = input.peek();
    Ok(match token.kind {
        Kind::Number => Some(Phrase::number(input)?),
        Kind::Name => Some(read(input, name)?.into()),
        Kind::Keyword(Keyword::True) => Some(Phrase::node(input.advance().span, syntax::TRUE, [])),
        Kind::Keyword(Keyword::False) => Some(Phrase::node(input.advance().span, syntax::FALSE, [])),
        Kind::Ampersand => {
            input.advance();
            let variable = read(input, require(name, expected_name))?;
            Some(Phrase::node(token.span.to(variable.span()), syntax::ADDRESS, [variable]))
        }
        Kind::Star => {
            operators.prefix(Level::Sign, syntax::LOAD, input.advance().span)?;
            None
        }
        Kind::Open(Bracket::Round)
        | Kind::Keyword(
            Keyword::Operation(_) | Keyword::Constructor(syntax::NOT | syntax::AND | syntax::OR),
        ) => {
            if input.advance().kind != Kind::Open(Bracket::Round) {
                errors::punctuation(input, Kind::Open(Bracket::Round), token)?;
            }
            groups.push(Group { opening: token, first: None, outer: operators.take() });
            None
        }
        _ => return Err(errors::missing_operand(*input)),
    })
}

/// Reads the operator after an operand, or gives the operand back if the expression ends with it.
fn operator(
    input: &mut Tokens<'_>,
    left: Phrase,
    operators: &mut Operators,
    role: Role,
) -> Result<Option<Phrase>, Diagnostic> {
    match (input.kind(), role) {
        (Kind::Assign, Role::Test) => Err(errors::assignment_in_test(*input)),
        (Kind::LeftArrow, Role::Test) if is_tight_arrow(*input) => {
            operators.read_split_arrow(left, input).map(|()| None)
        }
        (Kind::LeftArrow, Role::Test | Role::Value) => Err(errors::arrow_in_expression(*input)),
        (Kind::Star | Kind::Minus, Role::Value) if starts_command_line(*input) => Ok(Some(left)),
        _ => operators.read_infix(left, input),
    }
}

/// C's `*p = 1` counts as a command, to be refused as one rather than read as a product.
fn starts_command_line(input: Tokens<'_>) -> bool {
    input.peek().starts_line
        && match after_arithmetic(input).kind() {
            Kind::LeftArrow | Kind::Assign => true,
            Kind::Equal => input.is(Kind::Star),
            _ => false,
        }
}
