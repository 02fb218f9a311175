//! Goals that a search for every result can skip.
//!
//! A *tail premise* is the last of its rule, and its result is the rule's own: `⟨S₂, s′⟩ → s″` in the rule
//! for `S₁; S₂`. A chain of them all give their results to one goal, their *anchor*. So a goal that comes
//! twice under one anchor has nothing new to give. That ends `while true do skip`, and makes thirty
//! times `(x := 1 or x := 2); x := 0` take thirty turns and not 2³⁰.

use rustc_hash::FxHashMap;

use super::{Frame, Solver, digest};
use crate::rules::{JudgmentKind, RuleSet};
use crate::term::Term;

/// An anchor, a judgment, the state of the supply of fresh names, and the inputs.
type Visit = (u32, u16, u32, Vec<Term>);

#[derive(Default)]
pub(crate) struct Pruning {
    /// Goals deeper than this fail, and a goal may then come back inside its own derivation.
    pub height: Option<usize>,
    /// Some goal was too deep.
    pub has_cut: bool,
    /// Some goal came back inside its own derivation.
    pub has_cycled: bool,
    /// The least depth of each.
    visits: FxHashMap<Visit, usize>,
    anchors: u32,
}

impl Pruning {
    pub fn up_to(height: usize) -> Pruning {
        Pruning { height: Some(height), ..Pruning::default() }
    }

    pub fn bytes(&self) -> usize {
        self.visits.capacity() * 100
    }
}

impl Solver {
    /// Has the innermost goal that is not a call fail, with the calls that it has made.
    pub fn give_up(&mut self, rules: &RuleSet) {
        while let Some(&frame) = self.frames.last() {
            self.pop_goal(rules, &frame, false, false);
            if rules.judgments[usize::from(frame.judgment)].kind != JudgmentKind::Function {
                self.recorder
                    .iter_mut()
                    .filter(|_| !self.frames.is_empty())
                    .for_each(|it| it.derivation.truncate(frame.first_node));
                return self.note_premise(frame.judgment, frame.values, false);
            }
        }
    }

    /// Whether a goal that is not open is a tail premise of the last one that is.
    pub(super) fn is_tail(&self, frame: &Frame) -> bool {
        frame.anchor != 0 && self.frames.last().is_some_and(|parent| parent.anchor == frame.anchor)
    }

    /// Has the premise whose inputs are on top of `values` fail at once, if it is to be skipped.
    /// `parent` gets its anchor here.
    pub(super) fn prune(
        &mut self,
        rules: &RuleSet,
        parent: &mut Frame,
        number: usize,
        is_tail: bool,
    ) -> bool {
        let (judgment, depth) = (&rules.judgments[number], self.frames.len());
        // A call that failed here would let a later equation fit.
        if matches!(judgment.kind, JudgmentKind::Function | JudgmentKind::Split(_)) {
            return false;
        }
        let (start, number) = (self.values.len() - judgment.inputs.len(), number as u16);
        let own = (is_tail && parent.anchor == 0).then(|| self.inputs(parent).to_vec());
        let Some(pruning) = &mut self.pruning else { return false };
        if let Some(inputs) = own {
            pruning.anchors += 1;
            parent.anchor = pruning.anchors;
            pruning.visits.insert((parent.anchor, parent.judgment, parent.fresh, inputs), depth - 1);
        }
        let (inputs, mut is_known) = (&self.values[start..], false);
        if is_tail {
            self.meter.work += 6;
            let visit = (parent.anchor, number, self.supply.current, inputs.to_vec());
            let least = pruning.visits.entry(visit).or_insert(usize::MAX);
            // With more room than the last time, it may get further.
            is_known = *least <= depth || (*least != usize::MAX && !pruning.has_cut);
            *least = depth.min(*least);
        }
        pruning.has_cycled |= is_known && self.open.contains_key(&digest(number, inputs));
        let is_too_deep = !is_known && pruning.height.is_some_and(|height| depth >= height);
        pruning.has_cut |= is_too_deep;
        if is_known || is_too_deep {
            self.note_premise(number, start as u32, false);
        }
        is_known || is_too_deep
    }
}
