//! The part of a derivation that is worth drawing, however large the whole.

use std::collections::{BTreeMap, VecDeque};

use petitpas_engine::rules::Test;
use petitpas_engine::{Derivation, NodeId, Position, State};
use rustc_hash::FxHashMap;

use crate::formula::Formula;
use crate::goal::judgment;
use crate::marks::{Goal, Instance};
use crate::printer::{Detail, Printer};
use crate::sheet::RuleName;

/// Ever narrower ways to draw a tree, tried until one has room: how many branches open by themselves,
/// and how many levels are kept under the current node when those before give way to a gap.
const PRUNINGS: [(usize, usize); 10] =
    [(14, 6), (10, 6), (7, 6), (5, 6), (4, 6), (3, 6), (1, 6), (1, 3), (1, 2), (1, 1)];
/// The room, in characters, when the reader's is not known.
const ROOM: usize = 140;
/// How high it opens by itself, and how high it can be made to open.
const HEIGHT: usize = 9;
const MOST_HEIGHT: usize = 48;
/// A run of loop turns is folded when that hides at least this many.
const FEWEST_TURNS: usize = 2;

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
}

struct Pruner<'a> {
    derivation: &'a Derivation,
    browsing: &'a Browsing,
    snapshot: &'a Snapshot,
    /// The first node that has not appeared yet.
    end: NodeId,
    /// How many levels are drawn under the current node, when it is far up.
    approach: usize,
    /// The premises of each node that is open, each behind a gap or not.
    premises: FxHashMap<NodeId, Vec<Edge>>,
}

#[derive(Clone, Copy)]
struct Edge {
    gap: Option<(NodeId, NodeKind)>,
    node: NodeId,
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
    let (mut nodes, named) = (Vec::new(), printer.used.clone());
    let mut opened = Vec::new();
    for (most_branches, approach) in PRUNINGS {
        let mut pruner =
            Pruner { derivation, browsing, snapshot, end, approach, premises: FxHashMap::default() };
        pruner.open_from(root, most_branches);
        let open: Vec<NodeId> = pruner.premises.keys().copied().collect();
        if nodes.is_empty() || open != opened {
            opened = open;
            printer.used.clone_from(&named);
            nodes = pruner.draw(printer, root);
        }
        // A small step's derivation is shown whole: it has one branch, whose judgments wrap.
        if width(&nodes) <= browsing.room.unwrap_or(ROOM)
            || (snapshot.position.is_none() && most_branches == 1)
        {
            break;
        }
    }
    let name = |node: NodeId| (node.get(), derivation.rule(node).map(RuleName::of));
    let mut path: Vec<_> = derivation
        .ancestors(root)
        .take(4)
        .filter(|&node| node > NodeId::ROOT)
        .chain([NodeId::ROOT])
        .map(name)
        .collect();
    path.reverse();
    Tree { nodes, path, size: derivation.len() }
}

/// About how many characters wide the drawing is: premises side by side, each with its rule's name.
fn width(nodes: &[Node]) -> usize {
    const GAP: usize = 3;
    let mut above = vec![0; MOST_HEIGHT + 4];
    for node in nodes.iter().rev() {
        let label = node.rule.as_ref().map_or(0, |rule| rule.label().width());
        let premises: usize = std::mem::take(&mut above[node.level + 1]);
        above[node.level] += premises.max(node.judgment.width() + label + GAP);
    }
    above[0]
}

impl Pruner<'_> {
    /// Opens the way to the current node first, then what is nearest to it and to the root.
    fn open_from(&mut self, root: NodeId, most_branches: usize) {
        let mut branches = 1;
        let mut queue = VecDeque::from([(root, 0, None)]);
        while let Some((node, level, awaited_turn)) = queue.pop_front() {
            let is_on_the_way = self.derivation.contains(node, self.snapshot.current);
            let added = self.children(node).count().saturating_sub(1);
            let by_itself = is_on_the_way
                || node == root
                || (level < HEIGHT && (added == 0 || branches + added <= most_branches));
            if level >= MOST_HEIGHT || !self.browsing.toggled.get(&node.get()).copied().unwrap_or(by_itself) {
                continue;
            }
            branches += added;
            let awaited_turn = self.next_turn(node).or(awaited_turn);
            let edges: Vec<Edge> =
                self.children(node).map(|child| self.edge(child, level, awaited_turn)).collect();
            for edge in &edges {
                let entry = (edge.node, level + 1 + usize::from(edge.gap.is_some()), awaited_turn);
                if self.derivation.contains(edge.node, self.snapshot.current) {
                    queue.push_front(entry)
                } else {
                    queue.push_back(entry)
                }
            }
            self.premises.insert(node, edges);
        }
    }

    fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.derivation.children(node).take_while(|&child| child < self.end)
    }

    fn edge(&self, child: NodeId, level: usize, awaited_turn: Option<NodeId>) -> Edge {
        let (derivation, current) = (self.derivation, self.snapshot.current);
        let leads_to_current = derivation.contains(child, current);
        if self.browsing.toggled.contains_key(&child.get()) {
            return Edge { gap: None, node: child };
        }
        let keeps_going =
            |turn: NodeId| turn < self.end && (!leads_to_current || derivation.contains(turn, current));
        if let Some(first) =
            awaited_turn.filter(|&turn| derivation.contains(child, turn) && keeps_going(turn))
        {
            // A loop of three or four turns is shown whole.
            match derivation.last_turn(first, keeps_going) {
                (hidden, _) if hidden <= FEWEST_TURNS => {}
                (hidden, last) if first == child => {
                    return Edge { gap: Some((child, NodeKind::Turns(hidden))), node: last };
                }
                // The few levels up to the next turn are kept, so that the gap counts turns.
                _ => return Edge { gap: None, node: child },
            }
        }
        let distance = derivation.depth(current).saturating_sub(derivation.depth(child));
        if leads_to_current
            && level >= self.approach / 2
            && distance > 2 * self.approach
            && self.next_turn(child).is_none_or(|turn| !derivation.contains(turn, current))
        {
            let node = derivation.ancestor(current, self.approach);
            return Edge { gap: Some((child, NodeKind::Levels(distance - self.approach))), node };
        }
        Edge { gap: None, node: child }
    }

    /// A small step's derivation has no turns, though recursion may nest a phrase in itself.
    fn next_turn(&self, node: NodeId) -> Option<NodeId> {
        self.derivation.next_turn(node).filter(|_| self.snapshot.position.is_some())
    }

    fn draw(&self, printer: &mut Printer, root: NodeId) -> Vec<Node> {
        let (derivation, current) = (self.derivation, self.snapshot.current);
        let coloured = Instance::of(derivation, current).map(Instance::in_colour);
        let mut nodes = Vec::new();
        let mut pending = vec![(Edge { gap: None, node: root }, 0)];
        while let Some((Edge { gap, node }, mut level)) = pending.pop() {
            if let Some((number, kind)) = gap {
                let (judgment, size) = (Formula::default(), self.size(number));
                nodes.push(Node {
                    number: number.get(),
                    level,
                    kind,
                    judgment,
                    rule: None,
                    conditions: Vec::new(),
                    size,
                    is_current: false,
                });
                level += 1;
            }
            let marked = coloured
                .as_ref()
                .and_then(|it| if node == current { it.conclusion() } else { it.premise(node) });
            nodes.push(self.node(printer, node, level, marked));
            pending
                .extend(self.premises.get(&node).into_iter().flatten().rev().map(|&edge| (edge, level + 1)));
        }
        nodes
    }

    fn size(&self, node: NodeId) -> usize {
        self.derivation.size(node).min(self.end - node)
    }

    fn node(&self, printer: &mut Printer, node: NodeId, level: usize, marked: Option<Goal>) -> Node {
        let derivation = self.derivation;
        let has_result = derivation
            .position_of_result(node)
            .is_some_and(|position| self.snapshot.position.is_none_or(|now| position <= now));
        let inputs = marked.as_ref().map_or(derivation.inputs(node), |goal| &goal.inputs);
        let outputs = marked.as_ref().and_then(|goal| goal.outputs.as_deref()).or(derivation.outputs(node));
        let written = judgment(derivation.judgment(node), inputs, outputs.filter(|_| has_result));
        let is_premise =
            |clause: &petitpas_engine::rules::Clause| matches!(clause.test, Test::Premise { .. });
        let conditional = derivation.rule(node).filter(|rule| !rule.clauses.iter().all(is_premise));
        // A condition on a premise's result is not shown before that result.
        let conditional =
            conditional.filter(|rule| has_result || !rule.clauses.first().is_some_and(is_premise));
        let instance = conditional.and_then(|_| Instance::of(derivation, node));
        let is_dead_end = self.snapshot.stuck == Some(node) && derivation.after(node) <= self.end;
        let kind = match self.premises.contains_key(&node) {
            _ if self.snapshot.repeats == Some(node) => NodeKind::Repeats,
            false if self.size(node) > 1 => NodeKind::Folded,
            _ if is_dead_end && derivation.state(node) == State::Failed => NodeKind::Stuck,
            _ => NodeKind::Open,
        };
        Node {
            number: node.get(),
            level,
            kind,
            judgment: printer.term(&written, Detail::LINE),
            rule: derivation.rule(node).filter(|_| kind != NodeKind::Stuck).map(RuleName::of),
            conditions: instance
                .iter()
                .flat_map(Instance::conditions)
                .map(|it| printer.term(&it, Detail::SENTENCE))
                .collect(),
            size: self.size(node),
            is_current: node == self.snapshot.current,
        }
    }
}
