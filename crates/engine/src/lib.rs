//! Internal to petitpas: terms, rule files and the solver. Programs should use `petitpas-core`, as
//! nothing here is promised to last.
//!
//! [`rules::load`] compiles a rule file, and an [`Evaluation`] runs a [`term::Term`] under it. Nothing
//! here knows a language or a view, recurses on a term, or runs unbounded.

mod attempt;
mod budget;
mod builtin;
mod calculator;
mod derivation;
pub mod diagnostic;
mod ending;
mod evaluation;
mod exploration;
mod fair;
mod generator;
mod grammar;
mod graph;
mod ids;
pub mod limits;
mod outcome;
mod parser;
mod path;
mod proof;
mod random;
mod reader;
pub mod rules;
mod search;
mod solver;
mod states;
pub mod term;
mod tester;
pub mod text;
mod trace;

pub use attempt::{Attempt, Failure, Mismatch, Wanted, attempt, equation_for, replay};
pub use builtin::{Builtin, Computed, Fault, Function, Message, Meter};
pub use calculator::{Calculator, NoValue};
pub use derivation::{Derivation, State};
pub use ending::Results;
pub use evaluation::Evaluation;
pub use exploration::{End, Exploration};
pub use generator::{Generator, Purpose};
pub use graph::{Edge, Graph, Standing};
pub use ids::{NodeId, Position, Step};
pub use outcome::{Limit, Outcome};
pub use path::{Choice, Path};
pub use proof::Proof;
pub use random::Random;
pub use reader::{Colour, Reader};
pub use search::{Search, Tally, Trial, Usage, allowance};
pub use solver::{Gap, Steps, derive_choice, derive_step};
pub use tester::{Refutation, Tester};
pub use trace::{Branching, Trace};
