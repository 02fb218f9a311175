//! The editor of a rule file, with what the loader says of it.

use std::rc::Rc;
use web_sys::Element;

use petitpas_core::{Diagnostic, Span};
use yew::prelude::*;

use super::files::save;
use crate::browser::dom;
use crate::components::{Editor, FileButton, Marks, Page, Syntax, button, explained, prose, region, select};
use crate::state::{Action, Dialog, FileAction, OwnFile};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub file: Rc<OwnFile>,
    /// The directive under the cursor.
    pub block: Option<Span>,
    pub oncursor: Callback<u32>,
}

#[component]
pub fn SourceCard(Props { page, file, block, oncursor }: &Props) -> Html {
    let (files, ui, locale, input) = (&page.state.files, page.ui(), page.state.locale(), use_node_ref());
    let ontype = use_callback(page.send.clone(), |text, send| send.emit(FileAction::Type(text).into()));
    let (target, text, jump) = (input.clone(), file.text.clone(), files.jump.clone());
    use_effect_with(jump.as_ref().map(Rc::as_ptr), move |_| {
        if let Some((range, editor)) = jump.as_ref().zip(target.cast::<Element>()) {
            select(&target, &text, range.start..range.end);
            dom::scroll_to(&editor, "nearest");
        }
        // While it is kept, no later request can have its address.
        move || drop(jump)
    });

    // What was said of an earlier text is no longer at its place.
    let [errors, warnings] = [file.errors(), file.warnings()].map(|all| if file.is_read { all } else { &[] });
    let marked =
        |all: &[Diagnostic], class| all.iter().map(|it| (it.span().range(), class)).collect::<Marks>();
    let marks = [marked(warnings, "source-warning"), marked(errors, "source-error")].concat();
    let mut lines = marked(errors, "faulty-line");
    lines.extend(block.map(|span| (span.range(), "current-line")));

    let place = |span: Span| {
        let (line, column) = span.line_and_column(&file.text);
        button(
            "link place",
            t!(locale, "Line {line}, column {column}", "Ligne {line}, colonne {column}"),
            ui.on(FileAction::Jump(span.range())),
        )
    };
    let message = |class| {
        let (ui, place) = (&ui, &place);
        move |it| explained(ui, it, class, place, Html::default())
    };
    let status = match (&file.good, errors.len()) {
        _ if !file.is_read => html! { <span class="hint">{ t!(locale, "Reading…", "Lecture…") }</span> },
        (Some(good), 0) => {
            html! { <><span class="passed" aria-hidden="true">{ "✓ " }</span>{ prose(&ui, &good.summary()) }</> }
        }
        (good, count) => html! {
            <>
                <span class="failed" aria-hidden="true">{ "✗ " }</span>
                { if count == 1 { t!(locale, "1 error.", "1 erreur.") } else { t!(locale, "{count} errors.", "{count} erreurs.") } }
                if good.is_some() {
                    <span class="hint">{ t!(locale, " The last version that loaded is still running.", " La dernière version correcte reste en service.") }</span>
                }
            </>
        },
    };

    let whereabouts = match (file.is_from_link, files.is_unsaved) {
        (true, _) => {
            html! { <>{ t!(locale, "came with the link · ", "reçues par le lien · ") }{ ui.link(t!(locale, "Keep a copy", "En garder une copie"), FileAction::Keep) }</> }
        }
        (_, true) => t!(locale, "not saved", "non enregistrées").into(),
        _ => t!(locale, "saved in this browser", "gardées dans ce navigateur").into(),
    };
    let title = html! { <><span class="file-name">{ &*file.name }</span><span class="whereabouts">{ whereabouts }</span></> };
    let manual = FileAction::Manual(!files.shows_manual);
    let tools = html! {
        <>
            { ui.link(t!(locale, "New", "Nouveau"), Action::Dialog(Some(Dialog::NewFile))) }
            { button("link quiet", t!(locale, "My files", "Mes fichiers"), ui.on(Action::Dialog(Some(Dialog::Files)))) }
            <FileButton ui={ui.clone()} label={t!(locale, "Open", "Ouvrir")} />
            { button("link quiet", t!(locale, "Save", "Enregistrer"), save(&ui, file)) }
            <button type="button" class="link" aria-expanded={files.shows_manual.to_string()} onclick={ui.on(manual)}>
                { t!(locale, "How to write rules", "Comment écrire des règles") }
            </button>
        </>
    };
    let body = html! {
        <>
            <div role="alert">
                if files.is_unsaved {
                    <div class="diagnostic">
                        <p>{ t!(locale, "This browser's storage is blocked or full, so these rules will be gone when the tab closes.", "Le stockage de ce navigateur est bloqué ou plein : ces règles disparaîtront à la fermeture de l'onglet.") }</p>
                        { button("", t!(locale, "Download them", "Les télécharger"), save(&ui, file)) }
                    </div>
                }
            </div>
            <Editor {locale} id={format!("rules-{}", file.id)} syntax={Syntax::Rules(file.good.clone())} text={file.text.clone()}
                is_unread={!file.is_read} {marks} {lines} is_invalid={!errors.is_empty()} {input} {ontype} oncursor={oncursor.clone()} />
            <p class="verdict-line" role="status">{ status }</p>
            <div id="rule-diagnostics">{ for errors.iter().map(message("error")) }{ for warnings.iter().map(message("warning")) }</div>
        </>
    };
    region("rule-source".into(), t!(locale, "Rule file", "Fichier de règles"), title, tools, body)
}
