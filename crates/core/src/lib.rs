//! Operational semantics as rule files, and the engine that runs them.
//!
//! Pick a [`Semantics`], start a [`Run`] on a [`Source`], advance it, and ask it for a [`view`].
//! The crate does no I/O and reads no clock.

#![warn(missing_docs)]

mod cmm;
mod compare;
#[cfg(test)]
mod course_tests;
mod dice;
mod equivalence;
pub mod export;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod gallery;
mod imp;
mod language;
mod lessons;
mod ml;
mod operator;
mod pictures;
pub mod practice;
mod reading;
mod remains;
mod run;
mod semantics;
mod source;
pub mod view;

pub use compare::{Argument, Comparison, Correspondence, Place};
pub use equivalence::{Counterexample, Equivalence};
pub use gallery::Example;
pub use language::Language;
pub use lessons::{Lesson, Passage};
pub use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
pub use petitpas_engine::limits;
pub use petitpas_engine::rules::{About, Kind};
pub use petitpas_engine::text::{Locale, Text};
pub use petitpas_engine::{Limit, Outcome};
pub use reading::{Highlight, HighlightKind, decode};
pub use remains::Remains;
pub use run::Run;
pub use semantics::Semantics;
pub use source::{Source, WordSize};

#[cfg(test)]
mod tests;
