//! The part of the C library that is simulated. It acts on μ and on nothing else.

mod format;
mod routines;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Symbol, Term, map};
use petitpas_engine::{Computed, Fault, Meter};
use petitpas_view::Stream;

use super::memory::{Memory, small, word};
use super::syntax::{self, EFFECT};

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
pub fn has([name, memory]: &[Term; 2], _: &mut Meter) -> Computed {
    routine(name, memory).map(|_| name.clone())
}

/// libc(f(N), μ)
pub fn call([name, values, before]: &[Term; 3], meter: &mut Meter) -> Computed {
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
    name.symbol().and_then(|name| ROUTINES.get(*routines.get(&name)?)).ok_or(Fault::False)
}

pub fn standard_output([memory]: &[Term; 1], _: &mut Meter) -> Computed {
    printed(memory, Stream::Output)
}

pub fn standard_error([memory]: &[Term; 1], _: &mut Meter) -> Computed {
    printed(memory, Stream::Error)
}

fn printed(memory: &Term, wanted: Stream) -> Computed {
    let (runs, _) = Memory::of(memory)?.console.tail(usize::MAX);
    let bytes = runs.into_iter().filter(|(stream, _)| *stream == wanted).flat_map(|(_, bytes)| bytes);
    Ok(Term::bytes(Span::NONE, &bytes.collect::<Vec<_>>()))
}

/// The content of each file that the program opened for writing. Undefined if there is none.
pub fn written_files([memory]: &[Term; 1], _: &mut Meter) -> Computed {
    let files = &Memory::of(memory)?.files;
    let entries: Vec<(Term, Term)> = files
        .written()
        .map(|(name, content)| {
            (Term::name(Span::NONE, Symbol::new(&name)), Term::bytes(Span::NONE, &content))
        })
        .collect();
    if entries.is_empty() { Err(Fault::False) } else { Ok(map::from_entries(entries)) }
}
