//! The link to what is on show, the snippet that embeds it, and the page as one file.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::dialog::Modal;
use super::handover::{Handover, select_all};
use super::{PageProps, button};
use crate::browser::{address, clipboard, files};
use crate::state::View;
use crate::state::link::Link;
use crate::words::t;

#[component]
pub fn Share(PageProps { page }: &PageProps) -> Html {
    let (locale, link) = (page.state.locale(), page.state.link());
    let copied = use_state(|| None::<(usize, Handover)>);
    // A course page embeds the stepper, and not the editor.
    let view = if link.view == View::Write { View::Step } else { link.view };
    let embedded = address::of(&Link { view, is_embedded: true, locale: Some(locale), ..link.clone() });
    let height = if link.view == View::Compare { 720 } else { 520 };
    let source = embedded.replace('&', "&amp;").replace('"', "&quot;");
    let snippet = format!(
        r#"<iframe src="{source}" title="petitpas" width="100%" height="{height}" style="border:0"></iframe>"#
    );
    let fields = [use_node_ref(), use_node_ref()];
    let field = |number: usize, label: String, copy: String, hint: String, text: String| {
        let onclick = {
            let (copied, text, field) = (copied.clone(), text.clone(), fields[number].clone());
            Callback::from(move |_| {
                let (copied, field) = (copied.clone(), field.clone());
                clipboard::copy(&text, move |is_copied| {
                    if !is_copied {
                        select_all(&field);
                    }
                    copied.set(Some((number, Handover::of_copy(is_copied))));
                });
            })
        };
        let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
        let status = copied.filter(|(which, _)| *which == number).map(|(_, it)| it.message(locale));
        html! {
            <div class="field">
                <h3>{ label.clone() }</h3>
                <p class="hint">{ hint }</p>
                <textarea ref={fields[number].clone()} readonly=true rows="3" aria-label={label} value={text} {onfocus} />
                <p class="row">{ button("", copy, onclick) }<span role="status">{ status }</span></p>
            </div>
        }
    };
    let contents = match link.rules {
        _ if link.assignment().is_some() || link.place().exercise.is_some() => t!(
            locale,
            "It opens the exercise, with no answer filled in. The solution is hidden, not secret. Nothing is stored on a server.",
            "Il ouvre l'exercice, sans aucune réponse. La solution est cachée, pas secrète. Rien n'est stocké sur un serveur."
        ),
        Some(_) => t!(
            locale,
            "It holds the rules as they are now, the program and the step. Nothing is stored on a server.",
            "Il contient les règles telles qu'elles sont maintenant, le programme et le pas. Rien n'est stocké sur un serveur."
        ),
        None => t!(
            locale,
            "It holds the program, the semantics and the step. Nothing is stored on a server.",
            "Il contient le programme, la sémantique et le pas. Rien n'est stocké sur un serveur."
        ),
    };
    let is_hosted = address::base().starts_with("http");
    html! {
        <Modal ui={page.ui()} title={t!(locale, "Share", "Partager")}>
            { field(0, t!(locale, "Link", "Lien"), t!(locale, "Copy the link", "Copier le lien"),
                contents,
                address::of(&link)) }
            { field(1, t!(locale, "Embed", "Intégration"), t!(locale, "Copy the snippet", "Copier l'extrait"),
                t!(locale, "Paste this into a course page for a compact stepper.", "Collez ceci dans une page de cours pour y intégrer une vue compacte."), snippet) }
            if is_hosted {
                <div class="field">
                    <h3>{ t!(locale, "Offline", "Hors ligne") }</h3>
                    <p class="hint">{ t!(locale, "All of petitpas in one file, which works from a USB stick with no network.", "Tout petitpas en un seul fichier, qui fonctionne depuis une clé USB, sans réseau.") }</p>
                    <a href="petitpas.html" download="petitpas.html">{ t!(locale, "Download petitpas.html", "Télécharger petitpas.html") }</a>
                    if files::downloads_may_be_blocked() {
                        <p class="hint">{ t!(locale, "If no file comes, open the link above in a tab of its own, and download it from there.", "Si aucun fichier n'arrive, ouvrez le lien ci-dessus dans un onglet à part, et téléchargez-le de là.") }</p>
                    }
                </div>
            }
        </Modal>
    }
}
