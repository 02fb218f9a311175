//! The operations on values that MiniML's rules take as given.

use petitpas_engine::rules::cells;
use petitpas_engine::term::{Int, Term};
use petitpas_engine::{Computed, Fault, Meter};
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{
    AND, BINARY, CLOSURE, CODE_CLOSURE, FALSE, FUN, NOT, PAIR, REC, RECORD, RECURSIVE_CLOSURE,
    RECURSIVE_CODE_CLOSURE, TRUE,
};
use crate::operator::{DIFFERENT, EQUAL, arithmetic, comparison};

/// `v₁ ⟦op⟧ v₂`
pub(super) fn operate([left, operator, right]: &[Term; 3], meter: &mut Meter) -> Computed {
    let head = operator.head();
    meter.work += weight(left).min(weight(right));
    if let (Some(a), Some(b)) = (left.as_int(), right.as_int()) {
        return match comparison(head, || a.cmp(b)) {
            Some(holds) => Ok(boolean(holds)),
            None => arithmetic(head, left, right, meter),
        };
    }
    if matches!(head, EQUAL | DIFFERENT) {
        return equal(left, right, meter).map(|equal| boolean(equal == (head == EQUAL)));
    }
    let (a, b) = (left.as_str(), right.as_str());
    match comparison(head, || a.cmp(&b)) {
        Some(holds) if a.is_some() && b.is_some() => Ok(boolean(holds)),
        Some(_) => Err(Fault::undefined(
            "`0` and `1` cannot be put in order: `2` compares two integers, or two strings.",
            "On ne peut pas ordonner `0` et `1` : `2` compare deux entiers, ou deux chaînes.",
            [left, right, operator],
        )),
        None => Err(Fault::undefined(
            "`0` is not an integer, and `1` takes two integers.",
            "`0` n'est pas un entier, or `1` attend deux entiers.",
            [if left.as_int().is_some() { right } else { left }, operator],
        )),
    }
}

/// `v₁ ⟦op⟧ v₂` by name, where two pairs or records cannot be compared without evaluating their parts.
pub(super) fn operate_on_constants(arguments: &[Term; 3], meter: &mut Meter) -> Computed {
    let has_parts = |term: &Term| matches!(term.head(), PAIR | RECORD);
    match arguments {
        [left, operator, right]
            if has_parts(left) && has_parts(right) && matches!(operator.head(), EQUAL | DIFFERENT) =>
        {
            Err(Fault::undefined(
                "The parts of `0` and `1` have to be evaluated before they are compared.",
                "Il faut évaluer les composantes de `0` et de `1` avant de les comparer.",
                [left, right],
            ))
        }
        _ => operate(arguments, meter),
    }
}

/// `parts((a, b) = (c, d))` is `a = c and b = d`, and likewise for records and for `≠`.
pub(super) fn compare_parts([whole]: &[Term; 1], meter: &mut Meter) -> Computed {
    let ([left, operator, right], span) = (whole.children(), whole.span()) else { return Err(Fault::Misuse) };
    let Some(parts) = parts(left, right) else { return Ok(boolean(operator.head() != EQUAL)) };
    meter.work += 4 * parts.len() as u64;
    let equals =
        parts.into_iter().map(|(a, b)| Term::at(span, BINARY, [a.clone(), Term::new(EQUAL, []), b.clone()]));
    let all = equals
        .rev()
        .reduce(|rest, first| Term::at(span, AND, [first, rest]))
        .unwrap_or_else(|| boolean(true));
    Ok(if operator.head() == EQUAL { all } else { Term::at(span, NOT, [all]) })
}

/// `⟦not⟧b`
pub(super) fn not([value]: &[Term; 1], _: &mut Meter) -> Computed {
    Ok(boolean(value.head() == FALSE))
}

/// `F(l)`
pub(super) fn field([list, wanted]: &[Term; 2], meter: &mut Meter) -> Computed {
    let found = fields(list).inspect(|_| meter.work += 1).find(|(label, _)| *label == wanted);
    found.map(|(_, content)| content.clone()).ok_or_else(|| {
        Fault::undefined("The record has no field `0`.", "L'enregistrement n'a pas de champ `0`.", [wanted])
    })
}

/// `v₁ ⟦op⟧ v₂ = ⊥`
pub(super) fn has_no_result(arguments: &[Term; 3], meter: &mut Meter) -> Computed {
    match operate(arguments, meter) {
        Err(Fault::Undefined(reason)) => {
            meter.remarks.iter_mut().for_each(|remarks| remarks.push((*reason).clone()));
            holds(true)
        }
        result => result.and(holds(false)),
    }
}

/// `v₁ = v₂`
pub(super) fn are_equal([left, right]: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(equal(left, right, meter)?)
}

/// `v₁ ≠ v₂`
pub(super) fn differ([left, right]: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(!equal(left, right, meter)?)
}

/// `l ∉ dom(r)`: the answer is not a record with that field.
pub(super) fn lacks_field([label, answer]: &[Term; 2], meter: &mut Meter) -> Computed {
    let (RECORD, [list]) = (answer.head(), answer.children()) else { return holds(true) };
    holds(field(&[list.clone(), label.clone()], meter).is_err())
}

/// What a condition gives.
pub(super) fn holds(is_true: bool) -> Computed {
    is_true.then(|| boolean(true)).ok_or(Fault::False)
}

/// The work of one pass over a large integer or a long string.
fn weight(value: &Term) -> u64 {
    value.as_int().map(Int::heap_bytes).or(value.as_str().map(str::len)).unwrap_or(0) as u64 / 64
}

fn is_function(value: &Term) -> bool {
    matches!(value.head(), FUN | REC | CLOSURE | RECURSIVE_CLOSURE | CODE_CLOSURE | RECURSIVE_CODE_CLOSURE)
}

fn boolean(holds: bool) -> Term {
    Term::new(if holds { TRUE } else { FALSE }, [])
}

fn fields(list: &Term) -> impl Iterator<Item = (&Term, &Term)> {
    cells(list).filter_map(|cell| match cell.children()[0].children() {
        [label, content] => Some((label, content)),
        _ => None,
    })
}

/// The parts that correspond in two pairs, or in two records with the same labels.
fn parts<'a>(left: &'a Term, right: &'a Term) -> Option<Vec<(&'a Term, &'a Term)>> {
    match (left.head(), left.children(), right.children()) {
        _ if left.head() != right.head() => None,
        (PAIR, [a, b], [c, d]) => Some(vec![(a, c), (b, d)]),
        (RECORD, [left], [right]) => {
            let by_label: FxHashMap<_, _> = fields(right).map(|(label, it)| (label.symbol(), it)).collect();
            let pairs: Vec<_> = fields(left)
                .map(|(label, content)| Some((content, *by_label.get(&label.symbol())?)))
                .collect::<Option<_>>()?;
            (pairs.len() == by_label.len()).then_some(pairs)
        }
        _ => None,
    }
}

/// Compares from left to right, and stops at the first difference or the first function.
fn equal(left: &Term, right: &Term, meter: &mut Meter) -> Result<bool, Fault> {
    let mut seen = FxHashSet::default();
    let mut pending = vec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        meter.work += 2 + weight(left).min(weight(right));
        if let Some(function) = [left, right].into_iter().find(|side| is_function(side)) {
            return Err(Fault::undefined(
                "`0` is a function, and functions cannot be compared.",
                "`0` est une fonction, et les fonctions ne se comparent pas.",
                [function],
            ));
        }
        if left.size() > 1 && !seen.insert((left.address(), right.address())) {
            continue;
        }
        match parts(left, right) {
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None if left.size() == 1 && left == right => {}
            None => return Ok(false),
        }
    }
    Ok(true)
}
