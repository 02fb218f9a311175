//! Every case, from the lightest. A case has one term for each of some sorts.
//!
//! Each node weighs 1, and the third and later names or integers weigh more. Terms are counted, and none
//! is stored. With `e ::= x | e + e` and two names, 2 terms weigh 1 and 4 weigh 3. So among the 16 that weigh 5,
//! the first 8 have a left side of weight 1, and number 11 is found by division: left 1 of weight 3, right 1 of weight 1.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Generator, Way};
use crate::diagnostic::Span;
use crate::grammar::SortId;
use crate::term::{Head, Term};

/// It also bounds the depth of the recursion.
const HEAVIEST: u32 = 14;
/// How many keys a map may have.
const KEYS: usize = 2;

/// A place for a term. That of a map's value may stay empty, and then weighs nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Hole {
    sort: SortId,
    is_optional: bool,
}

type Holes = SmallVec<[Hole; 4]>;

/// Where a listing has got to.
#[derive(Default)]
pub(crate) struct Enumeration {
    weight: u32,
    rank: u64,
    counts: FxHashMap<(Holes, u32), u64>,
}

impl Enumeration {
    pub fn next(&mut self, generator: &Generator, sorts: &[SortId]) -> Option<Vec<Term>> {
        let (holes, mut table) = (required(sorts), Table { generator, counts: &mut self.counts });
        while self.rank >= table.count(&holes, self.weight) {
            (self.weight < HEAVIEST).then_some(())?;
            (self.weight, self.rank) = (self.weight + 1, 0);
        }
        self.rank += 1;
        table.nth(&holes, self.weight, self.rank - 1).into_iter().collect()
    }
}

impl Generator {
    /// The lightest terms of a sort.
    pub(super) fn lightest(&self, sort: SortId) -> impl Iterator<Item = Term> {
        let mut listing = Enumeration::default();
        std::iter::from_fn(move || listing.next(self, &[sort])?.pop())
    }
}

struct Table<'a> {
    generator: &'a Generator,
    counts: &'a mut FxHashMap<(Holes, u32), u64>,
}

impl Table<'_> {
    /// In how many ways the holes can be filled with terms of this weight in all.
    fn count(&mut self, holes: &[Hole], weight: u32) -> u64 {
        let key = (Holes::from_slice(holes), weight);
        if let Some(&known) = self.counts.get(&key) {
            return known;
        }
        let count = match holes {
            [] => u64::from(weight == 0),
            [hole] if weight == 0 => u64::from(hole.is_optional),
            [hole] => self.generator.ways[hole.sort.0]
                .iter()
                .map(|way| self.count_by(way, weight))
                .fold(0, u64::saturating_add),
            [first, rest @ ..] => (0..=weight)
                .map(|own| self.count_split(*first, rest, own, weight))
                .fold(0, u64::saturating_add),
        };
        self.counts.insert(key, count);
        count
    }

    fn count_split(&mut self, first: Hole, rest: &[Hole], own: u32, weight: u32) -> u64 {
        match self.count(&[first], own) {
            0 => 0,
            count => count.saturating_mul(self.count(rest, weight - own)),
        }
    }

    fn count_by(&mut self, way: &Way, weight: u32) -> u64 {
        match way {
            Way::Leaves(leaves) => of_weight(leaves, weight).len() as u64,
            Way::Form(_, holes) => self.count(&required(holes), weight - 1),
            Way::Map(head) => self.count(&self.entries(*head).1, weight - 1),
        }
    }

    fn nth(&mut self, holes: &[Hole], weight: u32, mut rank: u64) -> Vec<Option<Term>> {
        let Some((&first, rest)) = holes.split_first() else { return Vec::new() };
        for own in 0..=weight {
            let count = self.count_split(first, rest, own, weight);
            if rank < count {
                let others = self.count(rest, weight - own);
                let term = (own > 0).then(|| self.term(first.sort, own, rank / others)).flatten();
                return [term].into_iter().chain(self.nth(rest, weight - own, rank % others)).collect();
            }
            rank -= count;
        }
        vec![None; holes.len()]
    }

    fn term(&mut self, sort: SortId, weight: u32, mut rank: u64) -> Option<Term> {
        let generator = self.generator;
        let way = generator.ways[sort.0].iter().find(|way| {
            let later = rank.checked_sub(self.count_by(way, weight));
            rank = later.unwrap_or(rank);
            later.is_none()
        })?;
        match way {
            Way::Leaves(leaves) => of_weight(leaves, weight).get(rank as usize).cloned(),
            Way::Form(head, holes) => {
                let children: Option<Vec<Term>> =
                    self.nth(&required(holes), weight - 1, rank).into_iter().collect();
                Some(Term::collect(Span::NONE, *head, children?.into_iter()))
            }
            Way::Map(head) => {
                let (keys, holes) = self.entries(*head);
                let entries = keys
                    .iter()
                    .zip(self.nth(&holes, weight - 1, rank))
                    .filter_map(|(key, value)| Some((key, value?)));
                Some(entries.fold(Term::new(*head, []), |map, (key, value)| {
                    generator.grammar().update(&map, key, &value)
                }))
            }
        }
    }

    /// The keys that a map may have, and a hole for the value of each.
    fn entries(&self, head: Head) -> (Vec<Term>, Holes) {
        let [key, sort] = self.generator.grammar().form(head).holes[..] else { return Default::default() };
        let keys: Vec<Term> = self.generator.leaves(key).take(KEYS).cloned().collect();
        let holes = keys.iter().map(|_| Hole { sort, is_optional: true }).collect();
        (keys, holes)
    }
}

fn required(sorts: &[SortId]) -> Holes {
    sorts.iter().map(|&sort| Hole { sort, is_optional: false }).collect()
}

fn of_weight(leaves: &[Term], weight: u32) -> &[Term] {
    leaves.chunks(2).nth(weight as usize - 1).unwrap_or_default()
}
