//! Small steps beside big steps, in the terms of the proof of adequacy.

use std::ops::Range;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::text::text;
use petitpas_engine::{Evaluation, Outcome, Trace};

use super::Comparison;
use super::subtrees::Subtrees;
use crate::run::Run;
use crate::view::{Formula, Pen, Role, configuration, context, judgment};

impl Comparison {
    pub(super) fn of_subtree(
        &self,
        pens: &mut [Pen; 2],
        big: usize,
        subtrees: &Subtrees,
        position: usize,
        selected: Option<usize>,
    ) -> Option<Formula> {
        let (Evaluation::Big(proof), Evaluation::Small(trace)) =
            (&self.runs[big].engine, &self.runs[1 - big].engine)
        else {
            return None;
        };
        let (derivation, locale) = (proof.derivation(), pens[0].style.locale);
        let mut sentence = Formula::default();
        let node = match (selected.filter(|&node| node < derivation.len()), subtrees.node_of(position)) {
            (Some(node), _) => node,
            (None, Some(node)) => {
                let number = locale.count(position);
                sentence = pens[big].say(
                    &text!(
                        "Step {number} belongs to the marked node.",
                        "Le pas {number} appartient au nœud marqué."
                    ),
                    &[],
                );
                node
            }
            (None, None) if position == 0 => 0,
            (None, None) => {
                let past = text!(
                    "The partial tree stops before this step.",
                    "L'arbre partiel s'arrête avant ce pas."
                );
                return Some(pens[big].say(&past, &[]));
            }
        };
        let (goal, steps) = (
            judgment(derivation.judgment(node), derivation.inputs(node), derivation.outputs(node)),
            subtrees.steps_of(node),
        );
        let claim = match (derivation.outputs(node), node) {
            (Some(_), 0) => text!("The whole tree proves `0`.", "L'arbre entier prouve `0`."),
            (Some(_), _) => text!("This subtree proves `0`.", "Ce sous-arbre prouve `0`."),
            (None, _) => text!("The goal `0` is not derived.", "Le but `0` n'est pas dérivé."),
        };
        sentence.follow(pens[big].say(&claim, &[&goal]));
        let pen = &mut pens[1 - big];
        let [first, last] = [steps.start, steps.end - 1].map(|step| locale.count(step));
        let is_cut = steps.end > trace.len() && trace.outcome != Some(Outcome::Finished);
        sentence.follow(match (steps.len(), derivation.outputs(node)) {
            (0, _) if is_cut => pen
                .say(&text!("The small steps stop before it.", "Les petits pas s'arrêtent avant lui."), &[]),
            (0, Some(_)) => pen.say(
                &text!("It needs no small step of its own.", "Il ne demande aucun petit pas à lui seul."),
                &[],
            ),
            (0, None) => Formula::default(),
            (_, Some(_)) if !(is_cut && matches!(trace.outcome, Some(Outcome::Limit(_)))) => {
                same_work(pen, &self.runs[1 - big], trace, derivation.subject(node), steps)?
            }
            _ => pen.say(
                &text!(
                    "Steps {first} to {last} work on it without finishing.",
                    "Les pas {first} à {last} y travaillent sans aboutir."
                ),
                &[],
            ),
        });
        Some(sentence)
    }

    /// What the small steps' end implies for the big step.
    pub(super) fn adequacy(&self, pen: &mut Pen, big: usize) -> Option<Formula> {
        let locale = pen.style.locale;
        // One course's steps prove nothing about a tree of another's that is still growing.
        let is_one_course =
            self.runs[0].semantics().about().school == self.runs[1].semantics().about().school;
        let may_exist =
            !is_one_course && matches!(self.runs[big].outcome()?, Outcome::Limit(_) | Outcome::Error);
        let sentence = match self.runs[1 - big].outcome()? {
            Outcome::Loops { .. } | Outcome::Stuck if may_exist => return None,
            Outcome::Loops { first, again } => {
                let [first, again] = [first, again].map(|step| locale.count(step));
                text!(
                    "Step {again} repeats step {first}, so the trace is infinite and no big-step derivation exists.",
                    "Le pas {again} répète le pas {first} : la trace est infinie, et il n'existe aucune dérivation à grands pas."
                )
            }
            Outcome::Stuck if self.runs[big].outcome()? != Outcome::Error => text!(
                "The small steps get stuck. The trace is finite, but it reaches no result, so no big-step derivation exists.",
                "Les petits pas se bloquent. La trace est finie mais n'atteint aucun résultat : il n'existe aucune dérivation à grands pas."
            ),
            Outcome::Limit(_) if matches!(self.runs[big].outcome()?, Outcome::Limit(_)) => text!(
                "Both are merely out of budget. That proves nothing: a longer trace may finish, and a derivation may exist.",
                "Les deux ont seulement épuisé leur budget. Cela ne prouve rien : une trace plus longue peut finir, et une dérivation peut exister."
            ),
            _ => return None,
        };
        Some(pen.say(&sentence, &[]))
    }
}

/// "Steps 10 to 12 do the same work, … →* …, and leave … untouched."
fn same_work(
    pen: &mut Pen,
    run: &Run,
    trace: &Trace,
    subject: &Term,
    steps: Range<usize>,
) -> Option<Formula> {
    let (mut before, mut after) = (trace.state(steps.start - 1), trace.state(steps.end - 1));
    let [first, last] = [steps.start, steps.end - 1].map(|step| pen.style.locale.count(step));
    let untouched = match rest_of_list(pen, &before, &after) {
        Some((hole, letter)) => {
            let children = before[0].children().iter().enumerate();
            before[0] = before[0]
                .rebuilt(children.map(|(at, child)| if at == hole { letter.clone() } else { child.clone() }));
            let rest = std::mem::replace(&mut after[0], letter.clone());
            let ending = if steps.len() == 1 {
                text!(", and leaves `0` = `1` untouched.", ", sans toucher à `0` = `1`.")
            } else {
                text!(", and leave `0` = `1` untouched.", ", sans toucher à `0` = `1`.")
            };
            pen.say(&ending, &[&letter, &rest])
        }
        None => match context(&trace.step(steps.start)?, subject) {
            Some(context) => pen.say(
                &text!(
                    ", inside the context `0`, which stays as it is.",
                    ", dans le contexte `0`, qui reste tel quel."
                ),
                &[&context],
            ),
            None => Formula::prose("."),
        },
    };
    let opening = match steps.len() {
        1 => text!("Step {first} does the same work, `0` ", "Le pas {first} fait le même travail, `0` "),
        _ => text!(
            "Steps {first} to {last} do the same work, `0` ",
            "Les pas {first} à {last} font le même travail, `0` "
        ),
    };
    let mut sentence = pen.say(&opening, &[&configuration(pen.rules, &before)]);
    sentence.append(run.arrow());
    sentence.write(Role::Math, if steps.len() == 1 { "" } else { "*" });
    sentence.append(pen.say(&text!(" `0`", " `0`"), &[&configuration(pen.rules, &after)]));
    sentence.append(untouched);
    Some(sentence)
}

/// If the steps take the first item off a list and leave the rest: where that rest is, and its letter.
fn rest_of_list(pen: &Pen, before: &[Term], after: &[Term]) -> Option<(usize, Term)> {
    let (list, grammar) = (before.first()?, &pen.rules.grammar);
    let form = Some(grammar.form(list.head())).filter(|form| form.boxed)?;
    let hole = list.children().iter().rposition(|child| Some(child) == after.first())?;
    let letter = grammar.sort(form.holes[hole]).letters.first()?;
    Some((hole, Term::word(Span::NONE, Head::META, Symbol::new(letter))))
}
