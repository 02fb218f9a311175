//! Sequences of commands: what separates them, and where they end.

use petitpas_engine::diagnostic::{Diagnostic, Span};

use super::{Frame, Parser, Step};
use crate::imp::parser::errors;
use crate::imp::syntax;
use crate::reading::operators::Phrase;
use crate::reading::token::{Bracket, Keyword, Kind, Token};

/// A sequence of commands.
pub(super) struct Block {
    opening: Token,
    end: End,
    commands: Vec<Phrase>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Text,
    At(usize),
    /// A `begin` has no `end`. Reading on finds any earlier mistake that explains why.
    Missing,
}

impl Parser<'_> {
    /// Starts the commands that follow `opening`.
    pub fn block(&mut self, opening: Token, end: End) -> Step {
        self.next_command(Block { opening, end, commands: Vec::new() })
    }

    pub fn add_to_block(&mut self, mut block: Block, command: Phrase) -> Step {
        block.commands.push(command);
        self.separator(&block)?;
        self.next_command(block)
    }

    pub fn group(&mut self, end: End) -> Step {
        let opening = self.input.advance();
        self.push(Frame::Group(opening.span));
        self.depths.groups = self.depths.groups.deeper(opening.span)?;
        self.block(opening, end)
    }

    /// Goes on to a block's next command, or finishes the block and leaves its closer unread.
    fn next_command(&mut self, mut block: Block) -> Step {
        self.input.accept(Kind::Semicolon);
        while self.input.is(Keyword::Declare) {
            let is_leading = block.end == End::Text && block.commands.is_empty();
            let closer =
                if let End::At(end) = block.end { Some(self.input.at(end).peek().span) } else { None };
            block.commands.extend(self.declarations.read(&mut self.input, is_leading, closer)?);
            self.separator(&block)?;
            self.input.accept(Kind::Semicolon);
        }
        if self.is_at(block.end) {
            return Ok(Some(sequence(block.commands, block.opening.span.to(self.input.peek().span))));
        }
        if is_closer(self.input.kind()) {
            return Err(errors::stray_closer(
                self.input,
                (block.end == End::Missing).then_some(block.opening),
            ));
        }
        if let Some((Frame::Loop { body, .. } | Frame::Then { body, .. } | Frame::Else { body, .. }, _)) =
            self.frames.last()
        {
            self.warnings.inside_closed_body(self.input, *body);
        }
        self.push(Frame::Block(block));
        Ok(None)
    }

    fn is_at(&self, end: End) -> bool {
        end == End::At(self.input.position()) || (end == End::Text && self.input.is(Kind::EndOfText))
    }

    fn separator(&self, block: &Block) -> Result<(), Diagnostic> {
        let is_separated = self.is_at(block.end)
            || self.input.is(Kind::Semicolon)
            || self.input.peek().starts_line
            || self.input.previous().kind == Kind::Close(Bracket::Curly)
            || is_closer(self.input.kind());
        if is_separated { Ok(()) } else { Err(errors::missing_separator(self.input)) }
    }
}

fn is_closer(kind: Kind) -> bool {
    use Keyword::{Else, End, EndIf, EndWhile};
    matches!(kind, Kind::Close(_) | Kind::EndOfText | Kind::Keyword(Else | End | EndIf | EndWhile))
}

/// Nests to the right. No commands at all make a `skip`, which stands at `whole`.
pub(super) fn sequence(commands: Vec<Phrase>, whole: Span) -> Phrase {
    let join = |rest: Phrase, first: Phrase| {
        Phrase::node(first.extent.to(rest.extent), syntax::SEQUENCE, [first.term, rest.term])
    };
    commands.into_iter().rev().reduce(join).unwrap_or_else(|| Phrase::node(whole, syntax::SKIP, []))
}
