//! The catalogue of semantics.

use std::cell::RefCell;
use std::num::NonZeroU64;
use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::{About, Role, RuleSet, load, load_ours};
use petitpas_engine::text::text;
use petitpas_languages::books::CATALOGUE;
use petitpas_languages::{Definition, Input};
use petitpas_view::Description;
use rustc_hash::FxHashMap;

use crate::language::Language;
use crate::loaded::{Loaded, LoadedRun};

/// One of the semantics that petitpas knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Semantics {
    language: Language,
    /// Among its language's, or among the runs of its file.
    position: usize,
    /// The number of the user's file that it is a run of, if it is.
    file: Option<NonZeroU64>,
}

thread_local! {
    static ABOUT: RefCell<FxHashMap<Semantics, Rc<About>>> = RefCell::default();
    /// By the name of their file.
static OURS: RefCell<FxHashMap<&'static str, Rc<Loaded>>> = RefCell::default();
}

impl Language {
    /// The semantics used when none is chosen.
    pub fn default_semantics(self) -> Semantics {
        Semantics::new(if self == Language::Custom { Language::Imp } else { self }, 0)
    }
}

impl Semantics {
    pub(crate) fn new(language: Language, position: usize) -> Semantics {
        Semantics { language, position, file: None }
    }

    /// One of the runs of a user's file, or of a textbook's.
    pub(crate) fn of_file(loaded: &Loaded, position: usize) -> Semantics {
        if let Some(listed) = loaded
            .base
            .is_books()
            .then(|| Semantics::find(&loaded.runs[position].description.id))
            .flatten()
            .filter(|_| loaded.file.extends.is_empty())
        {
            return listed;
        }
        let language = if loaded.file.has_own_syntax { Language::Custom } else { loaded.base };
        Semantics { language, position, file: Some(loaded.number) }
    }

    /// Every semantics, language by language.
    pub fn all() -> impl Iterator<Item = Semantics> {
        let of = |language: Language| {
            (0..language.definition().library.semantics.len()).map(move |at| Semantics::new(language, at))
        };
        Language::all().flat_map(of)
    }

    /// The semantics with this id.
    pub fn find(id: &str) -> Option<Semantics> {
        Semantics::all().find(|semantics| semantics.id() == id)
    }

    /// What JSON and links call it, such as `imp-sos`.
    pub fn id(self) -> &'static str {
        self.entry().map_or("custom", |(id, _)| id)
    }

    /// The language of its programs.
    pub fn language(self) -> Language {
        self.language
    }

    /// Its title, style and course. This reads the head of its rule file and compiles nothing.
    pub fn about(self) -> Rc<About> {
        let Some((name, text)) = self.source() else {
            return self.description().map(|description| description.about.clone()).unwrap_or_default();
        };
        ABOUT.with_borrow_mut(|known| {
            let read = || {
                if self.is_books() {
                    About::in_catalogue(CATALOGUE, self.id())
                } else {
                    About::read(name, text)
                }
            };
            known.entry(self).or_insert_with(|| Rc::new(read().unwrap_or_default())).clone()
        })
    }

    /// Whether it comes from a user's rule file.
    #[doc(hidden)]
    pub fn is_users(self) -> bool {
        self.file.is_some()
    }

    /// Whether it is one of the textbooks'.
    #[doc(hidden)]
    pub fn is_books(self) -> bool {
        !self.is_users() && self.language.is_books()
    }

    /// Its id or, for a user's, the names of its file and its run.
    #[doc(hidden)]
    pub fn name(self) -> String {
        self.file
            .and_then(|_| self.description().ok())
            .map_or_else(|| self.id().to_owned(), |own| own.id.clone())
    }

    /// The name of its language, or the title of its file.
    #[doc(hidden)]
    pub fn language_name(self) -> String {
        let own = self.file.and_then(|_| self.description().ok());
        own.map_or_else(|| self.language.name().to_owned(), |description| description.language.clone())
    }

    /// Whether one program can run under both.
    #[doc(hidden)]
    pub fn shares_programs_with(self, other: Semantics) -> bool {
        self.language == other.language && (self.language != Language::Custom || self.file == other.file)
    }

    /// Compiles one of our files on first use. Tests load every one, so an error then is a broken build.
    pub(crate) fn loaded(self) -> Result<Rc<Loaded>, Diagnostic> {
        let Some((name, text)) = self.source() else {
            let message = text!("These rules are no longer loaded.", "Ces règles ne sont plus chargées.");
            return self.file.and_then(Loaded::find).ok_or_else(|| Diagnostic::new(Span::NONE, message));
        };
        if let Some(loaded) = OURS.with_borrow(|known| known.get(name).cloned()) {
            return Ok(loaded);
        }
        let library = &self.language.definition().library;
        let file = if self.is_books() { load(&[], text) } else { load_ours(library, name, text) };
        let loaded = Loaded::new(file.map_err(|[mut errors, _]| errors.remove(0))?, self.language, |run| {
            let listed = Semantics::all()
                .find(|it| it.is_books() && library.place_of(it.id()) == Some((name, &run.name)))
                .unwrap_or(self);
            (listed.id().to_owned(), self.language.name().to_owned(), listed.about())
        });
        OURS.with_borrow_mut(|known| known.insert(name, loaded.clone()));
        Ok(loaded)
    }

    pub(crate) fn with_run<T>(self, look: impl FnOnce(&Loaded, &LoadedRun) -> T) -> Result<T, Diagnostic> {
        self.loaded().map(|loaded| look(&loaded, &loaded.runs[self.run_number()]))
    }

    pub(crate) fn description(self) -> Result<Rc<Description>, Diagnostic> {
        self.with_run(|_, run| run.description.clone())
    }

    pub(crate) fn rules(self) -> Result<Rc<RuleSet>, Diagnostic> {
        self.with_run(|_, run| run.description.rules.clone())
    }

    /// The rules that run this input, or why there are none.
    pub(crate) fn description_for(self, input: &Input) -> Result<Rc<Description>, Diagnostic> {
        match &input.as_expression {
            None => self.description(),
            Some(refusal) => self.variant(Role::Expressions).ok_or_else(|| refusal.clone()),
        }
    }

    pub(crate) fn variant(self, role: Role) -> Option<Rc<Description>> {
        Some(self.loaded().ok()?.variant(self.run_number(), role)?.description.clone())
    }

    /// That of the language which it is built on.
    pub(crate) fn definition(self) -> &'static Definition {
        self.file.and_then(Loaded::find).map_or(self.language, |loaded| loaded.base).definition()
    }

    pub(crate) fn run_number(self) -> usize {
        let listed = || self.loaded().ok()?.runs.iter().position(|run| run.description.id == self.id());
        match self.is_users() {
            true => self.position,
            false => self.is_books().then(listed).flatten().unwrap_or(0),
        }
    }

    fn entry(self) -> Option<(&'static str, &'static str)> {
        self.language.definition().library.semantics.get(self.position).copied().filter(|_| !self.is_users())
    }

    /// The name and the text of its file, if that is one of ours.
    pub(crate) fn source(self) -> Option<(&'static str, &'static str)> {
        let library = &self.language.definition().library;
        library.file(library.place_of(self.entry()?.0)?.0)
    }
}
