//! The small steps of one configuration, for callers that want them whole.

use crate::grammar::BitSet;
use std::rc::Rc;

use super::{Pruning, Solver, Status};
use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::limits;
use crate::outcome::Limit;
use crate::path::Choice;
use crate::rules::RuleSet;
use crate::term::{Term, effort};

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

/// The derivation that a choice stands for, and the work that it took to find. `None` if there is none.
pub fn derive_choice(rules: &Rc<RuleSet>, state: &[Term], choice: Choice) -> Option<(Derivation, u64)> {
    if choice == Choice::USUAL {
        return Some((derive_step(rules, state)?, 0));
    }
    let mut steps = Steps::recording(rules);
    steps.begin(state);
    // Work is not counted quite alike each time, and a step that was offered must be found again.
    steps.until *= 2;
    steps.find(|found| found.ranked() == choice)?;
    Some((steps.solver.recorder?.derivation, steps.solver.meter.work))
}

/// Every step of a configuration, in the order of search, within the work that one step may take.
pub struct Steps {
    solver: Solver,
    until: u64,
    count: u32,
    end: Option<Status>,
}

/// Why some steps may be missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// A goal needs itself, so the search cannot get past it.
    Loop,
    TooMany,
    /// A built-in function ended the search, as `exit` does.
    Halt,
    Limit(Limit),
}

impl Steps {
    /// It keeps no derivation.
    pub(crate) fn new(rules: &Rc<RuleSet>) -> Steps {
        Steps { solver: Solver::new(rules.clone()), until: 0, count: 0, end: Some(Status::Failed) }
    }

    pub fn recording(rules: &Rc<RuleSet>) -> Steps {
        Steps { solver: Solver::recording(rules.clone(), usize::MAX), ..Steps::new(rules) }
    }

    pub fn begin(&mut self, state: &[Term]) {
        let has_choices = !self.solver.rules.is_deterministic;
        self.solver.meter.work += effort::take();
        self.until =
            self.solver.meter.work + Budget::new(limits::STEPS).work_in_one_step(Budget::nodes(state));
        (self.count, self.end, self.solver.pruning) = (0, None, has_choices.then(Pruning::default));
        self.solver.begin(self.solver.rules.main, state, has_choices);
    }

    /// That of the last step found, if they are being recorded.
    pub fn derivation(&self) -> Option<&Derivation> {
        self.solver.recorder.as_ref().map(|recorder| &recorder.derivation)
    }

    /// The configuration that the last step found reaches.
    pub fn reached(&self) -> Vec<Term> {
        let judgment = &self.solver.rules.judgments[self.solver.rules.main];
        let (inputs, outputs) = self.solver.root().split_at(judgment.inputs.len());
        judgment.state_after(inputs, outputs)
    }

    /// Why the steps found so far may not be all.
    pub fn gap(&self) -> Option<Gap> {
        match self.end {
            Some(Status::Repeats(_)) => Some(Gap::Loop),
            Some(Status::Stopped(limit)) => Some(Gap::Limit(limit)),
            Some(Status::Paused) => Some(Gap::Limit(Limit::Work)),
            Some(Status::Halted | Status::Misused) => self.solver.pruning.as_ref().map(|_| Gap::Halt),
            Some(Status::Failed) => None,
            Some(Status::Proved) | None => Some(Gap::TooMany),
        }
    }

    pub(crate) fn fired(&self) -> BitSet {
        self.solver.used
    }

    /// All that it has done since it was made.
    pub fn work(&self) -> u64 {
        self.solver.meter.work
    }
}

impl Iterator for Steps {
    type Item = Choice;

    fn next(&mut self) -> Option<Choice> {
        if self.end.is_some() {
            return None;
        }
        let is_exhausted = self.count > 0 && !self.solver.retry_root(true);
        let rules = self.solver.rules.clone();
        let status = if is_exhausted { Status::Failed } else { self.solver.run(&rules, self.until) };
        if status != Status::Proved || self.count == limits::CHOICES {
            self.end = Some(status);
            return None;
        }
        self.count += 1;
        // Left to itself, a run would have stopped at the goal that came back.
        let is_usual = self.count == 1 && !self.solver.pruning.as_ref().is_some_and(|it| it.has_cycled);
        Some(if is_usual { Choice::USUAL } else { Choice(self.count) })
    }
}
