use super::{COUNTDOWN, outlasts, part, refusal, rules, run, style};
use crate::{Field, Language, Locale, Semantics};

fn every_semantics() -> impl Iterator<Item = &'static str> {
    Semantics::all().filter(|semantics| semantics.language() == Language::Imp).map(Semantics::id)
}

#[test]
fn every_semantics_gives_the_same_answers() {
    let cases = [
        ("x := 3; y := 1; while x do (y := y + x; x := x - 1)", "x=0 y=7"),
        ("x := (2 < 3) + (3 < 2) + true; y := not x", "x=2 y=0"),
        ("x := 5 and 7; y := 0 or 9", "x=1 y=1"),
        ("x := 0 and 1 / 0; y := 2 or 1 / 0", "x=0 y=1"),
        ("if 7 % 4 then x := 7 / 2 * 2 else y := 1", "x=6 y=0"),
        ("x := 1 / (2 - 2)", "stuck"),
        ("if 1 % 0 = 0 then skip", "stuck"),
        ("while 0 = 0 do y := 1", "loops"),
        ("while not (0 = 0) do y := 1", "y=0"),
    ];
    for id in every_semantics() {
        for (program, answer) in cases {
            assert_eq!(part(&run(id, program, ""), "store"), answer, "{id}: {program}");
        }
    }
}

#[test]
fn bertot_derives_look_ups_and_updates() {
    let sum = run("imp-bertot-big", "y := x + y", "x=3, y=5");
    assert_eq!(rules(&sum), "SN2 Plus Var_here Var_further Var_here Update_further Update_here");
    assert_eq!(part(&sum, "store"), "x=3 y=8");
    assert_eq!(sum.initial(&style()).to_string(), "(x, 3) · (y, 5) · ∅ ⊢ y := x + y ⇝ ?");
}

#[test]
fn bertot_runs_a_loop_in_his_own_rules() {
    let program = "while x < 1 do { x := 1; skip }";
    assert_eq!(
        rules(&run("imp-bertot-big", program, "")),
        "SN4 Less_true Var_here Num SN3 SN2 Num Update_here SN1 SN5 Less_false Var_here Num"
    );
    assert_eq!(
        rules(&run("imp-bertot-small", program, "")),
        "SOS4 Less_true Var_here Num | SOS3 SOS3 SOS1 Num Update_here | SOS3 SOS2 | SOS2 \
         | SOS5 Less_false Var_here Num"
    );
    // Two assignments and their `skip`s, five steps a turn, and the last test.
    assert_eq!(run("imp-bertot-small", COUNTDOWN, "").len(), 4 + 3 * 5 + 1);
}

#[test]
fn bertot_is_stuck_on_a_variable_only_when_others_are_declared() {
    for id in ["imp-bertot-big", "imp-bertot-small"] {
        assert_eq!(part(&run(id, "x := y + 1", ""), "store"), "x=1 y=0");
        assert_eq!(part(&run(id, "int x; var y = 2; x := y + 1", ""), "store"), "x=3 y=2");
        for (program, state) in [("x := y", "x=1"), ("var x = 1; y := x", "")] {
            let ending = run(id, program, state).ending(&style()).unwrap();
            assert!(ending.sentence.to_string().contains("y is not declared"), "{}", ending.sentence);
        }
    }
}

#[test]
fn bertot_chains_a_whole_trace() {
    let mut whole = run("imp-bertot-small", "x := 1; skip", "").whole_derivation(100).unwrap();
    whole.finish();
    assert_eq!(rules(&whole), "SOS7 SOS3 SOS1 Num Update_here SOS7 SOS2 SOS6");
    let (rows, _) = whole.rows(0..1, &style());
    assert_eq!(rows[0].formula.to_string(), "(x, 0) · ∅ ⊢ x := 1; skip ⇝* skip, (x, 1) · ∅");
    assert!(run("imp-sos", "skip", "").whole_derivation(100).is_none());
}

#[test]
fn ensiie_derives_expressions_in_big_steps() {
    assert_eq!(rules(&run("imp-ensiie-big", "x := 1+1; y := 2", "")), "C3 C2 A3 A1 A1 C2 A1");
    assert_eq!(rules(&run("imp-ensiie-big", "x := x * 2 - 6 / 3", "")), "C2 A5 A4 A2 A1 A6 A1 A1");
    assert_eq!(rules(&run("imp-ensiie-big", "if true then skip", "")), "C4 B_const C1");
}

#[test]
fn ensiie_reduces_an_assigned_expression_all_the_way() {
    assert_eq!(rules(&run("imp-ensiie-small", "x := 5", "")), "S1");
    let sum = run("imp-ensiie-small", "z := x + y; skip", "x=2, y=5");
    assert_eq!(rules(&sum), "S2 S1 AS7 AS1 AS8 AS1 AS4 | S3");
    assert_eq!(part(&sum, "store"), "x=2 y=5 z=7");
}

#[test]
fn a_long_expression_takes_a_linear_derivation() {
    const TERMS: usize = 20_000;
    let program = format!("x := 1{}", " + 1".repeat(TERMS - 1));
    for id in every_semantics() {
        let sum = run(id, &program, "");
        assert_eq!(part(&sum, "store"), format!("x={TERMS}"), "{id}");
        sum.scene(1, &Default::default(), &style());
    }
    let (rows, _) = run("imp-ensiie-small", &program, "").rows(1..2, &style());
    assert_eq!(rows[0].rules.len(), 2 * TERMS);
}

#[test]
fn every_pass_over_a_large_integer_is_charged() {
    // 39,000 digits are 16 KB, or 250 units of work: 200 passes make 50,000.
    for id in every_semantics() {
        for value in ["x = x", "x < x", "-x"].into_iter().filter(|it| (id, *it) != ("imp-lyon-big", "-x")) {
            let program =
                |digits| format!("x := {}; {}", "9".repeat(digits), format!("y := {value}; ").repeat(200));
            assert!(outlasts(id, &program(39_000), 40_000), "{id}: {value}");
            assert!(!outlasts(id, &program(1), 40_000), "{id}: {value}");
        }
    }
}

#[test]
fn ensiie_stops_stepping_an_expression_at_the_size_that_its_rules_print() {
    // 33 additions make 100 symbols.
    let sum = |additions: usize| {
        rules(&run("imp-ensiie-small", &format!("x := 1{}", " + 1".repeat(additions)), ""))
    };
    assert!(sum(33).starts_with("S1 AS7"));
    assert!(sum(34).starts_with("S1 A3"));
}

#[test]
fn lyon_computes_on_naturals_in_constructor_notation() {
    let loop_ = run("imp-lyon-big", "while 1 <= x do x := x - 5", "x=2");
    assert_eq!(rules(&loop_), "Imp_WhileTrue Imp_Ass Imp_WhileFalse");
    assert_eq!(part(&loop_, "store"), "x=0");
    assert_eq!(loop_.initial(&style()).to_string(), "CWhile(BLe(1, x), CAss(x, AMinus(x, 5))) : [x ↦ 2] ⇝ ?");
    assert_eq!(part(&run("imp-lyon-big", "x := 2 - 5 + 5", ""), "store"), "x=5");
}

#[test]
fn lyon_refuses_negatives_with_a_way_out() {
    let sum = refusal("imp-lyon-big", COUNTDOWN, "");
    assert!(sum.hint().unwrap().get(Locale::En).starts_with("Write `x - 1`"));
    assert_eq!(sum.suggested_semantics(), Some("imp-big"));
    assert_eq!(refusal("imp-lyon-big", "x := -y", "").field(), Field::Program);
    assert_eq!(refusal("imp-lyon-big", "var x = -1; skip", "").field(), Field::Program);
    assert_eq!(refusal("imp-lyon-big", "skip", "x=-1").field(), Field::State);
}
