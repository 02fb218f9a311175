//! What a call or a condition computes.

use std::cmp::Ordering;

use super::{Grammar, contexts, substitution};
use crate::builtin::{Computed, Fault, Function, Meter};
use crate::diagnostic::Span;
use crate::outcome::Limit;
use crate::term::{Int, Term, map};

#[derive(Clone, Copy)]
pub enum Operation {
    /// A language's own, under this name.
    Builtin(&'static str, Function),
    /// A function that the equations of this hidden judgment define. Only the solver can call it.
    Equations(usize),
    /// `[map, key]`
    LookUp,
    /// `[map, key, value]`
    Update,
    /// `[map, key]`
    Remove,
    /// `[replacement, name, …, body]`
    Substitute,
    /// `[context, term]`
    Fill,
    /// `[context]`, as an ordinary term with a hole in it.
    ShowContext,
    Negate,
    Arithmetic(Arithmetic),
    /// Holds if two integers are in such an order.
    Compare(fn(Ordering) -> bool),
    /// `[key, map]`: holds if the key is there, or if it is not when false.
    InDomain(bool),
    /// `[name, term]`: holds if the name is free, or if it is not when false.
    Free(bool),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operation {
    /// A condition that holds gives any term.
    #[inline]
    pub fn apply(self, grammar: &Grammar, arguments: &[Term], meter: &mut Meter) -> Computed {
        let holds = |is_true: bool| arguments.first().filter(|_| is_true).cloned().ok_or(Fault::False);
        match (self, arguments) {
            (Operation::Builtin(_, function), _) => function(arguments, meter),
            (Operation::LookUp, [table, key]) => grammar.look_up(table, key).cloned().ok_or_else(|| {
                Fault::undefined("`0` has no entry for `1`.", "`0` n'a pas d'entrée pour `1`.", [table, key])
            }),
            (Operation::Update, [table, key, value]) if map::is_map(table) => {
                Ok(grammar.update(table, key, value))
            }
            (Operation::Remove, [table, key]) if map::is_map(table) => Ok(map::remove(table, key)),
            (Operation::Substitute, _) => substitution::substitute(grammar, arguments, meter),
            (Operation::Fill, [context, term]) => contexts::fill(grammar, context, term, meter),
            (Operation::ShowContext, [context]) => contexts::as_term(grammar, context, meter),
            (Operation::Negate, [value]) => {
                let value = value.as_int().ok_or(Fault::Misuse)?;
                meter.work += value.heap_bytes() as u64 / 64;
                Ok(Term::int(Span::NONE, value.negate()))
            }
            (Operation::Arithmetic(operator), [left, right]) => operator.apply(left, right, meter),
            (Operation::Compare(is_wanted), [left, right]) => {
                let (left, right) = left.as_int().zip(right.as_int()).ok_or(Fault::Misuse)?;
                meter.work += left.heap_bytes().min(right.heap_bytes()) as u64 / 64;
                holds(is_wanted(left.cmp(right)))
            }
            (Operation::InDomain(wanted), [key, table]) => holds(map::get(table, key).is_some() == wanted),
            (Operation::Free(wanted), [name, term]) => holds(grammar.is_free(name, term, meter)? == wanted),
            _ => Err(Fault::Misuse),
        }
    }
}

impl Arithmetic {
    /// Division rounds toward zero, and a remainder has the dividend's sign.
    #[inline]
    pub fn apply(self, left: &Term, right: &Term, meter: &mut Meter) -> Computed {
        let (a, b) = left.as_int().zip(right.as_int()).ok_or(Fault::Misuse)?;
        let words = |value: &Int| value.heap_bytes() as u64 / 8;
        let is_linear = matches!(self, Arithmetic::Add | Arithmetic::Subtract);
        meter.work += (words(a) + words(b)) / 8 + if is_linear { 0 } else { words(a) * words(b) / 32 };
        let result = match self {
            Arithmetic::Add => Some(a.add(b)),
            Arithmetic::Subtract => Some(a.subtract(b)),
            Arithmetic::Multiply => Some(a.multiply(b)),
            Arithmetic::Divide => a.divide(b),
            Arithmetic::Remainder => a.remainder(b),
        };
        match result {
            Some(result) if result.is_within_limit() => Ok(Term::int(Span::NONE, result)),
            Some(_) => Err(Fault::Limit(Limit::Integer)),
            None => Err(Fault::undefined(
                "Dividing by `0` has no result.",
                "La division par `0` n'a pas de résultat.",
                [right],
            )),
        }
    }
}
