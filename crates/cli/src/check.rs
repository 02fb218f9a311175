//! `petitpas check`: a file's examples, its claims, and notes.

use std::io::{self, Write};

use petitpas_core::export::Tone;
use petitpas_core::internal::{CASES, Checks, Finding, RuleFile, Status, Verdict, warning_json};
use petitpas_core::view::Style;
use petitpas_core::{Diagnostic, Locale, limits};
use serde_json::{Value as Json, json};

use crate::Failure;
use crate::arguments::{CheckArguments, Format};
use crate::json::VERSION;
use crate::rule_file::{choose, load};
use crate::text::Terminal;

const FAILED: u8 = 1;

pub fn check(
    arguments: &CheckArguments,
    out: &mut Terminal<impl Write>,
    status: &mut u8,
) -> Result<(), Failure> {
    let (locale, file) = (out.locale, load(&arguments.file, out.locale)?);
    let against = arguments.against.as_deref().map(|name| choose(name, locale)).transpose()?;
    let mut checks = Checks::new(&file, limits::STEPS, CASES);
    against.iter().for_each(|other| checks.add_against(other.semantics, CASES));
    while !checks.advance(u64::MAX) {}
    let style = Style::new(locale);
    let report = Report {
        file: &file,
        examples: checks.examples().0,
        claims: checks.claims(&style),
        notes: checks.notes(&style),
        locale,
    };
    let has_failed =
        report.examples.iter().any(|it| it.failure.is_some()) || report.claims.iter().any(Finding::is_wrong);
    *status = if has_failed { FAILED } else { 0 };
    Ok(match arguments.format {
        Format::Json => writeln!(out.out, "{:#}", report.json()),
        Format::Text => report.write(out),
    }?)
}

struct Report<'a> {
    file: &'a RuleFile,
    examples: &'a [Verdict],
    claims: Vec<Finding>,
    notes: Vec<Finding>,
    locale: Locale,
}

impl Report<'_> {
    /// The run under which an example fails, and how.
    fn failure<'a>(&'a self, verdict: &'a Verdict) -> Option<(&'a str, &'a str)> {
        let (semantics, reason) = verdict.failure.as_ref()?;
        Some((self.file.name_of(*semantics).unwrap_or_default(), reason.get(self.locale)))
    }

    fn json(&self) -> Json {
        let example = |verdict: &Verdict| match self.failure(verdict) {
            Some((run, reason)) => {
                json!({ "name": verdict.title.get(self.locale), "passed": false, "run": run, "reason": reason })
            }
            None => json!({ "name": verdict.title.get(self.locale), "passed": true }),
        };
        let claim = |found: &Finding| {
            let verdict = if found.status == Status::Refuted { "refuted" } else { "no-counterexample" };
            let (name, tally) = (&found.name, found.tally);
            let mut claim = json!({ "name": name, "verdict": verdict, "tried": tally.tried, "met": tally.met, "undecided": tally.undecided });
            if found.is_false {
                claim["markedFalse"] = true.into();
            }
            with_witness(claim, "counterexample", found)
        };
        let note = |found: &Finding| {
            with_witness(
                json!({ "kind": found.name, "message": found.sentence.to_string() }),
                "example",
                found,
            )
        };
        let mut report = json!({
            "version": VERSION,
            "examples": self.examples.iter().map(example).collect::<Json>(),
            "claims": self.claims.iter().map(claim).collect::<Json>(),
            "notes": self.notes.iter().map(note).collect::<Json>(),
        });
        let warning = |it: &Diagnostic| {
            let mut warning =
                warning_json(&(it.clone(), it.span().line_and_column(self.file.text())), self.locale);
            warning["field"] = "rules".into();
            warning
        };
        if !self.file.warnings().is_empty() {
            report["warnings"] = self.file.warnings().iter().map(warning).collect();
        }
        report
    }

    fn write(&self, out: &mut Terminal<impl Write>) -> io::Result<()> {
        let mark =
            |has_failed: bool| if has_failed { (Tone::Failure, "✗ ") } else { (Tone::Success, "✓ ") };
        writeln!(out.out, "{}", self.file.summary().get(self.locale))?;
        for verdict in self.examples {
            let (tone, sign) = mark(verdict.failure.is_some());
            out.put(tone, sign)?;
            match self.failure(verdict) {
                Some((run, reason)) if self.file.runs().count() > 1 => {
                    writeln!(out.out, "{} ({run}). {reason}", verdict.title.get(self.locale))?
                }
                Some((_, reason)) => writeln!(out.out, "{}. {reason}", verdict.title.get(self.locale))?,
                None => writeln!(out.out, "{}", verdict.title.get(self.locale))?,
            }
        }
        for found in &self.claims {
            let (tone, sign) = if found.is_doubtful() { (Tone::Plain, "? ") } else { mark(found.is_wrong()) };
            out.put(tone, sign)?;
            writeln!(out.out, "{}{}{}", found.title, self.locale.pick(": ", " : "), found.sentence)?;
            lines(found).try_for_each(|line| writeln!(out.out, "    {line}"))?;
        }
        for found in &self.notes {
            writeln!(out.out, "{}{}", self.locale.pick("Note: ", "Remarque : "), found.sentence)?;
            lines(found).try_for_each(|line| writeln!(out.out, "    {line}"))?;
        }
        Ok(())
    }
}

fn lines(found: &Finding) -> impl Iterator<Item = String> {
    found.witness.iter().flat_map(|witness| &witness.lines).map(ToString::to_string)
}

fn with_witness(mut entry: Json, key: &str, found: &Finding) -> Json {
    if let Some(witness) = &found.witness {
        entry[key] = witness.case.iter().map(|(name, term)| (name.clone(), Json::from(&**term))).collect();
        entry["explanation"] = lines(found).collect();
    }
    entry
}
