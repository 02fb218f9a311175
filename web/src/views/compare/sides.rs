//! The two sides of a comparison, each with what it works on and its rule.

use petitpas_core::Comparison;
use yew::prelude::*;

use super::aligned::aligned;
use super::shown::{Shown, Side, Steps};
use crate::components::{DividerHandle, Page, Stage, Trace, TreePanel, Ui, formula, inference, region};
use crate::state::{Divider, Live, Mode, Move};
use crate::words::t;

/// `words` go under the sides.
pub fn sides(page: &Page, shown: &Shown, comparison: &Live<Comparison>, words: Html) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let trace = |steps: Html| {
        let title = t!(locale, "Trace", "Trace");
        ui.panel("trace", title.clone(), title.into(), Html::default(), steps)
    };
    let (is_listed, mut foot) = (state.mode == Mode::Normal && !ui.is_collapsed("trace"), None);
    let (layout, sides) = match shown.sides.each_ref().map(|side| side.steps.as_ref()) {
        [Some(_), Some(_)] => {
            foot = (state.mode == Mode::Normal).then(|| trace(aligned(&ui, shown, state.position)));
            ("even", [0, 1].map(|side| step(page, shown, side)).to_vec())
        }
        [None, None] => ("even trees", [0, 1].map(|side| tree(page, shown, side, comparison)).to_vec()),
        // The tree needs the width, so it always comes first.
        [Some(steps), None] | [None, Some(steps)] => {
            let small = usize::from(shown.sides[1].steps.is_some());
            let list = trace(list(page, shown, small, steps, comparison));
            ("uneven", vec![tree(page, shown, 1 - small, comparison), step(page, shown, small), list])
        }
    };
    let has_foot = foot.is_some() && is_listed;
    let is_divided = has_foot && state.layout.share(Divider::Trace).is_some();
    html! {
        <div class={classes!("stack", has_foot.then_some("with-trace"), is_divided.then_some("divided"))}>
            <div class="essential">
                <div key={layout} class={classes!("panes", layout)}>{ for sides }</div>
                <div key="words" class="words-pane">{ words }</div>
            </div>
            if has_foot { <DividerHandle ui={ui.clone()} divider={Divider::Trace} /> }
            { foot }
        </div>
    }
}

fn tree(page: &Page, shown: &Shown, side: usize, comparison: &Live<Comparison>) -> Html {
    let (ui, Side { title, number, scene, waits, .. }) = (page.ui(), &shown.sides[side]);
    let Some(tree) = scene.tree.clone() else { return Html::default() };
    let is_second = side == 1 && shown.sides[0].steps.is_none();
    let is_early = comparison.get().position_of(side, *number) > page.state.position;
    html! {
        <TreePanel ui={ui.clone()} {tree} {side} {is_second} is_main=true heading={Html::from(title.clone())} class="selectable"
            arrival={page.arrival(is_early).filter(|_| !waits)} offers_whole={page.state.mode != Mode::Embed}>
            { rule(&ui, &shown.sides[side]) }
        </TreePanel>
    }
}

fn step(page: &Page, shown: &Shown, side: usize) -> Html {
    let (state, ui, own) = (&page.state, page.ui(), &shown.sides[side]);
    let name = match side == 1 && shown.sides[0].steps.is_some() {
        false => t!(ui.locale, "Configuration", "Configuration"),
        true => t!(ui.locale, "Configuration, second semantics", "Configuration, seconde sémantique"),
    };
    let body = html! { <>
        <Stage ui={ui.clone()} scene={own.scene.clone()} position={own.number} motion={state.motion} pace={state.pace()} is_hidden=false {side} />
        { rule(&ui, own) }
    </> };
    region(
        classes!("configuration", own.waits.then_some("waiting")),
        name,
        own.title.clone().into(),
        Html::default(),
        body,
    )
}

fn rule(ui: &Ui, side: &Side) -> Html {
    let content = match &side.scene.card {
        Some(card) => {
            html! { <><span class="label">{ formula(ui, &card.rule.name.label()) }</span>{ inference(ui, &card.rule) }</> }
        }
        None => {
            html! { <span class="hint">{ side.waits.then(|| t!(ui.locale, "No step on this side.", "Aucun pas de ce côté.")) }</span> }
        }
    };
    html! { <div class="side-rule">{ content }</div> }
}

fn list(page: &Page, shown: &Shown, side: usize, steps: &Steps, comparison: &Live<Comparison>) -> Html {
    let (comparison, Steps { rows, arrow, marked, has_more }) = (comparison.clone(), steps);
    let onpick = page.send.reform(move |step| Move::To(comparison.get().position_of(side, step)).into());
    html! { <Trace ui={page.ui()} rows={rows.clone()} arrow={arrow.clone()} current={shown.sides[side].number} marked={marked.clone()} has_more={*has_more} {onpick} /> }
}
