//! Recognises the rules that only pass a step on to a part of their term, such as FSv5.

use super::{Judgment, Pattern, Rule, Test};
use crate::term::{Head, Term};

/// If the rule says "when this part steps, so does the whole, and nothing else changes", the slots
/// of that "else": with the rule, they make one layer of an evaluation context.
pub(super) fn context_slots(rule: &Rule, judgment: &Judgment) -> Option<Vec<usize>> {
    let [clause] = &rule.clauses[..] else { return None };
    let Test::Premise { judgment: own, outputs, .. } = &clause.test else { return None };
    let takes_any_result = outputs.iter().all(|pattern| matches!(pattern, Pattern::Bind(None)));
    let pairs = |shape: &Term| -> Vec<(Term, Term)> {
        let holes = judgment.inputs.iter().zip(&judgment.outputs);
        holes
            .map(|(&before, &after)| (shape.children()[before].clone(), shape.children()[after].clone()))
            .collect()
    };
    if *own != rule.judgment || !takes_any_result {
        return None;
    }
    let (parts, whole) = (pairs(&clause.shape), pairs(&rule.conclusion));
    let uses = |part: &Term| {
        whole.iter().flat_map(|(before, _)| before.subterms()).filter(|term| *term == part).count()
    };
    let uses_first =
        |whole: &Term| whole.subterms().any(|term| parts.first().is_some_and(|(part, _)| term == part));
    // The part must be a proper one, or descending into it would never end.
    let is_context = whole.first().is_some_and(|(before, _)| before.size() > 1 && uses_first(before))
        && parts.iter().all(|(part, _)| part.head() == Head::META && uses(part) == 1)
        && whole.iter().all(|(before, after)| renamed(before, &parts) == *after);
    let is_fixed = |slot: &Term| {
        slot.head() == Head::META && parts.iter().all(|(before, after)| slot != before && slot != after)
    };
    is_context.then(|| (0..rule.slots.len()).filter(|&slot| is_fixed(&rule.slots[slot])).collect())
}

fn renamed(shape: &Term, renaming: &[(Term, Term)]) -> Term {
    match renaming.iter().find(|(old, _)| old == shape) {
        Some((_, new)) => new.clone(),
        None if shape.children().is_empty() => shape.clone(),
        None => shape.rebuilt(shape.children().iter().map(|child| renamed(child, renaming))),
    }
}
