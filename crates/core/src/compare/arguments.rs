//! The phrases of a program that a strategy evaluates more or less often.

use petitpas_engine::rules::{Operation, Rule};
use petitpas_engine::term::{Head, Term};

use crate::run::Run;

/// Those that its language names, or else those that its rules substitute.
pub(super) fn arguments(run: &Run) -> Vec<Term> {
    let (rules, program) = (run.rules(), &run.input.program);
    if let Some(arguments) = run.semantics().language().definition().arguments {
        return arguments(program);
    }
    // In `(λx. e1) e2 → e1[e2/x]`, it is the second hole of an application.
    let holes = |rule: &'_ Rule| -> Vec<(Head, usize)> {
        let substitutions = rule.shapes().filter(|shape| {
            matches!(rules.grammar.form(shape.head()).operation(), Some(Operation::Substitute))
        });
        let subject = rules.subject_of(rule);
        substitutions
            .filter_map(|it| {
                Some((
                    subject.head(),
                    subject.children().iter().position(|child| *child == it.children()[0])?,
                ))
            })
            .collect()
    };
    let holes: Vec<(Head, usize)> = rules.rules.iter().flat_map(holes).collect();
    let is_passed = |term: &Term, hole: usize| holes.contains(&(term.head(), hole));
    let passed = program
        .subterms()
        .flat_map(|term| term.children().iter().enumerate().filter(move |(hole, _)| is_passed(term, *hole)));
    let computes = |term: &&Term| term.size() > 1 && holes.iter().any(|(head, _)| *head == term.head());
    let mut found: Vec<Term> = Vec::new();
    // A definition may have put one phrase in several places.
    for (_, phrase) in passed.filter(|(_, phrase)| computes(phrase)).take(200) {
        found.extend(found.iter().all(|known| known.span() != phrase.span()).then(|| phrase.clone()));
    }
    found
}
