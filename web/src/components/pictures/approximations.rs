//! The table of F⁰(⊥), F¹(⊥), … for one loop, which fills in as n grows.

use petitpas_core::view::{Fate, Sample, Sampling};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::RunProps;
use crate::components::{Ui, card, formula};
use crate::words::t;

/// The largest n, and how many approximations up to n are side by side.
const MOST: usize = 40;
const COLUMNS: usize = 4;

#[component]
pub fn ApproximationTable(RunProps { ui, run, style }: &RunProps) -> Html {
    let (locale, sampling, rank) = (ui.locale, use_state(Sampling::default), use_state(|| COLUMNS - 1));
    let table = use_memo((run.clone(), (*sampling).clone(), style.clone()), |(run, sampling, style)| {
        run.get().approximations(sampling, style)
    });
    let Some(table) = table.as_ref() else { return Html::default() };
    let choice = |label: String, options: Vec<String>, chosen: usize, set: fn(&mut Sampling, usize)| {
        let (sampling, chosen) = (sampling.clone(), if chosen < options.len() { chosen } else { 0 });
        let onchange = move |event: Event| {
            let (mut changed, list) =
                ((*sampling).clone(), event.target_unchecked_into::<HtmlSelectElement>());
            set(&mut changed, list.selected_index().try_into().unwrap_or(0));
            sampling.set(changed);
        };
        let is_hidden = options.len() < 2;
        let option =
            |(at, text): (usize, String)| html! { <option selected={at == chosen}>{ text }</option> };
        html! { <label hidden={is_hidden}>{ label }<select {onchange}>{ for options.into_iter().enumerate().map(option) }</select></label> }
    };
    let number = |event: &InputEvent| event.target_unchecked_into::<HtmlInputElement>().value();
    let set_from = {
        let sampling = sampling.clone();
        move |event: InputEvent| {
            let Ok(from) = number(&event).parse() else { return };
            let mut changed = (*sampling).clone();
            changed.from = from;
            sampling.set(changed);
        }
    };
    let set_rank = {
        let rank = rank.clone();
        move |event: InputEvent| rank.set(number(&event).parse().unwrap_or(0).min(MOST))
    };
    let loops = table.loops.iter().map(ToString::to_string).collect();
    let ranks = || rank.saturating_sub(COLUMNS - 1)..=*rank;
    let heading = |n: usize| html! { <th scope="col" class="formula"><var>{ "F" }</var><sup class="math">{ n }</sup><span class="math">{ "(⊥)" }</span></th> };
    let row = |sample: &Sample| {
        html! {
            <tr>
                <th scope="row">{ formula(ui, &sample.start) }</th>
                { for ranks().map(|n| approximation(ui, &sample.fate, n)) }
                <td class="limit">{ limit(ui, &sample.fate) }</td>
            </tr>
        }
    };
    let title = t!(locale, "Approximations", "Approximations");
    let body = html! { <>
        <p class="hint">{ t!(
            locale,
            "The loop denotes lfp(F), where F(f)(ρ) is ρ if the test is 0, and f(⟦c⟧ρ) otherwise. Each F applied to ⊥, the function defined nowhere, settles one more turn.",
            "La boucle dénote lfp(F), où F(f)(ρ) vaut ρ si le test vaut 0, et f(⟦c⟧ρ) sinon. Chaque F appliqué à ⊥, la fonction nulle part définie, règle un tour de plus."
        ) }</p>
        <div class="row choices">
            { choice(t!(locale, "Loop", "Boucle"), loops, sampling.chosen_loop, |it, at| (it.chosen_loop, it.variable) = (at, 0)) }
            { choice(t!(locale, "Variable", "Variable"), table.variables.clone(), sampling.variable, |it, at| it.variable = at) }
            <label hidden={table.variables.is_empty()}>{ t!(locale, "From", "À partir de") }<input type="number" placeholder="0" oninput={set_from} /></label>
            <label>{ t!(locale, "Up to n", "Jusqu'à n") }<input type="range" min="0" max={MOST.to_string()} value={rank.to_string()} oninput={set_rank} /></label>
            <span aria-hidden="true">{ *rank }</span>
        </div>
        <div class="table" tabindex="0" role="group" aria-label={t!(locale, "Table of approximations", "Tableau des approximations")}>
            <table>
                <thead><tr><th scope="col" class="formula"><var>{ "ρ" }</var></th>{ for ranks().map(heading) }<th scope="col" class="formula limit"><span class="math">{ "lfp(" }</span><var>{ "F" }</var><span class="math">{ ")" }</span></th></tr></thead>
                <tbody>{ for table.samples.iter().map(row) }</tbody>
            </table>
        </div>
    </> };
    card("approximations", title, Html::default(), body)
}

fn approximation(ui: &Ui, fate: &Fate, n: usize) -> Html {
    match fate {
        Fate::Ends(first, result) if n >= *first => {
            html! { <td class={classes!("defined", (n == *first).then_some("first"))}>{ formula(ui, result) }</td> }
        }
        Fate::Unknown(known) if n >= *known => html! { <td><span class="unknown">{ "?" }</span></td> },
        _ => html! { <td class="math">{ "⊥" }</td> },
    }
}

fn limit(ui: &Ui, fate: &Fate) -> Html {
    let locale = ui.locale;
    let (sign, why) = match fate {
        Fate::Ends(_, result) => return formula(ui, result),
        Fate::Loops => ("⊥", t!(locale, "never ends", "ne finit jamais")),
        Fate::Unknown(known) => {
            let last = locale.count(known.saturating_sub(1));
            ("", t!(locale, "still ⊥ at n = {last}", "encore ⊥ à n = {last}"))
        }
        _ => ("⊥", t!(locale, "gets stuck", "se bloque")),
    };
    html! { <><span class="math">{ sign }</span>{ " " }<span class="hint">{ why }</span></> }
}
