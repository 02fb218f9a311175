use insta::assert_snapshot;
use petitpas_engine::diagnostic::Field;

use super::{parse, state};
use crate::tests::report;

#[test]
fn errors() {
    let texts = [
        "// nothing",
        "while x > 0 x := x - 1 done",
        "if x > 0 y := 1 else y := 2",
        "while x do (\n  x := x - 1;\n  y := 1",
        "while (x) { x := (x - 1 }",
        "x := 1)",
        "begin x := 1",
        "x := 1 (* one",
        "if x := 0 then skip",
        "while x <- 1 do skip",
        "while x do done := 1 done",
        "int do;",
        "x := end + 1",
        "x := 1 +",
        "x := 1 y := 2",
        "x := f(1)",
        "if 0 < x < 9 then skip",
        "if a & b then skip",
        "x := 1 else x := 2",
        "while x do (skip done)",
        "whlie x do skip done",
        "for i := 1 to 9 do skip",
        "x++",
        "x == 1; skip",
        "x := 1\n*p = 2",
        "while x do",
        "x := 1.5",
        "x := y²",
        "CIf(BTrue, CSkip)",
    ];
    assert_snapshot!(report(&texts, |text| parse(text).err().into_iter().collect()));
}

#[test]
fn warnings() {
    let texts = [
        "while x do\n  y := y + x;\n  x := x - 1",
        "if x then\n  y := 1\nelse\n  y := 2; z := 3",
        "while x do\n  x := x - 1;\ny := 1\ndone",
        "if a then\n  if b then x := 1\nelse x := 2",
        "while x do if y then y := 0; x := 0 end",
        "x = y = 0",
    ];
    assert_snapshot!(report(&texts, |text| parse(text).unwrap().warnings));
}

#[test]
fn faithful_layouts_get_no_warning() {
    for text in [
        "while x do x := 0; y := 1",
        "while x do\n  while y do\n    y := 0\nz := 1",
        "while x do (\n  while y do\n    y := 0;\n  z := 1\n)",
        "(while x do x := 0;\n y := 1)",
        "if a then\n  if b then x := 1\n  else x := 2\ny := 1",
        "while x do\n  if y then\n    y := 0\n  done",
    ] {
        assert_eq!(parse(text).unwrap().warnings, [], "{text}");
    }
}

#[test]
fn state_errors() {
    let texts = ["x=1, x=2", "x", "x=y", "x=2*3", "*p=1", "do=1", "[x ↦ 1] y"];
    assert!(texts.iter().all(|text| state(text).unwrap_err().field() == Field::State));
    assert_snapshot!(report(&texts, |text| state(text).err().into_iter().collect()));
}
