//! The lines under "Where".
//!
//! A name is worth its line if the view shows it, or if it saves writing a term twice. Given
//! `c#0 = while x do c#1`, a `c#1` that stands nowhere else would only make the reader follow a chain,
//! so its term is written in its place.

use petitpas_engine::limits::PRINTED_NODES;
use petitpas_engine::term::{Symbol, Term, map};
use petitpas_engine::text::Text;
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::Layout;
use super::{Detail, Naming, Printer};
use crate::formula::Formula;
use crate::glossary::Definition;
use crate::marks::changes_between;

/// How many long terms are looked into, to find those that come twice.
const MOST_COUNTED: usize = 40;

impl Printer<'_> {
    /// The names used so far, and the names that save room in those, until `most` are defined. Past
    /// that, what remains is written without names, so that none is left undefined.
    pub fn definitions(&mut self, most: usize, detail: Detail) -> Vec<Definition> {
        self.definitions_with(most, detail, &|_| None)
    }

    /// The same, with words in place of the terms that `describe` has words for.
    pub fn definitions_with(
        &mut self,
        most: usize,
        detail: Detail,
        describe: &dyn Fn(&Term) -> Option<Text>,
    ) -> Vec<Definition> {
        let (mut defined, mut waiting, mut counts) = (Vec::new(), Vec::new(), FxHashMap::default());
        // Most definitions mention no new name, and are done at once.
        for key in self.used.clone() {
            self.naming = Naming::Counting(Vec::new());
            let definition = self.define(key, detail, describe);
            match self.take_counted() {
                found if found.is_empty() => defined.push(definition),
                found => {
                    waiting.push(key);
                    self.count(found, detail, describe, &mut counts);
                }
            }
        }
        let is_worth_a_line = |(term, count): &(Term, usize)| *count > 1 || describe(term).is_some();
        let kept: FxHashSet<Term> =
            counts.into_iter().filter(is_worth_a_line).map(|(term, _)| term).collect();
        self.naming = Naming::Only(kept);
        // What is written in place needs the room that its own line would have had.
        let roomy =
            Detail { nodes: if detail.folds_digits { 2 * detail.nodes } else { PRINTED_NODES }, ..detail };
        let mut known = self.used.clone();
        while let Some(key) = waiting.pop() {
            let definition =
                self.define(key, if self.used.len() < most { roomy } else { roomy.unnamed() }, describe);
            waiting.extend(definition.body.names().filter(|&key| known.insert(key)));
            defined.push(definition);
        }
        self.naming = Naming::Free;
        Definition::merged([defined])
    }

    /// Counts these terms, and the long terms inside them.
    fn count(
        &mut self,
        mut found: Vec<Term>,
        detail: Detail,
        describe: &dyn Fn(&Term) -> Option<Text>,
        counts: &mut FxHashMap<Term, usize>,
    ) {
        while let Some(term) = found.pop() {
            let count = counts.entry(term.clone()).or_default();
            *count += 1;
            if *count == 1 && counts.len() <= MOST_COUNTED && describe(&term).is_none() {
                self.naming = Naming::Counting(Vec::new());
                Layout::new(self, detail).print(&term, false);
                found.extend(self.take_counted());
            }
        }
    }

    fn take_counted(&mut self) -> Vec<Term> {
        match std::mem::replace(&mut self.naming, Naming::Free) {
            Naming::Counting(found) => found,
            Naming::Free | Naming::Only(_) => Vec::new(),
        }
    }

    fn define(&mut self, key: usize, detail: Detail, describe: &dyn Fn(&Term) -> Option<Text>) -> Definition {
        let (term, mut name) = (self.defined_term(key), Formula::default());
        let body = match describe(&term) {
            Some(words) => self.say(&words, &[]),
            None => Layout::new(self, detail).print(&term, false),
        };
        self.glossary.borrow().write_name(key, &mut name);
        Definition { key, name, body }
    }

    /// A store is shown with what sets it apart from the one before.
    fn defined_term(&self, key: usize) -> Term {
        let entries = &self.glossary.borrow().entries;
        let is_own = |name: &Symbol| entries[key].number.is_none() && *name.text() == *entries[key].letter;
        if let Some((_, own)) = self.folded.iter().find(|(name, _)| is_own(name)) {
            return own.clone();
        }
        let (term, previous) =
            (&entries[key].term, entries[key].previous.map(|previous| &entries[previous].term));
        previous
            .filter(|previous| map::is_map(term) && previous.head() == term.head())
            .map_or_else(|| term.clone(), |previous| changes_between(&self.rules.grammar, previous, term))
    }
}
