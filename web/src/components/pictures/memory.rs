//! A memory as a row of cells, with the variables' names over them and the pointers' arrows under them.

use petitpas_core::view::{Cell, Memory};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::dom;
use crate::components::{Ui, formula};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub memory: Memory,
    pub position: usize,
}

#[component]
pub fn MemoryPanel(Props { ui, memory, position }: &Props) -> Html {
    let (locale, scroller) = (ui.locale, use_node_ref());
    use_effect_with((scroller.clone(), *position), |(scroller, _)| {
        scroller.cast::<Element>().inspect(|scroller| dom::reveal(scroller, ".written"));
    });
    // Each cell takes two columns of the grid, so that an arrow can start and end at its middle.
    let mut columns = 1;
    let middles: Vec<usize> = memory
        .cells
        .iter()
        .map(|cell| {
            columns += 2 + usize::from(cell.follows_gap);
            columns - 1
        })
        .collect();
    let mut arrows: Vec<(usize, usize)> = memory
        .cells
        .iter()
        .zip(&middles)
        .filter_map(|(cell, &from)| Some((from, *middles.get(cell.target?)?)))
        .collect();
    arrows.sort_by_key(|(from, to)| from.abs_diff(*to));
    let hidden = locale.count(memory.hidden);
    let tools = html! {
        if memory.hidden > 0 { <span class="hint">{ t!(locale, "Cells not drawn: {hidden}", "Cases non dessinées : {hidden}") }</span> }
    };
    let cells =
        memory.cells.iter().zip(&middles).map(|(it, &middle)| cell(ui, memory, it, middle, *position));
    let body = html! {
        <div ref={scroller} class="cells" tabindex="0" role="group" aria-label={t!(locale, "Cells, by address", "Cases, par adresse")}>
            <ol>{ for cells }{ for arrows.into_iter().enumerate().map(arrow) }</ol>
        </div>
    };
    let title = t!(locale, "Memory", "Mémoire");
    ui.panel("memory", title.clone(), title.into(), tools, body)
}

fn cell(ui: &Ui, memory: &Memory, cell: &Cell, middle: usize, position: usize) -> Html {
    let (locale, first) = (ui.locale, middle - 1);
    let target = cell.target.and_then(|target| memory.cells.get(target)).map(|target| &target.address);
    html! { <>
        if cell.follows_gap { <li class="between math" aria-hidden="true" style={format!("grid-column: {}", first - 1)}>{ "⋯" }</li> }
        <li class={classes!("cell", cell.overwritten.is_some().then_some("written"))} style={format!("grid-column: {first} / span 2")} data-address={cell.address.to_string()}>
            <span class="names code">{ cell.names.join(", ") }</span>
            <span class="box">
                <span class="address"><span class="spoken">{ t!(locale, "address ", "adresse ") }</span>{ formula(ui, &cell.address) }</span>
                <span key={position} class="content">
                    <span class="spoken">{ t!(locale, " holds ", " contient ") }</span>
                    <span class="now">{ formula(ui, &cell.content) }</span>
                    if let Some(before) = &cell.overwritten {
                        <span class="spoken">{ t!(locale, ", just written over ", ", tout juste écrit à la place de ") }</span><s>{ formula(ui, before) }</s>
                    }
                </span>
            </span>
            if let Some(target) = target { <span class="spoken">{ t!(locale, ", points to address {target}", ", pointe vers l'adresse {target}") }</span> }
        </li>
    </> }
}

/// Longer arrows come later and hang lower, so that they pass under the shorter ones.
fn arrow((lane, (from, to)): (usize, (usize, usize))) -> Html {
    let (way, columns) = match from.cmp(&to) {
        std::cmp::Ordering::Less => ("rightward", (from, to)),
        std::cmp::Ordering::Greater => ("leftward", (to, from)),
        std::cmp::Ordering::Equal => ("inward", (from - 1, from + 1)),
    };
    let style = format!("grid-column: {} / {}; --lane: {}", columns.0, columns.1, lane.min(5));
    html! { <li class={classes!("pointer", way)} aria-hidden="true" {style} /> }
}
