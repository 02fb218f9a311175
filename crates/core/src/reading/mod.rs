//! What the languages' lexers and parsers share.

use crate::diagnostic::Span;

/// A stretch of source that the editor colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub kind: HighlightKind,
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
