//! A rule file as the reader has it, and the form in which it is stored.

use std::rc::Rc;

use petitpas_core::internal::{Faults, RuleFile};
use petitpas_core::{Diagnostic, Locale, Semantics, Source};
use serde::{Deserialize, Serialize};

use super::Draft;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnFile {
    /// Where it is saved. It stays when the name changes.
    pub id: u64,
    pub name: Rc<str>,
    pub text: Rc<str>,
    /// It came with a link, and lasts only as long as the tab.
    pub is_from_link: bool,
    /// Whether `good` and `faults` are up to date. A stored file is not read until it is opened.
    pub is_read: bool,
    /// The last version of the text that loaded.
    pub good: Option<RuleFile>,
    /// Why the text does not load.
    pub faults: Option<Rc<Faults>>,
    /// The text of `good`, as storage had it.
    pub stored_good: Option<Rc<str>>,
    /// The program last tried under it, as a stored draft whose semantics is the name of a run.
    pub tried: Option<Rc<str>>,
    /// Counts the changes made in this tab, which storage follows.
    pub edits: u32,
}

/// The stored format, which every later release must read. New fields need defaults.
#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    name: String,
    text: String,
    /// The last text that loaded, if that is another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    good: Option<String>,
}

const VERSION: u32 = 1;
const LONGEST_NAME: usize = 60;

impl OwnFile {
    pub fn new(name: &str, text: &str) -> OwnFile {
        OwnFile { name: name.into(), text: text.into(), edits: 1, ..OwnFile::default() }
    }

    /// Rules that are loaded already, and are not the reader's.
    pub fn lent(file: RuleFile) -> OwnFile {
        let name = RuleFile::title_in(file.text()).unwrap_or_default();
        OwnFile {
            is_from_link: true,
            is_read: true,
            good: Some(file.clone()),
            ..OwnFile::new(name.get(Locale::En), file.text())
        }
    }

    /// As much of a title as makes a name.
    pub fn short_name(title: &str) -> String {
        title.trim().chars().filter(|letter| !letter.is_control()).take(LONGEST_NAME).collect()
    }

    pub fn read(&mut self) {
        if std::mem::replace(&mut self.is_read, true) {
            return;
        }
        let stored = self.stored_good.take();
        match RuleFile::load(&self.name, &self.text) {
            Ok(file) => (self.good, self.faults) = (Some(file), None),
            Err(faults) => {
                self.faults = Some(Rc::new(faults));
                self.good = self.good.take().or_else(|| RuleFile::load(&self.name, &stored?).ok());
            }
        }
    }

    pub fn errors(&self) -> &[Diagnostic] {
        self.faults.as_ref().map_or(&[], |faults| &faults.errors)
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        match (&self.faults, &self.good) {
            (Some(faults), _) => &faults.warnings,
            (None, good) => good.as_ref().map_or(&[], RuleFile::warnings),
        }
    }

    pub fn runs(&self) -> Vec<Semantics> {
        self.good.iter().flat_map(RuleFile::runs).map(|(_, semantics)| semantics).collect()
    }

    /// The name of a semantics, if it is one of this file's runs.
    pub fn name_of(&self, semantics: Semantics) -> Option<&str> {
        self.good.as_ref()?.name_of(semantics)
    }

    /// The run with this name, or else the first.
    pub fn run(&self, name: &str) -> Option<Semantics> {
        self.good.as_ref().map(|good| good.run_named(name).unwrap_or(good.default_run()))
    }

    /// What was last tried under it, or else an example: its own, or one of the language that it extends.
    pub fn first_draft(&self) -> Option<Draft> {
        let good = self.good.as_ref()?;
        let tried = self.tried.as_ref().and_then(|json| Draft::from_json_with(json, |name| self.run(name)));
        let own = good.examples(good.default_run()).into_iter().map(|it| (it.semantics, it.source));
        let inherited = good.base().into_iter().flat_map(|base| base.language().examples());
        let mut examples = own.chain(inherited.map(|it| (good.default_run(), it.source)));
        let (semantics, source) = examples.next().unwrap_or_else(|| (good.default_run(), Source::new("")));
        Some(tried.map_or_else(|| Draft::new(semantics, &source), |(draft, _)| draft))
    }

    /// Its name, as that of a download starts.
    pub fn stem(&self) -> String {
        let words = self.name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let stem = words.collect::<Vec<_>>().join("-").to_lowercase();
        if stem.is_empty() { "semantics".to_owned() } else { stem }
    }

    pub fn to_json(&self) -> String {
        let good = self.good.as_ref().map(RuleFile::text).or(self.stored_good.as_ref());
        let good = good.filter(|good| **good != self.text).map(ToString::to_string);
        let stored =
            Stored { version: VERSION, name: self.name.to_string(), text: self.text.to_string(), good };
        serde_json::to_string(&stored).unwrap_or_default()
    }

    /// `None` if the text is corrupt or from a later release.
    pub fn from_json(id: u64, json: &str) -> Option<OwnFile> {
        let stored = serde_json::from_str::<Stored>(json).ok().filter(|stored| stored.version == VERSION)?;
        Some(OwnFile {
            id,
            stored_good: stored.good.map(Rc::from),
            edits: 0,
            ..OwnFile::new(&stored.name, &stored.text)
        })
    }
}
