//! From a program and an initial state, as typed, to the terms that a run starts from.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Int, Term, map};
use petitpas_engine::text::{Text, text};
use rustc_hash::FxHashSet;

use super::parser::{self, Entry};
use super::syntax::{BINDING, NO_BINDINGS};
use super::{dialect, pointers};
use crate::definition::{Input, Program};
use crate::reading::errors::listed;
use crate::source::Source;

pub(super) fn read(Source { program, state, .. }: &Source, dialect: &[String]) -> Result<Input, Diagnostic> {
    let Program { command, declarations, warnings } = parser::parse(program)?;
    let entries = parser::state(state)?;
    let speaks = |word: &str| dialect.iter().any(|known| known == word);
    if !speaks("pointers") {
        dialect::refuse_pointers(&command, &entries, speaks("steps"))?;
    }
    if speaks("naturals") {
        dialect::refuse_negatives(program, &command, &declarations, &entries)?;
    }

    let declared = declarations
        .iter()
        .filter_map(|(name, value)| Some((name.clone(), Term::int(name.span(), value.clone()?))));
    let given = entries.iter().filter_map(|entry| match entry {
        Entry::Variable(name, value) => Some((name.clone(), value.clone())),
        Entry::Address(..) | Entry::Cell(..) => None,
    });
    let values = map::from_entries(declared.chain(given));
    let is_closed = speaks("declarations") && !(declarations.is_empty() && entries.is_empty());
    let names = variables(&declarations, (!is_closed).then_some(&command), &entries);

    let mut notes = Vec::new();
    let (supplies, defaulted) = if speaks("pointers") {
        let layout = pointers::Layout::new(&names, &values, &entries)?;
        notes.extend(layout.note);
        (vec![("addresses", layout.addresses), ("memory", layout.memory)], layout.defaulted)
    } else {
        let zero = Term::int(Span::NONE, Int::ZERO);
        let cells =
            names.iter().map(|&name| (name.clone(), map::get(&values, name).unwrap_or(&zero).clone()));
        let store = if speaks("declarations") { list(cells) } else { map::from_entries(cells) };
        (
            vec![("store", store)],
            names.iter().copied().filter(|name| map::get(&values, name).is_none()).collect(),
        )
    };
    notes.extend(starts_at_zero(&defaulted));
    Ok(Input { warnings, notes, ..Input::new(command.clone(), supplies) })
}

/// Each variable once, in order of appearance: the program's, then those of the state alone.
fn variables<'a>(
    declarations: &'a [(Term, Option<Int>)],
    command: Option<&'a Term>,
    entries: &'a [Entry],
) -> Vec<&'a Term> {
    let in_program =
        declarations.iter().map(|(name, _)| name).chain(command.into_iter().flat_map(Term::subterms));
    let in_state =
        entries.iter().map(|(Entry::Variable(key, _) | Entry::Address(key, _) | Entry::Cell(key, _))| key);
    let mut seen = FxHashSet::default();
    in_program
        .chain(in_state)
        .filter(|term| term.head() == Head::NAME && seen.insert(term.symbol()))
        .collect()
}

fn list(cells: impl DoubleEndedIterator<Item = (Term, Term)>) -> Term {
    cells.rfold(Term::new(NO_BINDINGS, []), |rest, (name, value)| Term::new(BINDING, [name, value, rest]))
}

fn starts_at_zero(names: &[&Term]) -> Option<Text> {
    let list = listed(names.iter().filter_map(|name| Some(name.symbol()?.to_string())));
    match names.len() {
        0 => None,
        1 => Some(text!(
            "{list} has no initial value, so it starts at 0.",
            "{list} n'a pas de valeur initiale et vaut donc 0."
        )),
        _ => Some(text!(
            "{list} have no initial value, so they start at 0.",
            "{list} n'ont pas de valeur initiale et valent donc 0."
        )),
    }
}
