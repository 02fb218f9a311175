//! The two programs of Compare, and the search for a state that tells them apart.

use std::cell::RefCell;
use std::rc::Rc;

use petitpas_core::{Diagnostic, Equivalence, Language, Semantics, Source};

use super::{Draft, PairAction, ProgramAction, State, View};

/// They agree on every natural number, so a hasty test misses the difference.
const EXAMPLE: [&str; 2] = ["while x > 0 do x := x - 1", "x := 0"];

#[derive(Clone)]
pub struct Pair {
    /// Whether Compare shows two programs, rather than two semantics.
    pub is_shown: bool,
    pub programs: [Rc<str>; 2],
    /// `None` lets the search choose.
    pub semantics: Option<Semantics>,
    pub search: Search,
}

#[derive(Clone)]
pub enum Search {
    /// The texts are read once typing pauses.
    Awaited,
    Refused(usize, Diagnostic),
    Started(Rc<RefCell<Equivalence>>),
}

impl Default for Pair {
    fn default() -> Pair {
        Pair { is_shown: false, programs: EXAMPLE.map(Rc::from), semantics: None, search: Search::Awaited }
    }
}

impl Pair {
    /// The search, while it has more to do.
    pub fn running(&self) -> Option<&Rc<RefCell<Equivalence>>> {
        let Search::Started(search) = &self.search else { return None };
        (!search.borrow().is_done()).then_some(search)
    }

    pub fn semantics_in_use(&self) -> Semantics {
        match &self.search {
            Search::Started(search) => search.borrow().semantics(),
            _ => self.semantics.unwrap_or(Language::Imp.default_semantics()),
        }
    }

    /// One program, about to run from the counterexample.
    pub fn draft(&self, side: usize) -> Option<Draft> {
        let Search::Started(search) = &self.search else { return None };
        let search = search.borrow();
        let source = Source::new(&**self.programs.get(side)?).with_state(&search.counterexample()?.state);
        Some(Draft::new(search.semantics(), &source))
    }

    fn read(&mut self) {
        self.search = match Equivalence::new(self.programs.each_ref().map(|text| &**text), self.semantics) {
            Ok(search) => Search::Started(Rc::new(RefCell::new(search))),
            Err((side, error)) => Search::Refused(side, error),
        };
    }
}

impl State {
    pub(super) fn change_pair(&mut self, action: PairAction) {
        match action {
            PairAction::Show(is_shown) => (self.pair.is_shown, self.is_playing) = (is_shown, false),
            PairAction::Type(side, text) => {
                (self.pair.programs[side.min(1)], self.pair.search) = (text, Search::Awaited)
            }
            PairAction::Choose(semantics) => {
                self.pair.semantics = Some(semantics);
                self.pair.read();
            }
            PairAction::Read => self.pair.read(),
            PairAction::Open(side) => {
                let Some(draft) = self.pair.draft(side) else { return };
                self.view = View::Step;
                self.change_program(ProgramAction::Open(draft));
            }
        }
    }
}
