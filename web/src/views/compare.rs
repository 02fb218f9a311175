//! Two semantics on one program, under one set of controls.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::view::{Definition, Formula, Row, Style, Tree};
use petitpas_core::{Comparison, Correspondence, Place, Semantics, Span};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::dom;
use crate::components::{
    Controls, Glossary, NotationSwitches, Page, PageProps, Picker, ProgramCard, Trace, TreePanel, Ui,
    block_near, button, card, formula, region, row_key, step_cell, window_around,
};
use crate::state::{Action, Live, Mode, Move, ProgramAction, Work};
use crate::words::t;

/// What one side shows.
#[derive(PartialEq)]
enum Side {
    Tree(Tree),
    Steps { rows: Rc<Vec<Row>>, arrow: Formula, has_more: bool },
}

#[derive(PartialEq)]
struct Shown {
    place: Place,
    sides: [Side; 2],
    /// For two small-step runs: each position in the window, the steps taken there, and whether one only rearranges.
    pairs: Vec<(usize, [Option<usize>; 2], bool)>,
    correspondence: Correspondence,
    names: Vec<Definition>,
    source: Option<Span>,
}

#[component]
pub fn CompareView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let comparison =
        if let Some(Work::Two(comparison)) = &state.work { Some(comparison.clone()) } else { None };
    let shown = use_memo(
        (comparison.clone(), state.position, state.browsing.clone(), state.style.clone()),
        |(comparison, position, browsing, style)| {
            let comparison = comparison.as_ref()?.get();
            comparison.is_ready().then(|| gather(&comparison, *position, browsing, style))
        },
    );
    let constructors = use_memo((state.draft.semantics, state.versus), |&(first, second)| {
        [first, second].into_iter().find_map(|semantics| semantics.sheet(&state.style).ok()?.constructors)
    });
    let pickers = [
        html! { <Picker {locale} label={t!(locale, "Semantics", "Sémantique")} chosen={state.draft.semantics} onchange={page.send.reform(|it| ProgramAction::Choose(it).into())} /> },
        html! { <Picker {locale} label={t!(locale, "Compared with", "Comparée à")} chosen={state.versus} only={state.draft.language()} onchange={page.send.reform(|it| ProgramAction::Versus(it).into())} /> },
    ];
    let shown = shown.as_ref().as_ref().filter(|_| state.versus != state.draft.semantics);
    let (panes, layout) = match shown.zip(comparison) {
        _ if state.versus == state.draft.semantics => {
            (html! { <p class="card empty">{ nothing_to_compare(page) }</p> }, "single")
        }
        Some((shown, comparison)) => panes(page, shown, &comparison),
        None if state.error.is_some() => (
            html! { <p class="card empty">{ t!(locale, "The runs will appear here once the program can be read.", "Les exécutions apparaîtront ici dès que le programme sera lisible.") }</p> },
            "single",
        ),
        None => (
            html! { <p class="card empty">{ t!(locale, "Running both semantics…", "Exécution des deux sémantiques…") }</p> },
            "single",
        ),
    };
    let words = shown.map(|shown| {
        let body = html! { <div class="listing">{ correspondence(page, &shown.correspondence) }<Glossary ui={ui.clone()} names={shown.names.clone()} /></div> };
        card("correspondence", t!(locale, "How they correspond", "Comment elles se correspondent"), html! { <NotationSwitches page={page.clone()} constructors={*constructors} /> }, body)
    });
    let [first, second] = pickers;
    html! {
        <div class={classes!("compare-view", (state.mode != Mode::Normal).then_some("without-program"))}>
            <div class="setup">
                if state.mode == Mode::Normal {
                    <ProgramCard page={page.clone()} redex={shown.and_then(|shown| shown.source)} />
                    <div class="card pickers">
                        <div class="card-head"><h2>{ t!(locale, "Semantics", "Sémantiques") }</h2></div>
                        { first }{ second }
                    </div>
                }
            </div>
            <div class={classes!("panels", state.is_stale().then_some("stale"))}>
                <div class={classes!("panes", layout)}>{ panes }</div>
                <div class="words-pane">{ words }</div>
            </div>
            if state.versus != state.draft.semantics { <Controls page={page.clone()} /> }
        </div>
    }
}

fn nothing_to_compare(page: &Page) -> String {
    let (locale, language) = (page.state.locale(), page.state.draft.language());
    let name = language.name();
    match Semantics::all().filter(|semantics| semantics.language() == language).count() {
        1 => t!(
            locale,
            "{name} has a single semantics, so there is nothing to compare it with.",
            "{name} n'a qu'une sémantique : il n'y a rien à quoi la comparer."
        ),
        _ => t!(locale, "Choose two different semantics.", "Choisissez deux sémantiques différentes."),
    }
}

fn gather(
    comparison: &Comparison,
    position: usize,
    browsing: &[petitpas_core::view::Browsing; 2],
    style: &Style,
) -> Shown {
    let runs = comparison.runs();
    let is_tree = runs.each_ref().map(|run| run.semantics().about().kind.is_tree());
    let selected = browsing.iter().find_map(|browsing| browsing.selected);
    let (place, correspondence) =
        (comparison.place(position, selected), comparison.correspondence(position, selected, style));
    let scenes = [0, 1].map(|side| {
        let (run, number) = (&runs[side], place.numbers[side]);
        let mut browsing = browsing[side].clone();
        browsing.selected = is_tree[side].then_some(number);
        run.scene(if is_tree[side] { run.last_position() } else { number }, &browsing, style)
    });
    let block =
        (0..2).filter(|&side| !is_tree[side]).map(|side| block_near(&scenes[side])).min().unwrap_or(1);
    let positions = if is_tree == [false, false] {
        window_around(position, comparison.last_position(), block)
    } else {
        0..0
    };
    let pairs: Vec<_> = positions
        .map(|position| (position, comparison.moving(position), comparison.only_rearranges(position)))
        .collect();
    let (mut names, mut source) = (vec![correspondence.names.clone()], None);
    let [first, second] = scenes;
    let sides = [(0, first), (1, second)].map(|(side, scene)| {
        let (run, number) = (&runs[side], place.numbers[side]);
        source = if is_tree[side] { scene.source } else { source.or(scene.source) };
        if let Some(tree) = scene.tree.filter(|_| is_tree[side]) {
            names.push(scene.names);
            return Side::Tree(tree);
        }
        let mut taken = pairs.iter().filter_map(|(_, steps, _)| steps[side]);
        let window: Range<usize> = match (taken.next(), taken.next_back()) {
            (Some(first), last) => first..last.unwrap_or(first) + 1,
            (None, _) => window_around(number, run.len(), block),
        };
        let (rows, defined) = run.rows(window.clone(), style);
        names.push(defined);
        Side::Steps { rows: Rc::new(rows), arrow: run.arrow(), has_more: window.end <= run.len() }
    });
    Shown { place, sides, pairs, correspondence, names: Definition::merged(names), source }
}

/// The panes, and the class that lays them out.
fn panes(page: &Page, shown: &Shown, comparison: &Live<Comparison>) -> (Html, &'static str) {
    let (ui, locale) = (page.ui(), page.state.locale());
    let titles =
        comparison.get().runs().each_ref().map(|run| run.semantics().about().title.get(locale).to_owned());
    let trace = t!(locale, "Trace", "Trace");
    if !shown.pairs.is_empty() {
        let table = html! { <Aligned position={page.state.position}>{ aligned(&ui, shown, &titles, page.state.position) }</Aligned> };
        return (card("trace", trace, Html::default(), table), "single");
    }
    let both_trees = shown.sides.iter().all(|side| matches!(side, Side::Tree(_)));
    let pane = |side: usize| match &shown.sides[side] {
        Side::Tree(tree) => {
            let heading = Html::from(titles[side].clone());
            html! { <TreePanel key={side} ui={ui.clone()} tree={tree.clone()} {side} is_second={both_trees && side == 1} is_main=true {heading} class="selectable" /> }
        }
        Side::Steps { rows, arrow, has_more } => {
            let comparison = comparison.clone();
            let onpick =
                page.send.reform(move |step| Move::To(comparison.get().position_of(side, step)).into());
            let (current, marked) = (shown.place.numbers[side], shown.place.marked[side].clone());
            let steps = html! { <Trace ui={ui.clone()} rows={rows.clone()} arrow={arrow.clone()} {current} {marked} has_more={*has_more} {onpick} /> };
            html! { <key={side}>{ region("trace".into(), trace.clone(), titles[side].clone().into(), Html::default(), steps) }</> }
        }
    };
    // The tree needs the width, so it always comes first.
    let order = if matches!(shown.sides[0], Side::Tree(_)) { [0, 1] } else { [1, 0] };
    (order.map(pane).into_iter().collect(), if both_trees { "even" } else { "uneven" })
}

fn aligned(ui: &Ui, shown: &Shown, titles: &[String; 2], current: usize) -> Html {
    let cell = |side: usize, step: Option<usize>, rearranges: bool, is_current: bool| {
        let Side::Steps { rows, arrow, .. } = &shown.sides[side] else { return Html::default() };
        match rows.iter().find(|row| Some(row.number) == step) {
            Some(row) => html! { <div class="step">{ step_cell(ui, row, arrow, is_current) }</div> },
            None => {
                html! { <div class="idle">{ rearranges.then(|| t!(ui.locale, "no step: the other side only rearranges", "aucun pas : l'autre côté ne fait que réarranger")) }</div> }
            }
        }
    };
    let line = |&(position, steps, rearranges): &(usize, [Option<usize>; 2], bool)| {
        html! {
            <li key={row_key(position, shown.pairs.len())} class={classes!("pair", (position > current).then_some("future"), rearranges.then_some("rearranges"))}
                aria-current={(position == current).then_some("step")} onclick={ui.on(Move::To(position))}>
                { cell(0, steps[0], rearranges, position == current) }{ cell(1, steps[1], rearranges, position == current) }
            </li>
        }
    };
    html! { <>
        <div class="pair heads"><h3>{ &titles[0] }</h3><h3>{ &titles[1] }</h3></div>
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
    let list = use_node_ref();
    use_effect_with((list.clone(), *position), |(list, _)| {
        list.cast::<Element>().inspect(|list| dom::reveal(list, "[aria-current]"));
    });
    html! { <div ref={list} class="steps">{ children.clone() }</div> }
}

fn correspondence(page: &Page, said: &Correspondence) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let titles = [state.draft.semantics, state.versus]
        .map(|semantics| html! { <th scope="col">{ semantics.about().title.get(locale) }</th> });
    let counts = said.arguments.iter().map(|argument| html! {
        <tr><th scope="row">{ formula(&ui, &argument.phrase) }</th>{ for argument.counts.map(|count| html! { <td>{ locale.count(count) }</td> }) }</tr>
    });
    html! {
        <div class={classes!("sentences", (!said.arguments.is_empty()).then_some("with-counts"))} tabindex="0" role="group" aria-label={t!(locale, "Explanation", "Explication")}>
            <p class="here" aria-live="polite">{ formula(&ui, &said.here) }</p>
            <div>{ for said.overall.iter().map(|sentence| html! { <p>{ formula(&ui, sentence) }</p> }) }</div>
            if state.work.as_ref().is_some_and(Work::can_continue) { <p>{ button("", t!(locale, "Continue", "Continuer"), ui.on(Action::Continue)) }</p> }
            if !said.arguments.is_empty() {
                <table class="counts">
                    <thead><tr><th scope="col">{ t!(locale, "Times evaluated", "Nombre d'évaluations") }</th>{ for titles }</tr></thead>
                    <tbody>{ for counts }</tbody>
                </table>
            }
        </div>
    }
}
