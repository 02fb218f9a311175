//! Which small steps do the work of each subtree of a big-step derivation.
//!
//! The derivation is walked in reading order. Between its premises, a node takes the next step if
//! that step works on the node's own occurrence. A subtree's steps are then contiguous, as in the
//! proof of adequacy.
//!
//! By value, `(1 + 2) * 4` takes two steps: step 1 works on `1 + 2`, and step 2 on the product.
//!
//! ```text
//! the walk is at                  the next step        so
//! node 0, the product             1, on the sum        it goes up to its first premise
//!   node 1, the sum               1, on the sum        it takes step 1
//!     nodes 2 and 3, `1` and `2`  2, on the product    they take none
//! node 0 again                    2, on the product    it takes step 2
//!   node 4, `4`                   none
//! ```
//!
//! The subtree of node 1 has step 1, and the whole tree has steps 1 and 2.

use std::ops::Range;
use std::task::Poll;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{BitSet, RuleSet};
use petitpas_engine::{Derivation, Evaluation, NodeId, Outcome, State, Step};
use rustc_hash::FxHashMap;

use super::events::{Event, same_store, store};
use crate::run::Run;

pub(super) struct Subtrees {
    /// For each node, the last step before its subtree's, and the last of those.
    bounds: Vec<[Step; 2]>,
    /// For each step, the node that it belongs to, as far as the derivation goes.
    owners: Vec<NodeId>,
}

struct Visit {
    node: NodeId,
    /// The next premise to visit, or the end of the subtree.
    next: NodeId,
    has_stepped: bool,
}

/// A walk that can be left and resumed.
#[derive(Default)]
pub(super) struct Progress {
    bounds: Vec<[Step; 2]>,
    owners: Vec<NodeId>,
    /// For each occurrence, how many open nodes on it have yet to take their step.
    waiting: FxHashMap<Span, u16>,
    path: Vec<Visit>,
}

struct Walk<'a> {
    derivation: &'a Derivation,
    events: &'a [Event],
    owners: &'a mut Vec<NodeId>,
    waiting: &'a mut FxHashMap<Span, u16>,
}

impl Subtrees {
    /// Walks on for about this much work. It ends in `None` if the runs do not do the same work, as
    /// by value and by name do not.
    pub fn advance(
        progress: &mut Progress,
        big: &Run,
        small: &Run,
        events: &[Event],
        mut work: u64,
    ) -> Poll<Option<Subtrees>> {
        let Evaluation::Big(proof) = big.evaluation() else { return Poll::Ready(None) };
        let (derivation, redexes) = (proof.derivation(), redex_heads(small.rules()));
        let is_whole = |run: &Run| run.outcome() == Some(Outcome::Finished);
        let Progress { bounds, owners, waiting, path } = progress;
        let mut walk = Walk { derivation, events, owners, waiting };
        if bounds.is_empty() {
            *bounds = vec![[Step::INITIAL; 2]; derivation.len()];
            path.push(walk.open(NodeId::ROOT));
        }
        while let Some(visit) = path.last_mut() {
            if work == 0 {
                return Poll::Pending;
            }
            work = work.saturating_sub(4);
            let premise = derivation.contains(visit.node, visit.next).then_some(visit.next);
            walk.take_steps(visit, premise);
            let (node, taken) = (visit.node, Step::new(walk.owners.len()));
            if let Some(premise) = premise {
                visit.next = derivation.after(premise);
                bounds[premise.get()][0] = taken;
                path.push(walk.open(premise));
                continue;
            }
            bounds[node.get()][1] = taken;
            debug_assert!(bounds[node.get()][0] <= taken, "a subtree's steps are a range");
            if !visit.has_stepped {
                walk.stop_waiting(node);
                // A node that contracts a redex with no step to match shows that the runs differ, unless
                // the small steps were stopped before they came to it.
                let needed_one =
                    walk.is_main(node) && redexes.contains(derivation.subject(node).head().index());
                let had_one = is_whole(small) || walk.owners.len() < events.len();
                if needed_one
                    && had_one
                    && derivation.state(node) == State::Proved
                    && big.outcome() != Some(Outcome::Error)
                {
                    return Poll::Ready(None);
                }
            }
            path.pop();
        }
        let fits = !is_whole(big)
            || (walk.owners.len() == events.len()
                && !matches!(small.outcome(), Some(Outcome::Stuck | Outcome::Loops { .. })));
        let contradicts = is_whole(small)
            && matches!(big.outcome(), Some(Outcome::Stuck | Outcome::Loops { .. } | Outcome::Error));
        let Progress { bounds, owners, .. } = std::mem::take(progress);
        Poll::Ready((fits && !contradicts).then_some(Subtrees { bounds, owners }))
    }

    /// The numbers of the steps that do a subtree's work.
    pub fn steps_of(&self, node: NodeId) -> Range<usize> {
        let [before, after] = self.bounds.get(node.get()).copied().unwrap_or_default();
        before.get() + 1..after.get() + 1
    }

    pub fn node_of(&self, step: Step) -> Option<NodeId> {
        self.owners.get(step.previous()?.get()).copied()
    }
}

impl Walk<'_> {
    fn span(&self, node: NodeId) -> Span {
        self.derivation.subject(node).span()
    }

    fn is_main(&self, node: NodeId) -> bool {
        self.derivation.judgment_number(node) == self.derivation.judgment_number(NodeId::ROOT)
    }

    fn open(&mut self, node: NodeId) -> Visit {
        if self.is_main(node) {
            let waiting = self.waiting.entry(self.span(node)).or_default();
            *waiting = waiting.wrapping_add(1);
        }
        Visit { node, next: node + 1, has_stepped: false }
    }

    fn stop_waiting(&mut self, node: NodeId) {
        if self.is_main(node) {
            self.waiting.entry(self.span(node)).and_modify(|waiting| *waiting = waiting.wrapping_sub(1));
        }
    }

    /// Gives a node the steps that come next and are its own, before `premise` or after the last.
    fn take_steps(&mut self, visit: &mut Visit, premise: Option<NodeId>) {
        let (node, span, had_stepped) = (visit.node, self.span(visit.node), visit.has_stepped);
        while let Some(event) = self.events.get(self.owners.len()).filter(|_| self.is_main(node)) {
            if event.span == Span::NONE {
                // A phrase that a rule made up, such as the `skip; while …` left by one turn, belongs
                // to the node that made it and goes on from there.
                let goes_on = premise
                    .filter(|&next| self.is_main(next))
                    .is_some_and(|next| self.span(next) == span || self.derivation.size(next) > 1);
                if !(had_stepped && goes_on) {
                    return;
                }
            } else if event.span != span {
                return;
            } else if !event.is_bookkeeping {
                // Recursion nests copies of one occurrence. The step is this node's only if it lies
                // under as many copies as there are nodes waiting on that occurrence.
                let is_in_place =
                    visit.next > node + 1 || same_store(event.store, store(self.derivation.inputs(node)));
                if visit.has_stepped || self.waiting.get(&span) != Some(&event.nesting) || !is_in_place {
                    return;
                }
                visit.has_stepped = true;
                self.stop_waiting(node);
            }
            self.owners.push(node);
        }
    }
}

/// The constructors that a small-step semantics has a rule to contract, not just to look inside.
fn redex_heads(rules: &RuleSet) -> BitSet {
    let mut heads = BitSet::default();
    for rule in rules.rules.iter().filter(|rule| rules.takes_steps_by(rule)) {
        let looks_inside =
            rule.is_congruence || rule.premises().any(|premise| premise.premise() == Some(rules.main));
        if !looks_inside && !rule.bookkeeping {
            heads.insert(rules.subject_of(rule).head().index());
        }
    }
    heads
}
