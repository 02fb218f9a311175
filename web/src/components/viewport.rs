//! A window on a large drawing: it fits by itself, and can be zoomed and dragged.

use std::ops::Range;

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

/// The pixels that a fitted drawing leaves free, since text does not scale exactly.
const MARGIN: f64 = 8.0;
/// The scale stays as it is while the ideal one is within these ratios of it.
const CLOSE_ENOUGH: Range<f64> = 0.998..1.04;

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
    let known_room = use_mut_ref(|| 0);
    let rearrange = {
        let (frame, scale, is_main, onroom, zoom) =
            (frame.clone(), scale.clone(), *is_main, onroom.clone(), *zoom);
        move || {
            let room = frame
                .cast::<Element>()
                .and_then(|frame| arrange(&frame, &mut scale.borrow_mut(), zoom, is_main));
            if let Some(room) = room.filter(|&room| is_main && known_room.replace(room) != room) {
                onroom.emit(room);
            }
        }
    };
    let on_resize = rearrange.clone();
    use_effect_with((content.clone(), *zoom), move |_| rearrange());
    use_effect_with((frame.clone(), *zoom), |(frame, _)| {
        let watch = frame.cast::<Element>().and_then(|frame| dom::SizeWatch::new(&frame, on_resize));
        move || drop(watch)
    });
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

/// Scales the drawing, brings the current node into view, and gives the room. Each change of scale
/// lays the whole drawing out again, so it is measured at the one that it has.
fn arrange(frame: &Element, scale: &mut f64, zoom: Zoom, fits_height: bool) -> Option<usize> {
    let drawing: HtmlElement = dom::one(frame, ".drawing")?;
    let set = |scale: &mut f64, new: f64| {
        *scale = new;
        dom::set_style(&drawing, "zoom", &new.to_string());
    };
    let room = frame.get_bounding_client_rect();
    // A small step's derivation has a single branch, and wraps rather than shrinks. That hides its width.
    if !fits_height
        && *scale > 1.0
        && drawing.get_bounding_client_rect().width() > room.width() - MARGIN / 2.0
    {
        set(scale, 1.0);
    }
    let drawn = drawing.get_bounding_client_rect();
    let (width, height) = (drawn.width() / *scale, drawn.height() / *scale);
    let by_width = ((room.width() - MARGIN) / width).min(1.25);
    let fitting =
        if fits_height { by_width.min((room.height() - MARGIN) / height) } else { by_width.max(1.0) };
    let smallest = (SMALLEST_TEXT / dom::font_size(frame)?).clamp(SMALLEST_SCALE, 1.0);
    let wanted = match zoom {
        Zoom::Readable => fitting.max(smallest),
        Zoom::Fit => fitting.max(0.05),
        Zoom::Fixed(scale) => scale,
    };
    if !CLOSE_ENOUGH.contains(&(wanted / *scale)) {
        set(scale, wanted);
    }
    dom::reveal(frame, ".current > .concluded");
    let usual_scale = if let Zoom::Fixed(scale) = zoom { scale } else { smallest * COMFORT };
    let characters = dom::characters_across(frame, CHARACTER_WIDTH)? / usual_scale;
    dom::set_style(&drawing, "--print-zoom", &(PAPER_WIDTH / width).min(1.0).to_string());
    Some(characters as usize)
}
