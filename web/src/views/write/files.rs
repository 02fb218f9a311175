//! Starting a rule file, and the list of those that the reader has.

use std::rc::Rc;

use petitpas_core::Semantics;
use petitpas_core::internal::{TEMPLATES, Template};
use yew::prelude::*;

use crate::browser::files;
use crate::components::{FileButton, Modal, Page, PageProps, Picker, Ui, button, card};
use crate::state::{Action, Dialog, FileAction, OwnFile};
use crate::words::t;

pub fn save(ui: &Ui, file: &Rc<OwnFile>) -> Callback<MouseEvent> {
    let (file, send) = (file.clone(), ui.send.clone());
    Callback::from(move |_| files::save_text(&format!("{}.rules", file.stem()), &file.text, &send))
}

/// What Write shows before there is any file.
pub fn start(page: &Page) -> Html {
    let locale = page.state.locale();
    let body = html! {
        <>
            <p class="lead">{ t!(
                locale,
                "Type a grammar and its rules as a handout prints them. Programs then run under them step by step, and a link carries them to your class.",
                "Tapez une grammaire et ses règles comme dans un polycopié. Vos programmes s'exécutent alors pas à pas, et un lien suffit pour tout transmettre à vos étudiants."
            ) }</p>
            <Beginnings page={page.clone()} />
            { undelete(page) }
        </>
    };
    card(
        "beginnings",
        t!(locale, "Write your own semantics", "Écrire sa propre sémantique"),
        Html::default(),
        body,
    )
}

#[component]
pub fn NewFileDialog(PageProps { page }: &PageProps) -> Html {
    let title = t!(page.state.locale(), "New rule file", "Nouveau fichier de règles");
    html! { <Modal ui={page.ui()} {title} class="beginnings"><Beginnings page={page.clone()} /></Modal> }
}

#[component]
fn Beginnings(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let base = use_state(|| {
        Some(state.draft.semantics)
            .filter(|it| !it.is_users())
            .unwrap_or(state.draft.language().default_semantics())
    });
    let untitled = t!(locale, "Untitled", "Sans titre");
    // An empty file has no comments to go by, so the manual comes with it.
    let add = |text: String| {
        ui.on_each([
            FileAction::Manual(text.is_empty()).into(),
            FileAction::Add(untitled.as_str().into(), text.into()).into(),
        ])
    };
    let entry = |title: String, about: String, text: String| {
        html! { <li><button type="button" onclick={add(text)}><strong>{ title }</strong><span>{ about }</span></button></li> }
    };
    let template =
        |it: &Template| entry(it.heading("title", locale), it.heading("about", locale), it.text(locale));
    let empty = entry(
        t!(locale, "An empty file", "Un fichier vide"),
        t!(
            locale,
            "To follow the tutorial, or to type in a handout.",
            "Pour suivre le tutoriel, ou recopier un polycopié."
        ),
        String::new(),
    );
    let onchange = {
        let base = base.setter();
        Callback::from(move |semantics| base.set(semantics))
    };
    html! {
        <div>
            <h3>{ t!(locale, "From a template", "D'après un modèle") }</h3>
            <ul class="gallery">{ for TEMPLATES.iter().map(template) }{ empty }</ul>
            <h3>{ t!(locale, "From one of ours", "D'après l'une de nos sémantiques") }</h3>
            <p class="row extending">
                <Picker {locale} label={t!(locale, "Semantics to extend", "Sémantique à étendre")} chosen={*base} offered={Semantics::all().collect::<Vec<_>>()} {onchange} />
                { button("", t!(locale, "Extend it", "L'étendre"), add(state.extension_of(*base))) }
            </p>
            <h3>{ t!(locale, "From your computer", "Depuis votre ordinateur") }</h3>
            <p class="row"><FileButton ui={ui.clone()} class="" label={t!(locale, "Open a .rules file", "Ouvrir un fichier .rules")} /></p>
        </div>
    }
}

#[component]
pub fn FilesDialog(PageProps { page }: &PageProps) -> Html {
    let (files, ui, locale) = (&page.state.files, page.ui(), page.state.locale());
    let line = |file: &Rc<OwnFile>| {
        let (name, is_open) = (&file.name, files.open().is_some_and(|open| open.id == file.id));
        let action = |label: String, spoken: String, onclick: Callback<MouseEvent>| {
            html! { <button type="button" class="link quiet" aria-label={spoken} {onclick}>{ label }</button> }
        };
        html! {
            <li key={file.id}>
                <button type="button" class="link file-name" aria-current={is_open.then_some("true")} onclick={ui.on(FileAction::Choose(file.id))}>{ &**name }</button>
                <span class="hint">{ file.is_from_link.then(|| t!(locale, "from a link", "reçu par un lien")) }</span>
                { action(t!(locale, "Save", "Enregistrer"), t!(locale, "Save {name}", "Enregistrer {name}"), save(&ui, file)) }
                { action(t!(locale, "Delete", "Supprimer"), t!(locale, "Delete {name}", "Supprimer {name}"), ui.on(FileAction::Delete(file.id))) }
            </li>
        }
    };
    html! {
        <Modal ui={ui.clone()} title={t!(locale, "My files", "Mes fichiers")}>
            <ul class="own-files">{ for files.all.iter().map(line) }</ul>
            <div role="status">{ undelete(page) }</div>
            <p class="hint">{ t!(
                locale,
                "A file is named by its title line. They are kept in this browser only, so save a copy of those that matter.",
                "Un fichier tient son nom de sa ligne title. Ils ne sont gardés que dans ce navigateur : enregistrez une copie de ceux qui comptent."
            ) }</p>
            <p>{ button("", t!(locale, "New", "Nouveau"), ui.on(Action::Dialog(Some(Dialog::NewFile)))) }</p>
        </Modal>
    }
}

fn undelete(page: &Page) -> Option<Html> {
    let (name, locale) = (&page.state.files.deleted.as_ref()?.name, page.state.locale());
    let undo = page.ui().link(t!(locale, "Undo", "Annuler"), FileAction::Undelete);
    Some(html! { <p>{ t!(locale, "“{name}” is deleted. ", "« {name} » est supprimé. ") }{ undo }</p> })
}
