//! What is refused, where, and in which words.

use std::fmt::Write;

use petitpas_core::{Language, Locale, Run, Source};

use crate::{in_main, refusal, semantics};

fn report(programs: impl IntoIterator<Item = String>) -> String {
    let mut report = String::new();
    for program in programs {
        let error = refusal(&program);
        let (line, column) = error.span().line_and_column(&program);
        writeln!(report, "{program}\n  {line}:{column} «{}»", &program[error.span().range()]).unwrap();
        for locale in [Locale::En, Locale::Fr] {
            let hint = error.hint().map_or(String::new(), |hint| format!(" {}", hint.get(locale)));
            writeln!(report, "  {}{hint}", error.message().get(locale)).unwrap();
        }
    }
    report
}

#[test]
fn a_word_that_is_only_a_name_here_is_named_as_the_cause() {
    for (program, words) in [
        (in_main("throw 1;"), "no exceptions"),
        (in_main("try { f(); } catch (int e) {}"), "no exceptions"),
        (in_main("bool b;"), "no booleans"),
        ("bool f() {}".into(), "no booleans"),
        (in_main("int x; scanf(\"%d\", &x);"), "no `scanf`"),
        ("int twice(int f(int), int x) {}".into(), "a function as a parameter"),
        (in_main("int try; try 1;"), "Expected"),
    ] {
        assert!(refusal(&program).to_string().contains(words), "{program}: {}", refusal(&program));
    }
}

#[test]
fn the_rest_of_c_is_named() {
    let bodies = [
        "while (1) break;",
        "do x++; while (x);",
        "switch (x) {}",
        "end: return 0;",
        "x = sizeof(int);",
        "x = (int *) malloc(8);",
        "*p = 1;",
        "f(&x);",
        "x = a & b;",
        "x <<= 1;",
        "p->next = 0;",
        "struct point p;",
        "int t[10];",
        "int *t = {1, 2};",
        "unsigned x;",
        "x = 1u;",
        "x = 1.5;",
        "const int x;",
        "int (*f)();",
        "t[0](1);",
        "int f() {}",
        "m[0][1] = 2;",
        "t[i++] += 1;",
    ];
    let whole = ["int f(int a, ...) {}", "#define MAX(a, b) a", "#if 1\n#endif"];
    insta::assert_snapshot!(report(bodies.map(in_main).into_iter().chain(whole.map(String::from))));
}

#[test]
fn mistakes_are_explained() {
    let bodies = [
        "int x\n x = 1;",
        "return 1",
        "if x > 0 return 1;",
        "if (x); f(); else g();",
        "f(1 2);",
        "x = ;",
        "x = a ? b;",
        "x + 1 = 2;",
        "3++;",
        "int while;",
        "int été;",
        "int x; int x;",
        "x = 09;",
        "x = 99999999999999999999;",
        "x = 'ab';",
        "puts(\"\\q\");",
        "puts(\"a);",
        "f((1);",
        "x = 1 @ 2;",
    ];
    let whole = [
        "",
        "int f() {}",
        "int main() {",
        "int main() {} }",
        "int main() {} /* end",
        "int main() {} int main() {}",
        "int main(int a, int b, int c) {}",
        "int f(int a, int a) {}",
        "int f(a) {}",
        "puts(\"a\");\nint main() {}",
        "#ifdef MCC\nint main() {}",
        "#endif",
        "#define",
    ];
    insta::assert_snapshot!(report(bodies.map(in_main).into_iter().chain(whole.map(String::from))));
}

#[track_caller]
fn check(body: &str, place: &str, words: &str) {
    let program = in_main(body);
    let error = refusal(&program);
    assert_eq!(&program[error.span().range()], place, "{error:?}");
    assert!(error.message().get(Locale::En).contains(words), "{error:?}");
}

#[test]
fn no_pasted_character_changes_a_word_silently() {
    check("return x²;", "²", "found `²`");
    check("return xⁿ;", "ⁿ", "found `ⁿ`");
    check("int xʼ;", "xʼ", "cannot be a name");
    check("int e\u{301};", "e\u{301}", "cannot be a name");
    check("while (1) break\u{200B};", "break\u{200B}", "C-- has no");
}

#[test]
fn a_macro_starts_a_line_only_where_its_name_does() {
    check("return 1 NULL;", "NULL", "Expected `;`");
    check("\n#define X x\nx = 1\nX = 2;", "", "`;` is missing");
}

#[test]
fn only_a_plain_assignment_is_taken_for_a_comparison() {
    assert!(refusal(&in_main("1 = 2;")).hint().is_some());
    assert_eq!(refusal(&in_main("1 += 2;")).hint(), None);
}

#[test]
fn another_language_is_offered_both_ways() {
    assert_eq!(refusal("x := 1; while x do skip").suggested_semantics(), Some("imp-continuation"));
    assert_eq!(refusal("let f x = x in f 1").suggested_semantics(), Some("ml-cbv"));
    for language in [Language::Imp, Language::MiniMl] {
        let error = Run::new(language.default_semantics(), &Source::new(in_main("return 0;"))).err().unwrap();
        assert_eq!(error.suggested_semantics(), Some("cmm-big"));
    }
}

/// Every way to drop or to repeat one character of the gallery is refused at a real place, or runs.
#[test]
fn damaged_programs_never_panic() {
    for example in Language::Cmm.examples() {
        let text = example.source.program;
        for (at, letter) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
            for damaged in
                [before.to_owned(), format!("{before}{after}"), format!("{before}{letter}{letter}{after}")]
            {
                assert!(
                    Language::Cmm
                        .highlights(&damaged)
                        .iter()
                        .all(|it| damaged.get(it.span.range()).is_some())
                );
                match Run::new(semantics(), &Source::new(&damaged).with_max_steps(200)) {
                    Ok(mut run) => drop(run.finish()),
                    Err(error) => assert!(damaged.get(error.span().range()).is_some(), "{damaged}"),
                }
            }
        }
    }
}
