//! Reads C-- as the course's students write it, and translates it as the course's parser does.
//!
//! nom reads the tokens and the phrases that do not nest. Those that do are read with explicit
//! stacks, so no program can exhaust the native one.

mod brackets;
mod cursor;
mod declaration;
mod expression;
mod foreign;
mod lexer;
mod literals;
mod preprocessor;
mod statement;
mod token;
mod translation;

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::limits::PROGRAM_BYTES;
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::Text;
use rustc_hash::FxHashMap;

use crate::reading::errors;
use cursor::Cursor;
use translation::Extension;

pub use foreign::absence;
pub use lexer::highlights;

/// A whole file.
pub struct Unit {
    /// The list of its globals and functions.
    pub program: Term,
    /// The assignments that `int x = 1;` stands for outside a function.
    pub initialisers: Vec<Term>,
    pub notes: Vec<Text>,
}

impl Unit {
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.initialisers.iter().chain([&self.program]).flat_map(Term::subterms)
    }
}

struct Reader<'a> {
    input: Cursor<'a>,
    /// What the course's parser would have refused, each once.
    extensions: Vec<Extension>,
    /// The position of the token where each variable was last used.
    mentions: FxHashMap<Symbol, usize>,
}

pub fn parse(text: &str) -> Result<Unit, Diagnostic> {
    if text.len() > PROGRAM_BYTES {
        return Err(errors::too_long());
    }
    let tokens = preprocessor::preprocess(&lexer::scan(text))?;
    if tokens.is_empty() {
        return Err(errors::empty_program());
    }
    brackets::check(text, &tokens)?;
    Reader { input: Cursor::new(&tokens), extensions: Vec::new(), mentions: FxHashMap::default() }
        .unit()
        .map_err(|error| foreign::cause(&tokens, error))
}
