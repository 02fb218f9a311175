//! The petitpas page. It draws the core's views and knows no rule.

mod app;
mod browser;
mod components;
mod state;
mod views;
mod words;

use browser::{address, rest, storage};

fn main() {
    let Some(root) = gloo::utils::document().get_element_by_id("petitpas") else { return };
    let first_id = storage::first_draft_id();
    let drafts = storage::open_drafts(first_id);
    let own_needs_rest = drafts.first().is_some_and(|draft| state::rest::is_in_rest(draft.semantics));
    let show = move || {
        drop(yew::Renderer::<app::App>::with_root_and_props(root, app::Props { drafts, first_id }).render())
    };
    if own_needs_rest {
        rest::load(Box::new(|has_arrived| if has_arrived { show() } else { rest::give_up() }));
    } else if address::action().needs_rest(None) {
        // So that the Step view is not glimpsed first. Should this fail, the page tries again and says so.
        rest::load(Box::new(|_| show()));
    } else {
        show();
    }
}
