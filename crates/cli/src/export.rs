//! Which part of a run to write and in what format, and the writing of it.

use std::fmt;
use std::io::Write;
use std::ops::RangeInclusive;

use clap::{Args, ValueEnum};
use petitpas_core::export::{self, Export, Part, Size};
use petitpas_core::view::Style;
use petitpas_core::{Locale, Run, Text};

use crate::Failure;
use crate::report::Refusal;
use crate::text::Terminal;

#[derive(Args)]
pub struct FormatArguments {
    #[arg(long, default_value = "text")]
    format: Format,
    /// With --format latex, print only the body, to paste into a document
    #[arg(long)]
    fragment: bool,
    /// What LaTeX and SVG must fit: page (the default), slide, or a width such as 12cm or 85mm
    #[arg(long, value_parser = size)]
    size: Option<Size>,
}

#[derive(Args)]
pub struct PartArguments {
    /// Print only these small steps: 4, 3..7, 3.. or ..7
    #[arg(long, value_name = "RANGE", value_parser = range, conflicts_with = "summary")]
    steps: Option<RangeInclusive<usize>>,
    /// Print the derivation of each small step instead of the trace
    #[arg(long, conflicts_with = "summary")]
    derivations: bool,
    /// Print only the big-step derivation of this node, counted in pre-order from 0
    #[arg(long, value_name = "NODE", conflicts_with_all = ["summary", "steps", "derivations"])]
    subtree: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Svg,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub format: export::Format,
    size: Size,
}

impl FormatArguments {
    pub fn layout(&self, locale: Locale) -> Result<Layout, Refusal> {
        if self.size.is_some() && matches!(self.format, Format::Text | Format::Json) {
            let message = locale.pick(
                "--size goes with --format latex or svg",
                "--size s’emploie avec --format latex ou svg",
            );
            return Err(Refusal::Plain(message.to_owned()));
        }
        Ok(Layout { format: self.format(locale)?, size: self.size.unwrap_or_default() })
    }

    fn format(&self, locale: Locale) -> Result<export::Format, Refusal> {
        match (self.format, self.fragment) {
            (Format::Latex, true) => Ok(export::Format::LatexFragment),
            (_, true) => Err(Refusal::Plain(
                locale
                    .pick("--fragment goes with --format latex", "--fragment s’emploie avec --format latex")
                    .to_owned(),
            )),
            (Format::Latex, _) => Ok(export::Format::Latex),
            (Format::Text, _) => Ok(export::Format::Text),
            (Format::Json, _) => Ok(export::Format::Json),
            (Format::Svg, _) => Ok(export::Format::Svg),
        }
    }
}

impl PartArguments {
    pub fn part(&self, summary: bool) -> Part {
        match (self.steps.clone(), self.subtree) {
            (steps, _) if self.derivations => Part::Derivations(steps.unwrap_or(1..=usize::MAX)),
            (Some(steps), _) => Part::Steps(steps),
            (None, Some(node)) => Part::Subtree(node),
            (None, None) if summary => Part::Summary,
            (None, None) => Part::Whole,
        }
    }
}

fn size(text: &str) -> Result<Size, String> {
    let length = |unit: &str, millimetres: f32| {
        Some((text.strip_suffix(unit)?.trim().parse::<f32>().ok()? * millimetres).round())
    };
    let (least, most) = (Size::NARROWEST, Size::WIDEST);
    match (text, length("cm", 10.0).or_else(|| length("mm", 1.0))) {
        ("page", _) => Ok(Size::Page),
        ("slide", _) => Ok(Size::Slide),
        (_, Some(width)) if (least.into()..=most.into()).contains(&width) => Ok(Size::Width(width as u16)),
        _ => Err(format!("write page, slide, or a width from {least}mm to {most}mm, such as 12cm")),
    }
}

fn range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let bound = |digits: &str, open: usize| if digits.is_empty() { Ok(open) } else { digits.parse() };
    match (bound(first, 1), bound(last, usize::MAX)) {
        (Ok(first), Ok(last)) if first <= last && !text.is_empty() => Ok(first..=last),
        _ => Err("write a step or a range, such as 4, 3..7, 3.. or ..7"),
    }
}

impl<W: Write> Terminal<W> {
    pub fn run(&mut self, run: &Run, part: Part, layout: Layout, style: &Style) -> Result<(), Failure> {
        let flag =
            if run.semantics().about().kind.is_tree() { "--subtree NODE" } else { "--steps FIRST..LAST" };
        let refusal = |message: Text| Refusal::Plain(format!("{} ({flag})", message.get(style.locale)));
        self.export(Export::of_run(run, part).map_err(refusal)?, layout, style, refusal)
    }

    pub fn export(
        &mut self,
        export: Export,
        layout: Layout,
        style: &Style,
        refusal: impl Fn(Text) -> Refusal,
    ) -> Result<(), Failure> {
        let mut written = Ok(());
        let streamed = export.with_size(layout.size).stream(layout.format, style, &mut |tone, text| {
            written = self.put(tone, text);
            written.as_ref().map_err(|_| fmt::Error).copied()
        });
        streamed.map_err(refusal)?;
        Ok(written?)
    }
}
