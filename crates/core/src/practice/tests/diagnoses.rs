//! One test for each way of being wrong.

use super::super::Form;
use super::*;

fn next(semantics: &str, program: &str) -> Asked {
    ask(semantics, Task::Next, program)
}

fn rule(id: &str) -> Answer {
    Answer::Rule(id.into())
}

#[test]
fn a_rule_whose_condition_fails_is_refused_with_its_values() {
    let asked = ask("imp-continuation", Task::Rule, "x=3 | while x - 1 do x := x - 1");
    asked.refuses(rule("9"), "Its condition ⟦x - 1⟧[x ↦ 3] = 0 is false. Here ⟦x - 1⟧[x ↦ 3] is 2.");
    asked.refuses(rule("4"), "The rule needs skip");
    assert_eq!(asked.mark(rule("8")).grade, Grade::Right);
}

#[test]
fn the_rules_of_a_step_are_asked_from_its_conclusion_up() {
    let asked = ask("imp-sos", Task::Rule, "(x := 1; y := 2); skip");
    asked.refuses(rule(":="), "is used in this step, but higher up");
    let answers = questions(&asked.run, Task::Rule).map(|question| {
        asked
            .run
            .prompt(question, &Browsing::default(), &Style::new(Locale::En))
            .unwrap()
            .rule
            .id()
            .to_owned()
    });
    assert_eq!(answers.collect::<Vec<_>>(), ["Seq", "Seq_fin", ":=", "Seq_fin", ":=", "skip"]);
}

#[test]
fn the_other_strategy_is_recognised() {
    let program = "(fun x -> x + x) (1 + 2)";
    next("ml-cbv", program).diagnoses("(1 + 2) + (1 + 2)", "That is the step by name, not by value.");
    next("ml-cbn", program).diagnoses("(fun x -> x + x) 3", "That is the step by value, not by name.");
    ask("ml-cbn-big", Task::Derivation, "(1 + 2, 4)").skip(1).diagnoses("(3, 4)", "by value");
}

#[test]
fn several_steps_at_once_are_counted() {
    let asked = next("ml-cbv", "(fun x -> x + x) (1 + 2)");
    asked.diagnoses("3 + 3", "two steps at once");
    asked.diagnoses("6", "3 steps at once");
    asked.diagnoses("(fun x -> x + x) (1 + 2)", "before the step");
    next("imp-continuation", "x := 1; skip").diagnoses("(skip . eps, [x -> 1])", "two steps at once");
}

#[test]
fn a_step_in_the_wrong_place_is_recognised() {
    next("ml-cbv", "(1 + 2) * (3 + 4)")
        .diagnoses("(1 + 2) * 7", "The right operand went first. 3 + 4 has to wait");
    next("ml-cbv", "(fun x -> 1 + 2) 5").diagnoses("(fun x -> 3) 5", "no rule looks inside it");
    next("ml-cbv", "if 1 < 2 then 3 + 4 else 0")
        .diagnoses("if 1 < 2 then 7 else 0", "work to do on its left");
    next("ml-cbv", "if true then 3 + 4 else 0").diagnoses("if true then 7 else 0", "a phrase around it");
}

#[test]
fn a_capture_is_named() {
    let asked = next("ml-cbn", "(fun x -> fun y -> x) y");
    asked.diagnoses("fun y -> y", "The substitution captured y");
    asked.accepts("fun z -> y");
    next("ml-cbv", "1 + (fun x -> fun y -> x y) (fun z -> y)")
        .diagnoses("1 + (fun y -> (fun z -> y) y)", "captured y");
}

#[test]
fn a_missed_occurrence_is_named() {
    let asked = next("ml-cbv", "1 + (let x = 2 in x * x + x)");
    for text in ["1 + (2 * x + 2)", "1 + (2 * x + x)", "1 + (x * x + x)"] {
        asked.diagnoses(text, "missed an occurrence of x: every free one becomes 2");
    }
    next("ml-cbv", "(fun x -> x + x + x + x + x + x) 1")
        .diagnoses("1 + 1 + 1 + 1 + x + 1", "missed an occurrence of x");
    next("ml-cbv", "let rec f x = x in f 1").diagnoses("f 1", "missed an occurrence of f");
}

#[test]
fn a_substitution_under_a_binder_of_the_same_name_is_named() {
    next("ml-cbv", "(fun x -> (fun x -> x) x) 1").diagnoses("(fun x -> 1) 1", "an inner binder hides x");
}

#[test]
fn a_store_that_was_not_updated_is_recognised() {
    next("imp-continuation", "x=1 | x := 2").diagnoses("(ε, [x ↦ 1])", "The store was not updated");
    next("imp-sos", "x=1 | x := 2; skip").diagnoses("(skip, [x ↦ 1])", "The store was not updated");
    ask("imp-big", Task::Derivation, "x=1 | x := 2")
        .skip(1)
        .diagnoses("[x ↦ 1]", "The store was not updated");
}

#[test]
fn a_store_that_was_updated_too_early_is_recognised() {
    next("imp-continuation", "x=1 | x := 2; skip").diagnoses("(x := 2 · skip · ε, [x ↦ 2])", "too early");
    next("imp-sos", "x=1 | if x then x := 2 else skip").diagnoses("(x := 2, [x ↦ 2])", "too early");
}

#[test]
fn the_result_of_a_rule_that_does_not_apply_is_recognised() {
    let asked = next("imp-sos", "x=0 | (if x then x := 1 else x := 2); skip");
    asked.diagnoses("(x := 1; skip, [x ↦ 0])", "would give, but it does not apply. Its condition");
    next("imp-sos", "x=1 | (while x do x := 0); x := 5")
        .diagnoses("(x := 5, [x ↦ 1])", "Here ⟦x⟧[x ↦ 1] is 1.");
}

#[test]
fn the_result_of_another_goal_is_recognised() {
    let sequence = || ask("imp-big", Task::Derivation, "x := 1; x := 2");
    sequence().skip(2).diagnoses("[x ↦ 2]", "Too early: that is the result of all of x := 1; x := 2");
    sequence().skip(5).diagnoses("[x ↦ 1]", "the premise about x := 1");
}

#[test]
fn anything_else_points_at_the_first_difference() {
    let asked = next("imp-continuation", "x=1, y=5 | x := y + 1");
    asked.points_at("(ε, [x ↦ «7», y ↦ 4])", Grade::Wrong, "The value of x is not 7.");
    next("ml-cbv", "1 + 2 + 4").points_at("3 +«» ", Grade::Wrong, "stops too soon");
}

#[test]
fn each_wrong_redex_has_its_reason() {
    let asked = ask("ml-cbv", Task::Redex, "(fun x -> x * 2) (1 + 2) + (3 + 4)");
    asked.refuses(asked.target("(fun x -> x * 2) (1 + 2)"), "holds the redex");
    asked.refuses(asked.target("x * 2"), "stands inside fun x -> x * 2");
    asked.refuses(asked.target("3 + 4"), "The right operand went first");
    assert_eq!(asked.mark(asked.target("1 + 2")).grade, Grade::Right);
}

#[test]
fn of_two_equal_phrases_only_one_is_the_redex() {
    let asked = ask("ml-cbn", Task::Redex, "(fun x -> x + x) (1 + 2)").skip(1);
    assert_eq!(asked.prompt().answer, Answer::Target(1));
    asked.refuses(Answer::Target(2), "The right operand went first");
}

#[test]
fn a_derivation_hides_the_rule_and_the_result_that_it_asks_for() {
    let current =
        |asked: Asked| asked.prompt().tree.unwrap().nodes.into_iter().find(|node| node.is_current).unwrap();
    let asked = || ask("imp-big", Task::Derivation, "x=0 | while x do skip");
    let goal = current(asked());
    assert!(goal.rule.is_none() && goal.conditions.is_empty());
    let goal = current(asked().skip(1));
    assert!(goal.rule.is_some() && goal.judgment.to_string().ends_with("⇒ ?"));
}

#[test]
fn the_feedback_on_a_rule_keeps_back_the_result_that_is_asked_next() {
    let cases = [
        ("imp-big", "x=0 | x := 617 + 617"),
        ("imp-ensiie-big", "x=0 | x := 617 + 617"),
        ("ml-cbv-big", "617 + 617"),
    ];
    for (semantics, program) in cases {
        let asked = ask(semantics, Task::Derivation, program);
        let root = asked.run.scene(usize::MAX, &Browsing::default(), &Style::new(Locale::En)).card.unwrap();
        let feedback = asked.mark(rule(root.rule.name.id()));
        assert_eq!(feedback.grade, Grade::Right);
        assert!(!format!("{feedback:?} {:?}", asked.prompt()).contains("1234"), "{}", feedback.message);
    }
}

#[test]
fn a_term_too_long_to_write_gets_a_question_on_its_rule() {
    let program = vec!["1"; 3_000].join(" + ");
    for task in [Task::Next, Task::Redex] {
        let asked = ask("ml-cbv", task, &program);
        assert_eq!((asked.question.form, asked.prompt().answer), (Form::Rule, rule("FSv4")));
    }
}

#[test]
fn goals_that_are_never_derived_are_not_asked() {
    let asked = ask("imp-big", Task::Derivation, "x := 1; while x do skip");
    assert_eq!(asked.prompt().answer, rule(":="));
    assert_eq!(questions(&asked.run, Task::Derivation).count(), 4);
    assert_eq!(asked.run.first_question(Task::Redex), None);
}
