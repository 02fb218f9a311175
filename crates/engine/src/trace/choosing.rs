//! Sends a trace along another path, and tells whether there is another.

use super::Trace;
use super::stepper::Stepper;
use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::ids::Step;
use crate::path::{Choice, Path};
use crate::solver::{Steps, derive_choice};

/// The work spent on looking for a choice along a trace.
const LOOKING: u64 = 60_000;

/// Whether some configuration of a run has several successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branching {
    No,
    Yes,
    /// The run is too long to look through.
    Unknown,
}

impl Trace {
    /// Keeps the steps that both paths share, and forgets the others.
    pub fn follow(&mut self, path: &Path) {
        let Some(parting) = self.path.parting(path) else { return };
        let from = parting.min(self.last_step());
        let (state, kept) = (self.state(from), self.checkpoint_before(from) + 1);
        Budget::charge(&mut self.budget.held, || {
            self.checkpoints.truncate(kept);
            self.stepper = Stepper::new(&self.rules, &state);
        });
        // Which rules the steps since the checkpoint used is lost, and too many does no harm.
        self.stepper.solver.used = (0..self.rules.rules.len()).collect();
        self.digests.truncate(from.get() + 1);
        (self.path, self.watched, self.step_pending) = (path.clone(), from, false);
        (self.work_at_checkpoint, self.work_at_last_step, self.branching) = Default::default();
        (self.outcome, self.results, self.repeated_goal) = Default::default();
    }

    /// The next step, if the path chooses it. A path that asks for a step that there is not ends there.
    pub(super) fn chosen_step(&mut self) -> Option<Derivation> {
        let choice = Some(self.path.get(self.last_step() + 1)).filter(|&it| it != Choice::USUAL)?;
        let Some((step, work)) = derive_choice(&self.rules, &self.stepper.state(&self.rules), choice) else {
            self.path = self.path.then(self.last_step(), &[Choice::USUAL]);
            return None;
        };
        self.stepper.solver.meter.work += work;
        Some(step)
    }

    /// For a trace that has ended.
    pub fn branching(&self) -> Branching {
        if self.rules.is_deterministic {
            return Branching::No;
        }
        *self.branching.get_or_init(|| {
            let (mut steps, mut state) = (Steps::new(&self.rules), self.state(Step::INITIAL));
            for _ in 0..=self.len() {
                steps.begin(&state);
                let Some(first) = steps.next() else {
                    return steps.gap().map_or(Branching::No, |_| Branching::Unknown);
                };
                state = steps.reached();
                while steps.next().is_some() {
                    if !steps.reached().iter().zip(&state).all(|(a, b)| self.rules.grammar.are_equal(a, b)) {
                        return Branching::Yes;
                    }
                }
                if first != Choice::USUAL || steps.gap().is_some() || steps.work() > LOOKING {
                    return Branching::Unknown;
                }
            }
            Branching::No
        })
    }
}
