mod messages;
mod spellings;

use super::{highlights, parse};
use crate::ml::syntax;
use crate::reading::HighlightKind::{Comment, Keyword, Literal};
use crate::tests::{check_spans, sources, tree};

fn read(text: &str) -> String {
    let program = parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
    check_spans(text, &program.expression);
    tree(&program.expression, syntax::NAMES)
}

#[test]
fn operators_have_their_precedence() {
    for (text, expected) in [
        ("f x y + g z * 2", "(plus (apply (apply f x) y) (times (apply g z) 2))"),
        ("f r.a.b x", "(apply (apply f (project (project r .a) .b)) x)"),
        ("f -1", "(minus f 1)"),
        ("f (-1) + -1 + -(1)", "(plus (plus (apply f -1) -1) (negate 1))"),
        ("-f x * 2", "(times (negate (apply f x)) 2)"),
        ("not f x = 1 and b or c", "(or (and (not (equal (apply f x) 1)) b) c)"),
        ("fst p.l q + snd (1, ())", "(plus (apply (fst (project p .l)) q) (snd (pair 1 unit)))"),
        ("1 (2 * 3)", "(apply 1 (times 2 3))"),
        ("x<-1", "(less x -1)"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn open_constructs_extend_to_the_right() {
    for (text, expected) in [
        ("1 + if a then b else c + 2", "(plus 1 (if a b (plus c 2)))"),
        ("2 * let x = 1 in x + 1", "(times 2 (let x 1 (plus x 1)))"),
        ("(fun x -> x, fun y -> y y)", "(pair (fun x x) (fun y (apply y y)))"),
        ("f λx. x y", "(apply f (fun x (apply x y)))"),
        ("rec f x y -> f", "(rec f x (fun y f))"),
        ("let rec f x y = f in f", "(let-rec f x (fun y f) f)"),
        ("{f = fun x -> x; b = 1}", "(record (fields (field .f (fun x x)) (fields (field .b 1) no-fields)))"),
        ("{}", "(record no-fields)"),
        ("let b = (x and y = 1) in b", "(let b (and x (equal y 1)) b)"),
        ("let b = if x and y = 1 then x and y else z in b", "(let b (if (and x (equal y 1)) (and x y) z) b)"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn projections_are_constructs_unless_bound() {
    for (text, expected) in [
        ("f fst x", "(apply (apply f (fun p (fst p))) x)"),
        ("let fst p = fst p in fst (snd x)", "(let fst (fun p (fst p)) (apply fst (snd x)))"),
        ("let rec snd x = snd x", "(let-rec snd x (apply snd x) snd)"),
        ("(fun fst -> fst x) (fst x)", "(apply (fun fst (apply fst x)) (fst x))"),
        ("fun (fst, snd) -> fst snd", "(fun p (let fst (fst p) (let snd (snd p) (apply fst snd))))"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn strings_have_escapes() {
    let program = parse(r#""a\n\t\r\\\"\u{e9} (* ”""#).unwrap();
    assert_eq!(program.expression.as_str(), Some("a\n\t\r\\\"é (* ”"));
}

#[test]
fn made_up_nodes_stand_at_their_own_places() {
    let text = "let f x (a, b) = (a) + b in f";
    assert_eq!(
        sources(text, &parse(text).unwrap().expression),
        [
            text,
            "x (a, b) = (a) + b",
            "(a, b) = (a) + b",
            "a, b) = (a) + b",
            "a",
            "b) = (a) + b",
            "b",
            "(a) + b"
        ]
    );
}

#[test]
fn unfinished_text_is_highlighted() {
    let text = "λé. done (* a (* b *) *) 1 \"open";
    let shown: Vec<_> = highlights(text).iter().map(|part| (&text[part.span.range()], part.kind)).collect();
    assert_eq!(shown, [("λ", Keyword), ("(* a (* b *) *)", Comment), ("1", Literal), ("\"open", Literal)]);
}
