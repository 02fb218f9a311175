//! The three ways of answering: choosing a rule, picking a phrase, and typing.

use petitpas_core::practice::{Answer, Prompt};
use petitpas_core::view::{Formula, RuleName, Sheet};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::formula::{in_button, labelled};
use super::{Ui, button, formula, inference, ours};
use crate::browser::dom;
use crate::state::StudyAction;
use crate::state::study::Exercise;
use crate::words::t;

/// A button that answers, and says whether it has been tried.
fn choice(ui: &Ui, exercise: &Exercise, answer: Answer, label: Html) -> Html {
    let is_tried = exercise.mistakes.contains(&answer);
    html! {
        <button type="button" class={classes!("choice", is_tried.then_some("tried"))} onclick={ui.on(StudyAction::Answer(answer))}>
            { label }
            if is_tried { <span class="spoken">{ t!(ui.locale, " (tried, wrong)", " (essayé, faux)") }</span> }
        </button>
    }
}

pub(super) fn rules(ui: &Ui, exercise: &Exercise, prompt: &Prompt, sheet: &Sheet) -> Html {
    let entry = |name: &RuleName| {
        let rule = sheet.rules.iter().find(|rule| rule.name == *name)?;
        let answer = Answer::Rule(name.id().into());
        let class = classes!(exercise.mistakes.contains(&answer).then_some("wrong"));
        let button = choice(ui, exercise, answer, formula(ui, &name.label()));
        Some(
            html! { <li key={name.id()} {class} data-rule={name.id().to_owned()}><p>{ button }{ ours(ui, rule) }</p>{ inference(ui, rule) }</li> },
        )
    };
    html! { <ul class="figures choices" aria-label={t!(ui.locale, "Answers", "Réponses")}>{ for prompt.rules.iter().filter_map(entry) }</ul> }
}

/// Boxes within boxes cannot all be buttons, so each has a letter and its button underneath.
pub(super) fn targets(ui: &Ui, exercise: &Exercise, prompt: &Prompt) -> Html {
    let letters: Vec<(u8, String)> =
        (0..prompt.targets.len() as u8).map(|place| (place, letter(place.into()))).collect();
    let send = ui.send.clone();
    let onclick = move |event: MouseEvent| {
        let boxed = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok()?.closest("[data-match]").ok()?);
        if let Some(place) = boxed.and_then(|boxed| boxed.get_attribute("data-match")?.parse().ok()) {
            send.emit(StudyAction::Answer(Answer::Target(place)).into());
        }
    };
    let entry = |(place, phrase): (usize, &Formula)| {
        let label = html! { <><span class={format!("letter m{}", place % 8)}>{ letter(place) }</span>{ " " }{ in_button(ui, phrase) }</> };
        html! { <li>{ choice(ui, exercise, Answer::Target(place), label) }</li> }
    };
    html! { <>
        <div class="goal targets" {onclick}>{ labelled(ui, &prompt.goal, &letters) }</div>
        <ul class="phrases" aria-label={t!(ui.locale, "Answers", "Réponses")}>{ for prompt.targets.iter().enumerate().map(entry) }</ul>
    </> }
}

/// A number would read as part of the program.
fn letter(place: usize) -> String {
    ('A'..='Z').nth(place).map(String::from).unwrap_or_default()
}

pub(super) fn typing(ui: &Ui, exercise: &Exercise, prompt: &Prompt, field: &NodeRef) -> Html {
    let (locale, text) = (ui.locale, exercise.text.as_deref().unwrap_or(&prompt.draft).to_owned());
    let check = ui.on(StudyAction::Answer(Answer::Text(text.clone())));
    let oninput = ui.send.reform(|event: InputEvent| {
        StudyAction::Type(event.target_unchecked_into::<HtmlTextAreaElement>().value().into()).into()
    });
    let send = ui.send.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            send.emit(StudyAction::Answer(Answer::Text(text)).into());
        }
    };
    let inserter = |inserted: String, label: Html| {
        let (send, field) = (ui.send.clone(), field.clone());
        let onclick = move |_| {
            let Some(field) = field.cast::<HtmlTextAreaElement>() else { return };
            let [start, end] =
                [field.selection_start(), field.selection_end()].map(|at| at.ok().flatten().unwrap_or(0));
            dom::call(
                &field,
                "setRangeText",
                &[inserted.as_str().into(), start.into(), end.into(), "end".into()],
            );
            let _ = field.focus();
            send.emit(StudyAction::Type(field.value().into()).into());
        };
        html! { <button type="button" {onclick}>{ label }</button> }
    };
    let signs = prompt.signs.iter().map(|&(sign, keys)| {
        inserter(sign.into(), html! { <><span class="math">{ sign }</span>{ " " }<code>{ keys }</code></> })
    });
    let copies = prompt.copies.iter().map(|(short, whole)| inserter(whole.clone(), in_button(ui, short)));
    let (insert, rows) = (t!(locale, "Insert", "Insérer"), (text.len() / 60 + 2).min(8).to_string());
    html! {
        <div class="typing">
            <textarea ref={field} value={text} {rows} {oninput} {onkeydown} aria-label={t!(locale, "Your answer", "Votre réponse")}
                spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" enterkeyhint="done" />
            <div class="row">
                { button("primary", t!(locale, "Check", "Vérifier"), check) }
                if !prompt.signs.is_empty() || !prompt.copies.is_empty() {
                    <div class="signs" role="group" aria-label={insert.clone()}><span class="hint">{ insert }</span>{ for signs }{ for copies }</div>
                }
            </div>
        </div>
    }
}
