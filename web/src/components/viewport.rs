//! A window on a large drawing: it fits by itself, and can be zoomed and dragged.

use petitpas_core::Locale;
use petitpas_core::view::Tree;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::dom;
use crate::words::t;

/// Left to itself the drawing's text shrinks to no fewer pixels than this, and scrolls instead.
const SMALLEST_TEXT: f64 = 11.7;
/// Text that was made large for a hall stays large.
const SMALLEST_SCALE: f64 = 0.66;
/// Subtrees fold so that the drawing fits at this much over its smallest scale.
const COMFORT: f64 = 1.1;
/// The mean width of a judgment's characters, in ems.
const CHARACTER_WIDTH: f64 = 0.43;

/// The printable width of a sheet of A4, in CSS pixels.
const PAPER_WIDTH: f64 = 700.0;

#[derive(Clone, Copy, PartialEq)]
enum Zoom {
    Readable,
    Fit,
    Fixed(f64),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    /// The window has a height of its own, which the drawing must fit too.
    pub is_main: bool,
    /// The drawing is measured again when this changes.
    pub content: Tree,
    /// Told how many characters fit across the window.
    pub onroom: Callback<usize>,
    pub children: Html,
}

#[component]
pub fn Viewport(Props { locale, is_main, content, onroom, children }: &Props) -> Html {
    let (frame, zoom, scale) = (use_node_ref(), use_state(|| Zoom::Readable), use_mut_ref(|| 1.0));
    {
        let (frame, scale, is_main, onroom) = (frame.clone(), scale.clone(), *is_main, onroom.clone());
        let known_room = use_mut_ref(|| 0);
        use_effect_with((content.clone(), *zoom), move |&(_, zoom)| {
            let watched = frame.cast::<Element>();
            let arrange = move || {
                let Some((new, room)) =
                    frame.cast::<Element>().and_then(|frame| arrange(&frame, zoom, is_main))
                else {
                    return;
                };
                scale.replace(new);
                if is_main && known_room.replace(room) != room {
                    onroom.emit(room);
                }
            };
            arrange();
            let watch = watched.and_then(|frame| dom::SizeWatch::new(&frame, arrange));
            move || drop(watch)
        });
    }
    let zoom_by = |factor: f64| {
        let (zoom, scale) = (zoom.clone(), scale.clone());
        Callback::from(move |_: MouseEvent| {
            zoom.set(Zoom::Fixed((*scale.borrow() * factor).clamp(0.15, 3.0)))
        })
    };
    let fit = {
        let zoom = zoom.clone();
        move |_| zoom.set(Zoom::Fit)
    };
    let pan = {
        let frame = frame.clone();
        move |event: MouseEvent| {
            if let Some(frame) = frame.cast::<Element>().filter(|_| event.buttons() == 1) {
                frame.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
            }
        }
    };
    html! {
        <div class="viewport">
            <div ref={frame} class="frame" onmousemove={pan}><div class="drawing">{ children.clone() }</div></div>
            <div class="zoom" hidden={!is_main}>
                <button type="button" aria-label={t!(*locale, "Zoom out", "Réduire")} onclick={zoom_by(0.8)}>{ "−" }</button>
                <button type="button" onclick={fit}>{ t!(*locale, "Fit", "Ajuster") }</button>
                <button type="button" aria-label={t!(*locale, "Zoom in", "Agrandir")} onclick={zoom_by(1.25)}>{ "+" }</button>
            </div>
        </div>
    }
}

/// Scales the drawing, brings the current node into view, and gives the scale and the room.
fn arrange(frame: &Element, zoom: Zoom, fits_height: bool) -> Option<(f64, usize)> {
    let drawing: HtmlElement = dom::one(frame, ".drawing")?;
    let scrolled = (frame.scroll_left(), frame.scroll_top());
    dom::set_style(&drawing, "zoom", "1");
    let (natural, room) = (drawing.get_bounding_client_rect(), frame.get_bounding_client_rect());
    // A small step's derivation wraps instead, as it has a single branch.
    let by_height = if fits_height { (room.height() - 4.0) / natural.height() } else { 1.0 };
    let fitting = ((room.width() - 4.0) / natural.width()).min(by_height).min(1.25);
    let smallest = (SMALLEST_TEXT / dom::font_size(frame)?).clamp(SMALLEST_SCALE, 1.0);
    let scale = match zoom {
        Zoom::Readable => fitting.max(smallest),
        Zoom::Fit => fitting.max(0.05),
        Zoom::Fixed(scale) => scale,
    };
    dom::set_style(&drawing, "--print-zoom", &(PAPER_WIDTH / natural.width()).min(1.0).to_string());
    dom::set_style(&drawing, "zoom", &scale.to_string());
    frame.scroll_to_with_x_and_y(scrolled.0.into(), scrolled.1.into());
    dom::reveal(frame, ".current > .concluded");
    let wanted_scale = if let Zoom::Fixed(scale) = zoom { scale } else { smallest * COMFORT };
    Some((scale, (dom::characters_across(frame, CHARACTER_WIDTH)? / wanted_scale) as usize))
}
