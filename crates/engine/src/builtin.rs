//! Built-in functions: what a language computes in Rust for its rules, such as `n₁ + n₂`.

use crate::outcome::Limit;
use crate::term::Term;

/// A function that rule files call by name. [`builtins!`](crate::builtins) makes a list of them.
pub struct Builtin {
    pub name: &'static str,
    /// How many holes its notation must have. That is checked when a rule file is loaded.
    pub arity: usize,
    pub run: Function,
}

/// Arguments come in the order of the notation's holes.
pub type Function = fn(&[Term], &mut Meter) -> Computed;

pub type Computed = Result<Term, Fault>;

/// Lists [`Builtin`]s as `"name" => function`. Each function takes an array of terms, whose length is
/// its arity: `fn look_up([store, name]: &[Term; 2], meter: &mut Meter) -> Computed`.
#[macro_export]
macro_rules! builtins {
    ($($name:literal => $function:path,)*) => {
        &[$($crate::Builtin {
            name: $name,
            arity: $crate::Builtin::arity_of($function),
            run: |arguments, meter| $function(arguments.try_into().map_err(|_| $crate::Fault::Misuse)?, meter),
        }),*]
    };
}

impl Builtin {
    pub const fn arity_of<const N: usize>(_: fn(&[Term; N], &mut Meter) -> Computed) -> usize {
        N
    }
}

/// Counts the work of a run, and collects what functions have to say about one step.
#[derive(Default)]
pub struct Meter {
    /// In units of about one node visited.
    pub work: u64,
    /// Present only while a step is being explained.
    pub remarks: Option<Vec<Message>>,
}

/// Why a function gave no result.
pub enum Fault {
    /// There is none, and nothing more to say: a predicate that does not hold.
    False,
    /// There is none, for this reason. The message's first term is where it went wrong.
    Undefined(Box<Message>),
    /// The function was given a term that it does not take. That is a bug in a rule file or in
    /// petitpas, so the run stops and says so, where the two above would go on to the next rule.
    Misuse,
    Limit(Limit),
    /// The whole run ends here. The term's children stand for the outputs of its first goal.
    Halt(Term),
}

/// A message in which `` `0` ``, `` `1` ``, … stand for terms.
#[derive(Clone)]
pub struct Message {
    pub en: &'static str,
    pub fr: &'static str,
    pub terms: Vec<Term>,
}

impl Message {
    pub fn new<const N: usize>(en: &'static str, fr: &'static str, terms: [&Term; N]) -> Message {
        Message { en, fr, terms: terms.into_iter().cloned().collect() }
    }
}

impl Meter {
    /// Says something about the step, if it is being explained. Before [`Fault::False`], it says why.
    pub fn remark<const N: usize>(&mut self, en: &'static str, fr: &'static str, terms: [&Term; N]) {
        if let Some(remarks) = &mut self.remarks {
            remarks.push(Message::new(en, fr, terms));
        }
    }
}

impl Fault {
    #[cold]
    pub fn undefined<const N: usize>(en: &'static str, fr: &'static str, terms: [&Term; N]) -> Fault {
        Fault::Undefined(Box::new(Message::new(en, fr, terms)))
    }
}
