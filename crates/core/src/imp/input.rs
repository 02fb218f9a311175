//! From a program and an initial state, as typed, to the terms that a run starts from.

use super::parser::{self, Entry};
use super::syntax::{ADDRESS, LOAD, WRITE};
use crate::diagnostic::{Diagnostic, Field, Span};
use crate::language::Input;
use crate::term::{Head, Int, Term, map};
use crate::text::{Text, quote, text};

pub(super) fn read(program: &str, state: &str, _dialect: &[String]) -> Result<Input, Diagnostic> {
    let parser::Program { command, declarations, warnings } = parser::parse(program)?;
    let entries = parser::state(state)?;
    refuse_pointers(&command, &entries)?;

    let declared = declarations
        .iter()
        .filter_map(|(name, value)| Some((name.clone(), Term::int(Span::NONE, value.clone()?))));
    let given = entries.iter().filter_map(|entry| match entry {
        Entry::Variable(name, value) => Some((name.clone(), value.clone())),
        Entry::Address(..) | Entry::Cell(..) => None,
    });
    let mut store = map::from_entries(declared.chain(given));
    let (zero, mut defaulted) = (Term::int(Span::NONE, Int::ZERO), Vec::new());
    let names = declarations.iter().map(|(name, _)| name).chain(command.subterms());
    for name in names.filter(|term| term.head() == Head::NAME) {
        if map::get(&store, name).is_none() {
            store = map::insert(&store, name, zero.clone());
            defaulted.push(name);
        }
    }
    let notes = starts_at_zero(&defaulted).into_iter().collect();
    Ok(Input { supplies: vec![("store", store)], program: command.clone(), warnings, notes })
}

fn refuse_pointers(command: &Term, entries: &[Entry]) -> Result<(), Diagnostic> {
    let in_program = command.subterms().find(|term| matches!(term.head(), ADDRESS | LOAD | WRITE));
    let in_state = entries.iter().find_map(|entry| match entry {
        Entry::Address(place, _) | Entry::Cell(place, _) => Some((place, Field::State)),
        Entry::Variable(..) => None,
    });
    let Some((place, field)) = in_program.map(|term| (term, Field::Program)).or(in_state) else {
        return Ok(());
    };
    let message = text!("This semantics has no pointers.", "Cette sémantique n'a pas de pointeurs.");
    Err(Diagnostic::new(place.span(), message).in_field(field))
}

fn starts_at_zero(names: &[&Term]) -> Option<Text> {
    const LISTED: usize = 6;
    let listed = names.iter().take(LISTED).filter_map(|name| Some(quote(&name.symbol()?.text())));
    let list = listed.chain((names.len() > LISTED).then(|| "…".to_owned())).collect::<Vec<_>>().join(", ");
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
