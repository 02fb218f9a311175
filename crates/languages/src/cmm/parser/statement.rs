//! Commands and blocks.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::text;

use super::cursor::{token, token_if};
use super::declaration::Names;
use super::token::Kind;
use super::translation::Extension;
use super::{Reader, foreign};
use crate::cmm::syntax::{self, EVALUATE, IF, RETURN, RETURN_NOTHING, WHILE};

/// What waits for the command being read. Each knows where it starts.
enum Pending {
    Block(Block),
    Then(Span, Term),
    Else(Span, Term, Term),
    While(Span, Term),
    /// What comes before the loop, its test, and what ends each turn.
    For(Block, Term, Option<Term>),
}

/// A block of C. It becomes several nested ones if moving a declaration to its head would capture
/// an earlier use of the name.
struct Block {
    outer: Vec<Scope>,
    inner: Scope,
    declared: Names,
    has_commands: bool,
}

struct Scope {
    start: Span,
    /// The position of its first token.
    position: usize,
    names: Vec<Term>,
    commands: Vec<Term>,
}

impl Block {
    fn finish(self, end: Span) -> Term {
        let close = |scope: Scope| syntax::block(scope.start.to(end), scope.names, scope.commands);
        self.outer.into_iter().rfold(close(self.inner), |inner, mut scope| {
            scope.commands.push(inner);
            close(scope)
        })
    }
}

impl Reader<'_> {
    pub(super) fn statement(&mut self) -> Result<Term, Diagnostic> {
        let mut stack = Vec::new();
        loop {
            let mut finished = self.begin(&mut stack)?;
            while let Some(command) = finished {
                let Some(pending) = stack.pop() else { return Ok(command) };
                finished = self.resume(pending, command, &mut stack);
            }
        }
    }

    /// Reads a simple command or the end of a block, or else leaves something waiting.
    fn begin(&mut self, stack: &mut Vec<Pending>) -> Result<Option<Term>, Diagnostic> {
        let start = self.input.peek().span;
        match stack.pop() {
            Some(Pending::Block(block)) if self.input.accept("}") => return Ok(Some(block.finish(start))),
            Some(Pending::Block(mut block)) if self.base_type() => {
                self.locals(&mut block)?;
                stack.push(Pending::Block(block));
                return Ok(None);
            }
            other => stack.extend(other),
        }
        let pending = if self.input.accept("{") {
            Pending::Block(self.block(start))
        } else if self.input.accept("if") {
            Pending::Then(start, self.test()?)
        } else if self.input.accept("while") {
            Pending::While(start, self.test()?)
        } else if self.input.accept("for") {
            self.heading(start)?
        } else {
            return self.simple(start).map(Some);
        };
        stack.push(pending);
        Ok(None)
    }

    /// Gives a command to what waited for it, which may finish in turn.
    fn resume(&mut self, pending: Pending, command: Term, stack: &mut Vec<Pending>) -> Option<Term> {
        let end = self.input.previous();
        match pending {
            Pending::Block(mut block) => {
                block.has_commands = true;
                block.inner.commands.push(command);
                stack.push(Pending::Block(block));
                None
            }
            Pending::Then(start, test) if self.input.accept("else") => {
                stack.push(Pending::Else(start, test, command));
                None
            }
            Pending::Then(start, test) => {
                Some(Term::at(start.to(end), IF, [test, command, syntax::block(Span::NONE, vec![], vec![])]))
            }
            Pending::Else(start, test, then) => Some(Term::at(start.to(end), IF, [test, then, command])),
            Pending::While(start, test) => Some(Term::at(start.to(end), WHILE, [test, command])),
            Pending::For(mut before, test, step) => {
                let body = match step {
                    Some(step) => syntax::block(command.span(), vec![], vec![command, step]),
                    None => command,
                };
                let whole = Term::at(before.inner.start.to(end), WHILE, [test, body]);
                if before.inner.names.is_empty() && before.inner.commands.is_empty() {
                    return Some(whole);
                }
                before.inner.commands.push(whole);
                Some(before.finish(end))
            }
        }
    }

    fn simple(&mut self, start: Span) -> Result<Term, Diagnostic> {
        let next = self.input.peek();
        if self.input.accept(";") {
            return Ok(syntax::block(start, vec![], vec![]));
        }
        if let Some((_, end)) = self.input.read((token("return"), token(";"))) {
            return Ok(Term::at(start.to(end.span), RETURN_NOTHING, []));
        }
        let word = token_if(|token| token.kind == Kind::Word && !token.is_reserved());
        if let Some((_, colon)) = self.input.read((word, token(":"))) {
            return Err(foreign::label(colon.span));
        }
        if next.is("else") {
            let message = text!("This `else` follows no `if`.", "Ce `else` ne suit aucun `if`.");
            return Err(Diagnostic::new(start, message).with_hint(text!(
                "Put braces around a branch of several commands, and no `;` after `if (…)` or `}}`.",
                "Mettez des accolades autour d'une branche de plusieurs commandes, et pas de `;` après `if (…)` ni après `}}`."
            )));
        }
        if next.is("}") || next.is_type() {
            return Err(self.input.expected(&text!("a command", "une commande")));
        }
        let head = if self.input.accept("return") { RETURN } else { EVALUATE };
        let value = self.expression(true)?;
        Ok(Term::at(start.to(self.input.require(";")?), head, [value]))
    }

    fn test(&mut self) -> Result<Term, Diagnostic> {
        self.input.require("(")?;
        let test = self.expression(true)?;
        self.input.require(")")?;
        Ok(test)
    }

    /// `(first; test; step)`, any of which may be missing.
    fn heading(&mut self, start: Span) -> Result<Pending, Diagnostic> {
        let evaluate = |value: Term| Term::at(value.span(), EVALUATE, [value]);
        self.input.require("(")?;
        let mut before = self.block(start);
        if self.base_type() {
            self.extend(Extension::LateDeclaration);
            self.locals(&mut before)?;
        } else {
            before.inner.commands.extend(self.clause(";")?.map(evaluate));
        }
        let test = self.clause(";")?.unwrap_or_else(|| syntax::constant(start, 1));
        Ok(Pending::For(before, test, self.clause(")")?.map(evaluate)))
    }

    fn clause(&mut self, end: &'static str) -> Result<Option<Term>, Diagnostic> {
        let value = if self.input.peek().is(end) { None } else { Some(self.expression(true)?) };
        self.input.require(end)?;
        Ok(value)
    }

    fn scope(&self, start: Span) -> Scope {
        Scope { start, position: self.input.position, names: Vec::new(), commands: Vec::new() }
    }

    fn block(&self, start: Span) -> Block {
        Block { outer: Vec::new(), inner: self.scope(start), declared: Names::default(), has_commands: false }
    }

    /// What follows the type in `int x, *y = e;`.
    fn locals(&mut self, block: &mut Block) -> Result<(), Diagnostic> {
        if block.has_commands {
            self.extend(Extension::LateDeclaration);
        }
        loop {
            let name = self.declarator()?;
            if self.input.peek().is("(") {
                return Err(foreign::inner_function(name.span()));
            }
            block.declared.declare(&name)?;
            let last_use = name.symbol().and_then(|name| self.mentions.get(&name));
            if last_use.is_some_and(|position| *position > block.inner.position) {
                let inner = self.scope(name.span());
                block.outer.push(std::mem::replace(&mut block.inner, inner));
            }
            if let Some(assignment) = self.initial_value(&name)? {
                self.extend(Extension::Initialiser);
                block.inner.commands.push(Term::at(assignment.span(), EVALUATE, [assignment]));
            }
            block.inner.names.push(name);
            if !self.input.accept(",") {
                return self.input.require(";").map(drop);
            }
        }
    }
}
