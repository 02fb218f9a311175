//! IMP, the small imperative language.

mod evaluate;
mod input;
pub(crate) mod parser;
pub(crate) mod syntax;

use crate::language::{Definition, rule_files};
use crate::rules::Library;

pub(crate) static DEFINITION: Definition = Definition {
    library: Library {
        constructors: syntax::NAMES,
        functions: &[("evaluate", evaluate::evaluate), ("update", evaluate::update)],
        files: rule_files!["syntax", "cachan", "continuation", "sos", "big"],
    },
    semantics: &[("imp-continuation", "continuation"), ("imp-sos", "sos"), ("imp-big", "big")],
    examples: include_str!("examples.txt"),
    read: input::read,
    highlights: parser::highlights,
    stages: &[("evaluate", evaluate::stages)],
    arguments: |_| Vec::new(),
};
