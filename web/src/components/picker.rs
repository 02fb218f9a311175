//! The choice of a semantics: the basic ones first, then the others by course.

use petitpas_core::{About, Language, Locale, Semantics};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    pub label: String,
    pub chosen: Semantics,
    /// Offers only the semantics of this language.
    #[prop_or_default]
    pub only: Option<Language>,
    pub onchange: Callback<Semantics>,
}

#[component]
pub fn Picker(Props { locale, label, chosen, only, onchange }: &Props) -> Html {
    let node = use_node_ref();
    // Once the reader has used a list, it no longer follows its options' `selected`.
    use_effect_with((node.clone(), *chosen, *only), |(node, chosen, _)| {
        node.cast::<HtmlSelectElement>().inspect(|list| list.set_value(chosen.id()));
    });
    let mut groups: Vec<(String, Vec<Semantics>)> = Vec::new();
    let rank = |about: &About| if about.basic { usize::from(about.kind.is_tree()) } else { 2 };
    let mut offered: Vec<Semantics> =
        Semantics::all().filter(|it| only.is_none_or(|only| only == it.language())).collect();
    offered.sort_by_cached_key(|semantics| rank(&semantics.about()));
    for semantics in offered {
        let about = semantics.about();
        let title = match (about.basic, about.kind.is_tree()) {
            (true, false) => t!(*locale, "Small steps", "Petits pas"),
            (true, true) => t!(*locale, "Big steps", "Grands pas"),
            (false, _) => about.credit(),
        };
        match groups.iter_mut().find(|(known, _)| *known == title) {
            Some((_, members)) => members.push(semantics),
            None => groups.push((title, vec![semantics])),
        }
    }
    let option = |semantics: Semantics| {
        let title = format!("{} · {}", semantics.language().name(), semantics.about().title.get(*locale));
        html! { <option key={semantics.id()} value={semantics.id()} selected={semantics == *chosen}>{ title }</option> }
    };
    let group = |(title, members): (String, Vec<Semantics>)| html! { <optgroup label={title}>{ for members.into_iter().map(option) }</optgroup> };
    let onchange = onchange.clone();
    let onchange = move |event: Event| {
        if let Some(wanted) = Semantics::find(&event.target_unchecked_into::<HtmlSelectElement>().value()) {
            onchange.emit(wanted);
        }
    };
    html! { <select ref={node} class="picker" aria-label={label.clone()} {onchange}>{ for groups.into_iter().map(group) }</select> }
}
