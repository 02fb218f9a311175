//! The operations on values and stores that IMP's rules take as given.

use std::cmp::Ordering;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::{Fault, Meter};

use super::syntax::{FALSE, TRUE};
use crate::operator::{arithmetic, comparison};

/// The size up to which an expression is reduced step by step, as `ensiie/imp-steps.rules` prints it.
/// Each of its steps has a derivation as high as the expression, which is quadratic in all.
const LONGEST_STEPPED: u32 = 100;

/// `σ(x)`
pub(super) fn look_up(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    let [store, name] = arguments else { return Err(Fault::False) };
    map::get(store, name).cloned().ok_or(Fault::False)
}

/// `ρ[x ↦ n]`
pub(super) fn update(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    let [store, key, value] = arguments else { return Err(Fault::False) };
    Ok(map::insert(store, key, value.clone()))
}

/// `n₁ ⟦op⟧ n₂`: an integer, or a truth value for a comparison.
pub(super) fn operate(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    let [left, operator, right] = arguments else { return Err(Fault::False) };
    let (a, b) = left.as_int().zip(right.as_int()).ok_or(Fault::False)?;
    match comparison(operator.head(), || order(a, b, meter)) {
        Some(holds) => Ok(truth(holds)),
        None => arithmetic(operator.head(), a, b, right, meter).map(|result| Term::int(Span::NONE, result)),
    }
}

/// `⟦-⟧n`
pub(super) fn negate(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    let value = arguments.first().and_then(Term::as_int).ok_or(Fault::False)?;
    Ok(Term::int(Span::NONE, opposite(value, meter)))
}

/// `⟦not⟧t`
pub(super) fn not(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    arguments.first().map(|value| truth(value.head() == FALSE)).ok_or(Fault::False)
}

/// `n₁ < n₂`
pub(super) fn less(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    holds(compare(arguments, meter).is_some_and(Ordering::is_lt))
}

/// `n₁ ≤ n₂`
pub(super) fn at_most(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    holds(compare(arguments, meter).is_some_and(Ordering::is_le))
}

fn compare(arguments: &[Term], meter: &mut Meter) -> Option<Ordering> {
    let [left, right] = arguments else { return None };
    Some(order(left.as_int()?, right.as_int()?, meter))
}

/// `|e| > 100`
pub(super) fn is_long(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    holds(matches!(arguments, [expression] if expression.size() > LONGEST_STEPPED))
}

/// `|e| ≤ 100`
pub(super) fn is_short(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    holds(matches!(arguments, [expression] if expression.size() <= LONGEST_STEPPED))
}

/// The map that a list of bindings stands for. No name is in the list twice.
pub(super) fn tabulate(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    let cells = std::iter::successors(arguments.first(), |cell| cell.children().get(2));
    Ok(map::from_entries(cells.inspect(|_| meter.work += 8).filter_map(|cell| match cell.children() {
        [name, value, _] => Some((name.clone(), value.clone())),
        _ => None,
    })))
}

#[inline]
pub(super) fn order(left: &Int, right: &Int, meter: &mut Meter) -> Ordering {
    meter.work += left.heap_bytes().min(right.heap_bytes()) as u64 / 64;
    left.cmp(right)
}

pub(super) fn opposite(value: &Int, meter: &mut Meter) -> Int {
    meter.work += value.heap_bytes() as u64 / 64;
    value.negate()
}

pub(super) fn truth(holds: bool) -> Term {
    Term::new(if holds { TRUE } else { FALSE }, [])
}

/// What a condition gives.
fn holds(is_true: bool) -> Result<Term, Fault> {
    is_true.then(|| truth(true)).ok_or(Fault::False)
}
