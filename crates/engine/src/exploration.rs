//! Follows every choice of a program, in slices: breadth first for small steps, and fairly for big ones.

use crate::grammar::BitSet;
use std::rc::Rc;

use crate::budget::Budget;
use crate::ending::{Results, ending};
use crate::fair::FairSearch;
use crate::graph::{Graph, Standing};
use crate::ids::{Position, Step};
use crate::limits;
use crate::outcome::{Limit, Outcome};
use crate::path::{Choice, Path};
use crate::rules::RuleSet;
use crate::solver::{Gap, Solver, Status};
use crate::term::Term;

pub struct Exploration {
    rules: Rc<RuleSet>,
    search: Search,
    /// Its `steps` are states.
    budget: Budget,
    /// In the order in which they were found, which for small steps is the nearest first.
    pub ends: Vec<End>,
    /// Why it has not seen everything. [`Limit::Steps`] is the limit on states.
    gap: Option<Gap>,
    is_over: bool,
}

enum Search {
    /// States are expanded in the order of their numbers, and each knows how many steps it is from the first.
    Small {
        graph: Box<Graph>,
        depths: Vec<u32>,
        next: usize,
    },
    Big {
        solver: Box<Solver>,
        fair: FairSearch,
        is_cyclic: bool,
    },
}

/// A state with no step or, for big steps, a result.
pub struct End {
    pub outcome: Outcome,
    /// The configuration, or the inputs and then the outputs of the goal.
    pub terms: Vec<Term>,
    /// Its number in the graph. For big steps, the goal is 0 and the results follow.
    pub state: usize,
    /// The length of a shortest way to it, for small steps.
    pub steps: Option<usize>,
}

impl Exploration {
    pub fn new(rules: &Rc<RuleSet>, inputs: &[Term], max_states: usize) -> Exploration {
        let search = match rules.configuration {
            Some(_) => Search::Small {
                graph: Box::new(Graph::new(rules, inputs, usize::MAX)),
                depths: vec![0],
                next: 0,
            },
            None => {
                let mut solver = Box::new(Solver::new(rules.clone()));
                Search::Big { fair: FairSearch::begin(&mut solver, inputs), solver, is_cyclic: false }
            }
        };
        let budget = Budget::new(max_states.max(1));
        Exploration { rules: rules.clone(), search, budget, ends: Vec::new(), gap: None, is_over: false }
    }

    /// Works for about this long. True once it has seen everything, or met a limit.
    pub fn advance(&mut self, work: u64) -> bool {
        let until = self.work().saturating_add(work);
        while !self.is_over && self.work() < until {
            let (mut held, stride) = (self.budget.held, until.min(self.work() + Budget::STRIDE));
            let stopped = Budget::charge(&mut held, || self.stride(stride));
            self.budget.held = held;
            if let Some(limit) = stopped.or_else(|| self.exceeded().filter(|_| !self.is_over)) {
                (self.gap, self.is_over) = (Some(Gap::Limit(limit)), true);
            }
        }
        self.is_over
    }

    /// Every rule that it has fired.
    pub fn fired(&self) -> BitSet {
        match &self.search {
            Search::Small { graph, .. } => graph.fired(),
            Search::Big { solver, .. } => solver.used,
        }
    }

    pub fn work(&self) -> u64 {
        match &self.search {
            Search::Small { graph, .. } => graph.work(),
            Search::Big { solver, .. } => solver.meter.work,
        }
    }

    fn exceeded(&self) -> Option<Limit> {
        let (tables, per_state) = match &self.search {
            Search::Small { graph, .. } => (graph.table_bytes(), limits::WORK_PER_STATE),
            Search::Big { solver, .. } => (solver.table_bytes(), limits::WORK_PER_STEP),
        };
        let allowed = (self.budget.steps.max(limits::STATES) as u64).saturating_mul(per_state);
        self.budget.exceeded(0, tables).or((self.work() > allowed).then_some(Limit::Work))
    }

    fn stride(&mut self, until: u64) -> Option<Limit> {
        match &mut self.search {
            Search::Small { graph, depths, next } => {
                while graph.work() < until && !self.is_over {
                    if !graph.expand(*next, self.budget.steps) {
                        return Some(Limit::Steps);
                    }
                    if let Standing::Ending(outcome) = graph.standing(*next) {
                        let (terms, steps) = (graph.state(*next).to_vec(), Some(depths[*next] as usize));
                        self.ends.push(End { outcome, terms, state: *next, steps });
                    }
                    depths.resize(graph.state_count(), depths[*next] + 1);
                    *next += 1;
                    self.is_over = *next == graph.state_count();
                }
            }
            Search::Big { .. } if self.ends.len() >= self.budget.steps => return Some(Limit::Steps),
            Search::Big { solver, fair, is_cyclic } => {
                let status = fair.run(solver, &self.rules, until);
                *is_cyclic |= solver.pruning.as_ref().is_some_and(|it| it.has_cycled);
                if matches!(status, Status::Proved | Status::Halted) {
                    let (terms, state) = (solver.conclusion(), self.ends.len() + 1);
                    self.ends.extend(ending(&self.rules, &terms).map(|(outcome, _)| End {
                        outcome,
                        terms,
                        state,
                        steps: None,
                    }));
                }
                match status {
                    Status::Stopped(limit) => return Some(limit),
                    Status::Repeats(_) => *is_cyclic = true,
                    Status::Halted | Status::Misused if !self.rules.is_deterministic => {
                        self.gap = Some(Gap::Halt)
                    }
                    _ => self.gap = fair.gap,
                }
                self.is_over = !matches!(status, Status::Proved | Status::Paused);
            }
        }
        None
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Why it has not seen everything, once it is over. [`Limit::Steps`] is the limit on states.
    pub fn gap(&self) -> Option<Gap> {
        let partial =
            |state| if let Standing::Partial(gap) = self.graph()?.standing(state) { Some(gap) } else { None };
        self.gap.or_else(|| (0..self.graph()?.state_count()).find_map(partial))
    }

    pub fn is_complete(&self) -> bool {
        self.is_over && self.gap().is_none()
    }

    pub fn max_states(&self) -> usize {
        self.budget.steps
    }

    /// Whether a larger budget would let it go on.
    pub fn is_held(&self) -> bool {
        matches!(self.gap, Some(Gap::Limit(limit)) if limit.can_be_raised())
    }

    pub fn double_budget(&mut self) {
        if self.is_held() {
            (self.budget.steps, self.gap, self.is_over) = (self.budget.steps.saturating_mul(2), None, false);
        }
    }

    /// `None` for big steps.
    pub fn graph(&self) -> Option<&Graph> {
        if let Search::Small { graph, .. } = &self.search { Some(graph) } else { None }
    }

    /// How many states and transitions it has found.
    pub fn size(&self) -> (usize, usize) {
        self.graph()
            .map_or((self.ends.len() + 1, self.ends.len()), |it| (it.state_count(), it.transition_count()))
    }

    /// Whether a state has led back to itself, or a goal has come back inside its own derivation.
    pub fn is_cyclic(&self) -> bool {
        match &self.search {
            Search::Small { graph, .. } => graph.state_on_a_cycle().is_some(),
            Search::Big { is_cyclic, .. } => *is_cyclic,
        }
    }

    /// The named parts of an end's result. A stuck state has none.
    pub fn results(&self, end: &End) -> Results {
        ending(&self.rules, &end.terms).map(|(_, results)| results).unwrap_or_default()
    }

    /// The path of a run that reaches a state by a shortest way, and the position where it does.
    pub fn way_to(&self, state: usize) -> Option<(Path, Position)> {
        Some(match self.graph() {
            Some(graph) => along(&from_the_start(graph, state)?),
            None => (along(&[Choice(state as u32)]).0, Position::MAX),
        })
    }

    /// The same, to a cycle and once round it.
    pub fn way_round(&self) -> Option<(Path, Position)> {
        let graph = self.graph()?;
        let state = graph.state_on_a_cycle()?;
        Some(along(&[from_the_start(graph, state)?, graph.way(state, state)?].concat()))
    }
}

fn from_the_start(graph: &Graph, state: usize) -> Option<Vec<Choice>> {
    (state < graph.state_count()).then_some(())?;
    if state == 0 { Some(Vec::new()) } else { graph.way(0, state) }
}

fn along(choices: &[Choice]) -> (Path, Position) {
    (Path::default().then(Step::INITIAL, choices), Position::new(choices.len()))
}
