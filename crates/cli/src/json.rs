//! JSON output, version 1. A run is streamed, a step to a line.

use std::io::{self, Write};

use petitpas_core::view::{Formula, Row, Sheet, Stream, Style, Value};
use petitpas_core::{Kind, Locale, Outcome, Run, Semantics};
use serde_json::{Value as Json, json};

const VERSION: u32 = 1;

pub fn list(out: &mut impl Write, locale: Locale) -> io::Result<()> {
    let entry = |semantics: Semantics| {
        let about = semantics.about();
        json!({
            "id": semantics.id(),
            "language": semantics.language().name(),
            "kind": about.kind.id(),
            "title": about.title.get(locale),
            "course": about.credit(),
        })
    };
    writeln!(
        out,
        "{:#}",
        json!({ "version": VERSION, "semantics": Semantics::all().map(entry).collect::<Json>() })
    )
}

pub fn rules(out: &mut impl Write, semantics: Semantics, sheet: &Sheet) -> io::Result<()> {
    let texts = |formulas: &[Formula]| formulas.iter().map(Formula::to_string).collect::<Json>();
    let rules = sheet.rules.iter().map(|rule| {
        json!({
            "id": rule.name.id(),
            "premises": texts(&rule.premises),
            "conclusion": rule.conclusion.to_string(),
            "conditions": texts(&rule.conditions),
            "in_notes": !rule.ours,
            "remark": rule.remark.as_ref().map(Formula::to_string),
        })
    });
    writeln!(
        out,
        "{:#}",
        json!({ "version": VERSION, "semantics": semantics.id(), "rules": rules.collect::<Json>() })
    )
}

pub fn run(out: &mut impl Write, run: &Run, style: &Style, summary: bool) -> io::Result<()> {
    let is_big = run.semantics().about().kind == Kind::Big;
    write!(out, "{{\n  \"version\": {VERSION}")?;
    let mut field = |name: &str, value: Json| write!(out, ",\n  \"{name}\": {value}");
    field("semantics", run.semantics().id().into())?;
    field("outcome", run.outcome().map(Outcome::id).into())?;
    field("length", run.len().into())?;
    if run.outcome() == Some(Outcome::Finished) {
        field("result", run.results().into_iter().map(|(name, part)| (name, value(part))).collect())?;
    } else {
        field("reason", run.ending(style).map(|ending| ending.sentence.to_string()).into())?;
        if let Some(output) = run.output(usize::MAX, usize::MAX) {
            let printed = |wanted| -> String {
                output.parts.iter().filter(|(stream, _)| *stream == wanted).map(|(_, text)| &**text).collect()
            };
            field("output", json!({ "stdout": printed(Stream::Output), "stderr": printed(Stream::Error) }))?;
        }
    }
    field("initial", run.initial(style).to_string().into())?;
    if !summary {
        write!(out, ",\n  \"{}\": [", if is_big { "derivation" } else { "steps" })?;
        let first = usize::from(!is_big);
        run.stream(first..usize::MAX, style, |row| {
            write!(
                out,
                "{}\n    {}",
                if row.number == first { "" } else { "," },
                if is_big { node(&row) } else { step(&row) }
            )
        })?;
        write!(out, "\n  ]")?;
    }
    writeln!(out, "\n}}")
}

fn step(row: &Row) -> Json {
    json!({ "rules": row.rules.iter().map(|rule| rule.id()).collect::<Json>(), "configuration": row.formula.to_string() })
}

fn node(row: &Row) -> Json {
    json!({ "rule": row.rules.first().map(|rule| rule.id()), "depth": row.depth, "judgment": row.formula.to_string() })
}

fn value(part: Value) -> Json {
    match part {
        Value::Table(cells) => cells.into_iter().collect(),
        Value::Term(text) | Value::Text(text) => text.into(),
        Value::Number(number) => number.into(),
        _ => Json::Null,
    }
}
