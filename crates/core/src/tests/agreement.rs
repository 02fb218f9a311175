//! Every semantics gives what a direct interpreter does.

use super::{Halt, all_of, imp_programs, ml_programs, result, run_source, semantics, try_run};
use crate::{Language, Outcome};

#[test]
fn every_imp_semantics_agrees_with_a_direct_interpreter() {
    for semantics in all_of(Language::Imp) {
        let (naturals, mut finished, mut stuck) = (semantics.id() == "imp-lyon-big", 0, 0);
        for program in (0..500).map(imp_programs::Program::new) {
            let (source, expected) = (program.source(), program.interpret(naturals));
            if expected == Err(Halt::Unknown) {
                continue;
            }
            let run =
                if naturals { try_run(semantics, &source) } else { Some(run_source(semantics, &source)) };
            let Some(run) = run else { continue };
            *(if expected.is_ok() { &mut finished } else { &mut stuck }) += 1;
            assert_eq!(result(&run), expected.unwrap_or("stuck".into()), "{} on {source:?}", semantics.id());
        }
        assert!(finished > 150 && stuck > 10, "{}: {finished} finished, {stuck} stuck", semantics.id());
    }
}

#[test]
fn every_miniml_semantics_agrees_with_an_interpreter_of_its_strategy() {
    for semantics in all_of(Language::MiniMl) {
        let (mut finished, mut stuck) = (0, 0);
        for program in (0..1500).map(ml_programs::program) {
            let (source, expected) =
                (program.source(), ml_programs::interpret(&program, semantics.id().starts_with("ml-cbn")));
            let run = run_source(semantics, &source);
            let context = format!("{} on {}", semantics.id(), source.program);
            match expected {
                Ok(Some(value)) => assert_eq!(result(&run), value, "{context}"),
                Ok(None) => assert_eq!(run.outcome(), Some(Outcome::Finished), "{context}"),
                Err(Halt::Stuck) => assert_eq!(
                    result(&run),
                    if semantics.id() == "ml-closures" { "error" } else { "stuck" },
                    "{context}"
                ),
                Err(Halt::Unknown) => continue,
            }
            *(if run.outcome() == Some(Outcome::Finished) { &mut finished } else { &mut stuck }) += 1;
        }
        assert!(finished > 900 && stuck > 100, "{}: {finished} finished, {stuck} stuck", semantics.id());
    }
}

#[test]
fn by_value_and_by_name_agree_on_integers_when_both_finish() {
    let integer = |id, source: &_| result(&run_source(semantics(id), source)).parse::<i128>().ok();
    let mut compared = 0;
    for source in super::random_programs(Language::MiniMl, 1500) {
        if let (Some(by_value), Some(by_name)) = (integer("ml-cbv", &source), integer("ml-cbn", &source)) {
            assert_eq!(by_value, by_name, "{source:?}");
            compared += 1;
        }
    }
    assert!(compared > 300, "{compared}");
}
