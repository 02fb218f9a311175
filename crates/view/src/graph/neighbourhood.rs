//! The part of a reduction graph that is on show. It follows the reader along a run, and grows on request.
//!
//! It has a small graph of its own, since the reader may be far past what an exploration has seen. State 0
//! of that graph is a configuration of the run, and the *trail* is the run from there to the current one.

use std::cell::RefCell;
use std::collections::VecDeque;

use petitpas_engine::text::text;
use petitpas_engine::{Evaluation, Graph, Path, Position, Standing, Step, Trace};
use rustc_hash::FxHashMap;

use super::folding::fold;
use super::{Arrow, Diagram, Vertex, VertexKind, arrows_from, written};
use crate::execution::Execution;
use crate::formula::{Formula, Role};
use crate::goal::configuration;
use crate::printer::Detail;
use crate::style::Style;

/// These count vertices and arrows together. A graph of the first size is shown whole, a larger one starts
/// at the second and grows by it, and at the third it starts again around the current state.
const WHOLE: usize = 90;
const GROWTH: usize = 20;
const LARGEST: usize = 200;
/// How many steps of one state are drawn.
const FAN_OUT: usize = 12;
/// The states and the work that one growth may add, so that it takes a frame or two.
const MOST_STATES: usize = 400;
const MOST_WORK: u64 = 200_000;
/// How many states are kept out of folds, and how many a click takes out of one.
const PINS: usize = 24;
const UNFOLDED: usize = 6;

pub struct Neighbourhood {
    graph: Graph,
    /// The step of the run that is at state 0.
    base: Step,
    trail: Vec<usize>,
    /// That of the run, when the trail was made.
    path: Path,
    pins: VecDeque<usize>,
    /// How many times it has started again, and so numbered its states afresh.
    pub generation: u32,
    arrows: RefCell<FxHashMap<usize, Vec<Arrow>>>,
}

impl Neighbourhood {
    /// `None` for big steps.
    pub fn new(run: &Execution) -> Option<Neighbourhood> {
        let Evaluation::Small(trace) = &run.evaluation else { return None };
        let mut whole = Neighbourhood::from(trace, Step::INITIAL, 0);
        if !whole.grow_from(0, WHOLE) && whole.size() > GROWTH {
            whole = Neighbourhood::from(trace, Step::INITIAL, 0);
            whole.grow();
        }
        Some(whole)
    }

    fn from(trace: &Trace, base: Step, generation: u32) -> Neighbourhood {
        let (graph, (path, pins, arrows)) =
            (Graph::new(&trace.rules, &trace.state(base), FAN_OUT), Default::default());
        Neighbourhood { graph, base, trail: vec![0], path, pins, generation, arrows }
    }

    /// Makes a position of the run the current one. Gives whether anything changed.
    pub fn follow(&mut self, run: &Execution, position: Position) -> bool {
        let (Evaluation::Small(trace), path) = (&run.evaluation, run.evaluation.path()) else { return false };
        let step = position.step().min(trace.last_step());
        let shared = self.path.parting(path).unwrap_or(Step::MAX).min(step);
        self.path = path.clone();
        if shared == self.last_step() && shared == step && !self.pins.is_empty() {
            return false;
        }
        if shared >= self.base && step <= shared.min(self.last_step()) + MOST_STATES {
            self.trail.truncate(shared - self.base + 1);
            if self.walk(trace, step) {
                return true;
            }
        }
        for behind in [12, 3, 0] {
            let base = Step::new(step.get().saturating_sub(behind));
            *self =
                Neighbourhood { path: path.clone(), ..Neighbourhood::from(trace, base, self.generation + 1) };
            if self.walk(trace, step) && self.size() < WHOLE {
                break;
            }
        }
        self.grow();
        true
    }

    /// Extends the trail, and opens the state that it reaches. False if that makes the drawing too large.
    fn walk(&mut self, trace: &Trace, to: Step) -> bool {
        let (from, until) = (self.last_step(), self.graph.work() + MOST_WORK);
        for (step, derivation) in Step::each(from + 1..to + 1).zip(trace.steps_after(from)) {
            let Some(reached) = derivation.next_state().filter(|_| self.graph.work() < until) else {
                return false;
            };
            self.arrows.get_mut().remove(&self.trail[self.trail.len() - 1]);
            let next = self.graph.add_step(self.current(), self.path.get(step), &reached);
            self.trail.push(next);
        }
        let current = self.current();
        self.graph.expand(current, usize::MAX);
        self.close_leaves();
        let near = self
            .trail
            .iter()
            .rev()
            .take(2)
            .copied()
            .chain(self.graph.edges(current).first().map(|edge| edge.to()));
        self.pin(near.collect());
        self.size() <= LARGEST
    }

    /// Shows more after the current state or, if there is no more there, after the latest one that has some.
    pub fn grow(&mut self) {
        let start = self.trail.iter().rev().find(|&&state| self.nearest_unexplored(state).is_some());
        self.grow_from(start.copied().unwrap_or(0), GROWTH.min(LARGEST.saturating_sub(self.size())));
    }

    /// Whether [`Neighbourhood::grow`] has anything to show, and room for it.
    pub fn can_grow(&self) -> bool {
        self.size() < LARGEST && self.nearest_unexplored(0).is_some()
    }

    /// Expands the nearest states first, until the drawing has grown by `room`. True if none is left.
    fn grow_from(&mut self, start: usize, room: usize) -> bool {
        let (size, states, work) =
            (self.size() + room, self.graph.state_count() + MOST_STATES, self.graph.work() + MOST_WORK);
        loop {
            let Some(nearest) = self.nearest_unexplored(start) else { return true };
            if self.size() >= size || self.graph.state_count() >= states || self.graph.work() >= work {
                self.close_leaves();
                return false;
            }
            // A chain will fold, so it is followed for a while before the drawing is measured again.
            let mut state = nearest;
            for _ in 0..32 {
                let known = self.graph.state_count();
                self.graph.expand(state, usize::MAX);
                match self.graph.edges(state) {
                    [only] if only.to() >= known && self.graph.work() < work => state = only.to(),
                    _ => break,
                }
            }
        }
    }

    /// Expands the states that add no other, so that an ending looks like one as soon as it is drawn.
    fn close_leaves(&mut self) {
        let (count, until) = (self.graph.state_count(), self.graph.work() + MOST_WORK);
        for state in (0..count).rev() {
            if self.graph.work() < until {
                self.graph.expand(state, count);
            }
        }
    }

    fn nearest_unexplored(&self, start: usize) -> Option<usize> {
        let (mut is_seen, mut found, mut next) = (vec![false; self.graph.state_count()], vec![start], 0);
        is_seen[start] = true;
        while let Some(&state) = found.get(next) {
            let targets = self.graph.edges(state).iter().map(|edge| edge.to());
            found.extend(targets.filter(|&to| !std::mem::replace(&mut is_seen[to], true)));
            next += 1;
        }
        found.into_iter().find(|&state| self.graph.standing(state) == Standing::Unexplored)
    }

    /// Shows the first few states of the fold that starts at this one.
    pub fn unfold(&mut self, first: usize) {
        let next = |&state: &usize| self.graph.edges(state).first().map(|edge| edge.to());
        let first = Some(first).filter(|&it| it < self.graph.state_count());
        self.pin(std::iter::successors(first, next).take(UNFOLDED).collect());
    }

    fn pin(&mut self, states: Vec<usize>) {
        self.pins.retain(|state| !states.contains(state));
        self.pins.extend(states);
        self.pins.drain(..self.pins.len().saturating_sub(PINS));
    }

    /// The path and the position that reach a vertex: onwards if it is a successor, back along the trail
    /// if it is on it, and otherwise from the latest state of the trail that leads to it.
    pub fn way_to(&self, vertex: VertexKind) -> Option<(Path, Position)> {
        let VertexKind::State(state, _) = vertex else {
            return Some((self.path.clone(), self.base.previous()?.position()));
        };
        (state < self.graph.state_count()).then_some(())?;
        let is_next = self.graph.edges(self.current()).iter().any(|edge| edge.to() == state);
        if let Some(rank) = self.trail.iter().rposition(|&own| own == state && !is_next) {
            return Some((self.path.clone(), (self.base + rank).position()));
        }
        let (rank, choices) = self
            .trail
            .iter()
            .enumerate()
            .rev()
            .find_map(|(rank, &from)| Some((rank, self.graph.way(from, state)?)))?;
        // A run is cut where it repeats itself, unless a choice comes later.
        let (from, mut choices) = (self.base + rank, choices);
        if self.trail[..rank].contains(&self.trail[rank]) || choices.len() > 1 {
            choices.last_mut().into_iter().for_each(|last| *last = last.ranked());
        }
        Some((self.path.then(from, &choices), (from + choices.len()).position()))
    }

    fn current(&self) -> usize {
        self.trail[self.trail.len() - 1]
    }

    fn last_step(&self) -> Step {
        self.base + (self.trail.len() - 1)
    }

    fn owners(&self) -> Vec<(usize, usize)> {
        fold(&self.graph, |state| self.pins.contains(&state) || state == self.current())
    }

    /// How many vertices and arrows it has.
    fn size(&self) -> usize {
        let shown = self.owners().into_iter().enumerate().filter(|(state, (owner, _))| state == owner);
        shown.map(|(state, _)| 1 + self.graph.edges(state).len()).sum()
    }

    pub fn diagram(&self, run: &Execution, style: &Style) -> Diagram {
        let (owners, mut printer, mut diagram) = (self.owners(), run.printer(style), Diagram::default());
        let mut ranks = vec![0; owners.len()];
        for (state, &(_, count)) in owners.iter().enumerate().filter(|(state, (owner, _))| state == owner) {
            let (kind, formula) = match count {
                1 => (
                    VertexKind::State(state, self.graph.standing(state)),
                    written(&mut printer, &configuration(run.rules(), self.graph.state(state))),
                ),
                _ => (
                    VertexKind::Fold(state),
                    Formula::prose(text!("{count} more states", "{count} autres états").get(style.locale)),
                ),
            };
            ranks[state] = diagram.vertices.len();
            diagram.vertices.push(Vertex {
                kind,
                formula,
                is_current: state == self.current(),
                is_on_path: self.trail.contains(&state),
            });
        }
        let mut known = self.arrows.borrow_mut();
        for (state, &(owner, count)) in owners.iter().enumerate() {
            let stays_inside = count > 1 && owners[self.graph.edges(state)[0].to()].0 == owner;
            if stays_inside || self.graph.edges(state).is_empty() {
                continue;
            }
            for arrow in known.entry(state).or_insert_with(|| arrows_from(&self.graph, state)) {
                let is_on_path = self.trail.windows(2).any(|pair| pair == arrow.ends);
                diagram.arrows.push(Arrow {
                    ends: arrow.ends.map(|end| ranks[owners[end].0]),
                    is_on_path,
                    ..arrow.clone()
                });
            }
        }
        if self.base > Step::INITIAL {
            let (count, mut formula) = (style.locale.count(self.base.get()), Formula::default());
            formula.write(Role::Words, text!("up to step {count}", "jusqu'au pas {count}").get(style.locale));
            diagram.arrows.push(Arrow {
                ends: [diagram.vertices.len(), 0],
                label: Formula::default(),
                rules: Vec::new(),
                is_on_path: true,
            });
            diagram.vertices.push(Vertex {
                kind: VertexKind::Earlier,
                formula,
                is_current: false,
                is_on_path: true,
            });
        }
        diagram.names = printer.definitions(24, Detail::LINE);
        diagram
    }
}
