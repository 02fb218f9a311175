//! ⟦e⟧ρ: the value of an expression, which takes no step.

use std::cmp::Ordering;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Head, Int, Term, map};
use petitpas_engine::{Computed, Fault, Message, Meter};
use smallvec::SmallVec;

use super::operations::{opposite, order, truth};
use super::syntax::{AND, BINARY, FAILS, FALSE, HOLDS, NEGATE, NOT, OR, TRUE};
use crate::operator::{arithmetic, comparison};

/// What expressions compute on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numbers {
    Integers,
    /// Subtraction stops at 0.
    Naturals,
}

/// `⟦e⟧ρ`
pub(super) fn evaluate([expression, store]: &[Term; 2], meter: &mut Meter) -> Computed {
    match expression.head() {
        Head::INT => Ok(expression.clone()),
        Head::NAME => map::get(store, expression).cloned().ok_or_else(|| Fault::False),
        _ => value(expression, store, Numbers::Integers, meter).map(|value| Term::int(Span::NONE, value)),
    }
}

/// `aeval(ζ)(e)`
pub(super) fn natural([store, expression]: &[Term; 2], meter: &mut Meter) -> Computed {
    value(expression, store, Numbers::Naturals, meter).map(|value| Term::int(Span::NONE, value))
}

/// `beval(ζ)(b)`
pub(super) fn natural_test([store, test]: &[Term; 2], meter: &mut Meter) -> Computed {
    let is_zero = value(test, store, Numbers::Naturals, meter)?.is_zero();
    Ok(Term::new(if is_zero { FAILS } else { HOLDS }, []))
}

/// The stages of ⟦e⟧ρ for a student to follow: variables replaced by their values, then one
/// operation at a time. Empty when there is nothing to follow, or too much.
pub(super) fn stages(arguments: &[Term]) -> Vec<Term> {
    let [expression, store] = arguments else { return Vec::new() };
    unfold(expression, store, Numbers::Integers)
}

/// The stages of `aeval(ζ)(e)`.
pub(super) fn natural_stages(arguments: &[Term]) -> Vec<Term> {
    natural_stages_to(arguments, natural)
}

/// The stages of `beval(ζ)(b)`.
pub(super) fn natural_test_stages(arguments: &[Term]) -> Vec<Term> {
    natural_stages_to(arguments, natural_test)
}

fn natural_stages_to(arguments: &[Term], function: fn(&[Term; 2], &mut Meter) -> Computed) -> Vec<Term> {
    let [store, expression] = arguments else { return Vec::new() };
    let mut stages = unfold(expression, store, Numbers::Naturals);
    if let (Some(last), Ok(result)) =
        (stages.last_mut(), function(&[store.clone(), expression.clone()], &mut Meter::default()))
    {
        *last = result;
    }
    stages
}

/// The recursion is no deeper than `LARGEST`.
fn unfold(expression: &Term, store: &Term, numbers: Numbers) -> Vec<Term> {
    const LARGEST: u32 = 40;
    if expression.children().is_empty() || expression.size() > LARGEST {
        return Vec::new();
    }
    fn look_up(expression: &Term, store: &Term) -> Term {
        match expression.children() {
            [] if expression.head() == Head::NAME => {
                map::get(store, expression).unwrap_or(expression).clone()
            }
            [] => expression.clone(),
            children => expression.rebuilt(children.iter().map(|child| look_up(child, store))),
        }
    }
    fn reduce(expression: &Term, store: &Term, numbers: Numbers) -> Option<Term> {
        let value = |expression| value(expression, store, numbers, &mut Meter::default()).ok();
        let children = expression.children();
        let is_settled = match (expression.head(), children.first()?) {
            (head @ (AND | OR), left) if left.size() == 1 => value(left)?.is_zero() == (head == AND),
            _ => false,
        };
        let Some(next) = children.iter().position(|child| child.size() > 1).filter(|_| !is_settled) else {
            let compares = |operator: &Term| comparison(operator.head(), || Ordering::Equal).is_some();
            let is_test = matches!(expression.head(), NOT | AND | OR) || children.iter().any(compares);
            let result = value(expression)?;
            // The course that computes on naturals has truth values too.
            let has_truth = is_test && numbers == Numbers::Naturals;
            return Some(if has_truth { truth(!result.is_zero()) } else { Term::int(Span::NONE, result) });
        };
        let mut children = children.to_vec();
        children[next] = reduce(&children[next], store, numbers)?;
        Some(expression.rebuilt(children.into_iter()))
    }
    let stages =
        std::iter::successors(Some(look_up(expression, store)), |stage| reduce(stage, store, numbers));
    stages.filter(|stage| stage != expression).collect()
}

/// What to do with the value of an operand.
enum Then<'a> {
    Finish(&'a Term),
    Combine(&'a Term, Int),
}

fn value(mut expression: &Term, store: &Term, numbers: Numbers, meter: &mut Meter) -> Result<Int, Fault> {
    meter.work += u64::from(expression.size()) / 2;
    let mut pending: SmallVec<[Then; 4]> = SmallVec::new();
    let truth = |holds: bool| Int::Small(holds.into());
    loop {
        while let Some(first) = expression.children().first() {
            pending.push(Then::Finish(expression));
            expression = first;
        }
        let mut result = match expression.head() {
            TRUE | FALSE => truth(expression.head() == TRUE),
            Head::NAME => {
                map::get(store, expression).and_then(Term::as_int).ok_or_else(|| Fault::False)?.clone()
            }
            _ => expression.as_int().ok_or_else(|| Fault::Misuse)?.clone(),
        };
        expression = loop {
            result = match pending.pop() {
                None => return Ok(result),
                Some(Then::Finish(node)) => match (node.head(), node.children()) {
                    (NEGATE, _) => opposite(&result, meter),
                    (NOT, _) => truth(result.is_zero()),
                    (AND, _) if result.is_zero() => result,
                    (OR, _) if !result.is_zero() => truth(true),
                    (AND | OR | BINARY, [.., right]) => {
                        pending.push(Then::Combine(node, result));
                        break right;
                    }
                    _ => return Err(Fault::Misuse),
                },
                Some(Then::Combine(node, left)) => match node.children() {
                    [_, operator, right] => {
                        match comparison(operator.head(), || order(&left, &result, meter)) {
                            Some(holds) => truth(holds),
                            None => match arithmetic(operator.head(), &left, &result, right, meter)? {
                                result if numbers == Numbers::Naturals && result.is_negative() => {
                                    if let Some(remarks) =
                                        meter.remarks.as_mut().filter(|said| said.is_empty())
                                    {
                                        remarks.push(stops_at_zero(node));
                                    }
                                    Int::ZERO
                                }
                                result => result,
                            },
                        }
                    }
                    _ => truth(!result.is_zero()),
                },
            };
        };
    }
}

fn stops_at_zero(difference: &Term) -> Message {
    Message::new(
        "`0` would be negative, so on natural numbers it is 0.",
        "`0` serait négatif : sur les entiers naturels, il vaut 0.",
        [difference],
    )
}
