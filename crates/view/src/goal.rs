//! A goal as one term, ready to print.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Judgment, RuleSet};
use petitpas_engine::term::{Head, Symbol, Term};

/// A judgment as one term, with `?` for outputs that are not known.
pub fn judgment(judgment: &Judgment, inputs: &[Term], outputs: Option<&[Term]>) -> Term {
    let unknown = Term::word(Span::NONE, Head::META, Symbol::new("?"));
    let mut children = vec![unknown; judgment.inputs.len() + judgment.outputs.len()];
    let known = judgment.inputs.iter().zip(inputs).chain(judgment.outputs.iter().zip(outputs.unwrap_or(&[])));
    known.for_each(|(&hole, term)| children[hole] = term.clone());
    Term::collect(Span::NONE, judgment.head, children.into_iter())
}

/// A small-step state in its notation or, for big steps, the main judgment with no result yet.
pub fn configuration(rules: &RuleSet, state: &[Term]) -> Term {
    match (rules.configuration, state) {
        (Some(head), _) => Term::collect(Span::NONE, head, state.iter().cloned()),
        (None, _) => judgment(&rules.judgments[rules.main], state, None),
    }
}
