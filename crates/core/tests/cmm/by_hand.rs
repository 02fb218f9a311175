//! Where C is silent or differs, answers worked from the course's rules.

use petitpas_core::view::{Style, Value};
use petitpas_core::{Outcome, Source, WordSize};

use crate::{english, exit, in_main, run, semantics};

/// The output, then the value, of an expression where `i` is 1 and `t` is `{10, 20, 30}`.
fn value(expression: &str, size: WordSize) -> String {
    let program = format!(
        "int say(int x) {{ putchar(x); return x; }}
         int digits(int a, int b, int c) {{ return 100 * a + 10 * b + c; }}
         int main() {{
           int i, *t; i = 1; t = malloc(24); t[0] = 10; t[1] = 20; t[2] = 30;
           printf(\"%ld\", ({expression}));
         }}"
    );
    exit(&Source::new(program).with_word_size(size)).stdout
}

fn check(size: WordSize, cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        assert_eq!(value(expression, size), *expected, "{expression}");
    }
}

fn rules(program: &str) -> String {
    let (rows, _) = run(&Source::new(program)).rows(0..1000, &english());
    rows.iter().map(|row| format!("{}{}", row.depth, row.rules[0].id())).collect::<Vec<_>>().join(" ")
}

#[test]
fn operands_and_arguments_go_from_right_to_left() {
    check(
        WordSize::Bits64,
        &[
            ("i++ - i++", "1"),    // 2 - 1
            ("i + (i = 5)", "10"), // 5 + 5
            ("(i = 5) + i", "6"),  // 5 + 1
            ("digits(i++, i++, i++)", "321"),
            ("say('a') < say('b')", "ba1"),
            ("say('a') == say('b')", "ba0"),
            ("say('a') != say('b')", "ba1"),
            ("say('a') > say('b')", "ab0"),  // b < a
            ("say('a') >= say('b')", "ab0"), // b <= a
            ("say('a'), say('b')", "ab98"),
            ("t[i++] = i, t[1]", "1"), // the value first
            ("t[i] = i++, t[2]", "1"), // then the index, which is 2 by now
            ("(i = 0, t)[i]", "20"),   // the index before the array
            ("i = i++", "1"),
            ("printf(\"%d%d\", i++, i++)", "212"),
        ],
    );
}

#[test]
fn the_course_translates_tests_and_drops_types() {
    check(
        WordSize::Bits64,
        &[
            ("2 && 5", "5"),
            ("0 || 5", "5"),
            ("2 || 5", "1"),
            ("(t + 1) - t", "1"),
            ("(t + 8)[1]", "30"),
            ("(t + 16)[-2]", "10"),
            ("\"ab\" == \"ab\"", "1"),
            ("MCC", "1"),
        ],
    );
    check(WordSize::Bits32, &[("(t + 8)[0]", "30")]);
}

#[test]
fn words_wrap_and_bytes_are_little_endian() {
    check(
        WordSize::Bits64,
        &[
            ("\"AB\"[0]", "16961"), // 65 + 66 × 256
            ("\"12345678A\"[1]", "65"),
            ("t[0] = 0x216948, puts(t)", "Hi!\n4"),
            ("0xFFFFFFFFFFFFFFFF", "-1"),
            ("9223372036854775808 / -1", "-9223372036854775808"),
            ("9223372036854775808 % -1", "0"),
            ("malloc(-1)", "0"),
        ],
    );
    check(
        WordSize::Bits32,
        &[
            ("\"1234A\"[1]", "65"),
            ("\"\\377\\377\\377\\377\"[0]", "-1"),
            ("4294967298", "2"),
            ("2147483648 / -1", "-2147483648"),
        ],
    );
}

#[test]
fn derivations_have_the_shape_of_the_rules() {
    assert_eq!(
        rules("int f(int a, int b) { return a; } int main() { return f(1, -2); }"),
        "0CALL 1CBLOCK 2SeqRet 3RETURN 4CALL 5MINUS 6CST 5CST 5CBLOCK 6SeqRet 7RETURN 8Rd 9&VAR"
    );
    assert_eq!(
        rules("int i; int main() { i = 1; while (i) i--; }"),
        "0CALL_main 1CBLOCK 2Seq1 3CEXPR 4SET_VAR 5CST 5&VAR 3Seq1 4CWHILE 5Rd 6&VAR 5Seq1 6CEXPR 7POST_DEC 8&VAR \
         6Seq1 7CWHILE_fin 8Rd 9&VAR 7Seq0 4Seq0"
    );
    assert_eq!(rules(&in_main("exit(1); return 2;")), "0CALL 1CBLOCK 2Seq1 3CEXPR 4LIBC 5CST");
}

#[test]
fn the_rules_have_the_names_that_the_course_prints() {
    let sheet = semantics().sheet(&english()).unwrap();
    let mut ids: Vec<&str> =
        sheet.rules.iter().filter(|rule| !rule.ours).map(|rule| rule.name.id()).collect();
    let mut printed: Vec<&str> = "&VAR &INDEX SET_VAR SET_ARRAY Rd CST STRING MINUS NOT POST_INC POST_DEC PRE_INC \
        PRE_DEC ADD SUB MUL DIV MOD LT_1 LT_0 LE_1 LE_0 EQ_1 EQ_0 EIF_1 EIF_0 CALL RETURN RETURN0 CEXPR Seq0 Seq1 \
        SeqRet CBLOCK CIF_1 CIF_2 CWHILE CWHILE_fin"
        .split_whitespace()
        .collect();
    ids.sort_unstable();
    printed.sort_unstable();
    assert_eq!(ids, printed);
}

#[test]
fn judgments_are_in_c_or_in_constructors() {
    let run = run(&Source::new(in_main("return 1 > -(2 + 3);")));
    let judgment = |style: &Style| run.rows(4..5, style).0[0].formula.to_string();
    assert_eq!(judgment(&english()), "∅, μ#0 ⊢ -(2 + 3) < 1 ⇒ 1, μ#0");
    let mut style = english();
    style.constructors = Some(true);
    assert_eq!(
        judgment(&style),
        "∅, μ#0 ⊢ CMP(C_LT, OP1(M_MINUS, OP2(S_ADD, CST 2, CST 3)), CST 1) ⇒ 1, μ#0"
    );
}

#[test]
fn arbitrary_values_are_zero_and_marked_where_they_are_read() {
    let program =
        "int g; int f() { return; } int h() {} int main() { int x, y; y = x; g; y; f(); h(); malloc(8)[0]; }";
    let (rows, _) = run(&Source::new(program)).rows(0..1000, &english());
    for phrase in ["x", "g", "y", "f()", "h()", "malloc(8)[0]"] {
        assert!(
            rows.iter().any(|row| row.formula.to_string().contains(&format!("⊢ {phrase} ⇒ 0_arb,"))),
            "{phrase}"
        );
    }
}

#[test]
fn a_program_may_define_a_function_of_the_library() {
    assert_eq!(
        exit(&Source::new("int main() { return atoi(1, 2); } int atoi(int a, int b) { return b; }")).status,
        2
    );
}

#[test]
fn files_exist_in_memory_only() {
    let body = r#"fputc('x', fopen("Cargo.toml", "a")); return fopen("src/lib.rs", "r") == NULL;"#;
    let results = run(&Source::new(in_main(body))).results();
    assert_eq!(results[0], ("exit".into(), Value::Number(1)));
    assert_eq!(results[3], ("files".into(), Value::Table(vec![("Cargo.toml".into(), "x".into())])));
}

#[test]
fn a_goal_that_needs_itself_loops() {
    for body in ["while (1);", "return main();", "int x; x = 1; while (x) x = -x;", "while (getchar());"] {
        assert!(matches!(run(&Source::new(in_main(body))).outcome(), Some(Outcome::Loops { .. })), "{body}");
    }
}

#[test]
fn what_slides_do_to_a_program_changes_nothing() {
    let pasted =
        "\u{FEFF}int\u{A0}main() {\r\n\tint 𝑥₁;\u{200B} x1 = 7 − 2 ∗ 3; puts(“ok”); return x1 ≤ ‘a’;\r\n}";
    assert_eq!(exit(&Source::new(pasted)), exit(&Source::new(in_main("puts(\"ok\"); return 1;"))));
}

#[test]
fn pasted_macros_line_breaks_and_signs_are_those_of_c() {
    for (pasted, status) in [
        ("#𝐝𝐞𝐟𝐢𝐧𝐞 𝑁 3\n#ifdef N\u{200B}\nint main() { return N + 𝑁 + NULL\u{200B}; }\n#endif", 6),
        ("#define N 3\n#undef 𝑁\nint main() { int N; N = 4; return N; }", 4),
        ("#include <stdio.h>\u{B}int main() { // one\u{2028}return 2; }", 2),
        ("int main() { int i; i = 5; i –= 1; i ∗= 2; return ––i; }", 7),
        ("int main() { return'a'; }", 97),
    ] {
        assert_eq!(exit(&Source::new(pasted)).status, status, "{pasted}");
    }
}

#[test]
fn each_translation_beyond_the_course_has_its_note() {
    let notes = |program: &str| run(&Source::new(program)).notes().len();
    assert_eq!(notes("int main(int n, char **v) { int x, *y; for (x = 0; x < 1; x++); }"), 0);
    for body in ["int x = 1;", "int x; x += 1;", "1; int x;"] {
        assert_eq!(notes(&in_main(body)), 1, "{body}");
    }
    for before in ["int g = 1;", "void f() {}", "int f(int, ...);", "int f(int t[]) {}"] {
        assert_eq!(notes(&format!("{before} int main() {{}}")), 1, "{before}");
    }
}
