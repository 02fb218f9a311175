//! A big-step run: one derivation, grown in slices.

use std::rc::Rc;

use crate::budget::Budget;
use crate::derivation::Derivation;
use crate::ending::{Results, ending};
use crate::fair::FairSearch;
use crate::ids::{NodeId, Step};
use crate::outcome::Outcome;
use crate::path::{Choice, Path};
use crate::rules::RuleSet;
use crate::solver::{Solver, Status};
use crate::term::{Head, Term};

pub struct Proof {
    solver: Solver,
    budget: Budget,
    pub(crate) path: Path,
    /// The search for the result that the path names, if it names one.
    fair: Option<FairSearch>,
    /// Stands in for the solver's derivation, which exists from the start.
    empty: Derivation,
    pub outcome: Option<Outcome>,
    pub results: Results,
    pub(crate) repeated_goal: Option<(usize, Vec<Term>)>,
}

impl Proof {
    pub fn new(rules: Rc<RuleSet>, inputs: &[Term], max_nodes: usize) -> Proof {
        let mut solver = Solver::recording(rules.clone(), max_nodes);
        // If the `run` line may refuse a result, another derivation may be wanted.
        let (judgment, shapes) = (&rules.judgments[rules.main], &rules.endings[0].shapes);
        let takes_any = |(&hole, shape): (&usize, &Term)| {
            let own = rules.grammar.form(judgment.head).holes[hole];
            shape.head() == Head::META
                && rules.grammar.sort_of(shape).is_none_or(|sort| rules.grammar.fits(own, sort))
        };
        solver.begin(
            rules.main,
            inputs,
            !judgment.outputs.iter().zip(shapes.iter().skip(inputs.len())).all(takes_any),
        );
        let (budget, empty) = (Budget::new(max_nodes), Derivation::new(rules));
        let mut proof = Proof {
            solver,
            budget,
            path: Path::default(),
            fair: None,
            empty,
            outcome: None,
            results: Vec::new(),
            repeated_goal: None,
        };
        proof.set_budget(max_nodes);
        // The root then shows its rule.
        proof.advance(1);
        proof
    }

    /// Derives the result that a path names. A later one is found by going on from this one.
    pub fn follow(&mut self, path: &Path) {
        if *path == self.path {
            return;
        }
        if self.fair.as_ref().is_none_or(|fair| fair.count >= path.get(Step::INITIAL + 1).0) {
            let (rules, inputs) =
                (self.solver.rules.clone(), self.derivation().inputs(NodeId::ROOT).to_vec());
            *self = Proof::new(rules.clone(), &inputs, self.budget.steps);
            if path.get(Step::INITIAL + 1) == Choice::USUAL {
                return;
            }
            self.solver = Solver::recording(rules, self.budget.steps);
            self.fair = Some(FairSearch::begin(&mut self.solver, &inputs));
        }
        (self.path, self.outcome, self.results, self.repeated_goal) = (path.clone(), None, Vec::new(), None);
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
            let status = Budget::charge(&mut self.budget.held, || match &mut self.fair {
                Some(fair) => fair.run(&mut self.solver, &rules, stride),
                None => self.solver.run(&rules, stride),
            });
            let is_short =
                self.fair.as_ref().is_some_and(|fair| fair.count < self.path.get(Step::INITIAL + 1).0);
            self.outcome = match status {
                Status::Proved if is_short => None,
                // There is no such result, so the path is dropped.
                Status::Failed if is_short => return self.follow(&Path::default()),
                Status::Paused => self
                    .budget
                    .exceeded(self.solver.meter.work, self.solver.table_bytes())
                    .map(Outcome::Limit),
                Status::Failed if self.solver.restart_for_first_attempt(rules.main) => None,
                Status::Failed | Status::Misused => Some(Outcome::Stuck),
                Status::Repeats(first) => {
                    self.repeated_goal = self.solver.last_goal();
                    let again = self.derivation().last_node();
                    Some(Outcome::Loops { first: first.unwrap_or(again).get(), again: again.get() })
                }
                Status::Stopped(limit) => Some(Outcome::Limit(limit)),
                Status::Proved | Status::Halted => self.conclude(&rules),
            };
        }
    }

    /// `None` if the result is not one that the `run` line asks for, and the search goes on.
    fn conclude(&mut self, rules: &Rc<RuleSet>) -> Option<Outcome> {
        let Some((outcome, results)) = ending(rules, &self.solver.conclusion()) else {
            let goes_on = !self.is_cut()
                && (self.solver.retry_root(false) || self.solver.restart_for_first_attempt(rules.main));
            return (!goes_on).then_some(Outcome::Stuck);
        };
        self.results = results;
        Some(outcome)
    }
}
