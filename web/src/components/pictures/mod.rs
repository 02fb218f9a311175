//! What only some semantics have to show: a memory, a machine, equations, a trace as one tree.

mod approximations;
mod machine;
mod memory;
mod unfolding;
mod whole;

use petitpas_core::view::{Definition, Style};
use petitpas_core::{Run, Span};
use yew::prelude::*;

use super::{Page, Ui, formula};
use crate::state::Live;
use machine::MachinePanel;
use memory::MemoryPanel;
use unfolding::unfolding_panel;

pub use approximations::ApproximationTable;
pub use whole::WholeTrace;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub run: Live<Run>,
    pub onpoint: Callback<Option<Span>>,
}

/// For a picture of the run as a whole.
#[derive(Properties, PartialEq)]
pub struct RunProps {
    pub ui: Ui,
    pub run: Live<Run>,
    pub style: Style,
}

/// The run's pictures at the current position, if it has any.
#[component]
pub fn Pictures(Props { page, run, onpoint }: &Props) -> Html {
    let (state, ui) = (&page.state, page.ui());
    // While a class is guessing a step, the pictures must not give it away.
    let position = state.position - usize::from(state.is_covered());
    let pictures = use_memo((run.clone(), position, state.style.clone()), |(run, position, style)| {
        let run = run.get();
        (run.memory(*position, style), run.machine(*position, style), run.unfolding(*position, style))
    });
    let (memory, machine, unfolding) = pictures.as_ref().clone();
    html! { <>
        if let Some(memory) = memory { <MemoryPanel ui={ui.clone()} {memory} {position} /> }
        if let Some(machine) = machine {
            <MachinePanel ui={ui.clone()} {machine} program={(!state.is_stale()).then(|| state.draft.program.clone())} {position} motion={state.motion} onpoint={onpoint.clone()} />
        }
        { for unfolding.map(|unfolding| unfolding_panel(&ui, unfolding)) }
    </> }
}

/// What a picture's short names stand for.
fn meanings(ui: &Ui, label: String, names: &[Definition]) -> Html {
    let line = |it: &Definition| {
        html! { <li data-defines={it.key.to_string()}>{ formula(ui, &it.name) }<span class="math">{ " = " }</span>{ formula(ui, &it.body) }</li> }
    };
    html! { <ul class="meanings" tabindex="0" hidden={names.is_empty()} aria-label={label}>{ for names.iter().map(line) }</ul> }
}
