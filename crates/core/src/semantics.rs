//! The catalogue of semantics.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::language::Language;
use crate::rules::blocks::blocks;
use crate::rules::{Invalid, RuleSet, load};
use crate::text::{Text, text};

/// One of the semantics that petitpas knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Semantics {
    language: Language,
    position: usize,
}

/// The style of a semantics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A run is a sequence of configurations.
    #[default]
    Small,
    /// A run is one derivation.
    Big,
}

/// How a semantics presents itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct About {
    /// Its style.
    pub kind: Kind,
    /// What sets it apart within its language, such as "by value".
    pub title: Text,
    /// The idea, in a sentence or two.
    pub summary: Text,
    /// The school whose course prints these rules. It does not endorse petitpas.
    pub school: String,
    /// The course's author, where the notes name one.
    pub author: Option<String>,
    /// The year of the notes.
    pub year: String,
    /// Whether it is among the few that a newcomer sees first.
    pub basic: bool,
}

thread_local! {
    static ABOUT: RefCell<FxHashMap<Semantics, Rc<About>>> = RefCell::default();
    static RULES: RefCell<FxHashMap<Semantics, Rc<RuleSet>>> = RefCell::default();
}

impl Kind {
    /// `small` or `big`.
    pub fn id(self) -> &'static str {
        match self {
            Kind::Small => "small",
            Kind::Big => "big",
        }
    }

    /// Whether a run is one derivation, rather than a sequence of steps.
    pub fn is_tree(self) -> bool {
        self == Kind::Big
    }

    /// Its name for students.
    pub fn name(self) -> Text {
        match self {
            Kind::Small => text!("small steps", "petits pas"),
            Kind::Big => text!("big steps", "grands pas"),
        }
    }
}

impl About {
    /// Author, school and year.
    pub fn credit(&self) -> String {
        let parts = self.author.iter().chain([&self.school, &self.year]);
        parts.map(String::as_str).collect::<Vec<_>>().join(", ")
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
        ABOUT.with_borrow_mut(|known| {
            known.entry(self).or_insert_with(|| Rc::new(self.read_about().unwrap_or_default())).clone()
        })
    }

    /// Compiles the rule file on first use. Tests load every one, so an error here is a broken build.
    pub(crate) fn rules(self) -> Result<Rc<RuleSet>, Diagnostic> {
        if let Some(rules) = RULES.with_borrow(|known| known.get(&self).cloned()) {
            return Ok(rules);
        }
        let (name, text) = self.file();
        let rules = Rc::new(
            load(&self.language.definition().library, name, text).map_err(|invalid| self.locate(&invalid))?,
        );
        RULES.with_borrow_mut(|known| known.insert(self, rules.clone()));
        Ok(rules)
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
        let mut files = self.language.definition().library.files.iter();
        files.find(|(file, _)| *file == name).map_or("", |(_, text)| text)
    }

    fn read_about(self) -> Option<About> {
        let (name, text) = self.file();
        let blocks = blocks(name, text.split("\n\n").next()?).ok()?;
        let block = blocks.iter().find(|block| block.keyword.text == "semantics")?;
        let [school, author, year] =
            <[&str; 3]>::try_from(block.option("course")?.text.split('|').map(str::trim).collect::<Vec<_>>())
                .ok()?;
        Some(About {
            kind: [Kind::Small, Kind::Big].into_iter().find(|kind| kind.id() == block.argument.text)?,
            title: block.text("").ok()?,
            summary: block.text("about").ok()?,
            school: school.to_owned(),
            author: (!author.is_empty()).then(|| author.to_owned()),
            year: year.to_owned(),
            basic: block.option("basic").is_some(),
        })
    }
}
