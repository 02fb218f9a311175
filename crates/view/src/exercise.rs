//! What questions need of the views: goals and trees that do not give the answer away.

use petitpas_engine::term::Term;
use petitpas_engine::text::text;
use petitpas_engine::{Derivation, Evaluation, NodeId, Position};

use crate::execution::Execution;
use crate::formula::Formula;
use crate::goal::configuration;
use crate::marks::{Goal, Instance, Mark, mark_subject};
use crate::printer::{Detail, Printer};
use crate::scene::{Scene, fit_to_room};
use crate::style::Style;
use crate::tree::{Browsing, Snapshot, Tree, tree};

/// A goal is written out unless one of its parts is wider than this.
const ROOMY: Detail = Detail { name_past: Some(80), ..Detail::LARGE };

/// The term, to be written inside a [`crate::Group::Match`] with this number.
pub fn tagged(number: u8, term: Term) -> Term {
    Mark::Match(number).around(term)
}

/// A node's goal with `?` for its result; for the root of a small step, the configuration.
pub fn goal(printer: &mut Printer, derivation: &Derivation, node: NodeId) -> Formula {
    let term = match node {
        NodeId::ROOT => configuration(printer.rules, &spelt_out(derivation, node)),
        _ => derivation.judgment(node).formula(&spelt_out(derivation, node), None),
    };
    printer.term(&term, ROOMY)
}

fn spelt_out(derivation: &Derivation, node: NodeId) -> Vec<Term> {
    let mut inputs = derivation.inputs(node).to_vec();
    mark_subject(&derivation.rules, &mut inputs, Mark::Plain);
    inputs
}

/// A big-step derivation just before the rule of a node, or its result, is known.
pub fn tree_before(
    printer: &mut Printer,
    derivation: &Derivation,
    node: NodeId,
    has_rule: bool,
    browsing: &Browsing,
) -> Tree {
    let result = derivation.position_of_result(node).filter(|_| has_rule);
    let position = result.and_then(Position::previous).or(Some(derivation.position_of_goal(node)));
    tree(printer, derivation, browsing, &Snapshot { hides_rule: !has_rule, ..Snapshot::new(position, node) })
}

/// What a big-step rule does, for a student who has yet to find its result. What depends on a premise or
/// on a computation stays as the rule writes it.
pub fn sentence_before_result(
    printer: &mut Printer,
    derivation: &Derivation,
    node: NodeId,
) -> Option<Formula> {
    let instance = Instance::of(derivation, node)?;
    let withhold = |shape: &Term, value: Term| match instance.is_given(shape) {
        true => instance.uncomputed(shape).unwrap_or(value),
        false => shape.clone(),
    };
    let Some(sentence) = &instance.rule.sentence else {
        let words =
            text!("This rule's conclusion matches `0`.", "La conclusion de cette règle convient à `0`.");
        return Some(printer.say(&words, &[derivation.subject(node)]));
    };
    printer.sentence(sentence, &instance.rule.slots, &instance.attempt.slots, withhold)
}

impl Execution {
    /// A position as a class sees it while guessing. Nothing in it tells the rule of a goal that has
    /// just appeared, a result that is about to, or anything of a small step.
    pub fn scene_to_guess(&self, position: Position, browsing: &Browsing, style: &Style) -> Scene {
        let position = position.min(self.evaluation.last_position());
        let Some(previous) = position.previous() else { return self.scene(position, browsing, style) };
        let (mut printer, mut scene) = (self.printer(style), Scene::default());
        match &self.evaluation {
            Evaluation::Small(trace) => {
                scene.before =
                    fit_to_room(&mut printer, &[&trace.state(previous.step())], browsing.room).pop()
            }
            Evaluation::Big(proof) => {
                let (node, is_result) = proof.derivation().at(position);
                scene.tree = Some(tree_before(&mut printer, proof.derivation(), node, is_result, browsing));
            }
        }
        scene.names = printer.definitions(24, Detail::LINE);
        scene
    }
}

/// The values that the node's rule gives to some of its own shapes.
pub fn values(derivation: &Derivation, node: NodeId, shapes: &[Term]) -> Option<Vec<Term>> {
    let instance = Instance::of(derivation, node)?;
    shapes.iter().map(|shape| instance.value(shape)).collect()
}

/// The children to follow, from the first input of a small step, to the phrase of one of its nodes.
/// Equality would not do, as a term may hold the same phrase twice.
pub fn path_to(step: &Derivation, node: NodeId) -> Option<Vec<usize>> {
    let splits = step.rule(node).is_some_and(|rule| rule.focus.is_some());
    let mut goal = match splits {
        true => Instance::of(step, node)?.in_colour().conclusion()?,
        false => Goal { inputs: spelt_out(step, node), outputs: None },
    };
    for (child, parent) in step.ancestors(node).zip(step.ancestors(node).skip(1)) {
        let mut instance = Instance::of(step, parent)?;
        instance.adopt(child, &goal);
        goal = instance.conclusion()?;
    }
    let (mut term, mut path) = (goal.inputs.first()?, Vec::new());
    while Mark::on(term).is_none_or(|(mark, _)| mark == Mark::Context) {
        if let Some((_, inside)) = Mark::on(term) {
            term = inside;
            continue;
        }
        let next = term.children().iter().position(Term::is_marked)?;
        path.push(next);
        term = &term.children()[next];
    }
    Some(path)
}
