//! The order in which a derivation is shown.
//!
//! Each goal appears at one position, and gets its result at a later one, as in a walk around the tree:
//!
//! ```text
//!   node 1: 1 ⇓ 1     node 2: 2 ⇓ 2        position  0     1     2       3     4       5
//!   ───────────────────────────────        node      0     1     1       2     2       0
//!          node 0: 1 + 2 ⇓ 3               shows     goal  goal  result  goal  result  result
//! ```

use super::{Derivation, State};
use crate::ids::{NodeId, Position};

impl Derivation {
    /// Every earlier node has had both its positions, but for the ancestors, which have had one.
    pub fn position_of_goal(&self, node: NodeId) -> Position {
        Position::new(2 * node.get() - self.depth(node))
    }

    pub fn position_of_result(&self, node: NodeId) -> Option<Position> {
        (self.state(node) == State::Proved).then(|| self.position_of_goal(node) + (2 * self.size(node) - 1))
    }

    pub fn last_position(&self) -> Position {
        self.position_of_result(NodeId::ROOT).unwrap_or_else(|| {
            // The run stopped at its last node. That may have its result, and so may some goals under it.
            let results = self.ancestors(self.last_node()).map_while(|node| self.position_of_result(node));
            results.last().unwrap_or(self.position_of_goal(self.last_node()))
        })
    }

    /// The node that a position is about, and whether its result is what appears.
    pub fn at(&self, position: Position) -> (NodeId, bool) {
        // Find the last goal to have appeared. Only results have since: its own, its parent's, and so on.
        let (mut low, mut high) = (NodeId::ROOT, self.end());
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.position_of_goal(middle) <= position { low = middle } else { high = middle }
        }
        match position - self.position_of_goal(low) {
            0 => (low, false),
            later => (self.ancestor(low, later - 1), true),
        }
    }
}
