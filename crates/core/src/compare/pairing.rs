//! Two runs of the same style, in rows: steps that do the same work share one.

use super::events::{Event, Events};
use crate::diagnostic::Span;
use crate::engine::Outcome;
use crate::run::{Engine, Run};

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

impl Pairing {
    pub fn none() -> Pairing {
        Pairing { rows: vec![[0, 0]], fit: Fit::Results }
    }

    /// Letting one side take idle steps alone is believed only if all the rest then agrees.
    pub fn new(runs: &[Run; 2], events: &[Events; 2]) -> Pairing {
        let lists = [&events[0].list[..], &events[1].list[..]];
        let is_big = matches!(runs[0].engine, Engine::Big(_));
        let outcomes = runs.each_ref().map(Run::outcome);
        let is_cut = |side: usize| matches!(outcomes[side], Some(Outcome::Limit(_) | Outcome::Loops { .. }));
        let goes_alone = |side: usize, event: Event, other: Option<Event>| {
            let (range, is_made_up) = (event.span.range(), event.span == Span::NONE);
            let leads_to =
                |other: Event| range.start <= other.span.range().start && other.span.range().end <= range.end;
            let is_unknown_to_other =
                events[1 - side].count(event.span) == 0 && (event.is_leaf || other.is_none_or(leads_to));
            event.is_bookkeeping || (event.is_idle && (is_big || is_made_up || is_unknown_to_other))
        };
        let (rows, rest) = merge(lists, goes_alone);
        let same_end = outcomes[0].map(Outcome::id) == outcomes[1].map(Outcome::id);
        let is_limited = outcomes.iter().any(|outcome| matches!(outcome, Some(Outcome::Limit(_))));
        let is_exhausted = rest == [0, 0] || (0..2).any(|side| rest[side] == 0 && is_cut(side));
        if is_exhausted && (same_end || is_limited) {
            return Pairing { rows, fit: Fit::Whole };
        }
        Pairing { rows: merge(lists, |_, _, _| false).0, fit: Fit::Parting }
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

/// The rows up to the first disagreement, and how many events each side has left.
fn merge(
    mut lists: [&[Event]; 2],
    goes_alone: impl Fn(usize, Event, Option<Event>) -> bool,
) -> (Vec<[u32; 2]>, [usize; 2]) {
    let (mut rows, mut row) = (vec![[0, 0]], [0, 0]);
    loop {
        let next = lists.map(|list| list.first().copied());
        let sides = match next {
            [Some(left), Some(right)]
                if left.agrees_with(right) || (left.span == right.span && left.is_idle && right.is_idle) =>
            {
                0..2
            }
            [Some(left), right] if goes_alone(0, left, right) => 0..1,
            [left, Some(right)] if goes_alone(1, right, left) => 1..2,
            _ => return (rows, lists.map(<[Event]>::len)),
        };
        for side in sides {
            row[side] = lists[side][0].number;
            lists[side] = &lists[side][1..];
        }
        // The roots of two derivations are row 0 already.
        rows.extend((row != [0, 0]).then_some(row));
    }
}
