//! The derivations of one goal of a run, for callers that want them whole.

use std::rc::Rc;

use super::{Solver, Status};
use crate::derivation::Derivation;
use crate::limits;
use crate::rules::RuleSet;
use crate::term::Term;

/// The derivation of the step from a configuration, or the search for one that failed. The run has
/// been through it within its limits, so doing it again is bounded.
pub fn derive_step(rules: &Rc<RuleSet>, state: &[Term]) -> Option<Derivation> {
    const WORK: u64 = limits::STEPS as u64 * limits::RULES_PER_STEP;
    let mut solver = Solver::recording(rules.clone(), usize::MAX);
    solver.begin(rules.main, state, false);
    if solver.run(rules, WORK) == Status::Failed && solver.restart_for_first_attempt(rules.main) {
        solver.run(rules, 2 * WORK);
    }
    solver.recorder.map(|recorder| recorder.derivation)
}

/// Every derivation of a goal of a run's judgment, one after another, from the first.
pub struct Search {
    solver: Solver,
    has_found: bool,
}

pub enum Found<'a> {
    Derivation(&'a Derivation),
    /// There is no other.
    Nothing,
    /// The work ran out. The search can go on.
    NotYet,
    /// It met a limit, or a goal that needs itself.
    Undecided,
}

impl Search {
    pub fn new(rules: &Rc<RuleSet>, inputs: &[Term], max_nodes: usize) -> Search {
        let mut solver = Solver::recording(rules.clone(), max_nodes);
        solver.begin(rules.main, inputs, true);
        Search { solver, has_found: false }
    }

    /// Looks for the next derivation, for about this much work.
    pub fn advance(&mut self, work: u64) -> Found<'_> {
        if std::mem::take(&mut self.has_found) && !self.solver.retry_root(true) {
            return Found::Nothing;
        }
        let (rules, until) = (self.solver.rules.clone(), self.solver.meter.work.saturating_add(work));
        match (self.solver.run(&rules, until), &self.solver.recorder) {
            (Status::Proved, Some(recorder)) => {
                self.has_found = true;
                Found::Derivation(&recorder.derivation)
            }
            (Status::Failed, _) => Found::Nothing,
            (Status::Paused, _) => Found::NotYet,
            _ => Found::Undecided,
        }
    }
}
