//! Worked answers from Nielson and Nielson, *Semantics with Applications*, and from Pierce, *Types and
//! Programming Languages*. Counts that they do not print were worked out by hand.

use super::{LAMBDA, WHILE, load, run};
use crate::Outcome;
use crate::tests::{listing, result, rule_ids};

const SWAP: &str = "(z := x; x := y); y := z";
const FACTORIAL: &str = "y := 1; while ¬(x = 1) do (y := y * x; x := x − 1)";

#[test]
fn the_swap_of_examples_2_1_and_2_14() {
    let file = load(WHILE);
    let [big, small] = ["ns", "sos"].map(|name| run(&file, name, SWAP, "x=5, y=7"));
    assert_eq!([result(&big), result(&small)], ["x=7, y=5, z=5"; 2]);
    assert_eq!(rule_ids(&big), ["comp_ns", "comp_ns", "ass_ns", "ass_ns", "ass_ns"]);
    assert_eq!(rule_ids(&small), ["comp_sos^1 comp_sos^2 ass_sos", "comp_sos^2 ass_sos", "ass_sos"]);
    assert_eq!(listing(&small)[0].1, "⟨x := y; y := z, [x ↦ 5, y ↦ 7, z ↦ 5]⟩");
}

#[test]
fn the_factorial_of_examples_2_2_and_2_15() {
    let file = load(WHILE);
    let [big, small] = ["ns", "sos"].map(|name| run(&file, name, FACTORIAL, "x=3"));
    assert_eq!([result(&big), result(&small)], ["x=1, y=6"; 2]);
    assert_eq!([big.len(), small.len()], [11, 12]);
    let steps = rule_ids(&small);
    assert_eq!(
        steps[..5],
        [
            "comp_sos^2 ass_sos",
            "while_sos",
            "if_sos^tt",
            "comp_sos^1 comp_sos^2 ass_sos",
            "comp_sos^2 ass_sos"
        ]
    );
    assert_eq!(steps[9..], ["while_sos", "if_sos^ff", "skip_sos"]);
}

#[test]
fn loops_abort_choice_and_interleaving() {
    let file = load(WHILE);
    let outcome = |name, program| run(&file, name, program, "").outcome().unwrap();
    assert_eq!(outcome("sos", "while true do skip"), Outcome::Loops { first: 0, again: 3 });
    assert_eq!([outcome("sos", "abort"), outcome("ns", "abort")], [Outcome::Stuck; 2]);
    for name in ["ns", "sos"] {
        assert_eq!(result(&run(&file, name, "x := 1 or (x := 2; x := x + 2)", "")), "x=1");
        // The first choice never ends, so a search in depth does not come to the second.
        assert_eq!(outcome(name, "(while true do skip) or (x := 2; x := x + 2)").id(), "loops");
    }
    // Big steps pass over a choice that has no derivation. Small steps have made it by then.
    assert_eq!(result(&run(&file, "ns", "abort or x := 4", "")), "x=4");
    assert_eq!(outcome("sos", "abort or x := 4"), Outcome::Stuck);
    let interleaved = run(&file, "sos", "x := 1 par (x := 2; x := x + 2)", "");
    assert_eq!((interleaved.len(), &*result(&interleaved)), (3, "x=4"));
}

#[test]
fn three_identities_under_three_strategies() {
    let file = load(LAMBDA);
    let end = |name| {
        let run = run(&file, name, r"(\x. x) ((\x. x) (\z. (\x. x) z))", "");
        (run.len(), result(&run))
    };
    assert_eq!(end("normal"), (3, "λz. z".to_owned()));
    assert_eq!(
        [end("name"), end("value")],
        [(2, "λz. (λx. x) z".to_owned()), (2, "λz. (λx. x) z".to_owned())]
    );
}

#[test]
fn the_predecessor_of_one_takes_seven_steps_in_normal_order() {
    let program = "(λn.λf.λx. n (λg.λh. h (g f)) (λu.x) (λu.u)) (λf.λx. f x)";
    let run = run(&load(LAMBDA), "normal", program, "");
    assert_eq!((run.len(), &*result(&run)), (7, "λf. λx. x"));
}

#[test]
fn an_argument_that_never_ends_is_dropped_unless_it_is_passed_by_value() {
    let (file, program) = (load(LAMBDA), "(λx. λy. y) ((λx. x x) (λx. x x))");
    assert_eq!(result(&run(&file, "normal", program, "")), "λy. y");
    assert_eq!(run(&file, "value", program, "").outcome(), Some(Outcome::Loops { first: 0, again: 1 }));
}
