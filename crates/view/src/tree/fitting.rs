//! Opens as much of a derivation as its room holds, nearest to the current node first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petitpas_engine::NodeId;

use super::frame::{Open, Place};
use super::nodes::Nodes;
use super::{NodeKind, TREE_LEVELS};

/// Bounds the work of one drawing, however large the room: how many nodes are opened, and how many
/// may be found not to fit.
const MOST_OPENED: usize = 80;
const MOST_REFUSED: usize = 10;
/// The characters between two premises, and the width of "⋮ 12 rules".
const GAP: usize = 3;
const NOTE: usize = 12;

/// `room` is in characters and in lines.
pub(super) fn fitting(nodes: &mut Nodes, room: (usize, usize)) -> Open {
    let (frame, none) = (nodes.frame, Open::new());
    let (derivation, current) = (frame.derivation, Some(nodes.current()).filter(|&node| frame.has(node)));
    // These come first: the conclusion, and the current node between its premises and its own.
    let below = current.filter(|&node| node != frame.root).and_then(|node| derivation.parent(node));
    let mut open: Open = [frame.root].into_iter().chain(current).chain(below).collect();
    let mut size = measure(nodes, &frame.places(&open, &none));
    // A new goal grows out of the node below it. Under a finished one, that node gives way rather than be cut.
    let is_finished = current.is_some_and(|node| nodes.is_finished(node));
    if let Some(below) = below.filter(|&below| is_finished && below != frame.root && size.0 > room.0) {
        open.remove(&below);
        size = measure(nodes, &frame.places(&open, &none));
    }

    // Each candidate comes with its distance from what matters most.
    let mut queue: BinaryHeap<_> =
        open.iter().map(|&node| Reverse((if Some(node) == current { 0 } else { 2 }, node))).collect();
    let (mut seen, mut refused) = (Open::new(), 0);
    while let Some(Reverse((distance, node))) = queue.pop()
        && refused < MOST_REFUSED
        && open.len() < MOST_OPENED
    {
        if !seen.insert(node) {
            continue;
        }
        if open.insert(node) {
            let grown = measure(nodes, &frame.places(&open, &none));
            // What has to be there may be too large already. The rest may then fill it, but add nothing.
            if grown.0 > room.0.max(size.0) || grown.1 > (2 * room.1).max(size.1) {
                open.remove(&node);
                refused += 1;
                continue;
            }
            size = grown;
        }
        let mut offer = |node: NodeId, further: usize| queue.push(Reverse((distance + further, node)));
        frame.children(node).filter(|&child| frame.size(child) > 1).for_each(|child| offer(child, 2));
        if node != frame.root && current.is_some_and(|current| derivation.contains(node, current)) {
            derivation.parent(node).inspect(|&parent| offer(parent, 1));
        }
        // How a loop ends says more than its second turn does.
        if frame.next_turn(node).is_some() {
            let current = current.filter(|&current| current != node && derivation.contains(node, current));
            let goes_on =
                |turn| turn < frame.end && current.is_none_or(|current| derivation.contains(turn, current));
            offer(derivation.last_turn(node, goes_on).1, 1);
        }
    }
    // What is drawn only because it leads to an open node stays, whatever the reader then opens.
    let places = frame.places(&open, &none);
    open.extend(
        places
            .iter()
            .filter(|place| place.kind == NodeKind::Open && frame.size(place.node) > 1)
            .map(|place| place.node),
    );
    open
}

/// About how large a drawing is, in characters and in half lines. Premises stand side by side, and
/// their rules' names stick out on the right.
fn measure(nodes: &mut Nodes, places: &[Place]) -> (usize, usize) {
    #[derive(Clone, Copy, Default)]
    struct Row {
        width: usize,
        height: usize,
        /// How far the names of its last node stick out.
        overhang: usize,
    }
    let mut rows = [None::<Row>; TREE_LEVELS + 3];
    for place in places.iter().rev() {
        let above = rows[place.level + 1].take().unwrap_or_default();
        let own = match place.kind {
            NodeKind::Turns(_) | NodeKind::Levels(_) => Row { width: NOTE, height: 1, overhang: 0 },
            kind => {
                let node = nodes.written(place.node);
                let conditions: usize = node.conditions.iter().map(|it| it.width() + 1).sum();
                Row {
                    width: node.judgment.width().max(conditions * 5 / 6) + 1,
                    height: 2 + usize::from(conditions > 0) + usize::from(kind == NodeKind::Folded),
                    overhang: node.rule.as_ref().map_or(0, |rule| rule.label().width()).max(5),
                }
            }
        };
        let own = Row {
            width: own.width.max(above.width),
            height: own.height + above.height,
            overhang: own.overhang.max(above.overhang),
        };
        // The places come from the right, so a row that exists has its last node already.
        rows[place.level] = Some(rows[place.level].map_or(own, |row| Row {
            width: own.width + own.overhang + GAP + row.width,
            height: own.height.max(row.height),
            ..row
        }));
    }
    rows[0].map_or((0, 0), |row| (row.width + row.overhang, row.height + 1))
}
