//! The binary operators that the languages share, as constants inside their `binary` nodes.

use std::cmp::Ordering;

use petitpas_engine::term::{Head, Int, Term, heads};
use petitpas_engine::{Fault, Limit, Meter};

heads! {
    from Head::BUILT_IN;
    PLUS = "plus",
    MINUS = "minus",
    TIMES = "times",
    DIVIDE = "divide",
    MODULO = "modulo",
    EQUAL = "equal",
    DIFFERENT = "different",
    LESS = "less",
    AT_MOST = "at-most",
    GREATER = "greater",
    AT_LEAST = "at-least",
}

/// Where a language's own constructors start.
pub const END: u16 = Head::BUILT_IN + NAMES.len() as u16;

/// Whether a comparison holds of two things in this order. `None` for an arithmetic operator.
#[inline]
pub fn comparison(operator: Head, order: impl FnOnce() -> Ordering) -> Option<bool> {
    let holds: fn(Ordering) -> bool = match operator {
        EQUAL => Ordering::is_eq,
        DIFFERENT => Ordering::is_ne,
        LESS => Ordering::is_lt,
        AT_MOST => Ordering::is_le,
        GREATER => Ordering::is_gt,
        AT_LEAST => Ordering::is_ge,
        _ => return None,
    };
    Some(holds(order()))
}

/// Applies an arithmetic operator. `divisor` is the term to blame for a division by zero.
#[inline]
pub fn arithmetic(
    operator: Head,
    left: &Int,
    right: &Int,
    divisor: &Term,
    meter: &mut Meter,
) -> Result<Int, Fault> {
    let (left_words, right_words) = (left.heap_bytes() as u64 / 8, right.heap_bytes() as u64 / 8);
    let is_linear = matches!(operator, PLUS | MINUS);
    meter.work += (left_words + right_words) / 8 + if is_linear { 0 } else { left_words * right_words / 32 };
    let result = match operator {
        PLUS => Some(left.add(right)),
        MINUS => Some(left.subtract(right)),
        TIMES => Some(left.multiply(right)),
        DIVIDE => left.divide(right),
        _ => left.remainder(right),
    };
    match result {
        Some(result) if result.is_within_limit() => Ok(result),
        Some(_) => Err(Fault::Limit(Limit::Integer)),
        None if divisor.as_int().is_some() => Err(Fault::undefined(
            "Dividing by `0` has no result.",
            "La division par `0` n'a pas de résultat.",
            [divisor],
        )),
        None => Err(Fault::undefined(
            "The divisor `0` is 0, and dividing by 0 has no result.",
            "Le diviseur `0` vaut 0, et la division par 0 n'a pas de résultat.",
            [divisor],
        )),
    }
}
