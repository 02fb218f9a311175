//! One run, a step at a time.

use std::rc::Rc;

use petitpas_core::internal;
use web_sys::Element;
use yew::prelude::*;

use super::panels::RunPanels;
use crate::components::{
    ChoicesCard, Controls, DividerHandle, Endings, PageProps, ProgramCard, RuleSheet, SemanticsPicker,
    browse, provenance,
};
use crate::state::{ChoiceAction, Divider, Live, Mode};
use crate::words::t;

#[component]
pub fn StepView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let here = (state.run(), state.position, state.browsing[0].clone(), state.style.clone());
    let shown =
        use_memo((here.clone(), state.is_covered()), |((run, position, browsing, style), is_covered)| {
            let (scene, choices) = match run.as_ref().map(Live::get) {
                Some(run) if *is_covered => {
                    (internal::scene_to_guess(&run, *position, browsing, style), Default::default())
                }
                Some(run) => run.scene_with_choices(*position, browsing, style),
                None => Default::default(),
            };
            (Rc::new(scene), Rc::new(choices))
        });
    let (scene, choices) = (*shown).clone();
    let is_at_end = state.position >= state.last_position() && !state.is_covered();
    let ending = use_memo((state.run().filter(|_| is_at_end), state.style.clone()), |(run, style)| {
        run.as_ref()?.get().ending(style)
    });
    let sheet = use_memo((semantics, locale, state.style.constructors), |_| {
        semantics.sheet(&state.style).ok().map(Rc::new)
    });
    let answer = use_memo((here, state.asked.clone()), |((run, position, browsing, style), asked)| {
        let (run, rule) = (run.as_ref()?.get(), asked.as_ref()?);
        Some((run.why_not(*position, browsing, rule, style)?, run.next_use(rule, *position)))
    });
    let about = semantics.about();
    let (school, author) = (&about.school, about.author.as_ref().unwrap_or(&about.school));
    let source = match semantics.is_books() {
        true => t!(locale, " · after {author}", " · d'après {author}"),
        false => t!(locale, " · {school} notation", " · notations : {school}"),
    };
    let pointed = use_state_eq(|| None);
    let considered = use_state_eq(|| None::<(u8, Option<petitpas_core::Span>)>);
    let onconsider = use_callback(considered.setter(), |step, considered| considered.set(step));
    let (offered, send) = (choices.clone(), page.send.clone());
    let onclick = move |event: MouseEvent| {
        let redex = event.target_dyn_into::<Element>().and_then(|it| it.closest(".stage .option").ok()?);
        let number = redex.and_then(|redex| redex.get_attribute("data-number")?.parse::<usize>().ok());
        if let Some(step) = number.and_then(|number| offered.listed.get(number.checked_sub(1)?)) {
            send.emit(ChoiceAction::Take(step.choice).into());
        }
    };
    let redex = considered
        .and_then(|(_, source)| source)
        .or(*pointed)
        .or(ending.as_ref().as_ref().and_then(|ending| ending.source))
        .or(scene.source);
    let onpoint = use_callback(pointed.setter(), |span, pointed| pointed.set(span));
    let current = scene.card.as_ref().map(|card| Rc::from(card.rule.name.id()));
    let constructors = sheet.as_ref().as_ref().and_then(|sheet| sheet.constructors);
    html! {
        <div class={classes!("step-view", (state.has_graph() && state.choosing.is_enlarged).then_some("enlarged"))} style={ui.sizes()}>
            <div class="sidebar">
                if state.mode == Mode::Normal {
                    <div class="card semantics">
                        <div class="card-head"><h2>{ t!(locale, "Semantics", "Sémantique") }</h2><div class="tools">{ browse(&ui) }</div></div>
                        <SemanticsPicker page={page.clone()} />
                        <p class="hint">{ about.kind.name().get(locale) }{ provenance(page).unwrap_or_else(|| source.into()) }</p>
                    </div>
                    <ProgramCard page={page.clone()} {redex} />
                    if state.has_graph() { <Endings page={page.clone()} /> }
                    if let Some(sheet) = sheet.as_ref() { <RuleSheet ui={ui.clone()} sheet={sheet.clone()} {current} {answer} /> }
                }
            </div>
            <DividerHandle {ui} divider={Divider::Sidebar} />
            <div class="work" {onclick} data-considered={considered.map(|(place, _)| (place % 8).to_string())}>
                <RunPanels page={page.clone()} {scene} {ending} {constructors} {onpoint} />
                if !choices.listed.is_empty() && !state.is_stale() { <ChoicesCard page={page.clone()} {choices} onpoint={onconsider} /> }
                <Controls page={page.clone()} />
            </div>
        </div>
    }
}
