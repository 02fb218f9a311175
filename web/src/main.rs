//! The petitpas page. It draws the core's views and knows no rule.

mod app;
mod browser;
mod components;
mod page;
mod state;
mod views;
mod words;

fn main() {
    if let Some(root) = gloo::utils::document().get_element_by_id("petitpas") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
