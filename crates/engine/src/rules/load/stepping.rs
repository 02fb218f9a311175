//! The two short cuts of small steps, and the proofs that a file's rules allow them.
//!
//! *Skipping normal forms.* A value is not searched for a step if, by induction, it has none: each rule
//! either matches no value, or needs a step from a part that is then a value too. `(v, e)` matches a
//! value only when `e` is one. A rule that steps under `fun` breaks the proof, and nothing is skipped.
//!
//! *Keeping a context.* A congruence rule such as `v e₂ → v e₂′` stays in place for as long as `e₂` is
//! not normal, if no earlier rule can apply meanwhile. β needs `e₂` to be a value, and `e₁ e₂ → e₁′ e₂`
//! needs a step from `v`, so neither can.

use super::shapes::{Shapes, renamed};
use crate::grammar::{BitSet, Grammar, SortId};
use crate::rules::pattern::Pattern;
use crate::rules::rule::{Clause, Rule, Test};
use crate::rules::{Judgment, Phrases};
use crate::term::{Head, Term};

#[derive(Clone, Default)]
pub(super) struct Steps {
    /// Those of the runs, and those that they pass steps on to.
    pub judgments: BitSet,
    pub values: Phrases,
    pub normal_forms: Phrases,
}

/// How a small-step run ends.
pub(super) struct Final<'a> {
    pub run: &'a str,
    pub judgment: usize,
    /// The shape that its phrase should end in.
    pub shape: &'a Term,
    /// All the judgments that it may need.
    pub needed: BitSet,
}

/// Gives the short cuts of each. Runs are analysed apart, so that a machine's rules spoil nothing for its
/// calculus, unless they have one name or take steps by one judgment.
pub(super) fn analyse(
    grammar: &Grammar,
    judgments: &[Judgment],
    rules: &mut [Rule],
    finals: &[Final],
) -> Vec<Steps> {
    rules.iter_mut().for_each(|rule| rule.is_congruence = is_congruence(grammar, judgments, rule));
    let stepping: Vec<BitSet> = finals.iter().map(|it| stepping(rules, it.judgment)).collect();
    let mut groups: Vec<usize> = (0..finals.len()).collect();
    for (own, other) in (0..finals.len()).flat_map(|own| (0..own).map(move |other| (own, other))) {
        if finals[own].run == finals[other].run || stepping[own].meets(&stepping[other]) {
            let (old, new) = (groups[own], groups[other]);
            groups.iter_mut().filter(|group| **group == old).for_each(|group| *group = new);
        }
    }
    let of_group = |&group: &usize| {
        let members = || (0..finals.len()).filter(|&it| groups[it] == group);
        let own = members().fold(BitSet::default(), |all, it| all.union(stepping[it]));
        analyse_together(grammar, judgments, rules, &members().map(|it| &finals[it]).collect::<Vec<_>>(), own)
    };
    groups.iter().map(of_group).collect()
}

/// A judgment, and those that it passes steps on to.
fn stepping(rules: &[Rule], judgment: usize) -> BitSet {
    let mut stepping = BitSet::from_iter([judgment]);
    let mut known = BitSet::default();
    while std::mem::replace(&mut known, stepping) != stepping {
        let passing = rules.iter().filter(|rule| rule.is_congruence && known.contains(rule.judgment));
        stepping = known.union(passing.flat_map(Rule::premises).filter_map(Clause::premise).collect());
    }
    stepping
}

fn analyse_together(
    grammar: &Grammar,
    judgments: &[Judgment],
    rules: &mut [Rule],
    finals: &[&Final],
    stepping: BitSet,
) -> Steps {
    let all = rules.iter().chain(judgments.iter().flat_map(|judgment| &judgment.hidden_rules));
    let mut clauses = all
        .filter(|rule| finals.iter().any(|it| it.needed.contains(rule.judgment)))
        .flat_map(|rule| &rule.clauses);
    let has_fresh = clauses.any(|clause| matches!(clause.test, Test::Fresh(_)));
    let prover = Prover { shapes: Shapes::new(grammar), judgments, rules, stepping };
    let mut steps = Steps { judgments: stepping, ..Steps::default() };
    let integers = grammar.sort_ids().find(|&sort| grammar.sort(sort).is_integers());
    let ends = finals.iter().map(|it| grammar.unwrapped(it.shape));
    for sort in ends.clone().filter_map(|shape| grammar.sort_of(shape)).chain(integers) {
        let is_normal = prover.is_normal(sort);
        for phrases in [&mut steps.values].into_iter().chain(is_normal.then_some(&mut steps.normal_forms)) {
            phrases.heads = phrases.heads.union(grammar.sort(sort).always);
            phrases.sorts.extend((grammar.sort(sort).always != grammar.sort(sort).possible).then_some(sort));
        }
    }
    for constant in ends.filter(|shape| shape.size() == 1 && shape.head().0 >= Head::BUILT_IN) {
        steps.values.heads.insert(constant.head().index());
        if prover
            .subjects()
            .all(|(_, subject)| subject.is_some_and(|it| !prover.shapes.overlap(it, constant)))
        {
            steps.normal_forms.heads.insert(constant.head().index());
        }
    }
    // A fresh name depends on the whole configuration, which a kept context hides.
    let may_stay = |number| prover.context_slots(number, &steps.normal_forms).filter(|_| !has_fresh);
    let contexts: Vec<_> = (0..rules.len()).map(may_stay).collect();
    let own = rules.iter_mut().zip(contexts).filter(|(rule, _)| stepping.contains(rule.judgment));
    own.for_each(|(rule, slots)| rule.context_slots = slots);
    steps
}

/// Each input of a formula, with what a step puts in its place.
fn moves<'a>(judgment: &'a Judgment, shape: &'a Term) -> impl Iterator<Item = (&'a Term, &'a Term)> {
    let each = |(&input, next): (&usize, &Option<usize>)| {
        (&shape.children()[input], &shape.children()[next.map_or(input, |next| judgment.outputs[next])])
    };
    judgment.inputs.iter().zip(&judgment.next).map(each)
}

/// Whether the rule says "when this part steps, so does the whole, and nothing else changes".
fn is_congruence(grammar: &Grammar, judgments: &[Judgment], rule: &Rule) -> bool {
    let mut premises = rule.premises();
    let (Some(premise), None) = (premises.next(), premises.next()) else { return false };
    let Some(inner) = premise.premise().map(|it| &judgments[it]).filter(|it| it.has_nodes()) else {
        return false;
    };
    let parts: Vec<_> = moves(inner, &premise.shape).collect();
    let is_proper = |whole: &Term, part: &Term| {
        whole.size() > 1 && whole.subterms().skip(1).any(|it| it == grammar.unwrapped(part))
    };
    parts.first().is_some_and(|(part, next)| part != next && is_proper(&rule.given[0], part))
        && moves(&judgments[rule.judgment], &rule.conclusion)
            .all(|(before, after)| renamed(before, &parts) == *after)
}

struct Prover<'a> {
    shapes: Shapes<'a>,
    judgments: &'a [Judgment],
    rules: &'a [Rule],
    stepping: BitSet,
}

impl<'a> Prover<'a> {
    /// The shape of a goal's phrase. `None` if a metavariable may hide a tuple around it.
    fn subject(&self, first: &'a Term) -> Option<&'a Term> {
        let (grammar, subject) = (self.shapes.grammar, self.shapes.grammar.unwrapped(first));
        let wraps = |sort: SortId| {
            grammar.sort(sort).possible.members().any(|head| grammar.forms[head].wraps.is_some())
        };
        (!grammar.sort_of(subject).is_some_and(wraps)).then_some(subject)
    }

    fn subjects(&self) -> impl Iterator<Item = (&'a Rule, Option<&'a Term>)> {
        let steps = self.rules.iter().filter(|rule| self.stepping.contains(rule.judgment));
        steps.map(|rule| (rule, self.subject(&rule.given[0])))
    }

    /// The phrases from which a rule needs a step.
    fn parts(&self, rule: &'a Rule) -> impl Iterator<Item = &'a Term> {
        rule.premises().filter_map(|premise| {
            let judgment = premise.premise().filter(|&judgment| self.stepping.contains(judgment))?;
            self.subject(&premise.shape.children()[self.judgments[judgment].inputs[0]])
        })
    }

    fn is_normal(&self, sort: SortId) -> bool {
        self.subjects().all(|(rule, subject)| {
            subject.is_some_and(|subject| {
                !self.shapes.meets(subject, sort)
                    || self
                        .parts(rule)
                        .any(|part| part != subject && self.shapes.forces(subject, sort, part, sort))
            })
        })
    }

    /// If a rule may stay in place, the slots of what it leaves alone: with it, they make one layer
    /// of an evaluation context.
    fn context_slots(&self, number: usize, normal: &Phrases) -> Option<Vec<usize>> {
        let (grammar, rule) = (self.shapes.grammar, &self.rules[number]);
        let judgment = &self.judgments[rule.judgment];
        let [Clause { shape, test: Test::Goal { judgment: inner, outputs, .. } }] = &rule.clauses[..] else {
            return None;
        };
        (*inner == rule.judgment).then_some(())?;
        let parts: Vec<_> = moves(judgment, shape).collect();
        let given = || rule.given.iter().flat_map(Term::subterms);
        // Whatever the part becomes, the rule must still match.
        let takes_any = |(&hole, (part, _)): (&usize, &(&Term, &Term))| {
            grammar
                .sort_of(part)
                .is_some_and(|sort| grammar.fits(grammar.form(judgment.head).holes[hole], sort))
                && given().filter(|it| it == part).count() == 1
        };
        let is_sound = rule.is_congruence
            && self.stepping.contains(rule.judgment)
            && judgment.replaces_all()
            && grammar.form(rule.given[0].head()).wraps.is_none()
            && outputs.iter().all(|pattern| matches!(pattern, Pattern::Bind(None)))
            && judgment.inputs.iter().zip(&parts).all(takes_any)
            && (0..self.rules.len())
                .filter(|&other| {
                    (self.rules[other].last, other) < (rule.last, number) && rule.overlaps.contains(other)
                })
                .all(|other| self.gives_way(&self.rules[other], rule, parts[0].0, normal));
        let is_fixed = |slot: &Term| {
            slot.head() == Head::META && parts.iter().all(|(before, after)| slot != *before && slot != *after)
        };
        is_sound.then(|| (0..rule.slots.len()).filter(|&slot| is_fixed(&rule.slots[slot])).collect())
    }

    /// Whether `earlier` cannot apply where `rule` matches and its `part` is not normal.
    fn gives_way(&self, earlier: &'a Rule, rule: &Rule, part: &Term, normal: &Phrases) -> bool {
        let mut pending = vec![(&earlier.given[0], &rule.given[0])];
        while let Some((theirs, ours)) = pending.pop() {
            if (ours == part && self.shapes.is_among(theirs, normal))
                || (self.parts(earlier).any(|it| it == theirs) && self.shapes.is_among(ours, normal))
            {
                return true;
            }
            if theirs.head() == ours.head() && !self.shapes.grammar.form(ours.head()).is_call() {
                pending.extend(theirs.children().iter().zip(ours.children()));
            }
        }
        false
    }
}
