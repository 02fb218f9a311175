//! The choice of a semantics: the reader's own first, then the basic ones, then the others by course.

use std::rc::Rc;

use petitpas_core::{About, Locale, Semantics};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Page, PageProps};
use crate::state::{Action, FileAction, OwnFile, ProgramAction, View};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    pub label: String,
    pub chosen: Semantics,
    /// Those of ours that are offered.
    pub offered: Vec<Semantics>,
    /// The file that `chosen` belongs to is offered run by run, and the others by name alone.
    #[prop_or_default]
    pub files: Rc<Vec<Rc<OwnFile>>>,
    pub onchange: Callback<Semantics>,
    #[prop_or_default]
    pub onfile: Option<Callback<u64>>,
}

struct Entry {
    group: String,
    value: String,
    title: String,
    /// Or else the id of a file.
    semantics: Result<Semantics, u64>,
}

#[component]
pub fn Picker(props: &Props) -> Html {
    let (node, entries) = (use_node_ref(), Rc::new(entries(props)));
    let chosen = entries
        .iter()
        .find(|it| it.semantics == Ok(props.chosen))
        .map(|it| it.value.clone())
        .unwrap_or_default();
    // Once the reader has used a list, it no longer follows its options' `selected`.
    use_effect_with((node.clone(), chosen.clone(), entries.len()), |(node, chosen, _)| {
        node.cast::<HtmlSelectElement>().inspect(|list| list.set_value(chosen));
    });

    let mut titles: Vec<&str> = Vec::new();
    entries.iter().for_each(|it| titles.extend((!titles.contains(&&*it.group)).then_some(&*it.group)));
    let option = |it: &Entry| {
        html! { <option key={&*it.value} value={it.value.clone()} selected={it.value == chosen}>{ &it.title }</option> }
    };
    let group = |title: &str| {
        html! { <optgroup key={title} label={title.to_owned()}>{ for entries.iter().filter(|it| it.group == title).map(option) }</optgroup> }
    };
    let (listed, onchange, onfile) =
        (entries.clone(), props.onchange.clone(), props.onfile.clone().unwrap_or_default());
    let onchange = move |event: Event| {
        let value = event.target_unchecked_into::<HtmlSelectElement>().value();
        match listed.iter().find(|it| it.value == value).map(|it| it.semantics) {
            Some(Ok(semantics)) => onchange.emit(semantics),
            Some(Err(file)) => onfile.emit(file),
            None => {}
        }
    };
    html! { <select ref={node} class="picker" aria-label={props.label.clone()} {onchange}>{ for titles.into_iter().map(group) }</select> }
}

fn entries(Props { locale, chosen, offered, files, onfile, .. }: &Props) -> Vec<Entry> {
    let (locale, mut entries) = (*locale, Vec::new());
    for file in files.iter() {
        let group = match file.is_from_link {
            true => t!(locale, "From a link", "Reçues par un lien"),
            false => t!(locale, "My rules", "Mes règles"),
        };
        let value = format!("file:{:x}", file.id);
        if onfile.is_some() && file.name_of(*chosen).is_none() {
            entries.push(Entry { group, value, title: file.name.to_string(), semantics: Err(file.id) });
            continue;
        }
        entries.extend(file.runs().into_iter().enumerate().map(|(rank, run)| Entry {
            group: group.clone(),
            value: if rank == 0 { value.clone() } else { format!("{value}:{rank}") },
            title: format!("{} · {}", file.name, run.about().title.get(locale)),
            semantics: Ok(run),
        }));
    }
    let rank = |about: &About| if about.basic { usize::from(about.kind.is_tree()) } else { 2 };
    let mut ours: Vec<Semantics> = offered.iter().copied().filter(|it| !it.is_users()).collect();
    ours.sort_by_cached_key(|semantics| rank(&semantics.about()));
    entries.extend(ours.into_iter().map(|semantics| {
        let about = semantics.about();
        let group = match (about.basic, about.kind.is_tree()) {
            (true, false) => t!(locale, "Small steps", "Petits pas"),
            (true, true) => t!(locale, "Big steps", "Grands pas"),
            (false, _) => about.credit(),
        };
        let title = format!("{} · {}", semantics.language().name(), about.title.get(locale));
        Entry { group, value: semantics.id().to_owned(), title, semantics: Ok(semantics) }
    }));
    entries
}

/// The choice among every semantics, of the one that the program runs under.
#[component]
pub fn SemanticsPicker(PageProps { page }: &PageProps) -> Html {
    let (state, locale) = (&page.state, page.state.locale());
    let onchange = use_callback(page.send.clone(), |it, send| send.emit(ProgramAction::Choose(it).into()));
    let onfile = use_callback(page.send.clone(), |id, send| send.emit(FileAction::Choose(id).into()));
    html! {
        <Picker {locale} label={t!(locale, "Semantics", "Sémantique")} chosen={state.draft.semantics}
            offered={Semantics::all().collect::<Vec<_>>()} files={state.files.all.clone()} {onchange} {onfile} />
    }
}

/// Whose rules are running and how to get at them, unless they are ours.
pub fn provenance(page: &Page) -> Option<Html> {
    let (ui, locale, file) =
        (page.ui(), page.state.locale(), page.state.files.owner(page.state.draft.semantics)?);
    let (words, way) = match (file.is_from_link, file.faults.is_some()) {
        (true, _) => (
            t!(locale, "these rules came with the link", "ces règles sont arrivées avec le lien"),
            t!(locale, "See them", "Les voir"),
        ),
        (_, true) => (
            t!(locale, "your rules, as they last loaded", "vos règles, dans leur dernière version correcte"),
            t!(locale, "Mend them", "Les corriger"),
        ),
        _ => (t!(locale, "your rules", "vos règles"), t!(locale, "Edit them", "Les modifier")),
    };
    Some(html! {
        <>
            { " · " }{ words }{ ". " }{ ui.link(way, Action::Show(View::Write)) }
            if file.is_from_link { { " · " }{ ui.link(t!(locale, "Keep a copy", "En garder une copie"), FileAction::Keep) } }
        </>
    })
}
