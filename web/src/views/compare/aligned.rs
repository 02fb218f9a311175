//! Two traces side by side, with the steps that do the same work on one line.

use yew::prelude::*;

use super::shown::{Pair, Shown, Steps};
use crate::components::{Ui, row_key, step_cell, use_current_in_view};
use crate::state::Move;
use crate::words::t;

pub fn aligned(ui: &Ui, shown: &Shown, position: usize) -> Html {
    html! { <Aligned {position}>{ lines(ui, shown, position) }</Aligned> }
}

fn lines(ui: &Ui, shown: &Shown, current: usize) -> Html {
    let cell = |side: usize, step: Option<usize>, rearranges: bool, is_current: bool| {
        let Some(Steps { rows, arrow, .. }) = &shown.sides[side].steps else { return Html::default() };
        match rows.iter().find(|row| Some(row.number) == step) {
            Some(row) => html! { <div class="step">{ step_cell(ui, row, arrow, is_current) }</div> },
            None => {
                html! { <div class="idle">{ rearranges.then(|| t!(ui.locale, "no step", "aucun pas")) }</div> }
            }
        }
    };
    let line = |&Pair { position, steps, rearranges }: &Pair| {
        html! {
            <li key={row_key(position, shown.pairs.len())} class={classes!("pair", (position > current).then_some("future"), rearranges.then_some("rearranges"))}
                aria-current={(position == current).then_some("step")} onclick={ui.on(Move::To(position))}>
                { cell(0, steps[0], rearranges, position == current) }{ cell(1, steps[1], rearranges, position == current) }
            </li>
        }
    };
    html! { <>
        <div class="pair heads"><h3>{ &shown.sides[0].title }</h3><h3>{ &shown.sides[1].title }</h3></div>
        <ol>{ for shown.pairs.iter().map(line) }</ol>
    </> }
}

#[derive(Properties, PartialEq)]
struct AlignedProps {
    position: usize,
    children: Html,
}

#[component]
fn Aligned(AlignedProps { position, children }: &AlignedProps) -> Html {
    let list = use_current_in_view((*position, None));
    html! { <div ref={list} class="steps">{ children.clone() }</div> }
}
