//! One step of a run, or one node of its derivation, on a line.

use std::ops::Range;

use petitpas_engine::rules::Operation;
use petitpas_engine::term::Term;
use petitpas_engine::{Derivation, Evaluation, NodeId, Step, replay};

use crate::formula::Formula;
use crate::goal::configuration;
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
    /// What else happened, such as the renaming of a binder.
    #[doc(hidden)]
    pub remarks: Vec<Formula>,
}

/// The binders that a node's rule had to rename.
pub(crate) fn remarks(printer: &mut Printer, derivation: &Derivation, node: NodeId) -> Vec<Formula> {
    let substitutes = |node: &Term| {
        matches!(printer.rules.grammar.form(node.head()).operation(), Some(Operation::Substitute))
    };
    let rule = derivation.rule(node).filter(|rule| rule.shapes().any(substitutes));
    let said = rule.map(|rule| replay(derivation, node, rule).remarks).unwrap_or_default();
    said.iter().map(|remark| printer.message(remark)).collect()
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
            let initial = (numbers.start == 0).then_some(None);
            let steps = trace.steps_after(Step::new(numbers.start.saturating_sub(1))).map(Some);
            Box::new(numbers.zip(initial.into_iter().chain(steps)).map(move |(number, step)| {
                let mut write = |state: &[Term]| printer.term(&configuration(printer.rules, state), detail);
                let Some(step) = step else {
                    let formula = write(&trace.state(Step::INITIAL));
                    return Row {
                        number,
                        depth: 0,
                        rules: Vec::new(),
                        principal: 0,
                        formula,
                        remarks: Vec::new(),
                    };
                };
                let (formula, principal) = (write(&step.next_state().unwrap_or_default()), step.principal());
                let rules = RuleName::all_in(&step);
                let remarks = remarks(printer, &step, principal);
                Row { number, depth: 0, rules, principal: principal.get(), formula, remarks }
            }))
        }
        Evaluation::Big(proof) => {
            let derivation = proof.derivation();
            Box::new(numbers.map_while(|number| derivation.node(number)).map(move |node| {
                let written =
                    derivation.judgment(node).formula(derivation.inputs(node), derivation.outputs(node));
                let rules = derivation.rule(node).map(RuleName::of).into_iter().collect();
                Row {
                    number: node.get(),
                    depth: derivation.depth(node),
                    rules,
                    principal: 0,
                    formula: printer.term(&written, detail),
                    remarks: remarks(printer, derivation, node),
                }
            }))
        }
    }
}
