//! Operational semantics as rule files, and the engine that runs them.

mod diagnostic;
mod imp;
pub mod limits;
mod ml;
mod operator;
mod reading;
mod term;
mod text;

pub use diagnostic::{Diagnostic, Field, Span};
pub use reading::{Highlight, HighlightKind, decode};
pub use text::{Locale, Text};
