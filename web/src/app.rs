//! The whole page: its state, its ties to the browser, and the view on show.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, window};
use petitpas_core::Text;
use wasm_bindgen::JsCast;
use web_sys::HashChangeEvent;
use yew::prelude::*;

use crate::browser::driver::use_page;
use crate::browser::{address, answers, dom, files, keys, pair, pointer, rule_files, storage, tip};
use crate::components::{
    Catalogue, ExportDialog, Gallery, Header, Help, Notice, Page, SaveDialog, Share, WholeTree,
};
use crate::state::{Action, Dialog, Mode, State, View};
use crate::views::{
    AssignmentView, EitherComparison, FilesDialog, LearnView, NewFileDialog, PractiseView, ReferenceView,
    StepView, WriteView,
};

#[component]
pub fn App() -> Html {
    let page = use_page(|| {
        let first_id = storage::first_draft_id();
        let mut state = State::new(storage::locale(), storage::open_drafts(first_id), first_id);
        state.pair.programs = pair::load().unwrap_or(state.pair.programs);
        (state.layout, state.assignments.answers) = (storage::layout().into(), answers::all().into());
        state.restore_files(rule_files::all(), rule_files::open());
        address::actions(None).into_iter().for_each(|action| state.apply(action));
        state
    });
    use_saving(&page);
    rule_files::use_rule_files(&page);
    answers::use_saved_answers(&page);
    use_address(&page);
    use_saved_layout(&page);
    use_keys(&page);
    use_dropped_files(&page);
    use_full_screen(&page);
    use_effect_with((), |()| {
        let listeners = (pointer::follow(), tip::follow());
        move || drop(listeners)
    });
    let state = &page.state;
    use_effect_with(state.locale(), |locale| drop(document_element().set_attribute("lang", locale.tag())));

    let mode = match state.mode {
        Mode::Normal => "normal",
        Mode::Present => "present",
        Mode::Embed => "embed",
    };
    let height = match state.view {
        View::Compare if state.pair.is_shown => None,
        View::Step | View::Compare | View::Practise | View::Write => Some("fills-window"),
        View::Learn => Some("scrolls"),
        View::Reference => None,
    };
    html! {
        <div class={classes!("app", mode, height)} style={format!("--magnification: {}", 1.12_f32.powi(state.magnification.into()))}>
            <Header page={page.clone()} />
            <Notice page={page.clone()} />
            <main>{ match state.view {
                View::Step => html! { <StepView page={page.clone()} /> },
                View::Compare => html! { <EitherComparison page={page.clone()} /> },
                View::Practise if state.assignment().is_some() => html! { <AssignmentView page={page.clone()} /> },
                View::Practise => html! { <PractiseView page={page.clone()} /> },
                View::Learn => html! { <LearnView page={page.clone()} /> },
                View::Reference => html! { <ReferenceView page={page.clone()} /> },
                View::Write => html! { <WriteView page={page.clone()} /> },
            } }</main>
            <div>{ match &state.dialog {
                Some(Dialog::Catalogue) => html! { <Catalogue page={page.clone()} /> },
                Some(Dialog::Examples) => html! { <Gallery page={page.clone()} /> },
                Some(Dialog::Export) => html! { <ExportDialog page={page.clone()} /> },
                Some(Dialog::Files) => html! { <FilesDialog page={page.clone()} /> },
                Some(Dialog::NewFile) => html! { <NewFileDialog page={page.clone()} /> },
                Some(Dialog::Help) => html! { <Help ui={page.ui()} /> },
                Some(Dialog::Save(text)) => html! { <SaveDialog ui={page.ui()} text={text.clone()} /> },
                Some(Dialog::Share) => html! { <Share page={page.clone()} /> },
                Some(Dialog::Tree(side)) => html! { <WholeTree page={page.clone()} side={*side} /> },
                None => Html::default(),
            } }</div>
        </div>
    }
}

/// Saves the draft once it differs from what the page opened on. A link's program is not the reader's,
/// and one under a rule file is saved with that file.
#[hook]
fn use_saving(page: &Page) {
    let (state, send) = (&page.state, page.send.clone());
    let opened_on = use_mut_ref(|| Some(state.draft.clone()));
    let has_warned = use_mut_ref(|| false);
    let own = (!state.follows_link && state.mode != Mode::Embed && !state.draft.semantics.is_users())
        .then(|| (state.draft.clone(), state.example.is_some()));
    use_effect_with((own, state.awaits_reading), move |(own, is_long)| {
        let changed = own.clone().filter(|(draft, _)| opened_on.borrow().as_ref() != Some(draft));
        let pause = changed.and_then(|(draft, is_example)| {
            opened_on.replace(None);
            let save = move || {
                if !storage::save(&draft, is_example) && !has_warned.replace(true) {
                    send.emit(Action::Notice(Some(Text::new(
                        "This browser's storage is blocked or full, so your program will not be kept. Save it as a file.",
                        "Le stockage de ce navigateur est bloqué ou plein : votre programme ne sera pas conservé. Enregistrez-le dans un fichier.",
                    ))));
                }
            };
            if *is_long {
                return Some(Timeout::new(200, save));
            }
            save();
            None
        });
        move || drop(pause)
    });
}

#[hook]
fn use_address(page: &Page) {
    use_effect_with(page.send.clone(), |send| {
        let send = send.clone();
        let listener = EventListener::new(&window(), "hashchange", move |event| {
            let previous = event.dyn_ref::<HashChangeEvent>().map(HashChangeEvent::old_url);
            address::actions(previous.as_deref()).into_iter().for_each(|action| send.emit(action));
        });
        move || drop(listener)
    });
    let wanted = (page.state.place(), page.state.follows_link);
    let known = use_mut_ref(|| wanted.clone());
    use_effect_with(wanted, move |wanted| {
        if known.replace(wanted.clone()) != *wanted {
            address::follow(&wanted.0, wanted.1);
        }
    });
}

#[hook]
fn use_saved_layout(page: &Page) {
    let saved = use_mut_ref(|| page.state.layout.clone());
    use_effect_with(page.state.layout.clone(), move |layout| {
        if saved.replace(layout.clone()) != *layout {
            storage::save_layout(layout);
        }
    });
}

#[hook]
fn use_keys(page: &Page) {
    let has_run = matches!(page.state.view, View::Step | View::Compare);
    // Effects wait for a long drawing to end, and a key may come sooner. So one listener reads this.
    let latest = use_mut_ref(|| (page.state.mode, has_run));
    latest.replace((page.state.mode, has_run));
    use_effect_with(page.send.clone(), |send| {
        let send = send.clone();
        let listener = EventListener::new_with_options(
            &document(),
            "keydown",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let (mode, has_run) = *latest.borrow();
                let action = event.dyn_ref().and_then(|key| keys::action(key, mode));
                if let Some(action) = action.filter(|action| has_run || !matches!(action, Action::Move(_))) {
                    event.prevent_default();
                    send.emit(action);
                }
            },
        );
        move || drop(listener)
    });
}

#[hook]
fn use_dropped_files(page: &Page) {
    let reader = use_mut_ref(|| None);
    use_effect_with((page.send.clone(), page.state.draft.semantics), move |(send, semantics)| {
        let listeners = ["dragover", "drop"].map(|name| {
            let (send, semantics, reader) = (send.clone(), *semantics, reader.clone());
            EventListener::new_with_options(
                &document(),
                name,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let transfer = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
                    let Some(transfer) =
                        transfer.filter(|transfer| transfer.types().includes(&"Files".into(), 0))
                    else {
                        return;
                    };
                    event.prevent_default();
                    if name == "drop" {
                        reader.replace(files::open(transfer.files(), Some(semantics), send.clone()));
                    }
                },
            )
        });
        move || drop(listeners)
    });
}

#[hook]
fn use_full_screen(page: &Page) {
    use_effect_with((page.send.clone(), page.state.mode == Mode::Present), |(send, is_presenting)| {
        dom::set_full_screen(*is_presenting);
        let send = send.clone();
        // The browser keeps Escape to itself in full screen. It may also be slow to leave the full
        // screen of an earlier presentation, which must not end this one.
        let mut was_full = false;
        let listener = is_presenting.then(|| {
            EventListener::new(&document(), "fullscreenchange", move |_| {
                let is_full = document().fullscreen_element().is_some();
                if std::mem::replace(&mut was_full, is_full) && !is_full {
                    send.emit(Action::Mode(Mode::Normal));
                }
            })
        });
        move || drop(listener)
    });
}
