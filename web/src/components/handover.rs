//! What is said after Copy or Download, and the selected text that stands in for either.

use petitpas_core::Locale;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::Ui;
use super::dialog::Modal;
use crate::words::t;

/// What became of a text that the reader asked to take away.
#[derive(Clone, Copy, PartialEq)]
pub enum Handover {
    Copied,
    CopyRefused,
    DownloadMayBeBlocked,
}

impl Handover {
    pub fn of_copy(is_copied: bool) -> Handover {
        if is_copied { Handover::Copied } else { Handover::CopyRefused }
    }

    pub fn message(self, locale: Locale) -> String {
        match self {
            Handover::Copied => t!(locale, "Copied.", "Copié."),
            Handover::CopyRefused => t!(
                locale,
                "The browser refused the clipboard. The text is selected, for you to copy.",
                "Le navigateur a refusé le presse-papiers. Le texte est sélectionné : copiez-le vous-même."
            ),
            Handover::DownloadMayBeBlocked => t!(
                locale,
                "The site that shows petitpas may block downloads. If no file came, copy the selected text.",
                "Le site qui affiche petitpas bloque peut-être les téléchargements. Si aucun fichier n'est arrivé, copiez le texte sélectionné."
            ),
        }
    }
}

/// Gives a text area the focus, with all its text selected and its start in view.
pub fn select_all(field: &NodeRef) {
    if let Some(field) = field.cast::<HtmlTextAreaElement>() {
        let _ = field.focus().and_then(|()| field.set_selection_range(0, field.text_length()));
        field.set_scroll_top(0);
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub text: AttrValue,
}

/// A text that is selected as soon as it appears.
#[component]
pub fn SelectedText(Props { ui, text }: &Props) -> Html {
    let field = use_node_ref();
    use_effect_with(field.clone(), |field| {
        // A dialog that opens with it takes the focus first.
        let field = field.clone();
        let later = gloo::timers::callback::Timeout::new(0, move || select_all(&field));
        move || drop(later)
    });
    html! {
        <div class="field">
            <textarea ref={field} readonly=true rows="10" aria-label={t!(ui.locale, "Text to copy", "Texte à copier")} value={text.clone()} />
        </div>
    }
}

#[component]
pub fn SaveDialog(Props { ui, text }: &Props) -> Html {
    html! {
        <Modal ui={ui.clone()} title={t!(ui.locale, "Save", "Enregistrer")}>
            <p role="status">{ Handover::DownloadMayBeBlocked.message(ui.locale) }</p>
            <SelectedText ui={ui.clone()} text={text.clone()} />
        </Modal>
    }
}
