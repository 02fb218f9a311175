//! Reads a program under its semantics, and reports what is doubtful in it.

use petitpas_core::{Locale, Run};

use crate::arguments::{ConsoleArguments, ProgramArguments};
use crate::report::Refusal;
use crate::{Failure, input, rule_file};

/// Nothing has run yet.
pub fn start(
    arguments: &ProgramArguments,
    console: &ConsoleArguments,
    max_steps: usize,
    locale: Locale,
) -> Result<Run, Failure> {
    let chosen = match &arguments.semantics {
        Some(name) => rule_file::choose(name, locale)?,
        None => input::by_extension(&arguments.file, locale)?.into(),
    };
    let program = input::Program::read(&arguments.file, chosen.semantics, locale)?;
    let source = program.source(&arguments.state).with_max_steps(max_steps);
    let source = program.with_console(source, console, locale)?;
    let run = Run::new(program.semantics, &source).map_err(|error| program.refusal(&source, error))?;
    for warning in run.warnings() {
        program.refusal(&source, warning.clone()).warn(locale);
    }
    // A language with states notes each variable that starts at 0, which the first line shows anyway.
    if !program.semantics.has_state() {
        run.notes().iter().for_each(|note| Refusal::Plain(note.get(locale).to_owned()).note(locale));
    }
    Ok(run)
}
