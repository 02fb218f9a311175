//! A modal dialog, which the browser keeps the focus in and closes on Escape.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::Ui;
use super::icon::{CLOSE, icon_button};
use crate::state::Action;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub title: String,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Modal(Props { ui, title, class, children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        let _ = node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        move || drop(opener.map(|opener| crate::browser::dom::call(&opener, "focus", &[])))
    });
    let on_backdrop = {
        let (node, send) = (node.clone(), ui.send.clone());
        move |event: MouseEvent| {
            if event.target() == node.get().map(Into::into) {
                send.emit(Action::Dialog(None));
            }
        }
    };
    html! {
        <dialog ref={node} class={class.clone()} aria-label={title.clone()} onclose={ui.send.reform(|_| Action::Dialog(None))} onclick={on_backdrop}>
            <div class="dialog-content">
                <div class="dialog-head">
                    <h2>{ title }</h2>
                    { icon_button(CLOSE, t!(ui.locale, "Close", "Fermer"), ui.on(Action::Dialog(None))) }
                </div>
                { children.clone() }
            </div>
        </dialog>
    }
}
