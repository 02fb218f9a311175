//! The configuration before and after a step, and its animation.

use std::cell::Cell;
use std::rc::Rc;

use petitpas_core::view::Scene;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::formula::{labelled, letters};
use super::{Ui, formula, longest_animation};
use crate::browser::animation::step::{backward, forward};
use crate::browser::dom;
use crate::state::{Action, Motion, TreeAction};
use crate::words::t;

/// The mean width of a configuration's characters with their boxes, in ems.
const CHARACTER_WIDTH: f64 = 0.52;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub scene: Rc<Scene>,
    pub position: usize,
    pub motion: Motion,
    /// The time until the next step, while playing.
    pub pace: Option<u32>,
    /// The class is to guess the rule and the result.
    pub is_hidden: bool,
    /// Which side of a comparison it is.
    #[prop_or_default]
    pub side: usize,
}

#[component]
pub fn Stage(Props { ui, scene, position, motion, pace, is_hidden, side }: &Props) -> Html {
    let (node, left) = (use_node_ref(), use_mut_ref(|| None::<HtmlElement>));
    let (stage, motion, longest) = (node.clone(), *motion, longest_animation(*pace));
    let played = use_mut_ref(|| None);
    use_effect_with(
        (*position, *is_hidden, scene.before.clone(), scene.after.clone()),
        move |&(position, is_hidden, ..)| {
            // The same step written in another way is not played again.
            let is_new = played.replace(Some((position, is_hidden))) != Some((position, is_hidden));
            let playing = stage.cast::<HtmlElement>().and_then(|stage| {
                let left =
                    left.replace(stage.clone_node_with_deep(true).ok().and_then(|copy| copy.dyn_into().ok()));
                match (motion, longest.filter(|_| is_new && !is_hidden)?) {
                    (Motion::Forward, longest) => forward(stage, longest),
                    (Motion::Back, _) => backward(stage, left?),
                    (Motion::Jump, _) => None,
                }
            });
            move || drop(playing)
        },
    );
    use_effect_with((node.clone(), ui.send.clone(), *side), |(node, send, side)| {
        let (send, side, known) = (send.clone(), *side, Cell::new(0));
        let watch = node.cast::<Element>().and_then(|stage| {
            let measured = stage.clone();
            let measure = move || {
                let room = dom::characters_across(&measured, CHARACTER_WIDTH).unwrap_or_default() as usize;
                if known.replace(room) != room {
                    send.emit(Action::Tree(side, TreeAction::Room(room)));
                }
            };
            measure();
            dom::SizeWatch::new(&stage, measure)
        });
        move || drop(watch)
    });
    let rule = scene.card.as_ref().map(|card| &card.rule);
    let letters: Vec<_> = rule
        .iter()
        .flat_map(|rule| rule.premises.iter().chain([&rule.conclusion]))
        .chain(&scene.context)
        .flat_map(letters)
        .collect();
    let is_covered = *is_hidden && scene.before.is_some();
    html! {
        <div ref={node} class={classes!("stage", is_covered.then_some("covered"))}>
            if let Some(before) = &scene.before {
                <div class="before">{ labelled(ui, before, &letters) }</div>
                <div class="arrow">
                    <span class="math" role="img" aria-label={t!(ui.locale, "steps to", "se réduit en")}>{ "↓" }</span>
                    <span class="badge">{ if is_covered { "?".into() } else { rule.map(|rule| formula(ui, &rule.name.label())).unwrap_or_default() } }</span>
                </div>
            }
            <div class="after">
                if is_covered { <span class="unknown">{ "?" }</span> } else { { for scene.after.iter().map(|after| labelled(ui, after, &letters)) } }
            </div>
        </div>
    }
}
