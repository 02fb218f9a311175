//! The program's text, in CodeMirror. Our lexers give it its colours, and our parsers its marks.

use std::ops::Range;
use std::rc::{Rc, Weak};

use petitpas_core::{HighlightKind, Language, limits};
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::Ui;
use crate::browser::editor::{self, CodeEditor};
use crate::state::ProgramAction;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    /// Editors with the same id are one, with one history, whichever view shows it.
    pub id: AttrValue,
    pub language: Language,
    pub text: Rc<str>,
    /// A long text is coloured once typing pauses. Until then, its colours move with it.
    #[prop_or_default]
    pub is_unread: bool,
    /// Ranges of bytes, each with its class: `source-redex`, `source-error`, `source-related` or `source-warning`.
    pub marks: Vec<(Range<usize>, &'static str)>,
    pub is_invalid: bool,
    pub input: NodeRef,
}

#[component]
pub fn Editor(Props { ui, id, language, text, is_unread, marks, is_invalid, input }: &Props) -> Html {
    let attached = use_mut_ref(|| None::<CodeEditor>);
    // The texts that were typed here. One that comes back may be a key behind, and must not be put back.
    let typed = use_mut_ref(Vec::<Weak<str>>::new);
    let (own, first, sent, parent) = (attached.clone(), text.clone(), typed.clone(), input.clone());
    use_effect_with((id.clone(), ui.send.clone()), move |(id, send)| {
        let send = send.clone();
        let on_change = Closure::<dyn Fn(String)>::new(move |text: String| {
            let text: Rc<str> = text.into();
            sent.borrow_mut().push(Rc::downgrade(&text));
            send.emit(ProgramAction::Type(text).into());
        });
        let editor = parent.cast().map(|parent| editor::attach(id, &parent, &first, &on_change));
        own.replace(editor.clone());
        move || drop((editor.map(|editor| editor.detach()), on_change))
    });

    let own = attached.clone();
    use_effect_with(text.clone(), move |text| {
        let rank = typed.borrow().iter().position(|known| known.ptr_eq(&Rc::downgrade(text)));
        let seen = rank.map_or(typed.borrow().len(), |rank| rank + 1);
        typed.borrow_mut().drain(..seen);
        own.borrow().iter().filter(|_| rank.is_none()).for_each(|editor| editor.set_text(text));
    });
    let own = attached.clone();
    use_effect_with(
        (id.clone(), *language, (!is_unread && text.len() <= limits::PROGRAM_BYTES).then(|| text.clone())),
        move |(_, language, text)| {
            if let (Some(editor), Some(text)) = (&*own.borrow(), text) {
                let colours =
                    language.highlights(text).into_iter().map(|it| (it.span.range(), class_of(it.kind)));
                editor.set_layer("colours", text, colours);
            }
        },
    );
    let own = attached.clone();
    use_effect_with((id.clone(), text.clone(), marks.clone()), move |(_, text, marks)| {
        own.borrow().iter().for_each(|editor| editor.set_layer("marks", text, marks.iter().cloned()));
    });
    use_effect_with(
        (id.clone(), t!(ui.locale, "Program", "Programme"), *is_invalid),
        move |(_, label, is_invalid)| {
            attached.borrow().iter().for_each(|editor| editor.describe(label, *is_invalid));
        },
    );
    html! {
        <div class="editor">
            <div ref={input} />
            <p class="escape" aria-hidden="true">{ t!(ui.locale, "Tab indents · Esc, then Tab, leaves", "Tab indente · Échap, puis Tab, pour sortir") }</p>
        </div>
    }
}

/// Selects these bytes of an editor's text.
pub fn select(input: &NodeRef, text: &str, range: Range<usize>) {
    input.cast().inspect(|parent| editor::select(parent, text, range));
}

fn class_of(kind: HighlightKind) -> &'static str {
    match kind {
        HighlightKind::Keyword => "keyword",
        HighlightKind::Literal => "literal",
        _ => "comment",
    }
}
