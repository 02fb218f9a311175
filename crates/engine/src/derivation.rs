//! A derivation, whole or partial, as a flat list of nodes in pre-order.

mod positions;
mod turns;

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ids::NodeId;
use crate::rules::{BitSet, Judgment, Rule, RuleSet};
use crate::term::Term;
use turns::Turns;

/// It has its root from the moment that anything can see it, so it is never empty.
#[expect(clippy::len_without_is_empty)]
pub struct Derivation {
    pub rules: Rc<RuleSet>,
    nodes: Vec<Node>,
    /// Each node's inputs, then room for its outputs.
    terms: Vec<Term>,
    /// For each node whose rule is about `E[e]`, that `e`.
    foci: FxHashMap<NodeId, Term>,
    /// If the rules make fresh names, the state of their supply before and after each node.
    fresh: Vec<[Term; 2]>,
    turns: RefCell<Turns>,
}

struct Node {
    parent: NodeId,
    depth: u32,
    size: u32,
    terms: u32,
    rule: Option<u16>,
    judgment: u8,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Still being derived when the run paused or stopped.
    Open,
    Proved,
    /// No rule derives it. Its children are the premises of the rule that went furthest.
    Failed,
}

impl Derivation {
    pub(super) fn new(rules: Rc<RuleSet>) -> Derivation {
        let (nodes, terms, foci, fresh, turns) = Default::default();
        Derivation { rules, nodes, terms, foci, fresh, turns }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Every node, in pre-order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        NodeId::each(NodeId::ROOT..self.end())
    }

    /// The node with this number, which comes from outside, if there is one.
    pub fn node(&self, number: usize) -> Option<NodeId> {
        (number < self.len()).then(|| NodeId::new(number))
    }

    /// Just past the last node.
    pub fn end(&self) -> NodeId {
        NodeId::new(self.len())
    }

    pub fn last_node(&self) -> NodeId {
        NodeId::new(self.len() - 1)
    }

    pub fn state(&self, node: NodeId) -> State {
        self.nodes[node.get()].state
    }

    pub fn rule_number(&self, node: NodeId) -> Option<usize> {
        self.nodes[node.get()].rule.map(usize::from)
    }

    pub fn rule(&self, node: NodeId) -> Option<&Rule> {
        self.rule_number(node).map(|number| &self.rules.rules[number])
    }

    pub fn judgment_number(&self, node: NodeId) -> usize {
        usize::from(self.nodes[node.get()].judgment)
    }

    pub fn judgment(&self, node: NodeId) -> &Judgment {
        &self.rules.judgments[self.judgment_number(node)]
    }

    pub fn inputs(&self, node: NodeId) -> &[Term] {
        &self.terms[self.nodes[node.get()].terms as usize..][..self.judgment(node).inputs.len()]
    }

    pub fn outputs(&self, node: NodeId) -> Option<&[Term]> {
        let judgment = self.judgment(node);
        let start = self.nodes[node.get()].terms as usize + judgment.inputs.len();
        (self.state(node) == State::Proved).then(|| &self.terms[start..][..judgment.outputs.len()])
    }

    pub fn subject(&self, node: NodeId) -> &Term {
        let inputs = self.inputs(node);
        self.rules.subject(inputs).unwrap_or(&inputs[0])
    }

    /// The subject or, for a rule about `E[e]`, what stands in its hole.
    pub fn focus(&self, node: NodeId) -> &Term {
        let is_split =
            self.state(node) == State::Proved && self.rule(node).is_some_and(|rule| rule.focus.is_some());
        self.foci.get(&node).filter(|_| is_split).unwrap_or_else(|| self.subject(node))
    }

    /// For a small step, the configuration that it reaches.
    pub fn next_state(&self) -> Option<Vec<Term>> {
        Some(self.judgment(NodeId::ROOT).state_after(self.inputs(NodeId::ROOT), self.outputs(NodeId::ROOT)?))
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node > NodeId::ROOT).then(|| self.nodes[node.get()].parent)
    }

    /// The node, its parent, and so on to the root.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// The ancestor this many levels down, or else the root. It may be half a million.
    pub fn ancestor(&self, mut node: NodeId, levels: usize) -> NodeId {
        let depth = self.depth(node).saturating_sub(levels) as u32;
        if depth == 0 {
            return NodeId::ROOT;
        }
        while self.nodes[node.get()].depth > depth {
            node = self.nodes[node.get()].parent;
        }
        node
    }

    /// The nearest ancestor that has one of these rules, and its premise on the way here.
    pub fn ancestor_by(&self, mut node: NodeId, rules: &BitSet) -> Option<(NodeId, NodeId)> {
        while node > NodeId::ROOT {
            let parent = self.nodes[node.get()].parent;
            if let Some(rule) = self.nodes[parent.get()].rule
                && rules.contains(usize::from(rule))
            {
                return Some((parent, node));
            }
            node = parent;
        }
        None
    }

    pub fn depth(&self, node: NodeId) -> usize {
        self.nodes[node.get()].depth as usize
    }

    /// How many nodes the subtree has. They are the next ones in order.
    pub fn size(&self, node: NodeId) -> usize {
        match self.state(node) {
            State::Open => self.end() - node,
            _ => self.nodes[node.get()].size as usize,
        }
    }

    /// Just past a node's subtree.
    pub fn after(&self, node: NodeId) -> NodeId {
        node + self.size(node)
    }

    /// A node and all those over it, in pre-order.
    pub fn subtree(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::each(node..self.after(node))
    }

    pub fn contains(&self, ancestor: NodeId, node: NodeId) -> bool {
        (ancestor..self.after(ancestor)).contains(&node)
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.after(node);
        let within = move |child: NodeId| (child < end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.after(child)))
    }

    /// In a derivation that failed, the goal to blame: the innermost that should have had a rule.
    pub fn stuck_node(&self) -> NodeId {
        let blameworthy = |child: &NodeId| {
            self.state(*child) != State::Proved && !self.rules.is_normal_form(self.subject(*child))
        };
        // The premise of a rule about `E[e]` is only that of the last split tried.
        let splits = |node: NodeId| self.rule(node).is_some_and(|rule| rule.focus.is_some());
        std::iter::successors(Some(NodeId::ROOT), |&node| {
            self.children(node).last().filter(|it| blameworthy(it) && !splits(node))
        })
        .last()
        .unwrap_or(NodeId::ROOT)
    }

    /// In one small step, the node that does the work: the innermost that the step is passed on to.
    pub fn principal(&self) -> NodeId {
        let passed_on = |&node: &NodeId| {
            let is_congruence = self.rule(node).is_some_and(|rule| rule.is_congruence);
            self.children(node)
                .find(|&child| is_congruence || self.judgment_number(child) == self.judgment_number(node))
        };
        std::iter::successors(Some(NodeId::ROOT), passed_on).last().unwrap_or(NodeId::ROOT)
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    pub(super) fn table_bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.terms.capacity() * size_of::<Term>()
    }

    pub(super) fn open(&mut self, parent: NodeId, judgment: usize, inputs: &[Term]) -> NodeId {
        debug_assert!(
            self.nodes.is_empty() || self.state(parent) == State::Open,
            "only an open goal gets premises"
        );
        debug_assert_eq!(inputs.len(), self.rules.judgments[judgment].inputs.len());
        let depth = self.nodes.get(parent.get()).map_or(0, |parent| parent.depth + 1);
        let terms = self.terms.len() as u32;
        let state = State::Open;
        self.nodes.push(Node { parent, depth, size: 1, terms, rule: None, judgment: judgment as u8, state });
        self.terms.extend_from_slice(inputs);
        let room = self.rules.judgments[judgment].outputs.len();
        // Any term will do to hold the outputs' place.
        self.terms.extend(std::iter::repeat_n(&inputs[0], room).cloned());
        self.last_node()
    }

    pub(super) fn set_rule(&mut self, node: NodeId, rule: u16) {
        self.nodes[node.get()].rule = Some(rule);
    }

    pub(super) fn set_focus(&mut self, node: NodeId, focus: &Term) {
        self.foci.insert(node, focus.clone());
    }

    /// Notes the state of the supply of fresh names: first when a node is opened, then when it is closed.
    pub(super) fn set_fresh(&mut self, node: NodeId, state: &Term) {
        match self.fresh.get_mut(node.get()) {
            Some([_, after]) => *after = state.clone(),
            None => self.fresh.push([state.clone(), state.clone()]),
        }
    }

    pub(super) fn fresh(&self, node: NodeId) -> Option<&[Term; 2]> {
        self.fresh.get(node.get())
    }

    /// For a goal that is retried. Its subtree must be the last nodes.
    pub(super) fn reopen(&mut self, node: NodeId) {
        debug_assert_eq!(self.after(node), self.end());
        self.nodes[node.get()].state = State::Open;
    }

    pub(super) fn close(&mut self, node: NodeId, outputs: Option<&[Term]>) {
        debug_assert_eq!(self.state(node), State::Open, "a goal is closed once");
        debug_assert!(outputs.is_none() || self.rule(node).is_some(), "what is proved has a rule");
        if let Some(outputs) = outputs {
            let start = self.nodes[node.get()].terms as usize + self.judgment(node).inputs.len();
            self.terms[start..][..outputs.len()].clone_from_slice(outputs);
        }
        self.nodes[node.get()].size = (self.end() - node) as u32;
        self.nodes[node.get()].state = if outputs.is_some() { State::Proved } else { State::Failed };
    }

    /// Forgets this node and the later ones: the premises of a rule that then failed.
    pub(super) fn truncate(&mut self, from: NodeId) {
        if let Some(first) = self.nodes.get(from.get()) {
            self.terms.truncate(first.terms as usize);
            self.nodes.truncate(from.get());
            self.fresh.truncate(from.get());
            self.turns.get_mut().forget();
        }
    }
}
