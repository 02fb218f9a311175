//! Text output, a step or a node to a line.

mod exploration;

use std::fmt;

use petitpas_engine::text::Locale;
use petitpas_engine::{Outcome, Position};

use super::{Part, Sink, Tone, escape_controls, title};
use crate::description::Description;
use crate::execution::Execution;
use crate::formula::{Formula, Piece, Role};
use crate::glossary::Definition;
use crate::results::Stream;
use crate::rows::Row;
use crate::sheet::{Equation, Rule, Sheet};
use crate::style::Style;

pub(super) use exploration::exploration;

/// Past this depth, a derivation's lines give their depth as a number instead of an indent.
const DEEPEST_INDENT: usize = 20;

struct Writer<'a> {
    sink: Sink<'a>,
    locale: Locale,
}

pub(super) fn rules(sink: Sink, description: &Description, sheet: &Sheet, locale: Locale) -> fmt::Result {
    let mut out = Writer { sink, locale };
    out.put(Tone::Strong, &title(description, locale))?;
    let (credit, mark) = (description.about.credit(), description.mark_of_ours(locale));
    out.plain(&if credit.is_empty() { "\n".to_owned() } else { format!(" ({credit})\n") })?;
    for equations in &sheet.functions {
        out.plain("\n")?;
        equations.iter().try_for_each(|equation| out.equation(equation, mark))?;
    }
    sheet.rules.iter().try_for_each(|rule| out.rule(rule, mark))
}

pub(super) fn run(sink: Sink, run: &Execution, part: &Part, style: &Style) -> fmt::Result {
    let mut out = Writer { sink, locale: style.locale };
    if *part != Part::Summary {
        let names = out.rows(run, part, style)?;
        out.definitions(&names)?;
    }
    if *part == Part::Whole {
        out.plain("\n")?;
    }
    if part.has_ending() {
        out.output(run)?;
        out.ending(run, &style.without_names())?;
    }
    Ok(())
}

impl Writer<'_> {
    fn rule(&mut self, rule: &Rule, mark: &str) -> fmt::Result {
        const GAP: &str = "    ";
        let width = |formula: &Formula| formula.to_string().chars().count();
        let above: usize = rule.premises.iter().map(|premise| width(premise) + GAP.len()).sum();
        let bar = "─".repeat(above.saturating_sub(GAP.len()).max(width(&rule.conclusion)));
        for (position, premise) in rule.premises.iter().enumerate() {
            self.plain(if position == 0 { "\n  " } else { GAP })?;
            self.formula(premise)?;
        }
        self.plain(&format!("\n  {bar} "))?;
        self.put(Tone::Rule, &rule.name.label().to_string())?;
        if rule.ours {
            self.put(Tone::Faint, &format!("  {mark}"))?;
        }
        self.plain("\n  ")?;
        self.formula(&rule.conclusion)?;
        self.conditions(&rule.conditions)?;
        if let Some(remark) = &rule.remark {
            self.plain("\n  ")?;
            self.put(Tone::Faint, &remark.to_string())?;
        }
        self.plain("\n")
    }

    fn equation(&mut self, equation: &Equation, mark: &str) -> fmt::Result {
        self.plain("  ")?;
        self.formula(&equation.formula)?;
        self.conditions(&equation.conditions)?;
        if equation.ours {
            self.put(Tone::Faint, &format!("    {mark}"))?;
        }
        self.plain("\n")
    }

    fn conditions(&mut self, conditions: &[Formula]) -> fmt::Result {
        conditions.iter().enumerate().try_for_each(|(position, condition)| {
            self.plain(if position == 0 { self.locale.pick("    if ", "    si ") } else { ", " })?;
            self.formula(condition)
        })
    }

    fn rows(&mut self, run: &Execution, part: &Part, style: &Style) -> Result<Vec<Definition>, fmt::Error> {
        let rows = part.rows(run);
        if run.evaluation.is_tree() || matches!(part, Part::Derivations(_)) {
            return part.each_inference(run, style, false, &mut |step, node| {
                if let Some(step) = step.filter(|_| node.row.depth == 0) {
                    self.plain(if step > rows.start + 1 { "\n" } else { "" })?;
                    self.put(Tone::Strong, &format!("{} {step}", self.locale.pick("Step", "Pas")))?;
                    self.plain("\n")?;
                }
                self.node(&node.row)
            });
        }
        let (arrow, width) = (format!(" {} ", run.arrow()), (rows.end - 1).to_string().len());
        let blank = " ".repeat(arrow.chars().count());
        run.stream(rows.clone(), style, |row| {
            let is_start = row.number == rows.start;
            self.put(Tone::Faint, &format!("{:width$}", row.number))?;
            self.plain(if is_start { &blank } else { &arrow })?;
            self.line(&if is_start { Row { rules: Vec::new(), remarks: Vec::new(), ..row } } else { row })
        })
    }

    fn node(&mut self, row: &Row) -> fmt::Result {
        let depth = if row.depth > DEEPEST_INDENT { format!("[{}] ", row.depth) } else { String::new() };
        self.put(Tone::Faint, &("│ ".repeat(row.depth.min(DEEPEST_INDENT)) + &depth))?;
        self.line(row)
    }

    fn line(&mut self, row: &Row) -> fmt::Result {
        self.formula(&row.formula)?;
        if !row.rules.is_empty() {
            self.plain("  ")?;
            self.put(
                Tone::Rule,
                &row.rules.iter().map(|rule| format!(" {}", rule.label())).collect::<String>(),
            )?;
        }
        row.remarks.iter().try_for_each(|remark| self.put(Tone::Faint, &format!("   {remark}")))?;
        self.plain("\n")
    }

    fn definitions(&mut self, names: &[Definition]) -> fmt::Result {
        if !names.is_empty() {
            self.plain("\n")?;
            self.heading(self.locale.pick("Where", "Où"))?;
        }
        names.iter().try_for_each(|definition| {
            self.plain("  ")?;
            self.formula(&definition.name)?;
            self.plain(" = ")?;
            self.formula(&definition.body)?;
            self.plain("\n")
        })
    }

    fn output(&mut self, run: &Execution) -> fmt::Result {
        let parts = run.output(Position::MAX, usize::MAX).map(|output| output.parts).unwrap_or_default();
        let Some((_, last)) = parts.last() else { return Ok(()) };
        self.heading(self.locale.pick("Output", "Sortie"))?;
        for (stream, text) in &parts {
            self.put(
                if *stream == Stream::Error { Tone::Complaint } else { Tone::Plain },
                &escape_controls(text),
            )?;
        }
        self.plain(if last.ends_with('\n') { "\n" } else { "\n\n" })
    }

    fn ending(&mut self, run: &Execution, style: &Style) -> fmt::Result {
        let Some(ending) = run.ending(style) else { return Ok(()) };
        let tone = if ending.outcome == Outcome::Finished { Tone::Success } else { Tone::Failure };
        self.put(tone, ending.title().get(self.locale))?;
        self.plain(&format!(" ({}). ", run.measure().get(self.locale)))?;
        self.formula(&ending.sentence)?;
        for verdict in &ending.candidates {
            self.plain("\n  ")?;
            self.put(Tone::Rule, &verdict.rule.label().to_string())?;
            self.plain(" ")?;
            self.formula(&verdict.reason)?;
        }
        self.plain("\n")
    }

    fn heading(&mut self, heading: &str) -> fmt::Result {
        self.put(Tone::Strong, heading)?;
        self.plain("\n")
    }

    fn formula(&mut self, formula: &Formula) -> fmt::Result {
        formula.pieces().iter().try_for_each(|piece| match piece {
            Piece::Text(Role::Keyword, text) => self.put(Tone::Strong, text),
            Piece::Text(Role::Literal, text) => self.put(Tone::Literal, text),
            Piece::Text(Role::Variable | Role::Subscript, _) => self.put(Tone::Variable, &piece.plain()),
            Piece::Text(Role::Name, text) => self.put(Tone::Name, text),
            Piece::Text(_, text) => self.plain(text),
            _ => self.plain(&piece.plain()),
        })
    }

    fn plain(&mut self, text: &str) -> fmt::Result {
        self.put(Tone::Plain, text)
    }

    fn put(&mut self, tone: Tone, text: &str) -> fmt::Result {
        if text.is_empty() { Ok(()) } else { (self.sink)(tone, text) }
    }
}
