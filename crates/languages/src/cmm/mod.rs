//! C--, the subset of C that the ENS Cachan course compiles. docs/c--.md describes it for users.

mod access;
mod arithmetic;
mod exit;
mod generator;
mod library;
mod memory;
mod parser;
mod picture;
mod recognition;
mod start;
mod syntax;

use petitpas_engine::builtins;
use petitpas_engine::rules::Library;

use crate::definition::{Definition, Pictures};
use crate::rule_files::RULE_FILES;

pub static DEFINITION: Definition = Definition {
    name: "C--",
    extension: "c",
    library: Library {
        constructors: &[crate::operator::NAMES, syntax::NAMES],
        functions: builtins![
            "wrap" => arithmetic::wrap,
            "opposite" => arithmetic::opposite,
            "flip" => arithmetic::flip,
            "sum" => arithmetic::sum,
            "difference" => arithmetic::difference,
            "product" => arithmetic::product,
            "divide" => arithmetic::divide,
            "rest" => arithmetic::rest,
            "arbitrary" => arithmetic::arbitrary,
            "status" => arithmetic::status,
            "offset" => access::offset,
            "is-address" => access::is_address,
            "is-declared" => access::is_declared,
            "address" => access::address,
            "bind" => access::bind,
            "enter" => access::enter,
            "is-allocated" => access::is_allocated,
            "read" => access::read,
            "write" => access::write,
            "allocate" => access::allocate,
            "find-string" => access::find_string,
            "definition" => access::definition,
            "same-length" => access::same_length,
            "is-main" => access::is_main,
            "is-not-main" => access::is_not_main,
            "in-library" => library::has,
            "library" => library::call,
            "stdout" => library::standard_output,
            "stderr" => library::standard_error,
            "files" => library::written_files,
        ],
        files: RULE_FILES,
        semantics: &[("cmm-big", "cachan/cmm-big")],
    },
    examples: include_str!("examples.txt"),
    read: start::load,
    recognises: recognition::is_c,
    highlights: parser::highlights,
    arguments: None,
    advise: exit::advise,
    lookalikes: &[],
    generator: Some(generator::GENERATOR),
    states: None,
    pictures: Pictures { process: Some(picture::picture), ..Pictures::NONE },
    console: Some(&exit::CONSOLE),
};
