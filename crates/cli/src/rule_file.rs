//! Semantics by id or from a rule file.

use std::path::Path;

use petitpas_core::internal::RuleFile;
use petitpas_core::{Diagnostic, Locale, Semantics};

use crate::files;
use crate::report::Refusal;

const EXTENSION: &str = ".rules";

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
pub fn load(path: &Path, locale: Locale) -> Result<RuleFile, Refusal> {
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
