//! Exercises through the reducer, and the formats that released pages have written.

use petitpas_core::Locale;
use petitpas_core::practice::Answer;

use super::*;
use crate::state::link::Link;

/// Version 1, as a browser stored it. It must be read for ever: add samples, and change none.
const PROGRESS_1: &str = r#"{"version":1,"scores":[{"semantics":"imp-continuation","rule":"8","right":0,"asked":1},{"semantics":"imp-continuation","rule":"3","right":1,"asked":1},{"semantics":"imp-continuation","rule":"9","right":0,"asked":1}]}"#;

fn open(fragment: &str) -> State {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.apply(ProgramAction::Follow(Link::read(fragment).unwrap().unwrap().into()).into());
    state
}

fn exercise(state: &State) -> &Exercise {
    state.study.exercise.as_ref().unwrap()
}

fn choose(state: &mut State, rule: &str) {
    state.apply(StudyAction::Answer(Answer::Rule(rule.into())).into());
}

#[test]
fn only_an_unaided_answer_counts_as_right() {
    let mut state = open("view=practise&program=while x do x := 0&state=x=1");
    state.apply(StudyAction::Continue.into());
    choose(&mut state, "9");
    assert_eq!((exercise(&state).phase, exercise(&state).mistakes.len()), (Phase::Open, 1));
    for rule in ["8", "3"] {
        choose(&mut state, rule);
        choose(&mut state, rule);
        state.apply(StudyAction::Continue.into());
    }
    (0..9).for_each(|_| state.apply(StudyAction::Hint.into()));
    assert_eq!(
        (exercise(&state).phase, &exercise(&state).answer),
        (Phase::Shown, &Some(Answer::Rule("9".into())))
    );
    state.apply(StudyAction::Continue.into());
    assert_eq!((exercise(&state).question, exercise(&state).closed, exercise(&state).unaided), (None, 3, 1));
    assert_eq!(*state.study.progress, Progress::from_json(PROGRESS_1));
    assert_eq!(state.study.progress.to_json(), PROGRESS_1);
}

#[test]
fn an_unreadable_answer_is_no_mistake() {
    let mut state = open("view=practise&question=next&semantics=ml-cbv&program=1*2");
    for text in ["(2", "2"] {
        state.apply(StudyAction::Answer(Answer::Text(text.into())).into());
    }
    assert_eq!(exercise(&state).unaided, 1);
}

#[test]
fn corrupt_progress_is_dropped() {
    let impossible = PROGRESS_1.replace(r#""asked":1"#, r#""asked":0"#);
    for json in ["", "{", "null", &PROGRESS_1.replace("\"version\":1", "\"version\":2"), &impossible] {
        assert!(Progress::from_json(json).is_empty(), "{json}");
    }
}

#[test]
fn the_exercise_outlives_a_look_at_the_run_but_not_an_edit() {
    let mut state = open("view=practise&program=skip");
    choose(&mut state, "4");
    state.apply(Action::Show(View::Step));
    state.apply(Action::Show(View::Practise));
    assert_eq!(exercise(&state).phase, Phase::Solved);
    state.apply(ProgramAction::Type("skip; skip".into()).into());
    assert_eq!(exercise(&state).phase, Phase::Open);
}

#[test]
fn a_link_carries_the_seed_the_rules_and_the_kind_of_question() {
    let state = open("view=practise&semantics=ml-cbn&seed=12&rules=FSn2,unknown&question=redex");
    let made_up = Semantics::find("ml-cbn").unwrap().exercise(12, &["FSn2".into()]).unwrap();
    assert_eq!(
        (state.draft.source(), state.view, state.follows_link),
        (made_up.source, View::Practise, true)
    );
    let written = state.link().write();
    assert!(written.contains("question=redex&rules=FSn2&seed=12"), "{written}");
    assert_eq!(open(&written).link().write(), written);
    for damaged in ["view=practise&seed=-1", "view=practise&question=why", "view=learn&lesson=none"] {
        assert!(Link::read(damaged).unwrap().is_err(), "{damaged}");
    }
}

#[test]
fn undo_leads_past_made_up_programs_to_the_readers_own() {
    let mut state = open("view=practise");
    state.apply(ProgramAction::Type("mine := 1".into()).into());
    (1..4).for_each(|seed| state.apply(StudyAction::Another(seed).into()));
    assert_eq!((state.seed(), state.view), (Some(3), View::Practise));
    state.apply(ProgramAction::Undo.into());
    assert_eq!((&*state.draft.program, state.seed()), ("mine := 1", None));
}

#[test]
fn a_semantics_without_the_chosen_exercise_gets_its_nearest() {
    assert_eq!(open("view=practise&question=next&semantics=imp-big").task(), Task::Derivation);
    assert_eq!(open("view=practise&question=derivation&semantics=imp-sos").task(), Task::Next);
}
