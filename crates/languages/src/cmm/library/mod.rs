//! The part of the C library that is simulated. It acts on μ and on nothing else.

mod console;
mod files;
mod format;
mod routines;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Symbol, Term, map};
use petitpas_engine::{Fault, Meter};
use petitpas_view::Stream;

use super::memory::{Memory, small, word};
use super::syntax::{self, EFFECT};

pub use console::Console;
pub use files::{Files, STREAMS, handle};
pub use routines::ROUTINES;

pub struct Routine {
    pub name: &'static str,
    parameters: usize,
    /// Whether it takes further arguments, as `printf` does.
    is_variadic: bool,
    /// Gives the result; `None` for a function that C declares `void`.
    run: fn(&mut Call) -> Result<Option<i64>, Fault>,
}

/// A call in progress, with at least as many arguments as its routine has parameters.
struct Call<'a> {
    arguments: Vec<i64>,
    memory: Memory,
    meter: &'a mut Meter,
}

/// f ∈ libc
pub fn has(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    let [name, memory] = arguments else { return Err(Fault::False) };
    routine(name, memory).map(|_| name.clone())
}

/// libc(f(N), μ)
pub fn call(arguments: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
    let [name, values, before] = arguments else { return Err(Fault::False) };
    let routine = routine(name, before)?;
    let arguments: Vec<i64> = syntax::items(values).filter_map(small).collect();
    if arguments.len() < routine.parameters || (arguments.len() > routine.parameters && !routine.is_variadic)
    {
        return Err(Fault::undefined(
            "The number of arguments is wrong: `0` takes `1`, and the call gives `2`.",
            "Le nombre d'arguments est incorrect : `0` en prend `1`, et l'appel en donne `2`.",
            [name, &word(routine.parameters as i64), &word(arguments.len() as i64)],
        ));
    }
    meter.work += 8;
    let mut call = Call { arguments, memory: Memory::of(before)?.clone(), meter };
    let result = (routine.run)(&mut call)?.map_or_else(Term::arbitrary, word);
    Ok(Term::new(EFFECT, [result, call.memory.into_term()]))
}

fn routine(name: &Term, memory: &Term) -> Result<&'static Routine, Fault> {
    let routines = &Memory::of(memory)?.program.routines;
    name.symbol().and_then(|name| routines.get(&name).copied()).ok_or(Fault::False)
}

pub fn standard_output(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    printed(arguments, Stream::Output)
}

pub fn standard_error(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    printed(arguments, Stream::Error)
}

fn printed(arguments: &[Term], wanted: Stream) -> Result<Term, Fault> {
    let (runs, _) = Memory::of(arguments.first().ok_or(Fault::False)?)?.console.tail(usize::MAX);
    let bytes = runs.into_iter().filter(|(stream, _)| *stream == wanted).flat_map(|(_, bytes)| bytes);
    Ok(Term::bytes(Span::NONE, &bytes.collect::<Vec<_>>()))
}

/// The content of each file that the program opened for writing. Undefined if there is none.
pub fn written_files(arguments: &[Term], _: &mut Meter) -> Result<Term, Fault> {
    let files = &Memory::of(arguments.first().ok_or(Fault::False)?)?.files;
    let entries: Vec<(Term, Term)> = files
        .written()
        .map(|(name, content)| {
            (Term::name(Span::NONE, Symbol::new(&name)), Term::bytes(Span::NONE, &content))
        })
        .collect();
    if entries.is_empty() { Err(Fault::False) } else { Ok(map::from_entries(entries)) }
}
