//! One question of an exercise, with its feedback and its hints.

use std::rc::Rc;

use petitpas_core::practice::{Answer, Feedback, Form, Grade, Prompt};
use petitpas_core::view::{Definition, Sheet, Tree};
use petitpas_core::{Outcome, Run};
use web_sys::Element;
use yew::prelude::*;

use super::answer::{rules, targets, typing};
use super::{
    EndingNote, Glossary, NotationSwitches, Page, PageProps, Stage, TreePanel, Ui, button, formula,
    inference, region,
};
use crate::browser::dom;
use crate::browser::progress::use_progress;
use crate::state::study::{Exercise, Phase};
use crate::state::{Action, Motion, StudyAction, Work};
use crate::words::t;

#[component]
pub fn QuestionPanel(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let (exercise, panel, field) = (state.study.exercise.as_ref(), use_node_ref(), use_node_ref());
    let run = state.run();
    use_progress(page);
    use_focus(&panel, exercise.map_or(0, |exercise| exercise.turn));
    use_replies_in_view(&panel, exercise);

    let (question, is_open) =
        (exercise.and_then(|it| it.question), exercise.is_none_or(|it| it.phase == Phase::Open));
    let mut browsing = state.browsing[0].clone();
    let selected = browsing.selected.take();
    let asked = (run.clone(), question, state.style.clone());
    let prompt = use_memo((asked.clone(), browsing.clone()), |((run, question, style), browsing)| {
        run.as_ref()?.get().prompt((*question)?, browsing, style)
    });
    let feedback = use_memo(
        (asked.clone(), exercise.and_then(|it| it.answer.clone())),
        |((run, question, style), answer)| run.as_ref()?.get().mark((*question)?, answer.as_ref()?, style),
    );
    let is_tree = state.draft.semantics.about().kind.is_tree();
    let shows_run = prompt
        .as_ref()
        .as_ref()
        .map_or(is_tree && !state.is_running(), |prompt| !is_open && !prompt.has_sequel);
    let scene = use_memo((shows_run.then_some(asked), browsing), |(asked, browsing)| {
        let (run, question, style) = asked.as_ref()?;
        Some(Rc::new(run.as_ref()?.get().scene(
            question.map_or(usize::MAX, |it| it.position),
            browsing,
            style,
        )))
    });
    let sheet = use_memo((state.draft.semantics, locale, state.style.constructors), |(semantics, ..)| {
        semantics.sheet(&state.style).ok()
    });
    let (Some(exercise), Some(run), Some(sheet)) = (exercise, run, sheet.as_ref()) else {
        let message = t!(
            locale,
            "The questions will appear here once the program can be read.",
            "Les questions apparaîtront ici dès que le programme sera lisible."
        );
        return html! { <p class="card empty">{ message }</p> };
    };
    let (prompt, scene) = (prompt.as_ref().as_ref(), scene.as_ref().as_ref());

    let body = match (prompt, question) {
        (Some(prompt), Some(question)) => {
            let goal = html! { <div class="goal">{ formula(&ui, &prompt.goal) }</div> };
            let shown = match (is_open, question.form, scene) {
                (true, Form::Target, _) => targets(&ui, exercise, prompt),
                (true, Form::Text, _) => html! { <>{ goal }{ typing(&ui, exercise, prompt, &field) }</> },
                (false, _, Some(scene)) if !is_tree => {
                    html! { <Stage ui={ui.clone()} scene={scene.clone()} position={question.position} motion={Motion::Forward} pace={None} is_hidden=false /> }
                }
                _ => goal,
            };
            let choices =
                (is_open && question.form == Form::Rule).then(|| rules(&ui, exercise, prompt, sheet));
            html! { <>
                <p class="ask" tabindex="-1">{ formula(&ui, &prompt.ask) }</p>
                <div>{ shown }</div>
                <div>{ choices }</div>
                <div class="replies" role="status">
                    { feedback.as_ref().as_ref().map(|feedback| reply(&ui, exercise, prompt, feedback)) }
                    { for prompt.hints.iter().take(if is_open { exercise.hints } else { 0 }).map(|hint| html! { <p class="clue">{ formula(&ui, hint) }</p> }) }
                </div>
                <div class="row moves">{ next_move(&ui, exercise, prompt) }</div>
            </> }
        }
        _ => end(page, exercise, &run.get()),
    };
    let names = Definition::merged(
        scene.map(|it| it.names.clone()).into_iter().chain(prompt.map(|it| it.names.clone())),
    );
    let has_names = !names.is_empty() || !state.style.names;
    let glossary = html! { <Glossary ui={ui.clone()} {names} /> };
    let tree = if is_tree {
        scene.map_or(prompt.and_then(|it| it.tree.as_ref()), |it| it.tree.as_ref())
    } else {
        None
    };
    let (name, number) = (t!(locale, "Question", "Question"), exercise.closed + usize::from(is_open));
    let title = if prompt.is_some() {
        format!("{name} {number}")
    } else {
        state.task().name().get(locale).to_owned()
    };
    let tools = html! { <>
        if exercise.closed > 0 { { ui.link(t!(locale, "Start again", "Recommencer"), StudyAction::Restart) } }
        <NotationSwitches page={page.clone()} constructors={sheet.constructors} {has_names} />
    </> };
    html! {
        <div ref={panel} class={classes!("exercise", state.is_stale().then_some("stale"))} inert={state.is_stale()}>
            { region("question".into(), name, title.into(), tools, html! { <>{ body }{ glossary }</> }) }
            { tree.map(|tree| html! { <TreePanel ui={ui.clone()} tree={tree.clone()} is_main=true>{ reminder(&ui, tree, selected, sheet) }</TreePanel> }) }
        </div>
    }
}

/// Moves the focus on when the reader's own move has taken away the control that had it.
#[hook]
fn use_focus(panel: &NodeRef, turn: usize) {
    let (panel, seen) = (panel.clone(), use_mut_ref(|| turn));
    use_effect_with(turn, move |&turn| {
        let panel = panel.cast::<Element>().filter(|_| seen.replace(turn) < turn);
        let target = panel.and_then(|panel| {
            [".moves .primary", "textarea", ".ask"].iter().find_map(|it| dom::one(&panel, it))
        });
        let _ = target.map(|target| target.focus());
    });
}

/// On a phone, the reply may be a screen below the rule that was chosen.
#[hook]
fn use_replies_in_view(panel: &NodeRef, exercise: Option<&Exercise>) {
    let said = exercise.map(|exercise| (exercise.answer.clone(), exercise.hints));
    let (panel, seen) = (panel.clone(), use_mut_ref(|| said.clone()));
    use_effect_with(said, move |said| {
        if seen.replace(said.clone()) != *said && matches!(said, Some((Some(_), _) | (_, 1..))) {
            let options = js_sys::JSON::parse(r#"{"block":"nearest"}"#).unwrap_or_default();
            let replies = panel.cast::<Element>().and_then(|panel| dom::one(&panel, ".replies"));
            replies.and_then(|replies| dom::call(&replies, "scrollIntoView", &[options]));
        }
    });
}

fn reply(ui: &Ui, exercise: &Exercise, prompt: &Prompt, feedback: &Feedback) -> Html {
    let locale = ui.locale;
    let (class, lead) = match (exercise.phase, feedback.grade) {
        (Phase::Shown, _) => ("limit", t!(locale, "The answer: ", "La réponse : ")),
        (_, Grade::Right) => ("finished", t!(locale, "Right: ", "Juste : ")),
        (_, Grade::Wrong) => ("stuck", t!(locale, "Not quite. ", "Pas tout à fait. ")),
        _ => ("limit", t!(locale, "This cannot be read. ", "Réponse illisible. ")),
    };
    let answer =
        exercise.answer.as_ref().filter(|_| exercise.phase != Phase::Open).map(|answer| match answer {
            Answer::Text(text) => html! { <code>{ text.trim() }</code> },
            Answer::Target(place) => {
                prompt.targets.get(*place).map(|phrase| formula(ui, phrase)).unwrap_or_default()
            }
            _ => formula(ui, &prompt.rule.label()),
        });
    let echo = match (&exercise.answer, feedback.place.map(|span| span.range())) {
        (Some(Answer::Text(text)), Some(place)) if place.end > 0 => {
            let part = |bytes: std::ops::Range<usize>| text.get(bytes).unwrap_or_default().to_owned();
            html! { <p class="echo"><code>{ part(0..place.start) }<mark>{ part(place.clone()) }</mark>{ part(place.end..text.len()) }</code></p> }
        }
        _ => Html::default(),
    };
    html! {
        <div class={classes!("ending", "feedback", class)}>
            <p><strong>{ lead }</strong>{ answer.map(|answer| html! { <>{ answer }{ ". " }</> }) }{ formula(ui, &feedback.message) }</p>
            { echo }
        </div>
    }
}

fn next_move(ui: &Ui, exercise: &Exercise, prompt: &Prompt) -> Html {
    let (locale, number, count) = (ui.locale, exercise.hints + 1, prompt.hints.len());
    let (class, label, action) = match exercise.phase {
        Phase::Open if number > count => {
            ("", t!(locale, "Show the answer", "Voir la réponse"), StudyAction::Hint)
        }
        Phase::Open => {
            ("", t!(locale, "Hint {number} of {count}", "Indice {number} sur {count}"), StudyAction::Hint)
        }
        _ => ("primary", t!(locale, "Next question", "Question suivante"), StudyAction::Continue),
    };
    button(class, label, ui.on(action))
}

fn end(page: &Page, exercise: &Exercise, run: &Run) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let Exercise { closed, unaided, .. } = exercise;
    let words = match (run.outcome(), closed) {
        (None, _) if state.is_stopped => {
            ui.link(t!(locale, "Resume the run", "Reprendre l'exécution"), Action::Stop(false))
        }
        (None, _) => t!(locale, "Running…", "Calcul en cours…").into(),
        (Some(Outcome::Finished), 0) => t!(
            locale,
            "This program takes no step, so there is nothing to ask.",
            "Ce programme ne fait aucun pas : il n'y a rien à demander."
        )
        .into(),
        (_, 0) => t!(
            locale,
            "No rule gets anywhere on this program, so there is nothing to ask.",
            "Aucune règle n'aboutit sur ce programme : il n'y a rien à demander."
        )
        .into(),
        _ => t!(
            locale,
            "That was the last question. Right first time, with no hint: {unaided} of {closed}.",
            "C'était la dernière question. Réussies du premier coup, sans indice : {unaided} sur {closed}."
        )
        .into(),
    };
    let can_continue = state.work.as_ref().is_some_and(Work::can_continue);
    let ending = run
        .ending(&state.style.without_names())
        .map(|ending| html! { <EndingNote {ui} {ending} {can_continue} first_time={None} /> });
    html! { <><p class="ask" tabindex="-1">{ words }</p>{ ending }</> }
}

/// The rule of the node that the reader has picked in the tree, or else of the current one.
fn reminder(ui: &Ui, tree: &Tree, selected: Option<usize>, sheet: &Sheet) -> Html {
    let node =
        tree.nodes.iter().rfind(|node| selected.map_or(node.is_current, |number| number == node.number));
    let rule = node.and_then(|node| sheet.rules.iter().find(|rule| Some(&rule.name) == node.rule.as_ref()));
    html! { <div class="reminder">{ rule.map(|rule| html! { <><span class="label">{ formula(ui, &rule.name.label()) }</span>{ inference(ui, rule) }</> }) }</div> }
}
