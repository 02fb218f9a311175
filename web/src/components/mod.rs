//! The parts of the page. Each draws one thing, and asks for changes by sending an action.

mod answer;
mod console_fields;
mod controls;
mod dialog;
mod drawing;
mod editor;
mod ending;
mod equivalence;
mod export;
mod formula;
mod gallery;
mod glossary;
mod handover;
mod header;
mod help;
mod icon;
mod inference;
mod outline;
mod output;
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
mod trace;
mod tree;
mod viewport;

use petitpas_core::Locale;
use yew::prelude::*;

use crate::state::Action;

pub use crate::page::Page;
pub use controls::Controls;
pub use ending::EndingNote;
pub use equivalence::TwoPrograms;
pub use export::ExportDialog;
pub use formula::{formula, prose};
pub use gallery::Gallery;
pub use glossary::{Glossary, NotationSwitches};
pub use handover::SaveDialog;
pub use header::{Header, Notice};
pub use help::Help;
pub use inference::{inference, ours, remark};
pub use picker::Picker;
pub use pictures::{Pictures, WholeTrace};
pub use process::WithProcess;
pub use program::ProgramCard;
pub use question::QuestionPanel;
pub use rule_card::RuleCard;
pub use rule_sheet::RuleSheet;
pub use share::Share;
pub use stage::Stage;
pub use trace::{Trace, block_near, row_key, step_cell, window_around};
pub use tree::TreePanel;

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub page: Page,
}

/// What every component needs. It seldom changes, so one that takes only this and its data is seldom redrawn.
#[derive(Clone, PartialEq)]
pub struct Ui {
    pub locale: Locale,
    pub send: Callback<Action>,
}

#[derive(Properties, PartialEq)]
pub struct UiProps {
    pub ui: Ui,
}

impl Page {
    pub fn ui(&self) -> Ui {
        Ui { locale: self.state.locale(), send: self.send.clone() }
    }
}

impl Ui {
    /// A click that sends this action.
    pub fn on(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        self.on_click(action.into())
    }

    fn on_click(&self, action: Action) -> Callback<MouseEvent> {
        self.send.reform(move |_| action.clone())
    }

    /// A button that looks like a link.
    pub fn link(&self, label: String, action: impl Into<Action>) -> Html {
        button("link", label, self.on(action))
    }
}

pub fn button(class: &'static str, label: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label }</button> }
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
