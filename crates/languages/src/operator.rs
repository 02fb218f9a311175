//! The binary operators that the languages share, as constants inside their `binary` nodes.

use std::cmp::Ordering;

use petitpas_engine::rules::Arithmetic;
use petitpas_engine::term::{Head, Term, heads};
use petitpas_engine::{Computed, Fault, Meter};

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

/// Applies an arithmetic operator to two integers. One that a user's file has added has no result.
#[inline]
pub fn arithmetic(operator: Head, left: &Term, right: &Term, meter: &mut Meter) -> Computed {
    let operation = match operator {
        PLUS => Arithmetic::Add,
        MINUS => Arithmetic::Subtract,
        TIMES => Arithmetic::Multiply,
        DIVIDE => Arithmetic::Divide,
        MODULO => Arithmetic::Remainder,
        _ => return Err(Fault::False),
    };
    operation.apply(left, right, meter)
}
