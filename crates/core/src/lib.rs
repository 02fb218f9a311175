//! Operational semantics as rule files, and the engine that runs them.
//!
//! Pick a [`Semantics`], start a [`Run`] on a [`Source`], advance it, and ask it for a [`view`].
//! The crate does no I/O and reads no clock.

#![warn(missing_docs)]

mod agreement;
mod choosing;
mod compare;
#[cfg(test)]
mod course_tests;
mod equivalence;
pub mod export;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod gallery;
#[doc(hidden)]
pub mod internal;
mod language;
mod lessons;
mod loaded;
mod offers;
pub mod practice;
mod reading;
mod remains;
#[doc(hidden)]
mod rule_file;
mod run;
mod semantics;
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
pub use petitpas_languages::{Highlight, HighlightKind, Source, WordSize, decode};
pub use remains::Remains;
pub use run::Run;
pub use semantics::Semantics;

#[cfg(test)]
mod tests;
