//! What the languages' generators of random programs share.

use crate::random::Random;
use crate::source::Source;

/// How a language makes programs.
pub struct Generator {
    /// A phrase at most this deep.
    pub phrase: fn(&mut Random, u32) -> String,
    /// A phrase that runs both of these.
    pub join: fn(&str, &str) -> String,
    /// The whole program around a phrase, given two small numbers for its variables.
    pub source: fn(&str, [usize; 2]) -> Source,
    /// The longest run that makes a good exercise.
    pub longest: usize,
}

impl Random {
    /// One of these patterns, with each capital letter that `hole` knows replaced by what it gives.
    pub(crate) fn fill(
        &mut self,
        patterns: &[&str],
        hole: &dyn Fn(&mut Random, char) -> Option<String>,
    ) -> String {
        let pattern = self.pick(patterns);
        pattern.chars().map(|letter| hole(self, letter).unwrap_or_else(|| letter.to_string())).collect()
    }

    pub(crate) fn digit(&mut self) -> String {
        (1 + self.below(5)).to_string()
    }
}
