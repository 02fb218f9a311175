//! Every semantics with a line about it, by course or book or by language, with a search.

use petitpas_core::{Locale, Semantics};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Modal, PageProps, Ui, prose};
use crate::state::{Action, Dialog, ProgramAction};
use crate::words::t;

/// The link that opens it.
pub fn browse(ui: &Ui) -> Html {
    let count = Semantics::all().count();
    ui.link(
        t!(ui.locale, "Browse all {count}", "Parcourir les {count}"),
        Action::Dialog(Some(Dialog::Catalogue)),
    )
}

#[component]
pub fn Catalogue(PageProps { page }: &PageProps) -> Html {
    let (ui, locale, chosen) = (page.ui(), page.state.locale(), page.state.draft.semantics);
    let (query, by_source) = (use_state(String::new), use_state(|| true));
    let mut found: Vec<Semantics> =
        Semantics::all().filter(|semantics| matches(*semantics, &query, locale)).collect();
    let heading = |semantics: &Semantics| {
        if *by_source { semantics.about().credit() } else { semantics.language().name().to_owned() }
    };
    let mut headings: Vec<String> = Vec::new();
    found.iter().map(heading).for_each(|it| headings.extend((!headings.contains(&it)).then_some(it)));
    found.sort_by_key(|semantics| if *by_source { 0 } else { semantics.about().kind as u8 });

    let entry = |&semantics: &Semantics| {
        let about = semantics.about();
        let (title, kind, language) =
            (about.title.get(locale), about.kind.name(), semantics.language().name());
        let origin = if *by_source { semantics.id().to_owned() } else { about.credit() };
        html! {
            <li key={semantics.id()}>
                <button type="button" data-semantics={semantics.id()} aria-current={(semantics == chosen).then_some("true")}
                    onclick={ui.on_each([ProgramAction::Choose(semantics).into(), Action::Dialog(None)])}>
                    <strong>{ format!("{language} · {title}") }</strong>
                    <span>{ prose(&ui, &about.summary) }</span>
                    <small>{ format!("{} · {origin}", kind.get(locale)) }</small>
                </button>
            </li>
        }
    };
    let section = |title: &String| {
        html! { <div key={&**title}><h3>{ title }</h3><ul class="gallery">{ for found.iter().filter(|it| heading(it) == *title).map(entry) }</ul></div> }
    };
    let order = |label: String, wanted: bool| {
        let by_source = by_source.clone();
        html! { <button type="button" aria-pressed={(*by_source == wanted).to_string()} onclick={move |_| by_source.set(wanted)}>{ label }</button> }
    };
    let typed = query.setter();
    let status = match found.len() {
        0 => t!(
            locale,
            "No semantics matches. You can write your own in Write.",
            "Aucune sémantique ne correspond. Vous pouvez écrire la vôtre dans Écrire."
        ),
        count => t!(locale, "Found: {count}", "Résultats : {count}"),
    };
    html! {
        <Modal ui={ui.clone()} class="wide catalogue" title={t!(locale, "Choose a semantics", "Choisir une sémantique")}>
            <div class="row">
                <input type="search" autofocus=true aria-label={t!(locale, "Search", "Rechercher")} autocomplete="off" autocapitalize="off"
                    placeholder={t!(locale, "Author, language, style…", "Auteur, langage, style…")}
                    oninput={move |event: InputEvent| typed.set(event.target_unchecked_into::<HtmlInputElement>().value())} />
                <div class="segments" role="group" aria-label={t!(locale, "Order", "Classement")}>
                    { order(t!(locale, "By course or book", "Par cours ou livre"), true) }
                    { order(t!(locale, "By language and style", "Par langage et style"), false) }
                </div>
            </div>
            <p class={if found.is_empty() { "hint" } else { "spoken" }} role="status">{ status }</p>
            <div>{ for headings.iter().map(section) }</div>
        </Modal>
    }
}

/// Each word of the query is somewhere in what is said of the semantics, whatever its case and its accents.
fn matches(semantics: Semantics, query: &str, locale: Locale) -> bool {
    let plain = |text: &str| {
        text.nfd().filter(|letter| !is_combining_mark(*letter)).collect::<String>().to_lowercase()
    };
    let (about, kind) = (semantics.about(), semantics.about().kind.name());
    let texts = [
        semantics.id(),
        semantics.language().name(),
        &about.credit(),
        about.title.get(locale),
        about.summary.get(locale),
        kind.get(locale),
    ];
    let known = plain(&texts.join(" "));
    plain(query).split([' ', '-']).all(|word| known.contains(word))
}
