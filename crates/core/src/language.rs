//! The catalogue of languages.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_languages::{Definition, Highlight, Input, Source, cmm, custom, imp, ml};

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
    /// One that a user's rule file declares. It is not among [`Language::all`].
    #[doc(hidden)]
    Custom,
}

impl Language {
    /// Every language.
    pub fn all() -> impl Iterator<Item = Language> {
        [Language::Imp, Language::MiniMl, Language::Cmm].into_iter()
    }

    /// Its name, which is the same in every locale.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The extension of its files, without the dot. It also identifies the language in stored data.
    pub fn extension(self) -> &'static str {
        self.definition().extension
    }

    /// Whether its programs start from a state.
    pub fn has_state(self) -> bool {
        self.definition().states.is_some()
    }

    /// Whether its programs take arguments, input, files and a word size, print, and exit with a status.
    pub fn has_console(self) -> bool {
        self.definition().console.is_some()
    }

    /// What an editor should colour. Any text is accepted.
    pub fn highlights(self, text: &str) -> Vec<Highlight> {
        (self.definition().highlights)(text)
    }

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Language::Imp => &imp::DEFINITION,
            Language::MiniMl => &ml::DEFINITION,
            Language::Cmm => &cmm::DEFINITION,
            Language::Custom => &custom::DEFINITION,
        }
    }

    pub(crate) fn read(self, program: &str, state: &str, dialect: &[String]) -> Result<Input, Diagnostic> {
        self.definition().load(&Source::new(program).with_state(state), dialect)
    }
}
