//! The turns of a loop in a big-step derivation: nodes on one phrase, each a late premise of the last.

use super::Derivation;
use crate::ids::NodeId;

/// The loops that have been walked, as far as they have. A loop may have half a million turns, and
/// each drawing of the tree needs to count them.
#[derive(Default)]
pub(super) struct Turns {
    /// How long the derivation was. Its last premises may change while it grows.
    length: usize,
    loops: Vec<Vec<NodeId>>,
}

impl Turns {
    pub fn forget(&mut self) {
        self.loops.clear();
    }
}

const LOOPS_KEPT: usize = 16;
/// How many last premises may lie between two turns.
const LONGEST_TURN: usize = 5;

impl Derivation {
    /// The same phrase of the program under the same rule, a few last premises further up.
    pub fn next_turn(&self, node: NodeId) -> Option<NodeId> {
        let (rule, place) = (self.rule_number(node), self.subject(node).span().known()?);
        let mut premise = node;
        for _ in 0..LONGEST_TURN {
            premise = self.last_long_premise(premise)?;
            if self.rule_number(premise) == rule && self.subject(premise).span() == place {
                return Some(premise);
            }
        }
        None
    }

    /// An axiom may come after the rest of the loop, as the end of a list of commands does.
    fn last_long_premise(&self, node: NodeId) -> Option<NodeId> {
        let (mut child, end, mut last) = (node + 1, self.after(node), None);
        while child < end {
            let size = self.size(child);
            if size > 1 {
                last = Some(child);
            }
            child = child + size;
        }
        last
    }

    /// From `first`, how many turns follow for which `holds`, and the last of them. Once false for
    /// a turn, `holds` stays false for the later ones.
    pub fn last_turn(&self, first: NodeId, holds: impl Fn(NodeId) -> bool) -> (usize, NodeId) {
        let Turns { length, loops } = &mut *self.turns.borrow_mut();
        if std::mem::replace(length, self.len()) != self.len() {
            loops.clear();
        }
        let found = loops
            .iter()
            .enumerate()
            .find_map(|(which, turns)| Some((which, turns.binary_search(&first).ok()?)));
        let (mut turns, start) =
            found.map_or((vec![first], 0), |(which, start)| (loops.remove(which), start));
        let mut reached = turns[turns.len() - 1];
        while holds(reached)
            && let Some(next) = self.next_turn(reached)
        {
            turns.push(next);
            reached = next;
        }
        let count = turns[start + 1..].partition_point(|&turn| holds(turn));
        let last = turns[start + count];
        // The longest are the ones worth keeping.
        loops.insert(loops.partition_point(|kept| kept.len() > turns.len()), turns);
        loops.truncate(LOOPS_KEPT);
        (count, last)
    }
}
