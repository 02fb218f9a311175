//! Sets the memory and the output beside a derivation, for a language that has them.

use std::rc::Rc;

use petitpas_core::Run;
use yew::prelude::*;

use super::Ui;
use super::output::OutputSoFar;
use super::picture::MemoryPicture;
use crate::browser::files;
use crate::state::Live;

/// How much of the end of the output is shown.
const OUTPUT_BYTES: usize = 5_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub run: Live<Run>,
    pub position: usize,
    pub children: Html,
}

#[component]
pub fn WithProcess(Props { ui, run, position, children }: &Props) -> Html {
    let process = use_memo((run.clone(), *position), |(run, position)| {
        let run = run.get();
        Some((Rc::new(run.picture(*position)?), Rc::new(run.output(*position, OUTPUT_BYTES)?)))
    });
    let onsave = use_callback((run.clone(), *position, ui.send.clone()), |_, (run, position, send)| {
        let parts = run.get().output(*position, usize::MAX).unwrap_or_default().parts;
        files::save_text("output.txt", &parts.into_iter().map(|(_, text)| text).collect::<String>(), send);
    });
    let Some((memory, output)) = process.as_ref().clone() else { return children.clone() };
    html! {
        <div class="with-process">
            <div class="stack">{ children.clone() }</div>
            <div class="process">
                <MemoryPicture locale={ui.locale} {memory} />
                <OutputSoFar locale={ui.locale} {output} {onsave} />
            </div>
        </div>
    }
}
