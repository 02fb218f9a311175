//! The claims about a semantics, each of which the reader can test or change.

use petitpas_core::internal::{CASES, Test, Theorem};
use petitpas_core::view::Style;
use yew::prelude::*;

use super::{PageProps, Ui, card, claim_result, inference, remark};
use crate::browser::background::use_background;
use crate::state::{Action, FileAction, View};
use crate::words::t;

#[component]
pub fn Theorems(PageProps { page }: &PageProps) -> Html {
    let (ui, locale, semantics) = (page.ui(), page.state.locale(), page.state.draft.semantics);
    let own = page.state.files.owner(semantics).and_then(|file| file.good.clone());
    let theorems = use_memo(semantics, |&semantics| match &own {
        Some(file) => Theorem::in_file(file, file.name_of(semantics).unwrap_or_default()),
        None => Theorem::about(semantics),
    });
    let figure = |theorem: &Theorem| html! { <Figure ui={ui.clone()} theorem={theorem.clone()} is_hers={own.is_some()} /> };
    let body = html! {
        <>
            <p class="hint">{ t!(locale, "A test looks for a counterexample among thousands of small programs. It can refute a claim, and never proves one.", "Un test cherche un contre-exemple parmi des milliers de petits programmes. Il peut réfuter un énoncé, jamais le prouver.") }</p>
            <ul class="figures">{ for theorems.iter().map(figure) }</ul>
        </>
    };
    html! { <div hidden={theorems.is_empty()}>{ card("theorems", t!(locale, "Claims", "Énoncés"), Html::default(), body) }</div> }
}

#[derive(Properties, PartialEq)]
struct Props {
    ui: Ui,
    theorem: Theorem,
    is_hers: bool,
}

#[component]
fn Figure(Props { ui, theorem, is_hers }: &Props) -> Html {
    let (locale, style, asked) = (ui.locale, Style::new(ui.locale), use_state(|| None::<Theorem>));
    let test = use_background(
        Option::clone(&asked).filter(|it| it == theorem),
        |it| Some(it.as_ref()?.test(CASES)),
        Test::advance,
    );
    let statement = theorem.statement(&style);
    let (name, start) = (statement.name.id(), theorem.start());
    let open = if *is_hers {
        Action::Show(View::Write)
    } else {
        FileAction::Add(name.into(), theorem.file.text().clone()).into()
    };
    let change = ui.on_each([FileAction::Manual(false).into(), open, FileAction::Jump(start..start).into()]);
    let result = match test {
        Some(test) => claim_result(ui, name.into(), &theorem.finding(&test.get(), &style)),
        None => {
            let theorem = theorem.clone();
            let onclick = move |_| asked.set(Some(theorem.clone()));
            html! { <p><button type="button" aria-label={t!(locale, "Test {name}", "Tester {name}")} {onclick}>{ t!(locale, "Test", "Tester") }</button></p> }
        }
    };
    html! {
        <li data-claim={name.to_owned()}>
            <p class="label">{ name }if theorem.is_false() { <span class="ours failed">{ t!(locale, "false", "faux") }</span> }</p>
            { inference(ui, &statement) }{ remark(ui, &statement) }
            <div class="remark trial-of-claim" aria-live="polite">{ result }</div>
            <button type="button" class="link quiet copy" aria-label={t!(locale, "Change claim {name}", "Modifier l'énoncé {name}")} onclick={change}>{ t!(locale, "Change", "Modifier") }</button>
        </li>
    }
}
