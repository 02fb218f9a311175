//! How the program was read. It is worked out only while it is open.

use web_sys::Element;
use yew::prelude::*;

use super::{PageProps, formula};
use crate::words::t;

#[component]
pub fn Reading(PageProps { page }: &PageProps) -> Html {
    let (state, is_open) = (&page.state, use_state(|| false));
    let work = state.work.clone().filter(|_| !state.is_stale());
    let has_run = work.is_some();
    let reading = use_memo((work.filter(|_| *is_open), state.style.clone()), |(work, style)| {
        work.as_ref().map(|work| work.with_runs(|runs| runs[0].reading(style)))
    });
    let ontoggle =
        move |event: Event| is_open.set(event.target_unchecked_into::<Element>().has_attribute("open"));
    let title = t!(state.locale(), "How it was read", "Comment il a été lu");
    html! {
        <details class="reading" hidden={!has_run} {ontoggle}>
            <summary>{ title.clone() }</summary>
            <p tabindex="0" role="group" aria-label={title}>{ reading.as_ref().as_ref().map(|reading| formula(&page.ui(), reading)) }</p>
        </details>
    }
}
