//! The parts of the page. Each draws one thing, and asks for changes by sending an action.

mod answer;
mod browsing;
mod catalogue;
mod choices;
mod console_fields;
mod controls;
mod dialog;
mod divider;
mod drawing;
mod editor;
mod ending;
mod endings;
mod equivalence;
mod export;
mod file_button;
mod finding;
mod fitted;
mod formula;
mod gallery;
mod glossary;
mod grammar;
mod graph;
mod handover;
mod header;
mod help;
mod icon;
mod inference;
mod inputs;
mod outline;
mod output;
mod overview;
mod picker;
mod picture;
mod pictures;
mod process;
mod program;
mod question;
mod reading;
mod rule_card;
mod rule_sheet;
mod share;
mod stage;
mod theorems;
mod trace;
mod tree;
mod viewport;
mod whole_tree;

use petitpas_core::Locale;
use std::rc::Rc;
use yew::prelude::*;

use crate::browser::animation::tree::Arrival;
use crate::state::{Action, Divider, Layout, LayoutAction, Mode, Motion};
use crate::words::t;

pub use crate::page::Page;
pub use browsing::use_browsing;
pub use catalogue::{Catalogue, browse};
pub use choices::ChoicesCard;
pub use controls::Controls;
pub use dialog::Modal;
pub use divider::DividerHandle;
pub use editor::{Editor, Marks, Syntax, coloured, select};
pub use ending::EndingNote;
pub use endings::Endings;
pub use equivalence::TwoPrograms;
pub use export::ExportDialog;
pub use file_button::FileButton;
pub use finding::{claim_result, mark, witness};
pub use fitted::Fitted;
pub use formula::{formula, prose};
pub use gallery::Gallery;
pub use glossary::{Glossary, NotationSwitches};
pub use grammar::grammar;
pub use graph::{GraphPanel, trace_or_graph};
pub use handover::SaveDialog;
pub use header::{Header, Notice};
pub use help::Help;
pub use inference::{equations, inference, ours, remark};
pub use picker::{Picker, SemanticsPicker, provenance};
pub use pictures::{ApproximationTable, Pictures, WholeTrace};
pub use process::WithProcess;
pub use program::{ProgramCard, ProgramFields, explained, undo};
pub use question::QuestionPanel;
pub use rule_card::RuleCard;
pub use rule_sheet::RuleSheet;
pub use share::Share;
pub use stage::Stage;
pub use theorems::Theorems;
pub use trace::{Trace, block_near, row_key, step_cell, use_current_in_view, window_around};
pub use tree::TreePanel;
pub use whole_tree::WholeTree;

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub page: Page,
}

/// What every component needs. It seldom changes, so one that takes only this and its data is seldom redrawn.
#[derive(Clone, PartialEq)]
pub struct Ui {
    pub locale: Locale,
    pub send: Callback<Action>,
    /// `None` where panels cannot be collapsed: in Present, and when embedded.
    pub layout: Option<Rc<Layout>>,
    /// The semantics on show is a textbook's, and not a course's.
    pub is_books: bool,
}

#[derive(Properties, PartialEq)]
pub struct UiProps {
    pub ui: Ui,
}

impl Page {
    /// How a tree's current node is animated, if the reader has just stepped forward to it.
    pub fn arrival(&self, is_early: bool) -> Option<Arrival> {
        let state = &self.state;
        let longest = longest_animation(state.pace()).filter(|_| state.motion == Motion::Forward)?;
        Some(Arrival { position: state.position, longest, is_early })
    }

    pub fn ui(&self) -> Ui {
        let layout = (self.state.mode == Mode::Normal).then(|| self.state.layout.clone());
        Ui {
            locale: self.state.locale(),
            send: self.send.clone(),
            layout,
            is_books: self.state.draft.semantics.is_books(),
        }
    }
}

impl Ui {
    /// A click that sends this action.
    pub fn on(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        self.on_click(action.into())
    }

    /// A click that sends these actions, in order.
    pub fn on_each<const N: usize>(&self, actions: [Action; N]) -> Callback<MouseEvent> {
        let send = self.send.clone();
        Callback::from(move |_| actions.iter().for_each(|action| send.emit(action.clone())))
    }

    fn on_click(&self, action: Action) -> Callback<MouseEvent> {
        self.send.reform(move |_| action.clone())
    }

    /// A named region that the reader can collapse. `id` is its class, and its name in storage.
    pub fn panel(&self, id: &'static str, name: String, title: Html, tools: Html, body: Html) -> Html {
        html! {
            <section class={self.panel_class(id)} aria-label={name.clone()}>
                <div class="card-head"><h2>{ title }</h2><div class="tools">{ tools }</div>{ self.collapser(id, &name) }</div>
                { body }
            </section>
        }
    }

    pub fn panel_class(&self, id: &'static str) -> Classes {
        classes!("card", id, self.is_collapsed(id).then_some("collapsed"))
    }

    /// The sizes that the reader has chosen, as a style for the element around the panels.
    pub fn sizes(&self) -> String {
        let size = |divider: Divider| {
            Some(format!("--{}: {}%;", divider.id(), self.layout.as_ref()?.share(divider)?))
        };
        [Divider::Sidebar, Divider::Trace].into_iter().filter_map(size).collect()
    }

    pub fn is_collapsed(&self, id: &str) -> bool {
        self.layout.as_ref().is_some_and(|layout| layout.is_collapsed(id))
    }

    /// The button that collapses a panel to its title, and opens it again.
    pub fn collapser(&self, id: &'static str, name: &str) -> Html {
        let label = t!(self.locale, "Panel: {name}", "Panneau : {name}");
        html! {
            <button type="button" class="bare collapser" hidden={self.layout.is_none()} aria-label={label} aria-expanded={(!self.is_collapsed(id)).to_string()}
                title={t!(self.locale, "Collapse or expand", "Replier ou déplier")} onclick={self.on(Action::Layout(LayoutAction::Toggle(id)))} />
        }
    }

    /// A button that looks like a link.
    pub fn link(&self, label: String, action: impl Into<Action>) -> Html {
        button("link", label, self.on(action))
    }
}

pub fn button(class: &'static str, label: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label }</button> }
}

/// How long an animation may last when the next step is due in `pace` milliseconds. `None` if it is too soon.
fn longest_animation(pace: Option<u32>) -> Option<u32> {
    Some(pace.map_or(u32::MAX, |pace| pace * 9 / 10)).filter(|&longest| longest >= 200)
}

/// A named region, with its title and some controls on one line.
pub fn card(class: impl Into<Classes>, title: String, tools: Html, body: Html) -> Html {
    region(class.into(), title.clone(), title.into(), tools, body)
}

/// The same, with a title that says more than the region's name.
pub fn region(class: Classes, name: String, title: Html, tools: Html, body: Html) -> Html {
    html! {
        <section class={classes!("card", class)} aria-label={name}>
            <div class="card-head"><h2>{ title }</h2><div class="tools">{ tools }</div></div>
            { body }
        </section>
    }
}
