//! A stuck run names its place in the source, the condition that fails, and why.

use petitpas_core::{Outcome, Source};

use crate::{english, run};

#[track_caller]
fn check(body: &str, place: &str, condition: &str, why: &str) {
    let program =
        format!("int f(int a) {{ return a + hidden; }} int main() {{ int *t; t = malloc(16); {body} }}");
    let ending = run(&Source::new(&program)).ending(&english()).unwrap();
    assert_eq!(ending.outcome, Outcome::Stuck);
    assert_eq!(&program[ending.source.unwrap().range()], place);
    let reasons: Vec<String> = ending.candidates.iter().map(|verdict| verdict.reason.to_string()).collect();
    assert!(reasons.iter().any(|reason| reason.contains(condition)), "{reasons:?}");
    assert!(ending.sentence.to_string().contains(why), "{}", ending.sentence);
}

#[test]
fn dividing_by_zero() {
    check("return 1 + 6 / (2 - 2);", "6 / (2 - 2)", "0 ≠ 0 is false", "dividing by 0");
    check("while (1) putchar(5 % 0);", "5 % 0", "0 ≠ 0 is false", "dividing by 0");
}

#[test]
fn an_address_that_is_not_allocated() {
    check("return t[2];", "t[2]", "10016 ∈ dom μ", "cell 2, and the block has only 2");
    check("malloc(8); t[2] = 1;", "t[2] = 1", "10016 ∈ dom μ", "past the end");
    check("t[-1]++;", "t[-1]++", "9992 ∈ dom μ", "before the start of the block at 10000");
    check("free(t); return t[0];", "t[0]", "10000 ∈ dom μ", "released");
    check("free(t); return t[2];", "t[2]", "10016 ∈ dom μ", "past the end");
    check("t = NULL; t[0] = 1;", "t[0] = 1", "0 ∈ dom μ", "NULL");
    check("return (t + 1)[0];", "(t + 1)[0]", "10001 ∈ Addr", "multiple of 8");
    check("return \"abc\"[1];", "\"abc\"[1]", "∈ dom μ", "counts words");
    // 2⁶¹ words are 2⁶⁴ bytes, which must not lead back to t[0].
    check("t[0x2000000000000000];", "t[0x2000000000000000]", "∈ dom μ", "Nothing is allocated");
}

#[test]
fn an_unknown_name() {
    check("return y;", "y", "y ∈ dom [t ↦ 1000]", "No variable y");
    check("y = 1;", "y = 1", "y ∈ dom [t ↦ 1000]", "No variable y");
    check("int hidden; return f(1);", "hidden", "hidden ∈ dom [a ↦", "No variable hidden");
    check("{ int y; } return y;", "y", "y ∈ dom [t ↦ 1000]", "No variable y");
    check("strcat(t);", "strcat(t)", "π(strcat)", "no function strcat");
}

#[test]
fn a_wrong_number_of_arguments() {
    check("f(1, 2);", "f(1, 2)", "#(a) = #(1, 2) is false", "takes 1, and the call gives 2");
    check("f();", "f()", "#(a) = #() is false", "takes 1, and the call gives 0");
    check("putchar();", "putchar()", "takes 1", "the call gives 0");
}

#[test]
fn a_string_that_was_written_over() {
    check("t = \"abc\"; t[0] = 0; puts(\"abc\");", "\"abc\"", "find(", "written over");
}

#[test]
fn a_call_that_the_library_does_not_define() {
    let cases = [
        ("free(t);", "free(t)", "cannot be freed"),
        ("", "free(\"a\")", "cannot be freed"),
        ("", "puts(3)", "nothing is allocated"),
        ("t[0] = t[1] = -1;", "puts(t)", "no byte 0"),
        ("", "printf(\"%d %d\", 1)", "no argument"),
        ("", "printf(\"%f\", 1)", "does not know"),
        ("", "printf(\"%\")", "does not know"),
        ("", "fgetc(NULL)", "not a stream"),
        ("fclose(stdin);", "getchar()", "closed"),
        ("", "fopen(\"a\", \"r+\")", "modes"),
    ];
    for (before, call, why) in cases {
        check(&format!("{before} {call};"), call, why, why);
    }
}

#[test]
fn what_was_printed_before_stays() {
    let run = run(&Source::new("int main() { puts(\"before\"); return 1 / 0; }"));
    assert_eq!(run.output(run.last_position(), 100).unwrap().parts[0].1, "before\n");
}

#[test]
fn an_index_before_its_block() {
    check("return t[-1];", "t[-1]", "∈ dom μ", "it would be cell -1, and the block has only 2");
}

#[test]
fn a_name_from_the_rest_of_c() {
    check("return true;", "true", "true ∈ dom", "no booleans");
    check("return abs(f);", "f", "f ∈ dom", "f is a function");
}

#[test]
fn a_verdict_says_when_it_rests_on_an_arbitrary_value() {
    for (body, reads) in [
        ("int x; while (x == 0) {}", true),
        ("int x; return 1 / x;", true),
        ("int x; return 1 / --x;", true),
        ("int x; x = 0; while (x == 0) {}", false),
        ("int x; free(0); return 1 / 0;", false),
    ] {
        let said = run(&Source::new(crate::in_main(body))).ending(&english()).unwrap().sentence.to_string();
        assert_eq!(said.contains("only with arbitrary values taken as 0"), reads, "{body}: {said}");
    }
}

#[test]
fn a_false_assertion_aborts() {
    let exit = crate::exit(&Source::new(crate::in_main("assert(1 < 0); puts(\"after\");")));
    assert_eq!((exit.status, exit.stdout.as_str()), (134, ""));
}
