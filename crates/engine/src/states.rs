//! A set of configurations, up to bound names.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::rules::{Grammar, Operation, Rule, RuleSet};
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
    pub fn new(rules: &RuleSet) -> States {
        let grammar =
            (rules.grammar.has_binders && !has_binders_as_keys(rules)).then(|| rules.grammar.clone());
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

/// Whether a rule of the run uses a bound name as the key of a map, as `⟨new x in c, s⟩ → ⟨c, s[x ↦ 0]⟩` does.
/// Two states that differ only in that name may then have different endings.
fn has_binders_as_keys(rules: &RuleSet) -> bool {
    let grammar = &rules.grammar;
    let is_on_a_map = |shape: &&Term| {
        matches!(
            grammar.form(shape.head()).operation(),
            Some(Operation::LookUp | Operation::Update | Operation::Remove | Operation::InDomain(_))
        )
    };
    let has_one = |rule: &Rule| {
        let mut binders = rule
            .shapes()
            .flat_map(|shape| grammar.form(shape.head()).binds.iter().map(|&(at, _)| &shape.children()[at]));
        binders.any(|binder| {
            rule.shapes()
                .filter(is_on_a_map)
                .any(|call| call.children().iter().take(2).any(|key| key == binder))
        })
    };
    let all = rules.rules.iter().chain(rules.equations().flatten());
    all.filter(|rule| !rules.foreign.contains(rule.judgment)).any(has_one)
}
