//! The search for a difference, on ENSIIE's exam of 2018 and on cases worked by hand.

use petitpas_core::{Counterexample, Equivalence, Language, Locale, Outcome, Run, Semantics, Source};

fn search(first: &str, second: &str) -> Equivalence {
    let mut search = Equivalence::new([first, second], None).unwrap();
    search.finish();
    search
}

#[track_caller]
fn same(first: &str, second: &str) {
    let search = search(first, second);
    assert_eq!(search.counterexample(), None, "{first} / {second}");
    assert!(search.tried() > search.undecided());
}

/// Also checks that a user who types the state in gets the same runs.
#[track_caller]
fn different(first: &str, second: &str) -> Counterexample {
    let search = search(first, second);
    let found = search.counterexample().expect("a difference").clone();
    let ends = [first, second].map(|program| {
        let mut run = Run::new(search.semantics(), &Source::new(program).with_state(&found.state)).unwrap();
        (run.finish(), run.results())
    });
    assert_eq!([ends[0].0, ends[1].0], found.outcomes);
    assert_ne!(ends[0], ends[1]);
    found
}

#[test]
fn exercise_1() {
    same("x := 1+1; y := 2", "y := 1+1; x := 2");
    same("while not (0 = 0) do y := 1", "skip");
    let found = different("while 0 = 0 do y := 1", "y := 1");
    assert!(matches!(found.outcomes, [Outcome::Loops { .. }, Outcome::Finished]));
    same("while x < y do x := x + 1", "while x < y and true do x := x + 1");
    same("while x < y do x := x + 1", "while true and x < y do x := x + 1");
}

#[test]
fn exercise_2_8() {
    for a in ["7", "x + y", "*x"] {
        same(&format!("&x <- {a}"), &format!("x := {a}"));
    }
    same("y := *(&x)", "y := x");
    for a in ["7", "x + y", "*y"] {
        different(&format!("x <- {a}; y := *x"), &format!("y := {a}"));
    }
    // For this one `a`, the write changes nothing.
    same("x <- *x; y := *x", "y := *x");
    // With both pointers at cell 0, (0 + 1) × 2 against 0 × 2 + 1.
    let found = different("x <- *x + 1; y <- *y * 2", "y <- *y * 2; x <- *x + 1");
    assert_eq!(found.state, "x=0, y=0, &x=100, &y=200");
    assert_eq!(found.differences, [("*0".to_owned(), ["2", "1"].map(String::from))]);
    different("tmp := *x; x <- *y; y <- tmp", "x <- *x + *y; y <- *x - *y; x <- *x - *y");
}

#[test]
fn the_swaps_differ_on_aliases_even_when_tmp_is_forgotten() {
    different("tmp := *x; x <- *y; y <- tmp; tmp := 0", "x <- *x + *y; y <- *x - *y; x <- *x - *y; tmp := 0");
}

#[test]
fn pointers_reach_variables_and_variables_move() {
    let found = different("y := 1; p <- 2; z := y; p <- 0", "y := 1; p <- 2; z := 1; p <- 0");
    assert_eq!(found.state, "p=200, y=0, z=0, &p=100, &y=200, &z=300");
    different("y := &x", "y := 100");
}

#[test]
fn stores_and_memories_are_total() {
    same("x := x", "y := y");
    same("5 <- *5", "skip");
    assert_eq!(different("x := 0", "skip").state, "x=1");
    assert_eq!(different("5 <- 0", "skip").state, "*5=1");
}

#[test]
fn constants_and_their_neighbours_are_tried() {
    assert_eq!(different("if x < 4711 then y := 1", "if x <= 4711 then y := 1").state, "x=4711, y=0");
    let large = "100000000000000000000000";
    assert_eq!(different(&format!("if x > {large} then x := 0"), "skip").state, "x=100000000000000000000001");
}

#[test]
fn a_random_counterexample_is_shrunk() {
    assert_eq!(different("if x > 17 * 19 then x := 0", "skip").state, "x=324");
}

#[test]
fn only_finishing_tells_programs_apart() {
    assert_eq!(different("y := x / x", "y := 1").outcomes, [Outcome::Stuck, Outcome::Finished]);
    same("x := 1 / 0", "while true do skip");
}

#[test]
fn running_out_of_budget_is_undecided() {
    let countdown = search("while x do x := x - 1", "x := 0");
    assert!(countdown.counterexample().is_none() && (1..countdown.tried()).contains(&countdown.undecided()));
    let squaring = search("x := 2; while true do x := x * x", "skip");
    assert!(squaring.counterexample().is_none() && squaring.undecided() == squaring.tried());
}

#[test]
fn a_long_run_gets_a_second_try() {
    let slow = "i := 0; while i < 5000 do i := i + 1";
    assert_eq!(different(&format!("{slow}; x := 0"), slow).state, "i=0, x=1");
}

#[test]
fn declared_values_are_a_starting_state() {
    different("var x = 3; skip", "var x = 4; skip");
}

#[test]
fn slices_do_not_change_the_answer() {
    let programs = ["if x > 17 * 19 then y := x", "skip"];
    let (whole, mut sliced) = (search(programs[0], programs[1]), Equivalence::new(programs, None).unwrap());
    let slices = std::iter::repeat_with(|| sliced.advance(1)).take_while(|is_done| !is_done).count();
    assert!(slices > 100);
    assert_eq!((sliced.tried(), sliced.counterexample()), (whole.tried(), whole.counterexample()));
}

#[test]
fn a_difference_is_found_among_thousands_of_variables() {
    let rest: String = (0..30_000).map(|number| format!("; v{number} := 0")).collect();
    let [first, second] = [1, 2].map(|content| format!("0 <- {content}; while false do (skip{rest})"));
    let search = search(&first, &second);
    assert_eq!(
        search.counterexample().unwrap().differences,
        [("*0".to_owned(), ["1", "2"].map(String::from))]
    );
}

#[test]
fn long_names_and_long_values_still_show_the_difference() {
    let (name, zeros) = ("a".repeat(50), "0".repeat(100));
    let search = search(&format!("{name} := 7{zeros}1"), &format!("{name} := 7{zeros}2"));
    for (sentence, digit) in search.explanation()[1..].iter().zip([1, 2]) {
        let expected = format!("finishes with `{name} = 700000000000…00000000000{digit}`.");
        assert!(sentence.get(Locale::En).ends_with(&expected), "{sentence:?}");
    }
}

#[test]
fn every_semantics_of_imp_can_search() {
    for semantics in Semantics::all() {
        let search = Equivalence::new(["y := x * x", "y := x + x; z := z"], Some(semantics));
        assert_eq!(search.is_ok(), semantics.language() == Language::Imp);
        let Ok(mut search) = search else { continue };
        search.finish();
        let found = search.counterexample().unwrap();
        assert!(found.state.starts_with("x=1, y=0, z=0"), "{}: {found:?}", semantics.id());
        assert_eq!(found.differences, [("y".to_owned(), ["1", "2"].map(String::from))]);
    }
}
