//! Fresh names: a letter with the least number that is neither in the root goal nor made earlier.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::builtin::Meter;
use crate::diagnostic::Span;
use crate::term::{Int, Symbol, Term, map};

/// Its *state* is a map from each letter to the last number given out. Every state is kept, so that
/// going back on a rule gives its names back. The default supply is for rules that make no name.
#[derive(Default)]
pub(crate) struct Supply {
    root: Rc<(Vec<Term>, OnceCell<FxHashSet<Symbol>>)>,
    states: Vec<Term>,
    pub current: u32,
}

impl Supply {
    pub fn new(root: &[Term]) -> Supply {
        Supply { root: Rc::new((root.to_vec(), OnceCell::new())), states: vec![map::empty()], current: 0 }
    }

    #[inline]
    pub fn state(&self) -> Option<&Term> {
        self.states.get(self.current as usize)
    }

    /// A supply for the same root that goes on from this state, or else from the current one.
    pub fn resumed(&self, state: Option<&Term>) -> Supply {
        Supply {
            root: self.root.clone(),
            states: state.or(self.state()).cloned().into_iter().collect(),
            current: 0,
        }
    }

    /// A name of the same sort as `like`, which is its letter.
    pub fn make(&mut self, like: &Term, meter: &mut Meter) -> Term {
        let (root, taken) = &*self.root;
        let taken =
            taken.get_or_init(|| root.iter().flat_map(Term::all_names).filter_map(Term::symbol).collect());
        let (state, letter) = (
            self.state().cloned().unwrap_or_else(map::empty),
            like.symbol().map(Symbol::text).unwrap_or_default(),
        );
        let mut number = map::get(&state, like).and_then(Term::as_int).and_then(Int::small).unwrap_or(0);
        let name = loop {
            number += 1;
            meter.work += 8;
            let name = Symbol::new(&format!("{letter}{number}"));
            if !taken.contains(&name) {
                break name;
            }
        };
        self.current = self.states.len() as u32;
        self.states.push(map::insert(&state, like, Term::int(Span::NONE, number)));
        Term::word(Span::NONE, like.head(), name)
    }
}
