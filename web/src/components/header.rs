//! The bar at the top, and the page's own messages under it.

use petitpas_core::Locale;
use yew::prelude::*;

use super::icon::{CLOSE, icon_button};
use super::{PageProps, button, prose};
use crate::browser::{address, storage};
use crate::state::{Action, Dialog, Mode, View};
use crate::words::t;

#[component]
pub fn Header(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let tab = |view: View| {
        let label = match view {
            View::Step => t!(locale, "Step", "Pas à pas"),
            View::Compare => t!(locale, "Compare", "Comparer"),
            View::Practise => t!(locale, "Practise", "S'exercer"),
            View::Learn => t!(locale, "Learn", "Apprendre"),
            View::Reference => t!(locale, "Reference", "Référence"),
            View::Write => t!(locale, "Write", "Écrire"),
        };
        html! { <button type="button" aria-current={(state.view == view).then_some("page")} onclick={ui.on(Action::Show(view))}>{ label }</button> }
    };
    let language = |choice: Locale, name: &'static str| {
        let onclick = page.send.reform(move |_| {
            storage::save_locale(choice);
            Action::Locale(choice)
        });
        let (label, tag) = (choice.tag().to_ascii_uppercase(), choice.tag());
        html! { <button type="button" lang={tag} title={name} aria-pressed={(choice == locale).to_string()} {onclick}>{ label }</button> }
    };
    let has_run = matches!(state.view, View::Step | View::Compare);
    let content = match state.mode {
        Mode::Normal => html! { <>
            <nav aria-label={t!(locale, "Views", "Vues")}>{ for View::ALL.map(tab) }</nav>
            <div class="actions">
                if has_run { { button("for-halls", t!(locale, "Present", "Projeter"), ui.on(Action::Mode(Mode::Present))) } }
                { button("", t!(locale, "Share", "Partager"), ui.on(Action::Dialog(Some(Dialog::Share)))) }
                if state.assignment().is_none() { { button("", t!(locale, "Export", "Exporter"), ui.on(Action::Dialog(Some(Dialog::Export)))) } }
                <button type="button" aria-label={t!(locale, "Help", "Aide")} onclick={ui.on(Action::Dialog(Some(Dialog::Help)))}>{ "?" }</button>
            </div>
            <div class="locales" role="group" aria-label={t!(locale, "Language", "Langue")}>
                { language(Locale::En, "English") }{ language(Locale::Fr, "Français") }
            </div>
        </> },
        Mode::Present => html! {
            <div class="actions">
                <button type="button" aria-label={t!(locale, "Smaller text", "Texte plus petit")} onclick={ui.on(Action::Magnify(-1))}>{ "−" }</button>
                <button type="button" aria-label={t!(locale, "Larger text", "Texte plus grand")} onclick={ui.on(Action::Magnify(1))}>{ "+" }</button>
                <button type="button" hidden={state.view != View::Step || state.draft.semantics.about().kind.is_tree()} aria-pressed={state.has_graph().to_string()}
                    onclick={ui.on(crate::state::ChoiceAction::ShowGraph(!state.has_graph()))}>{ t!(locale, "Graph", "Graphe") }</button>
                <button type="button" hidden={state.view != View::Step} aria-pressed={(state.guessing != crate::state::Guessing::Off).to_string()} onclick={ui.on(Action::Guess)}>
                    { t!(locale, "Let them guess (H)", "Faire deviner (H)") }
                </button>
                { button("", t!(locale, "Leave", "Quitter"), ui.on(Action::Mode(Mode::Normal))) }
            </div>
        },
        Mode::Embed => html! {
            <div class="actions">
                <a href={address::of(&state.link())} target="_blank" rel="noopener">{ t!(locale, "Open in petitpas", "Ouvrir dans petitpas") }</a>
            </div>
        },
    };
    html! { <header><h1>{ "petitpas" }</h1>{ content }</header> }
}

#[component]
pub fn Notice(PageProps { page }: &PageProps) -> Html {
    let ui = page.ui();
    html! {
        <div role="alert">
            if let Some(notice) = &page.state.notice {
                <p class="notice">{ prose(&ui, notice) }{ icon_button(CLOSE, t!(ui.locale, "Dismiss", "Fermer"), ui.on(Action::Notice(None))) }</p>
            }
        </div>
    }
}
