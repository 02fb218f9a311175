//! A user's rule file: its semantics, its examples, and what an editor shows of it.

/// The name and the text of each of these files of a folder.
macro_rules! rule_files {
    ($folder:literal: $($name:literal),*) => { &[$(($name, include_str!(concat!($folder, "/", $name, ".rules")))),*] };
}

mod assignment;
mod checks;
mod editing;
mod examples;
mod templates;
mod testing;
#[cfg(test)]
mod tests;
mod theorems;

use petitpas_engine::rules::Rule;
use std::fmt;
use std::rc::Rc;

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::rules::{About, Kind, Role, RuleSet, load};
use petitpas_engine::text::{Locale, Text};

use crate::gallery::{Example, examples_in};
use crate::language::Language;
use crate::loaded::Loaded;
use crate::semantics::Semantics;

pub use assignment::{ASSIGNMENTS, Assignment, Attempt, Mark, Marking};
pub use checks::Checks;
pub use editing::{Completion, Shown, rule_text};
pub use examples::Verdict;
pub use templates::{TEMPLATES, Template};
pub use testing::{CASES, Finding, Opening, Status, Test, Witness};
pub use theorems::{THEOREMS, Theorem};

/// Its [`Semantics`] work for as long as this, a clone of it or one of their runs is alive.
#[derive(Clone)]
pub struct RuleFile {
    loaded: Rc<Loaded>,
    text: Rc<str>,
}

/// Why a file does not load, in the order of its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Faults {
    /// There is at least one.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// Two loadings of one text are two files.
impl PartialEq for RuleFile {
    fn eq(&self, other: &RuleFile) -> bool {
        Rc::ptr_eq(&self.loaded, &other.loaded)
    }
}

impl fmt::Debug for RuleFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("RuleFile").field(&self.text).finish()
    }
}

impl RuleFile {
    /// `name` is what JSON calls it, and its title unless it has one.
    pub fn load(name: &str, text: &str) -> Result<RuleFile, Faults> {
        let libraries: Vec<_> = Language::all().map(|language| &language.definition().library).collect();
        let file = load(&libraries, text).map_err(|[errors, warnings]| Faults { errors, warnings })?;
        let base = file
            .extends
            .first()
            .and_then(|id| Semantics::find(id))
            .map_or(Language::Custom, Semantics::language);
        let title = file.title.as_ref().map_or(name, |title| title.get(Locale::En)).to_owned();
        let (summary, count) =
            (file.about.clone(), file.runs.iter().filter(|run| run.role == Role::Programs).count());
        let present = |run: &RuleSet| {
            let inherited = run.inherited_from.and_then(Semantics::find).map(Semantics::about);
            let own = if run.configuration.is_some() { Kind::Small } else { Kind::Big };
            let mut about = About::default();
            about.kind = inherited.map_or(own, |inherited| inherited.kind);
            about.title = if run.name.is_empty() || count == 1 {
                about.kind.name()
            } else {
                Text::each(|_| run.name.clone())
            };
            about.summary = summary.clone().unwrap_or_default();
            let id = if count == 1 { name.to_owned() } else { format!("{name}:{}", run.name) };
            (id, title.clone(), Rc::new(about))
        };
        Ok(RuleFile { loaded: Loaded::new(file, base, present), text: text.into() })
    }

    /// The file of one of the textbooks' semantics. Its runs are the catalogue's own.
    pub fn of_book(semantics: Semantics) -> Option<RuleFile> {
        let (_, text) = semantics.source().filter(|_| semantics.is_books())?;
        Some(RuleFile { loaded: semantics.loaded().ok()?, text: text.into() })
    }

    /// What its `about` says.
    pub fn about(&self) -> Option<&Text> {
        self.loaded.file.about.as_ref()
    }

    pub fn text(&self) -> &Rc<str> {
        &self.text
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.loaded.file.warnings
    }

    /// Its runs with their names, the default first. A file's only run may have an empty one.
    pub fn runs(&self) -> impl Iterator<Item = (&str, Semantics)> {
        let runs = self.loaded.file.runs.iter().enumerate().filter(|(_, run)| run.role == Role::Programs);
        runs.map(|(position, run)| (&*run.name, Semantics::of_file(&self.loaded, position)))
    }

    pub fn default_run(&self) -> Semantics {
        Semantics::of_file(&self.loaded, 0)
    }

    pub fn run_named(&self, name: &str) -> Option<Semantics> {
        self.runs().find(|(own, _)| *own == name).map(|(_, semantics)| semantics)
    }

    /// The name of a semantics, if it is one of this file's runs.
    pub fn name_of(&self, semantics: Semantics) -> Option<&str> {
        self.runs().find(|(_, own)| *own == semantics).map(|(name, _)| name)
    }

    /// The first semantics that it extends.
    pub fn base(&self) -> Option<Semantics> {
        Semantics::find(self.loaded.file.extends.first()?)
    }

    /// "The rules load: 2 runs, 18 rules."
    pub fn summary(&self) -> Text {
        // A textbook's file has the rules of all its semantics, and only those that are extended count.
        let all = &self.loaded.file.runs;
        let is_used =
            |rule: &&Rule| rule.place.is_some() || all.iter().any(|run| !run.foreign.contains(rule.judgment));
        let (runs, rules) = (self.runs().count(), all[0].rules.iter().filter(is_used).count());
        let ending = |is_plural: bool| if is_plural { "s" } else { "" };
        let (en, fr) =
            ([runs, rules].map(|count| ending(count != 1)), [runs, rules].map(|count| ending(count > 1)));
        Text::new(
            format!("The rules load: {runs} run{}, {rules} rule{}.", en[0], en[1]),
            format!("Les règles se chargent : {runs} exécution{}, {rules} règle{}.", fr[0], fr[1]),
        )
    }

    /// Its `example` blocks. Those that hold for every run are given under `semantics`.
    pub fn examples(&self, semantics: Semantics) -> Vec<Example> {
        examples_in(&self.loaded, "example", semantics)
    }
}
