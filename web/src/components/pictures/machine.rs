//! The abstract machine: the compiled code beside the register and the stack.

use std::rc::Rc;

use js_sys::JSON;
use petitpas_core::Span;
use petitpas_core::view::{Content, Instruction, Machine, Origin, Slot};
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::meanings;
use crate::browser::dom;
use crate::components::{Ui, formula};
use crate::state::Motion;
use crate::words::t;

/// How much of its source is quoted beside an instruction, in characters.
const QUOTED: usize = 60;

/// A taller stack scrolls. A shorter one must not clip, as values slide in from outside it.
const SLOTS_IN_VIEW: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub machine: Machine,
    /// The text that the code was compiled from, unless it has been edited since.
    pub program: Option<Rc<str>>,
    pub position: usize,
    pub motion: Motion,
    pub onpoint: Callback<Option<Span>>,
}

#[component]
pub fn MachinePanel(Props { ui, machine, program, position, motion, onpoint }: &Props) -> Html {
    let (locale, node, motion) = (ui.locale, use_node_ref(), *motion);
    use_effect_with((node.clone(), *position, onpoint.clone()), move |(node, _, onpoint)| {
        if let Some(panel) = node.cast::<Element>() {
            dom::one(&panel, ".instructions").inspect(|list| dom::reveal(list, "[aria-current]"));
            if motion == Motion::Forward && !dom::media_matches("(prefers-reduced-motion: reduce)") {
                dom::all(&panel, "[data-from]").iter().for_each(|slot| _ = arrive(&panel, slot));
            }
        }
        // A step marks its own source again.
        let onpoint = onpoint.clone();
        move || onpoint.emit(None)
    });
    let line = |it: &Instruction| instruction(ui, machine, it, program.as_deref(), onpoint);
    let (first, last) =
        (machine.code.first().map_or(1, |it| it.line), machine.code.last().map_or(0, |it| it.line));
    let (lines, under) = (locale.count(machine.lines), locale.count(machine.height - machine.stack.len()));
    let stack = machine
        .stack
        .iter()
        .enumerate()
        .map(|(at, it)| html! { <li key={machine.height - at}>{ slot(ui, it) }</li> });
    let [code_title, stack_title] = [t!(locale, "Code", "Code"), t!(locale, "Stack", "Pile")];
    let body = html! {
        <div ref={node} class="parts">
            <div class="program-code">
                <h3>
                    { code_title.clone() }
                    if machine.code.len() < machine.lines { { t!(locale, ", lines {first} to {last} of {lines}", ", lignes {first} à {last} sur {lines}") } }
                </h3>
                <ol class="instructions" aria-label={code_title} onkeydown={move_focus} onmouseleave={onpoint.reform(|_| None)}>{ for machine.code.iter().map(line) }</ol>
            </div>
            <div class="register" role="group" aria-label={t!(locale, "Register", "Registre")}>
                <h3>{ t!(locale, "Register", "Registre") }</h3>
                { slot(ui, &machine.register) }
                { meanings(ui, t!(locale, "Names in the machine", "Noms dans la machine"), &machine.names) }
            </div>
            <div class="pile">
                <h3>{ stack_title.clone() }</h3>
                <ol class={classes!((machine.height > SLOTS_IN_VIEW).then_some("tall"))} tabindex="0" aria-label={stack_title}>
                    { for stack }
                    if machine.height == 0 { <li class="hint">{ t!(locale, "empty", "vide") }</li> }
                    if machine.height > machine.stack.len() { <li class="hint">{ t!(locale, "and {under} more", "et {under} de plus") }</li> }
                </ol>
            </div>
        </div>
    };
    let title = t!(locale, "Machine", "Machine");
    ui.panel("machine", title.clone(), title.into(), Html::default(), body)
}

fn instruction(
    ui: &Ui,
    machine: &Machine,
    it: &Instruction,
    program: Option<&str>,
    onpoint: &Callback<Option<Span>>,
) -> Html {
    let (source, is_next) = (it.source, it.line == machine.next);
    let text = program.zip(source).and_then(|(program, span)| program.get(span.range())).unwrap_or_default();
    let quoted: String = text.chars().take(QUOTED).chain(text.chars().nth(QUOTED).map(|_| '…')).collect();
    let class =
        classes!(it.is_pending.then_some("pending"), (machine.last == Some(it.line)).then_some("done"));
    // Lines scroll under a resting mouse at each step, so only a movement counts as pointing.
    html! {
        <li key={it.line} {class} style={format!("--depth: {}", it.depth.min(8))}>
            <button type="button" tabindex={if is_next { "0" } else { "-1" }} aria-current={is_next.then_some("step")}
                onmousemove={onpoint.reform(move |_| source)} onfocus={onpoint.reform(move |_| source)} onblur={onpoint.reform(|_| None)}>
                <span class="number">{ it.line }</span>{ " " }
                { formula(ui, &it.formula) }{ " " }
                <span class="quoted code">{ quoted }</span>
            </button>
        </li>
    }
}

/// The listing is one stop for Tab, and ↑ and ↓ go through it.
fn move_focus(event: KeyboardEvent) {
    let line = event.target_dyn_into::<Element>().and_then(|button| button.parent_element());
    let other = match event.key().as_str() {
        "ArrowDown" => line.and_then(|line| line.next_element_sibling()),
        "ArrowUp" => line.and_then(|line| line.previous_element_sibling()),
        _ => return,
    };
    event.prevent_default();
    other.and_then(|line| dom::one(&line, "button")?.focus().ok());
}

fn slot(ui: &Ui, slot: &Slot) -> Html {
    let locale = ui.locale;
    let (class, kind) = match slot.content {
        Content::Environment => ("environment", t!(locale, "environment", "environnement")),
        Content::Return(line) => ("return", t!(locale, "return to line {line}", "retour ligne {line}")),
        _ => ("value", t!(locale, "value", "valeur")),
    };
    let from = match slot.origin {
        Origin::Register => Some(".register .slot"),
        Origin::Stack => Some(".pile li"),
        Origin::Code => Some(".instructions .done .formula"),
        _ => None,
    };
    html! { <div class={classes!("slot", class)} data-from={from}>{ formula(ui, &slot.formula) }{ " " }<small>{ kind }</small></div> }
}

/// Slides a slot in from the place that its `data-from` selects.
fn arrive(panel: &Element, slot: &HtmlElement) -> Option<()> {
    let from = dom::one(panel, &slot.get_attribute("data-from")?)?.get_bounding_client_rect();
    let (to, frame) = (slot.get_bounding_client_rect(), panel.get_bounding_client_rect());
    let (x, y) =
        (from.left() - to.left(), from.top().clamp(frame.top(), frame.bottom().max(frame.top())) - to.top());
    let keyframes =
        format!(r#"[{{"translate":"{x}px {y}px","opacity":0.3}},{{"translate":"0 0","opacity":1}}]"#);
    let options = r#"{"duration":450,"easing":"ease-in-out"}"#;
    dom::call(slot, "animate", &[JSON::parse(&keyframes).ok()?, JSON::parse(options).ok()?]).map(drop)
}
