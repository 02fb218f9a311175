//! What the program has printed so far.

use std::rc::Rc;

use petitpas_core::Locale;
use petitpas_core::view::{Output, Stream};
use web_sys::Element;
use yew::prelude::*;

use super::{button, card};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    pub output: Rc<Output>,
    /// Saves all of it, for when only its end is shown.
    pub onsave: Callback<MouseEvent>,
}

#[component]
pub fn OutputSoFar(Props { locale, output, onsave }: &Props) -> Html {
    let (locale, screen) = (*locale, use_node_ref());
    use_effect_with((screen.clone(), output.clone()), |(screen, _)| {
        screen.cast::<Element>().inspect(|screen| screen.set_scroll_top(screen.scroll_height()));
    });
    let part = |(stream, text): &(Stream, String)| match stream {
        Stream::Error => html! { <span class="stderr" title="stderr">{ text }</span> },
        _ => html! { <span>{ text }</span> },
    };
    let body = html! {
        <pre ref={screen} tabindex="0" role="group" aria-label={t!(locale, "Text printed", "Texte affiché")}>
            if output.is_partial { <span class="hint">{ t!(locale, "… the start is not shown\n", "… le début n'est pas montré\n") }</span> }
            if output.parts.is_empty() { <span class="hint">{ t!(locale, "Nothing printed yet.", "Rien n'est encore affiché.") }</span> }
            { for output.parts.iter().map(part) }
        </pre>
    };
    let save = output
        .is_partial
        .then(|| button("link", t!(locale, "Save it all", "Tout enregistrer"), onsave.clone()));
    card("output", t!(locale, "Output", "Sortie"), html! { <>{ save }</> }, body)
}
