//! A derivation, whole or partial, as a flat list of nodes in pre-order.

mod positions;
mod turns;

use std::cell::RefCell;
use std::rc::Rc;

use crate::rules::{BitSet, Judgment, Rule, RuleSet};
use crate::term::Term;
use turns::Turns;

pub struct Derivation {
    pub rules: Rc<RuleSet>,
    nodes: Vec<Node>,
    /// Each node's inputs, then room for its outputs.
    terms: Vec<Term>,
    turns: RefCell<Turns>,
}

struct Node {
    parent: u32,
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
        Derivation { rules, nodes: Vec::new(), terms: Vec::new(), turns: RefCell::default() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn state(&self, node: usize) -> State {
        self.nodes[node].state
    }

    pub fn rule_number(&self, node: usize) -> Option<usize> {
        self.nodes[node].rule.map(usize::from)
    }

    pub fn rule(&self, node: usize) -> Option<&Rule> {
        self.rule_number(node).map(|number| &self.rules.rules[number])
    }

    pub fn judgment_number(&self, node: usize) -> usize {
        usize::from(self.nodes[node].judgment)
    }

    pub fn judgment(&self, node: usize) -> &Judgment {
        &self.rules.judgments[self.judgment_number(node)]
    }

    pub fn inputs(&self, node: usize) -> &[Term] {
        &self.terms[self.nodes[node].terms as usize..][..self.judgment(node).inputs.len()]
    }

    pub fn outputs(&self, node: usize) -> Option<&[Term]> {
        let judgment = self.judgment(node);
        let start = self.nodes[node].terms as usize + judgment.inputs.len();
        (self.state(node) == State::Proved).then(|| &self.terms[start..][..judgment.outputs.len()])
    }

    pub fn subject(&self, node: usize) -> &Term {
        let inputs = self.inputs(node);
        self.rules.subject(inputs).unwrap_or(&inputs[0])
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        (node > 0).then(|| self.nodes[node].parent as usize)
    }

    /// The node, its parent, and so on to the root.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// The ancestor this many levels down, or else the root. It may be half a million.
    pub fn ancestor(&self, mut node: usize, levels: usize) -> usize {
        let depth = self.depth(node).saturating_sub(levels) as u32;
        if depth == 0 {
            return 0;
        }
        while self.nodes[node].depth > depth {
            node = self.nodes[node].parent as usize;
        }
        node
    }

    /// The nearest ancestor that has one of these rules, and its premise on the way here.
    pub fn ancestor_by(&self, mut node: usize, rules: &BitSet) -> Option<(usize, usize)> {
        while node > 0 {
            let parent = self.nodes[node].parent as usize;
            if let Some(rule) = self.nodes[parent].rule
                && rules.contains(usize::from(rule))
            {
                return Some((parent, node));
            }
            node = parent;
        }
        None
    }

    pub fn depth(&self, node: usize) -> usize {
        self.nodes[node].depth as usize
    }

    /// How many nodes the subtree has. They are the next ones in order.
    pub fn size(&self, node: usize) -> usize {
        match self.state(node) {
            State::Open => self.len() - node,
            _ => self.nodes[node].size as usize,
        }
    }

    pub fn contains(&self, ancestor: usize, node: usize) -> bool {
        (ancestor..ancestor + self.size(ancestor)).contains(&node)
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let end = node + self.size(node);
        let within = move |child: usize| (child < end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(child + self.size(child)))
    }

    /// In a derivation that failed, the goal to blame: the innermost that should have had a rule.
    pub fn culprit(&self) -> usize {
        let blameworthy = |child: &usize| {
            self.state(*child) != State::Proved && !self.rules.is_normal_form(self.subject(*child))
        };
        std::iter::successors(Some(0), |&node| self.children(node).last().filter(blameworthy))
            .last()
            .unwrap_or(0)
    }

    /// In one small step, the node that does the work: the innermost with the step's own judgment.
    pub fn principal(&self) -> usize {
        let same_kind = |child: &usize| self.judgment_number(*child) == self.judgment_number(0);
        std::iter::successors(Some(0), |&node| self.children(node).find(same_kind)).last().unwrap_or(0)
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    pub(super) fn table_bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.terms.capacity() * size_of::<Term>()
    }

    pub(super) fn open(&mut self, parent: usize, judgment: usize, inputs: &[Term]) -> usize {
        let depth = self.nodes.get(parent).map_or(0, |parent| parent.depth + 1);
        let (parent, terms) = (parent as u32, self.terms.len() as u32);
        let state = State::Open;
        self.nodes.push(Node { parent, depth, size: 1, terms, rule: None, judgment: judgment as u8, state });
        self.terms.extend_from_slice(inputs);
        let room = self.rules.judgments[judgment].outputs.len();
        self.terms.extend(std::iter::repeat_n(&inputs[0], room).cloned());
        self.nodes.len() - 1
    }

    pub(super) fn set_rule(&mut self, node: usize, rule: u16) {
        self.nodes[node].rule = Some(rule);
    }

    pub(super) fn close(&mut self, node: usize, outputs: Option<&[Term]>) {
        if let Some(outputs) = outputs {
            let start = self.nodes[node].terms as usize + self.judgment(node).inputs.len();
            self.terms[start..][..outputs.len()].clone_from_slice(outputs);
        }
        self.nodes[node].size = (self.len() - node) as u32;
        self.nodes[node].state = if outputs.is_some() { State::Proved } else { State::Failed };
    }

    pub(super) fn truncate(&mut self, nodes: usize) {
        if let Some(first) = self.nodes.get(nodes) {
            self.terms.truncate(first.terms as usize);
            self.nodes.truncate(nodes);
        }
    }
}
