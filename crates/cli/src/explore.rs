//! `petitpas explore`: every choice of a program.

use std::fmt;
use std::io::Write;

use petitpas_core::view::Style;
use petitpas_core::{internal, limits};

use crate::arguments::{ExploreArguments, GraphFormat};
use crate::report::Refusal;
use crate::start::start;
use crate::text::Terminal;
use crate::{Failure, UNFINISHED};

pub fn explore(
    arguments: &ExploreArguments,
    out: &mut Terminal<impl Write>,
    status: &mut u8,
) -> Result<(), Failure> {
    let locale = out.locale;
    let format = match arguments.format {
        GraphFormat::Text => internal::GraphFormat::Text,
        GraphFormat::Json => internal::GraphFormat::Json,
        GraphFormat::Dot => internal::GraphFormat::Dot,
        GraphFormat::Svg => internal::GraphFormat::Svg,
    };
    let mut run = start(&arguments.program, &arguments.console, limits::STEPS, locale)?;
    let mut exploration = run.explore(arguments.max_states);
    while !exploration.advance(u64::MAX) {}
    *status = if exploration.is_complete() { 0 } else { UNFINISHED };
    let mut written = Ok(());
    let streamed = run.export_exploration(
        &exploration,
        (format, arguments.summary),
        &Style::new(locale),
        &mut |tone, text| {
            written = out.put(tone, text);
            written.as_ref().map_err(|_| fmt::Error).copied()
        },
    );
    streamed.map_err(|message| {
        Refusal::Plain(format!("{} (--max-states N, --format dot)", message.get(locale)))
    })?;
    // Freeing the states one by one would only delay the exit.
    std::mem::forget((exploration, run));
    Ok(written?)
}
