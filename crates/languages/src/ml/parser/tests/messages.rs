use insta::assert_snapshot;

use super::parse;
use crate::tests::report;

#[test]
fn errors() {
    let texts = [
        "",
        "let x = 1 x + 1",
        "let x = 1 in\nlet y = x\nx + y",
        "let x = 1 in",
        "if x 1 else 2",
        "if x then 1",
        "if x := 1 then 1 else 2",
        "fun x x + 1",
        "fun in -> 1",
        "let fun = 1 in 2",
        "let x + 1 in x",
        "f (1 + 2",
        "\"open",
        "\"a\\qb\"",
        "(1, 2, 3)",
        "1, 2",
        "1; 2",
        "f if a then 1 else 2",
        "f [1; 2]",
        "let l = 1 :: r in l",
        "match x with 0 -> 1 | _ -> 2",
        "let rec f x = g x and g y = f y in f 1",
        "let x = 1 and y = 2 in x",
        "let rec x = x + 1 in x",
        "fun _ -> _",
        "{x = 1, x = 2}",
        "{x = 1\n y = 2}",
    ];
    assert_snapshot!(report(&texts, |text| parse(text).err().into_iter().collect()));
}

#[test]
fn warnings() {
    assert_snapshot!(report(&["let f x = x * x f 2"], |text| parse(text).unwrap().warnings));
}
