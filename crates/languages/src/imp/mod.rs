//! IMP, the small imperative language.

mod dialect;
mod generator;
mod input;
mod operations;
pub(crate) mod parser;
mod picture;
mod pointers;
mod syntax;

use petitpas_engine::builtins;
use petitpas_engine::rules::Library;

use crate::definition::{Definition, Pictures, States};
use crate::rule_files::RULE_FILES;

pub static DEFINITION: Definition = Definition {
    name: "IMP",
    extension: "imp",
    library: Library {
        constructors: &[crate::operator::NAMES, syntax::NAMES],
        functions: builtins![
            "operate" => operations::operate,
            "test" => operations::test,
            "decide" => operations::decide,
            "monus" => operations::monus,
            "not" => operations::not,
            "long" => operations::is_long,
            "short" => operations::is_short,
            "tabulate" => operations::tabulate,
            "address" => pointers::address,
            "load" => pointers::load,
            "compose" => pointers::compose,
        ],
        files: RULE_FILES,
        semantics: &[
            ("imp-continuation", "cachan/imp-continuation"),
            ("imp-sos", "cachan/imp-sos"),
            ("imp-big", "cachan/imp-big"),
            ("imp-denotational", "cachan/imp-denotational"),
            ("imp-bertot-big", "bertot/imp-big"),
            ("imp-bertot-small", "bertot/imp-small"),
            ("imp-ensiie-big", "ensiie/imp-big"),
            ("imp-ensiie-small", "ensiie/imp-small"),
            ("imp-pointers-big", "ensiie/pointers-big"),
            ("imp-pointers-small", "ensiie/pointers-small"),
            ("imp-lyon-big", "lyon/imp-big"),
        ],
    },
    examples: include_str!("examples.txt"),
    read: input::read,
    recognises: |text| parser::parse(text).is_ok_and(|program| !program.is_expression),
    highlights: parser::highlights,
    arguments: None,
    advise: input::advise,
    lookalikes: dialect::LOOKALIKES,
    generator: Some(generator::GENERATOR),
    states: Some(States {
        parse: parser::parse,
        supply: input::supply,
        have_addresses: |dialect| dialect.iter().any(|word| word == "pointers"),
        example: dialect::example_state,
        empty_program: "skip",
    }),
    pictures: Pictures { memory: Some(picture::memory), ..Pictures::NONE },
    console: None,
};
