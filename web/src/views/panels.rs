//! The panels of one run. First comes what is being taught, then its rule, then the rest.

use std::rc::Rc;

use petitpas_core::view::{Definition, Ending, Scene};
use petitpas_core::{Kind, Outcome, Span};
use yew::prelude::*;

use crate::components::{
    ApproximationTable, DividerHandle, EndingNote, Endings, Fitted, Glossary, GraphPanel, NotationSwitches,
    Page, Pictures, RuleCard, Stage, Trace, TreePanel, WholeTrace, WithProcess, block_near, card,
    trace_or_graph, window_around,
};
use crate::state::{Divider, Mode, Move, State, Work};
use crate::words::t;

/// The trace has only the foot of the window here, so it shows fewer rows than in Compare.
const LARGEST_BLOCK: usize = 5;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub scene: Rc<Scene>,
    pub ending: Rc<Option<Ending>>,
    pub constructors: Option<bool>,
    /// The reader points at something that comes from this place in the program.
    pub onpoint: Callback<Option<Span>>,
}

#[component]
pub fn RunPanels(Props { page, scene, ending, constructors, onpoint }: &Props) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let is_tree = state.draft.semantics.about().kind.is_tree();
    let has_graph = state.has_graph();
    let has_trace = !is_tree && !has_graph && state.mode == Mode::Normal;
    let is_listed = has_trace && !ui.is_collapsed("trace");
    let window = window_around(state.position, state.last_position(), block_near(scene).min(LARGEST_BLOCK));
    let listing = use_memo(
        (state.run().filter(|_| is_listed), window.clone(), state.style.clone()),
        |(run, window, style)| {
            let (rows, names) =
                run.as_ref().map(|run| run.get().rows(window.clone(), style)).unwrap_or_default();
            (Rc::new(rows), names)
        },
    );
    let Some(run) = state.run() else {
        let message = state
            .error
            .as_ref()
            .filter(|_| state.mode != Mode::Normal)
            .map(|error| crate::components::prose(&ui, error.message()));
        let message = message.unwrap_or_else(|| {
            t!(
                locale,
                "The run will appear here once the program can be read.",
                "L'exécution apparaîtra ici dès que le programme sera lisible."
            )
            .into()
        });
        return html! { <div class="panels"><p class="card empty">{ message }</p></div> };
    };
    let pictures = html! { <Pictures page={page.clone()} run={run.clone()} onpoint={onpoint.clone()} /> };
    let whole = has_trace
        .then(|| html! { <WholeTrace ui={ui.clone()} run={run.clone()} style={state.style.clone()} /> });
    let live = run.clone();
    let (run, ending, (rows, row_names)) = (run.get(), ending.as_ref().as_ref(), listing.as_ref());
    let is_hidden = state.is_covered();

    let names = Definition::merged([
        scene.names.clone(),
        row_names.clone(),
        ending.map(|it| it.names.clone()).unwrap_or_default(),
    ]);
    let current = rows
        .iter()
        .find(|row| row.number == state.position)
        .map(|row| row.formula.names().collect::<Vec<_>>())
        .unwrap_or_default();
    let has_no_names = names.is_empty();
    let is_named = scene.before.iter().chain(&scene.after).any(|formula| formula.names().next().is_some());
    let needed = if is_named { names.clone() } else { ending.map(|it| it.names.clone()).unwrap_or_default() };
    let graph = has_graph.then(|| html! { <GraphPanel page={page.clone()} names={needed} /> });
    let glossary = html! { <Glossary ui={ui.clone()} {names} {current} /> };
    let switches = html! { <NotationSwitches page={page.clone()} constructors={*constructors} /> };
    let note = ending.map(|ending| {
        let first_time = if let (Outcome::Loops { first, .. }, false) = (ending.outcome, is_tree) { Some(first) } else { None };
        html! { <EndingNote ui={ui.clone()} ending={ending.clone()} can_continue={state.work.as_ref().is_some_and(Work::can_continue)} {first_time} /> }
    });
    let note = html! { <div>{ note }</div> };
    let is_at_start = state.position == 0 && state.last_position() > 0;
    let rule = html! { <RuleCard ui={ui.clone()} semantics={run.semantics()} scene={scene.clone()} {is_at_start} {is_hidden} /> };
    let arrival = page.arrival(false).filter(|_| !is_hidden);
    let tree = |tools: Html, under: Html| {
        let arrival = arrival.filter(|_| is_tree);
        scene.tree.clone().map(|tree| html! { <TreePanel ui={ui.clone()} {tree} is_main={is_tree} {tools} {arrival} offers_whole={!is_hidden && state.mode != Mode::Embed}>{ under }</TreePanel> })
    };
    let panels = if is_tree {
        let has_table =
            run.semantics().about().kind == Kind::Equations && state.mode != Mode::Embed && !is_hidden;
        html! { <>
            <div class="essential">
                if run.may_branch() && !is_hidden { <Endings page={page.clone()} /> }
                <WithProcess ui={ui.clone()} run={live.clone()} position={state.position - usize::from(is_hidden)}>
                    { pictures }
                    { tree(switches, note) }
                    <div class="explanation of-tree">{ rule }<div class="card names" hidden={has_no_names}>{ glossary }</div></div>
                </WithProcess>
            </div>
            if has_table { <ApproximationTable ui={ui.clone()} run={live} style={state.style.clone()} /> }
        </> }
    } else {
        let stage = html! { <>
            <Stage ui={ui.clone()} scene={scene.clone()} position={state.position} motion={state.motion} pace={state.pace()} {is_hidden} />
            { note }
            <div>{ (!is_listed && !has_graph).then(|| glossary.clone()) }</div>
        </> };
        let trace = html! {
            <div class="listing">
                <Trace ui={ui.clone()} rows={rows.clone()} arrow={run.arrow()} current={state.position} has_more={window.end <= state.last_position()}
                    onpick={page.send.reform(|step| Move::To(step).into())} />
                { is_listed.then_some(glossary) }
            </div>
        };
        let title = t!(locale, "Trace", "Trace");
        html! { <>
            <div class="essential">
                { card("configuration", t!(locale, "Configuration", "Configuration"), switches, stage) }
                if let Some(graph) = graph {
                    if !is_hidden { { graph } }
                    if state.mode != Mode::Normal && !is_hidden { <Endings page={page.clone()} /> }
                } else {
                    <div class="explanation">{ rule }{ tree(Html::default(), Html::default()) }</div>
                    { pictures }
                }
            </div>
            if is_listed { <DividerHandle ui={ui.clone()} divider={Divider::Trace} /> }
            { has_trace.then(|| ui.panel("trace", title, trace_or_graph(&ui, false), Html::default(), trace)) }
            { whole }
        </> }
    };
    let is_divided = is_listed && state.layout.share(Divider::Trace).is_some();
    html! {
        <Fitted page={page.clone()}>
            <div class={classes!("stack", is_listed.then_some("with-trace"), is_divided.then_some("divided"), has_graph.then_some("with-graph"))}>{ panels }</div>
            <p class="spoken" role="status">{ (!state.is_playing && !is_hidden).then(|| spoken(state, scene, ending)) }</p>
        </Fitted>
    }
}

/// What a screen reader says after a move.
fn spoken(state: &State, scene: &Scene, ending: Option<&Ending>) -> String {
    let (locale, mut words) = (state.locale(), format!("{}. ", state.locale().count(state.position)));
    if let Some(card) = &scene.card {
        let (label, sentence) = (card.rule.name.label(), &card.sentence);
        words += &t!(locale, "By rule {label}. {sentence} ", "Par la règle {label}. {sentence} ");
    }
    words.extend(scene.after.iter().map(|after| format!("{after}. ")));
    words.extend(ending.map(|ending| ending.sentence.to_string()));
    words
}
