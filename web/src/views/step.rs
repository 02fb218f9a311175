//! One run, a step at a time.

use std::rc::Rc;

use petitpas_core::{Run, internal};
use yew::prelude::*;

use super::panels::RunPanels;
use crate::components::{
    Controls, DividerHandle, PageProps, ProgramCard, RuleSheet, SemanticsPicker, provenance,
};
use crate::state::{Divider, Mode};
use crate::words::t;

#[component]
pub fn StepView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let here = (state.run(), state.position, state.browsing[0].clone(), state.style.clone());
    let scene =
        use_memo((here.clone(), state.is_covered()), |((run, position, browsing, style), is_covered)| {
            let scene = if *is_covered { internal::scene_to_guess } else { Run::scene };
            run.as_ref().map(|run| scene(&run.get(), *position, browsing, style)).unwrap_or_default()
        });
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
    let school = &about.school;
    let pointed = use_state_eq(|| None);
    let redex = pointed.or(ending.as_ref().as_ref().and_then(|ending| ending.source)).or(scene.source);
    let onpoint = use_callback(pointed.setter(), |span, pointed| pointed.set(span));
    let current = scene.card.as_ref().map(|card| Rc::from(card.rule.name.id()));
    let constructors = sheet.as_ref().as_ref().and_then(|sheet| sheet.constructors);
    html! {
        <div class="step-view" style={ui.sizes()}>
            <div class="sidebar">
                if state.mode == Mode::Normal {
                    <div class="card semantics">
                        <div class="card-head"><h2>{ t!(locale, "Semantics", "Sémantique") }</h2></div>
                        <SemanticsPicker page={page.clone()} />
                        <p class="hint">{ about.kind.name().get(locale) }{ provenance(page).unwrap_or_else(|| t!(locale, " · {school} notation", " · notations : {school}").into()) }</p>
                    </div>
                    <ProgramCard page={page.clone()} {redex} />
                    if let Some(sheet) = sheet.as_ref() { <RuleSheet ui={ui.clone()} sheet={sheet.clone()} {current} {answer} /> }
                }
            </div>
            <DividerHandle {ui} divider={Divider::Sidebar} />
            <div class="work">
                <RunPanels page={page.clone()} {scene} {ending} {constructors} {onpoint} />
                <Controls page={page.clone()} />
            </div>
        </div>
    }
}
