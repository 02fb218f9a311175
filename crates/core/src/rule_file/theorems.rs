//! The claims that are shown beside a semantics. Those of the courses' notes are in files that extend it.

use std::cell::RefCell;

use petitpas_engine::rules::blocks::blocks;
use petitpas_view::{Rule, Style};
use rustc_hash::FxHashMap;

use super::RuleFile;
use super::testing::{Finding, Question, Test};
use crate::semantics::Semantics;

/// Each file's name and text.
pub const THEOREMS: &[(&str, &str)] = rule_files![ "theorems":
    "cachan",
    "bertot",
    "ensiie-imp",
    "ensiie-pointers",
    "ensiie-ml-value",
    "ensiie-ml-name",
    "ensta-closures",
    "ensta-machine",
    "lyon"
];

/// One claim of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Theorem {
    pub file: RuleFile,
    number: usize,
}

thread_local! {
    static LOADED: RefCell<FxHashMap<&'static str, Option<RuleFile>>> = RefCell::default();
}

impl Theorem {
    /// Those of one of our semantics.
    pub fn about(semantics: Semantics) -> Vec<Theorem> {
        if let Some(book) = RuleFile::of_book(semantics) {
            return Theorem::in_file(&book, book.name_of(semantics).unwrap_or_default());
        }
        let extends = |text: &str| {
            let lines = blocks("", text)
                .unwrap_or_default()
                .into_iter()
                .filter(|block| block.keyword.text == "extends");
            lines.flat_map(|block| block.argument.split(",")).any(|id| id.text == semantics.id())
        };
        let files = THEOREMS.iter().filter(|(_, text)| extends(text)).filter_map(|(name, text)| {
            LOADED.with_borrow_mut(|loaded| {
                loaded.entry(name).or_insert_with(|| RuleFile::load(name, text).ok()).clone()
            })
        });
        files.flat_map(|file| Theorem::in_file(&file, semantics.id())).collect()
    }

    /// The claims of a file that are about one of its runs, or about none of them.
    pub fn in_file(file: &RuleFile, run: &str) -> Vec<Theorem> {
        let (runs, claims) = (&file.loaded.file.runs, &file.loaded.file.claims);
        let is_shown = |theorem: &Theorem| {
            let judgments = claims[theorem.number].judgments;
            let mut about = runs.iter().filter(|it| judgments.contains(it.main)).peekable();
            match about.peek() {
                Some(_) => about.any(|it| it.name == run),
                None => runs.iter().any(|it| it.name == run && !judgments.meets(&it.foreign)),
            }
        };
        Theorem::all_in(file).filter(is_shown).collect()
    }

    pub fn all_in(file: &RuleFile) -> impl Iterator<Item = Theorem> {
        (0..file.loaded.file.claims.len()).map(|number| Theorem { file: file.clone(), number })
    }

    pub fn statement(&self, style: &Style) -> Rule {
        self.file.loaded.runs[0].description.claim(&self.file.loaded.file.claims[self.number], style)
    }

    /// Where it starts in its file.
    pub fn start(&self) -> usize {
        self.file.loaded.file.claims[self.number].place.range().start
    }

    /// Whether it is shown in order to be refuted.
    pub fn is_false(&self) -> bool {
        self.file.loaded.file.claims[self.number].is_false
    }

    /// What its test has found. A counterexample opens under our own semantics, where the file only extends that.
    pub fn finding(&self, test: &Test, style: &Style) -> Finding {
        let mut found = test.finding(style);
        let is_ours = LOADED.with_borrow(|loaded| loaded.values().flatten().any(|file| *file == self.file));
        for opening in found.witness.iter_mut().flat_map(|it| &mut it.openings).filter(|_| is_ours) {
            opening.semantics =
                self.file.name_of(opening.semantics).and_then(Semantics::find).unwrap_or(opening.semantics);
        }
        found
    }

    /// Nothing has been tried yet.
    pub fn test(&self, cases: usize) -> Test {
        Test::new(&self.file, Question::Claim(self.number), cases)
    }
}
