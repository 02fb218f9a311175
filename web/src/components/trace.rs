//! The list of steps, a window at a time.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::view::{Formula, Row, Scene};
use web_sys::Element;
use yew::prelude::*;

use super::{Ui, button, formula};
use crate::browser::dom;
use crate::words::t;

/// A trace up to this long is drawn whole.
const SHORT: usize = 60;
/// A longer one is drawn three blocks at a time.
const BLOCK: usize = 7;

/// How many rows make a block near a small step: fewer where each has a deep derivation to make
/// again, or much to draw.
pub fn block_near(scene: &Scene) -> usize {
    match (
        scene.tree.as_ref().map_or(1, |tree| tree.size),
        scene.after.as_ref().map_or(0, |it| it.pieces().len()),
    ) {
        (301.., _) => 1,
        (_, 81..) => 3,
        _ => BLOCK,
    }
}

/// The rows drawn for a position. They change only every so often, so stepping seldom moves them.
pub fn window_around(position: usize, last: usize, block: usize) -> Range<usize> {
    if last <= SHORT && block > 1 {
        return 0..last + 1;
    }
    let start = (position / block).saturating_sub(1) * block;
    start..(start + 3 * block).min(last + 1)
}

/// Keys that come round again let a jump reuse the elements of so many rows.
pub fn row_key(number: usize, rows: usize) -> usize {
    number % rows.max(1)
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub rows: Rc<Vec<Row>>,
    pub arrow: Formula,
    pub current: usize,
    /// Steps that do the work of a subtree.
    #[prop_or(0..0)]
    pub marked: Range<usize>,
    pub has_more: bool,
    pub onpick: Callback<usize>,
}

#[component]
pub fn Trace(Props { ui, rows, arrow, current, marked, has_more, onpick }: &Props) -> Html {
    let list = use_current_in_view((*current, rows.first().map(|row| row.number)));
    let line = |row: &Row| {
        let class = classes!(
            "step",
            (row.number > *current).then_some("future"),
            marked.contains(&row.number).then_some("marked")
        );
        let number = row.number;
        html! {
            <li key={row_key(number, rows.len())} {class} aria-current={(number == *current).then_some("step")} onclick={onpick.reform(move |_| number)}>
                { step_cell(ui, row, arrow, number == *current) }
            </li>
        }
    };
    let more = |label: String, target: Option<usize>| {
        target.map(|target| button("link more", label, onpick.reform(move |_| target)))
    };
    html! {
        <div ref={list} class="steps">
            <div>{ more(t!(ui.locale, "Earlier steps", "Pas antérieurs"), rows.first().and_then(|row| row.number.checked_sub(1))) }</div>
            <ol>{ for rows.iter().map(line) }</ol>
            <div>{ more(t!(ui.locale, "Later steps", "Pas ultérieurs"), rows.last().filter(|_| *has_more).map(|row| row.number + 1)) }</div>
        </div>
    }
}

/// For a list that scrolls: keeps its current row in view, when its place in the run or its size changes.
#[hook]
pub fn use_current_in_view(place: (usize, Option<usize>)) -> NodeRef {
    let list = use_node_ref();
    let reveal = |list: &Element| dom::reveal(list, "[aria-current]");
    use_effect_with((list.clone(), place), move |(list, _)| list.cast().iter().for_each(reveal));
    use_effect_with(list.clone(), move |list| {
        let watch =
            list.cast::<Element>().and_then(|list| dom::SizeWatch::new(&list.clone(), move || reveal(&list)));
        move || drop(watch)
    });
    list
}

/// A step's number, configuration and rules. The number is the button: its click reaches the row.
pub fn step_cell(ui: &Ui, row: &Row, arrow: &Formula, is_tab_stop: bool) -> Html {
    let number = ui.locale.count(row.number);
    let all: Vec<String> = row.rules.iter().take(12).map(|rule| rule.label().to_string()).collect();
    html! { <>
        <button type="button" class="number" tabindex={if is_tab_stop { "0" } else { "-1" }} aria-label={t!(ui.locale, "Go to step {number}", "Aller au pas {number}")}>{ &number }</button>
        <span class={classes!("to", (row.number == 0).then_some("first"))} aria-hidden="true">{ formula(ui, arrow) }</span>
        <span class="reached">{ formula(ui, &row.formula) }</span>
        <span class="label" title={all.join(" ")}>
            { for row.rules.get(row.principal).map(|rule| formula(ui, &rule.label())) }
            if row.rules.len() > 1 { <small>{ format!(" +{}", row.rules.len() - 1) }</small> }
        </span>
    </> }
}
