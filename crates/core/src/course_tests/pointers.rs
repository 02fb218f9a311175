//! Exercise 2 of the ENSIIE exam.

use super::{part, refusal, rules, run, start};
use crate::{Field, Limit, Outcome, Source};

const BOTH: [&str; 2] = ["imp-pointers-big", "imp-pointers-small"];
const COPY: &str = "while not (*x = 0) do (y <- *x; y := y + 1; x := x + 1)";
const CELLS: &str = "*0=1, *1=2, *2=0, *3=4, *4=5, *5=6, *6=7";

#[test]
fn question_3_fills_the_cells_after_x() {
    let program = "x := &x + 5; while not (x = 0) do (x := x - 1; x <- x - &x)";
    for id in BOTH {
        for a in [0, 10, 100] {
            let cells: Vec<String> = (0..5).map(|i| format!("{}={i}", a + i)).collect();
            let filled = run(id, program, &format!("&x={a}"));
            assert_eq!((part(&filled, "store"), part(&filled, "memory")), ("x=0".into(), cells.join(" ")));
        }
    }
}

#[test]
fn question_6_takes_one_turn() {
    let [big, small] = BOTH.map(|id| run(id, COPY, &format!("&x=0, &y=3, {CELLS}")));
    let test = "B_not B_cmp A_load A2 A1";
    assert_eq!(
        rules(&big),
        format!("C7 {test} C3 C_write A2 A_load A2 C3 C2 A3 A2 A1 C2 A3 A2 A1 C6 {test}")
    );
    assert_eq!(
        rules(&small),
        format!(
            "S7 {test} | S2 S2 S_write AS1 AS_load_arg AS1 AS_load | S2 S3 | S2 S2 S1 AS7 AS1 AS4 | S2 S3 \
             | S2 S1 AS7 AS1 AS4 | S3 | S6 {test}"
        )
    );
    for copied in [big, small] {
        assert_eq!(part(&copied, "memory"), "0=2 1=2 2=0 3=5 4=2 5=6 6=7");
        assert_eq!(part(&copied, "store"), "x=2 y=5");
    }
}

#[test]
fn question_7_never_ends_and_never_repeats() {
    let source = Source::new(COPY).with_state(format!("&x=0, &y=2, {CELLS}")).with_max_steps(20_000);
    for id in BOTH {
        assert_eq!(start(id, &source).outcome(), Some(Outcome::Limit(Limit::Steps)));
    }
}

#[test]
fn question_8_has_two_equivalences_and_three_counterexamples() {
    let swaps = ["tmp := *x; x <- *y; y <- tmp", "x <- *x + *y; y <- *x - *y; x <- *x - *y"];
    let aliased = "&x=0, &y=1, &tmp=2, x=7, y=7, *7=3";
    let cases = [
        (["&x <- y + 1", "x := y + 1"], "&x=0, &y=1, y=4", ["0=5 1=4"; 2]),
        (["y := *(&x)", "y := x"], "&x=0, &y=1, x=4", ["0=4 1=4"; 2]),
        (["x <- 5; y := *x", "y := 5"], "&x=0, &y=1", ["0=5 1=0", "0=0 1=5"]),
        (
            ["x <- *x + 1; y <- *y * 2", "y <- *y * 2; x <- *x + 1"],
            aliased,
            ["0=7 1=7 2=0 7=8", "0=7 1=7 2=0 7=7"],
        ),
        (swaps, aliased, ["0=7 1=7 2=3 7=3", "0=7 1=7 2=0 7=0"]),
    ];
    for id in BOTH {
        for (programs, state, memories) in cases {
            assert_eq!(programs.map(|program| part(&run(id, program, state), "memory")), memories);
        }
    }
}

#[test]
fn addresses_not_given_are_hundreds_in_order_of_appearance() {
    let program = "b := &b; a := &a; c := *12345";
    assert_eq!(part(&run(BOTH[0], program, ""), "store"), "a=200 b=100 c=0");
    assert_eq!(part(&run(BOTH[0], program, "&a=100"), "store"), "a=100 b=200 c=0");
}

#[test]
fn a_cell_cannot_start_with_two_contents() {
    assert_eq!(refusal(BOTH[0], "skip", "x=1, &x=0, *0=2").field(), Field::State);
    assert_eq!(refusal(BOTH[0], "skip", "x=1, y=2, &x=0, &y=0").field(), Field::State);
    assert_eq!(part(&run(BOTH[0], "y := y + 1", "x=1, &x=0, &y=0"), "store"), "x=2 y=2");
}

#[test]
fn other_semantics_offer_the_pointer_semantics_of_their_style() {
    assert_eq!(refusal("imp-sos", "x := &y", "").suggested_semantics(), Some("imp-pointers-small"));
    assert_eq!(refusal("imp-ensiie-big", "skip", "*4=5").suggested_semantics(), Some("imp-pointers-big"));
}
