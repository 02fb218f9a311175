//! The catalogue of semantics.

use std::cell::RefCell;
use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::{About, Invalid, RuleSet, load};
use petitpas_engine::text::Text;
use petitpas_view::Description;
use rustc_hash::FxHashMap;

use crate::language::Language;

/// One of the semantics that petitpas knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Semantics {
    language: Language,
    position: usize,
}

thread_local! {
    static ABOUT: RefCell<FxHashMap<Semantics, Rc<About>>> = RefCell::default();
    static LOADED: RefCell<FxHashMap<(Semantics, &'static str), Rc<Description>>> = RefCell::default();
}

impl Language {
    /// The semantics used when none is chosen.
    pub fn default_semantics(self) -> Semantics {
        Semantics::new(self, 0)
    }
}

impl Semantics {
    pub(crate) fn new(language: Language, position: usize) -> Semantics {
        Semantics { language, position }
    }

    /// Every semantics, language by language.
    pub fn all() -> impl Iterator<Item = Semantics> {
        let of = |language: Language| {
            (0..language.definition().semantics.len()).map(move |at| Semantics::new(language, at))
        };
        Language::all().flat_map(of)
    }

    /// The semantics with this id.
    pub fn find(id: &str) -> Option<Semantics> {
        Semantics::all().find(|semantics| semantics.id() == id)
    }

    /// What JSON and links call it, such as `imp-sos`.
    pub fn id(self) -> &'static str {
        self.language.definition().semantics[self.position].0
    }

    /// The language of its programs.
    pub fn language(self) -> Language {
        self.language
    }

    /// Its title, style and course. This reads the head of its rule file and compiles nothing.
    pub fn about(self) -> Rc<About> {
        let (name, text) = self.file();
        ABOUT.with_borrow_mut(|known| {
            known.entry(self).or_insert_with(|| Rc::new(About::read(name, text).unwrap_or_default())).clone()
        })
    }

    /// Compiles the rule file on first use. Tests load every one, so an error here is a broken build.
    pub(crate) fn description(self) -> Result<Rc<Description>, Diagnostic> {
        self.description_in(self.file().0)
    }

    /// The same, with the rules of another file of its language.
    pub(crate) fn description_in(self, file: &'static str) -> Result<Rc<Description>, Diagnostic> {
        if let Some(description) = LOADED.with_borrow(|known| known.get(&(self, file)).cloned()) {
            return Ok(description);
        }
        let language = self.language.definition();
        let rules =
            load(&language.library, file, self.text_of(file)).map_err(|invalid| self.locate(&invalid))?;
        let description = Rc::new(self.describe(rules));
        LOADED.with_borrow_mut(|known| known.insert((self, file), description.clone()));
        Ok(description)
    }

    pub(crate) fn describe(self, rules: RuleSet) -> Description {
        let language = self.language.definition();
        Description {
            id: self.id().to_owned(),
            language: self.language.name().to_owned(),
            about: self.about(),
            rules: Rc::new(rules),
            stages: language.stages,
            console: language.console,
        }
    }

    pub(crate) fn rules(self) -> Result<Rc<RuleSet>, Diagnostic> {
        Ok(self.description()?.rules.clone())
    }

    fn locate(self, invalid: &Invalid) -> Diagnostic {
        let Invalid { file, diagnostic } = invalid;
        let (line, column) = diagnostic.span().line_and_column(self.text_of(file));
        let message = Text::each(|locale| {
            format!("{file}.rules:{line}:{column}: {}", diagnostic.message().get(locale))
        });
        Diagnostic::new(Span::NONE, message)
    }

    fn file(self) -> (&'static str, &'static str) {
        let name = self.language.definition().semantics[self.position].1;
        (name, self.text_of(name))
    }

    fn text_of(self, name: &str) -> &'static str {
        self.language.definition().library.file(name).map_or("", |(_, text)| text)
    }
}
