//! Marks what the pointer is over, for the styles. CSS could tell with `:has()`, which Firefox 115 lacks.

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

/// On the panels: the classes of the matched piece under the pointer, and of those around it.
const COLOURS: &str = "data-pointed";
/// On the innermost of those pieces.
const INNERMOST: &str = "data-innermost";

/// Keeps the marks up to date for as long as the result is kept.
pub fn follow() -> [EventListener; 2] {
    let document = gloo::utils::document();
    [
        EventListener::new(&document, "mouseover", |event| {
            clear();
            mark(event);
        }),
        EventListener::new(&document, "mouseout", |_| clear()),
    ]
}

fn clear() {
    for attribute in [COLOURS, INNERMOST] {
        for marked in super::dom::all(&gloo::utils::document_element(), &format!("[{attribute}]")) {
            let _ = marked.remove_attribute(attribute);
        }
    }
}

fn mark(event: &Event) -> Option<()> {
    let piece_around = |element: Element| element.closest(".match").ok()?;
    let innermost = piece_around(event.target()?.dyn_into().ok()?)?;
    innermost.set_attribute(INNERMOST, "").ok()?;
    let panels = innermost.closest(".panels").ok()??;
    let pieces = std::iter::successors(Some(innermost), |piece| piece_around(piece.parent_element()?));
    panels.set_attribute(COLOURS, &pieces.map(|piece| piece.class_name()).collect::<Vec<_>>().join(" ")).ok()
}
