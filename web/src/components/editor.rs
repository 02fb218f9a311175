//! The program's text: a real textarea, over a layer that colours it and marks places in it.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::{HighlightKind, Language};
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::Ui;
use crate::browser::dom;
use crate::state::ProgramAction;
use crate::words::t;

/// Longer texts go without the layer, which would make each key slow.
const LONGEST_COLOURED: usize = 20_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub language: Language,
    pub text: Rc<str>,
    /// Ranges of bytes, each with its class: `source-redex`, `source-error`, `source-related` or `source-warning`.
    pub marks: Vec<(Range<usize>, &'static str)>,
    pub is_invalid: bool,
    pub input: NodeRef,
}

#[component]
pub fn Editor(Props { ui, language, text, marks, is_invalid, input }: &Props) -> Html {
    let scroller = use_node_ref();
    let redex = marks.iter().find(|(_, class)| *class == "source-redex").map(|(range, _)| range.clone());
    use_effect_with((scroller.clone(), redex), |(scroller, _)| {
        scroller.cast::<Element>().inspect(|scroller| dom::reveal(scroller, ".source-redex"));
    });
    let oninput = ui.send.reform(|event: InputEvent| {
        ProgramAction::Type(event.target_unchecked_into::<HtmlTextAreaElement>().value().into()).into()
    });
    let is_coloured = text.len() <= LONGEST_COLOURED;
    html! {
        <div ref={scroller} class={classes!("editor", (!is_coloured).then_some("plain"))}>
            <div class="sheet">
                <div class="layer" aria-hidden="true">{ is_coloured.then(|| lines(*language, text, marks)) }</div>
                <textarea ref={input} class="source" value={AttrValue::from(text.clone())} {oninput} rows="1"
                    aria-label={t!(ui.locale, "Program", "Programme")} aria-invalid={is_invalid.to_string()} aria-describedby="diagnostics"
                    spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" />
            </div>
        </div>
    }
}

/// Selects these bytes of the text. This is the one place where offsets become UTF-16.
pub fn select(input: &NodeRef, text: &str, range: Range<usize>) {
    let units = |offset: usize| text.get(..offset).unwrap_or(text).encode_utf16().count() as u32;
    if let Some(input) = input.cast::<HtmlTextAreaElement>() {
        let _ = input.set_selection_range(units(range.start), units(range.end)).and_then(|()| input.focus());
    }
}

fn lines(language: Language, text: &str, marks: &[(Range<usize>, &'static str)]) -> Html {
    let colours = language.highlights(text);
    let mut next_colour = 0;
    let mut start = 0;
    let line = |content: &str| {
        let whole = start..start + content.len();
        start = whole.end + 1;
        while colours.get(next_colour).is_some_and(|colour| colour.span.range().end <= whole.start) {
            next_colour += 1;
        }
        let own = colours[next_colour..].iter().take_while(|colour| colour.span.range().start < whole.end);
        let ranges = own
            .map(|colour| (colour.span.range(), class_of(colour.kind)))
            .chain(marks.iter().cloned())
            .filter(|(range, _)| {
                range.start <= whole.end && (range.start >= whole.start || range.end > whole.start)
            })
            .map(|(range, class)| (range.start.saturating_sub(whole.start)..range.end - whole.start, class));
        html! { <Line text={content.to_owned()} ranges={ranges.collect::<Vec<_>>()} /> }
    };
    text.split('\n').map(line).collect()
}

#[derive(Properties, PartialEq)]
struct LineProps {
    text: String,
    /// From the start of the line, so that a key redraws no other.
    ranges: Vec<(Range<usize>, &'static str)>,
}

/// One line, cut wherever a range starts or ends.
#[component]
fn Line(LineProps { text, ranges }: &LineProps) -> Html {
    let line = 0..text.len();
    let indent = line.end - text.trim_start().len();
    let edges =
        ranges.iter().flat_map(|(range, _)| [range.start, range.end]).filter(|edge| line.contains(edge));
    let mut cuts: Vec<usize> = edges.chain([line.start, indent, line.end]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    // Where something is missing there is no text to underline, so a caret points at the gap.
    let caret = |at: usize| {
        ranges
            .iter()
            .any(|(range, class)| *range == (at..at) && *class == "source-error")
            .then(|| html! { <span class="source-gap" /> })
    };
    let stretch = |cut: &[usize]| {
        let covering = ranges
            .iter()
            .filter(|(range, _)| range.start <= cut[0] && cut[1] <= range.end && cut[0] >= indent);
        let class: Classes = covering.map(|(_, class)| *class).collect();
        let words = text.get(cut[0]..cut[1]).unwrap_or_default();
        caret(cut[0]).into_iter().chain([if class.is_empty() {
            words.into()
        } else {
            html! { <span {class}>{ words }</span> }
        }])
    };
    let has_redex = ranges
        .iter()
        .any(|(range, class)| *class == "source-redex" && range.start.max(indent) < range.end.min(line.end));
    html! { <div class={classes!("line", has_redex.then_some("with-redex"))}>{ for cuts.windows(2).flat_map(stretch) }{ caret(line.end) }</div> }
}

fn class_of(kind: HighlightKind) -> &'static str {
    match kind {
        HighlightKind::Keyword => "keyword",
        HighlightKind::Literal => "literal",
        _ => "comment",
    }
}
