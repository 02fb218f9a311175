//! A step in motion: the redex lights up, then each matched piece travels to its new place.
//!
//! The document always holds the final picture. What moves are copies laid over it, so nothing
//! waits for an animation, and cancelling one is just removing them.

use gloo::timers::callback::Timeout;
use js_sys::JSON;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::dom::{all, call, font_size, media_matches, one, set_style};

/// A step that copies one argument to hundreds of places animates only the first few.
const MOST_MOVING_COPIES: usize = 40;

/// A running animation. Dropping it ends it at once.
pub struct Playing {
    stage: HtmlElement,
    layer: HtmlElement,
    _cleanup: Timeout,
}

impl Drop for Playing {
    fn drop(&mut self) {
        self.layer.remove();
        let options = JSON::parse(r#"{"subtree":true}"#).unwrap_or_default();
        for animation in call(&self.stage, "getAnimations", &[options]).iter().flat_map(js_sys::Array::from) {
            call(&animation, "cancel", &[]);
        }
    }
}

/// Plays the step that `stage` shows.
pub fn forward(stage: &HtmlElement, milliseconds: u32) -> Option<Playing> {
    let playing = start(stage, milliseconds)?;
    animate_step(stage, &playing.layer, &Timing { milliseconds, direction: "normal" });
    Some(playing)
}

/// Plays in reverse the step that has just been left, of which `left` is a copy, over the new one.
pub fn backward(stage: &HtmlElement, left: &HtmlElement, milliseconds: u32) -> Option<Playing> {
    let playing = start(stage, milliseconds)?;
    let frame = stage.get_bounding_client_rect();
    set_style(left, "width", &format!("{}px", frame.width()));
    set_style(left, "min-height", &format!("{}px", frame.height()));
    left.class_list().add_1("leaving").ok()?;
    playing.layer.append_child(left).ok()?;
    animate_step(left, &playing.layer, &Timing { milliseconds, direction: "reverse" });
    Timing { milliseconds, direction: "normal" }
        .animate(left, r#"[{"opacity":1},{"opacity":1,"offset":0.85},{"opacity":0}]"#);
    Some(playing)
}

/// Lays an empty layer over the stage, outside the regions that assistive technology reads.
fn start(stage: &HtmlElement, milliseconds: u32) -> Option<Playing> {
    if media_matches("(prefers-reduced-motion: reduce)") {
        return None;
    }
    let (window, frame) = (gloo::utils::window(), stage.get_bounding_client_rect());
    let layer: HtmlElement = gloo::utils::document().create_element("div").ok()?.dyn_into().ok()?;
    layer.set_class_name("flights");
    layer.set_attribute("aria-hidden", "true").ok()?;
    layer.set_attribute("inert", "").ok()?;
    set_style(&layer, "left", &format!("{}px", frame.left() + window.scroll_x().ok()?));
    set_style(&layer, "top", &format!("{}px", frame.top() + window.scroll_y().ok()?));
    set_style(&layer, "width", &format!("{}px", frame.width()));
    set_style(&layer, "font-size", &format!("{}px", font_size(stage)?));
    gloo::utils::body().append_child(&layer).ok()?;
    let finished = layer.clone();
    Some(Playing {
        stage: stage.clone(),
        layer,
        _cleanup: Timeout::new(milliseconds, move || finished.remove()),
    })
}

struct Timing {
    milliseconds: u32,
    direction: &'static str,
}

impl Timing {
    fn animate(&self, element: &Element, keyframes: &str) {
        let options = format!(r#"{{"duration":{},"direction":"{}"}}"#, self.milliseconds, self.direction);
        call(element, "animate", &[keyframes, &options].map(|json| JSON::parse(json).unwrap_or_default()));
    }
}

fn animate_step(stage: &HtmlElement, layer: &HtmlElement, timing: &Timing) -> Option<()> {
    let (before, after) = (one(stage, ".before")?, one(stage, ".after")?);
    for redex in all(&before, ".redex") {
        timing.animate(
            &redex,
            r#"[{},{"boxShadow":"0 0 0 .3em var(--glow)","offset":0.14},{"offset":0.5},{}]"#,
        );
    }
    timing.animate(
        &after,
        r#"[{"opacity":0},{"opacity":0,"offset":0.55},{"opacity":1,"offset":0.8},{"opacity":1}]"#,
    );
    for changed in all(&after, ".changed") {
        timing.animate(&changed, r#"[{},{"offset":0.7},{"boxShadow":"0 0 0 .35em var(--glow)","backgroundColor":"var(--glow)","offset":0.85},{}]"#);
    }
    let origin = layer.get_bounding_client_rect();
    for target in all(&after, "[data-match]").into_iter().take(MOST_MOVING_COPIES) {
        let Some(source) = one(&before, &format!("[data-match=\"{}\"]", target.get_attribute("data-match")?))
        else {
            continue;
        };
        let (from, to) = (source.get_bounding_client_rect(), target.get_bounding_client_rect());
        let copy: HtmlElement = gloo::utils::document().create_element("div").ok()?.dyn_into().ok()?;
        copy.set_class_name("ghost formula");
        copy.append_child(&source.clone_node_with_deep(true).ok()?).ok()?;
        set_style(&copy, "width", &format!("{}px", from.width() + 2.0));
        layer.append_child(&copy).ok()?;
        let inside = one(&copy, "[data-match]")?.get_bounding_client_rect();
        let place = |x: f64, y: f64| format!("translate({}px,{}px)", x - origin.left(), y - inside.top());
        let (from, to) = (place(from.left(), from.top()), place(to.left(), to.top()));
        let keyframes = format!(
            r#"[{{"transform":"{from}","opacity":0}},{{"transform":"{from}","opacity":1,"offset":0.22,"easing":"ease-in-out"}},
            {{"transform":"{to}","opacity":1,"offset":0.72}},{{"transform":"{to}","opacity":0,"offset":0.9}},{{"transform":"{to}","opacity":0}}]"#
        );
        timing.animate(&copy, &keyframes);
    }
    Some(())
}
