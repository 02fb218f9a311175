//! The buttons and the slider that move through a run.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::PageProps;
use super::icon::{BACK, FIRST, FORWARD, LAST, OUT, OVER, PAUSE, PLAY, icon};
use crate::browser::dom;
use crate::state::{Action, Mode, Motion, Move, Speed, Work};
use crate::words::t;

/// Up to this many steps, the slider shows each one.
const MOST_SEGMENTS: usize = 48;

#[component]
pub fn Controls(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let (position, last) = (state.position, state.last_position());
    let is_at_end = position >= last && !state.is_running() && !state.is_covered();
    // A button that is truly disabled would drop the focus when the end is reached.
    let button = |class: &'static str, label: String, action: Move, is_disabled: bool, content: Html| {
        html! {
            <button type="button" {class} aria-label={label.clone()} title={label} aria-disabled={is_disabled.to_string()} onclick={ui.on(action)}>{ content }</button>
        }
    };
    let (play, play_icon) = if state.is_playing {
        (t!(locale, "Pause", "Pause"), PAUSE)
    } else {
        (t!(locale, "Play", "Lecture"), PLAY)
    };
    let (number, total) = (locale.count(position), locale.count(last));
    let counter = t!(locale, "Step {number} of {total}", "Pas {number} sur {total}");
    let slide = page.send.reform(|event: InputEvent| {
        Move::To(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize).into()
    });
    let choose_speed = page.send.reform(|event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        Action::Speed(Speed::ALL.get(chosen as usize).copied().unwrap_or(Speed::NORMAL))
    });
    let speed = |speed: Speed| {
        let label = if speed.0 == 1 { "½×".to_owned() } else { format!("{}×", speed.0 / Speed::NORMAL.0) };
        html! { <option selected={speed == state.speed}>{ label }</option> }
    };
    let segments = if last <= MOST_SEGMENTS { last.max(1) } else { 1 };
    let style = format!("--segments: {segments}; --done: {}", position as f32 / last.max(1) as f32);
    let go_to = page.send.reform(move |event: Event| {
        let field: HtmlInputElement = event.target_unchecked_into();
        let typed = Some(field.value_as_number())
            .filter(|number| number.is_finite())
            .map_or(position, |number| number as usize);
        // If the page is there already, it will not write the field again.
        field.set_value(&typed.min(last).to_string());
        Move::To(typed).into()
    });
    let (slider, field) = (use_node_ref(), use_node_ref());
    use_effect_with((field.clone(), position), |(field, position)| {
        field.cast::<HtmlInputElement>().inspect(|field| field.set_value(&position.to_string()));
    });
    // Yew sets a value before the bounds, and the browser clamps it to the old ones.
    use_effect_with((slider.clone(), position, last), |(slider, position, _)| {
        slider.cast::<HtmlInputElement>().inspect(|slider| slider.set_value(&position.to_string()));
    });
    // On a phone the run starts under the editor, out of sight of whoever presses "Next step".
    let is_stepping = state.motion != Motion::Jump && state.mode == Mode::Normal;
    use_effect_with(position, move |_| {
        let first = dom::one(&gloo::utils::document_element(), ".panels .card")
            .filter(|_| is_stepping && dom::media_matches("(max-width: 860px)"));
        first
            .filter(|card| card.get_bounding_client_rect().top() > 120.0)
            .inspect(|card| dom::scroll_to(card, "start"));
    });
    let status = match &state.work {
        Some(work) if !work.is_done() && state.is_stopped => {
            html! { <>{ t!(locale, "stopped ", "arrêté ") }{ ui.link(t!(locale, "Resume", "Reprendre"), Action::Stop(false)) }</> }
        }
        Some(work) if !work.is_done() => {
            html! { <>{ t!(locale, "running… ", "calcul… ") }{ ui.link(t!(locale, "Stop", "Arrêter"), Action::Stop(true)) }</> }
        }
        Some(Work::One(run)) => {
            html! { <>{ for run.get().summary().map(|summary| summary.get(locale).to_owned()) }</> }
        }
        _ => Html::default(),
    };
    let is_tree = matches!(&state.work, Some(Work::One(run)) if run.get().semantics().about().kind.is_tree());
    html! {
        <div class="card controls" role="group" aria-label={t!(locale, "Controls", "Commandes")}>
            <div class={classes!("buttons", is_tree.then_some("for-tree"))}>
                { button("", t!(locale, "First step", "Premier pas"), Move::To(0), position == 0, icon(FIRST)) }
                { button("", t!(locale, "Previous step", "Pas précédent"), Move::Previous, position == 0, html! { <>{ icon(BACK) }<span class="roomy">{ t!(locale, "Previous", "Précédent") }</span></> }) }
                { button("primary", t!(locale, "Next step", "Pas suivant"), Move::Next, is_at_end, html! { <><span>{ t!(locale, "Next step", "Pas suivant") }</span>{ icon(FORWARD) }</> }) }
                if is_tree {
                    { button("", t!(locale, "Step over", "Passer par-dessus"), Move::Over, is_at_end, html! { <>{ icon(OVER) }<span class="roomy">{ t!(locale, "Over", "Passer") }</span></> }) }
                    { button("", t!(locale, "Step out", "Sortir"), Move::Out, is_at_end || position == 0, html! { <>{ icon(OUT) }<span class="roomy">{ t!(locale, "Out", "Sortir") }</span></> }) }
                }
                { button("", t!(locale, "Last step", "Dernier pas"), Move::End, is_at_end, icon(LAST)) }
                { button("play", play.clone(), Move::TogglePlay, last == 0, html! { <>{ icon(play_icon) }<span class="roomy">{ play }</span></> }) }
                <select aria-label={t!(locale, "Speed", "Vitesse")} onchange={choose_speed}>{ for Speed::ALL.map(speed) }</select>
            </div>
            <input ref={slider} type="range" min="0" max={last.to_string()} {style} oninput={slide} aria-label={t!(locale, "Step", "Pas")} aria-valuetext={counter.clone()} />
            <p class="counter">
                <span class="spoken">{ counter }</span>
                <span class="typed" data-before={t!(locale, "Step", "Pas")} data-after={t!(locale, "of {total}", "sur {total}")}>
                    <input ref={field} type="number" min="0" max={last.to_string()} style={format!("--digits: {}", last.to_string().len())} onchange={go_to}
                        aria-label={t!(locale, "Number of the step", "Numéro du pas")} onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
                </span>
                <span class="status">{ status }</span></p>
        </div>
    }
}
