//! A run, a part of one, or a rule sheet, as LaTeX, SVG, text or JSON.

mod graph;
mod json;
mod latex;
mod part;
mod plain;
mod size;
mod svg;
mod typeset;

use std::fmt;
use std::rc::Rc;

use petitpas_engine::limits;
use petitpas_engine::text::{Locale, Text, text};

use crate::description::Description;
use crate::execution::Execution;
use crate::style::Style;

pub use graph::GraphFormat;
pub use json::warning as warning_json;
pub use part::Part;
pub use size::Size;

/// What an export is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A complete document for pdflatex, with trees in bussproofs.
    Latex,
    /// The body of that document, to paste into another.
    LatexFragment,
    /// A picture that refers to nothing outside itself.
    Svg,
    /// Unicode text, with a step or a node on each line.
    Text,
    /// JSON, with every term written out.
    Json,
}

/// What a stretch of text output is, for a terminal to colour. The other formats are all plain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Nothing in particular.
    Plain,
    /// A heading or a keyword.
    Strong,
    /// A step's number, an indent or a remark.
    Faint,
    /// A rule's name.
    Rule,
    /// A number or a string.
    Literal,
    /// A metavariable.
    Variable,
    /// What a program wrote to its standard error.
    Complaint,
    /// The title of a run that finished.
    Success,
    /// The title of a run that did not.
    Failure,
    /// A short name.
    Name,
}

/// Something to export.
pub struct Export<'a>(Subject<'a>, Size);

enum Subject<'a> {
    /// The part is known to exist in the run.
    Run(&'a Execution, Part),
    Rules(Rc<Description>),
}

/// Takes output as it is made, and fails once it wants no more.
type Sink<'a> = &'a mut dyn FnMut(Tone, &str) -> fmt::Result;

struct TooLarge;

impl Format {
    /// The extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Latex | Format::LatexFragment => "tex",
            Format::Svg => "svg",
            Format::Text => "txt",
            Format::Json => "json",
        }
    }
}

impl<'a> Export<'a> {
    /// A part of a run, as far as the run has got.
    ///
    /// # Errors
    /// If the run has no such part.
    pub fn of_run(run: &'a Execution, part: Part) -> Result<Export<'a>, Text> {
        Ok(Export(Subject::Run(run, part.within(run)?), Size::Page))
    }

    /// The rules of a semantics.
    pub fn of_rules(description: Rc<Description>) -> Export<'a> {
        Export(Subject::Rules(description), Size::Page)
    }

    pub fn with_size(self, size: Size) -> Export<'a> {
        Export(self.0, size)
    }

    /// The whole export at once.
    ///
    /// # Errors
    /// As for [`Export::stream`], and past [`limits::EXPORT_BYTES`] in any format.
    pub fn render(&self, format: Format, style: &Style) -> Result<String, Text> {
        let (mut written, mut fits) = (String::new(), true);
        self.stream(format, style, &mut |_, text| {
            written.push_str(text);
            fits = written.len() <= limits::EXPORT_BYTES;
            if fits { Ok(()) } else { Err(fmt::Error) }
        })?;
        if fits { Ok(written) } else { Err(self.too_large(format, style)) }
    }

    /// Passes the export to `sink` a little at a time, and stops quietly when `sink` fails. Text and
    /// JSON may then be of any size.
    ///
    /// # Errors
    /// Before anything is written, if LaTeX or SVG would go past [`limits::TYPESET_ROWS`] or
    /// [`limits::TYPESET_CHARACTERS`]. The message says how to narrow the export.
    pub fn stream(
        &self,
        format: Format,
        style: &Style,
        sink: &mut dyn FnMut(Tone, &str) -> fmt::Result,
    ) -> Result<(), Text> {
        let room = self.1.room(format == Format::Svg);
        let document = |can_set| match &self.0 {
            Subject::Run(run, part) => typeset::run(run, part, style, can_set, room)
                .map_err(|TooLarge| self.too_large(format, style)),
            Subject::Rules(description) => {
                Ok(typeset::rules(description, &description.sheet(style), style, can_set, room))
            }
        };
        // The sink knows why it stopped.
        let _ = match (format, &self.0) {
            (Format::Latex, _) => sink(Tone::Plain, &latex::complete(&document(latex::can_set)?, self.1)),
            (Format::LatexFragment, _) => {
                sink(Tone::Plain, &latex::fragment(&document(latex::can_set)?, self.1))
            }
            (Format::Svg, _) => sink(Tone::Plain, &svg::picture(&document(svg::can_set)?)),
            (Format::Text, Subject::Run(run, part)) => plain::run(sink, run, part, style),
            (Format::Text, Subject::Rules(it)) => plain::rules(sink, it, &it.sheet(style), style.locale),
            (Format::Json, Subject::Run(run, part)) => json::run(sink, run, part, &style.without_names()),
            (Format::Json, Subject::Rules(it)) => json::rules(sink, it, &it.sheet(style)),
        };
        Ok(())
    }

    fn too_large(&self, format: Format, style: &Style) -> Text {
        let is_tree = matches!(&self.0, Subject::Run(run, _) if run.evaluation.is_tree());
        Text::each(|locale| {
            let [rows, characters] =
                [limits::TYPESET_ROWS, limits::TYPESET_CHARACTERS].map(|it| locale.count(it));
            let megabytes = limits::EXPORT_BYTES / 1_000_000;
            let limit = match format {
                Format::Text | Format::Json => text!(
                    "This export is too large: it would take more than {megabytes} MB.",
                    "Cet export est trop grand : il dépasserait {megabytes} Mo."
                ),
                _ => text!(
                    "This export is too large to read: LaTeX and SVG take at most {rows} steps or rules, and {characters} characters.",
                    "Cet export est trop grand pour être lu : LaTeX et SVG acceptent au plus {rows} pas ou règles, et {characters} caractères."
                ),
            };
            let way_out = match is_tree {
                true => locale.pick("Choose a subtree", "Choisissez un sous-arbre"),
                false => locale
                    .pick("Choose a shorter range of steps", "Choisissez un intervalle de pas plus court"),
            };
            let names = match style.names || format == Format::Json {
                true => "",
                false => locale.pick(", or keep the short names", ", ou gardez les noms courts"),
            };
            format!("{} {way_out}{names}.", limit.get(locale))
        })
    }
}

fn title(description: &Description, locale: Locale) -> String {
    format!("{} · {}", description.language, description.about.title.get(locale))
}

/// What a program printed, less anything that a terminal would obey.
fn escape_controls(output: &str) -> String {
    let escape_controls = |letter: char| match letter.is_control() && !matches!(letter, '\n' | '\t') {
        true => letter.escape_default().to_string(),
        false => letter.to_string(),
    };
    output.chars().map(escape_controls).collect()
}
