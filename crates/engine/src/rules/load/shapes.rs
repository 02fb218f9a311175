//! What can be told of shapes without running anything. When in doubt, each answer is the one that
//! allows no short cut.

use std::cell::Cell;

use crate::grammar::{FormKind, Grammar, Narrowed, SortId};
use crate::rules::Phrases;
use crate::term::{Head, Term};

/// A subset may offer several forms at each node of a shape, so the questions share a bound.
const MOST_WORK: u32 = 4_000_000;

pub(super) struct Shapes<'a> {
    pub grammar: &'a Grammar,
    work: Cell<u32>,
}

impl<'a> Shapes<'a> {
    pub fn new(grammar: &'a Grammar) -> Shapes<'a> {
        Shapes { grammar, work: Cell::new(0) }
    }

    /// Whether nothing is known of the terms that match it, or there is no work left to find out.
    fn is_unknown(&self, shape: &Term) -> bool {
        self.work.set(self.work.get().saturating_add(1));
        self.work.get() > MOST_WORK
            || self.grammar.form(shape.head()).is_call()
            || (shape.head() == Head::META && self.grammar.sort_of(shape).is_none())
    }

    fn narrowed(&self, sort: SortId, head: Head) -> impl Iterator<Item = &'a Narrowed> {
        self.grammar.sort(sort).sometimes.iter().filter(move |form| form.head == head)
    }

    /// Whether some term might match both.
    pub fn overlap(&self, one: &Term, other: &Term) -> bool {
        match (self.grammar.sort_of(one), self.grammar.sort_of(other)) {
            _ if self.is_unknown(one) || self.is_unknown(other) => true,
            (Some(sort), _) => self.meets(other, sort),
            (_, Some(sort)) => self.meets(one, sort),
            _ if one.children().is_empty() => one == other,
            _ => one.head() == other.head() && self.all_overlap(one.children(), other.children()),
        }
    }

    pub fn all_overlap(&self, some: &[Term], others: &[Term]) -> bool {
        some.iter().zip(others).all(|(one, other)| self.overlap(one, other))
    }

    /// Whether some term of the sort might match.
    pub fn meets(&self, shape: &Term, sort: SortId) -> bool {
        let own = self.grammar.sort(sort);
        match self.grammar.sort_of(shape) {
            _ if self.is_unknown(shape) => true,
            Some(other) => own.possible.meets(&self.grammar.sort(other).possible),
            None if shape.children().is_empty() => self.grammar.accepts(sort, shape),
            None => {
                own.always.contains(shape.head().index())
                    || self.narrowed(sort, shape.head()).any(|form| self.form_meets(shape, form))
            }
        }
    }

    fn form_meets(&self, shape: &Term, form: &Narrowed) -> bool {
        shape.children().iter().zip(&form.holes).all(|(child, &sort)| self.meets(child, sort))
    }

    /// Whether every term that matches is of the sort.
    fn is_within(&self, shape: &Term, sort: SortId) -> bool {
        let is_within = |form: &Narrowed| {
            shape.children().iter().zip(&form.holes).all(|(it, &sort)| self.is_within(it, sort))
        };
        match self.grammar.sort_of(shape) {
            _ if self.is_unknown(shape) => false,
            Some(own) => self.grammar.fits(own, sort),
            None if shape.children().is_empty() => self.grammar.accepts(sort, shape),
            None => {
                self.grammar.sort(sort).always.contains(shape.head().index())
                    || self.narrowed(sort, shape.head()).any(is_within)
            }
        }
    }

    /// Whether every term that matches is one of the phrases.
    pub fn is_among(&self, shape: &Term, phrases: &Phrases) -> bool {
        let has_head = match self.grammar.sort_of(shape) {
            Some(sort) => self.grammar.sort(sort).possible.is_subset(phrases.heads),
            None => phrases.heads.contains(shape.head().index()),
        };
        has_head || phrases.sorts.iter().any(|&sort| self.is_within(shape, sort))
    }

    /// Whether, in every term of the sort that matches `shape`, what `part` matches is of the sort `wanted`.
    /// A pair is a value only if its first half is one, for instance.
    pub fn forces(&self, shape: &Term, sort: SortId, part: &Term, wanted: SortId) -> bool {
        let Some(child) = shape.children().iter().position(|child| child.subterms().any(|it| it == part))
        else {
            return shape == part && self.grammar.fits(sort, wanted);
        };
        let inside = &shape.children()[child];
        match self.grammar.form(shape.head()).kind {
            // The rest of a list is of the list's sort.
            FormKind::Join { .. } if child == 1 => self.forces(inside, sort, part, wanted),
            _ if self.is_unknown(shape) || self.grammar.sort(sort).always.contains(shape.head().index()) => {
                false
            }
            _ => self.narrowed(sort, shape.head()).all(|form| {
                !self.form_meets(shape, form) || self.forces(inside, form.holes[child], part, wanted)
            }),
        }
    }

    /// Whether every term that matches `special` matches `general`, whose metavariables are all different.
    pub fn covers(&self, general: &Term, special: &Term) -> bool {
        match self.grammar.sort_of(general) {
            _ if self.is_unknown(general) => false,
            Some(sort) => self.is_within(special, sort),
            None if general.children().is_empty() => general == special,
            None => {
                general.head() == special.head()
                    && general
                        .children()
                        .iter()
                        .zip(special.children())
                        .all(|(one, other)| self.covers(one, other))
            }
        }
    }
}

/// A shape with the first of each pair replaced by the second.
pub(super) fn renamed(shape: &Term, renaming: &[(&Term, &Term)]) -> Term {
    match renaming.iter().find(|(old, _)| *old == shape) {
        Some((_, new)) => (*new).clone(),
        None if shape.children().is_empty() => shape.clone(),
        None => shape.rebuilt(shape.children().iter().map(|child| renamed(child, renaming))),
    }
}
