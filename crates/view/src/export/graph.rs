//! A diagram or a whole exploration, as text, JSON, DOT or SVG.

use std::fmt;

use petitpas_engine::text::{Text, text};
use petitpas_engine::{Exploration, Outcome};

use super::{Sink, Tone, json, plain, svg};
use crate::execution::Execution;
use crate::graph::{Arrow, Diagram, Vertex, arrows};
use crate::printer::Detail;
use crate::style::Style;

/// The most vertices and arrows, together, that a picture of an exploration may have.
const LARGEST_PICTURE: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphFormat {
    Text,
    Json,
    /// For Graphviz.
    Dot,
    Svg,
}

impl Diagram {
    pub fn to_svg(&self, title: &str) -> String {
        svg::diagram(self, title)
    }

    pub fn to_dot(&self) -> String {
        let mut written = String::new();
        let sink: Sink = &mut |_, text| fmt::Write::write_str(&mut written, text);
        let _ = dot(sink, self.vertices.iter().cloned(), self.arrows.iter().cloned());
        written
    }
}

impl Execution {
    /// The language and the semantics.
    pub fn title(&self, style: &Style) -> String {
        super::title(&self.description, style.locale)
    }

    /// Passes an exploration of this run's program to `sink` a little at a time. A summary has its endings
    /// alone. To write the tree of each big-step result, the run derives them in turn.
    ///
    /// # Errors
    /// Before anything is written, if a picture would be too large to read.
    pub fn export_exploration(
        &mut self,
        exploration: &Exploration,
        (format, is_summary): (GraphFormat, bool),
        style: &Style,
        sink: &mut dyn FnMut(Tone, &str) -> fmt::Result,
    ) -> Result<(), Text> {
        let ((states, transitions), plain_style) = (exploration.size(), style.without_names());
        // The sink knows why it stopped.
        let _ = match format {
            GraphFormat::Text => plain::exploration(sink, self, exploration, is_summary, &plain_style),
            GraphFormat::Json => json::exploration(sink, self, exploration, is_summary, &plain_style),
            GraphFormat::Dot => dot(sink, self.vertices(exploration, &plain_style), arrows(exploration)),
            GraphFormat::Svg if states + transitions > LARGEST_PICTURE => {
                return Err(text!(
                    "This graph is too large to read: a picture takes at most {LARGEST_PICTURE} states and transitions together. Explore fewer states, or write it as DOT.",
                    "Ce graphe est trop grand pour être lu : une image accepte au plus {LARGEST_PICTURE} états et transitions en tout. Explorez moins d'états, ou écrivez-le en DOT."
                ));
            }
            GraphFormat::Svg => {
                let mut printer = self.printer(style);
                let vertices =
                    (0..states).map(|state| self.vertex(exploration, state, &mut printer, false)).collect();
                let diagram = Diagram {
                    vertices,
                    arrows: arrows(exploration).collect(),
                    names: printer.definitions(100, Detail::LINE),
                };
                sink(Tone::Plain, &diagram.to_svg(&self.title(style)))
            }
        };
        Ok(())
    }

    /// Every state, written in full.
    pub(super) fn vertices<'a>(
        &'a self,
        exploration: &'a Exploration,
        style: &'a Style,
    ) -> impl Iterator<Item = Vertex> {
        let mut printer = self.printer(style);
        (0..exploration.size().0).map(move |state| self.vertex(exploration, state, &mut printer, true))
    }

    /// Makes the run reach one of an exploration's results. False if it runs out of its budget first.
    pub(super) fn reach(&mut self, exploration: &Exploration, state: usize) -> bool {
        exploration.way_to(state).inspect(|(path, _)| self.evaluation.follow(path));
        matches!(self.evaluation.advance(u64::MAX), Some(Outcome::Finished | Outcome::Error))
    }
}

fn dot(
    sink: Sink,
    vertices: impl Iterator<Item = Vertex>,
    arrows: impl Iterator<Item = Arrow>,
) -> fmt::Result {
    // Graphviz reads `&name;` in a label as HTML does.
    let quoted = |text: String| {
        format!(
            "\"{}\"",
            text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
        )
    };
    let bold = |is_on_path: bool| if is_on_path { ", penwidth=2" } else { "" };
    sink(Tone::Plain, "digraph {\n  node [shape=box, style=\"rounded,filled\"];\n")?;
    for (number, vertex) in vertices.enumerate() {
        let ((stroke, fill, is_dashed), label) = (svg::look(&vertex), quoted(vertex.formula.to_string()));
        let shape = match vertex.kind.id() {
            "finished" => ", peripheries=2",
            "stuck" | "error" => ", style=filled",
            _ if is_dashed => ", style=\"rounded,dashed\"",
            _ => "",
        };
        let bold = bold(vertex.is_on_path);
        sink(
            Tone::Plain,
            &format!("  {number} [label={label}, color=\"{stroke}\", fillcolor=\"{fill}\"{shape}{bold}];\n"),
        )?;
    }
    for Arrow { ends: [from, to], label, is_on_path, .. } in arrows {
        sink(
            Tone::Plain,
            &format!("  {from} -> {to} [label={}{}];\n", quoted(label.to_string()), bold(is_on_path)),
        )?;
    }
    sink(Tone::Plain, "}\n")
}
