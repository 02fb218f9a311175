//! From a program and an initial state, as typed, to the terms that a run starts from.

use crate::operator::MINUS;
use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::rules::Grammar;
use petitpas_engine::term::{Head, Int, Symbol, Term, map};
use petitpas_engine::text::{Text, quote, text};
use petitpas_view::Advice;
use rustc_hash::FxHashSet;

use super::parser::{self, Entry};
use super::syntax::{BINDING, NO_BINDINGS};
use super::{dialect, pointers};
use crate::definition::{Input, Program};
use crate::reading::errors::listed;
use crate::source::Source;

pub(super) fn read(source: &Source, dialect: &[String]) -> Result<Input, Diagnostic> {
    supply(parser::parse(&source.program)?, source, dialect)
}

pub(super) fn supply(
    read: Program,
    Source { program, state, .. }: &Source,
    dialect: &[String],
) -> Result<Input, Diagnostic> {
    let Program { command, is_expression, declarations, mut warnings, is_from_coq } = read;
    let entries = parser::state(state)?;
    let speaks = |word: &str| dialect.iter().any(|known| known == word);
    if !speaks("pointers") {
        dialect::refuse_pointers(&command, &entries, speaks("steps")).map_err(|refusal| {
            // `x ** 2` was not meant as a pointer, and its warning says what it was meant as.
            let is_cause =
                |warning: &&Diagnostic| warning.span().range().contains(&refusal.span().range().start);
            warnings
                .iter()
                .find(is_cause)
                .filter(|_| refusal.field() == Field::Program)
                .cloned()
                .unwrap_or(refusal)
        })?;
    }
    warnings.extend(dialect::doubt_addresses(state, &entries));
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
    if is_from_coq && !speaks("naturals") && command.subterms().any(|term| term.head() == MINUS) {
        notes.push(text!(
            "Values here are integers. In Coq's Imp they are natural numbers, and subtraction stops at 0, as under `imp-lyon-big`.",
            "Les valeurs sont ici des entiers relatifs. Dans le Imp de Coq, ce sont des entiers naturels, et la soustraction s'arrête à 0, comme avec `imp-lyon-big`."
        ));
    }
    let as_expression = is_expression.then(|| dialect::no_rules_for(&command, speaks("steps")));
    Ok(Input { warnings, notes, as_expression, ..Input::new(command.clone(), supplies) })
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

/// A run is stuck on a variable only where variables have to be declared.
pub(super) fn advise(_grammar: &Grammar, _program: &Term, name: Symbol) -> Option<Advice> {
    let declaration = format!("var {name};");
    let (written, given) = (quote(&declaration), quote(&format!("{name}=0")));
    let sentence = text!(
        "To declare it, start the program with {written}, or add {given} to the initial state.",
        "Pour la déclarer, commencez le programme par {written}, ou ajoutez {given} à l'état initial."
    );
    Some(Advice { sentence, preamble: Some(declaration) })
}
