//! What a language gives its rule files.

use crate::builtin::Builtin;
use crate::term::Head;

pub struct Library {
    /// The names of the constructors that its parser builds, in the order of their heads.
    pub constructors: &'static [&'static [&'static str]],
    pub functions: &'static [Builtin],
    /// Files by name, for `include`.
    pub files: &'static [(&'static str, &'static str)],
    /// Each semantics' id and file, for `extends`, with `:RUN` if the file is a textbook's. The first is the language's default.
    pub semantics: &'static [(&'static str, &'static str)],
}

impl Library {
    /// For a file that extends nothing.
    pub const EMPTY: Library = Library { constructors: &[], functions: &[], files: &[], semantics: &[] };

    /// Whether its files are in the public rule language, as it supplies nothing else.
    pub fn is_public(&self) -> bool {
        self.constructors.is_empty()
    }

    /// The file of a semantics, and the name of its run there, which may be empty.
    pub fn place_of(&self, id: &str) -> Option<(&'static str, &'static str)> {
        let (_, place) = self.semantics.iter().find(|(known, _)| *known == id)?;
        Some(place.split_once(':').unwrap_or((place, "")))
    }

    /// How many heads all its semantics have in common. Each numbers its own forms from there.
    pub fn head_count(&self) -> u16 {
        Head::BUILT_IN + self.constructors.iter().map(|names| names.len() as u16).sum::<u16>()
    }

    pub fn constructor(&self, name: &str) -> Option<Head> {
        let position = self.constructors.iter().copied().flatten().position(|known| *known == name)?;
        Some(Head(Head::BUILT_IN + position as u16))
    }

    /// A file's name and text.
    pub fn file(&self, name: &str) -> Option<(&'static str, &'static str)> {
        self.files.iter().copied().find(|(file, _)| *file == name)
    }
}
