//! Opening and saving the reader's files.

use std::rc::Rc;

use gloo::file::callbacks::{FileReader, read_as_bytes};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use petitpas_core::{Language, Semantics, Source, Text, decode, limits};
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlElement};
use yew::Callback;

use crate::state::{Action, Dialog, Draft, FileAction, ProgramAction};

/// Opens the first file, under the current semantics unless its extension names another language, or
/// says that it holds rules. With no semantics, it is taken for rules whatever its name. Reading goes
/// on for as long as the result is kept.
pub fn open(
    files: Option<FileList>,
    current: Option<Semantics>,
    send: Callback<Action>,
) -> Option<FileReader> {
    let file = gloo::file::File::from(files?.get(0)?);
    let name = file.name();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    let (stem, extension): (Rc<str>, _) = (stem.into(), extension.to_ascii_lowercase());
    let semantics = current.filter(|_| extension != "rules").map(|current| {
        let is_other = |language: &Language| *language != current.language() && !current.is_users();
        let language = Language::all().find(|language| language.extension() == extension);
        language.filter(is_other).map_or(current, Language::default_semantics)
    });
    // Enough to know that it is too long, in any encoding.
    let start = file.slice(0, file.size().min(2 * limits::PROGRAM_BYTES as u64 + 4));
    Some(read_as_bytes(&start, move |bytes| {
        let unreadable = |_| Text::new("This file could not be read.", "Ce fichier n'a pas pu être lu.");
        let text = bytes
            .map_err(unreadable)
            .and_then(|bytes| decode(&bytes).map_err(|error| error.message().clone()));
        send.emit(match (text.map(|text| text.replace("\r\n", "\n")), semantics) {
            (Ok(text), Some(semantics)) => {
                ProgramAction::Open(Draft::new(semantics, &Source::new(text))).into()
            }
            (Ok(text), None) => FileAction::Add(stem, text.into()).into(),
            (Err(message), _) => Action::Notice(Some(message)),
        });
    }))
}

/// A sandbox blocks downloads without a word to the page. It can apply to a frame, or to a whole tab,
/// whose origin then reads `null` although it came from a server.
pub fn downloads_may_be_blocked() -> bool {
    let window = gloo::utils::window();
    let is_framed = window.top().ok().flatten().is_none_or(|top| top != window);
    let is_from_disk = window.location().protocol().is_ok_and(|protocol| protocol == "file:");
    is_framed || (window.origin() == "null" && !is_from_disk)
}

/// Downloads a text and, where that may have failed, shows it for the reader to copy.
pub fn save_text(name: &str, text: &str, send: &Callback<Action>) {
    // As plain text, a browser would add `.txt` to a name that it does not know.
    download(name, "application/octet-stream", text);
    if downloads_may_be_blocked() {
        send.emit(Action::Dialog(Some(Dialog::Save(text.into()))));
    }
}

/// Asks the browser for a download. It never says whether one took place.
pub fn download(name: &str, media_type: &str, content: &str) {
    let address = ObjectUrl::from(Blob::new_with_options(content, Some(media_type)));
    let Some(link) =
        gloo::utils::document().create_element("a").ok().and_then(|link| link.dyn_into::<HtmlElement>().ok())
    else {
        return;
    };
    if link.set_attribute("href", &address).and_then(|()| link.set_attribute("download", name)).is_ok() {
        link.click();
    }
    // The browser reads the address after the click has returned.
    Timeout::new(60_000, move || drop(address)).forget();
}
