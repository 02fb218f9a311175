//! Moving through a big-step derivation by whole phrases, as a debugger does.

use petitpas_engine::{Derivation, Evaluation, NodeId, Position};

use crate::execution::Execution;

impl Execution {
    /// From a goal, the position of its result; from a result, that of the next goal. A list of
    /// commands is entered rather than passed over. `None` for small steps, and at the end.
    pub fn step_over(&self, position: Position) -> Option<Position> {
        let derivation = self.derivation_before_end(position)?;
        let (node, is_result) = derivation.at(position);
        if !is_result && !is_list(derivation, node) {
            return Some(derivation.position_of_result(node).unwrap_or(derivation.last_position()));
        }
        let next = node + if is_result { derivation.size(node) } else { 1 };
        let phrase = NodeId::each(next..derivation.end()).find(|&node| !is_list(derivation, node));
        Some(phrase.map_or(derivation.last_position(), |node| derivation.position_of_goal(node)))
    }

    /// The position of the result of the nearest phrase of another kind around this one: the command
    /// around an expression, or the call around a command. Where all are of one kind, that of the
    /// conclusion under it. `None` for small steps, at the root, and at the end.
    pub fn step_out(&self, position: Position) -> Option<Position> {
        let derivation = self.derivation_before_end(position)?;
        let (node, _) = derivation.at(position);
        let mut phrases = derivation.ancestors(node).filter(|&node| !is_list(derivation, node));
        let sort = |node: NodeId| {
            let judgment = derivation.judgment(node);
            derivation.rules.grammar.form(judgment.head).holes[judgment.inputs[0]]
        };
        let own = phrases.next().map(sort);
        let around = phrases.find(|&other| Some(sort(other)) != own).or(derivation.parent(node))?;
        Some(derivation.position_of_result(around).unwrap_or(derivation.last_position()))
    }

    fn derivation_before_end(&self, position: Position) -> Option<&Derivation> {
        let Evaluation::Big(proof) = &self.evaluation else { return None };
        (position < self.evaluation.last_position()).then(|| proof.derivation())
    }
}

/// Whether the node's judgment is about lists, which only lead from one phrase to the next.
fn is_list(derivation: &Derivation, node: NodeId) -> bool {
    let (grammar, judgment) = (&derivation.rules.grammar, derivation.judgment(node));
    let sort = grammar.sort(grammar.form(judgment.head).holes[judgment.inputs[0]]);
    sort.alternatives.iter().any(|form| grammar.form(form.head()).list)
}
