//! Shows what a short name stands for, beside the name, while the reader points at it.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

use super::dom::{all, font_size, one, set_style};

/// The pixels left between the tip and its name, or the edge of the window.
const MARGIN: f64 = 6.0;

/// Shows tips for as long as the result is kept. A tap counts as pointing.
pub fn follow() -> Vec<EventListener> {
    let (document, in_capture) = (gloo::utils::document(), EventListenerOptions::run_in_capture_phase());
    let hiding = ["mouseout", "keydown", "scroll"]
        .map(|name| EventListener::new_with_options(&document, name, in_capture, |_| hide()));
    let showing = EventListener::new(&document, "mouseover", |event| {
        hide();
        show(event);
    });
    hiding.into_iter().chain([showing]).collect()
}

fn hide() {
    all(&gloo::utils::body(), ".tip").iter().for_each(|tip| tip.remove());
}

/// The tip is a copy of the name's line under "Where".
fn show(event: &Event) -> Option<()> {
    let name = event.target()?.dyn_into::<Element>().ok()?.closest("[data-name]").ok()??;
    let defines = format!("[data-defines=\"{}\"]", name.get_attribute("data-name")?);
    // A lesson has several runs, each with its own names, so the nearest list is the right one.
    let line = std::iter::successors(name.parent_element(), |it| it.parent_element())
        .find_map(|it| one(&it, &defines))?;
    if line.first_element_child()?.contains(Some(&name)) {
        return None;
    }
    let tip: HtmlElement = gloo::utils::document().create_element("div").ok()?.dyn_into().ok()?;
    tip.set_class_name("tip");
    tip.set_attribute("role", "tooltip").ok()?;
    for part in all(&line, ":scope > *") {
        tip.append_child(&part.clone_node_with_deep(true).ok()?).ok()?;
    }
    set_style(&tip, "font-size", &format!("{}px", font_size(&line)?.max(15.0)));
    // Nothing else shows over a modal dialog.
    name.closest("dialog").ok()?.unwrap_or_else(|| gloo::utils::body().into()).append_child(&tip).ok()?;
    let (anchor, own) = (name.get_bounding_client_rect(), tip.get_bounding_client_rect());
    let rightmost = f64::from(gloo::utils::document_element().client_width()) - own.width() - MARGIN;
    let left = (anchor.left() + (anchor.width() - own.width()) / 2.0).min(rightmost).max(MARGIN);
    let top = Some(anchor.top() - own.height() - MARGIN)
        .filter(|top| *top > MARGIN)
        .unwrap_or(anchor.bottom() + MARGIN);
    set_style(&tip, "translate", &format!("{left}px {top}px"));
    Some(())
}
