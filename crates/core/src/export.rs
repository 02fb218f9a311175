//! A run, a part of one, or a rule sheet, as LaTeX, SVG, text or JSON.
//!
//! ```
//! use petitpas_core::export::{Export, Format, Part};
//! use petitpas_core::view::Style;
//! use petitpas_core::{Locale, Run, Semantics, Source};
//!
//! let semantics = Semantics::find("ml-cbv").unwrap();
//! let mut run = Run::new(semantics, &Source::new("(fun x -> x + x) (1 + 2)")).unwrap();
//! run.finish();
//! let export = Export::of_run(&run, Part::Steps(2..=3)).unwrap();
//! let latex = export.render(Format::LatexFragment, &Style::new(Locale::En)).unwrap();
//! assert!(latex.contains(r"\hookrightarrow"));
//! ```

use std::fmt;

use petitpas_engine::text::Text;
use petitpas_view::{Style, export as internal};

use crate::run::Run;
use crate::semantics::Semantics;

pub use petitpas_view::export::{Format, Part, Size, Tone};

/// Something to export.
pub struct Export<'a>(Result<internal::Export<'a>, Text>);

impl<'a> Export<'a> {
    /// A part of a run, as far as the run has got.
    ///
    /// # Errors
    /// If the run has no such part.
    pub fn of_run(run: &'a Run, part: Part) -> Result<Export<'a>, Text> {
        Ok(Export(Ok(internal::Export::of_run(&run.execution, part)?)))
    }

    /// The rules of a semantics.
    pub fn of_rules(semantics: Semantics) -> Export<'a> {
        // A faulty rule file is reported when the export is written.
        Export(
            semantics.description().map(internal::Export::of_rules).map_err(|error| error.message().clone()),
        )
    }

    /// The same, laid out for this size in LaTeX and SVG.
    #[must_use]
    pub fn with_size(self, size: Size) -> Export<'a> {
        Export(self.0.map(|export| export.with_size(size)))
    }

    /// The whole export at once.
    ///
    /// # Errors
    /// As for [`Export::stream`], and past [`crate::limits::EXPORT_BYTES`] in any format.
    pub fn render(&self, format: Format, style: &Style) -> Result<String, Text> {
        self.0.as_ref().map_err(Text::clone)?.render(format, style)
    }

    /// Passes the export to `sink` a little at a time, and stops quietly when `sink` fails. Text and
    /// JSON may then be of any size.
    ///
    /// # Errors
    /// Before anything is written, if LaTeX or SVG would go past [`crate::limits::TYPESET_ROWS`] or
    /// [`crate::limits::TYPESET_CHARACTERS`]. The message says how to narrow the export.
    pub fn stream(
        &self,
        format: Format,
        style: &Style,
        sink: &mut dyn FnMut(Tone, &str) -> fmt::Result,
    ) -> Result<(), Text> {
        self.0.as_ref().map_err(Text::clone)?.stream(format, style, sink)
    }
}
