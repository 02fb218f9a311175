//! A large drawing in miniature, with the part that is in view. Clicking or dragging in it moves there.

use std::fmt::Write;

use gloo::events::EventListener;
use petitpas_core::view::Tree;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::dom;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The box that scrolls.
    pub frame: NodeRef,
    pub content: Tree,
}

/// A rectangle in the frame's content, in pixels: left, top, width and height.
type Area = [i32; 4];

#[derive(Default, PartialEq)]
struct Miniature {
    size: (i32, i32),
    /// A bar for each node, and the current node's, as SVG paths.
    bars: String,
    current: String,
}

#[component]
pub fn Overview(Props { frame, content }: &Props) -> Html {
    let (miniature, shown) = (use_state_eq(Miniature::default), use_state_eq(Area::default));
    let setters = (miniature.setter(), shown.setter());
    use_effect_with((frame.clone(), content.clone()), move |(frame, _)| {
        let watches = frame.cast::<Element>().and_then(|frame| {
            let (miniature, shown) = setters;
            let (scrolled, resized, moved) = (frame.clone(), frame.clone(), shown.clone());
            let scrolling = EventListener::new(&frame, "scroll", move |_| moved.set(in_view(&scrolled)));
            let sizing = dom::SizeWatch::new(&frame, move || {
                miniature.set(measure(&resized));
                shown.set(in_view(&resized));
            })?;
            sizing.add(dom::one(&frame, ".extent")?.as_ref());
            Some((scrolling, sizing))
        });
        move || drop(watches)
    });
    let go = {
        let frame = frame.clone();
        Callback::from(move |event: PointerEvent| {
            let (Some(frame), Some(map), 1) =
                (frame.cast::<Element>(), event.target_dyn_into::<Element>(), event.buttons())
            else {
                return;
            };
            let map = map.get_bounding_client_rect();
            let x =
                (f64::from(event.client_x()) - map.left()) / map.width() * f64::from(frame.scroll_width());
            let y =
                (f64::from(event.client_y()) - map.top()) / map.height() * f64::from(frame.scroll_height());
            frame.scroll_to_with_x_and_y(
                x - f64::from(frame.client_width()) / 2.0,
                y - f64::from(frame.client_height()) / 2.0,
            );
        })
    };
    let ((width, height), [x, y, shown_width, shown_height]) = (miniature.size, *shown);
    let is_all_in_view = width <= shown_width + 1 && height <= shown_height + 1;
    html! {
        <svg class={classes!("overview", is_all_in_view.then_some("unneeded"))} aria-hidden="true" viewBox={format!("0 0 {width} {height}")}
            preserveAspectRatio="none" onpointerdown={go.clone()} onpointermove={go}>
            <rect x={x.to_string()} y={y.to_string()} width={shown_width.to_string()} height={shown_height.to_string()} />
            <path d={miniature.bars.clone()} />
            <path class="here" d={miniature.current.clone()} />
        </svg>
    }
}

fn in_view(frame: &Element) -> Area {
    [frame.scroll_left(), frame.scroll_top(), frame.client_width(), frame.client_height()]
}

fn measure(frame: &Element) -> Miniature {
    let window = frame.get_bounding_client_rect();
    let (left, top) =
        (window.left() - f64::from(frame.scroll_left()), window.top() - f64::from(frame.scroll_top()));
    let path = |selector: &str| {
        dom::all(frame, selector).iter().fold(String::new(), |mut path, node| {
            let bar = node.get_bounding_client_rect();
            let _ = write!(path, "M{:.0} {:.0}h{:.0}", bar.left() - left, bar.top() - top, bar.width());
            path
        })
    };
    Miniature {
        size: (frame.scroll_width(), frame.scroll_height()),
        bars: path(".concluded"),
        current: path(".current > .concluded"),
    }
}
