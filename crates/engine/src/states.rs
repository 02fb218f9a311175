//! A set of configurations, up to bound names.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::rules::{Grammar, RuleSet};
use crate::term::{Term, mix};

/// They are numbered in the order in which they were added, and all have as many terms.
pub(crate) struct States {
    /// `None` where bound names count, and states are compared as they are written.
    grammar: Option<Rc<Grammar>>,
    terms: Vec<Term>,
    /// The last one added with each digest.
    latest: FxHashMap<u64, u32>,
    /// Each one's digest, and the one before it that has the same.
    chains: Vec<(u64, Option<u32>)>,
}

impl States {
    pub fn new(rules: &RuleSet, judgment: usize) -> States {
        let grammar = rules.merges_renamings.contains(judgment).then(|| rules.grammar.clone());
        States { grammar, terms: Vec::new(), latest: FxHashMap::default(), chains: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.chains.len()
    }

    /// As it was first met.
    pub fn get(&self, number: usize) -> &[Term] {
        let width = self.terms.len() / self.len();
        &self.terms[number * width..][..width]
    }

    pub fn find(&self, state: &[Term]) -> Option<usize> {
        self.find_by(self.digest(state), state)
    }

    /// Its number, and whether it is new.
    pub fn add(&mut self, state: &[Term]) -> (usize, bool) {
        let digest = self.digest(state);
        if let Some(known) = self.find_by(digest, state) {
            return (known, false);
        }
        self.terms.extend_from_slice(state);
        let earlier = self.latest.insert(digest, self.len() as u32);
        self.chains.push((digest, earlier));
        (self.len() - 1, true)
    }

    /// Forgets the later ones.
    pub fn truncate(&mut self, count: usize) {
        self.terms.truncate(count * (self.terms.len() / self.len().max(1)));
        for (digest, earlier) in self.chains.drain(count..).rev() {
            match earlier {
                Some(earlier) => self.latest.insert(digest, earlier),
                None => self.latest.remove(&digest),
            };
        }
    }

    pub fn table_bytes(&self) -> usize {
        self.terms.capacity() * size_of::<Term>() + (self.latest.capacity() + self.chains.capacity()) * 16
    }

    fn digest(&self, state: &[Term]) -> u64 {
        state
            .iter()
            .map(|term| self.grammar.as_ref().map_or(term.digest(), |it| it.digest_up_to_names(term)))
            .fold(0, mix)
    }

    fn find_by(&self, digest: u64, state: &[Term]) -> Option<usize> {
        let alike =
            std::iter::successors(self.latest.get(&digest).copied(), |&it| self.chains[it as usize].1);
        let is_same = |&number: &usize| {
            self.get(number)
                .iter()
                .zip(state)
                .all(|(a, b)| self.grammar.as_ref().map_or_else(|| a == b, |it| it.are_equal(a, b)))
        };
        alike.map(|number| number as usize).find(is_same)
    }
}
