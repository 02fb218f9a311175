//! Choosing among the steps of a run, and what is then said of it.

use petitpas_engine::{Choice, Path};

use super::exploring::BETA;
use super::{WHILE, load, run};
use crate::practice::{Answer, Grade, Task};
use crate::tests::{plain, verdict};
use crate::view::{Browsing, Group, Piece};
use crate::{Locale, Outcome, Run};

/// Each possible step's redex and rules, and the configuration with `⟪` before each redex.
fn offered(run: &Run, position: usize) -> (Vec<String>, String) {
    let (scene, choices) = run.scene_with_choices(position, &Browsing::default(), &plain());
    let steps = choices.listed.iter().map(|it| {
        format!("{}: {}", it.redex, it.rules.iter().map(|rule| rule.id()).collect::<Vec<_>>().join(" "))
    });
    let piece = |piece: &Piece| {
        if matches!(piece, Piece::Open(Group::Choice(_))) { "⟪".into() } else { piece.plain() }
    };
    (steps.collect(), scene.after.unwrap().pieces().iter().map(piece).collect())
}

fn take(run: &mut Run, path: &str) -> Outcome {
    run.follow(&Path::read(path).unwrap());
    run.finish()
}

#[test]
fn each_step_is_listed_with_its_redex_and_its_rules() {
    let mut par = run(&load(WHILE), "", "x := 1 par (x := 2; x := x + 2)", "");
    take(&mut par, "1.2");
    assert_eq!(
        offered(&par, 1),
        (
            vec!["x := 1: par_sos^2 ass_sos".into(), "x := x + 2: par_sos^4 ass_sos".into()],
            "⟨⟪x := 1 par ⟪x := x + 2, [x ↦ 2]⟩".into()
        )
    );
    assert_eq!(offered(&par, 2), (Vec::new(), "⟨x := x + 2, [x ↦ 1]⟩".into()));
    let nested = run(&load(BETA), "", r"(\x. x) ((\y. y) z)", "");
    assert_eq!(offered(&nested, 0).1, "⟪(λx. x) (⟪(λy. y) z)");
}

#[test]
fn looping_and_being_stuck_are_said_of_the_path_only_where_there_was_a_choice() {
    let file = load(WHILE);
    let title = |run: &Run| run.ending(&plain()).unwrap().title().get(Locale::En).to_owned();
    let mut risky = run(&file, "", "abort or (skip or while true do skip)", "");
    assert_eq!(title(&risky), "This path is stuck");
    assert!(verdict(&risky).ends_with("Other choices may lead elsewhere."));
    assert_eq!(
        (take(&mut risky, "1.2-2.2"), title(&risky).as_str()),
        (Outcome::Loops { first: 2, again: 5 }, "This path loops")
    );
    assert!(!verdict(&risky).contains("program"));
    assert_eq!(
        ["abort", "while true do skip"].map(|program| title(&run(&file, "", program, ""))),
        ["Stuck", "Loops for ever"]
    );
}

#[test]
fn a_configuration_may_come_back_before_the_last_choice() {
    let mut turning = run(&load(WHILE), "", "while x = 0 do (skip or x := 1)", "");
    assert_eq!(turning.outcome(), Some(Outcome::Loops { first: 0, again: 4 }));
    assert_eq!((take(&mut turning, "11.2"), turning.len()), (Outcome::Finished, 15));
    assert_eq!(turning.next_use("or_sos^2", 0), Some(11));
}

#[test]
fn a_choice_late_in_a_long_run_keeps_what_came_before() {
    let mut long = run(&load(WHILE), "", "while x <= 2999 do x := x + 1; (y := 1 or y := 2)", "");
    let before = offered(&long, 5_000);
    assert_eq!((take(&mut long, "9004.2"), offered(&long, 5_000)), (Outcome::Finished, before));
    assert!(verdict(&long).starts_with("The result is [x ↦ 3000, y ↦ 2]."));
}

#[test]
fn a_step_behind_a_goal_that_needs_itself_is_still_offered() {
    let file = load(
        "sort n: integers\nsort e ::= n\n  | e1 & e2 @ left\njudgment e -> e'\nrun e ->* n\n\
         rule swap\n  e2 & e1 -> e\n  ---\n  e1 & e2 -> e\nrule zero: 0 & e -> e",
    );
    let mut swapping = run(&file, "", "5 & 0", "");
    assert!(matches!(swapping.outcome(), Some(Outcome::Loops { .. })));
    assert_eq!(offered(&swapping, 0).0, ["0 & 5: swap zero"]);
    assert_eq!((take(&mut swapping, "1.1"), swapping.len()), (Outcome::Finished, 1));
}

#[test]
fn any_rule_that_gives_a_step_is_right_and_the_questions_follow_it() {
    let mut par = run(&load(WHILE), "", "x := 1 par (x := 2; x := x + 2)", "");
    let (question, answer) = (par.first_question(Task::Rule).unwrap(), Answer::Rule("par_sos^3".into()));
    let feedback = par.mark(question, &answer, &plain()).unwrap();
    assert_eq!((feedback.grade, feedback.other_step), (Grade::Right, Some(Choice(2))));
    let question = par.adopt(question, Choice(2)).unwrap();
    let next = par.question_after(question).unwrap();
    assert_eq!(par.prompt(next, &Browsing::default(), &plain()).unwrap().rule.id(), "comp_sos^2");
}
