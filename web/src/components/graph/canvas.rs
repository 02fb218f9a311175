//! A window on the drawing of a graph, which can be dragged and zoomed.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use petitpas_core::internal::graph::{Diagram, Rectangle, VertexKind};
use wasm_bindgen::JsCast;
use web_sys::{Element, WheelEvent};
use yew::prelude::*;

use super::camera::Camera;
use super::drawing::Drawing;
use super::view::{Numbering, View, ZOOM};
use crate::browser::dom;
use crate::components::Ui;
use crate::components::icon::{FIT, LESS, MORE, icon_button};
use crate::state::ChoiceAction;
use crate::words::t;

/// A pointer that has moved further than this many pixels is dragging, not clicking.
const SLOP: f32 = 5.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub diagram: Rc<Diagram>,
    pub numbering: Numbering,
}

#[component]
pub fn Canvas(Props { ui, diagram, numbering }: &Props) -> Html {
    let (locale, frame, window, redraw) =
        (ui.locale, use_node_ref(), use_state_eq(|| ([0.0_f32; 2], 16.0)), use_force_update());
    let (layout, view) =
        (use_memo(diagram.skeleton(), |skeleton| skeleton.lay_out()), use_mut_ref(View::default));
    view.borrow_mut().settle(*numbering, diagram, &layout, window.0);
    view.borrow_mut().em = window.1;
    let change = {
        let view = view.clone();
        move |change: &dyn Fn(&mut View)| {
            change(&mut view.borrow_mut());
            redraw.force_update();
        }
    };

    let (measured, rolled, scrolls) = (window.setter(), change.clone(), ui.layout.is_some());
    use_effect_with((frame.clone(), scrolls), move |(frame, _)| {
        let watching = frame.cast::<Element>().map(|frame| {
            let (own, target) = (frame.clone(), frame.clone());
            let measure = move || {
                let em = dom::font_size(&own).unwrap_or(16.0) as f32;
                measured.set(([own.client_width(), own.client_height()].map(|it| it as f32 / em), em));
            };
            measure();
            // Inside someone's page or a lesson, the wheel is for that.
            let wheel = EventListener::new_with_options(
                &frame,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(event) =
                        event.dyn_ref::<WheelEvent>().filter(|event| scrolls || event.ctrl_key())
                    {
                        event.prevent_default();
                        rolled(&|view| view.roll(event, &target));
                    }
                },
            );
            (dom::SizeWatch::new(&frame, measure), wheel)
        });
        move || drop(watching)
    });
    let on = |act: fn(&mut View)| {
        let change = change.clone();
        Callback::from(move |_: MouseEvent| change(&act))
    };
    let (pressed, dragged, held, released) = (change.clone(), change.clone(), view.clone(), change.clone());
    let onkeydown = move |event: KeyboardEvent| pressed(&|view| view.press(&event));
    let onpointerdown = move |event: PointerEvent| {
        let mut view = held.borrow_mut();
        (view.drag, view.travelled) = (Some([event.client_x(), event.client_y()]), 0.0);
    };
    let onpointermove = move |event: PointerEvent| {
        if event.buttons() == 1 {
            dragged(&|view| view.drag(&event));
        }
    };
    let release = Callback::from(move |_| released(&|view| view.drag = None));

    let visit = {
        let (view, send, frame) = (view.clone(), ui.send.clone(), frame.clone());
        use_callback((), move |(kind, is_by_key): (VertexKind, bool), ()| {
            // A fold goes away when it opens, and a keyboard must not lose its place.
            let _ = frame
                .cast::<web_sys::HtmlElement>()
                .filter(|_| is_by_key && !matches!(kind, VertexKind::State(..)))
                .map(|it| it.focus());
            (is_by_key || view.borrow().travelled <= SLOP)
                .then(|| send.emit(ChoiceAction::Visit(kind).into()));
        })
    };
    let (focused, is_held) = (change.clone(), view.clone());
    let reveal = use_callback((), move |place: Rectangle, ()| {
        if is_held.borrow().drag.is_none() {
            focused(&|view| view.reveal(place));
        }
    });
    let view = view.borrow();
    let Camera { origin: [x, y], scale } = view.camera;
    html! {
        <div class="viewport">
            <div ref={frame} class={classes!("graph-frame", view.drag.map(|_| "dragged"))} tabindex="0" role="group" {onkeydown} {onpointerdown} {onpointermove} onpointerup={release.clone()} onpointerleave={release}
                aria-label={t!(locale, "States. Shift and the arrows move the drawing; +, - and 0 zoom it.", "États. Maj et les flèches déplacent le dessin ; +, - et 0 règlent sa taille.")}>
                if view.drawn.is_some() {
                    { for [html! {
                        <div key={format!("{numbering:?}")} class="world" style={format!("transform: translate({x}em, {y}em) scale({scale})")}>
                            <Drawing ui={ui.clone()} diagram={diagram.clone()} {layout} shift={view.shift} {visit} {reveal} />
                        </div>
                    }] }
                }
            </div>
            <div class="zoom">
                { icon_button(MORE, t!(locale, "Zoom in", "Agrandir"), on(|view| view.zoom(ZOOM, None))) }
                { icon_button(FIT, t!(locale, "Fit", "Ajuster"), on(View::fit)) }
                { icon_button(LESS, t!(locale, "Zoom out", "Réduire"), on(|view| view.zoom(1.0 / ZOOM, None))) }
            </div>
        </div>
    }
}
