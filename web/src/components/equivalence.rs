//! Two programs side by side, and whether some starting state tells them apart.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::{Interval, Timeout};
use petitpas_core::{Diagnostic, Equivalence, Language, Semantics};
use yew::prelude::*;

use super::editor::{Editor, Syntax, select};
use super::{Page, PageProps, Picker, button, card, prose};
use crate::browser::driver::slice;
use crate::state::{Action, PairAction, Search};
use crate::words::t;

const TYPING_PAUSE_MILLISECONDS: u32 = 250;
const WORK_BETWEEN_CLOCK_READS: u64 = 20_000;

#[component]
pub fn TwoPrograms(PageProps { page }: &PageProps) -> Html {
    let (pair, locale) = (&page.state.pair, page.state.locale());
    let inputs = [use_node_ref(), use_node_ref()];
    use_search(page);
    let verdict = match &pair.search {
        Search::Refused(..) => {
            html! { <p class="hint">{ t!(locale, "The search starts once both programs can be read.", "La recherche commence dès que les deux programmes sont lisibles.") }</p> }
        }
        Search::Started(search) if search.borrow().is_done() => verdict(page, &search.borrow()),
        _ => {
            html! { <p class="hint">{ t!(locale, "Looking for a starting state that tells them apart…", "Recherche d'un état initial qui les distingue…") }</p> }
        }
    };
    // Outside the live region, which would otherwise read out every count.
    let progress = pair.running().map(|search| {
        let tried = locale.count(search.borrow().tried());
        html! { <p class="hint">{ t!(locale, "States tried: {tried}", "États essayés : {tried}") }</p> }
    });
    let picker = html! {
        <Picker {locale} label={t!(locale, "Semantics", "Sémantique")} chosen={pair.semantics_in_use()} offered={Semantics::all().filter(|it| it.language() == Language::Imp).collect::<Vec<_>>()}
            onchange={page.send.reform(|it| Action::Pair(PairAction::Choose(it)))} />
    };
    html! {
        <div class="two-programs">
            { for [0, 1].map(|side| program(page, side, &inputs[side])) }
            <div id="diagnostics" aria-live="polite">
                { for [0, 1].into_iter().flat_map(|side| diagnostics(page, side).into_iter().map(move |it| (side, it))).map(|(side, (it, class))| message(page, side, &inputs[side], &it, class)) }
            </div>
            { card("search", t!(locale, "Verdict", "Verdict"), picker, html! { <><div role="status">{ verdict }</div>{ progress }</> }) }
        </div>
    }
}

/// Reads the programs once typing pauses, then searches in slices for as long as they are on show.
#[hook]
fn use_search(page: &Page) {
    let pair = &page.state.pair;
    let unread = matches!(pair.search, Search::Awaited).then(|| pair.programs.clone());
    use_effect_with((unread, page.send.clone()), |(unread, send)| {
        let send = send.clone();
        let pause = unread.as_ref().map(|_| {
            Timeout::new(TYPING_PAUSE_MILLISECONDS, move || send.emit(Action::Pair(PairAction::Read)))
        });
        move || drop(pause)
    });
    let (running, redraw) = (pair.running().cloned(), use_force_update());
    use_effect_with(running.as_ref().map(Rc::as_ptr), move |_| {
        let slices = running.map(|search: Rc<RefCell<Equivalence>>| {
            Interval::new(0, move || {
                slice(|| search.borrow_mut().advance(WORK_BETWEEN_CLOCK_READS));
                redraw.force_update();
            })
        });
        move || drop(slices)
    });
}

fn title(page: &Page, side: usize) -> String {
    match side {
        0 => t!(page.state.locale(), "First program", "Premier programme"),
        _ => t!(page.state.locale(), "Second program", "Second programme"),
    }
}

fn program(page: &Page, side: usize, input: &NodeRef) -> Html {
    let programs = page.state.pair.programs.clone();
    let ontype = page.send.reform(move |text: Rc<str>| {
        let mut programs = programs.clone();
        programs[side] = text.clone();
        crate::browser::pair::save(&programs);
        Action::Pair(PairAction::Type(side, text))
    });
    let said = diagnostics(page, side);
    let is_invalid = said.iter().any(|(_, class)| *class == "error");
    let mark = if is_invalid { "source-error" } else { "source-warning" };
    let marks: Vec<_> = said.iter().map(|(diagnostic, _)| (diagnostic.span().range(), mark)).collect();
    let editor = html! {
        <Editor locale={page.state.locale()} {ontype} id={format!("pair-{side}")} syntax={Syntax::Program(Language::Imp.default_semantics())} text={page.state.pair.programs[side].clone()} {marks} {is_invalid} input={input.clone()} />
    };
    card("", title(page, side), Html::default(), editor)
}

fn diagnostics(page: &Page, side: usize) -> Vec<(Diagnostic, &'static str)> {
    match &page.state.pair.search {
        Search::Refused(refused, error) if *refused == side => vec![(error.clone(), "error")],
        Search::Started(search) => {
            search.borrow().warnings()[side].iter().take(3).map(|it| (it.clone(), "warning")).collect()
        }
        _ => Vec::new(),
    }
}

fn message(page: &Page, side: usize, input: &NodeRef, diagnostic: &Diagnostic, class: &'static str) -> Html {
    let (ui, locale, text) = (page.ui(), page.state.locale(), page.state.pair.programs[side].clone());
    let (span, input, program) = (diagnostic.span(), input.clone(), title(page, side));
    let (line, column) = span.line_and_column(&text);
    let place =
        t!(locale, "{program}, line {line}, column {column}", "{program}, ligne {line}, colonne {column}");
    let offered = diagnostic.suggested_semantics().and_then(Semantics::find);
    let is_other_language = offered.is_some_and(|it| it.language() != Language::Imp);
    let way_out = match offered {
        Some(_) if is_other_language => {
            html! { <p>{ t!(locale, "Only IMP programs can be compared here.", "Seuls des programmes IMP peuvent être comparés ici.") }</p> }
        }
        Some(semantics) => {
            let title = semantics.about().title.get(locale).to_owned();
            button(
                "",
                t!(locale, "Switch to IMP · {title}", "Passer à IMP · {title}"),
                ui.on(Action::Pair(PairAction::Choose(semantics))),
            )
        }
        None => Html::default(),
    };
    html! {
        <div class={classes!("diagnostic", class)}>
            <p>{ button("link place", place, Callback::from(move |_| select(&input, &text, span.range()))) }{ " " }{ prose(&ui, diagnostic.message()) }</p>
            { for diagnostic.hint().filter(|_| !is_other_language).map(|hint| html! { <p>{ prose(&ui, hint) }</p> }) }
            { way_out }
        </div>
    }
}

fn verdict(page: &Page, search: &Equivalence) -> Html {
    let (ui, locale, differs) = (page.ui(), page.state.locale(), search.counterexample().is_some());
    let open = |label: String, side: usize| button("", label, ui.on(Action::Pair(PairAction::Open(side))));
    html! {
        <div class={classes!("finding", differs.then_some("differs"))}>
            <h3>{ search.title().get(locale) }</h3>
            { for search.explanation().iter().map(|sentence| html! { <p>{ prose(&ui, sentence) }</p> }) }
            if differs {
                <p class="row">
                    { open(t!(locale, "Step through the first", "Dérouler le premier"), 0) }
                    { open(t!(locale, "Step through the second", "Dérouler le second"), 1) }
                </p>
            }
        </div>
    }
}
