//! The catalogue of semantics.

use std::cell::RefCell;
use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::{About, Invalid, RuleSet, load, load_for_expression};
use petitpas_engine::text::Text;
use petitpas_languages::Input;
use petitpas_view::Description;
use rustc_hash::FxHashMap;

use crate::language::Language;

/// One of the semantics that petitpas knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Semantics {
    language: Language,
    position: usize,
}

/// Which rules of a semantics are loaded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Variant {
    Usual,
    /// To run an expression alone.
    Expression,
    /// Those of another file of its language.
    File(&'static str),
}

thread_local! {
    static ABOUT: RefCell<FxHashMap<Semantics, Rc<About>>> = RefCell::default();
    static LOADED: RefCell<FxHashMap<(Semantics, Variant), Rc<Description>>> = RefCell::default();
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
        self.variant(Variant::Usual)
    }

    /// The rules that run this input, or why there are none.
    pub(crate) fn description_for(self, input: &Input) -> Result<Rc<Description>, Diagnostic> {
        match &input.as_expression {
            None => self.description(),
            Some(_) if self.rules()?.has_expressions => self.variant(Variant::Expression),
            Some(refusal) => Err(refusal.clone()),
        }
    }

    pub(crate) fn variant(self, variant: Variant) -> Result<Rc<Description>, Diagnostic> {
        if let Some(description) = LOADED.with_borrow(|known| known.get(&(self, variant)).cloned()) {
            return Ok(description);
        }
        let language = self.language.definition();
        let file = if let Variant::File(file) = variant { file } else { self.file().0 };
        let load = if variant == Variant::Expression { load_for_expression } else { load };
        let rules =
            load(&language.library, file, self.text_of(file)).map_err(|invalid| self.locate(&invalid))?;
        let description = Rc::new(self.describe(rules));
        LOADED.with_borrow_mut(|known| known.insert((self, variant), description.clone()));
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
            advise: language.advise,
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
