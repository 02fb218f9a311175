//! Internal to petitpas: a run as formulas, trees and exports. Programs should use `petitpas-core`, as
//! only what that crate exports is promised to last.
//!
//! Every view is plain data, made from an [`Execution`]: a running program and the [`Description`]
//! of its semantics. Nothing here knows a language.

mod approximations;
mod card;
mod choices;
mod claims;
mod computation;
mod description;
mod ending;
mod execution;
pub mod exercise;
pub mod export;
mod failure;
mod formula;
mod glossary;
mod goal;
pub mod graph;
mod inferences;
mod line;
mod listing;
mod marks;
mod printer;
mod reading;
mod results;
mod rows;
mod scene;
mod sheet;
mod stepping;
mod style;
mod tree;
mod unfolding;
mod why;
mod wording;

pub use approximations::{Approximations, Fate, Sample, Sampling};
pub use card::Card;
pub use choices::{Choices, Possibility};
pub use computation::{Computation, Stage};
pub use description::{Advice, Advise, Console, Description};
pub use ending::Ending;
pub use execution::{Execution, Warning};
pub use formula::{Formula, Group, Piece, Role};
pub use glossary::Definition;
pub use goal::configuration;
pub use marks::written_key;
pub use printer::{Detail, Printer};
pub use results::{Output, Stream, Value};
pub use rows::Row;
pub use scene::{Scene, context};
pub use sheet::{Equation, Rule, RuleName, Sheet, Sort};
pub use style::Style;
pub use tree::{Browsing, Node, NodeKind, TREE_LEVELS, Tree};
pub use unfolding::{Equality, Unfolding};
pub use why::{Verdict, is_candidate, verdict};

pub use wording::rule_sentence;
