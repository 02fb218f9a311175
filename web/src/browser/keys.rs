//! The keyboard, and the clickers that pretend to be one.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use crate::state::{Action, Dialog, Mode, Move};

/// What a key does, unless it belongs to the control that has the focus.
pub fn action(event: &KeyboardEvent, mode: Mode) -> Option<Action> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let is_in = |selector: &str| target.closest(selector).is_ok_and(|found| found.is_some());
    let is_typing = is_in(
        "textarea, [contenteditable], [role=separator], select, dialog, .choices, input:not([type=range], [type=checkbox])",
    );
    if is_typing || event.ctrl_key() || event.meta_key() || event.alt_key() || event.default_prevented() {
        return None;
    }
    Some(match (event.key().as_str(), mode) {
        ("ArrowRight" | "PageDown", _) | ("ArrowDown", Mode::Present) => Move::Next.into(),
        ("ArrowLeft" | "PageUp", _) | ("ArrowUp", Mode::Present) => Move::Previous.into(),
        ("o" | "O", _) => Move::Over.into(),
        ("u" | "U", _) => Move::Out.into(),
        ("Home", _) => Move::To(0).into(),
        ("End", _) => Move::End.into(),
        (" ", _) if !is_in("button, summary, a, [type=checkbox]") => Move::TogglePlay.into(),
        ("?", Mode::Normal | Mode::Present) => Action::Dialog(Some(Dialog::Help)),
        ("+" | "=", Mode::Present) => Action::Magnify(1),
        ("-", Mode::Present) => Action::Magnify(-1),
        // `.` and `b` are what a clicker's "blank the screen" button sends.
        ("h" | "H" | "." | "b" | "B", Mode::Present) => Action::Guess,
        ("Escape", Mode::Present) => Action::Mode(Mode::Normal),
        _ => return None,
    })
}
