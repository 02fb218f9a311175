use super::{parse, read};

fn same(clean: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(read(text), read(clean), "{text}");
        assert_eq!(parse(text).unwrap().warnings, [], "{text}");
    }
}

#[test]
fn assignments_and_sequences() {
    same(
        "x := 1; y := 2",
        &[
            "x ::= 1;; y ::= 2",
            "x = 1; y = 2;",
            "x ∶= 1\ny ∶= 2",
            "x = 1\r\n\ty = 2\r\n",
            "x := 1; ; y := 2;;",
            "{ x := 1 } y := 2",
            "(x := 1; y := 2;)",
            "begin x := 1; y := 2 end.",
            "<{ x := 1; y := 2 }>",
            "<{x := 1; y := 2}>.",
            "x := 1; y := 2.",
            "\u{FEFF}x\u{A0}:=\u{202F}1\u{200B};\u{200B} y\u{200B} := 2",
            "x := 1 // one\ny := /* two */ 2",
            "x := 1 /* one\n */ y := 2",
            "(* a (* b *) (*p) *) x := 1; (*tight*) y := 2 (**)",
            "CSeq(CAss(x, 1), CAss(y, 2))",
        ],
    );
    same("skip", &["{}", "SKIP", "CSkip", "begin end", "((skip))"]);
}

#[test]
fn conditionals() {
    same(
        "if b then (x := 1; y := 2) else (x := 3; y := 4); skip",
        &[
            "if b then x := 1; y := 2 else x := 3; y := 4 end; skip",
            "if b then x := 1; y := 2; else x := 3; y := 4; fi; skip",
            "if b then\n  x := 1\n  y := 2\nelse\n  x := 3\n  y := 4\nendif\nskip",
            "IFB b THEN x ::= 1;; y ::= 2 ELSE x ::= 3;; y ::= 4 FI;; SKIP",
            "TEST b THEN x ::= 1;; y ::= 2 ELSE x ::= 3;; y ::= 4 FI;; SKIP",
            "if (b) { x = 1; y = 2; } else { x = 3; y = 4; } skip",
            "if (b)\n{ x = 1; y = 2; };\nelse\n{ x = 3; y = 4; }\nskip",
            "if b then begin x := 1; y := 2 end else begin x := 3; y := 4 end; skip",
            "CSeq(CIf(b, CSeq(CAss(x, 1), CAss(y, 2)), CSeq(CAss(x, 3), CAss(y, 4))), CSkip)",
        ],
    );
    same(
        "if a then x := 1 else if b then x := 2 else x := 3",
        &[
            "if (a) { x = 1; } else if (b) { x = 2; } else { x = 3; }",
            "if a then\n  x := 1\nelse if b then\n  x := 2\nelse\n  x := 3\nend",
            "if a then x := 1; else if b then x := 2; else x := 3 fi fi",
        ],
    );
}

#[test]
fn loops() {
    same(
        "while b do (x := 1; y := 2); skip",
        &[
            "while b do x := 1; y := 2; done; skip",
            "while b do x := 1; y := 2 od; skip",
            "WHILE b DO x ::= 1;; y ::= 2 END;; SKIP",
            "while b do\n\tx := 1\n\ty := 2\nendwhile\nskip",
            "while (b) { x = 1; y = 2; } skip",
            "while b do begin x := 1; y := 2 end; skip",
            "𝐰𝐡𝐢𝐥𝐞 𝑏 𝐝𝐨 {𝑥 := 1; 𝑦 := 2}; 𝐬𝐤𝐢𝐩",
            "CSeq(CWhile(b, CSeq(CAss(x, 1), CAss(y, 2))), CSkip)",
        ],
    );
}

#[test]
fn operators() {
    for (clean, spellings) in [
        ("a = b", &["a == b", "BEq(a, b)"][..]),
        ("a ≠ b", &["a <> b", "a != b", "a\u{338}= b", "a =\u{338} b", "BNeq(a, b)"]),
        ("a ≤ b", &["a <= b", "BLe(a, b)"]),
        ("a ≥ b", &["a >= b", "BGe(a, b)"]),
        ("a < b or a > b", &["BOr(BLt(a, b), BGt(a, b))"]),
        ("not (a = b)", &["not a = b", "¬a = b", "~(a = b)", "!(a == b)", "NOT a = b", "BNot(BEq(a, b))"]),
        ("true and false", &["true ∧ false", "True && False", "TRUE AND FALSE", "BAnd(BTrue, BFalse)"]),
        ("a or b", &["a ∨ b", "a || b"]),
        ("a - -1", &["a − −1", "a – (–1)", "AMinus(a, -1)"]),
        ("(a + 1) * b", &["(a + 1) × b", "(a + 1) ⋆ b", "(a + 1) ∗ b", "AMult(APlus(a, 1), b)"]),
        ("a / b % c", &["a ÷ b mod c", "AMod(ADiv(a, b), c)"]),
        ("été + x1' + h", &["e\u{301}te\u{301} + 𝑥₁′ + ℎ", "é\u{200B}té + x1’ + h"]),
    ] {
        for spelling in spellings {
            same(
                &format!("while {clean} do X := {clean}"),
                &[&format!("while {spelling} do X := {spelling}")],
            );
        }
    }
    assert_ne!(read("X := 1"), read("x := 1"));
}
