//! The examples, and the reader's own earlier programs.

use std::rc::Rc;

use petitpas_core::{Example, Language};
use yew::prelude::*;

use super::dialog::Modal;
use super::{PageProps, Ui, prose};
use crate::browser::storage;
use crate::state::{Draft, ProgramAction, View};
use crate::words::t;

#[component]
pub fn Gallery(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    // `None` is for the examples of the rule file in use.
    let file = state.files.owner(state.draft.semantics);
    let own_examples =
        file.and_then(|file| file.good.as_ref()).map(|good| good.examples(state.draft.semantics));
    let language = use_state(|| file.is_none().then(|| state.draft.language()));
    let tab = |(choice, name): (Option<Language>, &str)| {
        let chosen = language.clone();
        html! { <button type="button" aria-pressed={(*language == choice).to_string()} onclick={move |_| chosen.set(choice)}>{ name }</button> }
    };
    let (comparisons, single): (Vec<Example>, _) = language
        .iter()
        .flat_map(|language| language.examples())
        .partition(|example| example.versus.is_some());
    let (basic, by_course): (Vec<Example>, _) = single.into_iter().partition(|example| {
        example.semantics.about().basic
            || (example.semantics.is_books() && example.semantics == state.draft.semantics)
    });
    let cards = |examples: Vec<Example>| examples.into_iter().map(|it| example(&ui, it)).collect::<Vec<_>>();
    let others = match *language {
        Some(language) if language.is_books() && basic.is_empty() => t!(locale, "To watch", "À observer"),
        Some(language) if language.is_books() => {
            t!(locale, "Under its other semantics", "Avec ses autres sémantiques")
        }
        _ => t!(locale, "From the courses", "Tirés des cours"),
    };
    let mut sections = vec![
        (t!(locale, "To begin with", "Pour commencer"), cards(basic)),
        (t!(locale, "Two semantics compared", "Deux sémantiques comparées"), cards(comparisons)),
        (others, cards(by_course)),
    ];
    if state.view == View::Compare {
        sections.swap(0, 1);
    }
    let earlier = language
        .iter()
        .flat_map(|&language| storage::history(language))
        .filter(|draft| draft.source() != state.draft.source());
    sections.push((
        t!(locale, "Your earlier programs", "Vos programmes précédents"),
        earlier.map(|draft| own(&ui, draft)).collect(),
    ));
    let own_examples = own_examples.filter(|_| language.is_none());
    let has_none = own_examples.as_ref().is_some_and(Vec::is_empty);
    sections.extend(
        own_examples
            .map(|examples| (t!(locale, "In the rule file", "Dans le fichier de règles"), cards(examples))),
    );
    let tabs = file
        .map(|file| (None, &*file.name))
        .into_iter()
        .chain(Language::all().map(|it| (Some(it), it.name())));
    let section = |(title, items): (String, Vec<Html>)| html! { <div><h3>{ title }</h3><ul class="gallery">{ for items }</ul></div> };
    html! {
        <Modal ui={ui.clone()} class="wide" title={t!(locale, "Examples", "Exemples")}>
            <div class="segments" role="group" aria-label={t!(locale, "Programming language", "Langage")}>{ for tabs.map(tab) }</div>
            <p class="hint" hidden={!has_none}>{ t!(locale, "This rule file has no example yet.", "Ce fichier de règles n'a pas encore d'exemple.") }</p>
            <div>{ for sections.into_iter().filter(|(_, items)| !items.is_empty()).map(section) }</div>
        </Modal>
    }
}

fn example(ui: &Ui, example: Example) -> Html {
    let titles = [example.semantics]
        .into_iter()
        .chain(example.versus)
        .map(|semantics| semantics.about().title.get(ui.locale).to_owned());
    let under = titles.collect::<Vec<_>>().join(" / ");
    let example = Rc::new(example);
    html! {
        <li><button type="button" data-example={example.id.clone()} onclick={ui.on(ProgramAction::Example(example.clone()))}>
            <strong>{ example.title.get(ui.locale) }</strong>
            <span>{ prose(ui, &example.watch) }</span>
            <small>{ under }</small>
        </button></li>
    }
}

fn own(ui: &Ui, draft: Draft) -> Html {
    const SHOWN: usize = 120;
    let mut start: String = draft.program.chars().take(SHOWN).collect();
    start.extend((start.len() < draft.program.len()).then_some('…'));
    let under = draft.semantics.about().title.get(ui.locale).to_owned();
    html! { <li><button type="button" onclick={ui.on(ProgramAction::Open(draft))}><code>{ start }</code><small>{ under }</small></button></li> }
}
