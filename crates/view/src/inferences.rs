//! A derivation with nothing folded away, for exports.

use petitpas_engine::{Derivation, NodeId};

use crate::formula::Formula;
use crate::marks::Instance;
use crate::printer::{Detail, Printer};
use crate::rows::{Row, remarks};
use crate::sheet::RuleName;

/// A node, with its depth counted from the root of the subtree.
pub(crate) struct Inference {
    pub row: Row,
    /// The rule's side conditions, with their values.
    pub conditions: Vec<Formula>,
    pub is_proved: bool,
}

/// The subtree at `root`, in pre-order. Side conditions are left out unless they are wanted, so that
/// they bring no short name of their own.
pub(crate) fn inferences<'a>(
    printer: &'a mut Printer,
    derivation: &'a Derivation,
    root: NodeId,
    detail: Detail,
    with_conditions: bool,
) -> impl Iterator<Item = Inference> {
    derivation.subtree(root).map(move |node| {
        let outputs = derivation.outputs(node);
        let formula =
            printer.term(&derivation.judgment(node).formula(derivation.inputs(node), outputs), detail);
        let instance = with_conditions.then(|| Instance::of(derivation, node)).flatten();
        let row = Row {
            number: node.get(),
            depth: derivation.depth(node) - derivation.depth(root),
            rules: derivation.rule(node).map(RuleName::of).into_iter().collect(),
            principal: 0,
            formula,
            remarks: remarks(printer, derivation, node),
        };
        let conditions =
            instance.iter().flat_map(Instance::conditions).map(|it| printer.term(&it, detail)).collect();
        Inference { row, conditions, is_proved: outputs.is_some() }
    })
}
