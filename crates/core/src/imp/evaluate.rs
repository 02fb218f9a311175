//! ⟦e⟧ρ: the value of an expression, which takes no step.

use smallvec::SmallVec;

use super::syntax::{AND, BINARY, FALSE, NEGATE, NOT, OR, TRUE};
use crate::diagnostic::Span;
use crate::engine::{Fault, Meter};
use crate::operator::{arithmetic, comparison};
use crate::term::{Head, Int, Term, map};

/// `⟦e⟧ρ`
pub(super) fn evaluate(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    let [expression, store] = arguments else { return Err(Fault::False) };
    match expression.head() {
        Head::INT => Ok(expression.clone()),
        Head::NAME => map::get(store, expression).cloned().ok_or(Fault::False),
        _ => value(expression, store, meter).map(|value| Term::int(Span::NONE, value)),
    }
}

/// `ρ[x ↦ n]`
pub(super) fn update(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    let [store, name, value] = arguments else { return Err(Fault::False) };
    Ok(map::insert(store, name, value.clone()))
}

/// The stages of ⟦e⟧ρ for a student to follow: variables replaced by their values, then one
/// operation at a time. Empty when there is nothing to follow, or too much.
pub(super) fn stages(arguments: &[Term]) -> Vec<Term> {
    const LARGEST: u32 = 40;
    let [expression, store] = arguments else { return Vec::new() };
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
    fn reduce(expression: &Term, store: &Term) -> Option<Term> {
        let children = expression.children();
        let is_settled = match (expression.head(), children.first()?.as_int()) {
            (AND, Some(left)) => left.is_zero(),
            (OR, Some(left)) => !left.is_zero(),
            _ => false,
        };
        let Some(next) = children.iter().position(|child| child.size() > 1).filter(|_| !is_settled) else {
            return Some(Term::int(Span::NONE, value(expression, store, &mut Meter::default()).ok()?));
        };
        let mut children = children.to_vec();
        children[next] = reduce(&children[next], store)?;
        Some(expression.rebuilt(children.into_iter()))
    }
    let stages = std::iter::successors(Some(look_up(expression, store)), |stage| reduce(stage, store));
    stages.filter(|stage| stage != expression).collect()
}

/// What to do with the value of an operand.
enum Then<'a> {
    Finish(&'a Term),
    Combine(&'a Term, Int),
}

fn value(mut expression: &Term, store: &Term, meter: &mut Meter) -> Result<Int, Fault> {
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
            Head::NAME => map::get(store, expression).and_then(Term::as_int).ok_or(Fault::False)?.clone(),
            _ => expression.as_int().ok_or(Fault::False)?.clone(),
        };
        expression = loop {
            result = match pending.pop() {
                None => return Ok(result),
                Some(Then::Finish(node)) => match (node.head(), node.children()) {
                    (NEGATE, _) => result.negate(),
                    (NOT, _) => truth(result.is_zero()),
                    (AND, _) if result.is_zero() => result,
                    (OR, _) if !result.is_zero() => truth(true),
                    (AND | OR | BINARY, [.., right]) => {
                        pending.push(Then::Combine(node, result));
                        break right;
                    }
                    _ => return Err(Fault::False),
                },
                Some(Then::Combine(node, left)) => match node.children() {
                    [_, operator, right] => match comparison(operator.head(), || left.cmp(&result)) {
                        Some(holds) => truth(holds),
                        None => arithmetic(operator.head(), &left, &result, right, meter)?,
                    },
                    _ => truth(!result.is_zero()),
                },
            };
        };
    }
}
