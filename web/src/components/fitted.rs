//! The box that holds a run's panels, and keeps the essential ones on the screen.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::Page;
use crate::browser::{dom, fitting};
use crate::state::Mode;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub children: Html,
}

#[component]
pub fn Fitted(Props { page, children }: &Props) -> Html {
    let (state, node, notch, seen) = (&page.state, use_node_ref(), use_mut_ref(|| 0), use_mut_ref(|| None));
    // A hall needs everything. At a desk, what follows the rule can be scrolled to.
    let (last, most) = if state.mode == Mode::Present { (".essential", 9) } else { (".explanation", 4) };
    // A lecturer who has asked for larger text gets it.
    let is_free = state.magnification <= 0 || state.mode != Mode::Present;
    let refit = {
        let (node, notch) = (node.clone(), notch.clone());
        move |back: i32| {
            let from = (*notch.borrow() - back).clamp(0, most);
            let reached =
                node.cast().filter(|_| is_free).and_then(|node| fitting::fit(&node, last, from, most));
            reached.map(|reached| notch.replace(reached));
        }
    };
    let (on_draw, now) = (refit.clone(), (state.mode, state.draft.semantics, state.position));
    // The text grows back a notch at each step, so that it does not jump about.
    use_effect(move || match seen.replace(Some(now)) {
        Some(before) if before == now => on_draw(0),
        Some((mode, semantics, _)) if (mode, semantics) == (now.0, now.1) => on_draw(1),
        _ => on_draw(most),
    });
    use_effect_with((node.clone(), state.mode, is_free), move |(node, ..)| {
        let watch = node.cast::<HtmlElement>().and_then(|node| {
            let (measured, size) = (node.clone(), std::cell::Cell::new((0, 0)));
            let watch = dom::SizeWatch::new(&node, move || {
                let now = (measured.offset_width(), measured.offset_height());
                refit(if size.replace(now) == now { 0 } else { most });
            })?;
            dom::one(&node, ".essential").inspect(|essential| watch.add(essential));
            Some(watch)
        });
        move || drop(watch)
    });
    html! { <div ref={node} class={classes!("panels", state.is_stale().then_some("stale"))}>{ children.clone() }</div> }
}
