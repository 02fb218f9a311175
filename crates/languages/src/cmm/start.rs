//! The first goal: a call of `main` in a memory that holds the globals and the strings.

use std::cell::OnceCell;
use std::rc::Rc;

use petitpas_engine::Fault;
use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::limits::{MEMORY_BYTES, PROGRAM_BYTES};
use petitpas_engine::term::{Head, Symbol, Term, map};
use petitpas_engine::text::text;
use rustc_hash::{FxHashMap, FxHashSet};

use super::library;
use super::memory::{Files, Memory, Origin, Program, STREAMS, handle, variable_address, word};
use super::parser::{self, Unit};
use super::syntax::{self, ARGUMENTS, CALL, COMMA, FUNCTION, GLOBAL, NO_ARGUMENTS};
use crate::definition::Input;
use crate::reading::errors::counts;
use crate::source::{Source, WordSize};

/// What `argv[0]` holds.
const PROGRAM_NAME: &str = "./a.out";

/// Gathers the functions, and gives each global an address.
fn link(unit: &Unit, word_size: WordSize) -> Program {
    let declared = |head| syntax::items(&unit.program).filter(move |item| item.head() == head);
    let named = |function: &Term| Some((function.children()[0].symbol()?, function.clone()));
    let functions: FxHashMap<Symbol, Term> = declared(FUNCTION).filter_map(named).collect();
    let streams = STREAMS.map(|name| Term::name(Span::NONE, Symbol::new(name)));
    let used: FxHashSet<&Term> = unit.subterms().filter(|term| streams.contains(term)).collect();
    let own = declared(GLOBAL).map(|global| &global.children()[0]);
    let mut seen = FxHashSet::default();
    let all = own.chain(streams.iter().filter(|stream| used.contains(stream)));
    let globals: Vec<Term> = all.filter(|name| seen.insert(*name)).cloned().collect();
    let addresses = (0..).map(|number| word(variable_address(number)));
    let routines = library::ROUTINES.iter().map(|routine| Symbol::new(routine.name)).zip(0..);
    Program {
        word_size,
        environment: map::from_entries(globals.iter().cloned().zip(addresses)),
        globals,
        routines: routines.filter(|(name, _)| !functions.contains_key(name)).collect(),
        functions,
        strings: OnceCell::new(),
    }
}

pub fn load(source: &Source, _dialect: &[String]) -> Result<Input, Diagnostic> {
    let unit = parser::parse(&source.program)?;
    check_surroundings(source)?;
    let program = Rc::new(link(&unit, source.word_size));
    let [name, parameters, _] = program.functions.get(&syntax::main()).map_or(&[][..], Term::children) else {
        let message =
            text!("The program has no function `main`.", "Le programme n'a pas de fonction `main`.");
        let hint = text!(
            "A run starts there. Add `int main() {{ … }}`.",
            "C'est là que commence l'exécution. Ajoutez `int main() {{ … }}`."
        );
        return Err(Diagnostic::new(Span::NONE, message).with_hint(hint));
    };
    if let Some(third) = syntax::items(parameters).nth(2) {
        let message = text!(
            "`main` takes at most two parameters, `argc` and `argv`.",
            "`main` prend au plus deux paramètres, `argc` et `argv`."
        );
        return Err(Diagnostic::new(third.span(), message));
    }
    let count = syntax::items(parameters).count();
    let (memory, arguments) = first_memory(&program, &unit, source, count).map_err(|_| {
        let megabytes = MEMORY_BYTES / 1_000_000;
        let message = text!(
            "The strings and the arguments take more than {megabytes} MB of addresses.",
            "Les chaînes et les arguments prennent plus de {megabytes} Mo d'adresses."
        );
        Diagnostic::new(Span::NONE, message)
    })?;
    let arguments = arguments.into_iter().take(count).map(|value| syntax::constant(Span::NONE, value));
    let arguments = syntax::list([ARGUMENTS, NO_ARGUMENTS], arguments.collect());
    let call = Term::at(name.span(), CALL, [name.clone(), arguments]);
    let then = |first, second| Term::new(COMMA, [first, second]);
    let goal = unit.initialisers.into_iter().chain([call]).reduce(then);
    let mut supplies = vec![("globals", program.environment.clone()), ("memory", memory.into_term())];
    supplies.extend(goal.map(|goal| ("call", goal)));
    Ok(Input { notes: unit.notes, ..Input::new(unit.program, supplies) })
}

fn check_surroundings(source: &Source) -> Result<(), Diagnostic> {
    if !source.state.trim().is_empty() {
        let message = text!("C-- has no initial state.", "C-- n'a pas d'état initial.");
        let hint = text!(
            "Give the program arguments or an input instead.",
            "Donnez plutôt au programme des arguments ou une entrée."
        );
        let error = Diagnostic::new(Span::new(0, source.state.len()), message);
        return Err(error.with_hint(hint).in_field(Field::State));
    }
    let files = source.files.iter().map(|(name, content)| name.len() + content.len() + 1);
    let arguments = source.arguments.iter().map(|argument| argument.len() + 1);
    if files.chain(arguments).sum::<usize>() + source.input.len() > PROGRAM_BYTES {
        let (en, fr) = counts(PROGRAM_BYTES);
        let message = text!(
            "The arguments, the input and the files are too long: the limit is {en} bytes in all.",
            "Les arguments, l'entrée et les fichiers sont trop longs : la limite est de {fr} octets en tout."
        );
        return Err(Diagnostic::new(Span::NONE, message));
    }
    Ok(())
}

/// Gives `argc` and `argv` too. The arguments take no room unless `main` can reach them.
fn first_memory(
    program: &Rc<Program>,
    unit: &Unit,
    source: &Source,
    parameters: usize,
) -> Result<(Memory, [i64; 2]), Fault> {
    let mut memory = Memory::new(program.clone(), Files::new(source));
    for name in &program.globals {
        let stream = STREAMS.iter().position(|stream| name.symbol() == Some(Symbol::new(stream)));
        let value = stream.map_or_else(Term::arbitrary, |number| word(handle(number)));
        memory.write(memory.fresh_address(), value);
    }
    let mut strings = FxHashMap::default();
    for string in unit.subterms().filter(|term| term.head() == Head::STRING) {
        if !strings.contains_key(string) {
            strings.insert(string.clone(), memory.allocate_string(&string.to_bytes())?);
        }
    }
    program.strings.get_or_init(|| strings);
    let mut vector = 0;
    if parameters == 2 {
        let all = [PROGRAM_NAME].into_iter().chain(source.arguments.iter().map(String::as_str));
        let addresses = all.map(|argument| memory.allocate_string(argument.as_bytes())).chain([Ok(0)]);
        let addresses = addresses.collect::<Result<Vec<_>, _>>()?;
        let bytes = addresses.len() as i64 * program.word_size.bytes();
        vector = memory.allocate(Origin::Arguments, bytes, &addresses)?;
    }
    memory.latest = 0;
    Ok((memory, [source.arguments.len() as i64 + 1, vector]))
}
