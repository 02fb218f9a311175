//! The tokens of C.

use std::borrow::Cow;

use petitpas_engine::diagnostic::Span;

use crate::reading::names::normalise;

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    /// As written, but for a sign, which has its ASCII spelling.
    pub text: &'a str,
    /// For a token that comes from a macro, where the macro is used.
    pub span: Span,
    pub starts_line: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Character,
    String,
    Sign,
    Comment,
    /// A comment, a string or a character constant that never ends.
    Unclosed,
    Stray,
    End,
}

const TYPES: [&str; 5] = ["int", "char", "long", "void", "FILE"];

impl<'a> Token<'a> {
    /// The one spelling that a word or a sign is known by. Empty for any other token.
    pub fn spelling(&self) -> Cow<'a, str> {
        normalise(if matches!(self.kind, Kind::Word | Kind::Sign) { self.text } else { "" })
    }

    /// Whether it is this sign or this word.
    pub fn is(&self, text: &str) -> bool {
        self.spelling() == text
    }

    pub fn is_type(&self) -> bool {
        TYPES.iter().any(|word| self.is(word))
    }
}
