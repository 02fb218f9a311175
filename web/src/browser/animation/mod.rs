//! Steps in motion.
//!
//! The document always holds the final picture. What moves are copies laid over it, so nothing
//! waits for an animation, and cancelling one is just removing them.

mod beats;
pub mod step;
pub mod tree;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Timeout;
use js_sys::JSON;
use serde_json::{Value as Json, json};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement};

use super::dom::{call, media_matches, set_style};
use beats::Rectangle;

/// An animation that is running, or about to. Dropping it ends it at once.
pub struct Playing {
    _start: AnimationFrame,
    _layer: Rc<RefCell<Option<Layer>>>,
}

/// Starts an animation just before the next picture is painted, when the layout has settled.
fn play(start: impl FnOnce() -> Option<Layer> + 'static) -> Option<Playing> {
    if media_matches("(prefers-reduced-motion: reduce)") {
        return None;
    }
    let layer = Rc::new(RefCell::new(None));
    let started = layer.clone();
    Some(Playing { _start: request_animation_frame(move |_| drop(started.replace(start()))), _layer: layer })
}

/// An empty sheet over the page, outside the regions that assistive technology reads, and its clock.
struct Layer {
    element: HtmlElement,
    milliseconds: u32,
    is_reversed: bool,
    animations: Vec<JsValue>,
    cleanup: Option<Timeout>,
}

impl Drop for Layer {
    fn drop(&mut self) {
        self.element.remove();
        self.animations.iter().for_each(|animation| drop(call(animation, "cancel", &[])));
    }
}

impl Layer {
    /// Its copies have text of this many pixels.
    fn over(below: &Element, font_size: f64) -> Option<Layer> {
        let (window, frame) = (gloo::utils::window(), below.get_bounding_client_rect());
        let element = division("flights")?;
        element.set_attribute("aria-hidden", "true").ok()?;
        element.set_attribute("inert", "").ok()?;
        set_style(&element, "left", &format!("{}px", frame.left() + window.scroll_x().ok()?));
        set_style(&element, "top", &format!("{}px", frame.top() + window.scroll_y().ok()?));
        set_style(&element, "width", &format!("{}px", frame.width()));
        set_style(&element, "font-size", &format!("{font_size}px"));
        gloo::utils::body().append_child(&element).ok()?;
        Some(Layer { element, milliseconds: 0, is_reversed: false, animations: Vec::new(), cleanup: None })
    }

    /// Every animation lasts this long, and places its own part of the action by offsets from 0 to 1.
    fn lasts(&mut self, milliseconds: u32) {
        let element = self.element.clone();
        (self.milliseconds, self.cleanup) =
            (milliseconds, Some(Timeout::new(milliseconds, move || element.remove())));
    }

    fn animate(&mut self, element: &Element, keyframes: Json) {
        let direction = if self.is_reversed { "reverse" } else { "normal" };
        let options = json!({ "duration": self.milliseconds, "direction": direction });
        let arguments = [keyframes, options].map(|json| JSON::parse(&json.to_string()).unwrap_or_default());
        self.animations.extend(call(element, "animate", &arguments));
    }

    /// Hides an element until `from`, and has it whole by `to`.
    fn fade_in(&mut self, element: &Element, from: f64, to: f64) {
        let keyframes = json!([{ "opacity": 0 }, { "opacity": 0, "offset": from }, { "opacity": 1, "offset": to }, { "opacity": 1 }]);
        self.animate(element, keyframes);
    }

    /// Adds a copy of a piece, which is unseen until it is flown.
    fn copy(&self, piece: &Element, class: &str) -> Option<Ghost> {
        let (element, copy) = (division(class)?, piece.clone_node_with_deep(true).ok()?.dyn_into().ok()?);
        element.append_child(&copy as &HtmlElement).ok()?;
        set_style(&element, "width", &format!("{}px", piece.get_bounding_client_rect().width() + 1.0));
        self.element.append_child(&element).ok()?;
        Some(Ghost { element, copy })
    }
}

/// A copy in the layer.
struct Ghost {
    element: HtmlElement,
    copy: HtmlElement,
}

impl Ghost {
    /// Gives the transform that puts the copy's centre at a point of the window.
    fn placer(&self) -> impl Fn((f64, f64)) -> String + use<> {
        let (own_x, own_y) = rectangle(&self.copy).centre;
        move |(x, y)| format!("translate({}px, {}px)", x - own_x, y - own_y)
    }
}

fn division(class: &str) -> Option<HtmlElement> {
    let element: HtmlElement = gloo::utils::document().create_element("div").ok()?.dyn_into().ok()?;
    element.set_class_name(class);
    Some(element)
}

fn rectangle(element: &Element) -> Rectangle {
    let it = element.get_bounding_client_rect();
    Rectangle {
        centre: (it.left() + it.width() / 2.0, it.top() + it.height() / 2.0),
        size: (it.width(), it.height()),
    }
}
