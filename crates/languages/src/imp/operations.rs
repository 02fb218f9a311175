//! The operations on values and stores that IMP's rules take as given.

use std::cmp::Ordering;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::{Computed, Fault, Meter};

use super::syntax::{FALSE, TRUE};
use crate::operator::{arithmetic, comparison};

/// The size up to which an expression is reduced step by step, as `ensiie/imp-steps.rules` prints it.
/// Each of its steps has a derivation as high as the expression, which is quadratic in all.
const LONGEST_STEPPED: u32 = 100;

/// `σ(x)`
pub(super) fn look_up([store, name]: &[Term; 2], _: &mut Meter) -> Computed {
    map::get(store, name).cloned().ok_or(Fault::False)
}

/// `ρ[x ↦ n]`
pub(super) fn update([store, key, value]: &[Term; 3], _: &mut Meter) -> Computed {
    Ok(map::insert(store, key, value.clone()))
}

/// `n₁ ⟦op⟧ n₂`: an integer, or a truth value for a comparison.
pub(super) fn operate([left, operator, right]: &[Term; 3], meter: &mut Meter) -> Computed {
    let (a, b) = left.as_int().zip(right.as_int()).ok_or(Fault::Misuse)?;
    match comparison(operator.head(), || order(a, b, meter)) {
        Some(holds) => Ok(truth(holds)),
        None => arithmetic(operator.head(), a, b, right, meter).map(|result| Term::int(Span::NONE, result)),
    }
}

/// `⟦-⟧n`
pub(super) fn negate([value]: &[Term; 1], meter: &mut Meter) -> Computed {
    Ok(Term::int(Span::NONE, opposite(value.as_int().ok_or(Fault::Misuse)?, meter)))
}

/// `⟦not⟧t`
pub(super) fn not([value]: &[Term; 1], _: &mut Meter) -> Computed {
    Ok(truth(value.head() == FALSE))
}

/// `n₁ < n₂`
pub(super) fn less(arguments: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(compare(arguments, meter)?.is_lt())
}

/// `n₁ ≤ n₂`
pub(super) fn at_most(arguments: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(compare(arguments, meter)?.is_le())
}

fn compare([left, right]: &[Term; 2], meter: &mut Meter) -> Result<Ordering, Fault> {
    let (left, right) = left.as_int().zip(right.as_int()).ok_or(Fault::Misuse)?;
    Ok(order(left, right, meter))
}

/// `|e| > 100`
pub(super) fn is_long([expression]: &[Term; 1], _: &mut Meter) -> Computed {
    holds(expression.size() > LONGEST_STEPPED)
}

/// `|e| ≤ 100`
pub(super) fn is_short([expression]: &[Term; 1], _: &mut Meter) -> Computed {
    holds(expression.size() <= LONGEST_STEPPED)
}

/// The map that a list of bindings stands for. No name is in the list twice.
pub(super) fn tabulate([list]: &[Term; 1], meter: &mut Meter) -> Computed {
    let cells = std::iter::successors(Some(list), |cell| cell.children().get(2));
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
fn holds(is_true: bool) -> Computed {
    is_true.then(|| truth(true)).ok_or(Fault::False)
}
