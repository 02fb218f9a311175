//! What a run gives, as data: the parts of its result, and what it printed.

/// One part of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A term, written out.
    Term(String),
    /// A store or a memory, in reading order.
    Table(Vec<(String, String)>),
    /// A small number, such as an exit status.
    Number(i64),
    /// What a program wrote, with U+FFFD for bytes that are not UTF-8.
    Text(String),
}

/// What a program has printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// In order, with U+FFFD for bytes that are not UTF-8.
    pub parts: Vec<(Stream, String)>,
    /// Whether earlier output is left out.
    pub is_partial: bool,
}

/// Where a program prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stream {
    /// `stdout`
    Output,
    /// `stderr`
    Error,
}

impl Output {
    #[doc(hidden)]
    pub fn new(parts: Vec<(Stream, String)>, is_partial: bool) -> Output {
        Output { parts, is_partial }
    }
}
