//! Evaluation contexts: the ways to split a term into a context and what fills it.
//!
//! With `context E of e ::= [] | E + e | v + E`, the term `1 + (2 + 3)` splits in five ways. In order,
//! the hole is at the whole, at `1`, at `2 + 3`, at `2` and at `3`.
//!
//! A search may try thousands of splits before one suits. So a split's context is kept inside out, as
//! a list of the terms that lead from the hole to the root, and the next split is found from there.

use super::Grammar;
use super::sort::{Narrowed, SortId};
use crate::builtin::{Computed, Fault, Meter};
use crate::diagnostic::Span;
use crate::outcome::Limit;
use crate::term::{Head, Term};

/// How many alternatives may be tried on the way to one split.
const MOST_WORK: u64 = 4_000_000;

/// One cell of that list: a term, split by an alternative of a sort, and what surrounds the term.
struct Layer<'a> {
    term: &'a Term,
    sort: SortId,
    alternative: usize,
    outer: &'a Term,
}

impl<'a> Layer<'a> {
    fn of(context: &'a Term) -> Option<Layer<'a>> {
        let (Head::TUPLE, [term, choice, outer]) = (context.head(), context.children()) else { return None };
        let choice = choice.as_int()?.small()?;
        Some(Layer {
            term,
            sort: SortId((choice >> 16) as usize),
            alternative: choice as u16 as usize,
            outer,
        })
    }

    fn into_term(self) -> Term {
        let choice = Term::int(Span::NONE, (self.sort.0 << 16 | self.alternative) as i64);
        Term::new(Head::TUPLE, [self.term.clone(), choice, self.outer.clone()])
    }

    /// The child that the hole is in, and its sort.
    fn way(&self, grammar: &Grammar) -> Option<(usize, SortId)> {
        way(grammar, grammar.sort(self.sort).sometimes.get(self.alternative)?)
    }
}

fn way(grammar: &Grammar, form: &Narrowed) -> Option<(usize, SortId)> {
    form.holes.iter().copied().enumerate().find(|&(_, sort)| grammar.sort(sort).is_context())
}

fn hole() -> Term {
    Term::new(Head::HOLE, [])
}

/// The split that follows `previous`, or the first. Each is a context and the term in its hole.
pub fn next_split(
    grammar: &Grammar,
    outermost: SortId,
    whole: &Term,
    previous: Option<&[Term]>,
    meter: &mut Meter,
) -> Result<Option<[Term; 2]>, Fault> {
    let (mut context, mut focus, mut sort, mut next) = (hole(), whole.clone(), outermost, 0);
    if let Some([around, inside]) = previous {
        sort = Layer::of(around).and_then(|layer| layer.way(grammar)).map_or(outermost, |(_, sort)| sort);
        let taken = grammar.sort(sort).sometimes.iter().position(|form| form.head == Head::HOLE);
        (context, focus, next) = (around.clone(), inside.clone(), taken.ok_or(Fault::Misuse)? + 1);
    }
    for _ in 0..MOST_WORK {
        meter.work += 1;
        let Some(form) = grammar.sort(sort).sometimes.get(next) else {
            let Some(layer) = Layer::of(&context) else { return Ok(None) };
            (focus, sort, next) = (layer.term.clone(), layer.sort, layer.alternative + 1);
            context = layer.outer.clone();
            continue;
        };
        if form.head == Head::HOLE {
            return Ok(Some([context, focus]));
        }
        let fits = |(&sort, child): (&SortId, &Term)| {
            grammar.sort(sort).is_context() || grammar.accepts(sort, child)
        };
        let is_taken = form.head == focus.head() && form.holes.iter().zip(focus.children()).all(fits);
        match is_taken.then(|| way(grammar, form)).flatten() {
            Some((child, inner)) => {
                context = Layer { term: &focus, sort, alternative: next, outer: &context }.into_term();
                (focus, sort, next) = (focus.children()[child].clone(), inner, 0);
            }
            None => next += 1,
        }
    }
    Err(Fault::Limit(Limit::Memory))
}

/// A context as an ordinary term with a hole in it, which can be printed, compared and stored.
pub fn as_term(grammar: &Grammar, context: &Term, meter: &mut Meter) -> Computed {
    if context.head() == Head::TUPLE { fill(grammar, context, &hole(), meter) } else { Ok(context.clone()) }
}

/// `E[e]`, for a context that is inside out or an ordinary term.
pub fn fill(grammar: &Grammar, context: &Term, filling: &Term, meter: &mut Meter) -> Computed {
    let path = match context.head() {
        Head::TUPLE => std::iter::successors(Layer::of(context), |layer| Layer::of(layer.outer))
            .map(|layer| Some((layer.term, layer.way(grammar)?.0)))
            .collect::<Option<Vec<_>>>()
            .ok_or(Fault::Misuse)?,
        _ => path_to_hole(grammar, context, meter)?,
    };
    meter.work += 2 * path.len() as u64;
    Ok(path.into_iter().fold(filling.clone(), |inside, (term, child)| term.with_child(child, inside)))
}

/// From the hole outwards, each term and the child of it that leads there.
fn path_to_hole<'a>(
    grammar: &Grammar,
    context: &'a Term,
    meter: &mut Meter,
) -> Result<Vec<(&'a Term, usize)>, Fault> {
    let mut path = vec![(context, 0)];
    for _ in 0..MOST_WORK {
        meter.work += 1;
        let &(term, child) = path.last().ok_or(Fault::Misuse)?;
        if term.head() == Head::HOLE {
            return Ok(path.into_iter().rev().skip(1).map(|(term, next)| (term, next - 1)).collect());
        }
        let last = path.len() - 1;
        path[last].1 += 1;
        // A value may hold a whole context, as a continuation does. That one's hole is not ours.
        let holds_context =
            grammar.form(term.head()).holes.get(child).is_some_and(|&it| grammar.sort(it).is_context());
        match term.children().get(child) {
            Some(_) if holds_context => {}
            Some(child) => path.push((child, 0)),
            None => path.truncate(last),
        }
    }
    Err(Fault::Limit(Limit::Memory))
}
