//! What a language must say of data that it keeps in a structure of its own.

use std::any::Any;

use super::Term;

/// A finite map that a language keeps in a structure of its own. Rules pass it along whole.
pub trait Opaque: Any {
    /// Equal values have equal digests. It is asked for each new value, so it must be cheap.
    fn digest(&self) -> u64;
    fn equals(&self, other: &dyn Any) -> bool;
    /// About `most` of its entries, to stand for it in a formula.
    fn outline(&self, most: usize) -> Outline;
}

pub struct Outline {
    /// In reading order.
    pub entries: Vec<(Term, Term)>,
    /// The entry that was written last.
    pub latest: Option<usize>,
    pub is_partial: bool,
}
