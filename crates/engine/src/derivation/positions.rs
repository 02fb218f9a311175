//! The order in which a derivation is shown.

use super::{Derivation, State};

/// A derivation is read in *moments*: each goal appears at one, and gets its result at a later one.
impl Derivation {
    pub fn moment_of_goal(&self, node: usize) -> usize {
        2 * node - self.depth(node)
    }

    pub fn moment_of_result(&self, node: usize) -> Option<usize> {
        (self.state(node) == State::Proved).then(|| self.moment_of_goal(node) + 2 * self.size(node) - 1)
    }

    pub fn last_moment(&self) -> usize {
        let last = self.len() - 1;
        if let Some(end) = self.moment_of_result(0) {
            return end;
        }
        let results = self.ancestors(last).map_while(|node| self.moment_of_result(node));
        results.last().unwrap_or(self.moment_of_goal(last))
    }

    /// The node that a moment is about, and whether its result is what appears.
    pub fn at_moment(&self, moment: usize) -> (usize, bool) {
        let (mut low, mut high) = (0, self.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.moment_of_goal(middle) <= moment { low = middle } else { high = middle }
        }
        match moment - self.moment_of_goal(low) {
            0 => (low, false),
            later => (self.ancestor(low, later - 1), true),
        }
    }
}
