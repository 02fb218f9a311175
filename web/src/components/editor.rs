//! A program or a rule file, in CodeMirror. Our lexers give it its colours, and our parsers its marks.

use std::ops::Range;
use std::rc::{Rc, Weak};

use petitpas_core::internal::{Colour, RuleFile};
use petitpas_core::{HighlightKind, Locale, Semantics, limits};
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use crate::browser::editor::{self, CodeEditor};
use crate::words::t;

/// Ranges of bytes, each with its class.
pub type Marks = Vec<(Range<usize>, &'static str)>;

#[derive(Clone, PartialEq)]
pub enum Syntax {
    Program(Semantics),
    /// With the last version of the text that loaded.
    Rules(Option<RuleFile>),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    /// Editors with the same id are one, with one history, whichever view shows it.
    pub id: AttrValue,
    pub syntax: Syntax,
    pub text: Rc<str>,
    /// A long text is coloured once typing pauses. Until then, its colours move with it.
    #[prop_or_default]
    pub is_unread: bool,
    /// `source-redex`, `source-error`, `source-related` or `source-warning`.
    pub marks: Marks,
    /// Classes for the whole lines that these ranges touch.
    #[prop_or_default]
    pub lines: Marks,
    pub is_invalid: bool,
    pub input: NodeRef,
    pub ontype: Callback<Rc<str>>,
    /// Told where the cursor is in a rule file, for [`editor::bytes_at`].
    #[prop_or_default]
    pub oncursor: Callback<u32>,
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let Props { locale, id, syntax, text, is_unread, marks, lines, is_invalid, input, .. } = props;
    let attached = use_mut_ref(|| None::<CodeEditor>);
    // The texts that were typed here. One that comes back may be a key behind, and must not be put back.
    let typed = use_mut_ref(Vec::<Weak<str>>::new);
    let latest = use_mut_ref(|| (props.ontype.clone(), props.oncursor.clone(), syntax.clone()));
    latest.replace((props.ontype.clone(), props.oncursor.clone(), syntax.clone()));
    let is_rules = matches!(syntax, Syntax::Rules(_));

    let (own, first, sent, parent) = (attached.clone(), text.clone(), typed.clone(), input.clone());
    use_effect_with(id.clone(), move |id| {
        let [for_text, for_cursor] = [(); 2].map(|()| latest.clone());
        let on_change = Closure::<dyn Fn(String)>::new(move |text: String| {
            let (text, ontype): (Rc<str>, _) = (text.into(), for_text.borrow().0.clone());
            sent.borrow_mut().push(Rc::downgrade(&text));
            ontype.emit(text);
        });
        let on_cursor = Closure::<dyn Fn(u32)>::new(move |units| {
            let oncursor = for_cursor.borrow().1.clone();
            oncursor.emit(units);
        });
        let completions = Closure::<dyn Fn() -> String>::new(move || latest.borrow().2.completions());
        let editor = parent.cast().map(|parent| editor::attach(id, &parent, &first, &on_change));
        editor.iter().filter(|_| is_rules).for_each(|editor| editor.assist(&on_cursor, &completions));
        own.replace(editor.clone());
        move || drop((editor.map(|editor| editor.detach()), on_change, on_cursor, completions))
    });

    let own = attached.clone();
    use_effect_with(text.clone(), move |text| {
        let rank = typed.borrow().iter().position(|known| known.ptr_eq(&Rc::downgrade(text)));
        let seen = rank.map_or(typed.borrow().len(), |rank| rank + 1);
        typed.borrow_mut().drain(..seen);
        own.borrow().iter().filter(|_| rank.is_none()).for_each(|editor| editor.set_text(text));
    });

    let own = attached.clone();
    let coloured = (!is_unread && text.len() <= limits::PROGRAM_BYTES).then(|| text.clone());
    use_effect_with((id.clone(), syntax.clone(), coloured), move |(_, syntax, text)| {
        if let (Some(editor), Some(text)) = (&*own.borrow(), text) {
            editor.set_layer("colours", text, syntax.colours(text).into_iter());
        }
    });

    let own = attached.clone();
    use_effect_with(
        (id.clone(), text.clone(), marks.clone(), lines.clone()),
        move |(_, text, marks, lines)| {
            if let Some(editor) = &*own.borrow() {
                editor.set_layer("marks", text, marks.iter().cloned());
                is_rules.then(|| editor.set_layer("lines", text, lines.iter().cloned()));
            }
        },
    );

    let (label, described_by) = match is_rules {
        true => (t!(*locale, "Rules", "Règles"), "rule-diagnostics"),
        false => (t!(*locale, "Program", "Programme"), "diagnostics"),
    };
    use_effect_with((id.clone(), label, *is_invalid), move |(_, label, is_invalid)| {
        attached.borrow().iter().for_each(|editor| editor.describe(label, *is_invalid, described_by));
    });

    html! {
        <div class="editor">
            <div ref={input} />
            <p class="escape" aria-hidden="true">
                if is_rules { { t!(*locale, "Ctrl+Space completes · ", "Ctrl+Espace complète · ") } }
                { t!(*locale, "Tab indents · Esc, then Tab, leaves", "Tab indente · Échap, puis Tab, pour sortir") }
            </p>
        </div>
    }
}

/// Selects these bytes of an editor's text.
pub fn select(input: &NodeRef, text: &str, range: Range<usize>) {
    input.cast().inspect(|parent| editor::select(parent, text, range));
}

/// A file from one byte on, in the editor's colours.
pub fn coloured(syntax: &Syntax, file: &str, mut done: usize) -> Html {
    let mut pieces: Vec<Html> = Vec::new();
    for (range, class) in syntax.colours(file) {
        if let Some(between) = file.get(done..range.start) {
            pieces.extend([between.into(), html! { <span {class}>{ &file[range.clone()] }</span> }]);
            done = range.end;
        }
    }
    html! { <>{ for pieces }{ &file[done..] }</> }
}

impl Syntax {
    /// In order, and not overlapping.
    pub fn colours(&self, text: &str) -> Marks {
        let of_program = |kind| match kind {
            HighlightKind::Keyword => "keyword",
            HighlightKind::Literal => "literal",
            _ => "comment",
        };
        let of_rules = |colour| match colour {
            Colour::Keyword => "directive",
            Colour::Variable => "literal",
            Colour::Name => "keyword",
            Colour::Faint | Colour::Comment => "comment",
        };
        match self {
            Syntax::Program(semantics) => semantics
                .highlights(text)
                .into_iter()
                .map(|it| (it.span.range(), of_program(it.kind)))
                .collect(),
            Syntax::Rules(last) => {
                let colours = RuleFile::colours(text, last.as_ref()).into_iter();
                colours.map(|(span, colour)| (span.range(), of_rules(colour))).collect()
            }
        }
    }

    fn completions(&self) -> String {
        let Syntax::Rules(last) = self else { return "[]".to_owned() };
        let all =
            RuleFile::completions(last.as_ref()).into_iter().map(|it| (it.text, it.sort, it.is_directive));
        serde_json::to_string(&all.collect::<Vec<_>>()).unwrap_or_default()
    }
}
