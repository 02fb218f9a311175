//! Which rules may compete for a goal, and which goals may come back inside their own derivation.
//! The solver looks out for each only where it can happen.

use super::shapes::Shapes;
use crate::grammar::{BitSet, Grammar};
use crate::rules::rule::{Rule, Test};
use crate::rules::{FormKind, Judgment, JudgmentKind, Operation, RuleSet};
use crate::term::{Head, Term};

pub(super) fn find_overlaps(grammar: &Grammar, rules: &mut [Rule]) {
    let shapes = Shapes::new(grammar);
    for number in 0..rules.len() {
        let own = &rules[number];
        let overlaps = |other: &usize| {
            rules[*other].judgment == own.judgment && shapes.all_overlap(&own.given, &rules[*other].given)
        };
        rules[number].overlaps = (0..rules.len()).filter(overlaps).collect();
    }
}

/// A goal can only come back along a circle of judgments on which some premise is no smaller than
/// its conclusion. Gives, for each judgment, those that its derivations may need.
pub(super) fn find_recursion(grammar: &Grammar, rules: &[Rule], judgments: &mut [Judgment]) -> Vec<BitSet> {
    let mut reaches: Vec<BitSet> = (0..judgments.len()).map(|own| BitSet::from_iter([own])).collect();
    let mut growing = Vec::new();
    for rule in rules.iter().chain(judgments.iter().flat_map(|judgment| &judgment.hidden_rules)) {
        for clause in &rule.clauses {
            let Test::Goal { judgment, .. } = clause.test else { continue };
            if !matches!(judgments[judgment].kind, JudgmentKind::Split(_)) {
                reaches[rule.judgment].insert(judgment);
                let asked = judgments[judgment].inputs.iter().map(|&hole| &clause.shape.children()[hole]);
                growing
                    .extend((!is_smaller(grammar, asked, &rule.given)).then_some((rule.judgment, judgment)));
            }
        }
    }
    for middle in 0..reaches.len() {
        let further = reaches[middle];
        reaches.iter_mut().filter(|it| it.contains(middle)).for_each(|it| *it = it.union(further));
    }
    growing.retain(|&(from, to)| reaches[to].contains(from));
    for (own, judgment) in judgments.iter_mut().enumerate() {
        judgment.may_recur =
            growing.iter().any(|&(from, _)| reaches[own].contains(from) && reaches[from].contains(own));
    }
    reaches
}

/// Whether the terms that are asked for have fewer nodes than those given, whatever the metavariables are.
fn is_smaller<'a>(grammar: &Grammar, asked: impl Iterator<Item = &'a Term>, given: &[Term]) -> bool {
    let (asked, given): (Vec<&Term>, Vec<&Term>) =
        (asked.flat_map(Term::subterms).collect(), given.iter().flat_map(Term::subterms).collect());
    let count = |nodes: &[&Term], variable: &Term| nodes.iter().filter(|node| **node == variable).count();
    asked.len() < given.len()
        && !asked.iter().chain(&given).any(|node| grammar.form(node.head()).is_call())
        && asked.iter().all(|node| node.head() != Head::META || count(&asked, node) <= count(&given, node))
}

/// The judgments with a rule that uses a bound name as the key of a map, as `⟨new x in c, s⟩ → ⟨c, s[x ↦ 0]⟩` does.
/// Two states that differ only in that name may then have different endings.
pub(super) fn with_binders_as_keys(rules: &RuleSet) -> BitSet {
    let grammar = &rules.grammar;
    let is_on_a_map = |shape: &&Term| {
        matches!(
            grammar.form(shape.head()).operation(),
            Some(Operation::LookUp | Operation::Update | Operation::Remove | Operation::InDomain(_))
        )
    };
    let has_one = |rule: &Rule| {
        let mut binders = rule
            .shapes()
            .flat_map(|shape| grammar.form(shape.head()).binds.iter().map(|&(at, _)| &shape.children()[at]));
        binders.any(|binder| {
            rule.shapes()
                .filter(is_on_a_map)
                .any(|call| call.children().iter().take(2).any(|key| key == binder))
        })
    };
    let all = rules.rules.iter().chain(rules.equations().flatten());
    all.filter(|rule| has_one(rule)).map(|rule| rule.judgment).collect()
}

/// The judgments and functions that these shapes mention, with all that those need.
pub(super) fn needed_by<'a>(
    grammar: &Grammar,
    shapes: impl Iterator<Item = &'a Term>,
    needed: &[BitSet],
) -> BitSet {
    let judgment = |node: &Term| match grammar.form(node.head()).kind {
        FormKind::Judgment(number) | FormKind::Function { operation: Operation::Equations(number), .. } => {
            Some(needed[number])
        }
        _ => None,
    };
    shapes.flat_map(Term::subterms).filter_map(judgment).fold(BitSet::default(), BitSet::union)
}
