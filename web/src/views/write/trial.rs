//! A program under the rules being written. It runs again at each change to either.

use std::rc::Rc;

use petitpas_core::Run;
use petitpas_core::view::{Browsing, Scene};
use yew::prelude::*;

use crate::components::{
    EndingNote, Glossary, Page, ProgramFields, Trace, TreePanel, card, undo, use_browsing,
};
use crate::state::{Action, Live, Move, OwnFile, ProgramAction, View, Work};
use crate::words::t;

/// How many steps are listed. Step has the others.
const ROWS: usize = 16;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub file: Rc<OwnFile>,
}

#[component]
pub fn Trial(Props { page, file }: &Props) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let title = t!(locale, "Try a program", "Essayer un programme");
    if file.name_of(state.draft.semantics).is_none() {
        let words = t!(
            locale,
            "A program can be tried here once the rules load.",
            "Vous pourrez essayer un programme ici dès que les règles se chargeront."
        );
        return card("trial", title, Html::default(), html! { <p class="hint">{ words }</p> });
    }
    let runs = file.runs();
    let choice = |&run| {
        html! { <button type="button" aria-pressed={(run == state.draft.semantics).to_string()} onclick={ui.on(ProgramAction::Choose(run))}>{ run.about().title.get(locale) }</button> }
    };
    let tools = html! {
        <>
            <div class="segments" role="group" aria-label={t!(locale, "Run", "Exécution")} hidden={runs.len() < 2}>{ for runs.iter().map(choice) }</div>
            { ui.link(t!(locale, "Open in Step", "Ouvrir dans Pas à pas"), Action::Show(View::Step)) }
            if state.versus != state.draft.semantics {
                { ui.link(t!(locale, "Compare the runs", "Comparer les exécutions"), Action::Show(View::Compare)) }
            }
        </>
    };
    let is_empty = state.draft.program.trim().is_empty();
    let body = html! {
        <>
            <div class={classes!(is_empty.then_some("untried"))}><ProgramFields page={page.clone()} />{ undo(page) }</div>
            { for state.run().filter(|_| !is_empty).map(|run| html! { <Outcome page={page.clone()} {run} /> }) }
        </>
    };
    card("trial", title, tools, body)
}

#[derive(Properties, PartialEq)]
struct OutcomeProps {
    page: Page,
    run: Live<Run>,
}

#[component]
fn Outcome(OutcomeProps { page, run }: &OutcomeProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let (browsing, tree_ui) = use_browsing(&ui, run.clone(), Browsing::default);
    let shown = use_memo((run.clone(), browsing, state.style.clone()), |(run, browsing, style)| {
        let run = run.get();
        // There is little room for "Where", so only a tree has short names.
        let (plain, is_tree) = (style.without_names(), run.semantics().about().kind.is_tree());
        let scene = if is_tree { run.scene(run.last_position(), browsing, style) } else { Scene::default() };
        let (rows, _) = run.rows(0..if is_tree { 0 } else { ROWS }, &plain);
        (Rc::new(rows), scene.tree, scene.names, run.ending(&plain))
    });
    let ((rows, tree, names, ending), run, send) = (&*shown, run.get(), page.send.clone());
    let onpick = Callback::from(move |step| {
        [Action::Show(View::Step), Move::To(step).into()].into_iter().for_each(|it| send.emit(it))
    });
    let can_continue = state.work.as_ref().is_some_and(Work::can_continue);
    let progress = match state.is_stopped {
        true => ui.link(t!(locale, "Resume", "Reprendre"), Action::Stop(false)),
        false => {
            html! { <>{ t!(locale, "running… ", "calcul… ") }{ ui.link(t!(locale, "Stop", "Arrêter"), Action::Stop(true)) }</> }
        }
    };
    html! {
        <div class={classes!("outcome", state.is_stale().then_some("stale"))}>
            <div>{ ending.clone().map(|ending| html! { <EndingNote ui={ui.clone()} {ending} {can_continue} first_time={None} /> }) }</div>
            <p class="hint measure">{ run.measure().get(locale) }{ ending.is_none().then(|| html! { <>{ " · " }{ progress }</> }) }</p>
            <div class={classes!("tried", tree.is_some().then_some("with-tree"))}>
                if let Some(tree) = tree.clone() {
                    <TreePanel ui={tree_ui} {tree} is_main=true offers_whole=true />
                } else {
                    <Trace ui={ui.clone()} rows={rows.clone()} arrow={run.arrow()} current={0} has_more={run.len() >= ROWS} {onpick} />
                }
            </div>
            <Glossary {ui} names={names.clone()} />
        </div>
    }
}
