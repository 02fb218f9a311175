//! What there is to show of a run, as plain data that a page, a terminal or an export can draw.

mod approximations;
mod card;
mod ending;
pub(crate) mod exercise;
mod formula;
mod glossary;
mod inferences;
mod machine;
mod marks;
mod memory;
mod pen;
mod picture;
mod printer;
mod reading;
mod rows;
mod scene;
mod sheet;
mod stepping;
mod tree;
mod unfolding;
mod whole;
mod why;

use petitpas_engine::text::Locale;

pub use approximations::{Approximations, Fate, Sample, Sampling};
pub use card::Card;
pub use ending::{Ending, Value};
pub use formula::{Formula, Group, Piece, Role};
pub use glossary::Definition;
pub(crate) use glossary::Glossary;
pub(crate) use inferences::{Inference, inferences};
pub use machine::{Content, Instruction, Machine, Origin, Slot};
pub(crate) use marks::{judgment, written_key};
pub use memory::{Cell, Memory};
pub(crate) use pen::{Detail, Pen};
pub use picture::{Area, AreaKind, Entry, Output, Picture, Stream};
pub use rows::Row;
pub use scene::Scene;
pub(crate) use scene::{configuration, context};
pub use sheet::{Rule, RuleName, Sheet, Sort};
pub use tree::{Browsing, Node, NodeKind, Tree};
pub use unfolding::{Equality, Unfolding};
pub use why::Verdict;
pub(crate) use why::{is_candidate, verdict};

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
