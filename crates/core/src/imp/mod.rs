//! IMP, the small imperative language.

mod dialect;
mod evaluate;
mod input;
mod operations;
pub(crate) mod parser;
mod picture;
pub(crate) mod pointers;
pub(crate) mod syntax;

use petitpas_engine::rules::Library;

use crate::language::{Definition, Pictures, rule_files};

pub(crate) static DEFINITION: Definition = Definition {
    library: Library {
        constructors: &[crate::operator::NAMES, syntax::NAMES],
        functions: &[
            ("evaluate", evaluate::evaluate),
            ("natural", evaluate::natural),
            ("natural-test", evaluate::natural_test),
            ("look-up", operations::look_up),
            ("update", operations::update),
            ("operate", operations::operate),
            ("negate", operations::negate),
            ("not", operations::not),
            ("less", operations::less),
            ("at-most", operations::at_most),
            ("long", operations::is_long),
            ("short", operations::is_short),
            ("tabulate", operations::tabulate),
            ("address", pointers::address),
            ("load", pointers::load),
            ("compose", pointers::compose),
        ],
        files: rule_files![
            "syntax",
            "cachan",
            "continuation",
            "sos",
            "big",
            "denotational",
            "operations",
            "bertot",
            "bertot-big",
            "bertot-steps",
            "bertot-small",
            "bertot-whole",
            "ensiie-expressions",
            "ensiie-commands",
            "ensiie-steps",
            "ensiie-store",
            "ensiie-big",
            "ensiie-small",
            "pointers",
            "pointers-big",
            "pointers-small",
            "lyon",
        ],
    },
    semantics: &[
        ("imp-continuation", "continuation"),
        ("imp-sos", "sos"),
        ("imp-big", "big"),
        ("imp-denotational", "denotational"),
        ("imp-bertot-big", "bertot-big"),
        ("imp-bertot-small", "bertot-small"),
        ("imp-ensiie-big", "ensiie-big"),
        ("imp-ensiie-small", "ensiie-small"),
        ("imp-pointers-big", "pointers-big"),
        ("imp-pointers-small", "pointers-small"),
        ("imp-lyon-big", "lyon"),
    ],
    examples: include_str!("examples.txt"),
    read: input::read,
    highlights: parser::highlights,
    stages: &[
        ("evaluate", evaluate::stages),
        ("natural", evaluate::natural_stages),
        ("natural-test", evaluate::natural_test_stages),
    ],
    arguments: |_| Vec::new(),
    pictures: Pictures { memory: Some(picture::memory), ..Pictures::NONE },
    console: None,
};
