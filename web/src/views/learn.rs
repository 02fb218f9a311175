//! The lessons: prose around steppers and questions, each of which has a state of its own.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use petitpas_core::internal::{ASSIGNMENTS, RuleFile};
use petitpas_core::practice::Task;
use petitpas_core::{Lesson, Passage, Semantics, Source};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{CompareView, StepView};
use crate::browser::driver::use_page;
use crate::browser::{address, keys};
use crate::components::{Page, PageProps, QuestionPanel, Ui, button, prose};
use crate::state::{
    self, Action, AssignmentAction, ChoiceAction, Draft, Mode, ProgramAction, StudyAction, View,
};
use crate::words::t;

#[component]
pub fn LearnView(PageProps { page }: &PageProps) -> Html {
    let (ui, locale, lessons) = (page.ui(), page.state.locale(), use_memo((), |()| Lesson::all()));
    let current =
        lessons.iter().position(|lesson| Some(&lesson.id) == page.state.study.lesson.as_ref()).unwrap_or(0);
    let (heading, seen) = (use_node_ref(), use_mut_ref(|| current));
    use_effect_with((heading.clone(), current), move |(heading, current)| {
        let _ =
            heading.cast::<HtmlElement>().filter(|_| seen.replace(*current) != *current).map(|it| it.focus());
    });
    use_scroll_position(page, lessons.get(current).map(|lesson| lesson.id.clone()));
    let Some(lesson) = lessons.get(current) else { return Html::default() };
    let open = |lesson: &Lesson| ui.on(StudyAction::Lesson(lesson.id.clone()));
    let entry = |(number, other): (usize, &Lesson)| {
        html! {
            <li><button type="button" aria-current={(number == current).then_some("true")} onclick={open(other)}>
                <span class="number">{ number + 1 }</span>{ " " }<span class="title">{ other.title.get(locale) }</span>
            </button></li>
        }
    };
    let passage = |(rank, passage): (usize, &Passage)| {
        let (source, semantics, versus, task) = match passage {
            Passage::Prose(text) => return paragraph(text.get(locale)),
            Passage::Stepper(source, semantics, versus) => (source.clone(), *semantics, *versus, None),
            Passage::Graph(source, semantics) => (source.clone(), *semantics, None, None),
            Passage::Exercise(source, semantics, task) => (source.clone(), *semantics, None, Some(*task)),
            Passage::Assignment(id) => return assignment(&ui, id),
            _ => return Html::default(),
        };
        html! { <Inset outer={page.clone()} passage={(lesson.id.clone(), rank)} {source} {semantics} {versus} {task} has_graph={matches!(passage, Passage::Graph(..))} /> }
    };
    let onward = match lessons.get(current + 1).map(|next| (next, next.title.get(locale))) {
        Some((next, title)) => {
            button("primary", t!(locale, "Next lesson: {title}", "Leçon suivante : {title}"), open(next))
        }
        None => button(
            "primary",
            t!(locale, "Go on to Practise", "Passer aux exercices"),
            ui.on(Action::Show(View::Practise)),
        ),
    };
    html! {
        <div class="learn-view">
            <nav aria-label={t!(locale, "Lessons", "Leçons")}><ol>{ for lessons.iter().enumerate().map(entry) }</ol></nav>
            <article>
                <h2 ref={heading} tabindex="-1">{ lesson.title.get(locale) }</h2>
                <p class="summary">{ prose(&ui, &lesson.summary) }</p>
                <div class="passages">{ for [html! { <div key={lesson.id.clone()}>{ for lesson.passages.iter().enumerate().map(passage) }</div> }] }</div>
                <p class="onward">{ onward }</p>
            </article>
        </div>
    }
}

/// Coming back to a lesson from another view, the reader finds it where she left it.
#[hook]
fn use_scroll_position(page: &Page, lesson: Option<String>) {
    let (left, send) = (page.state.study.scrolled.clone(), page.send.clone());
    use_effect_with(lesson.unwrap_or_default(), move |lesson| {
        let top = Rc::new(Cell::new(left.filter(|(id, _)| id == lesson).map_or(0.0, |(_, top)| top)));
        let (lesson, seen, wanted) = (lesson.clone(), top.clone(), top.get());
        // The steppers take their height in the meantime.
        let restoring =
            (wanted > 0.0).then(|| Timeout::new(50, move || window().scroll_to_with_x_and_y(0.0, wanted)));
        let watching = EventListener::new(&window(), "scroll", move |_| {
            seen.set(window().scroll_y().unwrap_or_default())
        });
        move || {
            drop((restoring, watching));
            send.emit(StudyAction::Scrolled(lesson, top.get()).into());
        }
    });
}

fn assignment(ui: &Ui, id: &'static str) -> Html {
    let title = ASSIGNMENTS
        .iter()
        .find(|(own, _)| *own == id)
        .and_then(|(_, text)| RuleFile::title_in(text))
        .unwrap_or_default();
    let title = title.get(ui.locale);
    let label = t!(ui.locale, "Write the rules: {title}", "Écrire les règles : {title}");
    html! { <p class="prose">{ button("another", label, ui.on(AssignmentAction::Choose(id))) }</p> }
}

fn paragraph(text: &str) -> Html {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find(['`', '$', '*']) {
        let (words, sign) = (&rest[..start], &rest[start..=start]);
        let Some((inside, after)) = rest[start + 1..].split_once(sign) else { break };
        parts.push(words.into());
        parts.push(match sign {
            "`" => html! { <code>{ inside }</code> },
            "$" => mathematics(inside),
            _ => html! { <dfn>{ inside }</dfn> },
        });
        rest = after;
    }
    html! { <p class="prose">{ for parts }{ rest }</p> }
}

/// A letter that stands alone is a metavariable, apart from the empty list.
fn mathematics(text: &str) -> Html {
    let letters: Vec<char> = text.chars().collect();
    let part = |run: &[char]| match *run {
        [letter] if letter.is_alphabetic() && letter != 'ε' => html! { <var>{ letter }</var> },
        [digit @ '₀'..='₉'] => html! { <sub>{ u32::from(digit) - u32::from('₀') }</sub> },
        _ => html! { <span class="math">{ String::from_iter(run) }</span> },
    };
    let runs = letters.chunk_by(|first, second| first.is_alphabetic() && second.is_alphabetic());
    html! { <span class="formula">{ for runs.map(part) }</span> }
}

#[derive(Properties, PartialEq)]
struct InsetProps {
    outer: Page,
    passage: state::Passage,
    source: Source,
    semantics: Semantics,
    versus: Option<Semantics>,
    task: Option<Task>,
    has_graph: bool,
}

#[component]
fn Inset(InsetProps { outer, passage, source, semantics, versus, task, has_graph }: &InsetProps) -> Html {
    let (locale, parent, draft, versus, task) =
        (outer.state.locale(), outer.state.clone(), Draft::new(*semantics, source), *versus, *task);
    let (own, graph) = (passage.clone(), ChoiceAction::ShowGraph(*has_graph));
    let page = use_page(move || {
        let mut state = parent.inset(&own, draft, versus, task);
        state.apply(graph.into());
        state
    });
    let latest = use_mut_ref(|| page.state.clone());
    latest.replace(page.state.clone());
    use_effect_with((passage.clone(), outer.send.clone()), move |(passage, send)| {
        let (passage, send) = (passage.clone(), send.clone());
        move || send.emit(StudyAction::Keep(passage, latest.borrow().clone()).into())
    });
    use_effect_with((locale, page.send.clone()), |(locale, send)| send.emit(Action::Locale(*locale)));
    // The keys of a run go to the stepper that has the focus.
    let send = page.send.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if let Some(action @ Action::Move(_)) = keys::action(&event, Mode::Embed).filter(|_| task.is_none()) {
            event.prevent_default();
            send.emit(action);
        }
    };
    let name = |it: Semantics| if it.is_users() { it.about().kind.name() } else { it.about().title.clone() };
    let styles = [*semantics].into_iter().chain(versus).map(|it| name(it).get(locale).to_owned());
    let styles = styles.collect::<Vec<_>>().join(" / ");
    let (title, view) = match (task, versus) {
        (Some(task), _) => {
            (task.name().get(locale).to_owned(), html! { <QuestionPanel page={page.clone()} /> })
        }
        (_, Some(_)) => (t!(locale, "Compare", "Comparer"), html! { <CompareView page={page.clone()} /> }),
        _ => (t!(locale, "Watch", "Observer"), html! { <StepView page={page.clone()} /> }),
    };
    let link = page.state.link();
    let (href, outer) = (address::of(&link), outer.send.clone());
    // The browser reports no change when the address is already this link.
    let is_current = gloo::utils::window().location().href().is_ok_and(|address| address == href);
    let onclick = is_current
        .then(|| outer.reform(move |_: MouseEvent| ProgramAction::Follow(link.clone().into()).into()));
    html! {
        <figure class="inset" {onkeydown}>
            <figcaption>
                <span><strong>{ title }</strong>{ " · " }{ styles }</span>
                <a {href} {onclick}>{ t!(locale, "Open to edit", "Ouvrir pour modifier") }</a>
                if task.is_none() { <code>{ &source.program }</code> }
            </figcaption>
            { view }
        </figure>
    }
}
