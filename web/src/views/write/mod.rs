//! The reader's own rules: the editor, and beside it what they look like and what they do.

mod checks;
mod files;
mod manual;
mod printed;
mod source;
mod trial;

use petitpas_core::Span;
use petitpas_core::internal::Shown;
use yew::prelude::*;

use crate::browser::editor::bytes_at;
use crate::components::PageProps;
use checks::ChecksCard;
use manual::Manual;
use source::SourceCard;
use trial::Trial;

pub use files::{FilesDialog, NewFileDialog};

#[component]
pub fn WriteView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, cursor) = (&page.state, page.ui(), use_state_eq(|| 0));
    let oncursor = use_callback(cursor.setter(), |units, cursor| cursor.set(units));
    let file = state.files.open().cloned();
    let shown =
        use_memo((file.clone(), *cursor, state.locale()), |(file, cursor, _)| -> Option<(Span, Shown)> {
            let file = file.as_ref()?;
            file.good.as_ref()?.shown_at(&file.text, bytes_at(&file.text, *cursor), &state.style)
        });
    let (block, shown) = shown.as_ref().clone().unzip();
    let has_manual = state.files.shows_manual || file.is_none();
    // The manual keeps its place in the document, and so how far it is scrolled, when a file opens beside it.
    html! {
        <div class="write-view">
            <div class="left">
                if let Some(file) = file.clone() {
                    <SourceCard page={page.clone()} {file} {block} {oncursor} />
                } else {
                    { files::start(page) }
                }
            </div>
            <div class={classes!("results", has_manual.then_some("with-manual"))}>
                <div class="upper">
                    if let Some(file) = file.as_ref().filter(|_| !has_manual) {
                        { printed::card(page, file, shown.as_ref()) }
                    } else {
                        <Manual ui={ui.clone()} can_close={file.is_some()} />
                    }
                </div>
                if let Some(file) = file {
                    <Trial page={page.clone()} file={file.clone()} />
                    <ChecksCard {ui} {file} semantics={state.draft.semantics} />
                }
            </div>
        </div>
    }
}
