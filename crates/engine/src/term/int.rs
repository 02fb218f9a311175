//! Unbounded integers, with a fast path for those that fit a machine word.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::BuildHasher;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use crate::limits::INTEGER_BITS;

/// An integer. `Big` never holds one that `Small` could, so derived equality is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    Big(Rc<BigInt>),
}

macro_rules! arithmetic {
    ($($(#[$doc:meta])* $name:ident: $checked:ident, $operator:tt;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(&self, other: &Int) -> Int {
            if let (Int::Small(left), Int::Small(right)) = (self, other)
                && let Some(result) = left.$checked(*right)
            {
                return Int::Small(result);
            }
            Int::from(self.big().as_ref() $operator other.big().as_ref())
        }
    )*};
}

impl Int {
    pub const ZERO: Int = Int::Small(0);

    /// Reads decimal digits. `None` if they are not digits, or pass [`INTEGER_BITS`].
    pub fn parse(digits: &str) -> Option<Int> {
        // A digit is worth more than three bits, and conversion is quadratic: look before leaping.
        if digits.trim_start_matches('0').len() as u64 > INTEGER_BITS / 3 {
            return None;
        }
        let value = digits.parse().map(Int::Small).or_else(|_| digits.parse::<BigInt>().map(Int::from));
        value.ok().filter(Int::is_within_limit)
    }

    pub fn unsigned(value: u64) -> Int {
        Int::from(BigInt::from(value))
    }

    arithmetic! {
        add: checked_add, +;
        subtract: checked_sub, -;
        multiply: checked_mul, *;
        /// The divisor is not zero.
        quotient: checked_div, /;
        /// The divisor is not zero.
        rest: checked_rem, %;
    }

    /// Rounds toward zero. `None` when dividing by zero.
    pub fn divide(&self, divisor: &Int) -> Option<Int> {
        (!divisor.is_zero()).then(|| self.quotient(divisor))
    }

    /// Takes the dividend's sign. `None` when dividing by zero.
    pub fn remainder(&self, divisor: &Int) -> Option<Int> {
        (!divisor.is_zero()).then(|| self.rest(divisor))
    }

    pub fn negate(&self) -> Int {
        Int::ZERO.subtract(self)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Int::Small(0))
    }

    pub fn is_negative(&self) -> bool {
        *self < Int::ZERO
    }

    #[inline]
    pub fn is_within_limit(&self) -> bool {
        match self {
            Int::Small(_) => true,
            Int::Big(value) => value.bits() <= INTEGER_BITS,
        }
    }

    pub fn small(&self) -> Option<i64> {
        match self {
            Int::Small(value) => Some(*value),
            Int::Big(_) => None,
        }
    }

    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match self {
            Int::Small(_) => 0,
            Int::Big(value) => 64 + (value.bits() / 8) as usize,
        }
    }

    #[inline]
    pub(super) fn digest(&self) -> u64 {
        match self {
            Int::Small(value) => value.cast_unsigned(),
            Int::Big(value) => FxBuildHasher.hash_one(value),
        }
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Int::Small(value) => Cow::Owned(BigInt::from(*value)),
            Int::Big(value) => Cow::Borrowed(value),
        }
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Int {
        Int::Small(value)
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Int {
        value.to_i64().map_or_else(|| Int::Big(Rc::new(value)), Int::Small)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Int::Small(left), Int::Small(right)) => left.cmp(right),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Int::Small(value) => value.fmt(out),
            Int::Big(value) => value.fmt(out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crosses_the_word_boundary_both_ways() {
        let past = Int::from(i64::MAX).add(&Int::from(1));
        assert_eq!(past.to_string(), "9223372036854775808");
        assert_eq!(past.subtract(&Int::from(1)), Int::Small(i64::MAX));
        assert_eq!(Int::from(i64::MIN).divide(&Int::from(-1)), Some(past));
        assert_eq!(Int::from(i64::MIN).remainder(&Int::from(-1)), Some(Int::ZERO));
    }

    #[test]
    fn division_rounds_toward_zero() {
        assert_eq!(Int::from(-7).divide(&Int::from(2)), Some(Int::from(-3)));
        assert_eq!(Int::from(-7).remainder(&Int::from(2)), Some(Int::from(-1)));
        assert_eq!(Int::from(7).remainder(&Int::from(-2)), Some(Int::from(1)));
        assert_eq!(Int::from(7).divide(&Int::ZERO), None);
    }
}
