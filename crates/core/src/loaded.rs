//! Rule files that are loaded, ours and users'.
//!
//! A [`crate::Semantics`] is a plain value that can be copied and sent, so it cannot own a user's file.
//! It has the file's number instead, and finds the file here for as long as something else holds it.

use std::cell::RefCell;
use std::num::NonZeroU64;
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicU64, Ordering};

use petitpas_engine::Reader;
use petitpas_engine::rules::{About, Role, RuleFile, RuleSet};
use petitpas_view::Description;
use rustc_hash::FxHashMap;

use crate::language::Language;

pub(crate) struct Loaded {
    pub number: NonZeroU64,
    pub file: RuleFile,
    /// The language whose built-in functions it uses, though it may have added forms to it.
    pub base: Language,
    /// Those for programs come first.
    pub runs: Vec<LoadedRun>,
}

pub(crate) struct LoadedRun {
    pub description: Rc<Description>,
    pub reader: Reader,
}

thread_local! {
    static FILES: RefCell<FxHashMap<NonZeroU64, Weak<Loaded>>> = RefCell::default();
}

impl Loaded {
    /// `present` gives each run its id, the name of its language, and its title.
    pub fn new(
        file: RuleFile,
        base: Language,
        present: impl Fn(&RuleSet) -> (String, String, Rc<About>),
    ) -> Rc<Loaded> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let number = NonZeroU64::MIN.saturating_add(COUNT.fetch_add(1, Ordering::Relaxed));
        let definition = base.definition();
        let run = |rules: &Rc<RuleSet>| {
            let (id, language, about) = present(rules);
            // A run of her own ends in terms, whatever the language's own runs do.
            let console =
                definition.console.filter(|_| rules.start.supplies.iter().all(|(_, name)| name != "program"));
            let description = Description {
                id,
                language,
                about,
                is_books: base.is_books(),
                rules: rules.clone(),
                console,
                advise: definition.advise,
            };
            LoadedRun { description: Rc::new(description), reader: Reader::new(rules.clone()) }
        };
        let loaded = Rc::new(Loaded { number, runs: file.runs.iter().map(run).collect(), file, base });
        FILES.with_borrow_mut(|files| {
            files.retain(|_, file| file.strong_count() > 0);
            files.insert(number, Rc::downgrade(&loaded));
        });
        loaded
    }

    pub fn find(number: NonZeroU64) -> Option<Rc<Loaded>> {
        FILES.with_borrow(|files| files.get(&number)?.upgrade())
    }

    /// The run that serves the one at this position in some role.
    pub fn variant(&self, position: usize, role: Role) -> Option<&LoadedRun> {
        let name = &self.file.runs.get(position)?.name;
        self.runs.iter().find(|run| run.description.rules.role == role && run.description.rules.name == *name)
    }
}
