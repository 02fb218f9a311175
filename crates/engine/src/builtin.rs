//! Built-in functions: what a language computes in Rust for its rules, such as `n₁ + n₂`.

use crate::outcome::Limit;
use crate::term::Term;

/// What a language computes for its rules. Arguments come in the order of the notation's holes.
pub type Function = fn(&[Term], &mut Meter) -> Result<Term, Fault>;

/// Counts the work of a run, and collects what functions have to say about one step.
#[derive(Default)]
pub struct Meter {
    /// In units of about one node visited.
    pub work: u64,
    /// Present only while a step is being explained.
    pub remarks: Option<Vec<Phrase>>,
}

/// Why a function gave no result.
pub enum Fault {
    /// There is none, and nothing more to say: a predicate that does not hold.
    False,
    /// There is none, for this reason. The phrase's first term is where it went wrong.
    Undefined(Box<Phrase>),
    Limit(Limit),
    /// The whole run ends here. The term's children stand for the outputs of its first goal.
    Halt(Term),
}

/// A message in which `` `0` ``, `` `1` ``, … stand for terms.
#[derive(Clone)]
pub struct Phrase {
    pub en: &'static str,
    pub fr: &'static str,
    pub terms: Vec<Term>,
}

impl Phrase {
    pub fn new<const N: usize>(en: &'static str, fr: &'static str, terms: [&Term; N]) -> Phrase {
        Phrase { en, fr, terms: terms.into_iter().cloned().collect() }
    }
}

impl Meter {
    /// Says something about the step, if it is being explained. Before [`Fault::False`], it says why.
    pub fn remark<const N: usize>(&mut self, en: &'static str, fr: &'static str, terms: [&Term; N]) {
        if let Some(remarks) = &mut self.remarks {
            remarks.push(Phrase::new(en, fr, terms));
        }
    }
}

impl Fault {
    #[cold]
    pub fn undefined<const N: usize>(en: &'static str, fr: &'static str, terms: [&Term; N]) -> Fault {
        Fault::Undefined(Box::new(Phrase::new(en, fr, terms)))
    }
}
