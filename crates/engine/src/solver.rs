//! Derives one goal by trying its rules in order, on a stack of its own that can be left and resumed.
//!
//! A goal remembers the premises derived for it. When a rule fails and the next begins with the
//! same premises, they are not derived again, which keeps nested `if`s linear.

mod rules;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::builtin::Meter;
use crate::derivation::{Derivation, State};
use crate::ids::NodeId;
use crate::limits;
use crate::outcome::Limit;
use crate::rules::{BitSet, RuleSet};
use crate::term::Term;

pub(super) use rules::check;

/// Once this many goals are open, room is made for that many: what a table of 2²⁰ entries holds.
const DEEP: usize = 50_000;
const DEEPEST: usize = 900_000;

/// The derivation of the step from a configuration, or the search for one that failed. The run has
/// been through it within its limits, so doing it again is bounded.
pub fn derive_step(rules: &Rc<RuleSet>, state: &[Term]) -> Option<Derivation> {
    let mut solver = Solver::recording(rules.clone(), usize::MAX);
    solver.begin(rules.main, state);
    solver.run(rules, limits::STEPS as u64 * limits::RULES_PER_STEP);
    solver.recorder.map(|recorder| recorder.derivation)
}

pub(super) struct Solver {
    pub rules: Rc<RuleSet>,
    pub meter: Meter,
    /// How many rule instances have been completed, and of which rules.
    pub instances: u64,
    pub used: BitSet,
    pub max_instances: u64,
    pub recorder: Option<Recorder>,
    /// What a function gave when it ended the run.
    pub halted: Option<Term>,
    frames: Vec<Frame>,
    /// For each open goal: its inputs, then the inputs and outputs of each premise derived for it.
    values: Vec<Term>,
    slots: Vec<Term>,
    premises: Vec<Premise>,
    /// Goals that have been worked on already, by judgment and inputs, and their outputs.
    known: FxHashMap<(usize, Vec<Term>), (State, Vec<Term>)>,
}

/// Keeps the derivation, and notices a goal that needs itself.
pub(super) struct Recorder {
    pub derivation: Derivation,
    pub max_nodes: usize,
    open: FxHashMap<u64, NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Paused,
    Proved,
    Failed,
    /// The last node has the same goal as this ancestor.
    Repeats(NodeId),
    Stopped(Limit),
    /// A built-in function ended the run, as `exit` does.
    Halted,
    /// See [`Fault::Misuse`](crate::Fault::Misuse).
    Misused,
}

#[derive(Clone, Copy)]
struct Frame {
    judgment: u16,
    /// Which list of the judgment's index is being tried, and how far.
    list: u16,
    position: u16,
    clause: u16,
    phase: Phase,
    /// Where the goal's own entries start in `values`, `slots` and `premises`.
    values: u32,
    slots: u32,
    premises: u32,
    /// The entry of `premises` that the current rule's next premise may reuse.
    next_premise: u32,
    /// The goal's node or, for an inline judgment, the node that its premises go to.
    node: NodeId,
    first_node: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Unrecorded,
    Matching,
    Waiting,
}

#[derive(Clone, Copy)]
struct Premise {
    judgment: u16,
    proved: bool,
    values: u32,
    first_node: NodeId,
}

/// What came of working on a goal or on one of its rules.
enum Progress {
    Derive(usize),
    Proved,
    Failed,
}

impl Solver {
    pub fn new(rules: Rc<RuleSet>) -> Solver {
        Solver {
            rules,
            meter: Meter::default(),
            instances: 0,
            used: BitSet::default(),
            max_instances: u64::MAX,
            recorder: None,
            halted: None,
            frames: Vec::new(),
            values: Vec::new(),
            slots: Vec::new(),
            premises: Vec::new(),
            known: FxHashMap::default(),
        }
    }

    pub fn recording(rules: Rc<RuleSet>, max_nodes: usize) -> Solver {
        let recorder =
            Recorder { derivation: Derivation::new(rules.clone()), max_nodes, open: FxHashMap::default() };
        Solver { recorder: Some(recorder), ..Solver::new(rules) }
    }

    /// Spares the solver the premises that a node has already, which may have taken most of a run.
    pub fn reuse_premises_of(&mut self, derivation: &Derivation, node: NodeId) {
        for child in derivation.children(node) {
            let goal = (derivation.judgment_number(child), derivation.inputs(child).to_vec());
            let outputs = derivation.outputs(child).unwrap_or_default().to_vec();
            self.known.insert(goal, (derivation.state(child), outputs));
        }
    }

    pub fn begin(&mut self, judgment: usize, inputs: &[Term]) {
        debug_assert_eq!(inputs.len(), self.rules.judgments[judgment].inputs.len());
        self.frames.clear();
        self.slots.clear();
        self.premises.clear();
        self.values.clear();
        self.values.extend_from_slice(inputs);
        self.push_frame(judgment, 0, NodeId::ROOT);
    }

    /// After a small step is proved, takes its outputs as the next goal.
    #[inline]
    pub fn begin_from_outputs(&mut self, judgment: usize) {
        debug_assert!(self.frames.is_empty(), "the step before is complete");
        self.values.drain(..self.values.len() / 2);
        self.push_frame(judgment, 0, NodeId::ROOT);
    }

    /// The root's inputs, followed by its outputs once it is proved.
    #[inline]
    pub fn root(&self) -> &[Term] {
        &self.values
    }

    /// Gives up its terms, each list oldest first.
    pub fn into_terms(self, lists: &mut Vec<Vec<Term>>) {
        lists.extend(self.recorder.map(|recorder| recorder.derivation.into_terms()));
        lists.extend([self.values, self.slots]);
    }

    pub fn table_bytes(&self) -> usize {
        let recorded =
            self.recorder.as_ref().map_or(0, |it| it.derivation.table_bytes() + it.open.capacity() * 16);
        recorded
            + self.frames.capacity() * size_of::<Frame>()
            + self.premises.capacity() * size_of::<Premise>()
            + (self.values.capacity() + self.slots.capacity()) * size_of::<Term>()
    }

    /// Works until the root is proved or has failed or the meter reads `until`.
    #[inline]
    pub fn run(&mut self, rules: &RuleSet, until: u64) -> Status {
        while let Some(&(mut frame)) = self.frames.last() {
            if self.meter.work >= until {
                return Status::Paused;
            }
            if self.instances >= self.max_instances && self.frames.len() > 1 {
                return Status::Stopped(Limit::Rules);
            }
            if frame.phase == Phase::Unrecorded
                && let Some(status) = self.record(&mut frame)
            {
                return status;
            }
            let proved = match self.work_on(rules, &mut frame) {
                Err(status) => return status,
                Ok(Progress::Derive(judgment)) => {
                    let last = self.frames.len() - 1;
                    self.frames[last] = frame;
                    let start = self.values.len() - rules.judgments[judgment].inputs.len();
                    self.push_frame(judgment, start, frame.node);
                    continue;
                }
                Ok(progress) => matches!(progress, Progress::Proved),
            };
            self.pop_goal(rules, &frame, proved);
            if self.frames.is_empty() {
                return if proved { Status::Proved } else { Status::Failed };
            }
            let Frame { judgment, values, first_node, .. } = frame;
            self.premises.push(Premise { judgment, proved, values, first_node });
        }
        Status::Failed
    }

    #[inline]
    fn push_frame(&mut self, judgment: usize, values: usize, parent: NodeId) {
        let premises = self.premises.len() as u32;
        self.frames.push(Frame {
            judgment: judgment as u16,
            list: self.rules.judgments[judgment].index.select(&self.values[values..]) as u16,
            position: 0,
            clause: 0,
            phase: if self.recorder.is_some() { Phase::Unrecorded } else { Phase::Matching },
            values: values as u32,
            slots: self.slots.len() as u32,
            premises,
            next_premise: premises,
            node: parent,
            first_node: NodeId::ROOT,
        });
    }

    /// Gives a new goal its node, unless that ends the run.
    fn record(&mut self, frame: &mut Frame) -> Option<Status> {
        let Recorder { derivation, max_nodes, open } = self.recorder.as_mut()?;
        let (judgment, inputs) = (usize::from(frame.judgment), &self.values[frame.values as usize..]);
        frame.first_node = derivation.end();
        frame.phase = Phase::Matching;
        if self.rules.judgments[judgment].inline {
            return None;
        }
        if derivation.len() >= *max_nodes {
            return Some(Status::Stopped(Limit::Steps));
        }
        frame.node = derivation.open(frame.node, judgment, inputs);
        // Left to double by itself, the table would be rebuilt when large, all within one slice.
        if open.len() == DEEP {
            open.reserve((*max_nodes).min(DEEPEST).saturating_sub(DEEP));
        }
        let earlier = open.insert(digest(frame.judgment, inputs), frame.node)?;
        // An open goal has the same digest. The goals themselves decide.
        let is_same = derivation.judgment_number(earlier) == judgment && derivation.inputs(earlier) == inputs;
        is_same.then_some(Status::Repeats(earlier))
    }

    /// Pops a goal, leaving its inputs and any outputs for the rule that asked for it.
    #[inline]
    fn pop_goal(&mut self, rules: &RuleSet, frame: &Frame, proved: bool) {
        let judgment = &rules.judgments[usize::from(frame.judgment)];
        let end_of_inputs = frame.values as usize + judgment.inputs.len();
        let start_of_outputs = self.values.len() - if proved { judgment.outputs.len() } else { 0 };
        debug_assert!(start_of_outputs >= end_of_inputs);
        // What lies between belongs to its premises.
        if start_of_outputs > end_of_inputs {
            self.values.drain(end_of_inputs..start_of_outputs);
        }
        self.slots.truncate(frame.slots as usize);
        self.premises.truncate(frame.premises as usize);
        self.frames.pop();
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !judgment.inline) {
            let (inputs, outputs) = self.values[frame.values as usize..].split_at(judgment.inputs.len());
            recorder.open.remove(&digest(frame.judgment, inputs));
            recorder.derivation.close(frame.node, proved.then_some(outputs));
        }
    }
}

#[inline]
pub(super) fn digest(judgment: u16, terms: &[Term]) -> u64 {
    terms
        .iter()
        .fold(u64::from(judgment), |digest, term| digest.rotate_left(21).wrapping_mul(31) ^ term.digest())
}
