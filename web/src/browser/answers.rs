//! What the reader has written in the "Write the rules" exercises. Each has its own key, so tabs do not overwrite each other's.

use yew::prelude::*;

use super::storage::local;
use crate::page::Page;
use crate::state::{Answer, Answers, AssignmentAction};

/// It is followed by the exercise's key.
const ANSWER: &str = "petitpas.answer.";

pub fn all() -> Answers {
    let Some(storage) = local() else { return Answers::default() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|position| storage.key(position).ok()?);
    keys.filter_map(|key| {
        Some((key.strip_prefix(ANSWER)?.to_owned(), Answer::from_json(&storage.get_item(&key).ok()??)?))
    })
    .collect()
}

#[hook]
pub fn use_saved_answers(page: &Page) {
    let (assignments, send) = (&page.state.assignments, page.send.clone());
    let changed = assignments
        .open
        .as_ref()
        .filter(|open| open.is_changed)
        .map(|open| (open.key.clone(), assignments.answer(&open.key)));
    use_effect_with(changed, move |changed| {
        if let Some((key, answer)) = changed {
            let is_saved = local().is_some_and(|storage| {
                storage.set_item(&format!("{ANSWER}{key}"), &answer.to_json()).is_ok()
            });
            (!is_saved).then(|| send.emit(AssignmentAction::Unsaved.into()));
        }
    });
}
