//! Whether two runs have the same result, though their rules may be in two files.
//!
//! Two files number their forms differently, so their terms are compared as text.

use std::rc::Rc;

use petitpas_engine::Results;
use petitpas_engine::rules::SortId;
use petitpas_engine::term::{Term, map};

use crate::run::Run;

/// The parts that both have decide. `None` if it cannot be told.
pub(crate) fn is_same_result(sides: [&Run; 2], [own, theirs]: [&Results; 2]) -> Option<bool> {
    let shared: Vec<[&Term; 2]> = own
        .iter()
        .filter_map(|(key, term)| Some([term, &theirs.iter().find(|(it, _)| it == key)?.1]))
        .collect();
    (!shared.is_empty() || own.len() + theirs.len() == 0).then_some(())?;
    all(shared.into_iter().map(|terms| {
        if terms.into_iter().all(map::is_map) { is_same_map(sides, terms) } else { is_same(sides, terms) }
    }))
}

fn all(answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    answers.min_by_key(|answer| answer.map_or(1, |holds| 2 * u8::from(holds))).unwrap_or(Some(true))
}

/// A key that one map lacks has that map's default, if there is one.
fn is_same_map(sides: [&Run; 2], maps: [&Term; 2]) -> Option<bool> {
    let key_of = |side: usize, key: &Term| {
        key.symbol().map_or_else(|| sides[side].execution.description.write(key), |name| name.to_string())
    };
    let entries = [0, 1].map(|side| {
        map::entries(maps[side])
            .into_iter()
            .map(|(key, value)| (key_of(side, key), value))
            .collect::<Vec<_>>()
    });
    all(entries.iter().flatten().map(|(key, _)| {
        let value = |side: usize| {
            let own = entries[side].iter().find(|(known, _)| known == key).map(|(_, value)| *value);
            own.or(sides[side].rules().grammar.form(maps[side].head()).default.as_ref())
        };
        match [0, 1].map(value) {
            [Some(own), Some(theirs)] => is_same(sides, [own, theirs]),
            // Cells that were never written hold 0, in the languages whose own functions read them.
            [own, theirs] => Some(
                own.or(theirs)?.as_int().is_some_and(|it| it.is_zero())
                    && sides.iter().any(|it| it.semantics().definition().states.is_some()),
            ),
        }
    }))
}

fn is_same([own, other]: [&Run; 2], [term, theirs]: [&Term; 2]) -> Option<bool> {
    const LARGEST: u32 = 500;
    let grammar = &own.rules().grammar;
    if Rc::ptr_eq(grammar, &other.rules().grammar) || (term.as_int().is_some() && theirs.as_int().is_some()) {
        return Some(grammar.are_equal(term, theirs));
    }
    (term.size().max(theirs.size()) <= LARGEST).then_some(())?;
    let text = other.execution.description.write(theirs);
    let own_text = own.execution.description.write(term);
    if own_text == text {
        return Some(true);
    }
    // They may differ only in spaces, in brackets or in bound names.
    let sort = grammar
        .sort_ids()
        .find(|&sort| grammar.accepts(sort, term))
        .map_or(SortId::ANY, |sort| grammar.root(sort));
    match own.semantics().with_run(|_, run| run.reader.value(&text, sort)).ok()? {
        Ok(read) => Some(grammar.are_equal(term, &read)),
        Err(_) if own_text.replace(' ', "") == text.replace(' ', "") => Some(true),
        Err(_) => {
            let has_binders = term.subterms().any(|part| !grammar.form(part.head()).binds.is_empty());
            (!has_binders || term.size() != theirs.size()).then_some(false)
        }
    }
}
