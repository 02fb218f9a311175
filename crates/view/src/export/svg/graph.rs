//! A reduction graph as a picture, with its short names under it.

use super::{ACCENT, Canvas, EM, LEADING, MARGIN, can_set, pixels};
use crate::export::typeset::Line;
use crate::formula::Role;
use crate::graph::{Diagram, LABEL_SCALE, Rectangle, Vertex, WIDEST};

const HEAD: &str = r##"<defs><marker id="head" viewBox="0 0 10 10" refX="11" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9z" fill="#575e72"/></marker></defs>
"##;

pub(in crate::export) fn diagram(diagram: &Diagram, title: &str) -> String {
    let layout = diagram.skeleton().lay_out();
    let mut canvas = Canvas { out: HEAD.to_owned(), top: layout.size[1], width: layout.size[0] };
    for (arrow, curve) in diagram.arrows.iter().zip(&layout.arrows) {
        let (stroke, width) = if arrow.is_on_path { ("#3347a8", 2) } else { ("#8b8a82", 1) };
        let (outline, shift) = (curve.outline(EM), MARGIN * EM);
        canvas.out += &format!(
            "<path d=\"{outline}\" transform=\"translate({shift} {shift})\" fill=\"none\" stroke=\"{stroke}\" stroke-width=\"{width}\" marker-end=\"url(#head)\"/>\n"
        );
    }
    for (arrow, curve) in
        diagram.arrows.iter().zip(&layout.arrows).filter(|(arrow, _)| !arrow.label.is_empty())
    {
        let mut label = Line::of(&arrow.label, can_set);
        label.width *= LABEL_SCALE;
        canvas.rectangle(Rectangle { centre: curve.label, size: [label.width, 1.2] }, r##"fill="#fff""##);
        let [x, y] = curve.label;
        canvas.line(
            &label,
            x - label.width / 2.0,
            y - LEADING / 2.0,
            &format!("{ACCENT} font-size=\"{}\"", EM * LABEL_SCALE),
        );
    }
    for (vertex, &place) in diagram.vertices.iter().zip(&layout.vertices) {
        let (stroke, fill, is_dashed) = look(vertex);
        let radius = match vertex.kind.id() {
            "finished" => 16,
            "stuck" | "error" => 0,
            _ => 7,
        };
        let (width, dashes) =
            (1 + u8::from(vertex.is_on_path), if is_dashed { r#" stroke-dasharray="4 3""# } else { "" });
        canvas.rectangle(
            place,
            &format!(r#"rx="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="{width}"{dashes}"#),
        );
        let (lines, [x, y]) = (Line::of(&vertex.formula, can_set).wrap(WIDEST), place.centre);
        for (rank, line) in lines.iter().enumerate() {
            canvas.line(
                line,
                x - line.width / 2.0,
                y + (rank as f32 - lines.len() as f32 / 2.0) * LEADING,
                "",
            );
        }
    }
    for definition in &diagram.names {
        let whole = Line::joined(
            [&definition.name, &definition.body].map(|it| Line::of(it, can_set)),
            Role::Math,
            " = ",
        );
        for line in whole.wrap(layout.size[0].max(WIDEST)) {
            canvas.width = canvas.width.max(line.width);
            canvas.row([(&line, 0.0, "")]);
        }
    }
    canvas.finish(&Line::text(Role::Words, title, can_set))
}

/// The outline and the fill of a vertex, and whether the outline is dashed.
pub(in crate::export) fn look(vertex: &Vertex) -> (&'static str, &'static str, bool) {
    match vertex.kind.id() {
        "finished" => ("#17683a", "#e7f5ec", false),
        "stuck" | "error" => ("#ad2216", "#fdeeec", false),
        kind => (if vertex.is_on_path { "#3347a8" } else { "#8b8a82" }, "#ffffff", kind != "running"),
    }
}

impl Canvas {
    fn rectangle(&mut self, Rectangle { centre, size }: Rectangle, style: &str) {
        let ([x, y], [width, height]) =
            ([0, 1].map(|axis| pixels(centre[axis] - size[axis] / 2.0)), size.map(|it| (it * EM).round()));
        self.out += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {style}/>\n");
    }
}
