//! Searches for the derivations of one goal, depth first, on stacks of its own that can be left and resumed.
//!
//! Rules are tried in order, and premises from left to right. Take these, on the goal `(1 or 2) / 2 ⇓ ?`:
//!
//! ```text
//!        e1 ⇓ n                 e2 ⇓ n             e1 ⇓ n1   e2 ⇓ n2   n1 % n2 = 0
//! Left ────────────     Right ────────────     Div ───────────────────────────────
//!      e1 or e2 ⇓ n           e1 or e2 ⇓ n                e1 / e2 ⇓ n1 / n2
//! ```
//!
//! | The solver | Open goals | Suspended |
//! |---|---|---|
//! | tries Div, and asks for its first premise | `… / 2`, `1 or 2` | |
//! | proves that by Left. Right may apply too, so the goal is put aside | `… / 2` | `1 or 2` |
//! | proves `2 ⇓ 2`, which no other rule could | `… / 2` | `1 or 2` |
//! | finds `1 % 2 = 0` false, and *retries* the last suspended goal | `… / 2`, `1 or 2` | |
//! | proves it by Right, then `2 ⇓ 2` again, and Div holds | | |
//!
//! Only with no premise left to retry does a goal go on to its next rule. To ask for another derivation
//! of the whole is to retry the root.
//!
//! A goal remembers the premises derived for it. When a rule fails and the next begins with the same
//! premises, they are not derived again, which keeps nested `if`s linear.
//!
//! A call of a function and the splitting of a term by a context are goals too, without nodes. Easy goals
//! need no frame: see `direct`.

mod backtracking;
mod direct;
mod fresh;
mod pruning;
mod rules;
mod search;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::{Message, Meter};
use crate::derivation::{Derivation, State};
use crate::ids::NodeId;
use crate::limits;
use crate::outcome::Limit;
use crate::rules::{BitSet, JudgmentKind, RuleSet};
use crate::term::{Term, effort};
use backtracking::Suspended;

pub(super) use fresh::Supply;
pub(super) use pruning::Pruning;
pub(super) use rules::check;
pub use search::{Gap, Steps, derive_choice, derive_step};

/// Once this many goals are open, room is made for that many: what a table of 2²⁰ entries holds.
const DEEP: usize = 50_000;
const DEEPEST: usize = 900_000;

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
    pub supply: Supply,
    /// While a step is being explained: the innermost call that had no value, and why, if a reason is known.
    pub no_value: Option<(Term, Option<Message>)>,
    /// For a search that wants every result.
    pub pruning: Option<Pruning>,
    frames: Vec<Frame>,
    /// For each open goal: its inputs, then the inputs and outputs of each premise derived for it.
    values: Vec<Term>,
    slots: Vec<Term>,
    premises: Vec<Premise>,
    /// The frame of each open goal that might come back, by the goal's digest.
    open: FxHashMap<u64, u32>,
    /// Goals that are proved, and may have other derivations. The latest is on top.
    suspended: Vec<Suspended>,
    /// The results of retried goals that have led nowhere. See [`Frame::retry`].
    rejected: FxHashSet<(u32, Vec<Term>)>,
    retries: u32,
    /// How many derivations of the root have been found and accepted.
    solutions: u32,
    /// No premise is retried. A search that has failed is run again so, to show its first attempt.
    is_first_attempt_only: bool,
    /// Goals that have been worked on already, by judgment and inputs, and their outputs.
    known: FxHashMap<(usize, Vec<Term>), (State, Vec<Term>)>,
}

/// Keeps the derivation.
pub(super) struct Recorder {
    pub derivation: Derivation,
    pub max_nodes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Paused,
    Proved,
    Failed,
    /// The last goal is the same as one that it is a premise of. If they have nodes, this is the earlier.
    Repeats(Option<NodeId>),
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
    /// The clause of its parent that it is.
    asked_by: u16,
    phase: Phase,
    /// Something after it may fail, and then want another of its derivations.
    wants_more: bool,
    /// 0 until it is retried, and then a number of its own.
    retry: u32,
    /// What it shares with its tail premises, once it has one or if it is one. See `pruning`.
    anchor: u32,
    /// Where the goal's own entries start in `values`, `slots`, `premises` and `suspended`.
    values: u32,
    slots: u32,
    premises: u32,
    suspended: u32,
    /// The entry of `premises` that the current rule's next premise may reuse.
    next_premise: u32,
    /// The state of the supply of fresh names when it began.
    fresh: u32,
    /// The goal's node or, if it has none, the node that its premises go to.
    node: NodeId,
    first_node: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// It has yet to get its node, or to be looked for among the open goals.
    New,
    Matching,
    /// For the result of its current clause.
    Waiting,
    /// Its last derivation would not do.
    Retrying,
}

#[derive(Clone, Copy)]
struct Premise {
    judgment: u16,
    proved: bool,
    /// It was never retried, so this is what deriving it again would give.
    is_first: bool,
    values: u32,
    first_node: NodeId,
    /// The states of the supply of fresh names, before and after.
    fresh: [u32; 2],
}

/// What came of working on a goal.
enum Progress {
    Derive {
        judgment: usize,
        is_final: bool,
        is_tail: bool,
    },
    /// Its last suspended premise is to be retried.
    Retry,
    Proved {
        has_more: bool,
    },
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
            supply: Supply::default(),
            no_value: None,
            pruning: None,
            frames: Vec::new(),
            values: Vec::new(),
            slots: Vec::new(),
            premises: Vec::new(),
            open: FxHashMap::default(),
            suspended: Vec::new(),
            rejected: FxHashSet::default(),
            retries: 0,
            solutions: 0,
            is_first_attempt_only: false,
            known: FxHashMap::default(),
        }
    }

    pub fn recording(rules: Rc<RuleSet>, max_nodes: usize) -> Solver {
        let recorder = Recorder { derivation: Derivation::new(rules.clone()), max_nodes: max_nodes.max(1) };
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

    /// `wants_more` is for a caller that may [`Solver::retry_root`].
    pub fn begin(&mut self, judgment: usize, inputs: &[Term], wants_more: bool) {
        debug_assert_eq!(inputs.len(), self.rules.judgments[judgment].inputs.len());
        self.set_root(inputs);
        self.recorder.iter_mut().for_each(|recorder| recorder.derivation.truncate(NodeId::ROOT));
        self.begin_root(judgment, wants_more);
        // A derivation has its root from the start.
        if self.recorder.is_some() {
            let mut root = self.frames[0];
            self.enter(&mut root);
            self.frames[0] = root;
        }
    }

    /// Drops the search, and takes the inputs of the next root. That has no frame before [`Solver::begin_root`].
    pub fn set_root(&mut self, inputs: &[Term]) {
        self.frames.clear();
        self.slots.clear();
        self.premises.clear();
        self.open.clear();
        self.suspended.clear();
        self.values.clear();
        self.values.extend_from_slice(inputs);
    }

    /// The same, with the outputs of a small step that replaces all its inputs.
    #[inline]
    pub fn set_root_to_outputs(&mut self) {
        debug_assert!(self.frames.is_empty() && self.suspended.is_empty(), "the step before is complete");
        let width = self.values.len() / 2;
        let (inputs, outputs) = self.values.split_at_mut(width);
        inputs.swap_with_slice(outputs);
        self.values.truncate(width);
    }

    #[inline]
    pub fn begin_root(&mut self, judgment: usize, wants_more: bool) {
        if self.retries > 0 {
            (self.rejected, self.retries) = Default::default();
        }
        if self.rules.has_fresh {
            self.supply = Supply::new(&self.values);
        }
        self.push_frame(judgment, 0, NodeId::ROOT, 0, wants_more);
    }

    /// The root's inputs, followed by its outputs once it is proved.
    #[inline]
    pub fn root(&self) -> &[Term] {
        &self.values
    }

    /// The same, where a function that has ended the run gives the outputs.
    pub fn conclusion(&self) -> Vec<Term> {
        match (&self.halted, self.frames.first()) {
            (Some(outputs), Some(root)) => [self.inputs(root), outputs.children()].concat(),
            _ => self.values.clone(),
        }
    }

    /// The judgment and the inputs of the goal that it was working on.
    pub fn last_goal(&self) -> Option<(usize, Vec<Term>)> {
        self.frames.last().map(|frame| (frame.judgment.into(), self.inputs(frame).to_vec()))
    }

    /// Gives up its terms, each list oldest first.
    pub fn into_terms(self, lists: &mut Vec<Vec<Term>>) {
        lists.extend(self.recorder.map(|recorder| recorder.derivation.into_terms()));
        lists.extend([self.values, self.slots]);
    }

    pub fn table_bytes(&self) -> usize {
        self.recorder.as_ref().map_or(0, |it| it.derivation.table_bytes())
            + self.open.capacity() * 16
            + self.frames.capacity() * size_of::<Frame>()
            + self.premises.capacity() * size_of::<Premise>()
            + (self.values.capacity() + self.slots.capacity()) * size_of::<Term>()
            + self.suspended.capacity() * Suspended::BYTES
            + self.rejected.capacity() * 64
            + self.pruning.as_ref().map_or(0, Pruning::bytes)
    }

    /// Works until the root is proved or has failed or the meter reads `until`.
    #[inline]
    pub fn run(&mut self, rules: &RuleSet, until: u64) -> Status {
        while let Some(&(mut frame)) = self.frames.last() {
            self.meter.work += effort::take();
            if self.meter.work >= until {
                return Status::Paused;
            }
            let depth = self.frames.len();
            if self.instances >= self.max_instances && depth > 1 {
                return Status::Stopped(Limit::Rules);
            }
            if frame.phase == Phase::New
                && let Some(status) = self.enter(&mut frame)
            {
                return status;
            }
            let (proved, has_more) = match self.work_on(rules, &mut frame) {
                Err(status) => return status,
                Ok(Progress::Derive { .. }) if depth == limits::OPEN_GOALS => {
                    return Status::Stopped(Limit::Memory);
                }
                Ok(Progress::Derive { judgment, is_final, is_tail }) => {
                    let is_pruned =
                        self.pruning.is_some() && self.prune(rules, &mut frame, judgment, is_tail);
                    self.frames[depth - 1] = frame;
                    if is_pruned {
                        continue;
                    }
                    let premise = &rules.judgments[judgment];
                    let has_others = match premise.kind {
                        JudgmentKind::Function => false,
                        JudgmentKind::Split(_) => true,
                        JudgmentKind::Star(_) => !self.is_first_attempt_only,
                        JudgmentKind::Relation | JudgmentKind::Inline => {
                            !self.is_first_attempt_only && (!rules.is_deterministic || self.pruning.is_some())
                        }
                    };
                    let wants_more = has_others && (frame.wants_more || !is_final);
                    self.push_frame(
                        judgment,
                        self.values.len() - premise.inputs.len(),
                        frame.node,
                        frame.clause,
                        wants_more,
                    );
                    if frame.anchor != 0 && is_tail {
                        self.frames[depth].anchor = frame.anchor;
                    }
                    continue;
                }
                Ok(Progress::Retry) => {
                    self.frames[depth - 1] = frame;
                    self.retry();
                    continue;
                }
                Ok(Progress::Proved { has_more }) => (true, has_more),
                Ok(Progress::Failed) => (false, false),
            };
            self.pop_goal(rules, &frame, proved, has_more);
            if depth == 1 {
                return if proved { Status::Proved } else { Status::Failed };
            }
            let Frame { judgment, values, first_node, .. } = frame;
            // Results that were pruned under this anchor would be missing under another.
            let (is_first, fresh) =
                (frame.retry == 0 && !self.is_tail(&frame), [frame.fresh, self.supply.current]);
            self.premises.push(Premise { judgment, proved, is_first, values, first_node, fresh });
        }
        Status::Failed
    }

    #[inline]
    fn inputs(&self, frame: &Frame) -> &[Term] {
        &self.values[frame.values as usize..]
            [..self.rules.judgments[usize::from(frame.judgment)].inputs.len()]
    }

    #[inline]
    fn push_frame(&mut self, number: usize, values: usize, parent: NodeId, asked_by: u16, wants_more: bool) {
        let (judgment, premises) = (&self.rules.judgments[number], self.premises.len() as u32);
        let is_new = judgment.may_recur || (self.recorder.is_some() && judgment.has_nodes());
        self.frames.push(Frame {
            judgment: number as u16,
            list: judgment.index.select(&self.values[values..]) as u16,
            position: 0,
            clause: 0,
            asked_by,
            phase: if is_new { Phase::New } else { Phase::Matching },
            wants_more,
            retry: 0,
            anchor: 0,
            values: values as u32,
            slots: self.slots.len() as u32,
            premises,
            suspended: self.suspended.len() as u32,
            next_premise: premises,
            fresh: self.supply.current,
            node: parent,
            first_node: self.recorder.as_ref().map_or(NodeId::ROOT, |recorder| recorder.derivation.end()),
        });
    }

    /// Gives a new goal its node, and notices if it is open already. Either may end the run.
    fn enter(&mut self, frame: &mut Frame) -> Option<Status> {
        let (number, inputs) = (usize::from(frame.judgment), &self.values[frame.values as usize..]);
        let judgment = &self.rules.judgments[number];
        frame.phase = Phase::Matching;
        if let Some(Recorder { derivation, max_nodes }) =
            self.recorder.as_mut().filter(|_| judgment.has_nodes())
        {
            if derivation.len() >= *max_nodes {
                return Some(Status::Stopped(Limit::Steps));
            }
            frame.node = derivation.open(frame.node, number, inputs);
            self.supply.state().inspect(|state| derivation.set_fresh(frame.node, state));
            // Left to double by itself, the table would be rebuilt when large, all within one slice.
            if self.open.len() == DEEP {
                self.open.reserve((*max_nodes).min(DEEPEST).saturating_sub(DEEP));
            }
        }
        judgment.may_recur.then_some(())?;
        let earlier = self.open.insert(digest(frame.judgment, inputs), self.frames.len() as u32 - 1)?;
        // An open goal has the same digest. The goals themselves decide.
        let earlier = self.frames.get(earlier as usize)?;
        let is_same = earlier.judgment == frame.judgment && self.inputs(earlier) == inputs;
        // Under a bound on the height, it ends by itself.
        if let Some(pruning) =
            self.pruning.as_mut().filter(|it| it.height.is_some() && judgment.kind != JudgmentKind::Function)
        {
            pruning.has_cycled |= is_same;
            return None;
        }
        is_same.then_some(Status::Repeats(judgment.has_nodes().then_some(earlier.node)))
    }

    /// Pops a goal, leaving its inputs and any outputs for the rule that asked for it.
    #[inline]
    fn pop_goal(&mut self, rules: &RuleSet, frame: &Frame, proved: bool, has_more: bool) {
        let judgment = &rules.judgments[usize::from(frame.judgment)];
        let end_of_inputs = frame.values as usize + judgment.inputs.len();
        let start_of_outputs = self.values.len() - if proved { judgment.outputs.len() } else { 0 };
        debug_assert!(start_of_outputs >= end_of_inputs);
        if has_more {
            self.suspend(frame, start_of_outputs);
        } else if self.suspended.len() > frame.suspended as usize {
            self.suspended.truncate(frame.suspended as usize);
        }
        // What lies between belongs to its premises.
        if start_of_outputs > end_of_inputs {
            self.values.drain(end_of_inputs..start_of_outputs);
        }
        self.slots.truncate(frame.slots as usize);
        self.premises.truncate(frame.premises as usize);
        self.frames.pop();
        let (inputs, outputs) = self.values[frame.values as usize..].split_at(judgment.inputs.len());
        if judgment.may_recur {
            self.open.remove(&digest(frame.judgment, inputs));
        }
        if let Some(recorder) = self.recorder.as_mut().filter(|_| judgment.has_nodes()) {
            recorder.derivation.close(frame.node, proved.then_some(outputs));
            self.supply.state().inspect(|state| recorder.derivation.set_fresh(frame.node, state));
        }
    }
}

#[inline]
pub(super) fn digest(judgment: u16, terms: &[Term]) -> u64 {
    terms
        .iter()
        .fold(u64::from(judgment), |digest, term| digest.rotate_left(21).wrapping_mul(31) ^ term.digest())
}
