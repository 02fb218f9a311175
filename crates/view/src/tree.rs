//! The part of a derivation that is worth drawing, however large the whole.
//!
//! A drawing is decided by a set of *open* nodes, whose premises are shown. `fitting` opens what fits
//! the room, with no regard to what the reader has done. Her clicks are then laid over that, so that
//! opening one node never folds another. `frame` turns the set into places, with gaps for what lies between.

mod fitting;
mod frame;
mod nodes;

use std::collections::BTreeMap;

use petitpas_engine::{Derivation, NodeId, Position};

use crate::formula::Formula;
use crate::printer::Printer;
use crate::sheet::RuleName;
use frame::{Frame, Open};
use nodes::Nodes;

/// How high a drawing can be. What lies higher is reached by showing a subtree.
pub const TREE_LEVELS: usize = 100;
/// The room, in characters and in lines, when the reader's is not known.
const ROOM: (usize, usize) = (140, 12);
/// How many nodes a click shows, and how many the whole tree does.
const UNFOLDED_NODES: usize = 16;
const WHOLE_NODES: usize = 600;

/// What the reader has done to a tree. Nodes are numbered in pre-order, from 0 at the conclusion.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Browsing {
    /// The node whose subtree is shown.
    pub root: usize,
    /// The node whose rule is explained, in place of the one that the step is about.
    pub selected: Option<usize>,
    /// Nodes that the reader has opened (`true`) or folded (`false`).
    pub toggled: BTreeMap<usize, bool>,
    /// How many characters fit across the drawing. Subtrees fold, and long phrases of a
    /// configuration get names, to keep within it.
    pub room: Option<usize>,
    /// How many lines fit up the drawing.
    #[doc(hidden)]
    pub lines: Option<usize>,
    /// Opens as much as can be drawn at all, for a view that the reader pans.
    #[doc(hidden)]
    pub is_whole: bool,
}

/// A derivation, pruned for drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// In pre-order: a node's premises are the following nodes one level deeper.
    pub nodes: Vec<Node>,
    /// The way back from the subtree shown: the whole tree's root, then its nearest ancestors, then itself.
    pub path: Vec<(usize, Option<RuleName>)>,
    /// How many nodes the whole derivation has.
    pub size: usize,
}

/// A judgment in a tree, or a gap.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its number in the derivation. A gap has that of the first node it hides.
    pub number: usize,
    /// Its level in the drawing, from 0 at the bottom.
    pub level: usize,
    /// What is drawn over it.
    pub kind: NodeKind,
    /// The judgment, with `?` for a result not known yet. Empty for a gap.
    pub judgment: Formula,
    /// Its rule, if one fits.
    pub rule: Option<RuleName>,
    /// The rule's side conditions, with their values.
    pub conditions: Vec<Formula>,
    /// How many nodes its subtree has so far.
    pub size: usize,
    /// Whether the rule card is about it.
    pub is_current: bool,
}

/// What stands over a node's bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// Its premises so far, if it has any.
    Open,
    /// Premises that are folded away.
    Folded,
    /// Nothing: no rule derives it.
    Stuck,
    /// Nothing: the same goal stands below it.
    Repeats,
    /// A gap of this many turns of a loop, with the next turn shown over it.
    Turns(usize),
    /// A gap of this many levels, with the node that they lead to over it.
    Levels(usize),
}

/// Which state of a derivation to draw.
pub(super) struct Snapshot {
    /// Goals and results that appear later than this are left out. `None` shows everything.
    pub position: Option<Position>,
    pub current: NodeId,
    pub stuck: Option<NodeId>,
    pub repeats: Option<NodeId>,
    /// The current node's rule is for the reader to find.
    pub hides_rule: bool,
}

impl Snapshot {
    pub fn new(position: Option<Position>, current: NodeId) -> Snapshot {
        Snapshot { position, current, stuck: None, repeats: None, hides_rule: false }
    }
}

pub(super) fn tree(
    printer: &mut Printer,
    derivation: &Derivation,
    browsing: &Browsing,
    snapshot: &Snapshot,
) -> Tree {
    let end = match snapshot.position.map(|position| derivation.at(position)) {
        Some((node, true)) => derivation.after(node),
        Some((node, false)) => node + 1,
        None => derivation.end(),
    };
    let root = derivation.node(browsing.root).filter(|&root| root < end).unwrap_or(NodeId::ROOT);
    // A small step's derivation has no turns, though recursion may nest a phrase in itself.
    let frame = Frame { derivation, root, end, has_turns: snapshot.position.is_some() };
    let named = printer.used.clone();
    let mut nodes = Nodes::new(printer, frame, snapshot);
    // Its judgments also wrap, so only its height is bounded.
    let width = if frame.has_turns { browsing.room.unwrap_or(ROOM.0) } else { usize::MAX };
    let mut open = fitting::fitting(&mut nodes, (width, browsing.lines.unwrap_or(ROOM.1)));
    if browsing.is_whole {
        open.extend(frame.unfolded(root, WHOLE_NODES));
    }
    let mut closed = Open::new();
    for (&number, &is_open) in &browsing.toggled {
        match derivation.node(number).filter(|&node| frame.has(node)) {
            Some(node) if is_open => open.extend(frame.unfolded(node, UNFOLDED_NODES)),
            node => closed.extend(node),
        }
    }
    let nodes: Vec<Node> = frame.places(&open, &closed).into_iter().map(|place| nodes.at(place)).collect();
    // Nodes that were tried and did not fit leave no name behind.
    printer.used = named;
    printer.used.extend(
        nodes.iter().flat_map(|node| node.conditions.iter().chain([&node.judgment])).flat_map(Formula::names),
    );

    let name = |node: NodeId| (node.get(), derivation.rule(node).map(RuleName::of));
    let way_back =
        derivation.ancestors(root).take(4).filter(|&node| node > NodeId::ROOT).chain([NodeId::ROOT]);
    let mut path: Vec<_> = way_back.map(name).collect();
    path.reverse();
    Tree { nodes, path, size: derivation.len() }
}
