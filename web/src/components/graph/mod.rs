//! The reduction graph around the current state, as a drawing or as an outline.

mod camera;
mod canvas;
mod drawing;
mod view;

use std::rc::Rc;

use petitpas_core::Locale;
use petitpas_core::internal::Standing;
use petitpas_core::internal::graph::{Diagram, Vertex, VertexKind};
use yew::prelude::*;

use super::formula::in_button;
use super::{Glossary, Page, Ui, button, formula, region};
use crate::state::ChoiceAction;
use crate::words::t;
use canvas::Canvas;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    /// Those of the stage, which are defined beside the graph's own.
    pub names: Vec<petitpas_core::view::Definition>,
}

/// The title of the panel that holds either.
pub fn trace_or_graph(ui: &Ui, is_graph: bool) -> Html {
    let choice = |label: String, shows_graph: bool| {
        html! { <button type="button" aria-pressed={(shows_graph == is_graph).to_string()} onclick={ui.on(ChoiceAction::ShowGraph(shows_graph))}>{ label }</button> }
    };
    html! { <span class="segments trace-or-graph">{ choice(t!(ui.locale, "Trace", "Trace"), false) }{ choice(t!(ui.locale, "Graph", "Graphe"), true) }</span> }
}

#[component]
pub fn GraphPanel(Props { page, names }: &Props) -> Html {
    let (state, ui, locale, is_outline) = (&page.state, page.ui(), page.state.locale(), use_state(|| false));
    let neighbourhood = state.choosing.found.neighbourhood.clone();
    let shown = use_memo((neighbourhood.clone(), state.style.clone()), |(neighbourhood, style)| {
        let neighbourhood = neighbourhood.as_ref()?.get();
        Some((Rc::new(state.run()?.get().diagram(&neighbourhood, style)), neighbourhood.can_grow()))
    });
    let (Some((diagram, can_grow)), Some(neighbourhood)) = (&*shown, neighbourhood) else {
        return Html::default();
    };
    let switch = match *is_outline {
        true => t!(locale, "Show as a graph", "Voir en graphe"),
        false => t!(locale, "Show as an outline", "Voir en liste"),
    };
    let room = match state.choosing.is_enlarged {
        true => t!(locale, "Show the step too", "Voir aussi le pas"),
        false => t!(locale, "Whole window", "Plein écran"),
    };
    let toggled = is_outline.clone();
    let tools = html! {
        <>
            if *can_grow { { ui.link(t!(locale, "Show more states", "Voir plus d'états"), ChoiceAction::Grow) } }
            { ui.link(room, ChoiceAction::Enlarge(!state.choosing.is_enlarged)) }
            { button("link", switch, Callback::from(move |_| toggled.set(!*toggled))) }
        </>
    };
    let numbering = (neighbourhood.identity(), neighbourhood.get().generation);
    let body = html! {
        <div class="listing">
            if *is_outline { { outline(&ui, diagram) } } else { <Canvas ui={ui.clone()} diagram={diagram.clone()} {numbering} /> }
            <Glossary ui={ui.clone()} names={petitpas_core::view::Definition::merged([names.clone(), diagram.names.clone()])} />
        </div>
    };
    let name = t!(locale, "Reduction graph", "Graphe de réduction");
    let title = if ui.layout.is_some() { trace_or_graph(&ui, true) } else { name.clone().into() };
    region("graph".into(), name, title, tools, body)
}

/// What its colour and its outline say.
fn standing(vertex: &Vertex, locale: Locale) -> Option<String> {
    match vertex.kind {
        VertexKind::State(_, Standing::Ending(outcome)) => Some(outcome.title().get(locale).to_lowercase()),
        VertexKind::State(_, Standing::Unexplored) => Some(t!(locale, "not explored", "inexploré")),
        VertexKind::State(_, Standing::Partial(_)) => {
            Some(t!(locale, "may have other steps", "a peut-être d'autres pas"))
        }
        _ => None,
    }
}

/// Each state with its steps, for a screen reader.
fn outline(ui: &Ui, diagram: &Diagram) -> Html {
    let locale = ui.locale;
    let entry = |(rank, vertex): (usize, &Vertex)| {
        let steps = diagram.arrows.iter().filter(|arrow| arrow.ends[0] == rank).map(|arrow| {
            let to = arrow.ends[1] + 1;
            html! { <li>{ t!(locale, "to {to} ", "vers {to} ") }<span class="label">{ formula(ui, &arrow.label) }</span></li> }
        });
        html! {
            <li>
                <button type="button" class="link" aria-current={vertex.is_current.then_some("step")} onclick={ui.on(ChoiceAction::Visit(vertex.kind))}>
                    { rank + 1 }{ ". " }{ in_button(ui, &vertex.formula) }
                </button>
                <span class="hint">{ " " }{ standing(vertex, locale) }</span>
                <ul>{ for steps }</ul>
            </li>
        }
    };
    html! { <ol class="graph-outline">{ for diagram.vertices.iter().enumerate().map(entry) }</ol> }
}
