//! One step of a run, or one node of its derivation, on a line.

use std::ops::Range;

use petitpas_engine::{Evaluation, NodeId, Step};

use crate::formula::Formula;
use crate::goal::{configuration, judgment};
use crate::printer::{Detail, Printer};
use crate::sheet::RuleName;

/// A line of a trace, or a node of a big-step derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The number of the step, from 0 for the initial configuration; or of the node, in pre-order.
    pub number: usize,
    /// A node's depth; 0 for a step.
    pub depth: usize,
    /// The rules of the step's derivation in pre-order; or the node's rule, if one fits.
    pub rules: Vec<RuleName>,
    /// Which of those does the work.
    pub principal: usize,
    /// The configuration reached, or the judgment.
    pub formula: Formula,
}

/// The rows with these numbers, as far as the run has got.
pub(crate) fn each_row<'a>(
    evaluation: &'a Evaluation,
    numbers: Range<usize>,
    printer: &'a mut Printer,
    detail: Detail,
) -> Box<dyn Iterator<Item = Row> + 'a> {
    match evaluation {
        Evaluation::Small(trace) => {
            let initial = (numbers.start == 0).then(|| (trace.state(Step::INITIAL), Vec::new(), 0));
            let steps = trace.steps_after(Step::new(numbers.start.saturating_sub(1))).map(|step| {
                let rules = step.nodes().filter_map(|node| step.rule(node).map(RuleName::of)).collect();
                (step.outputs(NodeId::ROOT).unwrap_or_default().to_vec(), rules, step.principal().get())
            });
            Box::new(numbers.zip(initial.into_iter().chain(steps)).map(
                move |(number, (state, rules, principal))| {
                    let formula = printer.term(&configuration(printer.rules, &state), detail);
                    Row { number, depth: 0, rules, principal, formula }
                },
            ))
        }
        Evaluation::Big(proof) => {
            let derivation = proof.derivation();
            Box::new(numbers.map_while(|number| derivation.node(number)).map(move |node| {
                let written =
                    judgment(derivation.judgment(node), derivation.inputs(node), derivation.outputs(node));
                let rules = derivation.rule(node).map(RuleName::of).into_iter().collect();
                Row {
                    number: node.get(),
                    depth: derivation.depth(node),
                    rules,
                    principal: 0,
                    formula: printer.term(&written, detail),
                }
            }))
        }
    }
}
