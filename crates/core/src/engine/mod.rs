//! Runs any rule set. Nothing here knows a language, recurses on a term, or runs unbounded.

mod attempt;
mod derivation;
mod proof;
mod solver;
mod stepper;
mod trace;
mod turns;

use crate::limits;
use crate::rules::{Pattern, RuleSet, Template};
use crate::term::{Term, live_bytes};

pub(crate) use attempt::{Attempt, Lack, Mismatch, Wanted, attempt, replay};
pub(crate) use derivation::{Derivation, State};
pub(crate) use proof::Proof;
pub(crate) use trace::Trace;

/// What a language computes for its rules. Arguments come in the order of the notation's holes.
pub(crate) type Function = fn(&[Term], &mut Meter) -> Result<Term, Fault>;

/// Counts the work of a run, and collects what functions have to say about one step.
#[derive(Default)]
pub(crate) struct Meter {
    /// In units of about one node visited.
    pub work: u64,
    /// Present only while a step is being explained.
    pub remarks: Option<Vec<Phrase>>,
}

/// Why a function gave no result.
pub(crate) enum Fault {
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
pub(crate) struct Phrase {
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

/// The limit that stopped a run. [`crate::limits`] has the figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Steps, or nodes of a big-step derivation.
    Steps,
    /// Rule instances in the whole run.
    Rules,
    /// Work inside the steps: substitution, or arithmetic on large integers.
    Work,
    /// The size of one integer.
    Integer,
    /// The run's memory.
    Memory,
    /// What the program prints, and writes to its files.
    Output,
}

impl Limit {
    /// Whether a larger budget lets the run go on.
    pub fn can_be_raised(self) -> bool {
        matches!(self, Limit::Steps | Limit::Rules | Limit::Work)
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It reached a result.
    Finished,
    /// No rule applies, and there is no result.
    Stuck,
    /// A configuration, or a goal inside its own derivation, came back.
    Loops {
        /// The step, or the node in pre-order, where it first stood.
        first: usize,
        /// Where it came back.
        again: usize,
    },
    /// The semantics derives its own error answer.
    Error,
    /// It was stopped.
    Limit(Limit),
}

impl Outcome {
    /// `finished`, `stuck`, `loops`, `error` or `limit`.
    pub fn id(self) -> &'static str {
        match self {
            Outcome::Finished => "finished",
            Outcome::Stuck => "stuck",
            Outcome::Loops { .. } => "loops",
            Outcome::Error => "error",
            Outcome::Limit(_) => "limit",
        }
    }
}

/// The named parts of a result, as the rule file's `gives` lines build them.
pub(crate) type Results = Vec<(String, Term)>;

/// The first ending that these terms match.
fn ending(rules: &RuleSet, terms: &[Term]) -> Option<(Outcome, Results)> {
    rules.endings.iter().find_map(|ending| {
        let mut slots = Vec::new();
        if !Pattern::match_all(&ending.patterns, terms, &mut slots, 0, &rules.grammar) {
            return None;
        }
        let build = |(key, value): &(String, Template)| {
            Some((key.clone(), value.build(&slots, &mut Meter::default()).ok()?))
        };
        let outcome = if ending.is_error { Outcome::Error } else { Outcome::Finished };
        Some((outcome, ending.results.iter().filter_map(build).collect()))
    })
}

/// What a run may spend, and the memory that it holds.
struct Budget {
    steps: usize,
    /// Bytes of terms that the run has made and not freed. It wraps when the run frees its program.
    held: usize,
}

impl Budget {
    /// How much work passes between two looks at the memory.
    const STRIDE: u64 = 4096;

    fn new(steps: usize) -> Budget {
        Budget { steps, held: 0 }
    }

    fn rules(&self) -> u64 {
        (self.steps as u64).saturating_mul(limits::RULES_PER_STEP)
    }

    /// Runs `slice`, and charges the run for the terms that it leaves alive.
    fn charge<T>(held: &mut usize, slice: impl FnOnce() -> T) -> T {
        let before = live_bytes();
        let result = slice();
        *held = held.wrapping_add(live_bytes().wrapping_sub(before));
        result
    }

    fn exceeded(&self, work: u64, table_bytes: usize) -> Option<Limit> {
        if self.held.cast_signed().max(0).cast_unsigned() + table_bytes > limits::MEMORY_BYTES {
            return Some(Limit::Memory);
        }
        (work > (self.steps.max(limits::STEPS) as u64).saturating_mul(limits::WORK_PER_STEP))
            .then_some(Limit::Work)
    }
}
