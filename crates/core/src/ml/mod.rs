//! MiniML, the small functional language.

mod compiler;
mod environment;
mod operations;
pub(crate) mod parser;
mod picture;
pub(crate) mod substitution;
pub(crate) mod syntax;

use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::rules::Library;
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};

use crate::language::{Definition, Input, Pictures, rule_files};
use crate::reading::{Recognised, recognise};
use crate::source::Source;

pub(crate) static DEFINITION: Definition = Definition {
    library: Library {
        constructors: &[crate::operator::NAMES, syntax::NAMES],
        functions: &[
            ("substitute", substitution::substitute),
            ("operate", operations::operate),
            ("operate-on-constants", operations::operate_on_constants),
            ("compare-parts", operations::compare_parts),
            ("negate", operations::negate),
            ("not", operations::not),
            ("field", operations::field),
            ("has-no-result", operations::has_no_result),
            ("are-equal", operations::are_equal),
            ("differ", operations::differ),
            ("lacks-field", operations::lacks_field),
            ("look-up", environment::look_up),
            ("bound", environment::is_bound),
            ("unbound", environment::is_unbound),
            ("access", environment::access),
            ("compile", compiler::compile),
        ],
        files: rule_files![
            "syntax",
            "substitution",
            "by-value",
            "by-name",
            "small",
            "cbv",
            "cbn",
            "big",
            "cbv-big",
            "cbn-big",
            "values",
            "closures",
            "closures-errors",
            "closures-rest",
            "machine",
            "machine-rest",
        ],
    },
    semantics: &[
        ("ml-cbv", "cbv"),
        ("ml-cbn", "cbn"),
        ("ml-cbv-big", "cbv-big"),
        ("ml-cbn-big", "cbn-big"),
        ("ml-closures", "closures"),
        ("ml-machine", "machine"),
    ],
    examples: include_str!("examples.txt"),
    read,
    highlights: parser::highlights,
    stages: &[],
    arguments,
    pictures: Pictures { machine: Some(picture::machine), ..Pictures::NONE },
    console: None,
};

fn read(Source { program, state, .. }: &Source, _dialect: &[String]) -> Result<Input, Diagnostic> {
    let parser::Program { expression, warnings } = parser::parse(program)?;
    if !state.trim().is_empty() {
        let message = text!("MiniML has no initial state.", "MiniML n'a pas d'état initial.");
        let hint =
            text!("Write `let x = 3 in …` in the program.", "Écrivez `let x = 3 in …` dans le programme.");
        return Err(Diagnostic::new(Span::new(0, state.len()), message)
            .with_hint(hint)
            .in_field(Field::State));
    }
    // `while x do skip` is a chain of applications, as far as the grammar can tell.
    let is_imp_word =
        |term: &Term| term.symbol().is_some_and(|name| matches!(&*name.text(), "while" | "skip"));
    if expression.subterms().any(is_imp_word) && recognise(program) == Some(Recognised::Imp) {
        // The caller words the offer to switch.
        return Err(Diagnostic::new(expression.span(), Text::default()));
    }
    Ok(Input { program: expression, supplies: Vec::new(), warnings, notes: Vec::new() })
}

/// The phrases that one strategy evaluates at once and the other passes on.
fn arguments(program: &Term) -> Vec<Term> {
    let passed = program.subterms().flat_map(|term| match (term.head(), term.children()) {
        (syntax::APPLY | syntax::FIELD, [_, passed]) | (syntax::LET, [_, passed, _]) => {
            std::slice::from_ref(passed)
        }
        (syntax::PAIR, components) => components,
        _ => &[],
    });
    let computes = |term: &&Term| {
        term.size() > 1 && !matches!(term.head(), syntax::FUN | syntax::REC | syntax::PAIR | syntax::RECORD)
    };
    passed.filter(computes).cloned().collect()
}
