//! The language of a user's rule file. All that there is to know of it is in that file.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::Library;
use petitpas_engine::text::text;

use crate::definition::{Definition, Pictures};

pub static DEFINITION: Definition = NO_RUST;

pub(crate) const NO_RUST: Definition = Definition {
    name: "Custom",
    extension: "txt",
    library: Library::EMPTY,
    examples: "",
    read: |_, _| {
        let message = text!(
            "Only its rule file can read this language.",
            "Seul son fichier de règles peut lire ce langage."
        );
        Err(Diagnostic::new(Span::NONE, message))
    },
    recognises: |_| false,
    highlights: |_| Vec::new(),
    arguments: None,
    advise: |_, _, _| None,
    lookalikes: &[],
    generator: None,
    states: None,
    console: None,
    pictures: Pictures::NONE,
};
