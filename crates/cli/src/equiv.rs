//! `petitpas equiv`: looks for a starting state that tells two programs apart.

use std::io::{self, Write};
use std::path::Path;

use petitpas_core::export::Tone;
use petitpas_core::internal::warning_json;
use petitpas_core::{Counterexample, Equivalence, Language, Locale, Source};
use serde_json::{Value as Json, json};

use crate::Failure;
use crate::arguments::{EquivArguments, Format};
use crate::input::Program;
use crate::json::VERSION;
use crate::report::Refusal;
use crate::rule_file;
use crate::text::Terminal;

const DIFFERENT: u8 = 1;

pub fn equiv(
    arguments: &EquivArguments,
    out: &mut Terminal<impl Write>,
    status: &mut u8,
) -> Result<(), Failure> {
    let locale = out.locale;
    let refuse = |en: &str, fr: &str| Err(Refusal::Plain(locale.pick(en, fr).to_owned()).into());
    let chosen = arguments.semantics.as_deref().map(|name| rule_file::choose(name, locale)).transpose()?;
    let semantics = chosen.as_ref().map(|chosen| chosen.semantics);
    if semantics.is_some_and(|semantics| !semantics.language().has_state()) {
        return refuse("equiv takes a semantics of IMP", "equiv demande une sémantique de IMP");
    }
    if [&arguments.first, &arguments.second] == [Path::new("-"); 2] {
        return refuse(
            "only one program can come from standard input",
            "un seul programme peut venir de l’entrée standard",
        );
    }
    let read = |path| Program::read(path, Language::Imp.default_semantics(), locale);
    let programs = [read(&arguments.first)?, read(&arguments.second)?];
    let sources = programs.each_ref().map(|program| program.source(""));
    let mut search = Equivalence::new(sources.each_ref().map(|source| source.program.as_str()), semantics)
        .map_err(|(side, error)| programs[side].refusal(&sources[side], error))?;
    for (side, warnings) in search.warnings().into_iter().enumerate() {
        warnings
            .iter()
            .for_each(|warning| programs[side].refusal(&sources[side], warning.clone()).warn(locale));
    }
    search.finish();
    *status = if search.counterexample().is_some() { DIFFERENT } else { 0 };
    Ok(match arguments.format {
        Format::Text => text(out, &search),
        Format::Json => writeln!(out.out, "{:#}", json(&search, &sources, locale)),
    }?)
}

fn text(out: &mut Terminal<impl Write>, search: &Equivalence) -> io::Result<()> {
    let tone = if search.counterexample().is_some() { Tone::Failure } else { Tone::Strong };
    out.put(tone, search.title().get(out.locale))?;
    writeln!(out.out, " ({}).", search.semantics().name())?;
    search.explanation().iter().try_for_each(|sentence| writeln!(out.out, "{}", sentence.get(out.locale)))
}

fn json(search: &Equivalence, sources: &[Source; 2], locale: Locale) -> Json {
    let mut report = json!({
        "version": VERSION,
        "semantics": search.semantics().name(),
        "verdict": if search.counterexample().is_some() { "different" } else { "no-difference-found" },
        "tried": search.tried(),
        "undecided": search.undecided(),
    });
    if let Some(Counterexample { state, outcomes, differences, .. }) = search.counterexample() {
        let differences =
            differences.iter().map(|(place, values)| json!({ "place": place, "values": values }));
        report["counterexample"] = json!({
            "state": state,
            "outcomes": outcomes.map(|outcome| outcome.id()),
            "differences": differences.collect::<Json>(),
        });
    }
    for (side, warnings) in
        search.warnings().into_iter().enumerate().filter(|(_, warnings)| !warnings.is_empty())
    {
        let located =
            warnings.iter().map(|it| (it.clone(), it.span().line_and_column(&sources[side].program)));
        report["warnings"][["first", "second"][side]] = located.map(|it| warning_json(&it, locale)).collect();
    }
    report
}
