//! "Write the rules": a statement and what is given, then the reader's rules and their mark.

mod marking;

use std::rc::Rc;

use petitpas_core::internal::{ASSIGNMENTS, RuleFile};
use petitpas_core::{Diagnostic, Span};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::components::{
    Editor, Marks, Page, PageProps, Syntax, button, card, coloured, explained, prose, select,
};
use crate::state::{AssignmentAction, FileAction, Open};
use crate::words::t;
use marking::MarkCard;

#[component]
pub fn AssignmentView(PageProps { page }: &PageProps) -> Html {
    let (ui, input) = (page.ui(), use_node_ref());
    let ontype = use_callback(page.send.clone(), |text, send| send.emit(AssignmentAction::Type(text).into()));
    let Some(open) = page.state.assignment() else { return Html::default() };
    let attempt = open.attempt.clone().ok().filter(|_| !open.text.trim().is_empty());
    let next = ASSIGNMENTS.iter().map(|(id, _)| *id).skip_while(|id| Some(*id) != open.id).nth(1);
    html! {
        <div class="write-view assignment-view">
            <div class="left"><Statement page={page.clone()} /></div>
            <div class="results">
                { answer(page, open, input, ontype) }
                <MarkCard {ui} assignment={open.assignment.clone()} {attempt} text={open.text.clone()} {next} />
            </div>
        </div>
    }
}

#[component]
fn Statement(PageProps { page }: &PageProps) -> Html {
    let (ui, locale, all, list) = (page.ui(), page.state.locale(), &page.state.assignments, use_node_ref());
    let open = page.state.assignment();
    let given = use_memo(open.map(|it| it.assignment.clone()), |it| {
        it.as_ref().map(|it| coloured(&Syntax::Rules(open.and_then(|it| it.good.clone())), &it.given(), 0))
    });
    let titles = use_memo((), |()| {
        ASSIGNMENTS
            .iter()
            .map(|(id, text)| (*id, RuleFile::title_in(text).unwrap_or_default()))
            .collect::<Vec<_>>()
    });
    // Once the reader has used a list, it no longer follows its options' `selected`.
    use_effect_with((list.clone(), open.and_then(|it| it.id)), |(list, id)| {
        list.cast::<HtmlSelectElement>().inspect(|list| list.set_value(id.unwrap_or_default()));
    });
    let Some(Open { id, assignment, .. }) = open else { return Html::default() };
    let options = titles.iter().enumerate().map(|(rank, (own, title))| {
        let label =
            format!("{}. {}{}", rank + 1, title.get(locale), if all.answer(own).right { " ✓" } else { "" });
        html! { <option key={*own} value={*own} selected={Some(*own) == *id}>{ label }</option> }
    });
    let title = RuleFile::title_in(assignment.file.text())
        .map_or_else(|| t!(locale, "Untitled", "Sans titre"), |it| it.get(locale).to_owned());
    let send = page.send.clone();
    let onchange = move |event: Event| {
        let value = event.target_unchecked_into::<HtmlSelectElement>().value();
        ASSIGNMENTS
            .iter()
            .filter(|(id, _)| *id == value)
            .for_each(|(id, _)| send.emit(AssignmentAction::Choose(id).into()));
    };
    let summary = &assignment.file.default_run().about().summary;
    let whole = FileAction::Add(title.as_str().into(), assignment.file.text().clone());
    let body = html! {
        <>
            <select ref={list} class="picker" aria-label={t!(locale, "Exercise", "Exercice")} {onchange}>
                { for id.is_none().then(|| html! { <option key="" value="" selected=true>{ &title }</option> }).into_iter().chain(options) }
            </select>
            <p class="statement">{ prose(&ui, &assignment.statement) }</p>
            <h3>{ t!(locale, "You are given", "Ce qui est donné") }</h3>
            <pre tabindex="0">{ Option::clone(&given) }</pre>
            <p class="hint">{ prose(&ui, summary) }</p>
            <p class="hint">{ button("link", t!(locale, "Open the whole file, with its solution", "Ouvrir le fichier entier, avec sa solution"), ui.on(whole)) }</p>
        </>
    };
    let back = ui.link(t!(locale, "Back to the questions", "Retour aux questions"), AssignmentAction::Hide);
    card("assignment", t!(locale, "Write the rules", "Écrire les règles"), back, body)
}

fn answer(page: &Page, open: &Open, input: NodeRef, ontype: Callback<Rc<str>>) -> Html {
    let (ui, locale, text) = (page.ui(), page.state.locale(), open.text.clone());
    let (errors, warnings) = match &open.attempt {
        Ok(attempt) => (&[][..], &attempt.warnings),
        Err(faults) => (&faults.errors[..], &faults.warnings),
    };
    let marked =
        |all: &[Diagnostic], class| all.iter().map(|it| (it.span().range(), class)).collect::<Marks>();
    let marks = [marked(warnings, "source-warning"), marked(errors, "source-error")].concat();
    let place = |span: Span| {
        let ((line, column), input, text) = (span.line_and_column(&text), input.clone(), text.clone());
        let label = t!(locale, "Line {line}, column {column}", "Ligne {line}, colonne {column}");
        button("link place", label, Callback::from(move |_| select(&input, &text, span.range())))
    };
    let messages = errors.iter().map(|it| (it, "error")).chain(warnings.iter().map(|it| (it, "warning")));
    let whereabouts = match page.state.assignments.is_unsaved {
        true => t!(
            locale,
            "not saved: this browser's storage is blocked or full",
            "non enregistrées : le stockage de ce navigateur est bloqué ou plein"
        ),
        false => t!(locale, "saved in this browser", "gardées dans ce navigateur"),
    };
    let body = html! {
        <>
            <Editor {locale} id={format!("answer-{}", open.key)} syntax={Syntax::Rules(open.good.clone())} text={text.clone()}
                {marks} lines={marked(errors, "faulty-line")} is_invalid={!errors.is_empty()} input={input.clone()} {ontype} />
            <div id="rule-diagnostics">{ for messages.map(|(it, class)| explained(&ui, it, class, &place, Html::default())) }</div>
        </>
    };
    card(
        "rule-source",
        t!(locale, "Your rules", "Vos règles"),
        html! { <span class="hint">{ whereabouts }</span> },
        body,
    )
}
