//! Every form of a language runs under each of its semantics, and what is printed reads back.

use std::collections::BTreeSet;

use petitpas_engine::rules::FormKind;
use petitpas_engine::term::Term;
use petitpas_engine::{Evaluation, Step};
use petitpas_view::Detail;

use super::{all_of, plain, random_programs, result, semantics, try_run};
use crate::{Language, Outcome, Run, Source};

/// Programs that finish, and between them have every form that the parsers can build.
const FORMS: [(Language, &[&str]); 2] = [
    (
        Language::Imp,
        &[
            "skip; x := 7 + 2 - 1 * 4 / 2 % 3",
            "x := 1; y := -x",
            "if true and not false or x = 1 then x := (1 ≠ 2) + (1 < 2) + (1 ≤ 2) + (1 > 2) + (1 ≥ 2) else skip",
            "x := 2; while x do x := x - 1",
            "p := &x; p <- *p + 1",
        ],
    ),
    (
        Language::MiniMl,
        &[
            "let x = 7 in -x + 2 - 1 * 4 / 2 % 3",
            "if true && not false || 1 = 1 then 1 ≠ 2 && 1 < 2 && 1 ≤ 2 && 2 > 1 && 2 ≥ 1 else false",
            "(fun u -> \"a\") ()",
            "let rec f x = if x = 0 then 0 else f (x - 1) in f 2",
            "(rec f x -> if x = 0 then 2 else f (x - 1)) 2",
            "fst (1, 2) + snd (3, 4) + {a = 5, b = 6}.b",
        ],
    ),
];

#[test]
fn each_form_runs_under_each_semantics_or_is_refused_with_a_way_out() {
    for (language, programs) in FORMS {
        for semantics in all_of(language) {
            for source in programs.iter().map(|program| Source::new(*program)) {
                let way_out = |refusal: crate::Diagnostic| {
                    Run::new(super::semantics(refusal.suggested_semantics().unwrap()), &source)
                };
                let mut run = Run::new(semantics, &source).or_else(way_out).unwrap();
                assert_eq!(run.finish(), Outcome::Finished, "{}: {}", semantics.id(), source.program);
            }
        }
    }
    assert_eq!(result(&super::run("ml-closures", "(rec f x -> x) 2")), "2");
}

#[test]
fn no_form_is_left_out_of_that() {
    for ((_, programs), id) in FORMS.into_iter().zip(["imp-pointers-small", "ml-cbv"]) {
        let runs: Vec<Run> = programs.iter().map(|program| super::run(id, program)).collect();
        let used: BTreeSet<usize> = runs
            .iter()
            .flat_map(|run| run.input.program.subterms())
            .map(|term| term.head().index())
            .collect();
        let forms = runs[0].rules().grammar.forms.iter().enumerate();
        let is_syntax = |form: &petitpas_engine::rules::Form| {
            !matches!(form.kind, FormKind::Function { .. }) && form.notations.iter().any(|it| it.code)
        };
        let missing: Vec<_> = forms
            .filter(|(head, form)| is_syntax(form) && !used.contains(head))
            .map(|(_, form)| form.notations[0].written(|_| "_".into()))
            .collect();
        assert_eq!(missing, [""; 0], "{id}");
    }
}

const SHADOWING: [&str; 6] = [
    "let g = fun p -> fst p in let fst = fun p -> 0 in g (1, 2)",
    "let g = snd in (fun snd -> g snd) (1, 2)",
    "(fun (snd, x) -> x - snd) (1, 2)",
    "let fst1 = 3 in let g = fst in let rec fst x = g x + fst1 in fst (1, 2)",
    "let begin = fun end -> end in begin (-1) - -1",
    "(fun ref -> fun x -> (ref, x)) (fun y -> y) (if true then 1 else 2)",
];

#[test]
fn the_program_in_each_step_reads_back_as_itself() {
    let shadowing = SHADOWING.map(Source::new).to_vec();
    let spelt_alike =
        vec![Source::new("mod := 3; var := mod % mod; int := -(1) - -mod; while int do (int := 0; skip)")];
    for (id, own) in [("ml-cbv", &shadowing), ("ml-cbn", &shadowing), ("imp-ensiie-small", &spelt_alike)] {
        let (semantics, style) = (semantics(id), plain());
        for source in own.iter().cloned().chain(random_programs(semantics.language(), 150)) {
            let Some(run) = try_run(semantics, &source.with_max_steps(40)) else { continue };
            let Evaluation::Small(trace) = run.evaluation() else { unreachable!() };
            for phrase in (0..=run.len())
                .map(|step| Term::clone(&trace.state(Step::new(step))[0]))
                .filter(|it| it.size() < 2_000)
            {
                let text = run.printer(&style).term(&phrase, Detail::WHOLE.unnamed()).to_string();
                let read = Run::new(semantics, &Source::new(&text))
                    .unwrap_or_else(|error| panic!("{text}: {error}"));
                assert!(read.input.program == phrase, "{text}");
            }
        }
    }
    assert_eq!(result(&super::run("ml-cbv", SHADOWING[0])), "1");
}
