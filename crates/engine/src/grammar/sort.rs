//! Sorts, and which terms belong to each.

use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxHashMap;

use super::Grammar;
use super::set::BitSet;
use crate::term::{Head, Term, effort};
use crate::text::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SortId(pub usize);

impl SortId {
    /// The sort of every term.
    pub const ANY: SortId = SortId(0);
}

/// A sort without letters is one that a nested pattern implies: `inl v` in `subset w of e ::= box (inl v)`.
#[derive(Default)]
pub struct Sort {
    pub kind: SortKind,
    pub letters: Vec<String>,
    /// "a value", to end the sentence "… is not".
    pub description: Option<Text>,
    /// The alternatives as declared, for showing the grammar.
    pub alternatives: Vec<Term>,
    /// It is one of ours that has no description, and the grammar is shown without it.
    pub is_auxiliary: bool,
    /// Heads that belong to the sort whatever is under them.
    pub always: BitSet,
    /// Heads that belong to it when their children have certain sorts. A context's are in the order written.
    pub sometimes: Vec<Narrowed>,
    /// Single integers that belong to it.
    pub constants: Vec<Term>,
    pub possible: BitSet,
    /// The heads that only rules can make.
    pub runtime: BitSet,
    /// The sorts that hold every term of this one.
    pub within: BitSet,
    /// Names this sort in the cache that terms keep.
    pub cache_key: u32,
    /// Its metavariables are read as its one form: `σ₁` as `α₁, ν₁`.
    pub is_expanded: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum SortKind {
    #[default]
    Forms,
    /// Integers, names, labels or strings, which have this head.
    Leaves(Head),
    /// Its keys' and values' sorts are the holes of this head's form.
    Maps(Head),
    Subset(SortId),
    Context(SortId),
}

/// A form, over sorts that may be narrower than its own.
#[derive(Clone, PartialEq, Eq)]
pub struct Narrowed {
    pub head: Head,
    pub holes: Vec<SortId>,
}

impl Sort {
    pub fn new(kind: SortKind) -> Sort {
        static NEXT_KEY: AtomicU32 = AtomicU32::new(1);
        Sort { kind, cache_key: NEXT_KEY.fetch_add(1, Ordering::Relaxed), ..Sort::default() }
    }

    pub fn is_integers(&self) -> bool {
        self.kind == SortKind::Leaves(Head::INT)
    }

    pub fn is_names(&self) -> bool {
        matches!(self.kind, SortKind::Leaves(head) if head.is_name())
    }

    pub fn is_context(&self) -> bool {
        matches!(self.kind, SortKind::Context(_))
    }

    pub fn letter(&self) -> &str {
        self.letters.first().map_or("_", String::as_str)
    }
}

/// A term whose membership is being decided: which narrowed form is being tried, and on which child.
struct Visit<'a> {
    sort: SortId,
    term: &'a Term,
    form: usize,
    child: usize,
}

impl Grammar {
    /// Whether a term of the first sort can stand where the second is expected.
    pub fn fits(&self, sort: SortId, expected: SortId) -> bool {
        self.sort(sort).within.contains(expected.0)
    }

    /// The sort that a subset or a context is taken from. The loader refuses a circle of them.
    pub fn root(&self, sort: SortId) -> SortId {
        let wider = |sort: &SortId| match self.sort(*sort).kind {
            SortKind::Subset(wider) | SortKind::Context(wider) => Some(wider),
            _ => None,
        };
        std::iter::successors(Some(sort), wider).last().unwrap_or(sort)
    }

    /// The heads that a term of this sort may have, at its root or under it.
    pub fn reachable(&self, sort: SortId) -> BitSet {
        let (mut heads, mut seen, mut pending) = (BitSet::default(), BitSet::default(), vec![sort]);
        while let Some(sort) = pending.pop() {
            if !seen.contains(sort.0) {
                seen.insert(sort.0);
                let own = self.sort(self.root(sort)).possible;
                heads = heads.union(own);
                pending
                    .extend(own.members().filter_map(|head| self.forms.get(head)).flat_map(|it| &it.holes));
            }
        }
        heads
    }

    #[inline]
    pub fn accepts(&self, sort: SortId, term: &Term) -> bool {
        self.accepts_at_once(sort, term).unwrap_or_else(|| self.accepts_deeply(sort, term))
    }

    #[inline]
    fn accepts_at_once(&self, sort: SortId, term: &Term) -> Option<bool> {
        let (sort, head) = (self.sort(sort), term.head().index());
        match sort.always.contains(head) {
            false if sort.possible.contains(head) => term.cached_membership(sort.cache_key),
            always => Some(always),
        }
    }

    /// A value may be a pair a million deep, so the walk is a loop and leaves its answers behind.
    fn accepts_deeply(&self, sort: SortId, term: &Term) -> bool {
        /// A term caches one answer. A long walk may ask it about several sorts in turn, and keeps them all.
        const LONG: usize = 32;
        let (mut answers, mut visits) = (FxHashMap::default(), 0);
        let mut path = vec![Visit { sort, term, form: 0, child: 0 }];
        let mut last = None;
        while let Some(visit) = path.last_mut() {
            visits += 1;
            match last.take() {
                Some(true) => visit.child += 1,
                Some(false) => (visit.form, visit.child) = (visit.form + 1, 0),
                None => {}
            }
            let (sort, term) = (self.sort(visit.sort), visit.term);
            let form = sort.sometimes.iter().filter(|form| form.head == term.head()).nth(visit.form);
            match form.and_then(|form| form.holes.get(visit.child)).zip(term.children().get(visit.child)) {
                Some((&sort, term)) => {
                    last = self
                        .accepts_at_once(sort, term)
                        .or_else(|| answers.get(&(sort, term.address())).copied());
                    path.extend(last.is_none().then_some(Visit { sort, term, form: 0, child: 0 }));
                }
                None => {
                    let answer = form.is_some() || sort.constants.contains(term);
                    term.cache_membership(sort.cache_key, answer);
                    if visits > LONG {
                        answers.insert((visit.sort, term.address()), answer);
                    }
                    last = Some(answer);
                    path.pop();
                }
            }
        }
        effort::spend(visits as u64);
        last == Some(true)
    }
}
