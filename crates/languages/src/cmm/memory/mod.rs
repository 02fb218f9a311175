//! μ: the words at each address, and with them everything else that a program can change.
//!
//! Addresses are chosen to be short and easy to tell apart: variables from 1000, and blocks at
//! multiples of 1000 from 10,000. None is ever used twice, and no two allocations touch.

mod blocks;
mod console;
mod files;
mod outline;
mod program;
mod trie;

use std::any::Any;
use std::rc::Rc;

use petitpas_engine::Fault;
use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Opaque, Outline, Term, mix};

use super::syntax::MEMORY;
use crate::source::WordSize;

pub use blocks::{Block, Origin};
pub use console::Console;
pub use files::{Files, STREAMS, handle};
pub use program::Program;
pub use trie::Trie;

const FIRST_VARIABLE: i64 = 1_000;
const VARIABLE_STRIDE: i64 = 16;
/// This many variables lie before the blocks. The others lie after them, still within 31 bits.
const NEAR_VARIABLES: usize = 500;
const FAR_VARIABLES: i64 = 1_000_000_000;

#[derive(Clone)]
pub struct Memory {
    /// π, which never changes.
    pub program: Rc<Program>,
    /// Globals, then parameters and locals in order of allocation.
    pub variables: Trie<Term>,
    /// In order of address.
    pub blocks: Trie<Rc<Block>>,
    pub console: Console,
    pub files: Rc<Files>,
    /// The sum of a hash of each word that is not arbitrary, so that a write updates it at once.
    content: u64,
    /// The address written last, or 0. It is no part of the memory's identity.
    pub latest: u32,
}

impl Memory {
    pub fn new(program: Rc<Program>, files: Files) -> Memory {
        let (variables, blocks, console) = Default::default();
        Memory { program, variables, blocks, console, files: Rc::new(files), content: 0, latest: 0 }
    }

    pub fn of(term: &Term) -> Result<&Memory, Fault> {
        term.downcast().ok_or(Fault::Misuse)
    }

    pub fn into_term(self) -> Term {
        Term::opaque(MEMORY, self)
    }

    pub fn word_size(&self) -> WordSize {
        self.program.word_size
    }

    /// alloc(μ): the address that writing to makes a new variable.
    pub fn fresh_address(&self) -> i64 {
        variable_address(self.variables.len())
    }

    /// `None` outside dom μ.
    pub fn read(&self, address: i64) -> Option<Term> {
        if let Some(number) = variable_number(address) {
            return self.variables.get(number).cloned();
        }
        let (block, index) = self.word_at(address)?;
        Some(self.blocks.get(block)?.word(index))
    }

    pub fn contains(&self, address: i64) -> bool {
        match variable_number(address) {
            Some(number) => number < self.variables.len(),
            None => self.word_at(address).is_some(),
        }
    }

    /// `None` unless the address is in dom μ, or is the fresh one.
    pub fn write(&mut self, address: i64, value: Term) -> Option<()> {
        let hash = |word: Option<&Term>| match word.filter(|word| !word.is_arbitrary()).and_then(small) {
            None => 0,
            Some(word) => mix(mix(1, address.cast_unsigned()), word.cast_unsigned()),
        };
        let (new, old) = (
            hash(Some(&value)),
            match variable_number(address) {
                Some(number) if number > self.variables.len() => return None,
                Some(number) => {
                    let old = hash(self.variables.get(number));
                    self.variables.set(number, value);
                    old
                }
                None => {
                    let (number, index) = self.word_at(address)?;
                    let mut block = Block::clone(self.blocks.get(number)?);
                    let old = hash(block.words.get(index));
                    block.words.set(index, value);
                    self.blocks.set(number, Rc::new(block));
                    old
                }
            },
        );
        self.content = self.content.wrapping_sub(old).wrapping_add(new);
        self.latest = address as u32;
        Some(())
    }
}

impl Opaque for Memory {
    fn digest(&self) -> u64 {
        let sizes = [self.variables.len() as u64, self.blocks.len() as u64];
        sizes.into_iter().chain([self.console.digest(), self.files.changes]).fold(self.content, mix)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref().is_some_and(|other: &Memory| {
            Rc::ptr_eq(&self.program, &other.program)
                && (&self.variables, &self.blocks) == (&other.variables, &other.blocks)
                && (&self.console, &self.files) == (&other.console, &other.files)
        })
    }

    fn outline(&self, most: usize) -> Outline {
        outline::outline(self, most)
    }
}

pub fn variable_address(number: usize) -> i64 {
    match number.checked_sub(NEAR_VARIABLES) {
        None => FIRST_VARIABLE + VARIABLE_STRIDE * number as i64,
        Some(far) => FAR_VARIABLES + VARIABLE_STRIDE * far as i64,
    }
}

/// The variable that has this address, or will.
fn variable_number(address: i64) -> Option<usize> {
    let (first, before) =
        if address < FAR_VARIABLES { (FIRST_VARIABLE, 0) } else { (FAR_VARIABLES, NEAR_VARIABLES) };
    let number = usize::try_from(address.checked_sub(first)? / VARIABLE_STRIDE).ok()?.checked_add(before)?;
    (variable_address(number) == address).then_some(number)
}

pub fn word(value: i64) -> Term {
    Term::int(Span::NONE, value)
}

/// The integer in a term, if it fits 64 bits.
pub fn small(term: &Term) -> Option<i64> {
    term.as_int().and_then(Int::small)
}
