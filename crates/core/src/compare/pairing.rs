//! Two runs of the same style, in rows: steps that do the same work share one.
//!
//! The two lists of events are merged from the front. If the next two agree, they share a row. If not,
//! an *idle* one, which computes nothing, may take a row alone:
//!
//! ```text
//! row   imp-continuation               imp-sos
//!  1    x := 1; y := x   idle, alone
//!  2    x := 1                         x := 1
//!  3    y := x                         y := x
//! ```
//!
//! That is only a guess. On `fst (1, 2 + 3)`, by name projects at once, which looks just as idle, while
//! by value adds first. To let the projection go alone would say that the other side has no need of it,
//! when in truth the runs part there. So the guess is kept only if it carries both runs to the same end.
//! Otherwise the merge starts again, *strictly*, with no step alone, and the first disagreement is where
//! the runs part.

use std::task::{Poll, ready};

use petitpas_engine::Outcome;
use petitpas_engine::diagnostic::Span;

use super::events::{Event, Events};
use crate::run::Run;

/// The rows as far as the runs agree. After those, both sides just go on at the same pace.
pub(super) struct Pairing {
    /// The step or node that each side has reached.
    rows: Vec<[u32; 2]>,
    pub fit: Fit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// They agree for as long as both go.
    Whole,
    /// They work on different things in the row after the last.
    Parting,
    /// They have nothing in common but their results.
    Results,
}

/// A pairing that can be left and resumed.
pub(super) struct Merger {
    rows: Vec<[u32; 2]>,
    /// How many events of each side are in those rows.
    taken: [usize; 2],
    /// No side may take a step alone.
    is_strict: bool,
}

impl Default for Merger {
    fn default() -> Merger {
        Merger { rows: vec![[0, 0]], taken: [0, 0], is_strict: false }
    }
}

impl Pairing {
    pub fn none() -> Pairing {
        Pairing { rows: vec![[0, 0]], fit: Fit::Results }
    }

    /// Pairs on for about this much work.
    pub fn advance(merger: &mut Merger, runs: &[Run; 2], events: &[Events; 2], work: u64) -> Poll<Pairing> {
        let lists = [&events[0].list[..], &events[1].list[..]];
        let is_big = runs[0].evaluation().is_tree();
        let outcomes = runs.each_ref().map(Run::outcome);
        let is_cut = |side: usize| matches!(outcomes[side], Some(Outcome::Limit(_) | Outcome::Loops { .. }));
        let goes_alone = |side: usize, event: Event, other: Option<Event>| {
            // An idle event goes alone if the other run has no reason to meet it: a rule made its phrase
            // up, or the other run never works on that phrase, and at most goes straight to a part of it.
            let (range, is_made_up) = (event.span.range(), event.span == Span::NONE);
            let leads_to =
                |other: Event| range.start <= other.span.range().start && other.span.range().end <= range.end;
            let is_unknown_to_other =
                events[1 - side].count(event.span) == 0 && (event.is_leaf || other.is_none_or(leads_to));
            event.is_bookkeeping || (event.is_idle && (is_big || is_made_up || is_unknown_to_other))
        };
        let is_strict = merger.is_strict;
        let rest = ready!(merger.advance(
            lists,
            |side, event, other| !is_strict && goes_alone(side, event, other),
            work
        ));
        let same_end = outcomes[0].map(Outcome::id) == outcomes[1].map(Outcome::id);
        let is_limited = outcomes.iter().any(|outcome| matches!(outcome, Some(Outcome::Limit(_))));
        // A run that was cut short has agreed for as long as it went.
        let is_exhausted = rest == [0, 0] || (0..2).any(|side| rest[side] == 0 && is_cut(side));
        let rows = std::mem::replace(merger, Merger { is_strict: true, ..Merger::default() }).rows;
        match is_exhausted && (same_end || is_limited) {
            _ if is_strict => Poll::Ready(Pairing { rows, fit: Fit::Parting }),
            true => Poll::Ready(Pairing { rows, fit: Fit::Whole }),
            // The guess failed, and the next call starts the strict merge.
            false => Poll::Pending,
        }
    }

    pub fn covers(&self, row: usize) -> bool {
        row < self.rows.len()
    }

    /// The first row in which the runs are no longer paired.
    pub fn end(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, row: usize, ends: [usize; 2]) -> [usize; 2] {
        let known = row.min(self.rows.len() - 1);
        [0, 1].map(|side| (self.rows[known][side] as usize).saturating_add(row - known).min(ends[side]))
    }

    pub fn last_row(&self, ends: [usize; 2]) -> usize {
        let last = self.rows.len() - 1;
        let left = |side: usize| ends[side].saturating_sub(self.rows[last][side] as usize);
        last + left(0).max(left(1))
    }

    pub fn row_of(&self, side: usize, number: usize) -> usize {
        let row = self.rows.partition_point(|row| (row[side] as usize) < number);
        let last = self.rows.len() - 1;
        match self.rows.get(row) {
            // A node that has no row, such as an expression's, goes with the command before it.
            Some(found) => row - usize::from(found[side] as usize > number),
            None => last + number - self.rows[last][side] as usize,
        }
    }
}

impl Merger {
    /// Adds rows up to the first disagreement, then gives how many events each side has left.
    fn advance(
        &mut self,
        lists: [&[Event]; 2],
        goes_alone: impl Fn(usize, Event, Option<Event>) -> bool,
        work: u64,
    ) -> Poll<[usize; 2]> {
        const COST: u64 = 2;
        debug_assert!(self.taken[0] <= lists[0].len() && self.taken[1] <= lists[1].len());
        let mut row = self.rows[self.rows.len() - 1];
        for _ in 0..=work / COST {
            let sides = match [0, 1].map(|side| lists[side].get(self.taken[side]).copied()) {
                [Some(left), Some(right)]
                    if left.agrees_with(right)
                        || (left.span == right.span && left.is_idle && right.is_idle) =>
                {
                    0..2
                }
                [Some(left), right] if goes_alone(0, left, right) => 0..1,
                [left, Some(right)] if goes_alone(1, right, left) => 1..2,
                _ => return Poll::Ready([0, 1].map(|side| lists[side].len() - self.taken[side])),
            };
            for side in sides {
                debug_assert!(row[side] <= lists[side][self.taken[side]].number, "rows never go back");
                row[side] = lists[side][self.taken[side]].number;
                self.taken[side] += 1;
            }
            // The roots of two derivations are row 0 already.
            self.rows.extend((row != [0, 0]).then_some(row));
        }
        Poll::Pending
    }
}
