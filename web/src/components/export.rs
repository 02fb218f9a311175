//! The Export dialog: what to export and in which format, with a preview.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use petitpas_core::export::{Export, Format, Part, Size};
use petitpas_core::{Locale, Run, Text};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialog::Modal;
use super::handover::{Handover, SelectedText};
use super::{PageProps, button, prose};
use crate::browser::{clipboard, files};
use crate::state::{State, View, Work};
use crate::words::t;

/// The preview shows this many characters, and pictures of at most this many bytes.
const PREVIEW: usize = 20_000;
const PICTURE: usize = 400_000;

const FORMATS: [Format; 5] = [Format::Latex, Format::LatexFragment, Format::Svg, Format::Text, Format::Json];

#[derive(Clone, Copy, PartialEq)]
enum What {
    Whole,
    Steps,
    Derivations,
    Subtree,
    /// As it is drawn. It is an SVG, or else a text in DOT.
    Graph,
    Rules,
}

#[derive(Clone, Copy, PartialEq)]
struct Choice {
    /// Which run of a comparison.
    side: usize,
    what: What,
    /// The first and last steps; a subtree's node is the first.
    numbers: [usize; 2],
    format: Format,
    size: Size,
}

#[component]
pub fn ExportDialog(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let choice = use_state(|| first_choice(state, 0, Format::Latex));
    let handed = use_state(|| None::<(u32, Choice, Handover)>);
    let semantics = [state.draft.semantics, state.versus][choice.side];
    let work = state.work.clone().filter(|_| !state.is_stale());
    if work.is_none() && choice.what != What::Rules {
        choice.set(Choice { what: What::Rules, ..*choice });
    }
    let written = use_memo(
        (*choice, work.clone(), state.is_running(), state.style.clone()),
        |(choice, work, _, style)| match work.as_ref().filter(|_| choice.what != What::Rules) {
            Some(_) if choice.what == What::Graph => Ok(graph(state, choice.format).unwrap_or_default()),
            Some(_) if state.is_running() => Err(Text::new(
                "The run is still being computed. Wait for it, or stop it to export what there is.",
                "L'exécution est encore en cours. Attendez, ou arrêtez-la pour exporter ce qui est calculé.",
            )),
            Some(work) => work.with_runs(|runs| {
                Export::of_run(side(runs, choice.side), choice.part())?
                    .with_size(choice.size)
                    .render(choice.format, style)
            }),
            None => Export::of_rules(semantics).with_size(choice.size).render(choice.format, style),
        },
    );

    let radio = |name: &'static str, label: String, chosen: Choice, checked: bool| {
        let choice = choice.clone();
        html! { <label class={classes!(checked.then_some("chosen"))}><input type="radio" {name} {checked} onchange={move |_| choice.set(chosen)} />{ label }</label> }
    };
    let number = |label: String, which: usize, least: usize| {
        let (key, choice) = (format!("{}-{which}", choice.side), choice.clone());
        html! { <Number {key} {label} {least} first={choice.numbers[which]} onchange={move |number| {
            let mut chosen = *choice;
            chosen.numbers[which] = number;
            choice.set(chosen);
        }} /> }
    };
    let is_tree = semantics.about().kind.is_tree();
    let offered: &[What] = match (&work, is_tree) {
        (None, _) => &[What::Rules],
        (_, true) => &[What::Whole, What::Subtree, What::Rules],
        _ if state.has_graph() => &[What::Graph, What::Whole, What::Steps, What::Derivations, What::Rules],
        (_, false) => &[What::Whole, What::Steps, What::Derivations, What::Rules],
    };
    let whats = offered.iter().map(|&what| {
        let format = if what == What::Graph { Format::Svg } else { choice.format };
        radio("what", what.name(is_tree, locale), Choice { what, format, ..*choice }, what == choice.what)
    });
    let is_dot = |format| choice.what == What::Graph && format == Format::Text;
    let formats =
        FORMATS.into_iter().filter(|&it| choice.what != What::Graph || it == Format::Svg || is_dot(it));
    let formats = formats.map(|format| {
        let name = if is_dot(format) { "DOT".to_owned() } else { format_name(format, locale) };
        radio("format", name, Choice { format, ..*choice }, format == choice.format)
    });
    let sides = [state.draft.semantics, state.versus].into_iter().enumerate().map(|(side, semantics)| {
        radio(
            "side",
            semantics.about().title.get(locale).to_owned(),
            Choice { size: choice.size, ..first_choice(state, side, choice.format) },
            side == choice.side,
        )
    });
    let has_size = choice.what != What::Graph && !matches!(choice.format, Format::Text | Format::Json);
    let width = if let Size::Width(width) = choice.size { width } else { 120 };
    let sizes = [
        (t!(locale, "Page", "Page"), Size::Page),
        (t!(locale, "Slide", "Diapositive"), Size::Slide),
        (t!(locale, "A given width", "Largeur donnée"), Size::Width(width)),
    ];
    let sizes =
        sizes.map(|(label, size)| radio("size", label, Choice { size, ..*choice }, size == choice.size));
    let width = (has_size && choice.size == Size::Width(width)).then(|| {
        let choice = choice.clone();
        let onchange = move |width: usize| choice.set(Choice { size: Size::Width(width.min(Size::WIDEST.into()) as u16), ..*choice });
        html! { <Number key="width" label={t!(locale, "Width in mm", "Largeur en mm")} least={usize::from(Size::NARROWEST)} first={usize::from(width)} {onchange} /> }
    });
    let numbers = match choice.what {
        What::Steps | What::Derivations => vec![
            number(t!(locale, "From step", "Du pas"), 0, 1),
            number(t!(locale, "To step", "Au pas"), 1, 1),
        ],
        What::Subtree => vec![number(
            t!(
                locale,
                "Node (the one selected in the tree, at first)",
                "Nœud (d'abord celui choisi dans l'arbre)"
            ),
            0,
            0,
        )],
        What::Whole | What::Graph | What::Rules => Vec::new(),
    };
    // Counts the presses, so that each one selects the text again.
    let presses = handed.map_or(0, |(presses, ..)| presses);
    let report = {
        let (handed, choice) = (handed.clone(), *choice);
        Callback::from(move |handover| handed.set(Some((presses + 1, choice, handover))))
    };
    let copy = {
        let (written, report) = (written.clone(), report.clone());
        Callback::from(move |_| {
            let (Ok(text), report) = (written.as_ref(), report.clone()) else { return };
            clipboard::copy(text, move |is_copied| report.emit(Handover::of_copy(is_copied)));
        })
    };
    let download = {
        let suffix = match choice.what {
            What::Rules => "-rules",
            What::Graph => "-graph",
            _ => "",
        };
        let stem = state.files.owner(semantics).map_or_else(|| semantics.id().to_owned(), |file| file.stem());
        let name = format!(
            "{stem}{suffix}.{}",
            if is_dot(choice.format) { "dot" } else { choice.format.extension() }
        );
        let written = written.clone();
        Callback::from(move |_| {
            let Ok(text) = written.as_ref() else { return };
            // As plain text, a browser would add `.txt` to the name.
            files::download(&name, "application/octet-stream", text);
            if files::downloads_may_be_blocked() {
                report.emit(Handover::DownloadMayBeBlocked);
            }
        })
    };
    let handover = handed.filter(|(_, of, _)| *of == *choice).map(|(.., handover)| handover);
    html! {
        <Modal ui={ui.clone()} title={t!(locale, "Export", "Exporter")} class="export">
            <div class="options">
                if matches!(work, Some(Work::Two(_))) { { group(t!(locale, "Semantics", "Sémantique"), sides.collect()) } }
                { group(t!(locale, "What", "Contenu"), whats.collect()) }
                { group(t!(locale, "Format", "Format"), formats.collect()) }
                if has_size { { group(t!(locale, "Size", "Taille"), sizes.into_iter().collect()) } }
            </div>
            <div class="row numbers">{ for numbers.into_iter().chain(width) }</div>
            <div role="alert">{ for written.as_ref().as_ref().err().map(|refusal| html! { <p class="diagnostic">{ prose(&ui, refusal) }</p> }) }</div>
            if let Ok(text) = written.as_ref() {
                <p class="row">
                    { button("primary", t!(locale, "Download", "Télécharger"), download) }{ button("", t!(locale, "Copy", "Copier"), copy) }
                    <span role="status">{ handover.map(|it| it.message(locale)) }</span>
                </p>
                <div>{ match handover {
                    None | Some(Handover::Copied) => preview(text, choice.format, locale),
                    Some(_) => html! { <SelectedText key={presses} ui={ui.clone()} text={text.clone()} /> },
                } }</div>
            }
        </Modal>
    }
}

#[derive(Properties, PartialEq)]
struct NumberProps {
    label: String,
    least: usize,
    first: usize,
    onchange: Callback<usize>,
}

/// It keeps what is typed, so that the field can be emptied on the way to another number.
#[component]
fn Number(NumberProps { label, least, first, onchange }: &NumberProps) -> Html {
    let typed = use_state(|| first.to_string());
    let (text, onchange, least) = ((*typed).clone(), onchange.clone(), *least);
    let oninput = move |event: InputEvent| {
        let field: HtmlInputElement = event.target_unchecked_into();
        let number = field.value_as_number();
        onchange.emit(if number.is_nan() { least } else { number as usize });
        typed.set(field.value());
    };
    html! { <label>{ label }<input type="number" min={least.to_string()} value={text} {oninput} /></label> }
}

/// The whole run, with the step or the node on show ready as the part.
fn first_choice(state: &State, side: usize, format: Format) -> Choice {
    let browsing = &state.browsing[side];
    let current = match &state.work {
        Some(Work::Two(comparison)) if comparison.get().is_ready() => {
            comparison.get().place(state.position, state.browsing.iter().find_map(|it| it.selected)).numbers
                [side]
        }
        _ if state.draft.semantics.about().kind.is_tree() => browsing.selected.unwrap_or(browsing.root),
        _ => state.position,
    };
    let is_tree = [state.draft.semantics, state.versus][side].about().kind.is_tree();
    let has_run = state.work.is_some()
        && !state.is_stale()
        && matches!(state.view, View::Step | View::Compare | View::Write);
    let numbers = [if is_tree { current } else { current.max(1) }; 2];
    let (what, format) = match has_run {
        true if state.has_graph() => (What::Graph, Format::Svg),
        true => (What::Whole, format),
        false => (What::Rules, format),
    };
    Choice { side, what, numbers, format, size: Size::Page }
}

fn graph(state: &State, format: Format) -> Option<String> {
    let (run, neighbourhood) = (state.run()?, state.choosing.found.neighbourhood.as_ref()?.get());
    let (run, style) = (run.get(), &state.style);
    Some(match format {
        Format::Svg => run.diagram(&neighbourhood, style).to_svg(&run.title(style)),
        _ => run.diagram(&neighbourhood, &style.without_names()).to_dot(),
    })
}

fn side(runs: &[Run], side: usize) -> &Run {
    runs.get(side).unwrap_or(&runs[0])
}

impl Choice {
    fn part(self) -> Part {
        let [first, last] = self.numbers;
        match self.what {
            What::Steps => Part::Steps(first..=last),
            What::Derivations => Part::Derivations(first..=last),
            What::Subtree => Part::Subtree(first),
            What::Whole | What::Graph | What::Rules => Part::Whole,
        }
    }
}

impl What {
    fn name(self, is_tree: bool, locale: Locale) -> String {
        match self {
            What::Whole if is_tree => t!(locale, "The whole derivation", "Toute la dérivation"),
            What::Whole => t!(locale, "The whole trace", "Toute la trace"),
            What::Steps => t!(locale, "Some steps", "Quelques pas"),
            What::Derivations => t!(locale, "Derivations of some steps", "Les dérivations de quelques pas"),
            What::Subtree => t!(locale, "A subtree", "Un sous-arbre"),
            What::Graph => t!(locale, "The graph on show", "Le graphe affiché"),
            What::Rules => t!(locale, "The rules", "Les règles"),
        }
    }
}

fn format_name(format: Format, locale: Locale) -> String {
    match format {
        Format::Latex => t!(locale, "LaTeX document", "Document LaTeX"),
        Format::LatexFragment => t!(locale, "LaTeX fragment", "Fragment LaTeX"),
        Format::Text => t!(locale, "Text", "Texte"),
        _ => format.extension().to_ascii_uppercase(),
    }
}

fn group(legend: String, options: Html) -> Html {
    html! { <fieldset><legend>{ legend }</legend>{ options }</fieldset> }
}

fn preview(text: &str, format: Format, locale: Locale) -> Html {
    let label = t!(locale, "Preview", "Aperçu");
    let cut = text.char_indices().nth(PREVIEW).map(|(end, _)| &text[..end]);
    let is_picture = format == Format::Svg && text.len() <= PICTURE;
    let content = match cut {
        _ if is_picture => {
            html! { <img src={format!("data:image/svg+xml;base64,{}", STANDARD.encode(text))} alt={label.clone()} /> }
        }
        Some(start) => {
            html! { <pre>{ start }{ "\n\n" }{ t!(locale, "… The preview stops here; the export goes on.", "… L'aperçu s'arrête ici ; l'export continue.") }</pre> }
        }
        None => html! { <pre>{ text }</pre> },
    };
    html! { <div class={classes!("preview", is_picture.then_some("paper"))} tabindex="0" role="group" aria-label={label}>{ content }</div> }
}
