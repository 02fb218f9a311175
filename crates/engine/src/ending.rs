//! Tells a finished run from a stuck one, and picks out its result.

use crate::builtin::Meter;
use crate::outcome::Outcome;
use crate::rules::{Pattern, RuleSet, Template};
use crate::term::Term;

/// The named parts of a result, as the rule file's `gives` lines build them.
pub type Results = Vec<(String, Term)>;

/// The first ending that these terms match.
pub(super) fn ending(rules: &RuleSet, terms: &[Term]) -> Option<(Outcome, Results)> {
    rules.endings.iter().find_map(|ending| {
        let mut slots = Vec::new();
        if !Pattern::match_all(&ending.patterns, terms, &mut slots, 0, &rules.grammar) {
            return None;
        }
        let build = |(key, value): &(String, Template)| {
            Some((key.clone(), value.build(&slots, &mut Meter::default()).ok()?))
        };
        let outcome = if ending.is_error { Outcome::Error } else { Outcome::Finished };
        Some((outcome, ending.results.iter().filter_map(build).collect()))
    })
}
