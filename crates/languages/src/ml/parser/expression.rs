//! MiniML's operands and operators. What is still open waits on a stack, so nothing here recurses.

mod frame;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Term};
use rustc_hash::FxHashSet;

use super::binding::Binder;
use super::heading::{self, WILDCARD};
use super::{doubts, errors, lexer};
use crate::ml::syntax;
use crate::reading::doubts::MOST_WARNINGS;
use crate::reading::errors::{expected_expression, expected_name};
use crate::reading::grammar::{read, require, token};
use crate::reading::operators::{Heads, Level, Operators, Phrase, is_tight_arrow};
use crate::reading::token::{Bracket, Keyword, Kind};
use crate::reading::tokens::Tokens;
use frame::{Context, Frame, Place, Suspended};

pub(super) struct Read {
    pub term: Term,
    pub warnings: Vec<Diagnostic>,
    /// Where the top-level expressions stand, up to the one that is kept.
    pub places: Vec<Span>,
    pub ends_with_definition: bool,
}

/// Keeps the top-level expression of rank `last`, or else whatever comes last, and drops those before it.
pub(super) fn program(input: Tokens<'_>, last: Option<usize>) -> Result<Read, Diagnostic> {
    let mut parser = Parser {
        input,
        operators: Operators::new(&HEADS),
        context: Context::default(),
        frames: Vec::new(),
        binder: Binder::new(input),
        lets_with_in: lets_with_in(input),
        warnings: Vec::new(),
        places: Vec::new(),
        ending: None,
        open_end: None,
        has_double_semicolons: input.each().any(ends_phrase),
    };
    let mut step = Step::Operand;
    loop {
        step = match step {
            Step::Operand => parser.operand()?,
            Step::Operator(left) => parser.operator(left)?,
            Step::End(operand) => {
                let whole = parser.operators.finish(operand);
                if parser.drops(&whole, last) {
                    step = Step::Operand;
                    continue;
                }
                let Some(Suspended { frame, operators, context }) = parser.frames.pop() else {
                    errors::expect_end(parser.input)?;
                    let ends_with_definition = parser.ending == Some(Ending::Definition);
                    return Ok(Read {
                        term: whole.term,
                        warnings: parser.warnings,
                        places: parser.places,
                        ends_with_definition,
                    });
                };
                (parser.operators, parser.context) = (operators, context);
                parser.resume(frame, whole)?
            }
        };
    }
}

struct Parser<'a> {
    pub input: Tokens<'a>,
    pub operators: Operators,
    pub context: Context,
    pub frames: Vec<Suspended>,
    pub binder: Binder<'a>,
    /// The positions of the `let`s that have an `in`.
    pub lets_with_in: FxHashSet<usize>,
    pub warnings: Vec<Diagnostic>,
    pub places: Vec<Span>,
    /// Set once the last top-level phrase is read.
    pub ending: Option<Ending>,
    /// The position where a `fun`, a `let` or an `if` last ended, and its keyword.
    pub open_end: Option<(usize, Span)>,
    /// The author writes `;;`, and so may not expect a line break to end a definition.
    pub has_double_semicolons: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Expression,
    Definition,
}

/// What the parser does next.
enum Step {
    Operand,
    /// Look for what follows this operand.
    Operator(Phrase),
    /// The innermost expression ends with this operand.
    End(Phrase),
}

const HEADS: Heads = Heads {
    binary: syntax::BINARY,
    negate: syntax::NEGATE,
    not: syntax::NOT,
    and: syntax::AND,
    or: syntax::OR,
};

impl Parser<'_> {
    /// Whether this is a top-level expression that gives way to what follows its `;;`.
    fn drops(&mut self, whole: &Phrase, last: Option<usize>) -> bool {
        if !matches!(self.context.place, Place::TopLevel) || self.ending.is_some() {
            return false;
        }
        let is_kept = last == Some(self.places.len());
        self.places.push(whole.extent);
        let has_more = ends_phrase(self.input) && !self.input.ahead(1).is(Kind::EndOfText);
        match (has_more, is_kept) {
            (true, false) => self.input = self.input.ahead(1),
            (true, true) => (self.input, self.ending) = (self.input.at(usize::MAX), Some(Ending::Expression)),
            (false, _) => self.ending = Some(Ending::Expression),
        }
        self.ending.is_none()
    }

    fn operand(&mut self) -> Result<Step, Diagnostic> {
        if self.operators.read_prefix(&mut self.input)? {
            return Ok(Step::Operand);
        }
        let token = self.input.peek();
        let atom = match token.kind {
            Kind::Name => return self.variable(),
            Kind::Number => Phrase::number(&mut self.input)?,
            Kind::String => lexer::string(self.input.text, self.input.advance().span)?.into(),
            Kind::Keyword(Keyword::True) => Phrase::node(self.input.advance().span, syntax::TRUE, []),
            Kind::Keyword(Keyword::False) => Phrase::node(self.input.advance().span, syntax::FALSE, []),
            Kind::Open(Bracket::Round) => {
                self.input.advance();
                match self.input.accept(Kind::Close(Bracket::Round)) {
                    Some(closing) => Phrase::node(token.span.to(closing.span), syntax::UNIT, []),
                    None => return self.enclose(Frame::Bracket { opening: token, first: None }),
                }
            }
            Kind::Open(Bracket::Curly) => return self.record(),
            Kind::Keyword(Keyword::If) => {
                self.input.advance();
                return self.enclose(Frame::Test { keyword: token.span });
            }
            Kind::Keyword(Keyword::Fun | Keyword::Lambda | Keyword::Rec) => return self.function(),
            Kind::Keyword(Keyword::Let | Keyword::LetRec) => return self.definition(),
            _ => return Err(expected_expression(self.input)),
        };
        Ok(Step::Operator(atom))
    }

    fn variable(&mut self) -> Result<Step, Diagnostic> {
        let name = self.input.advance();
        let projection = match &*self.input.word(name) {
            WILDCARD => return Err(errors::wildcard_as_value(name.span)),
            "fst" if !self.context.binds_fst => syntax::FST,
            "snd" if !self.context.binds_snd => syntax::SND,
            _ => return Ok(Step::Operator(self.input.name(name).into())),
        };
        let is_argument = self.operators.waiting() == Some(Level::Application);
        if is_argument || !self.argument_follows() {
            return Ok(Step::Operator(self.binder.projection(projection, name.span)));
        }
        self.operators.prefix(Level::Application, projection, name.span)?;
        Ok(Step::Operand)
    }

    fn operator(&mut self, left: Phrase) -> Result<Step, Diagnostic> {
        if self.input.accept(Kind::Dot).is_some() {
            let label = self.label()?;
            let span = left.extent.to(label.span());
            return Ok(Step::Operator(Phrase::node(span, syntax::PROJECT, [left.term, label])));
        }
        if self.argument_follows() {
            self.refuse_forgotten_in(&left)?;
            self.operators.join(left, Level::Application, syntax::APPLY);
            return Ok(Step::Operand);
        }
        if self.input.accept(Kind::Pipe).is_some() {
            self.operators.pipe(left, syntax::APPLY);
            return Ok(Step::Operand);
        }
        if is_tight_arrow(self.input) {
            if left.term.head() == syntax::PROJECT {
                self.warn(doubts::field_update(self.input.peek().span));
            }
            self.operators.read_split_arrow(left, &mut self.input)?;
            return Ok(Step::Operand);
        }
        if self.input.is(Keyword::And)
            && matches!(self.context.place, Place::Definition { .. })
            && heading::is_definition(self.input.ahead(1))
        {
            return Err(errors::simultaneous_definitions(self.input.peek().span));
        }
        Ok(self.operators.read_infix(left, &mut self.input)?.map_or(Step::Operand, Step::End))
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.extend((self.warnings.len() < MOST_WARNINGS).then_some(warning));
    }

    pub fn label(&mut self) -> Result<Term, Diagnostic> {
        let name = read(&mut self.input, require(token(Kind::Name), expected_name))?;
        Ok(Term::word(name.span, Head::LABEL, self.input.symbol(name)))
    }

    fn argument_follows(&self) -> bool {
        let next = self.input.peek();
        let starts_something_else = next.starts_line
            && match self.context.place {
                Place::Definition { keyword, has_in: false } => next.column <= keyword.indentation,
                Place::Field => next.kind == Kind::Name && self.input.ahead(1).is(Kind::Equal),
                _ => false,
            };
        starts_argument(next.kind) && !starts_something_else
    }

    /// `let x = 1 x + 1` would be a top-level definition that applies 1 to `x`.
    fn refuse_forgotten_in(&self, function: &Phrase) -> Result<(), Diagnostic> {
        match self.context.place {
            Place::Definition { keyword, has_in: false }
                if function.is_literal
                    && self.input.is(Kind::Name)
                    && self.operators.waiting() != Some(Level::Application) =>
            {
                Err(errors::missing_in(self.input, keyword.span))
            }
            _ => Ok(()),
        }
    }
}

/// Whether `;;` comes next, rather than a lone `;`.
fn ends_phrase(input: Tokens<'_>) -> bool {
    input.is(Kind::Semicolon) && input.written(input.peek().span) != ";"
}

/// A function may be the last argument without brackets, as in the λ-calculus.
fn starts_argument(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Name
            | Kind::Number
            | Kind::String
            | Kind::Open(Bracket::Round | Bracket::Curly)
            | Kind::Keyword(Keyword::True | Keyword::False | Keyword::Fun | Keyword::Lambda)
    )
}

fn lets_with_in(mut input: Tokens<'_>) -> FxHashSet<usize> {
    let (mut open, mut closed) = (Vec::new(), FxHashSet::default());
    loop {
        let position = input.position();
        match input.advance().kind {
            Kind::Keyword(Keyword::Let | Keyword::LetRec) => open.push(position),
            Kind::Keyword(Keyword::In) => closed.extend(open.pop()),
            Kind::EndOfText => return closed,
            _ => {}
        }
    }
}
