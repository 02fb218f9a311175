//! Semantics by id or from a rule file, and `petitpas check`.

use std::io::Write;
use std::path::Path;

use petitpas_core::export::Tone;
use petitpas_core::internal::{Checks, RuleFile, Verdict, warning_json};
use petitpas_core::{Diagnostic, Locale, Semantics, limits};
use serde_json::{Value as Json, json};

use crate::Failure;
use crate::arguments::{CheckArguments, Format};
use crate::files;
use crate::json::VERSION;
use crate::report::Refusal;
use crate::text::Terminal;

const EXTENSION: &str = ".rules";
const FAILED: u8 = 1;

/// A semantics, with the file that it needs to stay loaded.
pub struct Chosen {
    pub semantics: Semantics,
    _file: Option<RuleFile>,
}

impl From<Semantics> for Chosen {
    fn from(semantics: Semantics) -> Chosen {
        Chosen { semantics, _file: None }
    }
}

/// An id, `FILE.rules` or `FILE.rules:RUN`.
pub fn choose(name: &str, locale: Locale) -> Result<Chosen, Refusal> {
    let (path, run) = match name.rsplit_once(':').filter(|(path, _)| path.ends_with(EXTENSION)) {
        Some((path, run)) => (path, Some(run)),
        None if name.ends_with(EXTENSION) => (name, None),
        None => return Semantics::find(name).map(Chosen::from).ok_or_else(|| unknown_id(name, locale)),
    };
    let file = load(Path::new(path), locale)?;
    let semantics = run.map_or(Some(file.default_run()), |run| file.run_named(run)).ok_or_else(|| {
        let run = run.unwrap_or_default().escape_debug();
        let known = file.runs().map(|(name, _)| format!("{path}:{name}")).collect::<Vec<_>>().join(", ");
        let known = known.trim_end_matches(':');
        Refusal::Plain(locale.pick(
            format!("no run is called `{run}`. The choice is: {known}"),
            format!("aucune exécution ne s’appelle `{run}`. Le choix est : {known}"),
        ))
    })?;
    Ok(Chosen { semantics, _file: Some(file) })
}

fn unknown_id(id: &str, locale: Locale) -> Refusal {
    let (id, known) = (id.escape_debug(), Semantics::all().map(Semantics::id).collect::<Vec<_>>().join(", "));
    Refusal::Plain(locale.pick(
        format!("no semantics is called `{id}`. Give a file that ends in .rules, or one of the ids: {known}"),
        format!("aucune sémantique ne s’appelle `{id}`. Donnez un fichier en .rules, ou l’un des identifiants : {known}"),
    ))
}

/// Reports the file's warnings at once.
fn load(path: &Path, locale: Locale) -> Result<RuleFile, Refusal> {
    let (name, text) = files::text(path, locale)?;
    let located = |diagnostic: &Diagnostic| Refusal::Located {
        name: name.clone(),
        text: text.clone(),
        diagnostic: diagnostic.clone(),
    };
    let loaded = RuleFile::load(&name, &text);
    let warnings = loaded.as_ref().map_or_else(|faults| &faults.warnings[..], RuleFile::warnings);
    warnings.iter().for_each(|warning| located(warning).warn(locale));
    loaded.map_err(|faults| Refusal::Several(faults.errors.iter().map(located).collect()))
}

pub fn check(
    arguments: &CheckArguments,
    out: &mut Terminal<impl Write>,
    status: &mut u8,
) -> Result<(), Failure> {
    let (locale, file) = (out.locale, load(&arguments.file, out.locale)?);
    let mut checks = Checks::new(&file, limits::STEPS);
    while !checks.advance(u64::MAX) {}
    *status = if checks.verdicts().iter().any(|verdict| verdict.failure.is_some()) { FAILED } else { 0 };
    let failure = |verdict: &Verdict| {
        let (semantics, reason) = verdict.failure.as_ref()?;
        Some((file.name_of(*semantics).unwrap_or_default(), reason.get(locale).to_owned()))
    };
    if file.claim_count() > 0 {
        let note =
            locale.pick("claims are read, but not tested", "les énoncés (`claim`) sont lus, mais pas testés");
        Refusal::Plain(note.to_owned()).note(locale);
    }
    if let Format::Json = arguments.format {
        let example = |verdict: &Verdict| match failure(verdict) {
            Some((run, reason)) => {
                json!({ "name": verdict.title, "passed": false, "run": run, "reason": reason })
            }
            None => json!({ "name": verdict.title, "passed": true }),
        };
        let mut report = json!({ "version": VERSION, "examples": checks.verdicts().iter().map(example).collect::<Json>() });
        if !file.warnings().is_empty() {
            let warning =
                |it: &Diagnostic| warning_json(&(it.clone(), it.span().line_and_column(file.text())), locale);
            report["warnings"] = file.warnings().iter().map(warning).map(in_rules).collect();
        }
        return Ok(writeln!(out.out, "{report:#}")?);
    }
    writeln!(out.out, "{}", file.summary().get(locale))?;
    for verdict in checks.verdicts() {
        let (tone, sign) =
            if verdict.failure.is_some() { (Tone::Failure, "✗ ") } else { (Tone::Success, "✓ ") };
        out.put(tone, sign)?;
        match failure(verdict) {
            Some((run, reason)) if file.runs().count() > 1 => {
                writeln!(out.out, "{} ({run}). {reason}", verdict.title)?
            }
            Some((_, reason)) => writeln!(out.out, "{}. {reason}", verdict.title)?,
            None => writeln!(out.out, "{}", verdict.title)?,
        }
    }
    Ok(())
}

fn in_rules(mut warning: Json) -> Json {
    warning["field"] = "rules".into();
    warning
}
