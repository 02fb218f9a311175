//! One position of a run.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::Term;
use petitpas_engine::{Derivation, Evaluation, NodeId, Outcome, Position, Step, derive_choice};

use crate::card::{Card, card};
use crate::computation::{Computation, computations};
use crate::execution::Execution;
use crate::formula::Formula;
use crate::glossary::Definition;
use crate::goal::configuration;
use crate::marks::{CONTEXT_FOLD, Goal, Instance, Mark, context_letter, mark_at, mark_subject};
use crate::printer::{Detail, Printer};
use crate::style::Style;
use crate::tree::{Browsing, Snapshot, Tree, tree};
use crate::why::{Verdict, is_candidate, verdict};

/// The room for a configuration, in characters, when the reader's is not known.
const ROOMY: usize = 100;

/// How many levels are shown at each end of a very deep context.
const KEPT: usize = 5;

/// Everything to show at one position of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scene {
    /// The configuration that the step starts from. There is none at step 0, or for big steps.
    pub before: Option<Formula>,
    /// The configuration that it reaches. There is none for big steps.
    pub after: Option<Formula>,
    /// The rule being explained.
    pub card: Option<Card>,
    /// A big-step derivation so far, or the derivation of a small step that has premises.
    pub tree: Option<Tree>,
    /// Where in the program the phrase being worked on comes from.
    pub source: Option<Span>,
    /// The short names that the above use.
    pub names: Vec<Definition>,
    /// At step 0, how the first configuration is computed from the program, as compiled code is.
    #[doc(hidden)]
    pub unfolded: Vec<Computation>,
    /// The letter of the evaluation context around the redex, if the step has one.
    #[doc(hidden)]
    pub context: Option<Formula>,
}

impl Execution {
    /// What to show at a position, from 0 to the last.
    pub fn scene(&self, position: Position, browsing: &Browsing, style: &Style) -> Scene {
        self.marked_scene(position, browsing, style, &[])
    }

    /// `redexes` has the way to that of each step from the configuration reached, where it is known.
    pub(crate) fn marked_scene(
        &self,
        position: Position,
        browsing: &Browsing,
        style: &Style,
        redexes: &[Option<Vec<usize>>],
    ) -> Scene {
        let with_redexes = |mut state: Vec<Term>| {
            for (rank, path) in
                redexes.iter().enumerate().filter(|&(rank, path)| !redexes[..rank].contains(path))
            {
                let marked = path
                    .as_ref()
                    .zip(state.first())
                    .and_then(|(path, first)| mark_at(first, path, Mark::Choice(rank as u8)));
                marked.into_iter().for_each(|marked| state[0] = marked);
            }
            state
        };
        let (position, mut printer) = (position.min(self.evaluation.last_position()), self.printer(style));
        let mut scene = Scene::default();
        match &self.evaluation {
            Evaluation::Small(trace) => match trace.step(position.step()) {
                None => {
                    let start = &self.rules().start;
                    let shapes = start.inputs.iter().flat_map(Term::subterms);
                    scene.unfolded = computations(&mut printer, shapes, &start.variables(), &self.supplied);
                    scene.after = Some(
                        fit_to_room(
                            &mut printer,
                            &[&with_redexes(trace.state(Step::INITIAL))],
                            browsing.room,
                        )
                        .remove(0),
                    )
                }
                Some(step) => {
                    let node = browsing
                        .selected
                        .and_then(|number| step.node(number))
                        .unwrap_or_else(|| step.principal());
                    let Goal { inputs, outputs } =
                        in_context(&step, node, style.unfolded.contains(&CONTEXT_FOLD));
                    let state = with_redexes(
                        step.judgment(NodeId::ROOT).state_after(&inputs, &outputs.unwrap_or_default()),
                    );
                    let mut shown = fit_to_room(&mut printer, &[&inputs, &state], browsing.room).into_iter();
                    (scene.before, scene.after) = (shown.next(), shown.next());
                    scene.card = card(&mut printer, &step, node, false);
                    scene.context =
                        step.rule(NodeId::ROOT).and_then(context_letter).map(|it| printer.shape(&it));
                    let snapshot = Snapshot::new(None, node);
                    scene.tree = (step.len() > 1).then(|| tree(&mut printer, &step, browsing, &snapshot));
                    scene.source = step.focus(node).span().known();
                }
            },
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                let (at, concluding) = derivation.at(position);
                let selected = browsing
                    .selected
                    .and_then(|number| derivation.node(number))
                    .filter(|&node| derivation.position_of_goal(node) <= position);
                let current = selected.unwrap_or(at);
                let (stuck, repeats) = match proof.outcome {
                    Some(Outcome::Stuck) if derivation.outputs(NodeId::ROOT).is_none() => {
                        (Some(derivation.stuck_node()), None)
                    }
                    Some(Outcome::Loops { first, again }) if first != again => (None, derivation.node(again)),
                    _ => (None, None),
                };
                scene.tree = Some(tree(
                    &mut printer,
                    derivation,
                    browsing,
                    &Snapshot { stuck, repeats, ..Snapshot::new(Some(position), current) },
                ));
                scene.card = card(
                    &mut printer,
                    derivation,
                    current,
                    // An axiom that the reader picks is best explained by its own sentence.
                    selected.map_or(concluding, |node| {
                        derivation.size(node) > 1
                            && derivation.position_of_result(node).is_some_and(|at| at <= position)
                    }),
                );
                scene.source = derivation.subject(current).span().known();
            }
        }
        scene.names = printer.definitions(24, Detail::LINE);
        scene
    }

    /// Why the rule with this id is not the one used at a position; at step 0, by the first step.
    /// It is written without short names, so that it stands by itself.
    pub fn why_not(
        &self,
        position: Position,
        browsing: &Browsing,
        rule: &str,
        style: &Style,
    ) -> Option<Verdict> {
        let (style, number) = (style.without_names(), self.rules().rule_named(rule)?);
        let (mut printer, position) = (self.printer(&style), position.min(self.evaluation.last_position()));
        let rule = &self.rules().rules[number];
        match &self.evaluation {
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                let node = browsing.selected.and_then(|number| derivation.node(number));
                Some(verdict(&mut printer, derivation, node.unwrap_or(derivation.at(position).0), rule))
            }
            Evaluation::Small(trace) => {
                let from = position.step().previous().unwrap_or_default();
                let (step, _) =
                    derive_choice(&trace.rules, &trace.state(from), self.evaluation.path().get(from + 1))?;
                let working =
                    if step.outputs(NodeId::ROOT).is_some() { step.principal() } else { step.stuck_node() };
                let from = browsing.selected.and_then(|number| step.node(number)).unwrap_or(working);
                // The student has in mind the goal, among those of the step, that the rule is about.
                let used = step
                    .nodes()
                    .find(|&node| step.rule_number(node) == Some(number) && step.outputs(node).is_some());
                let node = used.or_else(|| {
                    step.ancestors(from).chain(step.nodes()).find(|&node| is_candidate(&step, node, number))
                });
                Some(verdict(&mut printer, &step, node.unwrap_or(from), rule))
            }
        }
    }
}

/// Writes configurations with as few short names and folds as their room allows.
pub(crate) fn fit_to_room(printer: &mut Printer, states: &[&[Term]], room: Option<usize>) -> Vec<Formula> {
    let whole = |state: &&[Term]| {
        let mut state = state.to_vec();
        // The whole program as a bare name would say nothing.
        if !state.iter().any(Term::is_marked) {
            mark_subject(printer.rules, &mut state, Mark::Plain);
        }
        configuration(printer.rules, &state)
    };
    let terms: Vec<Term> = states.iter().map(whole).collect();
    let (mut written, named) = (Vec::new(), printer.used.clone());
    let room = room.unwrap_or(ROOMY);
    // Folding hides more than naming does, so it is only for what would take several lines.
    let lines = 3 * room.max(ROOMY) / 2;
    let nodes = Detail::LARGE.nodes;
    for (widest, nodes, enough) in [
        (ROOMY, nodes, room),
        (44, nodes, room),
        (22, nodes, lines),
        (22, nodes / 2, lines),
        (22, nodes / 4, 0),
    ] {
        printer.used.clone_from(&named);
        let detail = Detail { name_past: Some(widest), nodes, ..Detail::LARGE };
        written = terms.iter().map(|term| printer.term(term, detail)).collect();
        if written.iter().all(|formula: &Formula| formula.width() <= enough) {
            break;
        }
    }
    written
}

/// The step's two configurations, with the marks of one of its nodes carried down to them.
fn in_context(step: &Derivation, node: NodeId, unfolded: bool) -> Goal {
    let rules = &step.rules;
    let mut goal = Instance::of(step, node)
        .and_then(|instance| instance.in_colour().conclusion())
        .unwrap_or_else(|| plain(step, node));
    let splits = |node| step.rule(node).is_some_and(|rule| rule.focus.is_some());
    if !splits(node) {
        mark_subject(rules, &mut goal.inputs, Mark::Redex);
        let is_replaced = step.subject(node).is(&step.inputs(node)[0])
            && step.judgment(node).next[0].is_none_or(|it| it == 0);
        goal.outputs
            .iter_mut()
            .filter(|_| is_replaced)
            .for_each(|outputs| mark_subject(rules, outputs, Mark::Reduct));
    }
    let mut goal = carry(step, node, goal, unfolded);
    if step.ancestors(node).any(splits) {
        let kept = if unfolded { 100 * KEPT } else { KEPT };
        goal.inputs
            .iter_mut()
            .chain(goal.outputs.iter_mut().flatten())
            .for_each(|term| elide_context(term, kept));
    }
    goal
}

/// Keeps so many levels at each end of the way to a term's redex, and hides those between.
fn elide_context(term: &mut Term, kept: usize) {
    let (mut path, mut inside) = (Vec::new(), &*term);
    while !matches!(Mark::on(inside), Some((Mark::Redex | Mark::Reduct, _)))
        && let Some(child) = inside.children().iter().position(Term::is_marked)
    {
        path.push((inside, child));
        inside = &inside.children()[child];
    }
    if path.len() > 3 * kept {
        let inner = Mark::Elided.around(path[path.len() - kept].0.clone());
        *term = path[..kept].iter().rfold(inner, |inside, (outer, child)| outer.with_child(*child, inside));
    }
}

/// What surrounds this phrase in a step's configuration, with `□` in its place. `None` if nothing does.
pub fn context(step: &Derivation, phrase: &Term) -> Option<Term> {
    let around =
        || step.ancestors(step.principal()).filter(|&node| step.subject(node).span() == phrase.span());
    let node = around()
        .find(|&node| step.subject(node) == phrase)
        .or_else(|| around().last())
        .filter(|&node| node > NodeId::ROOT)?;
    let mut goal = plain(step, node);
    mark_subject(&step.rules, &mut goal.inputs, Mark::Hole);
    step.rules.subject(&carry(step, node, goal, false).inputs).cloned()
}

fn plain(step: &Derivation, node: NodeId) -> Goal {
    Goal { inputs: step.inputs(node).to_vec(), outputs: step.outputs(node).map(<[Term]>::to_vec) }
}

/// Puts a node's marked goal back into the goals below it, down to the step's own.
fn carry(step: &Derivation, node: NodeId, mut goal: Goal, unfolded: bool) -> Goal {
    let rules = &step.rules;
    let path: Vec<NodeId> = step.ancestors(node).collect();
    let kept = if unfolded { 100 * KEPT } else { KEPT };
    let hidden = if path.len() > 3 * kept { kept..path.len() - kept } else { 0..0 };
    for (height, pair) in path.windows(2).enumerate().filter(|(height, _)| !hidden.contains(height)) {
        if height == hidden.end && !hidden.is_empty() {
            mark_subject(rules, &mut goal.inputs, Mark::Elided);
            goal.outputs.iter_mut().for_each(|outputs| mark_subject(rules, outputs, Mark::Elided));
        }
        let carried = Instance::of(step, pair[1]).and_then(|mut parent| {
            parent.adopt(pair[0], &goal);
            parent.conclusion()
        });
        goal = carried.unwrap_or_else(|| plain(step, pair[1]));
    }
    goal
}
