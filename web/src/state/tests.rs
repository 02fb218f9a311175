//! The reducer, and the formats that released pages have written.

use std::rc::Rc;

use petitpas_core::{Language, Locale, Semantics, Source};

use super::link::Link;
use super::{Action, Draft, Guessing, Mode, Move, ProgramAction, State, TreeAction, View};

const COUNTDOWN: &str = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";

/// Version 1, as released. These must open for ever: add samples, and change none.
const LINK_1: &str = "#v=1&semantics=imp-big&versus=imp-sos&view=compare&step=4&state=z%3D2&z=eNqrULCyVTC2VqgE0YbWCuUZmTmpChUKKfkKGmCxSgVthQproAiQXQFka-gaamoCAHt1DTc";
const DRAFT_1: &str =
    r#"{"version":1,"saved":1797627000000,"semantics":"imp-sos","program":"été := x\n","state":"x=3"}"#;

fn semantics(id: &str) -> Semantics {
    Semantics::find(id).unwrap()
}

fn page_with(program: &str) -> State {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.apply(ProgramAction::Type(program.into()).into());
    state
}

fn follow(state: &mut State, fragment: &str) {
    state.apply(ProgramAction::Follow(Link::read(fragment).unwrap().unwrap().into()).into());
}

fn run_to_the_end(state: &mut State) {
    while !state.work.as_ref().unwrap().advance(u64::MAX) {}
    state.apply(Action::Progress);
}

#[test]
fn it_opens_on_a_working_example() {
    let state = State::new(Locale::En, Vec::new(), 100);
    assert_eq!(
        (state.draft.semantics.id(), state.position, state.last_position()),
        ("imp-continuation", 0, 17)
    );
}

#[test]
fn an_error_keeps_the_last_good_run_and_an_edit_returns_to_step_0() {
    let mut state = page_with(COUNTDOWN);
    state.apply(Move::To(9).into());
    state.apply(ProgramAction::Type("x := ".into()).into());
    assert_eq!((state.is_stale(), state.position, state.last_position()), (true, 9, 17));
    state.apply(ProgramAction::Type("x := 1".into()).into());
    assert_eq!((state.is_stale(), state.position, state.last_position()), (false, 0, 1));
}

#[test]
fn playing_stops_at_the_end_and_starts_again_from_the_top() {
    let mut state = page_with("skip; skip");
    for action in [Move::TogglePlay, Move::Tick, Move::Tick] {
        state.apply(action.into());
    }
    assert_eq!((state.position, state.is_playing), (3, false));
    state.apply(Move::TogglePlay.into());
    assert_eq!((state.position, state.is_playing), (0, true));
}

#[test]
fn a_step_asked_for_early_is_reached_when_the_run_gets_there() {
    let mut state = page_with("x := 50000; while x do x := x - 1");
    state.apply(Move::End.into());
    assert!(state.is_running());
    run_to_the_end(&mut state);
    assert_eq!(state.position, 100_003);
}

#[test]
fn each_language_keeps_its_draft_and_an_example_can_be_undone() {
    let mut state = page_with("mine := 1");
    state.apply(ProgramAction::Choose(semantics("ml-cbn")).into());
    state.apply(ProgramAction::Type("1 + 1".into()).into());
    state.apply(ProgramAction::Choose(semantics("imp-big")).into());
    assert_eq!(&*state.draft.program, "mine := 1");
    let mine = state.draft.id;
    for example in Language::Imp.examples().into_iter().take(3) {
        state.apply(ProgramAction::Example(Rc::new(example)).into());
        assert_ne!(state.draft.id, mine);
    }
    state.apply(ProgramAction::Undo.into());
    assert_eq!(
        (&*state.draft.program, state.draft.semantics.id(), state.draft.id),
        ("mine := 1", "imp-big", mine)
    );
    state.apply(ProgramAction::Choose(semantics("ml-cbv")).into());
    assert_eq!(&*state.draft.program, "1 + 1");
}

#[test]
fn guessing_reveals_a_step_before_moving_on() {
    let mut state = page_with(COUNTDOWN);
    state.apply(Action::Mode(Mode::Present));
    state.apply(Action::Guess);
    let mut next = || {
        state.apply(Move::Next.into());
        (state.position, state.guessing)
    };
    assert_eq!(
        [next(), next(), next()],
        [(1, Guessing::Hidden), (1, Guessing::Revealed), (2, Guessing::Hidden)]
    );
}

#[test]
fn selecting_a_subtree_goes_to_its_last_step() {
    let mut state = page_with(COUNTDOWN);
    state.apply(Action::Show(View::Compare));
    assert_eq!(state.versus.id(), "imp-big");
    state.apply(Action::Tree(1, TreeAction::Select(9)));
    assert_eq!((state.position, state.browsing[1].selected), (12, Some(9)));
}

#[test]
fn released_links_and_drafts_open_whole() {
    let mut state = page_with("mine := 1");
    follow(&mut state, LINK_1);
    assert_eq!(state.draft.source(), Source::new(COUNTDOWN).with_state("z=2"));
    assert_eq!(
        (state.draft.semantics.id(), state.versus.id(), state.view, state.position),
        ("imp-big", "imp-sos", View::Compare, 4)
    );
    assert_eq!(Link::read(&state.link().write()), Link::read(LINK_1));

    follow(&mut state, "#semantics=ml-cbv&program=(fun%20x%20-%3E%20x%20%2B%20x)+3&step=2");
    assert_eq!((&*state.draft.program, state.view, state.position), ("(fun x -> x + x) 3", View::Step, 2));
    state.apply(ProgramAction::LeaveLink.into());
    assert_eq!(&*state.draft.program, "mine := 1");

    let (draft, saved) = Draft::from_json(DRAFT_1).unwrap();
    assert_eq!(
        (draft.semantics.id(), draft.source()),
        ("imp-sos", Source::new("été := x\n").with_state("x=3"))
    );
    assert_eq!(Draft::from_json(&draft.to_json(saved)), Some((draft, saved)));
}

#[test]
fn a_link_cut_anywhere_in_its_program_is_refused() {
    for length in LINK_1.find("&semantics").unwrap()..LINK_1.len() {
        assert!(Link::read(&LINK_1[..length]).unwrap().is_err(), "{length}");
    }
    for fragment in ["v=2&program=1", "semantics=imp&program=1", "program=1&step=-1", "view=nowhere"] {
        assert!(Link::read(fragment).unwrap().is_err(), "{fragment}");
    }
    assert_eq!(Link::read("#section-2"), None);
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let draft = Draft::new(semantics("imp-sos"), &Source::new(" ".repeat(5_000_000)));
    let fragment = Link { draft: Some(draft), ..Link::read(LINK_1).unwrap().unwrap() }.write();
    assert!(Link::read(&fragment).unwrap().unwrap_err().get(Locale::En).contains("larger than 1 MB"));
}
