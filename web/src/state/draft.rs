//! A program as the reader has it, and the form in which it is stored.

use std::rc::Rc;

use petitpas_core::{Language, Semantics, Source};
use serde::{Deserialize, Serialize};

use super::Console;

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// Where it is saved. Whatever replaces a program gets a new id, and so overwrites nothing.
    pub id: u64,
    pub semantics: Semantics,
    pub program: Rc<str>,
    pub state: Rc<str>,
    pub console: Rc<Console>,
    /// Which of the program's expressions is run, if the reader has picked one.
    pub expression: Option<usize>,
}

/// The stored format, which every later release must read. New fields need defaults.
#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    /// Milliseconds since 1970.
    saved: u64,
    semantics: String,
    program: String,
    #[serde(default)]
    state: String,
    #[serde(default)]
    console: Console,
}

const VERSION: u32 = 1;

impl Draft {
    pub fn new(semantics: Semantics, source: &Source) -> Draft {
        Draft {
            id: 0,
            semantics,
            program: source.program.as_str().into(),
            state: source.state.as_str().into(),
            console: Rc::new(Console::of(source)),
            expression: source.expression,
        }
    }

    /// Its language's first example. A textbook has a first one for each semantics.
    pub fn first_example(semantics: Semantics, id: u64) -> Draft {
        let mut examples = semantics.language().examples();
        examples.sort_by_key(|example| semantics.is_books() && example.semantics != semantics);
        Draft {
            id,
            ..Draft::new(
                semantics,
                &examples.into_iter().next().map_or_else(|| Source::new(""), |example| example.source),
            )
        }
    }

    pub fn language(&self) -> Language {
        self.semantics.language()
    }

    pub fn source(&self) -> Source {
        let mut source =
            Source::new(&*self.program).with_state(if self.semantics.has_state() { &self.state } else { "" });
        source.expression = self.expression;
        if self.language().has_console() { self.console.give_to(source) } else { source }
    }

    pub fn to_json(&self, saved: u64) -> String {
        self.to_json_as(self.semantics.id(), saved)
    }

    /// With this name for its semantics.
    pub fn to_json_as(&self, semantics: &str, saved: u64) -> String {
        let (semantics, program, state) =
            (semantics.to_owned(), self.program.to_string(), self.state.to_string());
        let console = Console::clone(&self.console);
        serde_json::to_string(&Stored { version: VERSION, saved, semantics, program, state, console })
            .unwrap_or_default()
    }

    /// The draft and when it was saved. `None` if the text is corrupt or from a later release.
    pub fn from_json(json: &str) -> Option<(Draft, u64)> {
        Draft::from_json_with(json, Semantics::find)
    }

    /// `find` gives the semantics that has a name.
    pub fn from_json_with(json: &str, find: impl Fn(&str) -> Option<Semantics>) -> Option<(Draft, u64)> {
        let stored = serde_json::from_str::<Stored>(json).ok().filter(|stored| stored.version == VERSION)?;
        let source = Source::new(stored.program).with_state(stored.state);
        let draft = Draft::new(find(&stored.semantics)?, &source);
        Some((Draft { console: Rc::new(stored.console), ..draft }, stored.saved))
    }
}
