//! Tells a finished run from a stuck one, and picks out its result.

use std::rc::Rc;

use crate::calculator::Calculator;
use crate::outcome::Outcome;
use crate::rules::{Pattern, RuleSet};
use crate::term::Term;

/// The named parts of a result, as the rule file's `gives` lines build them.
pub type Results = Vec<(String, Term)>;

/// The first ending that these terms match.
pub(super) fn ending(rules: &Rc<RuleSet>, terms: &[Term]) -> Option<(Outcome, Results)> {
    rules.endings.iter().find_map(|ending| {
        let mut slots = Vec::new();
        if !Pattern::match_all(&ending.patterns, terms, &mut slots, 0, &rules.grammar) {
            return None;
        }
        let mut calculator = Calculator::new(rules, terms);
        let build = |(key, shape): &(String, Term)| {
            Some((key.clone(), calculator.value(shape, &ending.slots, &slots).ok()?))
        };
        let outcome = if ending.is_error { Outcome::Error } else { Outcome::Finished };
        Some((outcome, ending.results.iter().filter_map(build).collect()))
    })
}
