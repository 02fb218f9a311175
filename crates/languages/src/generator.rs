//! What the languages' generators of random programs share.

use crate::source::Source;
use petitpas_engine::Random;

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

/// One of these patterns, with each capital letter that `hole` knows replaced by what it gives.
pub(crate) fn fill(
    random: &mut Random,
    patterns: &[&str],
    hole: &dyn Fn(&mut Random, char) -> Option<String>,
) -> String {
    let pattern = random.pick(patterns);
    pattern.chars().map(|letter| hole(random, letter).unwrap_or_else(|| letter.to_string())).collect()
}

pub(crate) fn digit(random: &mut Random) -> String {
    (1 + random.below(5)).to_string()
}
