//! Tests of whole runs. Those on random programs go over every semantics of a language, so a new
//! rule file is tested as soon as it is listed.

mod adequacy;
mod agreement;
mod comparisons;
mod coverage;
mod explanations;
mod expressions;
mod forms;
mod imp_programs;
mod limits;
mod misreading;
mod ml_programs;
mod names;
mod ocaml;
mod stepping;
mod trees;
mod verdicts;
mod worked;

use petitpas_engine::Random;
use petitpas_view::{Style, Value};

use crate::{Diagnostic, Language, Locale, Run, Semantics, Source};

pub(crate) const COUNTDOWN: &str = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";
pub(crate) const OMEGA: &str = "(fun x -> x x) (fun x -> x x)";

/// Enough for nearly every random program that ends at all.
const RANDOM_BUDGET: usize = 4_000;

pub(crate) fn semantics(id: &str) -> Semantics {
    Semantics::find(id).unwrap_or_else(|| panic!("no semantics {id}"))
}

pub(crate) fn all_of(language: Language) -> impl Iterator<Item = Semantics> {
    Semantics::all().filter(move |semantics| semantics.language() == language)
}

pub(crate) fn run(id: &str, program: &str) -> Run {
    run_source(semantics(id), &Source::new(program))
}

pub(crate) fn run_source(semantics: Semantics, source: &Source) -> Run {
    let mut run = Run::new(semantics, source)
        .unwrap_or_else(|error| panic!("{}: {error:?}\n{source:?}", semantics.id()));
    run.finish();
    run
}

/// The run, unless the semantics refuses the program, as Lyon's does a negative number.
fn try_run(semantics: Semantics, source: &Source) -> Option<Run> {
    semantics.rules().unwrap();
    let mut run = Run::new(semantics, source).ok()?;
    run.finish();
    Some(run)
}

/// Every example of the gallery under every semantics that takes it, cut short if it is long.
fn gallery_runs() -> impl Iterator<Item = Run> {
    Semantics::all().flat_map(|semantics| {
        semantics
            .language()
            .examples()
            .into_iter()
            .filter_map(move |example| try_run(semantics, &example.source.with_max_steps(300)))
    })
}

fn from_state(id: &str, program: &str, state: &str) -> Run {
    run_source(semantics(id), &Source::new(program).with_state(state))
}

fn refusal(id: &str, program: &str) -> Diagnostic {
    Run::new(semantics(id), &Source::new(program)).err().unwrap_or_else(|| panic!("{id} accepts {program}"))
}

/// How a run ended, in words.
pub(crate) fn verdict(run: &Run) -> String {
    run.ending(&plain()).unwrap().sentence.to_string()
}

pub(crate) fn plain() -> Style {
    Style::new(Locale::En).without_names()
}

/// Each step's rule ids, or each node's, and what it shows.
pub(crate) fn listing(run: &Run) -> Vec<(String, String)> {
    let mut rows = Vec::new();
    let first = usize::from(!run.semantics().about().kind.is_tree());
    let listed = run.stream(first..usize::MAX, &plain(), |row| {
        rows.push((
            row.rules.iter().map(|rule| rule.id()).collect::<Vec<_>>().join(" "),
            row.formula.to_string(),
        ));
        Ok::<_, ()>(())
    });
    listed.unwrap();
    rows
}

pub(crate) fn rule_ids(run: &Run) -> Vec<String> {
    listing(run).into_iter().map(|(rules, _)| rules).collect()
}

/// The value, or the store as `x=0, y=7`.
pub(crate) fn result(run: &Run) -> String {
    let parts = run.results();
    match parts.iter().find(|(name, _)| name == "store" || name == "value") {
        Some((_, Value::Term(value))) => value.clone(),
        Some((_, Value::Table(cells))) => {
            cells.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(", ")
        }
        _ => run.outcome().unwrap().id().to_owned(),
    }
}

/// The same programs on every machine and every day.
fn random_programs(language: Language, count: u64) -> Vec<Source> {
    let source = |seed| match language {
        Language::Imp => imp_programs::Program::new(seed).source(),
        _ => ml_programs::program(seed).source(),
    };
    (0..count).map(source).collect()
}

/// Why a reference interpreter has no result.
#[derive(Debug, PartialEq)]
enum Halt {
    Stuck,
    /// Out of fuel, or past 128 bits.
    Unknown,
}

const ARITHMETIC: [&str; 8] = ["+", "+", "+", "-", "-", "*", "/", "%"];
const COMPARISONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

/// An operator on integers; a comparison gives 0 or 1.
fn operate(operator: &str, a: i128, b: i128) -> Result<i128, Halt> {
    let result = match operator {
        "/" | "%" if b == 0 => return Err(Halt::Stuck),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        "%" => a.checked_rem(b),
        "=" => Some((a == b).into()),
        "<>" => Some((a != b).into()),
        "<" => Some((a < b).into()),
        "<=" => Some((a <= b).into()),
        ">" => Some((a > b).into()),
        _ => Some((a >= b).into()),
    };
    result.ok_or(Halt::Unknown)
}
