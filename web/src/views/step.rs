//! One run, a step at a time.

use std::rc::Rc;

use petitpas_core::view::{Definition, Ending, Formula, Group, Piece, Scene};
use petitpas_core::{Outcome, Run, Span};
use yew::prelude::*;

use crate::components::{
    Controls, EndingNote, Glossary, NotationSwitches, Page, PageProps, Picker, Pictures, ProgramCard,
    RuleCard, RuleSheet, Stage, Trace, TreePanel, WholeTrace, WithProcess, block_near, card, window_around,
};
use crate::state::{Guessing, Live, Mode, Move, ProgramAction, State, Work};
use crate::words::t;

/// The trace has only the foot of the window here, so it shows fewer rows than in Compare.
const LARGEST_BLOCK: usize = 5;

fn run_of(state: &State) -> Option<Live<Run>> {
    let Some(Work::One(run)) = &state.work else { return None };
    Some(run.clone())
}

#[component]
pub fn StepView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let here = (run_of(state), state.position, state.browsing[0].clone(), state.style.clone());
    let scene = use_memo(here.clone(), |(run, position, browsing, style)| {
        run.as_ref().map(|run| run.get().scene(*position, browsing, style)).unwrap_or_default()
    });
    let is_at_end = state.position >= state.last_position() && state.guessing != Guessing::Hidden;
    let ending = use_memo((run_of(state).filter(|_| is_at_end), state.style.clone()), |(run, style)| {
        run.as_ref()?.get().ending(style)
    });
    let sheet = use_memo((semantics, locale, state.style.constructors), |_| {
        semantics.sheet(&state.style).ok().map(Rc::new)
    });
    let answer = use_memo((here, state.asked.clone()), |((run, position, browsing, style), asked)| {
        let (run, rule) = (run.as_ref()?.get(), asked.as_ref()?);
        Some((run.why_not(*position, browsing, rule, style)?, run.next_use(rule, *position)))
    });
    let about = semantics.about();
    let school = &about.school;
    let pointed = use_state_eq(|| None);
    let redex = pointed.or(ending.as_ref().as_ref().and_then(|ending| ending.source)).or(scene.source);
    let onpoint = use_callback(pointed.setter(), |span, pointed| pointed.set(span));
    let current = scene.card.as_ref().map(|card| Rc::from(card.rule.name.id()));
    let constructors = sheet.as_ref().as_ref().and_then(|sheet| sheet.constructors);
    html! {
        <div class="step-view">
            <div class="sidebar">
                if state.mode == Mode::Normal {
                    <div class="card semantics">
                        <div class="card-head"><h2>{ t!(locale, "Semantics", "Sémantique") }</h2></div>
                        <Picker {locale} label={t!(locale, "Semantics", "Sémantique")} chosen={semantics} onchange={page.send.reform(|it| ProgramAction::Choose(it).into())} />
                        <p class="hint">{ about.kind.name().get(locale) }{ t!(locale, " · {school} notation", " · notations : {school}") }</p>
                    </div>
                    <ProgramCard page={page.clone()} {redex} />
                    if let Some(sheet) = sheet.as_ref() { <RuleSheet {ui} sheet={sheet.clone()} {current} {answer} /> }
                }
            </div>
            <div class="work">
                <RunPanels page={page.clone()} {scene} {ending} {constructors} {onpoint} />
                <Controls page={page.clone()} />
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PanelsProps {
    page: Page,
    scene: Rc<Scene>,
    ending: Rc<Option<Ending>>,
    constructors: Option<bool>,
    /// The reader points at something that comes from this place in the program.
    onpoint: Callback<Option<Span>>,
}

#[component]
fn RunPanels(PanelsProps { page, scene, ending, constructors, onpoint }: &PanelsProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let is_tree = state.draft.semantics.about().kind.is_tree();
    let has_trace = !is_tree && state.mode == Mode::Normal;
    let window = window_around(state.position, state.last_position(), block_near(scene).min(LARGEST_BLOCK));
    let listing = use_memo(
        (run_of(state).filter(|_| has_trace), window.clone(), state.style.clone()),
        |(run, window, style)| {
            let (rows, names) =
                run.as_ref().map(|run| run.get().rows(window.clone(), style)).unwrap_or_default();
            (Rc::new(rows), names)
        },
    );
    let Some(run) = run_of(state) else {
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
    let is_hidden = state.guessing == Guessing::Hidden;

    let names = Definition::merged([
        scene.names.clone(),
        row_names.clone(),
        ending.map(|it| it.names.clone()).unwrap_or_default(),
    ]);
    let current = rows
        .iter()
        .find(|row| row.number == state.position)
        .map(|row| names_in(&row.formula))
        .unwrap_or_default();
    let glossary = html! { <Glossary ui={ui.clone()} {names} {current} /> };
    let switches = html! { <NotationSwitches page={page.clone()} constructors={*constructors} /> };
    let note = ending.map(|ending| {
        let first_time = if let (Outcome::Loops { first, .. }, false) = (ending.outcome, is_tree) { Some(first) } else { None };
        html! { <EndingNote ui={ui.clone()} ending={ending.clone()} can_continue={state.work.as_ref().is_some_and(Work::can_continue)} {first_time} /> }
    });
    let note = html! { <div>{ note }</div> };
    let is_at_start = state.position == 0 && state.last_position() > 0;
    let rule = html! { <RuleCard ui={ui.clone()} semantics={run.semantics()} scene={scene.clone()} {is_at_start} {is_hidden} /> };
    let tree = |is_main: bool, tools: Html, under: Html| {
        let class = classes!(is_hidden.then_some("covered"));
        scene.tree.clone().map(|tree| html! { <TreePanel ui={ui.clone()} {tree} {is_main} {tools} {class}>{ under }</TreePanel> })
    };
    let panels = if is_tree {
        html! { <WithProcess ui={ui.clone()} run={live} position={state.position}>{ tree(true, switches, html! { <>{ note }{ glossary }</> }) }{ rule }{ pictures }</WithProcess> }
    } else {
        let pace = state.is_playing.then(|| state.speed.milliseconds());
        let stage = html! { <>
            <Stage ui={ui.clone()} scene={scene.clone()} position={state.position} motion={state.motion} {pace} {is_hidden} />
            { note }
            <div>{ (!has_trace).then(|| glossary.clone()) }</div>
        </> };
        let trace = html! {
            <div class="listing">
                <Trace ui={ui.clone()} rows={rows.clone()} arrow={run.arrow()} current={state.position} has_more={window.end <= state.last_position()}
                    onpick={page.send.reform(|step| Move::To(step).into())} />
                { glossary }
            </div>
        };
        html! { <>
            { card("configuration", t!(locale, "Configuration", "Configuration"), switches, stage) }
            { pictures }
            <div class="explanation">{ rule }{ tree(false, Html::default(), Html::default()).filter(|_| !is_hidden) }</div>
            { has_trace.then(|| card("trace", t!(locale, "Trace", "Trace"), Html::default(), trace)) }
            { whole }
        </> }
    };
    html! {
        <div class={classes!("panels", state.is_stale().then_some("stale"))}>
            <div class="stack">{ panels }</div>
            <p class="spoken" role="status">{ (!state.is_playing && !is_hidden).then(|| spoken(state, scene, ending)) }</p>
        </div>
    }
}

fn names_in(formula: &Formula) -> Vec<usize> {
    formula
        .pieces()
        .iter()
        .filter_map(|piece| if let Piece::Open(Group::Name(key)) = piece { Some(*key) } else { None })
        .collect()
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
