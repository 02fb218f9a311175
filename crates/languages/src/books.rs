//! The textbooks' languages. Each is one rule file in the public rule language, or two, with no Rust of its own.
//!
//! A semantics is one run of its file. `rules/books.txt` has its title and its source.

use petitpas_engine::rules::Library;

use crate::custom;
use crate::definition::Definition;
use crate::rule_files::BOOK_FILES;

pub const CATALOGUE: &str = include_str!("../rules/books.txt");

const fn book(
    name: &'static str,
    extension: &'static str,
    semantics: &'static [(&'static str, &'static str)],
) -> Definition {
    Definition {
        name,
        extension,
        library: Library { files: BOOK_FILES, semantics, ..Library::EMPTY },
        ..custom::NO_RUST
    }
}

pub static WHILE: Definition = book(
    "While",
    "while",
    &[("while-ns", "nielson/while:ns"), ("while-sos", "nielson/while:sos"), ("while-am", "nielson/while:am")],
);

pub static FOUNDATIONS: Definition =
    book("SF Imp", "sf", &[("sf-big", "foundations/imp:big"), ("sf-small", "foundations/imp:small")]);

pub static WINSKEL: Definition = book("Winskel IMP", "winskel", &[("winskel-big", "winskel/imp:big")]);

pub static ARITH: Definition = book("Arith", "arith", &[("tapl-arith", "pierce/arith:steps")]);

pub static STLC: Definition =
    book("STLC", "stlc", &[("tapl-stlc", "pierce/stlc:steps"), ("tapl-typing", "pierce/stlc:typing")]);

pub static L1: Definition =
    book("L1", "l1", &[("l1-small", "sewell/l1:small"), ("l1-typing", "sewell/l1:typing")]);

pub static LAMBDA: Definition = book(
    "λ-calculus",
    "lambda",
    &[
        ("lambda-normal", "lambda/pure:normal"),
        ("lambda-full", "lambda/pure:full"),
        ("lambda-cbv", "lambda/pure:cbv"),
        ("lambda-cbn", "lambda/pure:cbn"),
        ("lambda-need", "lambda/launchbury:need"),
        ("lambda-cek", "lambda/pure:cek"),
        ("lambda-krivine", "lambda/pure:krivine"),
    ],
);
