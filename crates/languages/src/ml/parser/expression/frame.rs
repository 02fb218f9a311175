//! MiniML's constructs that hold expressions: how each opens, and what it does with each one read.

use crate::reading::doubts::MOST_WARNINGS;
use nom::combinator::opt;
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use rustc_hash::FxHashMap;

use super::{Ending, Parser, Step, ends_phrase, starts_argument};
use crate::ml::parser::binding::last_name;
use crate::ml::parser::definition::Definition;
use crate::ml::parser::heading::{self, Function};
use crate::ml::parser::{doubts, errors};
use crate::ml::syntax;
use crate::reading::grammar::read;
use crate::reading::operators::{Depth, Operators, Phrase};
use crate::reading::token::{Bracket, Keyword, Kind, Token};

/// A construct that waits for an expression, and the state of the expression around it.
pub(super) struct Suspended {
    pub frame: Frame,
    pub operators: Operators,
    pub context: Context,
}

pub(super) enum Frame {
    Bracket { opening: Token, first: Option<Term> },
    Field { record: Record, label: Term },
    Test { keyword: Span },
    Then { keyword: Span, test: Term },
    Else { keyword: Span, test: Term, consequent: Term },
    Function(Function),
    Bound(Definition),
    Body { heading: Definition, bound: Term },
}

pub(super) struct Record {
    opening: Span,
    fields: Vec<Term>,
    labels: FxHashMap<Term, Span>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub place: Place,
    pub binds_fst: bool,
    pub binds_snd: bool,
    depth: Depth,
}

/// The nearest construct around that a word or a sign will close.
#[derive(Clone, Copy, Default)]
pub(super) enum Place {
    /// None, and nothing but top-level definitions comes before.
    #[default]
    TopLevel,
    Definition {
        keyword: Token,
        has_in: bool,
    },
    Field,
    Elsewhere,
}

impl Context {
    fn bind<'a>(&mut self, patterns: impl IntoIterator<Item = &'a Term>) {
        for name in patterns.into_iter().flat_map(Term::subterms).filter_map(Term::symbol) {
            self.binds_fst |= &*name.text() == "fst";
            self.binds_snd |= &*name.text() == "snd";
        }
    }
}

impl Parser<'_> {
    /// Starts an expression that a word or a sign will close.
    pub fn enclose(&mut self, frame: Frame) -> Result<Step, Diagnostic> {
        let inner = Context { place: Place::Elsewhere, ..self.context };
        // Brackets were counted when they were paired.
        let nests = !matches!(frame, Frame::Bracket { .. });
        self.suspend(frame, inner, nests)
    }

    pub fn function(&mut self) -> Result<Step, Diagnostic> {
        let heading = read(&mut self.input, heading::function)?;
        let mut inner = self.context;
        inner.bind(heading.own_name.iter().chain(&heading.parameters));
        self.extend(Frame::Function(heading), inner)
    }

    pub fn definition(&mut self) -> Result<Step, Diagnostic> {
        let has_in = self.lets_with_in.contains(&self.input.position());
        let heading = read(&mut self.input, heading::definition)?;
        let mut inner =
            Context { place: Place::Definition { keyword: heading.keyword, has_in }, ..self.context };
        inner.bind(heading.parameters.iter().chain(heading.is_recursive.then_some(&heading.pattern)));
        self.suspend(Frame::Bound(heading), inner, true)
    }

    pub fn record(&mut self) -> Result<Step, Diagnostic> {
        let opening = self.input.advance().span;
        self.field(Record { opening, fields: Vec::new(), labels: FxHashMap::default() })
    }

    pub fn resume(&mut self, frame: Frame, inside: Phrase) -> Result<Step, Diagnostic> {
        if let Frame::Else { keyword, .. }
        | Frame::Function(Function { keyword: Token { span: keyword, .. }, .. })
        | Frame::Body { heading: Definition { keyword: Token { span: keyword, .. }, .. }, .. } = &frame
        {
            self.open_end = Some((self.input.position(), *keyword));
        }
        match frame {
            Frame::Bracket { opening, first } => self.after_component(opening, first, inside),
            Frame::Field { mut record, label } => {
                record.fields.push(Term::at(
                    label.span().to(inside.extent),
                    syntax::FIELD,
                    [label, inside.term],
                ));
                let is_separated =
                    self.input.accept(Kind::Comma).is_some() || self.input.accept(Kind::Semicolon).is_some();
                if !is_separated && !self.input.is(Kind::Close(Bracket::Curly)) {
                    return Err(errors::unfinished_field(self.input));
                }
                self.field(record)
            }
            Frame::Test { keyword } => {
                self.input.accept(Keyword::Then).ok_or_else(|| errors::missing_then(self.input, keyword))?;
                self.enclose(Frame::Then { keyword, test: inside.term })
            }
            Frame::Then { keyword, test } => {
                self.input.accept(Keyword::Else).ok_or_else(|| errors::missing_else(self.input, keyword))?;
                self.extend(Frame::Else { keyword, test, consequent: inside.term }, self.context)
            }
            Frame::Else { keyword, test, consequent } => Ok(Step::End(Phrase::node(
                keyword.to(inside.extent),
                syntax::IF,
                [test, consequent, inside.term],
            ))),
            Frame::Function(heading) => Ok(Step::End(self.binder.function(&heading, inside))),
            Frame::Bound(heading) => self.after_bound(heading, inside),
            Frame::Body { heading, bound } => Ok(Step::End(self.binder.definition(&heading, bound, inside))),
        }
    }

    /// Starts an expression that runs as far right as it can. A chain of those is no nesting.
    fn extend(&mut self, frame: Frame, mut inner: Context) -> Result<Step, Diagnostic> {
        if matches!(inner.place, Place::TopLevel) {
            inner.place = Place::Elsewhere;
        }
        self.suspend(frame, inner, self.operators.waiting().is_some())
    }

    fn suspend(&mut self, frame: Frame, mut inner: Context, nests: bool) -> Result<Step, Diagnostic> {
        if nests {
            inner.depth = inner.depth.deeper(self.input.previous().span)?;
        }
        let context = std::mem::replace(&mut self.context, inner);
        self.frames.push(Suspended { frame, operators: self.operators.take(), context });
        Ok(Step::Operand)
    }

    fn after_component(
        &mut self,
        opening: Token,
        first: Option<Term>,
        last: Phrase,
    ) -> Result<Step, Diagnostic> {
        read(&mut self.input, opt(heading::annotation))?;
        let open_end = self.open_end.filter(|(position, _)| *position == self.input.position());
        if first.is_none()
            && let Some(comma) = self.input.accept(Kind::Comma)
        {
            if let Some((_, keyword)) = open_end.filter(|_| self.warnings.len() < MOST_WARNINGS) {
                self.warn(doubts::comma(self.input, keyword, comma.span));
            }
            return self.enclose(Frame::Bracket { opening, first: Some(last.term) });
        }
        let closing = self.input.accept(Kind::Close(Bracket::Round));
        let span =
            opening.span.to(closing.ok_or_else(|| errors::unfinished_bracket(self.input, opening))?.span);
        Ok(Step::Operator(match first {
            Some(first) => Phrase::node(span, syntax::PAIR, [first, last.term]),
            None => last.within(span),
        }))
    }

    /// Starts a record's next field, or finishes the record.
    fn field(&mut self, mut record: Record) -> Result<Step, Diagnostic> {
        if let Some(Token { span: closing, .. }) = self.input.accept(Kind::Close(Bracket::Curly)) {
            let link =
                |rest: Term, field: Term| Term::at(field.span().to(closing), syntax::FIELDS, [field, rest]);
            let fields = record.fields.into_iter().rev().fold(Term::at(closing, syntax::NO_FIELDS, []), link);
            return Ok(Step::Operator(Phrase::node(record.opening.to(closing), syntax::RECORD, [fields])));
        }
        let label = self.label()?;
        if let Some(first) = record.labels.insert(label.clone(), label.span()) {
            return Err(errors::repeated_label(self.input, first, label.span()));
        }
        self.input.accept(Kind::Equal).ok_or_else(|| errors::field_without_value(self.input))?;
        self.suspend(Frame::Field { record, label }, Context { place: Place::Field, ..self.context }, false)
    }

    fn after_bound(&mut self, heading: Definition, right: Phrase) -> Result<Step, Diagnostic> {
        let mut inner = self.context;
        inner.bind([&heading.pattern]);
        if self.input.accept(Keyword::In).is_some() {
            let bound = self.binder.bound(&heading, right)?.term;
            return self.extend(Frame::Body { heading, bound }, inner);
        }
        let is_top_level =
            matches!(self.context.place, Place::TopLevel) && self.operators.waiting().is_none();
        let is_over = self.input.peek().starts_line
            || matches!(
                self.input.kind(),
                Kind::Semicolon | Kind::EndOfText | Kind::Keyword(Keyword::Let | Keyword::LetRec)
            );
        if !is_top_level || !is_over {
            return Err(errors::missing_in(self.input, heading.keyword.span));
        }
        if self.has_double_semicolons && starts_argument(self.input.kind()) {
            self.warn(doubts::unended_definition(self.input.peek().span, heading.keyword.span));
        }
        let bound = self.binder.bound(&heading, right)?;
        if self.input.is(Kind::Semicolon)
            && !ends_phrase(self.input)
            && !self.input.ahead(1).is(Kind::EndOfText)
        {
            return Err(errors::sequence(self.input.peek().span));
        }
        self.input.accept(Kind::Semicolon);
        if !self.input.is(Kind::EndOfText) {
            return self.suspend(Frame::Body { heading, bound: bound.term }, inner, false);
        }
        // The program's value is that of its last definition, even a nameless `let _ = e`.
        let Some(name) = last_name(&heading.pattern) else { return Ok(Step::End(bound)) };
        self.ending = Some(Ending::Definition);
        self.warnings.extend(errors::swallowed_use(self.input, &heading, &bound.term));
        Ok(Step::End(self.binder.definition(&heading, bound.term, Phrase::from(name).within(bound.extent))))
    }
}
