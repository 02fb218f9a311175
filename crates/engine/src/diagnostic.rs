//! Places in a text, and messages about them.

use std::fmt;
use std::ops::Range;

use crate::text::{Locale, Text};

/// Why a text was refused, or a warning about one that was accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    field: Field,
    span: Span,
    message: Text,
    hint: Option<Text>,
    related: Option<(Span, Text)>,
    suggested_semantics: Option<&'static str>,
}

/// Which of the user's texts a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// The program.
    Program,
    /// The initial state.
    State,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn new(span: Span, message: Text) -> Diagnostic {
        let field = Field::Program;
        Diagnostic(Box::new(Details {
            field,
            span,
            message,
            hint: None,
            related: None,
            suggested_semantics: None,
        }))
    }

    #[doc(hidden)]
    pub fn with_hint(mut self, hint: Text) -> Diagnostic {
        self.0.hint = Some(hint);
        self
    }

    #[doc(hidden)]
    pub fn with_related(mut self, span: Span, label: Text) -> Diagnostic {
        self.0.related = Some((span, label));
        self
    }

    /// The same, about another text. A place that this text lacks becomes its start.
    #[doc(hidden)]
    pub fn moved(mut self, place: impl Fn(Span) -> Option<Span>) -> Diagnostic {
        self.0.span = place(self.0.span).unwrap_or(Span::NONE);
        self.0.related = self.0.related.take().and_then(|(span, label)| Some((place(span)?, label)));
        self
    }

    #[doc(hidden)]
    pub fn in_field(mut self, field: Field) -> Diagnostic {
        self.0.field = field;
        self
    }

    #[doc(hidden)]
    pub fn suggesting(mut self, semantics: &'static str) -> Diagnostic {
        self.0.suggested_semantics = Some(semantics);
        self
    }

    /// The text that the spans refer to.
    pub fn field(&self) -> Field {
        self.0.field
    }

    /// Where the problem is. It may be empty, where something is missing.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What was found, and what was expected.
    pub fn message(&self) -> &Text {
        &self.0.message
    }

    /// How to mend it, when that is known.
    pub fn hint(&self) -> Option<&Text> {
        self.0.hint.as_ref()
    }

    /// A second place that explains the first, such as where a bracket opened.
    pub fn related(&self) -> Option<(Span, &Text)> {
        self.0.related.as_ref().map(|(span, label)| (*span, label))
    }

    /// The id of a semantics that would accept the program.
    pub fn suggested_semantics(&self) -> Option<&'static str> {
        self.0.suggested_semantics
    }
}

/// The message in English, then the hint if there is one. [`Diagnostic::span`] says where.
impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.message().get(Locale::En))?;
        self.hint().map_or(Ok(()), |hint| write!(out, " {}", hint.get(Locale::En)))
    }
}

impl std::error::Error for Diagnostic {}

/// A range of bytes in a text, on character boundaries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span of a term that a rule made up.
    #[doc(hidden)]
    pub const NONE: Span = Span { start: 0, end: 0 };

    /// Texts are far shorter than 4 GB, as [`crate::limits::PROGRAM_BYTES`] is checked first.
    #[doc(hidden)]
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of the other.
    #[doc(hidden)]
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start, end: other.end.max(self.start) }
    }

    /// The empty span at its end, where something is missing.
    #[doc(hidden)]
    pub fn just_after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// `None` for a term that stands nowhere in the source.
    #[doc(hidden)]
    pub fn known(self) -> Option<Span> {
        (self != Span::NONE).then_some(self)
    }

    /// The bytes covered.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The line and column of its start in `text`, from 1, counted in characters.
    pub fn line_and_column(self, text: &str) -> (usize, usize) {
        let before = text.get(..self.start as usize).unwrap_or(text);
        let line = before.rsplit(['\n', '\r']).next().unwrap_or(before);
        let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        (ends + 1, line.chars().count() + 1)
    }
}
