//! The steps that are possible from the configuration on show, when there are several.

use std::rc::Rc;

use petitpas_core::Span;
use petitpas_core::internal::{Choices, Possibility};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::formula::in_button;
use super::{Page, formula, region};
use crate::browser::dom;
use crate::state::{ChoiceAction, Move};
use crate::words::t;

/// How many of a step's rules are written. Those in the middle of a deep context give way.
const RULES: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub choices: Rc<Choices>,
    /// The reader points at a step: the number of its redex in the configuration, and where that is in the program.
    pub onpoint: Callback<Option<(u8, Option<Span>)>>,
}

#[component]
pub fn ChoicesCard(Props { page, choices, onpoint }: &Props) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let leave = onpoint.reform(|()| None);
    // A button that goes away is not told that the pointer has left it.
    use_effect_with((choices.clone(), onpoint.clone()), move |_| move || leave.emit(()));
    // The graph shows where each step leads, but not which is which if they have one redex.
    let has_shared_redex = choices.listed.iter().enumerate().any(|(rank, it)| usize::from(it.place) != rank);
    let take = |choice| {
        page.send.reform(move |event: MouseEvent| {
            // This button may go away, and a keyboard must not lose its place.
            let controls = event
                .target_dyn_into::<Element>()
                .and_then(|it| it.closest(".work").ok()?)
                .filter(|_| event.detail() == 0);
            let _ = controls.and_then(|work| dom::one(&work, ".controls .primary")).map(|next| next.focus());
            ChoiceAction::Take(choice).into()
        })
    };
    let entry = |(rank, it): (usize, &Possibility)| {
        let (pointed, last) = (Some((it.place, it.source)), it.rules.len().saturating_sub(RULES / 2));
        let rule = |(at, rule): (usize, &petitpas_core::view::RuleName)| match at {
            _ if at < RULES / 2 || at >= last => html! { <>{ " " }{ formula(&ui, &rule.label()) }</> },
            _ if at == RULES / 2 => " …".into(),
            _ => Html::default(),
        };
        html! {
            <li key={rank}>
                <button type="button" aria-current={it.is_taken.then_some("true")} onclick={take(it.choice)}
                    onmouseenter={onpoint.reform(move |_| pointed)} onmouseleave={onpoint.reform(|_| None)}
                    onfocus={onpoint.reform(move |_| pointed)} onblur={onpoint.reform(|_| None)}>
                    <span>
                        <span class={format!("option m{}", it.place % 8)} data-number={(rank + 1).to_string()}>{ in_button(&ui, &it.redex) }</span>
                        <span class="label">{ for it.rules.iter().enumerate().map(rule) }</span>
                    </span>
                    <span class={if state.has_graph() && !has_shared_redex { "spoken" } else { "reached" }}><span class="spoken">{ t!(locale, ", which gives ", ", ce qui donne ") }</span>{ in_button(&ui, &it.reached) }</span>
                </button>
            </li>
        }
    };
    let count = choices.listed.len();
    let heading = match (count, choices.has_more) {
        (1, _) => t!(locale, "A later rule gives a step here", "Une règle suivante donne ici un pas"),
        (_, true) => {
            t!(locale, "At least {count} steps are possible here", "Au moins {count} pas sont possibles ici")
        }
        _ => t!(locale, "{count} steps are possible here", "{count} pas sont possibles ici"),
    };
    let hint = match choices
        .listed
        .iter()
        .position(|it| it.is_taken)
        .filter(|_| state.position < state.last_position())
    {
        Some(0) => t!(
            locale,
            "Pick one, or click its redex. “Next step” takes the first.",
            "Choisissez-en un, ou cliquez sur son rédex. « Pas suivant » prend le premier."
        ),
        Some(_) => t!(
            locale,
            "“Next step” takes the one that is outlined.",
            "« Pas suivant » prend celui qui est encadré."
        ),
        None => t!(locale, "Pick one to go on.", "Choisissez-en un pour continuer."),
    };
    let onchange = page.send.reform(|event: Event| {
        ChoiceAction::Seed(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u32).into()
    });
    let tools = html! {
        <>
            if state.is_playing {
                { ui.link(t!(locale, "Let me choose", "Me laisser choisir"), Move::TogglePlay) }
            } else {
                { ui.link(t!(locale, "Play at random", "Lecture au hasard"), ChoiceAction::PlayAtRandom) }
            }
            <label class="switch seed" title={t!(locale, "Type the same number again to get the same random choices.", "Retapez le même nombre pour retrouver les mêmes choix au hasard.")}>{ t!(locale, "Seed", "Graine") }<input type="number" min="0" value={state.choosing.seed.to_string()} {onchange} /></label>
        </>
    };
    let title = html! { <><strong>{ heading }</strong><span class="hint">{ hint }</span></> };
    let body = html! { <ul>{ for choices.listed.iter().enumerate().map(entry) }</ul> };
    region("possibilities".into(), t!(locale, "Possible steps", "Pas possibles"), title, tools, body)
}
