//! JSON output, version 1. docs/command-line.md describes its fields.

mod exploration;
mod layout;

use petitpas_engine::diagnostic::Field;
use petitpas_engine::text::Locale;
use std::fmt;

use petitpas_engine::{Outcome, Position};
use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::{Value as Json, json};

use super::{Part, Sink, Tone};
use crate::description::Description;
use crate::execution::{Execution, Warning};
use crate::formula::Formula;
use crate::results::{Stream, Value};
use crate::rows::Row;
use crate::sheet::{Equation, Rule, Sheet};
use crate::style::Style;

pub(super) use exploration::exploration;

const VERSION: u32 = 1;

pub(super) fn rules(sink: Sink, description: &Description, sheet: &Sheet) -> fmt::Result {
    let rule = |rule: &Rule| {
        json!({
            "id": rule.name.id(),
            "premises": written(&rule.premises),
            "conclusion": rule.conclusion.to_string(),
            "conditions": written(&rule.conditions),
            "in_notes": !rule.ours,
            "remark": rule.remark.as_ref().map(Formula::to_string),
        })
    };
    let rules: Json = sheet.rules.iter().map(rule).collect();
    let mut report = json!({ "version": VERSION, "semantics": description.id, "rules": rules });
    let equation = |it: &Equation| json!({ "equation": it.formula.to_string(), "conditions": written(&it.conditions), "in_notes": !it.ours });
    if !sheet.functions.is_empty() {
        report["equations"] = sheet.functions.iter().flatten().map(equation).collect();
    }
    sink(Tone::Plain, &format!("{report:#}\n"))
}

pub(super) fn run(sink: Sink, run: &Execution, part: &Part, style: &Style) -> fmt::Result {
    layout::write(sink, &Report(Selection { run, part, style })).map_err(|_| fmt::Error)
}

#[derive(Clone, Copy)]
struct Selection<'a> {
    run: &'a Execution,
    part: &'a Part,
    style: &'a Style,
}

/// The outermost object.
struct Report<'a>(Selection<'a>);
/// The lists in it. Each item is made as it is written, since there may be a million.
struct Steps<'a>(Selection<'a>);
struct Nodes<'a>(Selection<'a>);

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Selection { run, part, style } = self.0;
        let mut report = serializer.serialize_map(None)?;
        report.serialize_entry("version", &VERSION)?;
        report.serialize_entry("semantics", &run.description.id)?;
        report.serialize_entry("outcome", &run.evaluation.outcome().map(Outcome::id))?;
        report.serialize_entry("length", &run.evaluation.len())?;
        if run.evaluation.outcome() == Some(Outcome::Finished) {
            let parts = run.results().into_iter().map(|(name, part)| (name, value(part)));
            report.serialize_entry("result", &parts.collect::<Json>())?;
        } else {
            report.serialize_entry("reason", &run.ending(style).map(|ending| ending.sentence.to_string()))?;
            if let Some(output) = printed(run) {
                report.serialize_entry("output", &output)?;
            }
        }
        if !run.warnings.is_empty() {
            let all = run.warnings.iter().map(|it| warning(it, style.locale));
            report.serialize_entry("warnings", &all.collect::<Json>())?;
        }
        report.serialize_entry("initial", &run.initial(style).to_string())?;
        match part {
            Part::Steps(steps) | Part::Derivations(steps) => {
                report.serialize_entry("first_step", steps.start())?;
                run.stream(steps.start() - 1..*steps.start(), style, |row| {
                    report.serialize_entry("before", &row.formula.to_string())
                })?;
            }
            Part::Subtree(node) => report.serialize_entry("root", node)?,
            Part::Whole | Part::Summary => {}
        }
        match part {
            Part::Summary => {}
            Part::Whole | Part::Steps(_) if !run.evaluation.is_tree() => {
                report.serialize_entry("steps", &Steps(self.0))?
            }
            _ => report.serialize_entry("derivation", &Nodes(self.0))?,
        }
        report.end()
    }
}

impl Serialize for Steps<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Step<'a> {
            rules: Vec<&'a str>,
            configuration: String,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            remarks: Vec<String>,
        }
        let Selection { run, part, style } = self.0;
        let (rows, mut list) = (part.rows(run), serializer.serialize_seq(None)?);
        run.stream(rows.start + 1..rows.end, style, |row| {
            let rules = row.rules.iter().map(|rule| rule.id()).collect();
            list.serialize_element(&Step {
                rules,
                configuration: row.formula.to_string(),
                remarks: written(&row.remarks),
            })
        })?;
        list.end()
    }
}

impl Serialize for Nodes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Node<'a> {
            #[serde(skip_serializing_if = "Option::is_none")]
            step: Option<usize>,
            rule: Option<&'a str>,
            depth: usize,
            judgment: String,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            remarks: Vec<String>,
        }
        let Selection { run, part, style } = self.0;
        let mut list = serializer.serialize_seq(None)?;
        part.each_inference(run, style, false, &mut |step, node| {
            let Row { rules, depth, formula, remarks, .. } = node.row;
            let rule = rules.first().map(|rule| rule.id());
            list.serialize_element(&Node {
                step,
                rule,
                depth,
                judgment: formula.to_string(),
                remarks: written(&remarks),
            })
        })?;
        list.end()
    }
}

fn written(formulas: &[Formula]) -> Vec<String> {
    formulas.iter().map(Formula::to_string).collect()
}

pub fn warning((diagnostic, (line, column)): &Warning, locale: Locale) -> Json {
    json!({
        "field": if diagnostic.field() == Field::State { "state" } else { "program" },
        "line": line,
        "column": column,
        "message": diagnostic.message().get(locale),
        "hint": diagnostic.hint().map(|hint| hint.get(locale)),
    })
}

fn value(part: Value) -> Json {
    match part {
        Value::Table(cells) => cells.into_iter().collect(),
        Value::Term(text) | Value::Text(text) => text.into(),
        Value::Number(number) => number.into(),
    }
}

/// What a run had printed when it stopped, in a language that can print.
fn printed(run: &Execution) -> Option<Json> {
    let output = run.output(Position::MAX, usize::MAX)?;
    let of = |wanted: Stream| {
        let parts = output.parts.iter().filter(|(stream, _)| *stream == wanted);
        parts.map(|(_, text)| &**text).collect::<String>()
    };
    Some(json!({ "stdout": of(Stream::Output), "stderr": of(Stream::Error) }))
}
