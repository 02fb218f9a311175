//! From a set of open nodes to the places of a drawing.
//!
//! The open nodes need not be connected. With only the root and a node a thousand levels up open, the
//! drawing has both, with a gap between them.

use std::collections::{BTreeSet, VecDeque};

use petitpas_engine::{Derivation, NodeId};

use super::{NodeKind, TREE_LEVELS};

/// A gap hides at least this many turns of a loop, or this many levels.
const FEWEST_TURNS: usize = 2;
const FEWEST_LEVELS: usize = 2;

pub(super) type Open = BTreeSet<NodeId>;

/// The part of a derivation that can be drawn: one subtree, as far as it has appeared.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub derivation: &'a Derivation,
    pub root: NodeId,
    /// The first node that has not appeared yet.
    pub end: NodeId,
    pub has_turns: bool,
}

/// A node or a gap, at its level.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub node: NodeId,
    pub level: usize,
    /// Open, folded, or one of the two gaps.
    pub kind: NodeKind,
}

impl Frame<'_> {
    pub fn has(&self, node: NodeId) -> bool {
        node < self.end && self.derivation.contains(self.root, node)
    }

    pub fn size(&self, node: NodeId) -> usize {
        self.derivation.size(node).min(self.end - node)
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.derivation.children(node).take_while(|&child| child < self.end)
    }

    pub fn next_turn(&self, node: NodeId) -> Option<NodeId> {
        self.has_turns.then(|| self.derivation.next_turn(node))?.filter(|&turn| turn < self.end)
    }

    /// The nodes to open, level by level from this one, to show about `most` more.
    pub fn unfolded(&self, node: NodeId, most: usize) -> Vec<NodeId> {
        let (mut open, mut shown, mut queue) = (Vec::new(), 0, VecDeque::from([node]));
        while let Some(next) = queue.pop_front() {
            shown += self.children(next).count();
            if shown > most && next != node {
                break;
            }
            open.push(next);
            queue.extend(self.children(next).filter(|&child| self.size(child) > 1));
        }
        open
    }

    /// In pre-order. A closed node is folded whatever is open over it.
    pub fn places(&self, open: &Open, closed: &Open) -> Vec<Place> {
        let mut places = Vec::new();
        // Each node comes with the next turn of the loop that it is in.
        let mut pending = vec![(self.root, 0, None)];
        while let Some((mut node, mut level, mut turn)) = pending.pop() {
            let mut target = self.leads_to(node, open);
            if let Some((kind, next)) = target
                .filter(|_| level > 0 && !closed.contains(&node))
                .and_then(|target| self.gap(node, target, turn))
            {
                places.push(Place { node, level, kind });
                (node, level, turn, target) = (next, level + 1, None, self.leads_to(next, open));
            }
            let is_open = target.is_some() && !closed.contains(&node) && level < TREE_LEVELS;
            let kind = if is_open || self.size(node) == 1 { NodeKind::Open } else { NodeKind::Folded };
            places.push(Place { node, level, kind });
            if is_open {
                let (first, turn) = (pending.len(), self.next_turn(node).or(turn));
                pending.extend(self.children(node).map(|child| (child, level + 1, turn)));
                pending[first..].reverse();
            }
        }
        places
    }

    /// The highest node of this subtree that is, or stands under, every open node in it.
    fn leads_to(&self, node: NodeId, open: &Open) -> Option<NodeId> {
        let mut inside = open.range(node..self.derivation.after(node));
        let first = *inside.next()?;
        let last = inside.next_back().map_or(first, |last| *last);
        self.derivation.ancestors(first).find(|&ancestor| self.derivation.contains(ancestor, last))
    }

    /// The gap that starts at a node on the way to `target`, and the node over that gap.
    fn gap(&self, node: NodeId, target: NodeId, turn: Option<NodeId>) -> Option<(NodeKind, NodeId)> {
        let derivation = self.derivation;
        let is_on_the_way = |other: NodeId| derivation.contains(other, target);
        // The few levels up to a loop's next turn are kept, so that the gap counts whole turns.
        match turn.filter(|&turn| derivation.contains(node, turn) && is_on_the_way(turn)) {
            Some(turn) if turn == node => {
                let (hidden, last) = derivation.last_turn(turn, is_on_the_way);
                (hidden >= FEWEST_TURNS).then_some((NodeKind::Turns(hidden), last))
            }
            Some(_) => None,
            None if self.next_turn(node).is_some_and(is_on_the_way) => None,
            None => {
                let hidden = derivation.depth(target) - derivation.depth(node);
                (hidden >= FEWEST_LEVELS).then_some((NodeKind::Levels(hidden), target))
            }
        }
    }
}
