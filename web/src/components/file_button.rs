//! The button that opens a file from the reader's computer.

use petitpas_core::Semantics;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Ui, button};
use crate::browser::files;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub label: String,
    #[prop_or("link quiet")]
    pub class: &'static str,
    /// The semantics that a program would run under. With none, the file holds rules.
    #[prop_or_default]
    pub semantics: Option<Semantics>,
}

#[component]
pub fn FileButton(Props { ui, label, class, semantics }: &Props) -> Html {
    let (chooser, reader) = (use_node_ref(), use_mut_ref(|| None));
    let (send, semantics) = (ui.send.clone(), *semantics);
    let onchange = move |event: Event| {
        let chooser: HtmlInputElement = event.target_unchecked_into();
        reader.replace(files::open(chooser.files(), semantics, send.clone()));
        chooser.set_value("");
    };
    let choose = {
        let chooser = chooser.clone();
        Callback::from(move |_| chooser.cast::<HtmlInputElement>().iter().for_each(|chooser| chooser.click()))
    };
    html! { <>{ button(class, label.clone(), choose) }<input ref={chooser} type="file" hidden=true {onchange} /></> }
}
