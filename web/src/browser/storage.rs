//! Drafts and settings in the browser's storage, which may be blocked, full or corrupt.
//!
//! Each tab saves under keys of its own, so two tabs never overwrite each other. A tab also keeps
//! its drafts in session storage, which is what it gets back on a reload.

use petitpas_core::{Language, Locale};
use web_sys::Storage;

use crate::state::{Draft, Layout};

const DRAFT: &str = "petitpas.draft.";
const LAYOUT: &str = "petitpas.layout.1";
const LOCALE: &str = "petitpas.locale.1";

/// How many drafts of one language are kept. The oldest go first.
const KEPT: usize = 12;

pub(super) fn local() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

pub(super) fn session() -> Option<Storage> {
    gloo::utils::window().session_storage().ok()?
}

/// The readable drafts with their keys, newest first.
fn drafts_in(storage: Option<Storage>) -> Vec<(String, Draft)> {
    let Some(storage) = storage else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|position| storage.key(position).ok()?);
    let read = |key: String| {
        Draft::from_json(&storage.get_item(&key).ok()??).map(|(draft, saved)| (saved, key, draft))
    };
    let mut drafts: Vec<_> = keys.filter(|key| key.starts_with(DRAFT)).filter_map(read).collect();
    drafts.sort_by_key(|(saved, ..)| std::cmp::Reverse(*saved));
    drafts.into_iter().map(|(_, key, draft)| (key, draft)).collect()
}

/// A number that no other tab has, with room after it for this tab's drafts.
pub fn first_draft_id() -> u64 {
    ((js_sys::Math::random() * 2_f64.powi(40)) as u64) << 20
}

/// One draft for each language that has any, the one to open first. They are numbered down from `id`.
pub fn open_drafts(id: u64) -> Vec<Draft> {
    let mut drafts: Vec<Draft> = Vec::new();
    for (_, draft) in drafts_in(session()).into_iter().chain(drafts_in(local())) {
        if drafts.iter().all(|known| known.language() != draft.language()) {
            drafts.push(Draft { id: id.wrapping_sub(1 + drafts.len() as u64), ..draft });
        }
    }
    drafts
}

/// The reader's own programs in a language, from every tab, newest first.
pub fn history(language: Language) -> Vec<Draft> {
    drafts_in(local())
        .into_iter()
        .map(|(_, draft)| draft)
        .filter(|draft| draft.language() == language)
        .collect()
}

/// False if the draft could not be kept beyond this tab.
pub fn save(draft: &Draft, is_example: bool) -> bool {
    let json = draft.to_json(js_sys::Date::now() as u64);
    let prefix = format!("{DRAFT}{}", draft.language().extension());
    let in_tab = session().is_some_and(|storage| storage.set_item(&prefix, &json).is_ok());
    if is_example && in_tab {
        return true;
    }
    let (Some(storage), key) = (local(), format!("{prefix}.{:x}", draft.id)) else { return false };
    if storage.set_item(&key, &json).is_err() {
        return false;
    }
    let others = drafts_in(local())
        .into_iter()
        .filter(|(other, old)| *other != key && old.language() == draft.language());
    for (position, (other, old)) in others.enumerate() {
        if position + 1 >= KEPT || old.source() == draft.source() {
            let _ = storage.remove_item(&other);
        }
    }
    true
}

/// The reader's choice, or else the browser's language.
pub fn locale() -> Locale {
    let chosen = local().and_then(|storage| storage.get_item(LOCALE).ok()?);
    Locale::from_tag(&chosen.or_else(|| gloo::utils::window().navigator().language()).unwrap_or_default())
}

pub fn save_locale(locale: Locale) {
    set(LOCALE, locale.tag());
}

pub fn layout() -> Layout {
    local()
        .and_then(|storage| storage.get_item(LAYOUT).ok()?)
        .map_or(Layout::default(), |json| Layout::from_json(&json))
}

pub fn save_layout(layout: &Layout) {
    set(LAYOUT, &layout.to_json());
}

/// Keeps a small setting, if the browser allows.
pub fn set(key: &str, value: &str) {
    let _ = local().map(|storage| storage.set_item(key, value));
}
