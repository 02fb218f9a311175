//! The catalogue of languages.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_languages::{Definition, Input, Source, books, cmm, custom, imp, ml};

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
    /// Nielson and Nielson's imperative language.
    While,
    /// The Imp of *Software Foundations*.
    FoundationsImp,
    /// Winskel's IMP.
    WinskelImp,
    /// Pierce's arithmetic expressions.
    Arith,
    /// The simply typed λ-calculus, after Pierce.
    Stlc,
    /// Sewell's L1.
    L1,
    /// The untyped λ-calculus.
    Lambda,
}

impl Language {
    /// Every language.
    pub fn all() -> impl Iterator<Item = Language> {
        use Language::{Arith, Cmm, FoundationsImp, Imp, L1, Lambda, MiniMl, Stlc, While, WinskelImp};
        [Imp, MiniMl, Cmm, While, FoundationsImp, WinskelImp, Arith, Stlc, L1, Lambda].into_iter()
    }

    /// Its name, which is the same in every locale.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The extension of its files, without the dot. It also identifies the language in stored data.
    pub fn extension(self) -> &'static str {
        self.definition().extension
    }

    /// Whether its programs take arguments, input, files and a word size, print, and exit with a status.
    pub fn has_console(self) -> bool {
        self.definition().console.is_some()
    }

    /// Whether it is a textbook's, which its rule file alone defines.
    #[doc(hidden)]
    pub fn is_books(self) -> bool {
        let library = &self.definition().library;
        library.is_public() && !library.semantics.is_empty()
    }

    /// Whether two of its programs can be searched for a difference.
    #[doc(hidden)]
    pub fn has_equivalence(self) -> bool {
        self.definition().states.is_some()
    }

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Language::Imp => &imp::DEFINITION,
            Language::MiniMl => &ml::DEFINITION,
            Language::Cmm => &cmm::DEFINITION,
            Language::Custom => &custom::DEFINITION,
            Language::While => &books::WHILE,
            Language::FoundationsImp => &books::FOUNDATIONS,
            Language::WinskelImp => &books::WINSKEL,
            Language::Arith => &books::ARITH,
            Language::Stlc => &books::STLC,
            Language::L1 => &books::L1,
            Language::Lambda => &books::LAMBDA,
        }
    }

    pub(crate) fn read(self, program: &str, state: &str, dialect: &[String]) -> Result<Input, Diagnostic> {
        self.definition().load(&Source::new(program).with_state(state), dialect)
    }
}
