//! The page's address.

use wasm_bindgen::JsValue;

use crate::state::link::Link;
use crate::state::{Action, Place};

fn fragment() -> String {
    gloo::utils::window().location().hash().unwrap_or_default()
}

/// What the fragment asks of the page, which was at the address `previous` if it was anywhere.
pub fn actions(previous: Option<&str>) -> Vec<Action> {
    Action::at(
        &fragment(),
        previous.map(|address| address.split_once('#').map_or("", |(_, fragment)| fragment)),
    )
}

/// The address without its fragment.
pub fn base() -> String {
    let address = gloo::utils::window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

pub fn of(link: &Link) -> String {
    format!("{}#{}", base(), link.write())
}

/// Makes the address say where the reader is, in a new entry of the history. A link that no longer
/// describes the page is dropped, so that a reload keeps her changes. Back still returns to it.
pub fn follow(place: &Place, keeps_link: bool) {
    let (old, mut address) = (fragment(), base());
    let said = Link::read(&old).and_then(Result::ok).map_or(Place::default(), |link| link.place());
    if said == *place && (keeps_link || Place::remove_from(&old).is_empty()) {
        return;
    }
    let new = place.fragment(if keeps_link { &old } else { "" });
    address.extend((!new.is_empty()).then(|| format!("#{new}")));
    let _ = gloo::utils::history().push_state_with_url(&JsValue::NULL, "", Some(&address));
}
