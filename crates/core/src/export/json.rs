//! JSON output, version 1. A run is streamed, a step to a line.

use std::fmt;

use super::{Part, Sink, Tone, is_tree};
use crate::engine::Outcome;
use crate::run::Run;
use crate::semantics::Semantics;
use crate::view::{Formula, Row, Sheet, Stream, Style, Value};

const OPENING: &str = "{\n  \"version\": 1";
const NULL: &str = "null";

pub(super) fn rules(sink: Sink, semantics: Semantics, sheet: &Sheet) -> fmt::Result {
    let list = |formulas: &[Formula]| spread('[', formulas.iter().map(formula).collect(), ']', 3);
    let rules = sheet.rules.iter().map(|rule| {
        let fields = [
            ("id", string(rule.name.id())),
            ("premises", list(&rule.premises)),
            ("conclusion", formula(&rule.conclusion)),
            ("conditions", list(&rule.conditions)),
            ("in_notes", (!rule.ours).to_string()),
            ("remark", rule.remark.as_ref().map_or(NULL.to_owned(), formula)),
        ];
        spread('{', fields.iter().map(|(name, value)| format!("\"{name}\": {value}")).collect(), '}', 2)
    });
    sink(Tone::Plain, OPENING)?;
    field(sink, "semantics", &string(semantics.id()))?;
    field(sink, "rules", &spread('[', rules.collect(), ']', 1))?;
    sink(Tone::Plain, "\n}\n")
}

pub(super) fn run(sink: Sink, run: &Run, part: &Part, style: &Style) -> fmt::Result {
    sink(Tone::Plain, OPENING)?;
    summary(sink, run, style)?;
    let rows = part.rows(run);
    match part {
        Part::Steps(steps) | Part::Derivations(steps) => {
            field(sink, "first_step", &steps.start().to_string())?;
            run.stream(rows.start..rows.start + 1, style, |row| {
                field(sink, "before", &formula(&row.formula))
            })?;
        }
        Part::Subtree(node) => field(sink, "root", &node.to_string())?,
        Part::Whole | Part::Summary => {}
    }
    if *part != Part::Summary {
        let is_trace = !is_tree(run) && !matches!(part, Part::Derivations(_));
        field(sink, if is_trace { "steps" } else { "derivation" }, "[")?;
        let mut separator = "\n    ";
        let mut item = |item: String| {
            sink(Tone::Plain, std::mem::replace(&mut separator, ",\n    "))?;
            sink(Tone::Plain, &item)
        };
        match is_trace {
            true => run.stream(rows.start + 1..rows.end, style, |row| item(step(&row))),
            false => part.each_inference(run, style, false, &mut |step, it| item(node(step, &it.row))),
        }?;
        sink(Tone::Plain, "\n  ]")?;
    }
    sink(Tone::Plain, "\n}\n")
}

fn summary(sink: Sink, run: &Run, style: &Style) -> fmt::Result {
    field(sink, "semantics", &string(run.semantics().id()))?;
    field(sink, "outcome", &run.outcome().map_or(NULL.to_owned(), |outcome| string(outcome.id())))?;
    field(sink, "length", &run.len().to_string())?;
    if run.outcome() == Some(Outcome::Finished) {
        field(sink, "result", &object(run.results().iter().map(|(name, part)| (&**name, value(part)))))?;
    } else {
        field(
            sink,
            "reason",
            &run.ending(style).map_or(NULL.to_owned(), |ending| formula(&ending.sentence)),
        )?;
        if let Some(output) = run.output(usize::MAX, usize::MAX) {
            let printed = |wanted: Stream| {
                let parts = output.parts.iter().filter(|(stream, _)| *stream == wanted);
                string(&parts.map(|(_, text)| &**text).collect::<String>())
            };
            field(
                sink,
                "output",
                &object([("stdout", printed(Stream::Output)), ("stderr", printed(Stream::Error))]),
            )?;
        }
    }
    field(sink, "initial", &formula(&run.initial(style)))
}

fn step(row: &Row) -> String {
    let rules: Vec<String> = row.rules.iter().map(|rule| string(rule.id())).collect();
    format!(r#"{{"rules":[{}],"configuration":{}}}"#, rules.join(","), formula(&row.formula))
}

fn node(step: Option<usize>, row: &Row) -> String {
    let step = step.map(|step| format!(r#""step":{step},"#)).unwrap_or_default();
    let rule = row.rules.first().map_or(NULL.to_owned(), |rule| string(rule.id()));
    format!(r#"{{{step}"rule":{rule},"depth":{},"judgment":{}}}"#, row.depth, formula(&row.formula))
}

fn value(part: &Value) -> String {
    match part {
        Value::Table(cells) => object(cells.iter().map(|(key, value)| (&**key, string(value)))),
        Value::Term(text) | Value::Text(text) => string(text),
        Value::Number(number) => number.to_string(),
    }
}

fn field(sink: Sink, name: &str, value: &str) -> fmt::Result {
    sink(Tone::Plain, &format!(",\n  \"{name}\": {value}"))
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let fields: Vec<String> =
        fields.into_iter().map(|(name, value)| format!("{}:{value}", string(name))).collect();
    format!("{{{}}}", fields.join(","))
}

/// An array or an object that stands at this depth, with an item on each line.
fn spread(open: char, items: Vec<String>, close: char, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    match items.is_empty() {
        true => format!("{open}{close}"),
        false => format!("{open}\n{indent}  {}\n{indent}{close}", items.join(&format!(",\n{indent}  "))),
    }
}

fn formula(formula: &Formula) -> String {
    string(&formula.to_string())
}

fn string(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(letter.escape_default()),
            '\u{8}' => quoted.push_str("\\b"),
            '\u{C}' => quoted.push_str("\\f"),
            ..' ' => quoted.push_str(&format!("\\u{:04x}", u32::from(letter))),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
