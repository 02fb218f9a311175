//! The languages, and what each supplies to its rule files.

use petitpas_engine::diagnostic::{Diagnostic, Field};
use petitpas_engine::rules::Library;
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};
use petitpas_view::{Console, Execution, Stages, Style};

use crate::pictures::{Machine, Memory, Picture};
use crate::reading::{Highlight, Recognised, recognise};
use crate::semantics::Semantics;
use crate::source::Source;

/// A programming language. Its programs run under each of its semantics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// The imperative language.
    Imp,
    /// The functional language.
    MiniMl,
    /// The subset of C that the ENS Cachan course compiles.
    Cmm,
}

/// Everything about a language that is not in its rule files.
pub(crate) struct Definition {
    pub library: Library,
    /// Each semantics' id and rule file. The first is the language's default.
    pub semantics: &'static [(&'static str, &'static str)],
    pub examples: &'static str,
    /// Reads a program and what it is given, for a semantics with these `dialect` words.
    pub read: fn(&Source, &[String]) -> Result<Input, Diagnostic>,
    pub highlights: fn(&str) -> Vec<Highlight>,
    /// Functions, by name, whose computation can be unfolded for a student.
    pub stages: &'static [(&'static str, Stages)],
    /// The phrases of a program that strategies evaluate more or less often.
    pub arguments: fn(&Term) -> Vec<Term>,
    pub pictures: Pictures,
    pub console: Option<&'static Console>,
}

/// What a language can draw of a run at a position, besides its terms.
pub(crate) struct Pictures {
    pub memory: Option<Draw<Memory>>,
    pub machine: Option<Draw<Machine>>,
    pub process: Option<fn(&Execution, usize) -> Option<Picture>>,
}

impl Pictures {
    pub const NONE: Pictures = Pictures { memory: None, machine: None, process: None };
}

type Draw<T> = fn(&Execution, usize, &Style) -> Option<T>;

/// A program, read and accepted.
pub(crate) struct Input {
    pub program: Term,
    /// What a `start` directive may ask for besides `program`.
    pub supplies: Vec<(&'static str, Term)>,
    pub warnings: Vec<Diagnostic>,
    /// Assumptions that the student should know of.
    pub notes: Vec<Text>,
}

/// The named files of the `rules` folder beside the caller, and the shared ones.
macro_rules! rule_files {
    ($($name:literal),* $(,)?) => {
        &[$crate::operator::RULES, $(($name, include_str!(concat!("rules/", $name, ".rules")))),*]
    };
}
pub(crate) use rule_files;

impl Language {
    /// Every language.
    pub fn all() -> impl Iterator<Item = Language> {
        [Language::Imp, Language::MiniMl, Language::Cmm].into_iter()
    }

    /// Its name, which is the same in every locale.
    pub fn name(self) -> &'static str {
        match self {
            Language::Imp => "IMP",
            Language::MiniMl => "MiniML",
            Language::Cmm => "C--",
        }
    }

    /// The extension of its files, without the dot. It also identifies the language in stored data.
    pub fn extension(self) -> &'static str {
        match self {
            Language::Imp => "imp",
            Language::MiniMl => "ml",
            Language::Cmm => "c",
        }
    }

    /// Whether its programs start from a state.
    pub fn has_state(self) -> bool {
        self == Language::Imp
    }

    /// Whether its programs take arguments, input, files and a word size, print, and exit with a status.
    pub fn has_console(self) -> bool {
        self == Language::Cmm
    }

    /// The semantics used when none is chosen.
    pub fn default_semantics(self) -> Semantics {
        Semantics::new(self, 0)
    }

    /// What an editor should colour. Any text is accepted.
    pub fn highlights(self, text: &str) -> Vec<Highlight> {
        (self.definition().highlights)(text)
    }

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Language::Imp => &crate::imp::DEFINITION,
            Language::MiniMl => &crate::ml::DEFINITION,
            Language::Cmm => &crate::cmm::DEFINITION,
        }
    }

    pub(crate) fn load(self, source: &Source, dialect: &[String]) -> Result<Input, Diagnostic> {
        (self.definition().read)(source, dialect).map_err(|error| self.or_switch(&source.program, error))
    }

    pub(crate) fn read(self, program: &str, state: &str, dialect: &[String]) -> Result<Input, Diagnostic> {
        self.load(&Source::new(program).with_state(state), dialect)
    }

    /// The error, or an offer to switch if the program is in another language.
    fn or_switch(self, program: &str, error: Diagnostic) -> Diagnostic {
        let other = match (error.field() == Field::Program).then(|| recognise(program)).flatten() {
            Some(Recognised::Imp) => Language::Imp,
            Some(Recognised::Ml) => Language::MiniMl,
            Some(Recognised::C) => Language::Cmm,
            None => self,
        };
        if other == self {
            return error;
        }
        let (found, expected, id) = (other.name(), self.name(), other.default_semantics().id());
        let message = text!(
            "This program is in {found}, but the semantics chosen is for {expected}.",
            "Ce programme est en {found}, mais la sémantique choisie est celle de {expected}."
        );
        let hint = text!(
            "Switch to a semantics of {found}, such as `{id}`.",
            "Passez à une sémantique de {found}, par exemple `{id}`."
        );
        Diagnostic::new(error.span(), message).with_hint(hint).suggesting(id)
    }
}
