//! Small questions and requests to the document.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement, ResizeObserver};

/// Calls a method that web-sys lacks, or that some browsers do.
pub fn call(object: &JsValue, method: &str, arguments: &[JsValue]) -> Option<JsValue> {
    let method: Function = Reflect::get(object, &method.into()).ok()?.dyn_into().ok()?;
    method.apply(object, &arguments.iter().collect::<Array>()).ok()
}

pub fn one(parent: &Element, selector: &str) -> Option<HtmlElement> {
    parent.query_selector(selector).ok()??.dyn_into().ok()
}

pub fn all(parent: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = parent.query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|position| found.item(position)?.dyn_into().ok()).collect()
}

pub fn media_matches(query: &str) -> bool {
    gloo::utils::window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// How many characters of this width, in ems, fit across an element.
pub fn characters_across(element: &Element, width: f64) -> Option<f64> {
    Some(element.get_bounding_client_rect().width() / (font_size(element)? * width))
}

/// In pixels.
pub fn font_size(element: &Element) -> Option<f64> {
    let style = gloo::utils::window().get_computed_style(element).ok()??;
    Some(js_sys::parse_float(&style.get_property_value("font-size").ok()?))
}

/// Scrolls the page so that an element is at its `start`, or just in view with `nearest`.
pub fn scroll_to(element: &Element, block: &str) {
    let options = js_sys::JSON::parse(&format!(r#"{{"block":"{block}"}}"#)).unwrap_or_default();
    call(element, "scrollIntoView", &[options]);
}

pub fn set_style(element: &HtmlElement, property: &str, value: &str) {
    // It fails only on a read-only declaration, which an element's own is not.
    let _ = element.style().set_property(property, value);
}

/// Scrolls one box, and never the page, so that what `selector` finds in it is in view.
pub fn reveal(scroller: &Element, selector: &str) {
    let Some(target) = one(scroller, selector) else { return };
    let (outer, inner) = (scroller.get_bounding_client_rect(), target.get_bounding_client_rect());
    let shift = |start: f64, length: f64, outer_start: f64, outer_length: f64| {
        let margin = ((outer_length - length) / 2.0).clamp(0.0, 48.0);
        let is_in_view =
            start >= outer_start + margin && start + length <= outer_start + outer_length - margin;
        if is_in_view { 0 } else { (start - outer_start - ((outer_length - length) / 2.0).max(0.0)) as i32 }
    };
    scroller.set_scroll_top(
        scroller.scroll_top() + shift(inner.top(), inner.height(), outer.top(), outer.height()),
    );
    scroller.set_scroll_left(
        scroller.scroll_left() + shift(inner.left(), inner.width(), outer.left(), outer.width()),
    );
}

pub fn set_full_screen(is_wanted: bool) {
    let document = gloo::utils::document();
    ignore_refusal(match (is_wanted, document.fullscreen_element()) {
        (true, None) => call(&gloo::utils::document_element(), "requestFullscreen", &[]),
        (false, Some(_)) => call(&document, "exitFullscreen", &[]),
        _ => None,
    });
}

fn ignore_refusal(promise: Option<JsValue>) {
    let ignore = Reflect::get(&js_sys::global(), &"Boolean".into()).unwrap_or_default();
    promise.and_then(|promise| call(&promise, "catch", &[ignore]));
}

/// Calls back soon after an element's size or text size changes, until it is dropped.
pub struct SizeWatch {
    observer: ResizeObserver,
    probe: Element,
    _callback: Closure<dyn FnMut()>,
}

impl SizeWatch {
    pub fn new(element: &Element, changed: impl Fn() + 'static) -> Option<SizeWatch> {
        let (changed, mut pending) = (Rc::new(changed), None);
        // A change of layout from within the observer's own call is reported as an error.
        let callback = Closure::<dyn FnMut()>::new(move || {
            let changed = changed.clone();
            pending.replace(Timeout::new(0, move || changed()));
        });
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        let probe = gloo::utils::document().create_element("span").ok()?;
        probe.set_class_name("probe");
        element.prepend_with_node_1(&probe).ok()?;
        observer.observe(element);
        observer.observe(&probe);
        Some(SizeWatch { observer, probe, _callback: callback })
    }

    /// Watches the size of another element too.
    pub fn add(&self, element: &Element) {
        self.observer.observe(element);
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
        self.probe.remove();
    }
}
