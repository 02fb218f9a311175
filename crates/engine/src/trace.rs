//! A small-step run. It keeps a digest of each configuration and a checkpoint now and then, and
//! recomputes any step that is asked for.

mod choosing;
mod stepper;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::ending::{Results, ending};
use crate::ids::Step;
use crate::outcome::{Limit, Outcome};
use crate::path::{Choice, Path};
use crate::rules::{BitSet, RuleSet};
use crate::solver::{Status, derive_choice};
use crate::term::Term;
use stepper::Stepper;

pub use choosing::Branching;

/// The work between two checkpoints, and so the most that showing a step has to redo. Steps that
/// are large in themselves get wider gaps, as each checkpoint then holds a large term of its own.
const CHECKPOINT_WORK: u64 = 16_384;
const CHECKPOINT_STEPS: usize = 24;

pub struct Trace {
    pub rules: Rc<RuleSet>,
    pub(crate) path: Path,
    branching: OnceCell<Branching>,
    stepper: Stepper,
    budget: Budget,
    /// One for each configuration, the initial one included.
    digests: Vec<u64>,
    checkpoints: Vec<Checkpoint>,
    work_at_checkpoint: u64,
    work_at_last_step: u64,
    /// The size of the initial configuration, as far as it earns a step more work.
    nodes: u64,
    /// The configuration that Brent's cycle search compares with: that of the last power of two, counted
    /// from the last choice. Before that, a configuration may come back and go another way.
    watched: Step,
    /// The solver has proved a step that the budget left no room for.
    step_pending: bool,
    pub outcome: Option<Outcome>,
    pub results: Results,
    pub(crate) repeated_goal: Option<(usize, Vec<Term>)>,
}

struct Checkpoint {
    step: Step,
    state: Vec<Term>,
    /// The rules used since the previous checkpoint.
    used: BitSet,
}

impl Trace {
    pub fn new(rules: Rc<RuleSet>, state: &[Term], max_steps: usize) -> Trace {
        let stepper = Stepper::new(&rules, state);
        Trace {
            rules,
            path: Path::default(),
            branching: OnceCell::new(),
            budget: Budget::new(max_steps),
            digests: vec![stepper.digest()],
            stepper,
            checkpoints: vec![Checkpoint {
                step: Step::INITIAL,
                state: state.to_vec(),
                used: BitSet::default(),
            }],
            work_at_checkpoint: 0,
            work_at_last_step: 0,
            nodes: Budget::nodes(state),
            repeated_goal: None,
            watched: Step::INITIAL,
            step_pending: false,
            outcome: None,
            results: Vec::new(),
        }
    }

    /// How many steps are known.
    pub fn len(&self) -> usize {
        self.digests.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn last_step(&self) -> Step {
        Step::new(self.len())
    }

    pub fn into_terms(self, lists: &mut Vec<Vec<Term>>) {
        lists.push(self.checkpoints.into_iter().flat_map(|checkpoint| checkpoint.state).collect());
        self.stepper.solver.into_terms(lists);
    }

    pub fn budget(&self) -> usize {
        self.budget.steps
    }

    pub fn set_budget(&mut self, steps: usize) {
        (self.budget.steps, self.branching) = (steps, OnceCell::new());
        self.outcome.take_if(|outcome| matches!(outcome, Outcome::Limit(limit) if limit.can_be_raised()));
    }

    pub fn advance(&mut self, work: u64) {
        let until = self.stepper.solver.meter.work.saturating_add(work);
        self.stepper.solver.max_instances = self.budget.rules();
        while self.outcome.is_none() && self.stepper.solver.meter.work < until {
            let mut held = self.budget.held;
            let outcome = Budget::charge(&mut held, || {
                self.stride(until.min(self.stepper.solver.meter.work + Budget::STRIDE))
            });
            self.budget.held = held;
            let tables = self.stepper.solver.table_bytes() + self.digests.capacity() * size_of::<u64>();
            self.outcome = outcome
                .or_else(|| self.budget.exceeded(self.stepper.solver.meter.work, tables).map(Outcome::Limit));
            // The search lags behind the run, so a limit may hide a repetition that has happened.
            if matches!(self.outcome, Some(Outcome::Limit(_))) {
                self.outcome = self.cut_at_repetition().or(self.outcome);
            }
        }
    }

    fn stride(&mut self, until: u64) -> Option<Outcome> {
        let rules = self.rules.clone();
        loop {
            if self.last_step() < self.path.last() && self.stepper.solver.meter.work >= until {
                return None;
            }
            let chosen = if self.last_step() < self.path.last() { self.chosen_step() } else { None };
            let is_known = self.step_pending || chosen.is_some();
            let status = if is_known { Status::Proved } else { self.stepper.run(&rules, until) };
            match status {
                Status::Proved => {}
                Status::Paused => {
                    let allowed = self.budget.work_in_one_step(self.nodes + self.stepper.depth() as u64);
                    let spent = self.stepper.solver.meter.work - self.work_at_last_step;
                    return (spent > allowed).then_some(Outcome::Limit(Limit::Work));
                }
                Status::Repeats(_) => {
                    self.repeated_goal = self.stepper.solver.last_goal();
                    return Some(Outcome::Loops { first: self.len(), again: self.len() });
                }
                Status::Stopped(limit) => return Some(Outcome::Limit(limit)),
                Status::Misused => return Some(Outcome::Stuck),
                Status::Failed | Status::Halted => {
                    let (outcome, results) =
                        ending(&rules, self.stepper.solver.root()).unwrap_or((Outcome::Stuck, Vec::new()));
                    self.results = results;
                    return Some(outcome);
                }
            }
            self.step_pending = self.len() >= self.budget.steps;
            if self.step_pending {
                return Some(Outcome::Limit(Limit::Steps));
            }
            match chosen {
                Some(step) => self.stepper.take_derived(&rules, &step),
                None => self.stepper.take(&rules),
            }
            let (step, digest) = (self.last_step() + 1, self.stepper.digest());
            self.digests.push(digest);
            self.work_at_last_step = self.stepper.solver.meter.work;
            // What it would cost to show these steps, each derived from the root.
            let work = self.stepper.solver.meter.work + self.stepper.solver.instances;
            if work >= self.work_at_checkpoint + CHECKPOINT_WORK
                && self.checkpoints.last().is_some_and(|last| step >= last.step + CHECKPOINT_STEPS)
            {
                let (state, used) = (self.stepper.state(&rules), self.stepper.take_used());
                self.checkpoints.push(Checkpoint { step, state, used });
                self.work_at_checkpoint = work;
            }
            if step <= self.path.last() {
                self.watched = step;
                continue;
            }
            if digest == self.digests[self.watched.get()]
                && let Some(outcome) = self.cut_at_repetition()
            {
                return Some(outcome);
            }
            if (step - self.path.last()).is_power_of_two() {
                self.watched = step;
            }
        }
    }

    /// If the last configuration has been seen before, ends the trace at its first repetition.
    #[cold]
    fn cut_at_repetition(&mut self) -> Option<Outcome> {
        // With digests `a b c b c b`, the period is 2. Three digests equal the one two before them, so the
        // first repetition is the second `b`.
        let settled = self.digests.get(self.path.last().get()..)?;
        let (last, earlier) = settled.split_last()?;
        let period = earlier.len() - earlier.iter().rposition(|digest| digest == last)?;
        let repeating = settled.iter().rev().zip(settled.iter().rev().skip(period));
        let again = self.digests.len() - repeating.take_while(|(late, early)| late == early).count();
        let first = again - period;
        // Digests only suggest it: the configurations themselves decide.
        (self.state(Step::new(first)) == self.state(Step::new(again))).then(|| {
            self.digests.truncate(again + 1);
            Outcome::Loops { first, again }
        })
    }

    /// The configuration after this many steps.
    pub fn state(&self, step: Step) -> Vec<Term> {
        let checkpoint = &self.checkpoints[self.checkpoint_before(step)];
        let mut stepper = Stepper::new(&self.rules, &checkpoint.state);
        for next in Step::each(checkpoint.step + 1..step.min(self.last_step()) + 1) {
            if self.path.get(next) != Choice::USUAL {
                let chosen = derive_choice(&self.rules, &stepper.state(&self.rules), self.path.get(next));
                chosen.inspect(|(step, _)| stepper.take_derived(&self.rules, step));
                continue;
            }
            let status = stepper.run(&self.rules, u64::MAX);
            debug_assert_eq!(status, Status::Proved, "a step that was taken can be taken again");
            if status != Status::Proved {
                break;
            }
            stepper.take(&self.rules);
        }
        stepper.state(&self.rules)
    }

    /// The derivations of the steps that follow configuration `from`, up to the last one known.
    pub fn steps_after(&self, from: Step) -> impl Iterator<Item = Derivation> + use<> {
        let (rules, path, mut state) = (self.rules.clone(), self.path.clone(), self.state(from));
        Step::each(from..self.last_step()).map_while(move |before| {
            let (derivation, _) = derive_choice(&rules, &state, path.get(before + 1))?;
            state = derivation.next_state()?;
            Some(derivation)
        })
    }

    /// The derivation of one step, counted from 1.
    pub fn step(&self, number: Step) -> Option<Derivation> {
        self.steps_after(number.previous()?).next()
    }

    /// The first step after `from` whose derivation uses this rule.
    pub fn next_use(&self, rule: usize, from: Step) -> Option<Step> {
        (self.checkpoint_before(from)..self.checkpoints.len()).find_map(|number| {
            let next = self.checkpoints.get(number + 1);
            let (used, end) =
                next.map_or((self.stepper.solver.used, self.last_step()), |next| (next.used, next.step));
            let start = self.checkpoints[number].step.max(from);
            let uses = |step: Derivation| step.nodes().any(|node| step.rule_number(node) == Some(rule));
            let steps = used.contains(rule).then(|| self.steps_after(start))?;
            Some(start + 1 + steps.take(end.max(start) - start).position(uses)?)
        })
    }

    fn checkpoint_before(&self, step: Step) -> usize {
        self.checkpoints.partition_point(|checkpoint| checkpoint.step <= step) - 1
    }
}
