//! Progress in the browser's storage. Where that is blocked or full, the page's own copy carries on.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use super::storage;
use crate::page::Page;
use crate::state::{Action, Progress, StudyAction};

const KEY: &str = "petitpas.progress.1";

/// `None` if storage is blocked.
fn load() -> Option<Progress> {
    let json = window().local_storage().ok()??.get_item(KEY).ok()?;
    Some(Progress::from_json(&json.unwrap_or_default()))
}

/// Forgets everything, and gives the action that tells the page.
pub fn clear() -> Action {
    let _ = window().local_storage().ok().flatten().map(|storage| storage.remove_item(KEY));
    StudyAction::Progress(Rc::default()).into()
}

/// Adds each score to what storage holds at that moment, so that tabs and lessons never overwrite
/// each other.
#[hook]
pub fn use_progress(page: &Page) {
    use_effect_with(page.send.clone(), |send| {
        let send = send.clone();
        let refresh = move || {
            if let Some(progress) = load() {
                send.emit(StudyAction::Progress(Rc::new(progress)).into());
            }
        };
        if load().is_some_and(|progress| !progress.is_empty()) {
            refresh();
        }
        let listener = EventListener::new(&window(), "storage", move |_| refresh());
        move || drop(listener)
    });
    let scored = page.state.study.scored.clone();
    let saved = use_mut_ref(|| scored.clone());
    use_effect_with(scored, move |scored| {
        if saved.replace(scored.clone()) != *scored
            && let (Some((_, score)), Some(mut progress)) = (scored, load())
        {
            progress.add(score);
            storage::set(KEY, &progress.to_json());
        }
    });
}
