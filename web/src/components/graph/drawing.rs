//! A graph's states as buttons, over its arrows.

use std::rc::Rc;

use petitpas_core::internal::graph::{Arrow, Curve, Diagram, Layout, Point, Rectangle, Vertex, VertexKind};
use yew::prelude::*;

use super::standing;
use crate::components::formula::in_button;
use crate::components::{Ui, formula};

/// What tells a vertex from the others, from one drawing to the next.
pub fn key(kind: VertexKind) -> String {
    match kind {
        VertexKind::State(number, _) => number.to_string(),
        VertexKind::Fold(number) => format!("fold-{number}"),
        VertexKind::Earlier => "earlier".to_owned(),
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub diagram: Rc<Diagram>,
    pub layout: Rc<Layout>,
    pub shift: Point,
    /// With whether it was a key that clicked.
    pub visit: Callback<(VertexKind, bool)>,
    pub reveal: Callback<Rectangle>,
}

/// It is not drawn again when the camera moves.
#[component]
pub fn Drawing(Props { ui, diagram, layout, shift, visit, reveal }: &Props) -> Html {
    let vertex = |(vertex, &place): (&Vertex, &Rectangle)| {
        let (kind, [width, height]) = (vertex.kind, place.size);
        let [left, top] = [0, 1].map(|axis| place.centre[axis] + shift[axis] - place.size[axis] / 2.0);
        let standing = standing(vertex, ui.locale);
        html! {
            <button key={key(kind)} type="button" class={classes!("vertex", kind.id(), vertex.is_on_path.then_some("on-path"))}
                style={format!("left: {left}em; top: {top}em; width: {width}em; min-height: {height}em")} title={standing.clone()}
                aria-current={vertex.is_current.then_some("step")} onclick={visit.reform(move |event: MouseEvent| (kind, event.detail() == 0))} onfocus={reveal.reform(move |_| place)}>
                { in_button(ui, &vertex.formula) }
            </button>
        }
    };
    let arrows = || diagram.arrows.iter().zip(&layout.arrows);
    let line = |(arrow, curve): (&Arrow, &Curve)| {
        let head = if arrow.is_on_path { "url(#head-on-path)" } else { "url(#head)" };
        html! { <path class={classes!("edge", arrow.is_on_path.then_some("on-path"))} d={curve.outline(16.0)} marker-end={head} /> }
    };
    let label = |(arrow, curve): (&Arrow, &Curve)| {
        let title: Vec<String> = arrow.rules.iter().take(12).map(|rule| rule.label().to_string()).collect();
        html! { <span class="edge-label" style={format!("left: {}em; top: {}em", curve.label[0], curve.label[1])} title={title.join(" ")}><span class="label">{ formula(ui, &arrow.label) }</span></span> }
    };
    let head = |id: &'static str| {
        html! { <marker {id} viewBox="0 0 10 10" refX="11" refY="5" markerWidth="10" markerHeight="10" markerUnits="userSpaceOnUse" orient="auto"><path class={id} d="M0 1L10 5L0 9z" /></marker> }
    };
    let [width, height] = layout.size;
    html! {
        <>
            { for [html! {
                <div key={Rc::as_ptr(layout).addr()} class="edges" aria-hidden="true" style={format!("left: {}em; top: {}em; width: {width}em; height: {height}em", shift[0], shift[1])}>
                    <svg viewBox={format!("0 0 {} {}", width * 16.0, height * 16.0)}>{ head("head") }{ head("head-on-path") }{ for arrows().map(line) }</svg>
                    { for arrows().filter(|(arrow, _)| !arrow.label.is_empty()).map(label) }
                </div>
            }] }
            <div>{ for diagram.vertices.iter().zip(&layout.vertices).map(vertex) }</div>
        </>
    }
}
