//! A goal as one term, ready to print.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::RuleSet;
use petitpas_engine::term::Term;

/// A small-step state in its notation or, for big steps, the main judgment with no result yet.
pub fn configuration(rules: &RuleSet, state: &[Term]) -> Term {
    match (rules.configuration, state) {
        (Some(head), _) => Term::collect(Span::NONE, head, state.iter().cloned()),
        (None, _) => rules.judgments[rules.main].formula(state, None),
    }
}
