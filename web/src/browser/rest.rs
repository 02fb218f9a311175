//! The part of the page that is downloaded once it is needed. `scripts/optimise.js` splits it off, and
//! `static/rest.js` fetches it.

use std::cell::Cell;

use js_sys::Reflect;
use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::prelude::wasm_bindgen;

use super::dom;

thread_local!(static IS_HERE: Cell<bool> = const { Cell::new(false) });

fn ask(method: &str, argument: JsValue) -> Option<JsValue> {
    let loader = Reflect::get(&js_sys::global(), &"petitpasRest".into()).ok()?;
    dom::call(&loader, method, &[wasm_bindgen::exports(), argument])
}

pub fn is_here() -> bool {
    IS_HERE.set(IS_HERE.get() || ask("isHere", JsValue::UNDEFINED).is_some_and(|answer| answer.is_truthy()));
    IS_HERE.get()
}

/// Says whether it worked, at once if there is nothing to wait for.
pub fn load(done: Box<dyn FnOnce(bool)>) {
    if is_here() {
        return done(true);
    }
    ask("load", Closure::once_into_js(done));
}

/// The reader is likely to want it soon.
pub fn anticipate() {
    load(Box::new(drop));
}

/// Leaves the reader with their program's text, and a message.
pub fn give_up() {
    ask("giveUp", JsValue::UNDEFINED);
}

/// What each function that was split off calls first.
#[wasm_bindgen]
pub fn need_rest() {
    if !is_here() {
        ask("loadAtOnce", JsValue::UNDEFINED);
    }
}
