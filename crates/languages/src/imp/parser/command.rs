//! IMP's commands. What is still open waits on a stack of frames, so nothing here recurses.

mod block;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Term};

use super::closers::{self, Closers};
use super::expression::{Role, expression};
use super::layout::{Body, Warnings, after_arithmetic};
use super::simple::{self, Declarations};
use super::{Program, errors};
use crate::imp::syntax;
use crate::reading::errors::{expected_name, is_reserved_word, keyword_as_name};
use crate::reading::grammar::{name, read, require};
use crate::reading::operators::{Depth, Phrase};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;
use block::{Block, End, sequence};

pub(super) fn program(input: Tokens<'_>) -> Result<Program, Diagnostic> {
    refuse_assigned_keyword(input)?;
    let closers = closers::resolve(input);
    let warnings = Warnings::of_doubts(input, &closers.doubts);
    let declarations = Declarations::default();
    let mut parser =
        Parser { input, closers, warnings, declarations, frames: Vec::new(), depths: Depths::default() };
    let mut finished = parser.block(input.peek(), End::Text)?;
    loop {
        finished = match finished {
            None => parser.start()?,
            Some(command) => match parser.frames.pop() {
                Some((frame, depths)) => {
                    parser.depths = depths;
                    parser.resume(frame, command)?
                }
                None => {
                    let (declarations, mut warnings) = (parser.declarations.list, parser.warnings.list);
                    warnings.extend(parser.declarations.scopes.check(input)?);
                    return Ok(Program {
                        command: command.term,
                        is_expression: false,
                        declarations,
                        warnings,
                        is_from_coq: false,
                    });
                }
            },
        };
    }
}

/// Checked first, as `done := 1` would otherwise close a loop and fail for a stranger reason.
fn refuse_assigned_keyword(mut input: Tokens<'_>) -> Result<(), Diagnostic> {
    while !input.is(Kind::EndOfText) {
        let starts_command = input.peek().starts_line || input.previous().kind == Kind::Semicolon;
        let next = input.ahead(1).kind();
        let is_value = input.is(Keyword::True) || input.is(Keyword::False);
        if (next == Kind::Assign || (next == Kind::Equal && starts_command && !is_value))
            && is_reserved_word(input)
        {
            return Err(keyword_as_name(input));
        }
        input.advance();
    }
    Ok(())
}

struct Parser<'a> {
    pub input: Tokens<'a>,
    closers: Closers,
    pub warnings: Warnings,
    pub declarations: Declarations,
    /// Each with the depths to go back to when it resumes.
    pub frames: Vec<(Frame, Depths)>,
    pub depths: Depths,
}

#[derive(Clone, Copy, Default)]
struct Depths {
    pub groups: Depth,
    bodies: Depth,
}

/// Something that waits for a command.
enum Frame {
    Block(Block),
    /// Brackets, or `begin` and `end`.
    Group(Span),
    Loop {
        test: Term,
        body: Body,
    },
    Then {
        test: Term,
        body: Body,
        is_braced: bool,
    },
    Else {
        start: Span,
        test: Term,
        consequent: Term,
        body: Body,
    },
    Constructor {
        name: Token,
        head: Head,
        arguments: Vec<Term>,
    },
}

/// A finished command, or `None` when the top frame waits for one to start.
type Step = Result<Option<Phrase>, Diagnostic>;

impl Parser<'_> {
    pub fn push(&mut self, frame: Frame) {
        self.frames.push((frame, self.depths));
    }

    fn start(&mut self) -> Step {
        let (token, position) = (self.input.peek(), self.input.position());
        match token.kind {
            Kind::Keyword(Keyword::Skip) => {
                Ok(Some(Phrase::node(self.input.advance().span, syntax::SKIP, [])))
            }
            Kind::Keyword(Keyword::While) => {
                let (test, _) = self.header(Keyword::Do)?;
                let body = self.body(token, position);
                self.enter(Frame::Loop { test, body }, body)
            }
            Kind::Keyword(Keyword::If) => {
                let (test, is_braced) = self.header(Keyword::Then)?;
                let body = self.body(token, position);
                self.enter(Frame::Then { test, body, is_braced }, body)
            }
            Kind::Keyword(Keyword::Begin) => {
                self.group(self.closers.of.get(&position).map_or(End::Missing, |&end| End::At(end)))
            }
            Kind::Open(Bracket::Curly) => self.group(End::At(token.partner)),
            Kind::Open(Bracket::Round) if !after_arithmetic(self.input).is(Kind::LeftArrow) => {
                self.group(End::At(token.partner))
            }
            Kind::Keyword(Keyword::Constructor(
                head @ (syntax::ASSIGN | syntax::SEQUENCE | syntax::IF | syntax::WHILE),
            )) => self.constructor(head),
            Kind::Keyword(Keyword::Declare) => {
                let assignments = self.declarations.read(&mut self.input, false, None)?;
                Ok(Some(sequence(assignments, token.span.to(self.input.previous().span))))
            }
            _ => simple::update(&mut self.input, &mut self.warnings).map(Some),
        }
    }

    fn resume(&mut self, frame: Frame, command: Phrase) -> Step {
        match frame {
            Frame::Block(block) => self.add_to_block(block, command),
            Frame::Group(opening) => Ok(Some(command.within(opening.to(self.input.advance().span)))),
            Frame::Loop { test, body } => {
                let span = body.keyword.span.to(self.leave(body));
                self.warnings.endless_loop(self.input, body, &test, &command.term);
                Ok(Some(Phrase::node(span, syntax::WHILE, [test, command.term])))
            }
            Frame::Then { test, body, is_braced } => self.alternative(test, command.term, body, is_braced),
            Frame::Else { start, test, consequent, body } => Ok(Some(Phrase::node(
                start.to(self.leave(body)),
                syntax::IF,
                [test, consequent, command.term],
            ))),
            Frame::Constructor { name, head, mut arguments } => {
                arguments.push(command.term);
                self.arguments(name, head, arguments)
            }
        }
    }

    /// Reads a keyword and its test, and tells whether a brace stands for the `then` or `do`.
    fn header(&mut self, word: Keyword) -> Result<(Term, bool), Diagnostic> {
        let keyword = self.input.advance();
        let test = expression(&mut self.input, Role::Test)?.term;
        let is_braced = self.input.is(Kind::Open(Bracket::Curly));
        if !is_braced && self.input.accept(word).is_none() {
            return Err(errors::missing_word(self.input, keyword));
        }
        Ok((test, is_braced))
    }

    fn body(&self, keyword: Token, position: usize) -> Body {
        Body { keyword, first: self.input.peek(), closer: self.closers.of.get(&position).copied() }
    }

    fn enter(&mut self, frame: Frame, body: Body) -> Step {
        self.push(frame);
        if (body.keyword.kind, body.first.kind) != (Keyword::Else.into(), Keyword::If.into()) {
            self.depths.bodies = self.depths.bodies.deeper(body.keyword.span)?;
        }
        let Some(closer) = body.closer else { return Ok(None) };
        self.block(self.input.previous(), End::At(closer))
    }

    /// Reads a body's closer, if it has one, and gives the span of its last token.
    fn leave(&mut self, body: Body) -> Span {
        match body.closer {
            Some(_) => {
                self.input.advance();
            }
            None => self.warnings.after_open_body(self.input, body),
        }
        self.input.previous().span
    }

    fn alternative(&mut self, test: Term, consequent: Term, body: Body, is_braced: bool) -> Step {
        let start = body.keyword.span;
        let mut next = self.input;
        next.accept(Kind::Semicolon);
        if !(next.is(Keyword::Else) && (is_braced || body.closer.is_some())) {
            let skip = Term::at(start, syntax::SKIP, []);
            return Ok(Some(Phrase::node(start.to(self.leave(body)), syntax::IF, [test, consequent, skip])));
        }
        let position = next.position();
        let keyword = next.advance();
        self.input = next;
        if let Some((Frame::Then { body: outer, .. }, _)) = self.frames.last() {
            self.warnings.dangling_else(keyword, body.keyword, outer.keyword);
        }
        let body = self.body(keyword, position);
        self.enter(Frame::Else { start, test, consequent, body }, body)
    }

    fn constructor(&mut self, head: Head) -> Step {
        let constructor = self.input.advance();
        errors::punctuation(&mut self.input, Kind::Open(Bracket::Round), constructor)?;
        let mut arguments = Vec::new();
        if head == syntax::ASSIGN {
            arguments.push(read(&mut self.input, require(name, expected_name))?);
            errors::punctuation(&mut self.input, Kind::Comma, constructor)?;
        }
        if head != syntax::SEQUENCE {
            arguments.push(expression(&mut self.input, Role::Test)?.term);
        }
        self.arguments(constructor, head, arguments)
    }

    /// Waits for a constructor's next command, or finishes it.
    fn arguments(&mut self, name: Token, head: Head, arguments: Vec<Term>) -> Step {
        if arguments.len() == if head == syntax::IF { 3 } else { 2 } {
            let closing = errors::punctuation(&mut self.input, Kind::Close(Bracket::Round), name)?;
            return Ok(Some(Term::collect(name.span.to(closing), head, arguments.into_iter()).into()));
        }
        if !arguments.is_empty() {
            errors::punctuation(&mut self.input, Kind::Comma, name)?;
        }
        self.push(Frame::Constructor { name, head, arguments });
        Ok(None)
    }
}
