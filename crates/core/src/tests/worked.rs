//! The answers worked in the courses' notes, and others worked by hand, rule for rule.

use super::{COUNTDOWN, OMEGA, listing, result, rule_ids, run, run_source, semantics};
use crate::{Outcome, Source};

#[test]
fn countdown_by_the_continuation_list() {
    let run = run("imp-continuation", COUNTDOWN);
    assert_eq!(rule_ids(&run).join(" "), "5 3 5 3 8 5 3 3 8 5 3 3 8 5 3 3 9");
    assert_eq!(result(&run), "x=0, y=7");
    assert_eq!(
        listing(&run)[6].1,
        "(x := x + (-1) · while x do (y := y + x; x := x + (-1)) · ε, [x ↦ 3, y ↦ 4])"
    );
}

#[test]
fn countdown_by_sos() {
    let run = run("imp-sos", COUNTDOWN);
    let turn = ["while", "Seq Seq_fin :=", "Seq_fin :="];
    assert_eq!(rule_ids(&run), [&["Seq_fin :="; 2][..], &turn, &turn, &turn, &["while_fin"]].concat());
    assert_eq!(result(&run), "x=0, y=7");
}

#[test]
fn countdown_by_big_steps() {
    let run = run("imp-big", COUNTDOWN);
    assert_eq!(rule_ids(&run).join(" "), format!("Seq := Seq := {}while_fin", "while Seq := := ".repeat(3)));
    assert_eq!((run.len(), result(&run).as_str()), (17, "x=0, y=7"));
}

#[test]
fn brackets_are_kept_as_written() {
    let source = Source::new("(x := x + 1; y := x); x := 3 + (-y)").with_state("x=23");
    let first = listing(&run_source(semantics("imp-sos"), &source)).remove(0);
    assert_eq!(first, ("Seq Seq_fin :=".into(), "(y := x; x := 3 + (-y), [x ↦ 24, y ↦ 0])".into()));
}

#[test]
fn integers_are_unbounded() {
    let run = run("imp-sos", "f := 1; n := 25; while n do (f := f * n; n := n - 1)");
    assert_eq!(result(&run), "f=15511210043330985984000000, n=0");
}

#[test]
fn doubling_by_value_and_by_name() {
    for (id, rules) in [
        ("ml-cbv", &["FSv3 FSv4", "FSv1", "FSv4"][..]),
        ("ml-cbn", &["FSn1", "FSn5 FSn4", "FSn6 FSn4", "FSn4"]),
        ("ml-cbv-big", &["Fv3", "F2", "F4", "F1", "F1", "F4", "F1", "F1"]),
        ("ml-cbn-big", &["Fn3", "F2", "F4", "F4", "F1", "F1", "F4", "F1", "F1"]),
    ] {
        let run = run(id, "(fun x -> x + x) (1 + 2)");
        assert_eq!(rule_ids(&run), rules, "{id}");
        assert_eq!(result(&run), "6");
    }
}

#[test]
fn omega_takes_one_step_and_loops() {
    for id in ["ml-cbv", "ml-cbn"] {
        let run = run(id, OMEGA);
        assert_eq!((run.len(), run.outcome()), (1, Some(Outcome::Loops { first: 0, again: 1 })));
    }
}

#[test]
fn a_loop_is_cut_at_its_first_repetition() {
    // Two steps to reach the loop, then 2 for each of the 700 values that x goes through.
    let run = run("imp-continuation", "y := 1; while true do x := (x + 1) % 700");
    assert_eq!((run.len(), run.outcome()), (1402, Some(Outcome::Loops { first: 2, again: 1402 })));
    let exact = Source::new("y := 1; while true do x := (x + 1) % 700").with_max_steps(1402);
    assert_eq!(run_source(run.semantics(), &exact).outcome(), run.outcome());
}

#[test]
fn only_by_name_ignores_an_argument_that_loops() {
    let program = format!("(fun x -> 1) ({OMEGA})");
    let results = ["ml-cbv", "ml-cbv-big", "ml-cbn", "ml-cbn-big"].map(|id| result(&run(id, &program)));
    assert_eq!(results, ["loops", "loops", "1", "1"]);
}

#[test]
fn substitution_renames_only_what_would_capture() {
    for (program, expected) in [
        ("(fun x -> fun y -> x) y", "fun y1 -> y"),
        ("(fun x -> fun y -> y) y", "fun y -> y"),
        ("(fun x -> fun x -> x) y", "fun x -> x"),
        ("(fun x -> fun y -> x y y1) (y y2)", "fun y3 -> y y2 y3 y1"),
        ("(fun x -> fun y -> fun y1 -> x y y1) y", "fun y1 -> fun y2 -> y y1 y2"),
        ("(fun x -> fun z -> let y = y in x + y) y", "fun z -> let y1 = y in y + y1"),
        ("(fun x -> fun z -> let rec f y = f x in f) f", "fun z -> let rec f1 y = f1 f in f1"),
        ("(fun x -> {x = x}) 1", "{x = 1}"),
        ("let rec f f = f in f 3", "3"),
    ] {
        assert_eq!(result(&run("ml-cbn", program)), expected, "{program}");
    }
}

#[test]
fn the_exams_records() {
    for (program, expected) in [
        ("{x = 2 + 3, y = (fun x -> 2) 1}", "{x = 5, y = 2}"),
        ("(fun x -> {double = x + x, triple = x + x + x}) 2", "{double = 4, triple = 6}"),
        (
            "(fun f -> {zero = f 0, succ = f (fun x -> x + 1)}) (fun y -> y)",
            "{zero = 0, succ = fun x -> x + 1}",
        ),
        ("{x = 1 + 3, y = 2 + 1}.x", "4"),
        ("(fun x -> x.left) {left = 2 + 1, right = 3 + 2}", "3"),
        ("(fun e -> {x = e, pred = e.x}) {x = 0}", "{x = {x = 0}, pred = 0}"),
    ] {
        assert_eq!(["ml-cbv", "ml-cbv-big"].map(|id| result(&run(id, program))), [expected; 2]);
    }
    assert_eq!(rule_ids(&run("ml-cbv-big", "{a = 1, b = 2, c = 3}")), ["Record", "F1", "F1", "F1"]);
}

#[test]
fn sixty_ifs_in_test_position_derive_each_test_once() {
    let program = (0..60).fold("false".to_owned(), |test, _| format!("if ({test}) then true else false"));
    for id in ["ml-cbv-big", "ml-cbn-big"] {
        let run = run(id, &program);
        assert_eq!((run.len(), result(&run).as_str()), (121, "false"));
        assert_eq!(result(&super::run(id, &program.replacen("false", "1", 1))), "stuck");
    }
}
