//! The fields for a program's arguments, input, files and word size.

use std::rc::Rc;

use petitpas_core::WordSize;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::Ui;
use super::icon::{CLOSE, icon_button};
use crate::state::{Console, ProgramAction};
use crate::words::t;

const SIZES: [WordSize; 2] = [WordSize::Bits64, WordSize::Bits32];

/// A link may bring any number of files, and each takes two fields.
const MOST_FILES: usize = 20;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub console: Rc<Console>,
}

#[component]
pub fn ConsoleFields(props: &Props) -> Html {
    let (locale, console, adder, size) = (props.ui.locale, &props.console, use_node_ref(), use_node_ref());
    // Once the reader has chosen, a browser no longer follows the options' `selected`.
    use_effect_with((size.clone(), console.word_size()), |(select, size)| {
        select.cast::<HtmlSelectElement>().inspect(|select| select.set_value(&size.bits().to_string()));
    });
    let type_arguments = props.edit(|console, event: InputEvent| console.arguments = line(&event));
    let type_input = props.edit(|console, event: InputEvent| console.input = lines(&event));
    let choose_size = props.edit(|console, event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        *console =
            std::mem::take(console).with_word_size(SIZES.get(chosen as usize).copied().unwrap_or_default());
    });
    let add_file = props.edit(|console, _: MouseEvent| {
        let mut names = (1..).map(|number| format!("file{number}.txt"));
        let free = names.find(|name| console.files.iter().all(|(taken, _)| taken != name));
        console
            .files
            .extend(free.filter(|_| console.files.len() < MOST_FILES).map(|name| (name, String::new())));
    });
    let option = |size: WordSize| html! { <option value={size.bits().to_string()}>{ format!("{} bits", size.bits()) }</option> };
    html! {
        <div class="console-fields">
            <label>
                <span>{ t!(locale, "Arguments", "Arguments") }</span>
                <input type="text" value={console.arguments.clone()} oninput={type_arguments} placeholder={t!(locale, "such as 12 \"a b\"", "par ex. 12 \"a b\"")}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
            </label>
            <label>
                <span>{ t!(locale, "Input", "Entrée") }</span>
                <textarea rows={rows(&console.input)} value={console.input.clone()} oninput={type_input} aria-label={t!(locale, "Input", "Entrée")}
                    placeholder={t!(locale, "for getchar", "pour getchar")} spellcheck="false" autocapitalize="off" />
            </label>
            { for (0..console.files.len().min(MOST_FILES)).map(|position| file(props, position, &adder)) }
            <label for="word-size"><span>{ t!(locale, "Word size", "Taille du mot") }</span></label>
            <div class="last">
                <select id="word-size" ref={size} onchange={choose_size}>{ for SIZES.map(option) }</select>
                <button ref={adder.clone()} type="button" class="link" onclick={add_file} aria-disabled={(console.files.len() >= MOST_FILES).to_string()}>
                    { t!(locale, "Add a file", "Ajouter un fichier") }
                </button>
            </div>
        </div>
    }
}

fn file(props: &Props, position: usize, adder: &NodeRef) -> Html {
    let (locale, (name, content), number) = (props.ui.locale, &props.console.files[position], position + 1);
    let rename = props.edit(move |console, event: InputEvent| console.files[position].0 = line(&event));
    let fill = props.edit(move |console, event: InputEvent| console.files[position].1 = lines(&event));
    let adder = adder.clone();
    let remove = props.edit(move |console, _: MouseEvent| {
        console.files.remove(position);
        // The button that was pressed is about to go, and the focus with it.
        adder.cast::<HtmlElement>().inspect(|adder| drop(adder.focus()));
    });
    html! {
        <div class="file">
            <span aria-hidden="true">{ t!(locale, "File", "Fichier") }</span>
            <div class="named">
                <input type="text" value={name.clone()} oninput={rename} aria-label={t!(locale, "Name of file {number}", "Nom du fichier {number}")}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
                { icon_button(CLOSE, t!(locale, "Remove file {number}", "Retirer le fichier {number}"), remove) }
            </div>
            <textarea rows={rows(content)} value={content.clone()} oninput={fill} aria-label={t!(locale, "Content of file {number}", "Contenu du fichier {number}")}
                placeholder={t!(locale, "for fgetc", "pour fgetc")} spellcheck="false" autocapitalize="off" />
        </div>
    }
}

impl Props {
    /// Sends a copy of the fields, as `change` leaves it.
    fn edit<E: 'static>(&self, change: impl Fn(&mut Console, E) + 'static) -> Callback<E> {
        let console = self.console.clone();
        self.ui.send.reform(move |event| {
            let mut changed = Console::clone(&console);
            change(&mut changed, event);
            ProgramAction::Console(Rc::new(changed)).into()
        })
    }
}

fn line(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

fn lines(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlTextAreaElement>().value()
}

fn rows(text: &str) -> String {
    text.split('\n').take(4).count().to_string()
}
