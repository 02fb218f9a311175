//! π: the functions and the globals of a program.

use std::cell::OnceCell;

use petitpas_engine::term::{Symbol, Term};
use rustc_hash::FxHashMap;

use crate::source::WordSize;

/// What a run never changes.
pub struct Program {
    pub word_size: WordSize,
    /// Their names, in order of address.
    pub globals: Vec<Term>,
    /// ρ_glob
    pub environment: Term,
    pub functions: FxHashMap<Symbol, Term>,
    /// The place in the library of each of its functions, less those that the program defines itself.
    pub routines: FxHashMap<Symbol, usize>,
    /// The address of each string, once the first memory has been laid out.
    pub strings: OnceCell<FxHashMap<Term, i64>>,
}

impl Program {
    pub fn function(&self, name: &Term) -> Option<&Term> {
        self.functions.get(&name.symbol()?)
    }
}
