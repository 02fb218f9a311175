//! Rule files through the reducer, and the formats that released pages have written.

use petitpas_core::{Locale, Source};

use crate::state::link::Link;
use crate::state::{FileAction, OwnFile, ProgramAction, State, View};

const HALVES: &str = "title Halves\nsort n: integers\nsort e ::= n | half e\njudgment e -> e'\njudgment e => n\n\
    run small: e ->* n\nrun big: e => n\nrule halve: half n -> n'   when n' = n / 2\nrule Num: n => n\n";

/// Version 1, as a browser wrote them. These must open for ever: add samples, and change none.
const LINK_1: &str = "#v=1&semantics=custom%3Asmall&versus=custom%3Abig&view=compare&step=1&name=Halves&zrulefile=eNpNjcsKwkAMRffzFXdXEERwGWjXrvyHEePMSCbCPHTjx9u0BbtLbk7uaakJ4-LlzdXVV2lQQtLGgcsWMIhGKL6IXh5g9-z3kFntcpzAwz4YJ6grXVGzF6EFOWzRLQX6I7M2mpbWWrUuHQB8IqtN5jzhvKLXnmnel98fdZ821Q&z=eNrLSMxJU7AAAAe1AfQ";
const FILE_1: &str = r#"{"version":1,"name":"Halves","text":"title Halves\nsort n: integers\nsort e ::= n | half e\njudgment e -> e'\njudgment e => n\nrun small: e ->* n\nrun big: e => n\nrule halve: half n -> n'   when n' = n / 2\nrule Num: n => n\nrule","good":"title Halves\nsort n: integers\nsort e ::= n | half e\njudgment e -> e'\njudgment e => n\nrun small: e ->* n\nrun big: e => n\nrule halve: half n -> n'   when n' = n / 2\nrule Num: n => n\n"}"#;
const TRIED_1: &str = r#"{"version":1,"saved":1797724687263,"semantics":"small","program":"half 8","state":"","console":{"arguments":"","input":"","files":[],"bits":null}}"#;

fn page_with(text: &str) -> State {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.apply(FileAction::Add("Untitled".into(), text.into()).into());
    state
}

fn follow(state: &mut State, fragment: &str) {
    state.apply(ProgramAction::Follow(Link::read(fragment).unwrap().unwrap().into()).into());
}

fn files(state: &State) -> Vec<(&str, &str, bool)> {
    state.files.all.iter().map(|file| (&*file.name, &*file.text, file.is_from_link)).collect()
}

#[test]
fn a_released_link_opens_whole_and_beside_the_readers_file() {
    let mine = HALVES.replace("/ 2", "/ 3");
    let mut state = page_with(&mine);
    follow(&mut state, LINK_1);
    let file = state.files.open().unwrap();
    assert_eq!(
        (file.name_of(state.draft.semantics), file.name_of(state.versus)),
        (Some("small"), Some("big"))
    );
    assert_eq!((state.draft.source(), state.view, state.position), (Source::new("half 8"), View::Compare, 1));
    assert_eq!(files(&state), [("Halves", &*mine, false), ("Halves", HALVES, true)]);
    assert_eq!(&*Link::read(&state.link().write()).unwrap().unwrap().rules.unwrap().text, HALVES);

    state.apply(FileAction::Keep.into());
    assert_eq!(files(&state), [("Halves", &*mine, false), ("Halves (2)", HALVES, false)]);
}

#[test]
fn a_released_file_opens_with_its_last_good_rules_and_its_program() {
    let file = OwnFile { tried: Some(TRIED_1.into()), ..OwnFile::from_json(7, FILE_1).unwrap() };
    let mut state = State::new(Locale::En, Vec::new(), 100);
    state.restore_files(vec![file], Some((7, true)));
    let file = state.files.open().unwrap();
    assert_eq!((&*file.text, file.errors().len()), (&*format!("{HALVES}rule"), 1));
    assert_eq!((file.name_of(state.draft.semantics), &*state.draft.program), (Some("small"), "half 8"));
    assert_eq!((state.last_position(), file.to_json().as_str()), (1, FILE_1));
    assert_eq!(OwnFile::from_json(7, &FILE_1.replace(r#""version":1"#, r#""version":2"#)), None);
}

#[test]
fn the_program_runs_again_at_each_change_and_under_the_last_good_rules() {
    let mut state = page_with(HALVES);
    state.apply(ProgramAction::Type("half half 8".into()).into());
    assert_eq!(state.last_position(), 0);
    let mended = format!("{HALVES}rule inside\n  e -> e'\n  ---\n  half e -> half e'\n");
    for text in [mended.clone(), format!("{mended}rule"), String::new()] {
        state.apply(FileAction::Type(text.into()).into());
        assert_eq!((&*state.draft.program, state.last_position()), ("half half 8", 2));
    }
}

#[test]
fn a_file_follows_its_title_and_comes_back_after_being_deleted() {
    let mut state = page_with(HALVES);
    let renamed = HALVES.replace("Halves", "Moieties");
    state.apply(FileAction::Type(renamed.as_str().into()).into());
    state.apply(ProgramAction::Type("half 2".into()).into());
    state.apply(FileAction::Delete(state.files.all[0].id).into());
    assert_eq!((files(&state), state.draft.semantics.is_users()), (Vec::new(), false));
    state.apply(FileAction::Undelete.into());
    assert_eq!((files(&state), &*state.draft.program), (vec![("Moieties", &*renamed, false)], "half 2"));
}

#[test]
fn a_link_whose_rules_do_not_load_opens_in_write_and_keeps_its_program() {
    let mut state = State::new(Locale::En, Vec::new(), 100);
    follow(&mut state, "#semantics=custom&rulefile=sort&program=half%206");
    assert_eq!((state.view, files(&state)[0].1), (View::Write, "sort"));
    state.apply(FileAction::Type(HALVES.into()).into());
    assert_eq!((&*state.draft.program, state.last_position()), ("half 6", 1));
}
