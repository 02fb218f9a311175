//! Arithmetic on words. The last argument of an operation is μ, which knows the word size.

use petitpas_engine::term::{Int, Term};
use petitpas_engine::{Computed, Fault, Meter};

use super::memory::{Memory, small, word};

/// n mod 2ᵏ, for a constant of the program, which is below 2⁶⁴.
pub fn wrap([constant, memory]: &[Term; 2], _: &mut Meter) -> Computed {
    let lowered = || {
        let half = Int::from(i64::MIN);
        constant.as_int()?.add(&half).add(&half).small()
    };
    let value = Memory::of(memory)?.word_size().wrap(small(constant).or_else(lowered).ok_or(Fault::Misuse)?);
    Ok(if small(constant) == Some(value) { constant.clone() } else { word(value) })
}

/// `exact` works on 128 bits, where no operation on two words overflows.
fn operate(arguments: &[Term], meter: &mut Meter, exact: fn(i128, i128) -> Option<i128>) -> Computed {
    let [operands @ .., memory] = arguments else { return Err(Fault::Misuse) };
    let operand = |position: usize| operands.get(position).and_then(small).map_or(0, i128::from);
    let exact = exact(operand(0), operand(1)).ok_or(Fault::False)?;
    let size = Memory::of(memory)?.word_size();
    let value = size.wrap(exact as i64);
    if i128::from(value) != exact {
        meter.remark(
            "The exact result does not fit in `0` bits, so it wraps around.",
            "Le résultat exact ne tient pas sur `0` bits : il est ramené dans l'intervalle des mots.",
            [&word(size.bits().into())],
        );
    }
    Ok(word(value))
}

/// Each is written `name / arity`.
macro_rules! operations {
    ($($name:ident / $arity:literal: $exact:expr;)*) => {$(
        pub fn $name(arguments: &[Term; $arity], meter: &mut Meter) -> Computed {
            operate(arguments, meter, $exact)
        }
    )*};
}

operations! {
    opposite / 2: |n, _| Some(-n);
    flip / 2: |n, _| Some(-1 - n);
    sum / 3: i128::checked_add;
    difference / 3: i128::checked_sub;
    product / 3: i128::checked_mul;
    divide / 3: i128::checked_div;
    // Its notation, n₁ − n₂ × ⌊n₁/n₂⌋, has each operand twice.
    rest / 5: i128::checked_rem;
}

pub fn arbitrary([]: &[Term; 0], _: &mut Meter) -> Computed {
    Ok(Term::arbitrary())
}

/// What the system keeps of the value of `main`: its lowest byte.
pub fn status([value]: &[Term; 1], _: &mut Meter) -> Computed {
    Ok(if value.is_arbitrary() { value.clone() } else { word(small(value).ok_or(Fault::Misuse)? & 0xFF) })
}
