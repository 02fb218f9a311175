//! A reduction graph, as far as it has been expanded: configurations up to bound names, and the steps between them.

use crate::grammar::BitSet;
use std::rc::Rc;

use crate::ending::ending;
use crate::outcome::Outcome;
use crate::path::Choice;
use crate::rules::RuleSet;
use crate::solver::{Gap, Steps};
use crate::states::States;
use crate::term::{Term, effort};

/// States are numbered from 0 as they are met.
pub struct Graph {
    pub rules: Rc<RuleSet>,
    states: States,
    nodes: Vec<(Standing, Vec<Edge>)>,
    steps: Steps,
    /// How many steps of one state are looked at.
    fan_out: usize,
    transitions: usize,
    comparing: u64,
}

/// What is known of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Unexplored,
    /// It has steps, and all are known.
    Inner,
    /// It may have more steps than are known.
    Partial(Gap),
    /// It has none, and is finished, stuck or an error.
    Ending(Outcome),
}

/// There is one for each successor, however many derivations lead there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    to: u32,
    /// The first of those.
    pub choice: Choice,
}

impl Edge {
    pub fn to(self) -> usize {
        self.to as usize
    }
}

impl Graph {
    pub fn new(rules: &Rc<RuleSet>, root: &[Term], fan_out: usize) -> Graph {
        let (mut states, nodes) = (States::new(rules, rules.main), vec![(Standing::Unexplored, Vec::new())]);
        states.add(root);
        Graph {
            rules: rules.clone(),
            states,
            nodes,
            steps: Steps::new(rules),
            fan_out,
            transitions: 0,
            comparing: 0,
        }
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn transition_count(&self) -> usize {
        self.transitions
    }

    pub fn state(&self, number: usize) -> &[Term] {
        self.states.get(number)
    }

    pub fn find(&self, state: &[Term]) -> Option<usize> {
        self.states.find(state)
    }

    pub fn standing(&self, number: usize) -> Standing {
        self.nodes[number].0
    }

    pub fn edges(&self, number: usize) -> &[Edge] {
        &self.nodes[number].1
    }

    pub(crate) fn fired(&self) -> BitSet {
        self.steps.fired()
    }

    pub fn work(&self) -> u64 {
        self.steps.work() + self.comparing
    }

    pub(crate) fn table_bytes(&self) -> usize {
        self.states.table_bytes()
            + self.nodes.capacity() * size_of::<(Standing, Vec<Edge>)>()
            + self.transitions * 24
    }

    /// Finds the steps of a state. If they would make more than `most` states, it stays unexplored, which gives false.
    pub fn expand(&mut self, number: usize, most: usize) -> bool {
        if self.standing(number) != Standing::Unexplored {
            return true;
        }
        let (known, mut edges) = (self.states.len(), Vec::<Edge>::new());
        self.steps.begin(self.states.get(number));
        while let Some(choice) = self.steps.next()
            && edges.len() < self.fan_out
        {
            let (to, is_new) = self.states.add(&self.steps.reached());
            if is_new && self.states.len() > most {
                self.states.truncate(known);
                return false;
            }
            if is_new || edges.iter().all(|edge| edge.to() != to) {
                edges.push(Edge { to: to as u32, choice });
            }
        }
        self.comparing += effort::take() + 4 * edges.len() as u64;
        let standing = match self.steps.gap() {
            Some(gap) => Standing::Partial(gap),
            None if edges.is_empty() => {
                Standing::Ending(ending(&self.rules, self.state(number)).map_or(Outcome::Stuck, |it| it.0))
            }
            None => Standing::Inner,
        };
        self.transitions += edges.len();
        self.nodes[number] = (standing, edges);
        self.nodes.resize(self.states.len(), (Standing::Unexplored, Vec::new()));
        true
    }

    /// Takes in a step that a run has made, which may be past the fan-out. Gives the state that it reaches.
    pub fn add_step(&mut self, from: usize, choice: Choice, reached: &[Term]) -> usize {
        self.expand(from, usize::MAX);
        let (to, _) = self.states.add(reached);
        self.nodes.resize(self.states.len(), (Standing::Unexplored, Vec::new()));
        if self.edges(from).iter().all(|edge| edge.to() != to) {
            self.nodes[from].1.push(Edge { to: to as u32, choice });
            self.transitions += 1;
        }
        to
    }

    /// The choices along a shortest known way of one step or more. With `from` as `to`, that is a cycle.
    pub fn way(&self, from: usize, to: usize) -> Option<Vec<Choice>> {
        let (mut came, mut queue, mut next) = (vec![None; self.nodes.len()], vec![from], 0);
        while came[to].is_none() {
            let state = *queue.get(next)?;
            next += 1;
            for edge in self.edges(state) {
                if came[edge.to()].is_none() {
                    came[edge.to()] = Some((state, edge.choice));
                    queue.push(edge.to());
                }
            }
        }
        let back = std::iter::successors(came[to], |&(state, _)| came[state].filter(|_| state != from));
        let mut choices: Vec<Choice> = back.map(|(_, choice)| choice).collect();
        choices.reverse();
        Some(choices)
    }

    /// A state that leads back to itself, by a depth-first search from state 0.
    pub fn state_on_a_cycle(&self) -> Option<usize> {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            NotYet,
            Open,
            Over,
        }
        let (mut visits, mut open) = (vec![Visit::NotYet; self.nodes.len()], vec![(0, self.edges(0).iter())]);
        visits[0] = Visit::Open;
        while let Some((state, edges)) = open.last_mut() {
            match edges.next().map(|edge| (edge.to(), visits[edge.to()])) {
                Some((to, Visit::Open)) => return Some(to),
                Some((to, Visit::NotYet)) => {
                    visits[to] = Visit::Open;
                    open.push((to, self.edges(to).iter()));
                }
                Some((_, Visit::Over)) => {}
                None => {
                    visits[*state] = Visit::Over;
                    open.pop();
                }
            }
        }
        None
    }
}
