//! An exploration as text: its states or its trees, then its endings.

use std::fmt;

use petitpas_engine::{Exploration, Outcome};

use super::Writer;
use crate::execution::Execution;
use crate::export::{Part, Sink, Tone};
use crate::graph::arrows;
use crate::style::Style;

pub(in crate::export) fn exploration(
    sink: Sink,
    run: &mut Execution,
    exploration: &Exploration,
    is_summary: bool,
    style: &Style,
) -> fmt::Result {
    let (mut out, locale) = (Writer { sink, locale: style.locale }, style.locale);
    if !is_summary && exploration.graph().is_some() {
        let (mut arrows, width) =
            (arrows(exploration).peekable(), (exploration.size().0 - 1).to_string().len());
        for (number, vertex) in run.vertices(exploration, style).enumerate() {
            out.put(Tone::Faint, &format!("{number:width$}  "))?;
            out.formula(&vertex.formula)?;
            out.put(
                Tone::Faint,
                if vertex.kind.id() == "unexplored" {
                    locale.pick("   not explored", "   inexploré")
                } else {
                    ""
                },
            )?;
            while let Some(arrow) = arrows.next_if(|arrow| arrow.ends[0] == number) {
                out.plain(&format!("\n{:width$}    {} {:width$} ", "", run.arrow(), arrow.ends[1]))?;
                out.put(
                    Tone::Rule,
                    &arrow.rules.iter().map(|rule| format!(" {}", rule.label())).collect::<String>(),
                )?;
            }
            out.plain("\n")?;
        }
        out.plain("\n")?;
    }
    let survey = run.survey(exploration, usize::MAX, style);
    out.heading(survey.size.get(locale))?;
    for exit in &survey.exits {
        out.put(
            if exit.outcome == Outcome::Finished { Tone::Success } else { Tone::Failure },
            exit.outcome.title().get(locale),
        )?;
        out.plain(format!(" {}", exit.distance.get(locale)).trim_end())?;
        out.plain(locale.pick(": ", "\u{A0}: "))?;
        out.formula(&exit.formula)?;
        out.plain("\n")?;
        if !is_summary && exploration.graph().is_none() && run.reach(exploration, exit.state) {
            out.rows(run, &Part::Whole, style)?;
            out.plain("\n")?;
        }
    }
    out.plain(survey.verdict.get(locale))?;
    out.plain("\n")
}
