//! All that the views know of a semantics and of its language.

use std::rc::Rc;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{About, Grammar, RuleSet};
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::Text;
use petitpas_engine::{Derivation, Position, Proof};

use crate::formula::Formula;
use crate::printer::Printer;
use crate::results::{Output, Value};

/// A semantics, loaded. It owns its names, so it need not come from a catalogue.
pub struct Description {
    /// What JSON calls it, such as `imp-sos`.
    pub id: String,
    /// The name of its language, such as `IMP`.
    pub language: String,
    pub about: Rc<About>,
    /// Its source is a textbook, and not a course's notes.
    pub is_books: bool,
    pub rules: Rc<RuleSet>,
    pub console: Option<&'static Console>,
    pub advise: Advise,
}

/// For a program and a name that its run has failed on, what the language can add to what the rules say.
pub type Advise = fn(&Grammar, &Term, Symbol) -> Option<Advice>;

pub struct Advice {
    pub sentence: Text,
    /// A line that mends the program when it is put first.
    pub preamble: Option<String>,
}

/// How to show the runs of a language whose programs print, and exit with a status.
pub struct Console {
    /// The last so many bytes printed up to a position.
    pub output: fn(&Derivation, Position, usize) -> Option<Output>,
    /// One part of the result, which is data rather than a term of the language.
    pub value: fn(&Term) -> Value,
    /// How a run finished, and the place in the program that ended it early, if one did.
    pub exit: fn(&mut Printer, &Proof) -> (Formula, Option<Span>),
    /// What the way in which a run ended rests on, besides the rules.
    pub assumption: fn(&mut Printer, &Derivation) -> Option<Formula>,
}
