//! MiniML, the small functional language.

mod environment;
mod generator;
mod names;
mod ocaml;
mod operations;
pub(crate) mod parser;
mod picture;
mod syntax;

use petitpas_engine::builtins;
use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::rules::Library;
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::{quote, text};

use crate::definition::{Definition, Input, Pictures};
use crate::rule_files::RULE_FILES;
use crate::source::Source;

pub static DEFINITION: Definition = Definition {
    name: "MiniML",
    extension: "ml",
    library: Library {
        constructors: &[crate::operator::NAMES, syntax::NAMES],
        functions: builtins![
            "operate" => operations::operate,
            "operate-on-constants" => operations::operate_on_constants,
            "compare-parts" => operations::compare_parts,
            "not" => operations::not,
            "field" => operations::field,
            "has-no-result" => operations::has_no_result,
            "are-equal" => operations::are_equal,
            "differ" => operations::differ,
            "lacks-field" => operations::lacks_field,
            "look-up" => environment::look_up,
            "bound" => environment::is_bound,
            "unbound" => environment::is_unbound,
            "access" => environment::access,
            "depth" => environment::depth,
        ],
        files: RULE_FILES,
        semantics: &[
            ("ml-cbv", "ensiie/ml-cbv"),
            ("ml-cbn", "ensiie/ml-cbn"),
            ("ml-cbv-big", "ensiie/ml-cbv-big"),
            ("ml-cbn-big", "ensiie/ml-cbn-big"),
            ("ml-closures", "ensta/ml-closures"),
            ("ml-machine", "ensta/ml-machine"),
        ],
    },
    examples: include_str!("examples.txt"),
    read,
    recognises,
    highlights: parser::highlights,
    arguments: Some(arguments),
    advise: names::advise,
    lookalikes: &[],
    generator: Some(generator::GENERATOR),
    states: None,
    pictures: Pictures { machine: Some(picture::machine), ..Pictures::NONE },
    console: None,
};

fn read(
    Source { program, state, expression: wanted, .. }: &Source,
    _dialect: &[String],
) -> Result<Input, Diagnostic> {
    let parser::Program { expression, warnings, choice } = parser::parse_choosing(program, *wanted)?;
    if !state.trim().is_empty() {
        let message = text!("MiniML has no initial state.", "MiniML n'a pas d'état initial.");
        let hint =
            text!("Write `let x = 3 in …` in the program.", "Écrivez `let x = 3 in …` dans le programme.");
        return Err(Diagnostic::new(Span::new(0, state.len()), message)
            .with_hint(hint)
            .in_field(Field::State));
    }
    // `while x do skip` is a chain of applications, as far as the grammar can tell.
    let is_command_word =
        |term: &Term| term.symbol().is_some_and(|name| matches!(&*name.text(), "while" | "skip"));
    let may_be_foreign = expression.subterms().any(is_command_word);
    let (expression, mut notes) = names::apart_from_projections(expression);
    notes.extend(choice.iter().map(|(places, chosen)| {
        let (run, (line, _)) = (quote(&program[places[*chosen].range()]), places[*chosen].line_and_column(program));
        text!(
            "One expression is run, with the definitions before it: {run}, at line {line}.",
            "Une seule expression est exécutée, avec les définitions qui la précèdent : {run}, à la ligne {line}."
        )
    }));
    Ok(Input { warnings, notes, may_be_foreign, choice, ..Input::new(expression, Vec::new()) })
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

/// Any row of words parses as an application, so variables count only if something binds some.
fn recognises(text: &str) -> bool {
    use syntax::{FUN, LET, LET_REC, REC};
    parser::parse(text).is_ok_and(|parser::Program { expression, .. }| {
        expression.subterms().any(|term| matches!(term.head(), FUN | REC | LET | LET_REC))
            || expression.subterms().all(|term| term.head() != Head::NAME)
    })
}
