//! The program's card: the editor, the initial state, and what there is to say about them.

use std::rc::Rc;

use petitpas_core::{Diagnostic, Example, Field, Semantics, Span};
use yew::prelude::*;

use super::editor::{Editor, Syntax, select};
use super::file_button::FileButton;
use super::inputs::Inputs;
use super::reading::Reading;
use super::{Page, Ui, button, prose};
use crate::browser::files;
use crate::state::{Action, Dialog, ProgramAction};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    /// Where the phrase being worked on comes from.
    #[prop_or_default]
    pub redex: Option<Span>,
}

#[component]
pub fn ProgramCard(Props { page, redex }: &Props) -> Html {
    let (state, ui, locale, draft) = (&page.state, page.ui(), page.state.locale(), &page.state.draft);
    let notes = use_memo(state.work.clone().filter(|_| !state.is_stale()), |work| {
        work.as_ref().map(|work| work.with_runs(|runs| runs[0].notes().to_vec())).unwrap_or_default()
    });
    let save = {
        let (draft, send) = (draft.clone(), page.send.clone());
        let name = format!("program.{}", draft.language().extension());
        Callback::from(move |_| files::save_text(&name, &draft.program, &send))
    };
    // What to watch for names the rules of the example's own semantics.
    let is_its_semantics =
        |it: &&Rc<Example>| it.semantics == draft.semantics || it.versus == Some(draft.semantics);
    let example =
        state.example.as_ref().filter(is_its_semantics).filter(|it| !it.watch.get(locale).is_empty());

    html! {
        <div class={ui.panel_class("program")}>
            <div class="card-head">
                <h2>{ t!(locale, "Program", "Programme") }</h2>
                <div class="tools">
                    <FileButton ui={ui.clone()} label={t!(locale, "Open", "Ouvrir")} semantics={draft.semantics} />
                    { button("link quiet", t!(locale, "Save", "Enregistrer"), save) }
                    { ui.link(t!(locale, "Examples", "Exemples"), Action::Dialog(Some(Dialog::Examples))) }
                </div>
                { ui.collapser("program", &t!(locale, "Program", "Programme")) }
            </div>
            <ProgramFields page={page.clone()} redex={*redex} />
            <div class={classes!("notes", example.is_some().then_some("with-example"))}>
                <Reading page={page.clone()} />
                { for notes.iter().map(|note| html! { <p class="hint">{ prose(&ui, note) }</p> }) }
                if let Some(example) = example {
                    <p class="watch"><strong>{ example.title.get(locale) }{ ". " }</strong>{ prose(&ui, &example.watch) }</p>
                }
                { undo(page) }
            </div>
        </div>
    }
}

pub fn undo(page: &Page) -> Html {
    let label = t!(
        page.state.locale(),
        "Undo: back to the previous program",
        "Annuler : revenir au programme précédent"
    );
    html! { if page.state.offers_undo && page.state.replaced.is_some() { <p class="hint undo">{ page.ui().link(label, ProgramAction::Undo) }</p> } }
}

/// The editor and the other inputs, with the errors and the warnings about them.
#[component]
pub fn ProgramFields(Props { page, redex }: &Props) -> Html {
    let (state, draft, input) = (&page.state, &page.state.draft, use_node_ref());
    let current = state.work.as_ref().filter(|_| !state.is_stale());
    let warnings = use_memo(current.cloned(), |work| {
        work.as_ref().map(|work| work.with_runs(|runs| runs[0].warnings().to_vec())).unwrap_or_default()
    });
    let error = state.error.as_ref().filter(|_| !state.awaits_reading);
    let in_program = error.filter(|error| error.field() == Field::Program);

    let mut marks: Vec<_> =
        redex.filter(|_| current.is_some()).map(|span| (span.range(), "source-redex")).into_iter().collect();
    let on_program = warnings.iter().filter(|it| it.field() == Field::Program);
    marks.extend(on_program.map(|warning| (warning.span().range(), "source-warning")));
    marks.extend(in_program.map(|error| (error.span().range(), "source-error")));
    marks.extend(in_program.and_then(Diagnostic::related).map(|(span, _)| (span.range(), "source-related")));

    let owner = state.files.owner(draft.semantics);
    let id =
        owner.map_or_else(|| draft.language().extension().to_owned(), |file| format!("program-{}", file.id));
    let ontype = use_callback(page.send.clone(), |text, send| send.emit(ProgramAction::Type(text).into()));
    html! {
        <>
            <Editor locale={state.locale()} {id} is_unread={state.awaits_reading} syntax={Syntax::Program(draft.semantics)}
                text={draft.program.clone()} {marks} is_invalid={in_program.is_some()} input={input.clone()} {ontype} />
            <Inputs page={page.clone()} />
            <div id="diagnostics" aria-live="polite">
                { for error.map(|error| message(page, &input, error, "error")) }
                { for warnings.iter().take(3).map(|warning| message(page, &input, warning, "warning")) }
            </div>
        </>
    }
}

fn message(page: &Page, input: &NodeRef, diagnostic: &Diagnostic, class: &'static str) -> Html {
    let (ui, locale, draft) = (page.ui(), page.state.locale(), &page.state.draft);
    let place = |span: Span| {
        if diagnostic.field() == Field::State {
            let (_, column) = span.line_and_column(&draft.state);
            return html! { <strong>{ t!(locale, "Initial state, column {column}", "État initial, colonne {column}") }</strong> };
        }
        let ((line, column), input, text) =
            (span.line_and_column(&draft.program), input.clone(), draft.program.clone());
        let label = t!(locale, "Line {line}, column {column}", "Ligne {line}, colonne {column}");
        button("link place", label, Callback::from(move |_| select(&input, &text, span.range())))
    };
    let switch = diagnostic.suggested_semantics().and_then(Semantics::find).map(|semantics| {
        let about = semantics.about();
        let (language, title) = (semantics.language().name(), about.title.get(locale));
        button(
            "",
            t!(locale, "Switch to {language} · {title}", "Passer à {language} · {title}"),
            ui.on(ProgramAction::Reinterpret(semantics)),
        )
    });
    explained(&ui, diagnostic, class, &place, switch.unwrap_or_default())
}

/// An error or a warning, after what `place` makes of where it is.
pub fn explained(
    ui: &Ui,
    diagnostic: &Diagnostic,
    class: &'static str,
    place: &dyn Fn(Span) -> Html,
    way_out: Html,
) -> Html {
    html! {
        <div class={classes!("diagnostic", class)}>
            <p>{ place(diagnostic.span()) }{ " " }{ prose(ui, diagnostic.message()) }</p>
            { for diagnostic.related().map(|(span, label)| html! { <p>{ place(span) }{ " " }{ prose(ui, label) }</p> }) }
            { for diagnostic.hint().map(|hint| html! { <p>{ prose(ui, hint) }</p> }) }
            { way_out }
        </div>
    }
}
