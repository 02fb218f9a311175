//! All the rules of the semantics. Each answers "why not this one?".

use std::rc::Rc;

use petitpas_core::view::{Rule, Sheet, Verdict};
use web_sys::Element;
use yew::prelude::*;

use super::{Ui, button, equations, formula, inference, ours, remark};
use crate::browser::dom;
use crate::state::{Action, Move};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub sheet: Rc<Sheet>,
    /// The id of the rule on the card.
    pub current: Option<Rc<str>>,
    /// About the rule asked about: why it does not apply, and where it is next used.
    pub answer: Rc<Option<(Verdict, Option<usize>)>>,
}

#[component]
pub fn RuleSheet(Props { ui, sheet, current, answer }: &Props) -> Html {
    let (locale, in_full, list) = (ui.locale, use_state(|| false), use_node_ref());
    let asked = answer.as_ref().as_ref().map(|(verdict, _)| verdict.rule.clone());
    use_effect_with((list.clone(), current.clone(), asked.clone()), |(list, _, asked)| {
        list.cast::<Element>()
            .inspect(|list| dom::reveal(list, if asked.is_some() { ".asked" } else { "[aria-current]" }));
    });
    // The question may come from the rule card, which on a phone is a screen away.
    use_effect_with((list.clone(), asked), |(list, _)| {
        let answer = list.cast::<Element>().and_then(|list| dom::one(&list, ".answer"));
        answer.inspect(|answer| dom::scroll_to(answer, "nearest"));
    });
    let entry = |(position, rule): (usize, &Rule)| {
        let id: Rc<str> = rule.name.id().into();
        let answer = answer.as_ref().as_ref().filter(|(verdict, _)| verdict.rule == rule.name);
        let starts_ours =
            rule.ours && position.checked_sub(1).is_none_or(|previous| !sheet.rules[previous].ours);
        html! {
            <li key={&*id} class={classes!(answer.map(|_| "asked"))}>
                <div class="divider">{ starts_ours.then(|| ours(ui, rule)) }</div>
                <button type="button" aria-current={(current.as_ref() == Some(&id)).then_some("true")} aria-expanded={answer.is_some().to_string()}
                    data-rule={id.clone()} onclick={ui.on(Action::Ask(answer.is_none().then_some(id.clone())))}>
                    <span class="label">{ formula(ui, &rule.name.label()) }</span>
                    <span class="brief">
                        { formula(ui, &rule.subject) }
                        { for rule.conditions.iter().take(1).map(|condition| html! { <span class="when">{ t!(locale, "if ", "si ") }{ formula(ui, condition) }</span> }) }
                    </span>
                </button>
                <div class="full">{ (*in_full || answer.is_some()).then(|| html! { <>{ inference(ui, rule) }{ remark(ui, rule) }</> }) }</div>
                <div aria-live="polite">{ answer.map(|(verdict, next_use)| self::answer(ui, verdict, *next_use)) }</div>
            </li>
        }
    };
    let label = if *in_full {
        t!(locale, "Show briefly", "En bref")
    } else {
        t!(locale, "Show in full", "En entier")
    };
    let entries: Html = sheet.rules.iter().enumerate().map(entry).collect();
    let functions = sheet
        .functions
        .iter()
        .filter(|_| *in_full)
        .map(|it| html! { <li class="full">{ equations(ui, it) }</li> });
    let functions: Vec<Html> = functions.collect();
    let toggle = button("link", label, Callback::from(move |_| in_full.set(!*in_full)));
    html! {
        <div class={ui.panel_class("rules")}>
            <div class="card-head"><h2>{ t!(locale, "Rules", "Règles") }</h2><div class="tools">{ toggle }</div>{ ui.collapser("rules", &t!(locale, "Rules", "Règles")) }</div>
            <ul ref={list} class="rule-list">{ entries }{ for functions }</ul>
        </div>
    }
}

fn answer(ui: &Ui, verdict: &Verdict, next_use: Option<usize>) -> Html {
    let locale = ui.locale;
    let next = match next_use {
        Some(position) => {
            let number = locale.count(position);
            ui.link(
                t!(
                    locale,
                    "Go to its next use, at step {number}",
                    "Aller à son prochain emploi, au pas {number}"
                ),
                Move::To(position),
            )
        }
        None => {
            html! { <span class="hint">{ t!(locale, "It is not used later in this run.", "Elle ne sert plus dans cette exécution.") }</span> }
        }
    };
    html! {
        <div class="answer">
            <p>if !verdict.applies { <strong>{ t!(locale, "Why not? ", "Pourquoi pas ? ") }</strong> }{ formula(ui, &verdict.reason) }</p>
            <p>{ next }</p>
        </div>
    }
}
