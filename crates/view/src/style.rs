//! The reader's choices about notation.

use petitpas_engine::text::Locale;

/// How to write things.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The language of sentences.
    pub locale: Locale,
    /// Whether long terms get short names, or are written out.
    pub names: bool,
    /// Whether terms are shown as the course's constructors; `None` follows the course.
    pub constructors: Option<bool>,
    /// The folds that the reader has opened.
    pub unfolded: Vec<u64>,
}

impl Style {
    /// With short names, and nothing unfolded.
    pub fn new(locale: Locale) -> Style {
        Style { locale, names: true, constructors: None, unfolded: Vec::new() }
    }

    /// The same, with everything written out.
    pub fn without_names(&self) -> Style {
        Style { names: false, ..self.clone() }
    }
}
