//! Each course's semantics against its notes, or against derivations worked out by hand.

mod compare;
mod credits;
mod imp;
mod ml;
mod pointers;
mod views;

use petitpas_view::{Style, Value};

use crate::{Diagnostic, Locale, Run, Semantics, Source};

const COUNTDOWN: &str = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";

fn semantics(id: &str) -> Semantics {
    Semantics::find(id).unwrap()
}

fn style() -> Style {
    Style::new(Locale::En)
}

fn start(id: &str, source: &Source) -> Run {
    let mut run = Run::new(semantics(id), source).unwrap_or_else(|error| panic!("{id}: {error:?}"));
    run.finish();
    run
}

fn run(id: &str, program: &str, state: &str) -> Run {
    start(id, &Source::new(program).with_state(state))
}

fn refusal(id: &str, program: &str, state: &str) -> Diagnostic {
    Run::new(semantics(id), &Source::new(program).with_state(state)).err().unwrap()
}

/// Whether a run is still going after one slice of this much work.
fn outlasts(id: &str, program: &str, work: u64) -> bool {
    Run::new(semantics(id), &Source::new(program)).unwrap().advance(work).is_none()
}

/// The rules of a tree in pre-order; or those of each step, with `|` between steps.
fn rules(run: &Run) -> String {
    let (rows, _) = run.rows(0..run.len() + 1, &style());
    let ids = rows.iter().map(|row| row.rules.iter().map(|rule| rule.id()).collect::<Vec<_>>().join(" "));
    let between = if rows.iter().any(|row| row.depth > 0) { " " } else { " | " };
    ids.filter(|ids| !ids.is_empty()).collect::<Vec<_>>().join(between)
}

/// One part of the result, or how the run ended if it has none.
fn part(run: &Run, name: &str) -> String {
    match run.results().into_iter().find(|(key, _)| key == name) {
        Some((_, Value::Term(text))) => text,
        Some((_, Value::Table(cells))) => {
            cells.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(" ")
        }
        _ => run.outcome().unwrap().id().to_owned(),
    }
}

/// The ids of the rules that the course prints.
fn printed(id: &str) -> String {
    let sheet = semantics(id).sheet(&style()).unwrap();
    sheet.rules.iter().filter(|rule| !rule.ours).map(|rule| rule.name.id()).collect::<Vec<_>>().join(" ")
}
