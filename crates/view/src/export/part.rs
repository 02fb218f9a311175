//! Which part of a run is exported, and its rows.

use std::ops::{Range, RangeInclusive};

use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Evaluation, NodeId, Step};

use crate::execution::Execution;
use crate::glossary::Definition;
use crate::inferences::{Inference, inferences};
use crate::printer::Detail;
use crate::style::Style;

/// A part of a run. Steps count from 1, and a range may end past the last.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The trace or the derivation, and how the run ended.
    Whole,
    /// Only how it ended.
    Summary,
    /// These small steps, after the configuration that the first starts from.
    Steps(RangeInclusive<usize>),
    /// The derivation of each of these small steps.
    Derivations(RangeInclusive<usize>),
    /// The big-step derivation of this node. Nodes count in pre-order, from 0 at the conclusion.
    Subtree(usize),
}

impl Part {
    /// The same part with its range cut to the run, or why the run has no such part.
    pub(super) fn within(self, run: &Execution) -> Result<Part, Text> {
        let length = run.evaluation.len();
        let cut = |steps: &RangeInclusive<usize>| {
            let (first, last) = ((*steps.start()).max(1), (*steps.end()).min(length));
            (first <= last).then_some(first..=last).ok_or_else(|| match length {
                0 => text!("This run takes no step.", "Cette exécution ne fait aucun pas."),
                _ => text!(
                    "No step is in that range: the steps go from 1 to {length}.",
                    "Aucun pas n'est dans cet intervalle : les pas vont de 1 à {length}."
                ),
            })
        };
        match (&self, &run.evaluation) {
            (Part::Whole | Part::Summary, _) => Ok(self),
            (Part::Steps(steps), Evaluation::Small(_)) => cut(steps).map(Part::Steps),
            (Part::Derivations(steps), Evaluation::Small(_)) => cut(steps).map(Part::Derivations),
            (Part::Subtree(node), Evaluation::Big(_)) if *node < length => Ok(self),
            (Part::Subtree(_), Evaluation::Big(_)) => {
                let last = length - 1;
                Err(text!(
                    "There is no such node: the nodes go from 0 to {last}.",
                    "Ce nœud n'existe pas : les nœuds vont de 0 à {last}."
                ))
            }
            (Part::Subtree(_), Evaluation::Small(_)) => Err(text!(
                "This run is a sequence of steps, not one derivation. Choose a range of steps.",
                "Cette exécution est une suite de pas, et non une dérivation. Choisissez un intervalle de pas."
            )),
            (_, Evaluation::Big(_)) => Err(text!(
                "This run is one derivation, with no steps. Choose a subtree.",
                "Cette exécution est une seule dérivation, sans pas. Choisissez un sous-arbre."
            )),
        }
    }

    /// The numbers of its rows: its nodes, or its configurations from the one that it starts at.
    pub(super) fn rows(&self, run: &Execution) -> Range<usize> {
        match (self, &run.evaluation) {
            (Part::Summary, _) => 0..0,
            (Part::Steps(steps) | Part::Derivations(steps), _) => steps.start() - 1..steps.end() + 1,
            (Part::Subtree(node), Evaluation::Big(proof)) => {
                *node..node + proof.derivation().size(NodeId::new(*node))
            }
            (_, Evaluation::Big(_)) => 0..run.evaluation.len(),
            (_, Evaluation::Small(_)) => 0..run.evaluation.len() + 1,
        }
    }

    pub(super) fn has_ending(&self) -> bool {
        matches!(self, Part::Whole | Part::Summary)
    }

    /// Passes the nodes of its derivations to `each`, then gives the names that they use. The nodes
    /// of a small step come with its number.
    pub(super) fn each_inference<E>(
        &self,
        run: &Execution,
        style: &Style,
        with_conditions: bool,
        each: &mut dyn FnMut(Option<usize>, Inference) -> Result<(), E>,
    ) -> Result<Vec<Definition>, E> {
        let (mut printer, rows) = (run.printer(style), self.rows(run));
        let detail = Detail::of_listing(rows.len(), style);
        let mut visit = |step: Option<usize>, derivation: &Derivation, root: NodeId| {
            inferences(&mut printer, derivation, root, detail, with_conditions)
                .try_for_each(|node| each(step, node))
        };
        match &run.evaluation {
            Evaluation::Big(proof) => visit(None, proof.derivation(), NodeId::new(rows.start))?,
            Evaluation::Small(trace) => (rows.start + 1..rows.end)
                .zip(trace.steps_after(Step::new(rows.start)))
                .try_for_each(|(step, derivation)| visit(Some(step), &derivation, NodeId::ROOT))?,
        }
        Ok(printer.definitions(usize::MAX, detail))
    }
}
