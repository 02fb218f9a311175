//! A window on a large drawing: it fits by itself, and can be zoomed and dragged.

use crate::browser::animation::tree::Arrival;
use std::ops::Range;

use petitpas_core::Locale;
use petitpas_core::view::Tree;
use web_sys::Element;
use yew::prelude::*;

use super::icon::{FIT, LESS, MORE, icon_button};
use super::overview::Overview;
use crate::browser::{animation, dom};
use crate::words::t;

/// Left to itself the drawing's text shrinks to no fewer pixels than this, and scrolls instead.
const SMALLEST_TEXT: f64 = 11.7;
/// Text that was made large for a hall stays large.
const SMALLEST_SCALE: f64 = 0.7;
/// Subtrees fold so that the drawing fits at this much over its smallest scale.
const COMFORT: f64 = 1.14;
/// A drawing that fits whole at this much of its smallest scale is drawn so, rather than cut.
const SQUEEZE: f64 = 0.87;
/// The ems that a judgment leaves for its rule's name. One that is wider than the rest of the frame wraps.
const NAME_WIDTH: f64 = 9.0;
/// A small drawing grows by no more than this.
const LARGEST_SCALE: f64 = 1.25;
/// The mean width of a judgment's characters, in ems.
const CHARACTER_WIDTH: f64 = 0.45;
/// The height of a judgment with its bar, in ems.
const LINE_HEIGHT: f64 = 2.2;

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
    /// Told how many characters fit across the window, and how many lines up it.
    pub onroom: Callback<(usize, usize)>,
    pub arrival: Option<Arrival>,
    pub has_overview: bool,
    pub children: Html,
}

#[component]
pub fn Viewport(Props { locale, is_main, content, onroom, arrival, has_overview, children }: &Props) -> Html {
    let (frame, zoom, scale) = (use_node_ref(), use_state(|| Zoom::Readable), use_mut_ref(|| 1.0));
    let (known_room, clicked) = (use_mut_ref(|| (0, 0)), use_mut_ref(|| None::<String>));
    let current = content.nodes.iter().find(|node| node.is_current).map(|node| (node.number, node.size));
    use_effect_with((clicked.clone(), current, *arrival), |(clicked, ..)| drop(clicked.take()));
    let rearrange = {
        let clicked = clicked.clone();
        let (frame, scale, is_main, onroom, zoom) =
            (frame.clone(), scale.clone(), *is_main, onroom.clone(), *zoom);
        move || {
            let Some(frame) = frame.cast::<Element>() else { return };
            let room = if is_main {
                scale_to_frame(&frame, &mut scale.borrow_mut(), zoom)
            } else {
                scale_text(&frame, &mut scale.borrow_mut());
                None
            };
            // What the reader has just opened or folded stays in view, until she moves on.
            let node =
                clicked.borrow().as_ref().map_or(".current".into(), |node| format!("[data-node=\"{node}\"]"));
            for part in [".side", ".conclusion"] {
                dom::reveal(&frame, &format!("{node} > .concluded > {part}"));
            }
            if let Some(room) = room.filter(|&room| known_room.replace(room) != room) {
                onroom.emit(room);
            }
        }
    };
    let on_resize = rearrange.clone();
    use_effect_with((content.clone(), *zoom), move |_| rearrange());
    use_effect_with((frame.clone(), *zoom, *is_main), |(frame, _, is_main)| {
        let watch = frame.cast::<Element>().and_then(|frame| {
            let watch = dom::SizeWatch::new(&frame, on_resize)?;
            // A font that arrives late changes the drawing's size, and so does its own font size.
            dom::one(&frame, ".drawing").filter(|_| *is_main).inspect(|drawing| watch.add(drawing));
            Some(watch)
        });
        move || drop(watch)
    });
    let played = use_mut_ref(|| None);
    use_effect_with((frame.clone(), *arrival, content.clone(), *zoom), move |(frame, arrival, ..)| {
        let is_new = played.replace(arrival.map(|it| it.position)) != arrival.map(|it| it.position);
        let playing = frame
            .cast()
            .zip(arrival.filter(|_| is_new))
            .and_then(|(frame, arrival)| animation::tree::arrival(frame, arrival));
        move || drop(playing)
    });
    let note_click = move |event: MouseEvent| {
        let button = event.target_dyn_into::<Element>().and_then(|it| it.closest("[data-toggles]").ok()?);
        clicked.replace(button.and_then(|button| button.get_attribute("data-toggles")));
    };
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
            <div ref={frame.clone()} class="frame" onmousemove={pan} onclick={note_click}><div class="extent"><div class="drawing">{ children.clone() }</div></div></div>
            if *has_overview { <Overview {frame} content={content.clone()} /> }
            <div class="zoom" hidden={!is_main}>
                { icon_button(MORE, t!(*locale, "Zoom in", "Agrandir"), zoom_by(1.25)) }
                { icon_button(FIT, t!(*locale, "Fit", "Ajuster"), fit.into()) }
                { icon_button(LESS, t!(*locale, "Zoom out", "Réduire"), zoom_by(0.8)) }
            </div>
        </div>
    }
}

/// Scales a whole run's drawing, and says how many characters and lines fit the frame.
///
/// Browsers disagree about CSS `zoom`. So the drawing grows by its font size, which keeps it sharp in WebKit,
/// and shrinks by a transform, which no minimum font size can resist. A transform leaves the layout as it is,
/// so the box around the drawing, its extent, is given the final size for the frame to centre and scroll.
fn scale_to_frame(frame: &Element, scale: &mut f64, zoom: Zoom) -> Option<(usize, usize)> {
    let (extent, drawing) = (dom::one(frame, ".extent")?, dom::one(frame, ".drawing")?);
    let room = frame.get_bounding_client_rect();
    let font_size = dom::font_size(frame)?;
    let smallest = (SMALLEST_TEXT / font_size).clamp(SMALLEST_SCALE, 1.0);
    let widest = room.width() / smallest / font_size - NAME_WIDTH;
    dom::set_style(&drawing, "--widest", &format!("{}em", widest.max(NAME_WIDTH).floor()));
    let laid_out = || [drawing.offset_width(), drawing.offset_height()].map(|it| f64::from(it.max(1)));
    let [width, height] = laid_out().map(|length| length / scale.max(1.0));
    let fitting = ((room.width() - MARGIN) / width).min((room.height() - MARGIN) / height).min(LARGEST_SCALE);
    let wanted = match zoom {
        Zoom::Readable if fitting < smallest * SQUEEZE => smallest,
        Zoom::Readable => fitting,
        Zoom::Fit => fitting.max(0.05),
        Zoom::Fixed(scale) => scale,
    };
    if !CLOSE_ENOUGH.contains(&(wanted / *scale)) {
        *scale = wanted;
    }
    let (growth, shrinkage) = (scale.max(1.0), scale.min(1.0));
    dom::set_style(&drawing, "font-size", &format!("{growth}em"));
    dom::set_style(&drawing, "transform", &format!("scale({shrinkage})"));
    let [width, height] = laid_out();
    dom::set_style(&extent, "width", &format!("{}px", width * shrinkage));
    dom::set_style(&extent, "height", &format!("{}px", height * shrinkage));
    let on_paper = (PAPER_WIDTH / width).min(1.0 / growth);
    dom::set_style(&drawing, "--print-scale", &on_paper.to_string());
    dom::set_style(&extent, "--print-width", &format!("{}px", width * on_paper));
    dom::set_style(&extent, "--print-height", &format!("{}px", height * on_paper));
    let usual_scale = if let Zoom::Fixed(scale) = zoom { scale } else { smallest * COMFORT };
    let lines = room.height() / (font_size * LINE_HEIGHT * usual_scale);
    Some(((dom::characters_across(frame, CHARACTER_WIDTH)? / usual_scale) as usize, lines as usize))
}

/// Enlarges the text of a small step's derivation where there is room. It has a single branch, so where
/// there is none it wraps rather than shrinks.
fn scale_text(frame: &Element, scale: &mut f64) -> Option<()> {
    let drawing = dom::one(frame, ".drawing")?;
    let room = frame.get_bounding_client_rect().width();
    let width = || drawing.get_bounding_client_rect().width();
    let set = |scale: &mut f64, new: f64| {
        *scale = new;
        dom::set_style(&drawing, "font-size", &format!("{new}em"));
    };
    // Wrapping hides how wide the drawing would be, so it is measured again at its own size.
    if *scale > 1.0 && width() > room - MARGIN / 2.0 {
        set(scale, 1.0);
    }
    let wanted = ((room - MARGIN) / (width() / *scale).max(1.0)).clamp(1.0, LARGEST_SCALE);
    if !CLOSE_ENOUGH.contains(&(wanted / *scale)) {
        set(scale, wanted);
    }
    Some(())
}
