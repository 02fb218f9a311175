//! Questions on the reader's own program, or on one made up for the rules that they choose.

use petitpas_core::Semantics;
use petitpas_core::practice::Task;
use petitpas_core::view::RuleName;
use yew::prelude::*;

use crate::browser::progress;
use crate::components::{
    Page, PageProps, ProgramCard, QuestionPanel, SemanticsPicker, browse, button, card, formula,
};
use crate::state::{AssignmentAction, Mode, ProgramAction, StudyAction};
use crate::words::t;

/// Seeds are short enough to be read out to a class.
const SEEDS: f64 = 100_000.0;

#[component]
pub fn PractiseView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let task = |task: Task| {
        html! {
            <button type="button" aria-pressed={(task == state.task()).to_string()} onclick={ui.on(StudyAction::Task(task))}>{ task.name().get(locale) }</button>
        }
    };
    let another = page.send.reform(|_| StudyAction::Another((js_sys::Math::random() * SEEDS) as u32).into());
    html! {
        <div class="step-view practise-view">
            <div class="sidebar">
                if state.mode == Mode::Normal {
                    <div class="card semantics">
                        <div class="card-head"><h2>{ t!(locale, "Semantics", "Sémantique") }</h2><div class="tools">{ browse(&ui) }</div></div>
                        <SemanticsPicker page={page.clone()} />
                        <p class="hint">{ other_style(page) }</p>
                    </div>
                    <ProgramCard page={page.clone()} />
                }
            </div>
            <div class="work">
                <div class="card row tasks">
                    <div class="segments" role="group" aria-label={t!(locale, "Kind of question", "Type de question")}>
                        { for Task::all().filter(|task| task.suits(semantics)).map(task) }
                        if state.mode == Mode::Normal { <button type="button" aria-pressed="false" onclick={ui.on(AssignmentAction::Show)}>{ t!(locale, "Write the rules", "Écrire les règles") }</button> }
                    </div>
                    { button("another", t!(locale, "Another one", "Un autre programme"), another) }
                </div>
                <div class="panels"><QuestionPanel page={page.clone()} /></div>
            </div>
            // After the question, which the Tab key would otherwise reach only past every rule.
            if state.mode == Mode::Normal { { rules(page) } }
        </div>
    }
}

/// The way to the kinds of question that this semantics lacks.
fn other_style(page: &Page) -> Html {
    let (own, locale) = (page.state.draft.semantics, page.state.locale());
    let is_tree = own.about().kind.is_tree();
    let others = page.state.siblings(own).into_iter().filter(|other| other.about().kind.is_tree() != is_tree);
    let shared =
        |other: &Semantics| other.id().bytes().zip(own.id().bytes()).take_while(|(a, b)| a == b).count();
    let nearest = others
        .min_by_key(|other| (other.about().school != own.about().school, std::cmp::Reverse(shared(other))));
    let label = match is_tree {
        true => t!(locale, "Practise small steps instead", "S'exercer plutôt aux petits pas"),
        false => t!(locale, "Practise big steps instead", "S'exercer plutôt aux grands pas"),
    };
    nearest.map(|other| page.ui().link(label, ProgramAction::Choose(other))).unwrap_or_default()
}

fn rules(page: &Page) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let line = |rule: RuleName| {
        let (id, score) = (rule.id().to_owned(), state.study.progress.of(semantics, rule.id()));
        let (checked, wanted) = (state.wanted_rules().contains(&id), id.clone());
        let onchange = page.send.reform(move |_| StudyAction::Want(wanted.clone()).into());
        let (right, asked) = score.map_or((0, 0), |score| (score.right, score.asked));
        html! {
            <li key={format!("{} {id}", semantics.name())} data-rule={id.clone()}>
                <label><input type="checkbox" {checked} {onchange} />{ formula(&ui, &rule.label()) }</label>
                <span class="bar" style={format!("--right: {}%", u64::from(right) * 100 / u64::from(asked.max(1)))} />
                <span class="hint">{ if asked > 0 { t!(locale, "{right} of {asked}", "{right} sur {asked}") } else { t!(locale, "not yet", "pas encore") } }</span>
            </li>
        }
    };
    let clear = (!state.study.progress.is_empty()).then(|| {
        button(
            "link",
            t!(locale, "Clear all progress", "Tout effacer"),
            page.send.reform(|_| progress::clear()),
        )
    });
    let body = html! { <>
        <p class="hint">{ t!(locale,
            "Your answers that were right first time, by rule. Tick the rules that “Another one” should use.",
            "Vos réponses justes du premier coup, par règle. Cochez les règles que doit employer « Un autre programme ».") }</p>
        <ul class="rule-list scores">{ for semantics.practised_rules().into_iter().map(line) }</ul>
    </> };
    card("rules", t!(locale, "Progress", "Progression"), clear.unwrap_or_default(), body)
}
