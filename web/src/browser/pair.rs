//! The two programs of Compare, kept from one visit to the next.

use std::rc::Rc;

use super::storage;

/// Its value is a JSON array of the two texts, which every later release must read.
const KEY: &str = "petitpas.pair.1";

pub fn load() -> Option<[Rc<str>; 2]> {
    let stored = gloo::utils::window().local_storage().ok()??.get_item(KEY).ok()??;
    Some(serde_json::from_str::<[String; 2]>(&stored).ok()?.map(Rc::from))
}

pub fn save(programs: &[Rc<str>; 2]) {
    storage::set(KEY, &serde_json::to_string(&[&*programs[0], &*programs[1]]).unwrap_or_default());
}
