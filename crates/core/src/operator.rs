//! The binary operators that the languages share, as constants inside their `binary` nodes.

use crate::term::{Head, heads};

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
