mod closers;
mod messages;
mod spellings;

use super::{Entry, highlights, parse, state};
use crate::imp::syntax;
use crate::reading::HighlightKind::{Comment, Keyword, Literal};
use crate::tests::{check_spans, sources, tree};

fn read(text: &str) -> String {
    let program = parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
    check_spans(text, &program.command);
    tree(&program.command, syntax::NAMES)
}

#[test]
fn operators_have_their_precedence() {
    for (text, expected) in [
        ("1 - 2 - 3 * 4 / 5 % 6", "(minus (minus 1 2) (modulo (divide (times 3 4) 5) 6))"),
        ("a or b or c and d and e", "(or (or a b) (and (and c d) e))"),
        ("not a = b + 1 and c", "(and (not (equal a (plus b 1))) c)"),
        ("a + 1 < b * 2", "(less (plus a 1) (times b 2))"),
        ("(a < b) = true", "(equal (less a b) true)"),
        ("-a * b", "(times (negate a) b)"),
        ("x + -1 + (-1) -1", "(minus (plus (plus x -1) -1) 1)"),
        ("-(1) + - -1", "(plus (negate 1) (negate -1))"),
        ("*x * **y - &z", "(minus (times (load x) (load (load y))) (address z))"),
        ("*(&x)", "(load (address x))"),
        ("(*x = 0)", "(equal (load x) 0)"),
        ("(x<-1)", "(less x -1)"),
        ("-9223372036854775809", "-9223372036854775809"),
    ] {
        assert_eq!(read(&format!("r := {text}")), format!("(assign r {expected})"));
    }
}

#[test]
fn commands_group_as_written() {
    for (text, expected) in [
        ("a := 1; skip; b := 2", "(sequence (assign a 1) (sequence skip (assign b 2)))"),
        ("(a := 1; skip); b := 2", "(sequence (sequence (assign a 1) skip) (assign b 2))"),
        ("while b do x := 1; skip", "(sequence (while b (assign x 1)) skip)"),
        ("if a then x := 1", "(if a (assign x 1) skip)"),
        ("if a then if b then x := 1 else y := 2", "(if a (if b (assign x 1) (assign y 2)) skip)"),
        ("if a then skip else x := 1; y := 2", "(sequence (if a skip (assign x 1)) (assign y 2))"),
        ("x := y\n* z\n- 1", "(assign x (minus (times y z) 1))"),
        ("x := y\n* z\n*p <- 1", "(sequence (assign x (times y z)) (write (load p) 1))"),
        ("x := y\n-p + 9 <- 1", "(sequence (assign x y) (write (plus (negate p) 9) 1))"),
        ("(x + 1) * 2 <- 3", "(write (times (plus x 1) 2) 3)"),
        ("(x := 1)\n*p <- 3", "(sequence (assign x 1) (write (load p) 3))"),
        ("(*p <- 3)", "(write (load p) 3)"),
        ("var := int; mod := test", "(sequence (assign var int) (assign mod test))"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn the_pointer_exercises_parse_as_printed() {
    assert_eq!(read("&x ← a"), "(write (address x) a)");
    assert_eq!(
        read("x ← *x + 1; y ← *y × 2"),
        "(sequence (write x (plus (load x) 1)) (write y (times (load y) 2)))"
    );
    assert_eq!(
        read("x := &x + 5; while not (x = 0) do (x := x − 1; x ← x − &x)"),
        "(sequence (assign x (plus (address x) 5)) (while (not (equal x 0)) \
         (sequence (assign x (minus x 1)) (write x (minus x (address x))))))"
    );
    assert_eq!(
        read("while not (∗x = 0) do (y ← ∗x; y := y + 1)"),
        "(while (not (equal (load x) 0)) (sequence (write y (load x)) (assign y (plus y 1))))"
    );
}

#[test]
fn only_leading_constants_are_initial_values() {
    for (text, declared, command) in [
        ("int x, y; var z = -3; x := z", "x y z=-3", "x := z"),
        ("var x = 3", "x=3", "skip"),
        ("<{ var x := 3; skip }>.", "x=3", "skip"),
        ("int x = 1, y = x, z = 2; skip", "x=1 y z", "y := x; z := 2; skip"),
        ("var x = 1; var x = 2", "x=1", "x := 2"),
        ("x := 1; int y; var z = 2", "y z", "x := 1; z := 2"),
        ("while b do { int y = 0; int z }", "y z", "while b do y := 0"),
    ] {
        let declarations = parse(text).unwrap().declarations;
        let shown = declarations.iter().map(|(name, value)| match value {
            Some(value) => format!("{name:?}={value}"),
            None => format!("{name:?}"),
        });
        assert_eq!(shown.collect::<Vec<_>>().join(" "), declared);
        assert_eq!(read(text), read(command));
    }
}

#[test]
fn brackets_belong_to_the_span_of_the_parent() {
    let text = "(é := (1 + 2) * 3); while b do skip done;";
    assert_eq!(
        sources(text, &parse(text).unwrap().command),
        [&text[..text.len() - 1], "é := (1 + 2) * 3", "(1 + 2) * 3", "1 + 2", "while b do skip done"]
    );
}

#[test]
fn states_are_read_in_every_spelling() {
    let clean = state("x=3, y=-4").unwrap();
    for text in ["x := 3; y := -4;", "[x ↦ 3, y ↦ −4]", "{x -> 3; y -> -4}", "x = 3\ny = -4", "𝑥=3 y=-4 // c"]
    {
        assert_eq!(state(text).as_ref(), Ok(&clean), "{text}");
    }
    for text in ["", " ", "[]", "{}"] {
        assert_eq!(state(text), Ok(Vec::new()));
    }
    let text = "x=1, &x=0, *4=5, -2 ↦ 6";
    let entries = state(text).unwrap();
    let shown = entries.iter().map(|entry| match entry {
        Entry::Variable(key, value) => ("variable", &text[key.span().range()], &text[value.span().range()]),
        Entry::Address(key, value) => ("address", &text[key.span().range()], &text[value.span().range()]),
        Entry::Cell(key, value) => ("cell", &text[key.span().range()], &text[value.span().range()]),
    });
    assert!(shown.eq([
        ("variable", "x", "1"),
        ("address", "x", "0"),
        ("cell", "4", "5"),
        ("cell", "-2", "6")
    ]));
}

#[test]
fn unfinished_text_is_highlighted() {
    let text = "int é; WHILE (*é $ 12 // note\n) (* open";
    let shown: Vec<_> = highlights(text).iter().map(|part| (&text[part.span.range()], part.kind)).collect();
    assert_eq!(
        shown,
        [("int", Keyword), ("WHILE", Keyword), ("12", Literal), ("// note", Comment), ("(* open", Comment)]
    );
}
