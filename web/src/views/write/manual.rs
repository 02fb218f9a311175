//! docs/rule-files.md and its French twin, which build.rs cuts into parts.

use web_sys::{Element, HtmlSelectElement};
use yew::prelude::*;

use crate::browser::dom;
use crate::components::{Syntax, Ui, button, card, coloured};
use crate::state::FileAction;
use crate::words::t;

enum Part {
    Heading {
        level: u8,
        text: &'static str,
    },
    /// HTML.
    Prose(&'static str),
    /// `kind` is what follows its opening fence.
    Code {
        kind: &'static str,
        text: &'static str,
    },
}

const ENGLISH: &[Part] = include!(concat!(env!("OUT_DIR"), "/manual-en.rs"));
const FRENCH: &[Part] = include!(concat!(env!("OUT_DIR"), "/manual-fr.rs"));

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub can_close: bool,
}

#[component]
pub fn Manual(Props { ui, can_close }: &Props) -> Html {
    let (locale, article) = (ui.locale, use_node_ref());
    let (parts, mut file) = (locale.pick(ENGLISH, FRENCH), String::new());
    let part = |(rank, part): (usize, &Part)| match *part {
        Part::Heading { level, text } => {
            html! { <@{format!("h{}", level + 1)} data-part={rank.to_string()}>{ text }</@> }
        }
        Part::Prose(written) => html! { <div>{ Html::from_html_unchecked(written.into()) }</div> },
        Part::Code { kind, text } if kind.starts_with("rules") => {
            let earlier = if kind == "rules continued" { format!("{file}\n") } else { String::new() };
            file = earlier + text;
            let label = match kind {
                "rules continued" => t!(locale, "Open the file so far", "Ouvrir le fichier jusqu'ici"),
                _ => t!(locale, "Open as a new file", "Ouvrir dans un nouveau fichier"),
            };
            let open = ui.on_each([
                FileAction::Manual(true).into(),
                FileAction::Add(t!(locale, "From the manual", "Tiré du manuel").into(), file.as_str().into())
                    .into(),
            ]);
            html! { <figure><pre tabindex="0">{ coloured(&Syntax::Rules(None), &file, file.len() - text.len()) }</pre>{ button("link", label, open) }</figure> }
        }
        Part::Code { text, .. } => html! { <figure><pre tabindex="0">{ text }</pre></figure> },
    };
    let content: Html = parts.iter().enumerate().map(part).collect();

    let section = |(rank, part): (usize, &Part)| match *part {
        Part::Heading { level, text } => Some(
            html! { <option value={rank.to_string()} selected=false>{ if level > 2 { "\u{2003}" } else { "" } }{ text }</option> },
        ),
        _ => None,
    };
    let target = article.clone();
    let onchange = move |event: Event| {
        let list: HtmlSelectElement = event.target_unchecked_into();
        let heading = target
            .cast::<Element>()
            .and_then(|it| dom::one(&it, &format!("[data-part=\"{}\"]", list.value())));
        heading.inspect(|heading| dom::scroll_to(heading, "start"));
    };
    let contents = t!(locale, "Contents", "Sommaire");
    let tools = html! {
        <>
            <select aria-label={contents.clone()} {onchange}><option value="" selected=true>{ contents }</option>{ for parts.iter().enumerate().filter_map(section) }</select>
            if *can_close { { ui.link(t!(locale, "Close", "Fermer"), FileAction::Manual(false)) } }
        </>
    };
    let title = t!(locale, "How to write rules", "Comment écrire des règles");
    card("manual", title, tools, html! { <article ref={article} tabindex="0">{ content }</article> })
}
