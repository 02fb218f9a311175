//! Every result of a big-step goal, by iterative deepening.
//!
//! Depth first, `(while true do x := x + 1) or y := 6` would never get to its second rule. So the search
//! only looks for derivations up to some height, and starts again with twice that height if any goal was
//! too deep. Every derivation is finite, so each is found in the end.

use std::rc::Rc;

use crate::ending::ending;
use crate::outcome::Limit;
use crate::rules::RuleSet;
use crate::solver::{Gap, Pruning, Solver, Status};
use crate::states::States;
use crate::term::Term;

/// Links name a result by its rank, which depends on this.
const FIRST_HEIGHT: usize = 8;

pub(crate) struct FairSearch {
    judgment: usize,
    inputs: Vec<Term>,
    has_choices: bool,
    height: usize,
    /// Each root that has been derived, as its inputs and then its outputs.
    seen: States,
    is_proved: bool,
    /// How many of those are results that the `run` line accepts.
    pub count: u32,
    /// Why it has given up on some goal.
    pub gap: Option<Gap>,
}

impl FairSearch {
    /// For the first goal of a run.
    pub fn begin(solver: &mut Solver, inputs: &[Term]) -> FairSearch {
        FairSearch::of_goal(solver, solver.rules.main, inputs, !solver.rules.is_deterministic)
    }

    /// With `has_choices`, every rule is tried, even where the rules are taken to be deterministic.
    pub fn of_goal(solver: &mut Solver, judgment: usize, inputs: &[Term], has_choices: bool) -> FairSearch {
        let (inputs, seen) = (inputs.to_vec(), States::new(&solver.rules, judgment));
        let search = FairSearch {
            judgment,
            inputs,
            has_choices,
            height: FIRST_HEIGHT,
            seen,
            is_proved: false,
            count: 0,
            gap: None,
        };
        search.restart(solver);
        search
    }

    fn restart(&self, solver: &mut Solver) {
        solver.pruning = self.has_choices.then(|| Pruning::up_to(self.height));
        solver.begin(self.judgment, &self.inputs, self.has_choices);
    }

    /// `Proved` is for a new result that the `run` line accepts, and `Failed` once there is no other.
    pub fn run(&mut self, solver: &mut Solver, rules: &Rc<RuleSet>, until: u64) -> Status {
        loop {
            let status = self.next_root(solver, rules, until);
            if status != Status::Proved || ending(rules, solver.root()).is_some() {
                self.count += u32::from(status == Status::Proved);
                return status;
            }
        }
    }

    /// The same, for any new result.
    pub fn next_root(&mut self, solver: &mut Solver, rules: &RuleSet, until: u64) -> Status {
        loop {
            let is_exhausted = std::mem::take(&mut self.is_proved) && !solver.retry_root(false);
            match if is_exhausted { Status::Failed } else { solver.run(rules, until) } {
                Status::Proved => {
                    self.is_proved = true;
                    let (_, is_new) = self.seen.add(solver.root());
                    if is_new {
                        return Status::Proved;
                    }
                }
                Status::Failed if solver.pruning.as_ref().is_some_and(|it| it.has_cut) => {
                    self.height *= 2;
                    self.restart(solver);
                }
                // One branch that cannot be computed must not hide the others.
                status @ (Status::Repeats(_) | Status::Stopped(Limit::Integer))
                    if solver.pruning.is_some() =>
                {
                    self.gap =
                        Some(if let Status::Stopped(limit) = status { Gap::Limit(limit) } else { Gap::Loop });
                    solver.give_up(rules);
                }
                status => return status,
            }
        }
    }
}
