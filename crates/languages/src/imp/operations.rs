//! The operations on values and stores that IMP's rules take as given.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::{Computed, Fault, Meter};

use super::syntax::{FAILS, FALSE, HOLDS, TRUE};
use crate::operator::{MINUS, arithmetic, comparison};

/// The size up to which an expression is reduced step by step, as `ensiie/imp-steps.rules` prints it.
/// Each of its steps has a derivation as high as the expression, which is quadratic in all.
const LONGEST_STEPPED: u32 = 100;

/// `n₁ ⟦op⟧ n₂`: an integer, or a truth value for a comparison.
pub(super) fn operate(arguments @ [left, operator, right]: &[Term; 3], meter: &mut Meter) -> Computed {
    compare(arguments, meter)?
        .map_or_else(|| arithmetic(operator.head(), left, right, meter), |holds| Ok(truth(holds)))
}

/// A comparison, as 1 or 0.
pub(super) fn test(arguments: &[Term; 3], meter: &mut Meter) -> Computed {
    Ok(Term::int(Span::NONE, i64::from(compare(arguments, meter)?.ok_or(Fault::False)?)))
}

/// A comparison, for a course that tells its value from the constant `true`.
pub(super) fn decide(arguments: &[Term; 3], meter: &mut Meter) -> Computed {
    Ok(Term::new(if compare(arguments, meter)?.ok_or(Fault::False)? { HOLDS } else { FAILS }, []))
}

/// Subtraction on natural numbers.
pub(super) fn monus([left, right]: &[Term; 2], meter: &mut Meter) -> Computed {
    let difference = arithmetic(MINUS, left, right, meter)?;
    if !difference.as_int().is_some_and(Int::is_negative) {
        return Ok(difference);
    }
    meter.remark(
        "`0` − `1` would be negative, so on natural numbers it is 0.",
        "`0` − `1` serait négatif : sur les entiers naturels, il vaut 0.",
        [left, right],
    );
    Ok(Term::int(Span::NONE, 0))
}

/// `None` for an operator that is no comparison.
#[inline]
fn compare([left, operator, right]: &[Term; 3], meter: &mut Meter) -> Result<Option<bool>, Fault> {
    let (left, right) = left.as_int().zip(right.as_int()).ok_or(Fault::Misuse)?;
    meter.work += left.heap_bytes().min(right.heap_bytes()) as u64 / 64;
    Ok(comparison(operator.head(), || left.cmp(right)))
}

/// `⟦not⟧t`
pub(super) fn not([value]: &[Term; 1], _: &mut Meter) -> Computed {
    Ok(truth(value.head() == FALSE))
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

fn truth(holds: bool) -> Term {
    Term::new(if holds { TRUE } else { FALSE }, [])
}

/// What a condition gives.
fn holds(is_true: bool) -> Computed {
    is_true.then(|| truth(true)).ok_or(Fault::False)
}
