//! The clipboard, which a browser may refuse, and which a page served over plain http does not have.

use js_sys::{Promise, Reflect};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::dom;

/// Asks for a copy, then tells `done` whether it was made. Call it from a click, or it will be refused.
pub fn copy(text: &str, done: impl FnOnce(bool) + 'static) {
    let clipboard = Reflect::get(&gloo::utils::window().navigator(), &"clipboard".into()).unwrap_or_default();
    match dom::call(&clipboard, "writeText", &[text.into()]).and_then(|it| it.dyn_into::<Promise>().ok()) {
        Some(answer) => spawn_local(async move { done(JsFuture::from(answer).await.is_ok()) }),
        None => done(false),
    }
}
