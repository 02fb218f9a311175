//! Choices through the reducer, and the links that carry them.

use petitpas_core::Locale;
use petitpas_core::internal::graph::VertexKind;
use petitpas_core::internal::{Choice, lesson_rules};
use petitpas_core::practice::{Answer, Task};

use crate::state::link::Link;
use crate::state::{Action, ChoiceAction, FileAction, Motion, Move, ProgramAction, State, StudyAction, View};

const RACE: &str = "x := 1 par (x := 2; x := x + 2)";

/// Version 1. They must open for ever: add samples, and change none.
const RULES_1: &str = "rulefile=sort n: integers%0Asort e ::= n | pick(e1, e2)%0Ajudgment e -> e'%0Ajudgment e => n%0A\
    run small: e ->* n%0Arun big: e => n%0Arule l: pick(e1, e2) -> e1%0Arule r: pick(e1, e2) -> e2%0Arule N: n => n%0A\
    rule L%0A  e1 => n%0A  ---%0A  pick(e1, e2) => n%0Arule R%0A  e2 => n%0A  ---%0A  pick(e1, e2) => n\
    &program=pick(1, pick(2, pick(3, 4)))";
const PATHS_1: [(&str, &str); 2] = [
    ("#semantics=custom:small&step=3&path=1.2-2.2&graph=1", "3"),
    ("#semantics=custom:big&step=99&path=1.4", "4"),
];

fn page_with(program: &str) -> State {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.apply(FileAction::Add("".into(), lesson_rules().unwrap().text().clone()).into());
    state.apply(ProgramAction::Type(program.into()).into());
    state.apply(Action::Show(View::Step));
    state
}

fn opened(fragment: &str) -> State {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.apply(ProgramAction::Follow(Link::read(fragment).unwrap().unwrap().into()).into());
    state
}

fn result(state: &State) -> String {
    let sentence = state.run().unwrap().get().ending(&state.style).unwrap().sentence.to_string();
    sentence.trim_start_matches("The result is ").split('.').next().unwrap().to_owned()
}

#[test]
fn released_paths_open_on_their_ending() {
    for (link, value) in PATHS_1 {
        let state = opened(&format!("{link}&{RULES_1}"));
        assert_eq!((result(&state).as_str(), state.position), (value, state.last_position()));
        assert_eq!(state.has_graph(), link.contains("graph"));
    }
    assert!(Link::read("#program=skip&path=2.0").unwrap().is_err());
    assert_eq!(result(&opened(&format!("#path=1.2-2.9&{RULES_1}"))), "2");
}

#[test]
fn a_choice_changes_the_ending_and_goes_in_the_link() {
    let mut state = page_with(RACE);
    state.apply(ChoiceAction::Take(Choice(2)).into());
    assert_eq!((result(&state).as_str(), state.position, state.motion), ("[x ↦ 3]", 1, Motion::Forward));
    let copy = opened(&state.link().write());
    assert_eq!((result(&copy).as_str(), copy.position), ("[x ↦ 3]", 1));
    state.apply(ProgramAction::Type(format!("{RACE} ").into()).into());
    assert_eq!(result(&state), "[x ↦ 4]");
}

#[test]
fn playing_at_random_depends_on_the_seed_alone_and_gets_out_of_a_cycle() {
    let play = |program, seed| {
        let mut state = page_with(program);
        [ChoiceAction::Seed(seed), ChoiceAction::PlayAtRandom]
            .into_iter()
            .for_each(|it| state.apply(it.into()));
        while state.is_playing {
            state.apply(Move::Tick.into());
        }
        result(&state)
    };
    let endings = || (0..16).map(|seed| play(RACE, seed)).collect::<Vec<_>>();
    assert_eq!(endings(), endings());
    assert_eq!(
        std::collections::BTreeSet::from_iter(endings()),
        ["[x ↦ 1]", "[x ↦ 3]", "[x ↦ 4]"].map(String::from).into()
    );
    assert!((0..16).all(|seed| play("while x < 1 do (skip or x := 1)", seed) == "[x ↦ 1]"));
}

#[test]
fn every_state_of_the_graph_can_be_visited_from_every_other() {
    for program in [RACE, "while x < 1 do (skip or x := 1)"] {
        let mut state = page_with(program);
        state.apply(ChoiceAction::ShowGraph(true).into());
        let vertices = |state: &State| {
            let neighbourhood = state.choosing.found.neighbourhood.as_ref().unwrap().get();
            state.run().unwrap().get().diagram(&neighbourhood, &state.style).vertices
        };
        let kinds: Vec<VertexKind> = vertices(&state).iter().map(|vertex| vertex.kind).collect();
        for kind in kinds.iter().flat_map(|first| kinds.iter().flat_map(move |second| [first, second])) {
            state.apply(ChoiceAction::Visit(*kind).into());
            assert_eq!(
                vertices(&state).iter().find(|vertex| vertex.is_current).map(|it| it.kind),
                Some(*kind),
                "{program}"
            );
        }
    }
}

#[test]
fn an_exercise_goes_on_with_the_step_that_was_answered() {
    let mut state = page_with(RACE);
    state.apply(Action::Show(View::Practise));
    state.apply(StudyAction::Task(Task::Next).into());
    for answer in ["<x := 1 par x := x + 2, [x |-> 2]>", "<x := 1, [x |-> 4]>", "[x |-> 1]"] {
        state.apply(StudyAction::Answer(Answer::Text(answer.into())).into());
        state.apply(StudyAction::Continue.into());
    }
    let exercise = state.study.exercise.as_ref().unwrap();
    assert_eq!((exercise.unaided, exercise.question, result(&state).as_str()), (3, None, "[x ↦ 1]"));
}
