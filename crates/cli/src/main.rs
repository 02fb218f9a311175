//! The petitpas command line.

mod arguments;
mod check;
mod equiv;
mod explore;
mod export;
mod files;
mod input;
mod json;
mod report;
mod rule_file;
mod start;
mod text;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use petitpas_core::export::Export;
use petitpas_core::view::Style;
use petitpas_core::{Locale, Outcome, Text};

use arguments::{Arguments, Command, Format, RunArguments};
use report::Refusal;

/// Why a command did not get to its end.
enum Failure {
    Refused(Refusal),
    Output(io::Error),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Failure {
        Failure::Refused(refusal)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

const UNFINISHED: u8 = 1;
const REFUSED: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let locale = arguments.lang.map_or(Locale::En, Locale::from);
    let is_coloured = anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    let mut out = text::Terminal { out: BufWriter::new(io::stdout().lock()), is_coloured, locale };
    let mut status = 0;
    let result = execute(arguments.command, &mut out, &mut status).and_then(|()| Ok(out.out.flush()?));
    match result {
        Ok(()) => {}
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(Failure::Output(error)) => {
            Refusal::Plain(format!(
                "{}{error}",
                locale.pick("cannot write the output: ", "écriture impossible : ")
            ))
            .report(locale);
            status = REFUSED;
        }
        Err(Failure::Refused(refusal)) => {
            refusal.report(locale);
            status = REFUSED;
        }
    }
    ExitCode::from(status)
}

/// Sets `status` before writing anything, so that a closed pipe leaves it as it would have been.
fn execute(command: Command, out: &mut text::Terminal<impl Write>, status: &mut u8) -> Result<(), Failure> {
    let locale = out.locale;
    match command {
        Command::List { format: Format::Json } => json::list(&mut out.out, locale)?,
        Command::List { format: Format::Text } => out.list()?,
        Command::Rules { semantics, format } => {
            let chosen = rule_file::choose(&semantics, locale)?;
            let export = Export::of_rules(chosen.semantics);
            let refusal = |message: Text| Refusal::Plain(message.get(locale).to_owned());
            out.export(export, format.layout(locale)?, &Style::new(locale), refusal)?;
        }
        Command::Check(arguments) => check::check(&arguments, out, status)?,
        Command::Explore(arguments) => explore::explore(&arguments, out, status)?,
        Command::Equiv(arguments) => equiv::equiv(&arguments, out, status)?,
        Command::Run(arguments) => run(&arguments, out, status)?,
    }
    Ok(())
}

fn run(
    arguments: &RunArguments,
    out: &mut text::Terminal<impl Write>,
    status: &mut u8,
) -> Result<(), Failure> {
    let locale = out.locale;
    let layout = arguments.format.layout(locale)?;
    let mut run = start::start(&arguments.program, &arguments.console, arguments.max_steps, locale)?;
    *status = if run.finish() == Outcome::Finished { 0 } else { UNFINISHED };
    let mut style = Style::new(locale);
    style.names = !arguments.no_names;
    style.constructors = arguments.constructors.then_some(true);
    out.run(&run, arguments.part.part(arguments.summary), layout, &style)?;
    // Freeing a million nodes one by one would only delay the exit.
    std::mem::forget(run);
    Ok(())
}
