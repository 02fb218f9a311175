//! Internal to petitpas: IMP, MiniML, C-- and the textbooks' languages. Programs should use `petitpas-core`, as only what that
//! crate exports is promised to last.
//!
//! A language is one folder behind one [`Definition`]: its parser, its built-in functions, its examples
//! and its pictures. Its semantics are not code. They are the files of `rules/`, by course. A textbook's language
//! is its rule file alone.

pub mod books;
pub mod cmm;
pub mod custom;
mod definition;
mod generator;
pub mod imp;
mod loading;
pub mod ml;
mod operator;
pub mod pictures;
mod reading;
mod rule_files;
mod source;
#[cfg(test)]
mod tests;

pub use definition::{Definition, Input, Lookalike, Pictures, Program, States};
pub use generator::Generator;
pub use reading::names::normalise;
pub use reading::{Highlight, HighlightKind, decode};
pub use source::{Source, WordSize};
