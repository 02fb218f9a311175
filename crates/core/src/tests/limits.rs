//! Every run ends in an ordinary result, on a small stack, and what it computed can be shown.

use petitpas_view::{Browsing, Style};

use super::{COUNTDOWN, all_of, result, run_source, semantics};
use crate::{Language, Limit, Locale, Outcome, Run, Source};

/// Less than the megabyte that WebAssembly has.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 * 1024).spawn(test).unwrap().join().unwrap();
}

fn browse(run: &Run) {
    let (style, last) = (Style::new(Locale::En), run.last_position());
    for position in [0, last / 2, last] {
        let scene = run.scene(position, &Browsing::default(), &style);
        assert!(
            scene.after.is_some_and(|after| after.width() < 5_000)
                || scene.tree.is_some_and(|tree| tree.nodes.len() < 200)
        );
    }
    assert!(!run.ending(&style).unwrap().sentence.is_empty());
}

#[test]
fn exactly_the_budget_finishes_and_a_larger_one_goes_on() {
    for (id, length) in [("imp-continuation", 17), ("imp-sos", 12), ("imp-big", 17)] {
        let with = |budget| run_source(semantics(id), &Source::new(COUNTDOWN).with_max_steps(budget));
        assert_eq!(with(length).outcome(), Some(Outcome::Finished));
        let mut short = with(length - 1);
        assert_eq!((short.outcome(), short.len()), (Some(Outcome::Limit(Limit::Steps)), length - 1));
        short.raise_budget(length);
        assert_eq!(
            (short.finish(), short.len(), result(&short).as_str()),
            (Outcome::Finished, length, "x=0, y=7")
        );
    }
}

#[test]
fn a_million_steps_can_be_scrubbed_anywhere() {
    let run = run_source(semantics("imp-continuation"), &Source::new("while true do x := x + 1"));
    assert_eq!((run.len(), run.outcome()), (1_000_000, Some(Outcome::Limit(Limit::Steps))));
    for step in [999_998, 2, 1_000_000, 500_000, 123_456] {
        let after = run.scene(step, &Browsing::default(), &super::plain()).after.unwrap().to_string();
        assert_eq!(after, format!("(while true do x := x + 1 · ε, [x ↦ {}])", step / 2));
    }
}

#[test]
fn each_runaway_program_meets_its_limit() {
    on_a_small_stack(|| {
        for (id, program, budget, limit) in [
            ("imp-continuation", "x := 2; while 1 do x := x * x", 1_000, Limit::Integer),
            ("imp-big", "x := 2; while 1 do x := x * x", 1_000, Limit::Integer),
            ("ml-cbn", "let rec f x = f (x + x) in f 1", 200_000, Limit::Steps),
            ("ml-cbn-big", "let rec f x = f (x + x) in f 1", 200_000, Limit::Steps),
            ("ml-cbv", "let rec f x = f (x, x) in f 1", 200_000, Limit::Steps),
            ("ml-cbv", "let rec f x = 1 + f x in f 1", 100_000, Limit::Rules),
            ("ml-cbv-big", "let rec f x = 1 + f (x + 1) in f 1", 300_000, Limit::Steps),
        ] {
            let run = run_source(semantics(id), &Source::new(program).with_max_steps(budget));
            assert_eq!(run.outcome(), Some(Outcome::Limit(limit)), "{id} on {program}");
            browse(&run);
        }
    });
}

#[test]
fn large_integers_are_held_to_the_memory_and_work_limits() {
    let large = "x := 2; n := 16; while n do (x := x * x; n := n - 1); ";
    let outcome =
        |id, rest: &str| run_source(semantics(id), &Source::new(format!("{large}{rest}"))).outcome();
    assert_eq!(outcome("imp-big", "while 1 do x := x + 1"), Some(Outcome::Limit(Limit::Memory)));
    assert_eq!(
        outcome("imp-sos", "while 1 do (y := x * (x / 4); n := n + 1)"),
        Some(Outcome::Limit(Limit::Work))
    );
}

#[test]
fn flat_chains_of_ten_thousand_links_run() {
    on_a_small_stack(|| {
        let commands = (0..10_000).map(|_| "x := x + 1").collect::<Vec<_>>().join("; ");
        for semantics in all_of(Language::Imp) {
            let run = run_source(semantics, &Source::new(&commands));
            assert_eq!(result(&run), "x=10000", "{}", semantics.id());
            browse(&run);
        }
        let sum = vec!["1"; 10_000].join(" + ");
        assert_eq!(result(&run_source(semantics("imp-sos"), &Source::new(format!("x := {sum}")))), "x=10000");
        assert_eq!(result(&run_source(semantics("ml-cbv-big"), &Source::new(sum))), "10000");
        let lets: String = (0..10_000).map(|n| format!("let x{} = x{n} + 1 in ", n + 1)).collect();
        for id in ["ml-cbv", "ml-cbv-big", "ml-cbn-big"] {
            let run = run_source(semantics(id), &Source::new(format!("let x0 = 0 in {lets} x10000")));
            assert_eq!(result(&run), "10000", "{id}");
            browse(&run);
        }
    });
}

#[test]
fn a_budget_of_one_is_in_the_singular() {
    for (id, words) in [("imp-sos", "budget of 1 step."), ("imp-big", "budget of 1 rule.")] {
        let run = run_source(semantics(id), &Source::new(COUNTDOWN).with_max_steps(1));
        assert!(run.ending(&Style::new(Locale::En)).unwrap().sentence.to_string().contains(words), "{id}");
    }
}

#[test]
fn a_tall_stack_folds_to_a_line_or_two() {
    let source = Source::new("let rec f x = 1 + f x in f 1").with_max_steps(2_000);
    let (run, style) = (run_source(semantics("ml-machine"), &source), Style::new(Locale::En));
    let after = run.scene(2_000, &Browsing::default(), &style).after.unwrap();
    let (rows, _) = run.rows(2_000..2_001, &style);
    for formula in [&after, &rows[0].formula] {
        assert!(formula.width() <= 150 && formula.to_string().contains('…'), "{formula}");
    }
}
