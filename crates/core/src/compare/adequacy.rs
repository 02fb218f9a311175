//! Small steps beside big steps, in the terms of the proof of adequacy.

use petitpas_engine::rules::Kind;
use std::ops::Range;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::text::text;
use petitpas_engine::{Evaluation, NodeId, Outcome, Step, Trace};
use petitpas_view::{Formula, Printer, Role, configuration, context};

use super::Comparison;
use super::subtrees::Subtrees;
use crate::run::Run;

impl Comparison {
    pub(super) fn of_subtree(
        &self,
        printers: &mut [Printer; 2],
        big: usize,
        subtrees: &Subtrees,
        step: Step,
        selected: Option<usize>,
    ) -> Option<Formula> {
        let (Evaluation::Big(proof), Evaluation::Small(trace)) =
            (self.runs[big].evaluation(), self.runs[1 - big].evaluation())
        else {
            return None;
        };
        let (derivation, locale) = (proof.derivation(), printers[0].style.locale);
        let mut sentence = Formula::default();
        let node = match (selected.and_then(|number| derivation.node(number)), subtrees.node_of(step)) {
            (Some(node), _) => node,
            (None, Some(node)) => {
                let number = locale.count(step.get());
                sentence = printers[big].say(
                    &text!(
                        "Step {number} belongs to the marked node.",
                        "Le pas {number} appartient au nœud marqué."
                    ),
                    &[],
                );
                node
            }
            (None, None) if step == Step::INITIAL => NodeId::ROOT,
            (None, None) => {
                let past = text!(
                    "The partial tree stops before this step.",
                    "L'arbre partiel s'arrête avant ce pas."
                );
                return Some(printers[big].say(&past, &[]));
            }
        };
        let (goal, steps) = (
            derivation.judgment(node).formula(derivation.inputs(node), derivation.outputs(node)),
            subtrees.steps_of(node),
        );
        let claim = match (derivation.outputs(node), node) {
            (Some(_), NodeId::ROOT) => text!("The whole tree proves `0`.", "L'arbre entier prouve `0`."),
            (Some(_), _) => text!("This subtree proves `0`.", "Ce sous-arbre prouve `0`."),
            (None, _) => text!("The goal `0` is not derived.", "Le but `0` n'est pas dérivé."),
        };
        sentence.follow(printers[big].say(&claim, &[&goal]));
        let printer = &mut printers[1 - big];
        let [first, last] = [steps.start, steps.end - 1].map(|step| locale.count(step));
        let is_cut = steps.end > trace.len() && trace.outcome != Some(Outcome::Finished);
        sentence.follow(match (steps.len(), derivation.outputs(node)) {
            (0, _) if is_cut => printer
                .say(&text!("The small steps stop before it.", "Les petits pas s'arrêtent avant lui."), &[]),
            (0, Some(_)) => printer.say(
                &text!("It needs no small step of its own.", "Il ne demande aucun petit pas à lui seul."),
                &[],
            ),
            (0, None) => Formula::default(),
            (_, Some(_)) if !(is_cut && matches!(trace.outcome, Some(Outcome::Limit(_)))) => {
                same_work(printer, &self.runs[1 - big], trace, derivation.subject(node), steps)?
            }
            _ => printer.say(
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
    pub(super) fn adequacy(&self, printer: &mut Printer, big: usize) -> Option<Formula> {
        // No theorem relates the steps and the trees of a user's rules.
        self.runs.iter().all(|run| run.rules().is_deterministic).then_some(())?;
        let locale = printer.style.locale;
        // One course's steps prove nothing about a tree of another's that is still growing.
        let is_one_course =
            self.runs[0].semantics().about().school == self.runs[1].semantics().about().school;
        let may_exist =
            !is_one_course && matches!(self.runs[big].outcome()?, Outcome::Limit(_) | Outcome::Error);
        let sentence = match self.runs[1 - big].outcome()? {
            Outcome::Loops { .. } | Outcome::Stuck if may_exist => return None,
            Outcome::Loops { first, again } if self.runs[big].semantics().about().kind == Kind::Equations => {
                let [first, again] = [first, again].map(|step| locale.count(step));
                text!(
                    "Step {again} repeats step {first}, so the trace is infinite and the program's meaning is ⊥ here.",
                    "Le pas {again} répète le pas {first} : la trace est infinie, et la dénotation du programme est ici ⊥."
                )
            }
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
        Some(printer.say(&sentence, &[]))
    }
}

/// "Steps 10 to 12 do the same work, … →* …, and leave … untouched."
fn same_work(
    printer: &mut Printer,
    run: &Run,
    trace: &Trace,
    subject: &Term,
    steps: Range<usize>,
) -> Option<Formula> {
    let (mut before, mut after) =
        (trace.state(Step::new(steps.start - 1)), trace.state(Step::new(steps.end - 1)));
    let [first, last] = [steps.start, steps.end - 1].map(|step| printer.style.locale.count(step));
    let untouched = match rest_of_list(printer, &before, &after) {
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
            printer.say(&ending, &[&letter, &rest])
        }
        None => match context(&trace.step(Step::new(steps.start))?, subject) {
            Some(context) => printer.say(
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
    let mut sentence = printer.say(&opening, &[&configuration(printer.rules, &before)]);
    sentence.append(run.arrow());
    sentence.write(Role::Math, if steps.len() == 1 { "" } else { "*" });
    sentence.append(printer.say(&text!(" `0`", " `0`"), &[&configuration(printer.rules, &after)]));
    sentence.append(untouched);
    Some(sentence)
}

/// If the steps take the first item off a list and leave the rest: where that rest is, and its letter.
fn rest_of_list(printer: &Printer, before: &[Term], after: &[Term]) -> Option<(usize, Term)> {
    let (list, grammar) = (before.first()?, &printer.rules.grammar);
    let form = Some(grammar.form(list.head())).filter(|form| form.boxed)?;
    let hole = list.children().iter().rposition(|child| Some(child) == after.first())?;
    let letter = grammar.sort(form.holes[hole]).letters.first()?;
    Some((hole, Term::word(Span::NONE, Head::META, Symbol::new(letter))))
}
