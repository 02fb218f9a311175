//! What questions need of the views: goals and trees that do not give the answer away.

use petitpas_engine::term::{Head, Term};
use petitpas_engine::{Derivation, NodeId, Position};

use crate::formula::Formula;
use crate::goal::{configuration, judgment};
use crate::marks::{Goal, Instance, Mark, mark_subject};
use crate::printer::{Detail, Printer};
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
        _ => judgment(derivation.judgment(node), &spelt_out(derivation, node), None),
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
    let mut tree = tree(
        printer,
        derivation,
        browsing,
        &Snapshot { position, current: node, stuck: None, repeats: None },
    );
    for drawn in tree.nodes.iter_mut().filter(|drawn| drawn.is_current && !has_rule) {
        let goal = judgment(derivation.judgment(node), &spelt_out(derivation, node), None);
        (drawn.judgment, drawn.rule, drawn.conditions) =
            (printer.term(&goal, Detail::LINE), None, Vec::new());
    }
    tree
}

/// The values that the node's rule gives to some of its own shapes.
pub fn values(derivation: &Derivation, node: NodeId, shapes: &[Term]) -> Option<Vec<Term>> {
    let instance = Instance::of(derivation, node)?;
    shapes.iter().map(|shape| instance.value(shape)).collect()
}

/// The children to follow, from the first input of a small step, to the phrase of one of its nodes.
/// Equality would not do, as a term may hold the same phrase twice.
pub fn path_to(step: &Derivation, node: NodeId) -> Option<Vec<usize>> {
    let mut goal = Goal { inputs: spelt_out(step, node), outputs: None };
    for (child, parent) in step.ancestors(node).zip(step.ancestors(node).skip(1)) {
        let mut instance = Instance::of(step, parent)?;
        instance.adopt(child, &goal);
        goal = instance.conclusion()?;
    }
    let (mut term, mut path) = (goal.inputs.first()?, Vec::new());
    while term.head() != Head::MARK {
        let next = term.children().iter().position(Term::is_marked)?;
        path.push(next);
        term = &term.children()[next];
    }
    Some(path)
}
