//! What the languages' lexers and parsers share.

pub(crate) mod brackets;
pub(crate) mod doubts;
mod encoding;
pub(crate) mod errors;
pub(crate) mod grammar;
pub(crate) mod lexer;
pub(crate) mod names;
pub(crate) mod operators;
pub(crate) mod token;
pub(crate) mod tokens;

pub use encoding::decode;
use petitpas_engine::diagnostic::Span;

/// A stretch of source that the editor colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub kind: HighlightKind,
}

impl Highlight {
    #[doc(hidden)]
    pub fn new(span: Span, kind: HighlightKind) -> Highlight {
        Highlight { span, kind }
    }
}

/// The kinds of token that have a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HighlightKind {
    /// A reserved word.
    Keyword,
    /// A number or a string.
    Literal,
    /// A comment.
    Comment,
}
