//! The reader's rule files in the browser's storage. Nothing here or elsewhere removes one to make room.
//!
//! Those that came with a link are in the tab's own storage, so that a reload finds them and no other tab does.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Storage, StorageEvent};
use yew::prelude::*;

use super::driver::TYPING_PAUSE_MILLISECONDS;
use super::storage::{local, session};
use crate::page::Page;
use crate::state::{FileAction, Mode, OwnFile};

/// Each is followed by a file's id, in hexadecimal.
const FILE: &str = "petitpas.rules.";
const TRIED: &str = "petitpas.tried.";
/// A JSON array: the id of the file that Write shows, and whether its rules are those running.
const OPEN: &str = "petitpas.open.1";

fn home(file: &OwnFile) -> Option<Storage> {
    if file.is_from_link { session() } else { local() }
}

fn id_in(key: &str) -> Option<u64> {
    u64::from_str_radix(key.strip_prefix(FILE)?, 16).ok()
}

fn file_in(storage: &Storage, id: u64) -> Option<OwnFile> {
    let get = |prefix: &str| storage.get_item(&format!("{prefix}{id:x}")).ok()?;
    Some(OwnFile { tried: get(TRIED).map(Rc::from), ..OwnFile::from_json(id, &get(FILE)?)? })
}

pub fn all() -> Vec<OwnFile> {
    let mut files = Vec::new();
    for (storage, is_from_link) in [(session(), true), (local(), false)] {
        let Some(storage) = storage else { continue };
        let ids =
            (0..storage.length().unwrap_or(0)).filter_map(|position| id_in(&storage.key(position).ok()??));
        files.extend(ids.filter_map(|id| Some(OwnFile { is_from_link, ..file_in(&storage, id)? })));
    }
    files
}

/// This tab's, or else that of the last tab to change it.
pub fn open() -> Option<(u64, bool)> {
    let json =
        [session(), local()].into_iter().flatten().find_map(|storage| storage.get_item(OPEN).ok()?)?;
    let (id, is_running): (String, bool) = serde_json::from_str(&json).ok()?;
    Some((u64::from_str_radix(&id, 16).ok()?, is_running))
}

fn save(file: &OwnFile) -> bool {
    let is_saved =
        home(file).is_some_and(|it| it.set_item(&format!("{FILE}{:x}", file.id), &file.to_json()).is_ok());
    if is_saved && !file.is_from_link {
        forget(session(), file.id);
    }
    is_saved || file.is_from_link
}

fn forget(storage: Option<Storage>, id: u64) {
    for (storage, prefix) in storage.iter().flat_map(|storage| [(storage, FILE), (storage, TRIED)]) {
        let _ = storage.remove_item(&format!("{prefix}{id:x}"));
    }
}

/// Keeps storage and the page in step, both ways, and reads a long file once typing pauses.
#[hook]
pub fn use_rule_files(page: &Page) {
    let (state, send) = (&page.state, page.send.clone());
    let is_stored = state.mode != Mode::Embed;

    // The id and the count of edits of each file, as it was last saved.
    let saved = use_mut_ref(|| state.files.all.iter().map(|file| (file.id, 0)).collect::<Vec<_>>());
    let (all, was_unsaved) = (state.files.all.clone(), state.files.is_unsaved);
    use_effect_with((Rc::as_ptr(&all), is_stored), move |_| {
        let mut saved = saved.borrow_mut();
        for (id, _) in saved.iter().filter(|(id, _)| is_stored && all.iter().all(|file| file.id != *id)) {
            [session(), local()].into_iter().for_each(|storage| forget(storage, *id));
        }
        let is_saved = |file: &&Rc<OwnFile>| {
            file.edits == 0 || saved.contains(&(file.id, file.edits)) || !is_stored || save(file)
        };
        *saved = all.iter().filter(is_saved).map(|file| (file.id, file.edits)).collect();
        if was_unsaved == (saved.len() == all.len()) {
            send.emit(FileAction::Saved(was_unsaved).into());
        }
    });

    let running = state.files.owner(state.draft.semantics).cloned();
    let tried = running.as_ref().filter(|_| is_stored && !state.awaits_reading).map(|file| {
        (file.id, file.is_from_link, file.name_of(state.draft.semantics).unwrap_or_default().to_owned())
    });
    let draft = state.draft.clone();
    use_effect_with(
        (tried, draft.program.clone(), draft.state.clone(), draft.console.clone()),
        move |(tried, ..)| {
            if let Some(((id, _, run), storage)) = tried.as_ref().zip(running.and_then(|file| home(&file))) {
                let _ = storage
                    .set_item(&format!("{TRIED}{id:x}"), &draft.to_json_as(run, js_sys::Date::now() as u64));
            }
        },
    );

    let open = state.files.open().filter(|_| is_stored);
    let marker = open.map(|file| (file.id, file.name_of(state.draft.semantics).is_some(), file.is_from_link));
    use_effect_with(marker, |marker| {
        if let Some((id, is_running, is_from_link)) = *marker {
            for storage in [session(), local().filter(|_| !is_from_link)].into_iter().flatten() {
                let _ = storage.set_item(OPEN, &format!(r#"["{id:x}",{is_running}]"#));
            }
        }
    });

    let unread = open.filter(|file| !file.is_read && file.edits > 0).map(|file| file.edits);
    use_effect_with((unread, page.send.clone()), |(unread, send)| {
        let send = send.clone();
        let pause = unread
            .map(|_| Timeout::new(TYPING_PAUSE_MILLISECONDS, move || send.emit(FileAction::Read.into())));
        move || drop(pause)
    });

    use_effect_with(page.send.clone(), |send| {
        let send = send.clone();
        let listener = EventListener::new(&gloo::utils::window(), "storage", move |event| {
            let event = event.dyn_ref::<StorageEvent>().filter(|event| event.storage_area() == local());
            if let Some(id) = event.and_then(|event| id_in(&event.key()?)) {
                let stored = local().and_then(|storage| file_in(&storage, id));
                send.emit(FileAction::Stored(id, stored.map(Rc::new)).into());
            }
        });
        move || drop(listener)
    });
}
