//! A text that could mean something else gets a warning or a refusal, and an ordinary one gets neither.

use super::{from_state, plain, refusal, result, run, run_source, semantics, verdict};
use crate::export::{Export, Format, Part};
use crate::{Field, Locale, Source, decode, internal};

/// The result, and then the place and the words of the only warning.
#[track_caller]
fn warned(id: &str, program: &str, state: &str, [expected, place, words]: [&str; 3]) {
    let run = run_source(semantics(id), &Source::new(program).with_state(state).with_max_steps(200));
    let [warning] = run.warnings() else { panic!("{program}: {:?}", run.warnings()) };
    let text = if warning.field() == Field::State { state } else { program };
    assert_eq!((result(&run).as_str(), &text[warning.span().range()]), (expected, place), "{program}");
    assert!(warning.to_string().contains(words), "{warning}");
}

#[test]
fn imp_names_the_other_reading() {
    for (program, expected) in [
        ("h := 9 // 2", ["h=9", "// 2", "In Python, `//` divides"]),
        ("n := 2; h := 9 // (n + 1); n := 0", ["h=9, n=2", "// (n + 1); n := 0", "Python"]),
        ("x := 3 -- three", ["three=0, x=3", "--", "`a - (-b)`"]),
        ("y := 4; x := --y", ["x=4, y=4", "--", "no decrement"]),
        ("t := 5; t := !t + 2", ["t=0", "!t", "the content of `t`"]),
        ("x := ~1", ["x=0", "~1", "Standard ML"]),
        ("x := 010", ["x=10", "010", "gives 8"]),
        ("x := 0 or 5", ["x=1", "or", "one of its operands"]),
        ("x = 1; if (x = 0) { x = 5; }", ["x=1", "=", "it would assign"]),
        ("{ var k := 5 }; s := k", ["k=5, s=5", "k", "no local variables"]),
        (
            "n := 3; p := 1; while n > 0 do p := p * 2; n := n - 1",
            ["limit", "n", "`(p := p * 2; n := n - 1)`"],
        ),
    ] {
        warned("imp-big", program, "", expected);
    }
    warned("imp-pointers-big", "x := 3 ** 2", "", ["x=0", "**", "no powers"]);
    let contents = from_state("imp-big", "t := 0; while !c >= 1 do (t := !t + 2; c := !c + -1)", "c=3");
    assert_eq!((result(&contents).as_str(), contents.warnings().len()), ("c=3, t=0", 3));
}

#[test]
fn miniml_names_the_other_reading() {
    for (program, expected) in [
        ("9 // 2", ["9", "// 2", "Python"]),
        ("let a = 0 in (let a = 1 in a, a)", ["(1, 0)", ",", "`(let … in (a, b))`"]),
        ("(fun a -> a, 1) 2", ["stuck", ",", "`((fun … -> a), b)`"]),
        ("(1 + if true then 1 else 2, 3)", ["(2, 3)", ",", "In OCaml"]),
        ("let f x = x + 1;; let y = f\n2", ["2", "2", "it is an argument"]),
        ("(1, 2) == (1, 2)", ["true", "==", "same address"]),
        ("{x = 1}.x<-1", ["false", "<-", "changes the field"]),
    ] {
        warned("ml-cbv", program, "", expected);
    }
}

#[test]
fn an_ordinary_program_gets_no_warning() {
    for (id, program) in [
        ("imp-big", "x := 3 // three\ny := x // x = 3\nz := 2 // 2 apples\n// 4\nz := 1; // 1"),
        ("imp-big", "if !(x == 0) && !y then x := x - -1; while !z do z := 1; x := 0"),
        ("imp-big", "x := 2; while x > 0 do x := x - 1; x := 07"),
        ("imp-big", "if (x == 0) { int t = 1; x = t; } else { int t = 2; x = t; }"),
        ("imp-big", "if x = 1 or x = 2 then y := x or y"),
        ("imp-pointers-big", "p := &x; q := &p; y := 2 * *p + **q"),
        ("ml-cbv", "((fun a -> a), fun b -> b)"),
        ("ml-cbv", "let f x = x == 1 in (f 1, not (f 2)) // both"),
    ] {
        assert_eq!(run(id, program).warnings(), [], "{program}");
    }
}

#[test]
fn what_would_give_a_wrong_result_is_refused() {
    for (id, program, words) in [
        ("imp-big", "begin var k := 1; begin var k := 5; r := k end; s := k end", "no local variables"),
        ("imp-big", "k := 1; while k do { int k = 0 }", "no local variables"),
        ("imp-big", "x := y ** 2", "no powers"),
        ("imp-ensiie-big", "x +", "Expected an expression"),
        ("imp-big", "x ← 1", "write `:=`"),
        ("ml-cbv", "let n = 5;; let f n = g n; n + 1;;", "no sequence"),
        ("ml-cbv", "1; 2", "no sequence"),
        ("ml-cbv", "begin 1; 2 end", "no sequence"),
        ("ml-cbv", "let x = 1; 2 in x", "no sequence"),
    ] {
        assert!(refusal(id, program).to_string().contains(words), "{program}: {}", refusal(id, program));
    }
}

#[test]
fn spellings_of_coq_and_ocaml_run() {
    for (id, program, expected) in [
        ("imp-big", "Definition p : com := <{ A := 1 }>.", "A=1"),
        ("imp-big", "Definition p := A ::= 1_000.", "A=1000"),
        ("imp-big", "Definition := 1", "Definition=1"),
        ("ml-cbv", "begin 1 + 2 end * 3", "9"),
        ("ml-cbv", "let begin = 1 in let end = 2 in begin + end", "3"),
        ("ml-cbv", "{begin = 1, end = 2}.end", "2"),
        ("ml-cbv", "3 |> (fun x -> x + 1)", "4"),
        ("ml-cbv", "let d x = 2 * x in 1 + 2 |> d |> d = 12", "true"),
        ("ml-cbv", "1_000", "1000"),
    ] {
        assert_eq!(result(&run(id, program)), expected, "{program}");
    }
    assert!(
        run("imp-big", "<{ A := 1 - 2 }>")
            .notes()
            .iter()
            .any(|note| note.get(Locale::En).contains("stops at 0"))
    );
}

#[test]
fn of_several_expressions_the_last_runs_unless_another_is_picked() {
    let mut source = Source::new("let d x = 2 * x;; d 1;; let d x = 3 * x;; d 2;; let e = 0");
    let last = run_source(semantics("ml-cbv"), &source);
    assert!(last.notes()[0].get(Locale::En).contains("`d 2`"));
    assert_eq!((result(&last).as_str(), internal::choice(&last).unwrap().1), ("6", 1));
    source.expression = Some(0);
    assert_eq!(result(&run_source(semantics("ml-cbv"), &source)), "2");
    assert_eq!(result(&run("ml-cbv", "let d x = 2 * x;; d 1;; d 2;;")), "4");
    assert_eq!(run("ml-cbv", "let d x = 2 * x;; d 1;;").notes(), []);
}

#[test]
fn what_ocaml_has_and_miniml_lacks_is_named() {
    for (program, feature) in [
        ("let r = ref 0 in r := 1", "references"),
        ("let f r = print_int !r", "references"),
        ("try 1 / 0 with Division_by_zero -> 0", "exceptions"),
        ("let f = function 0 -> 1", "pattern matching"),
        ("let f = function | x -> x", "pattern matching"),
        ("match 1 with x -> x", "pattern matching"),
        ("type t = A | B", "type definitions"),
        ("type p = {x : int}", "type definitions"),
        ("1.", "floating-point"),
        ("let f x = x *. x", "floating-point"),
        ("1.5", "floating-point"),
        ("'a'", "characters"),
        ("t.(0)", "arrays"),
        ("[|1|]", "arrays"),
        ("f [1; 2]", "lists"),
        ("(+) 1 2", "operators as functions"),
        ("f @@ 1", "operators"),
        ("0xff", "hexadecimal"),
        ("#use \"a.ml\"", "directives"),
        ("for i = 1 to 3 do f i; g i done", "loops"),
    ] {
        let said = refusal("ml-cbv", program).to_string();
        assert!(said.starts_with("MiniML has no") && said.contains(feature), "{program}: {said}");
    }
    for (program, feature) in [
        ("let r = ref 0 in r", "references"),
        ("raise Not_found", "exceptions"),
        ("failwith \"no\"", "exceptions"),
        ("List.map", "modules"),
        ("print_int 3", "input or output"),
        ("max 1 2", "standard library"),
    ] {
        for id in ["ml-cbv", "ml-cbn-big", "ml-closures", "ml-machine"] {
            let said = verdict(&run(id, program));
            assert!(said.contains("MiniML has no") && said.contains(feature), "{id}, {program}: {said}");
        }
    }
    assert!(refusal("ml-cbv", "let try = 1 in try +").to_string().starts_with("Expected an expression"));
}

#[test]
fn letters_that_were_run_together_get_their_spaces() {
    for (program, spaced) in [("(λxy.x) 1 2", "write x y,"), ("(λf.λx.fx) 1 2", "write f x,")] {
        assert!(verdict(&run("ml-cbv", program)).contains(spaced), "{program}");
    }
    assert!(!verdict(&run("ml-cbv", "(fun acc -> a) 1")).contains("spaces"));
}

const EXAM: &str = "while not (*x = 0) do (y ← *x; y := y + 1; x := x + 1)";
const MEMORY: &str = "{0 ↦ 1, 1 ↦ 2, 2 ↦ 0, 3 ↦ 4, 4 ↦ 5, 5 ↦ 6, 6 ↦ 7}";

#[test]
fn a_state_can_be_typed_as_the_exam_prints_it() {
    for state in [
        format!("{{x ↦ 0, y ↦ 3}}, {MEMORY}"),
        format!("α = {{x ↦ 0, y ↦ 3}}, ν = {MEMORY}"),
        format!("α₀ = {{x ↦ 0, y ↦ 3}} et ν₀ = {MEMORY}"),
        format!("ν = {MEMORY}; α = {{x ↦ 0, y ↦ 3}}"),
    ] {
        let run = from_state("imp-pointers-big", EXAM, &state);
        assert_eq!(run.warnings(), []);
        assert!(
            internal::initial_state(&run, &plain()).to_string().starts_with("α = {x ↦ 0, y ↦ 3}, ν = [0 ↦ 1")
        );
        assert_eq!(
            verdict(&run),
            "The result is [x ↦ 2, y ↦ 5] for the variables' values, and [0 ↦ 2, 1 ↦ 2, 2 ↦ 0, 3 ↦ 5, 4 ↦ 2, 5 ↦ 6, 6 ↦ 7] for the memory."
        );
    }
    warned(
        "imp-pointers-big",
        "skip",
        "x ↦ 0, y ↦ 3, 0 ↦ 1, 1 ↦ 2",
        ["x=0, y=3", "x ↦ 0", "the variables are α"],
    );
    for state in ["(x,3)·(y,5)·∅", "(x, 3).(y, 5)", "ρ = [x ↦ 3, y ↦ 5]"] {
        assert_eq!(result(&from_state("imp-bertot-big", "x := x + y", state)), "x=8, y=5", "{state}");
    }
    for semantics in super::all_of(crate::Language::Imp) {
        assert_eq!(
            from_state(semantics.id(), "skip", internal::example_state(semantics).unwrap()).warnings(),
            []
        );
    }
}

#[test]
fn a_file_with_old_or_mixed_bytes_reads_like_the_clean_one() {
    let mixed = ["ρ := 1 // caf".as_bytes(), b"\xE9"].concat();
    assert_eq!(decode(&mixed).unwrap(), "ρ := 1 // café");
    assert_eq!(decode(b"x := 1 // tr\x8Fs\x1A").unwrap(), "x := 1 // très");
    assert_eq!(decode(b"x := 1\ry := 2\r\n").unwrap(), "x := 1\ny := 2\r\n");
    let text = "x := 1\ry := 2\r\nz := +";
    assert_eq!(refusal("imp-big", text).span().line_and_column(text), (3, 6));
}

#[test]
fn json_carries_the_warnings() {
    let run = run("imp-big", "x := 1;\nh := 9 // 2");
    let json = Export::of_run(&run, Part::Summary).unwrap().render(Format::Json, &plain()).unwrap();
    let compact: String = json.split_whitespace().collect();
    assert!(
        compact.contains(r#""warnings":[{"field":"program","line":2,"column":8,"message":"`//2`isread"#),
        "{json}"
    );
}
