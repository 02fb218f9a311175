//! A big-step run: one derivation, grown in slices.

use std::rc::Rc;

use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::ending::{Results, ending};
use crate::ids::NodeId;
use crate::outcome::Outcome;
use crate::rules::RuleSet;
use crate::solver::{Solver, Status};
use crate::term::Term;

pub struct Proof {
    solver: Solver,
    budget: Budget,
    /// Stands in for the solver's derivation, which exists from the start.
    empty: Derivation,
    pub outcome: Option<Outcome>,
    pub results: Results,
}

impl Proof {
    pub fn new(rules: Rc<RuleSet>, inputs: &[Term], max_nodes: usize) -> Proof {
        let mut solver = Solver::recording(rules.clone(), max_nodes);
        solver.begin(rules.main, inputs);
        let (budget, empty) = (Budget::new(max_nodes), Derivation::new(rules));
        let mut proof = Proof { solver, budget, empty, outcome: None, results: Vec::new() };
        proof.set_budget(max_nodes);
        // There is always a root to show.
        proof.advance(1);
        proof
    }

    pub fn derivation(&self) -> &Derivation {
        self.solver.recorder.as_ref().map_or(&self.empty, |recorder| &recorder.derivation)
    }

    /// Whether a function ended the run, leaving open the goals that led to it.
    pub fn is_cut(&self) -> bool {
        self.solver.halted.is_some()
    }

    pub fn into_terms(self, lists: &mut Vec<Vec<Term>>) {
        self.solver.into_terms(lists);
    }

    pub fn budget(&self) -> usize {
        self.budget.steps
    }

    pub fn set_budget(&mut self, nodes: usize) {
        self.budget.steps = nodes.max(1);
        self.solver.max_instances = self.budget.rules();
        if let Some(recorder) = &mut self.solver.recorder {
            recorder.max_nodes = self.budget.steps;
        }
        self.outcome.take_if(|outcome| matches!(outcome, Outcome::Limit(limit) if limit.can_be_raised()));
    }

    pub fn advance(&mut self, work: u64) {
        let rules = self.solver.rules.clone();
        let until = self.solver.meter.work.saturating_add(work);
        while self.outcome.is_none() && self.solver.meter.work < until {
            let stride = until.min(self.solver.meter.work + Budget::STRIDE);
            self.outcome = match Budget::charge(&mut self.budget.held, || self.solver.run(&rules, stride)) {
                Status::Paused => self
                    .budget
                    .exceeded(self.solver.meter.work, self.solver.table_bytes())
                    .map(Outcome::Limit),
                Status::Failed | Status::Misused => Some(Outcome::Stuck),
                Status::Repeats(first) => {
                    Some(Outcome::Loops { first: first.get(), again: self.derivation().last_node().get() })
                }
                Status::Stopped(limit) => Some(Outcome::Limit(limit)),
                Status::Proved | Status::Halted => {
                    let root = match &self.solver.halted {
                        Some(outputs) => {
                            &[self.derivation().inputs(NodeId::ROOT), outputs.children()].concat()
                        }
                        None => self.solver.root(),
                    };
                    let (outcome, results) = ending(&rules, root).unwrap_or((Outcome::Stuck, Vec::new()));
                    self.results = results;
                    Some(outcome)
                }
            };
        }
    }
}
