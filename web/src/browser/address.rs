//! The page's address.

use wasm_bindgen::JsValue;

use crate::state::Action;
use crate::state::link::Link;

/// What the fragment asks of the page.
pub fn action() -> Action {
    Action::at(&gloo::utils::window().location().hash().unwrap_or_default())
}

/// The address without its fragment.
pub fn base() -> String {
    let address = gloo::utils::window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

pub fn of(link: &Link) -> String {
    format!("{}#{}", base(), link.write())
}

/// Drops a link that no longer describes the page, so that a reload keeps the reader's changes.
/// Back still returns to it.
pub fn leave_link() {
    if gloo::utils::window().location().hash().is_ok_and(|fragment| !fragment.is_empty()) {
        let _ = gloo::utils::history().push_state_with_url(&JsValue::NULL, "", Some(&base()));
    }
}
