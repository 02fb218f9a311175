//! SVG that needs no font, style sheet or script. Each line is told its length, so the layout holds
//! whichever fonts the reader has.

mod graph;

use super::typeset::{
    Block, CAPTION, COLUMN_GAP, Document, FIGURE_GAP, Figure, LABEL_GAP, Line, OVERHANG, column_widths,
};
use crate::formula::Role;

pub(super) use graph::{diagram, look};

/// In pixels. Other lengths are in ems.
const EM: f32 = 16.0;
const MARGIN: f32 = 1.0;
const LEADING: f32 = 1.5;
/// From the top of a line to its baseline.
const ASCENT: f32 = 1.08;

const SERIF: &str = "'Latin Modern Roman','STIX Two Text','Times New Roman','Liberation Serif','STIX Two Math','Cambria Math',serif";
const MONO: &str = r#" font-family="Menlo,'DejaVu Sans Mono','Courier New',monospace" font-size="14""#;
const SANS: &str = r#" font-family="Helvetica,Arial,'DejaVu Sans',sans-serif" font-size="14""#;
const INK: &str = "#1c2030";
const ACCENT: &str = r##" fill="#3347a8""##;
const MUTED: &str = r##" fill="#575e72""##;
const BOLD: &str = r#" font-weight="bold""#;

/// XML has no way to write the others.
pub(super) fn can_set(letter: char) -> bool {
    !letter.is_control() && !matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}

/// The title names the picture but is not drawn, since the picture goes into someone else's page.
pub(super) fn picture(document: &Document) -> String {
    let mut canvas =
        Canvas { out: String::new(), top: 0.0, width: document.blocks.iter().map(width).fold(0.0, f32::max) };
    for (position, block) in document.blocks.iter().enumerate() {
        canvas.top += match (position.checked_sub(1).map(|it| &document.blocks[it]), block) {
            (None | Some(Block::Heading(_)), _) => 0.0,
            (Some(Block::Paragraph(_)), Block::Paragraph(_)) => 0.3,
            _ => 1.1,
        };
        canvas.block(block);
    }
    canvas.finish(&document.title)
}

struct Canvas {
    out: String,
    top: f32,
    width: f32,
}

impl Canvas {
    fn finish(self, title: &Line) -> String {
        let [width, height] = [self.width, self.top].map(|length| pixels(length + MARGIN));
        let title: String = title.runs().map(|(_, run)| escaped(&run)).collect();
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{SERIF}" font-size="16" fill="{INK}">
<title>{title}</title>
<rect width="100%" height="100%" fill="#fff"/>
{}</svg>
"##,
            self.out
        )
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(heading) => self.row([(heading, 0.0, BOLD)]),
            Block::Paragraph(lines) => lines.iter().for_each(|line| self.row([(line, 0.0, "")])),
            Block::Table(rows) => {
                let [names, signs, formulas, _] = column_widths(rows);
                let start = names + signs + 2.0 * COLUMN_GAP;
                for [name, sign, formula, note] in rows {
                    let is_number = name.runs().all(|(role, _)| role == Role::Words);
                    self.row([
                        (name, names - name.width, if is_number { MUTED } else { "" }),
                        (sign, names + COLUMN_GAP + (signs - sign.width) / 2.0, ""),
                        (formula, start, ""),
                        (note, start + formulas + 2.0 * COLUMN_GAP, ACCENT),
                    ]);
                }
            }
            Block::Figures(caption, figures) => {
                let has_bare_bar =
                    |figure: &Figure| f32::from(u8::from(figure.label.is_some())) * LEADING / 2.0;
                self.top += figures
                    .iter()
                    .map(|it| it.height() as f32 * LEADING + has_bare_bar(it))
                    .fold(0.0, f32::max);
                let mut left = if caption.is_empty() { (self.width - width(block)) / 2.0 } else { 0.0 };
                self.line(caption, left, self.top - LEADING, "");
                left += caption_width(caption);
                for figure in figures {
                    self.figure(figure, left, self.top);
                    left += figure.extent().width + FIGURE_GAP;
                }
            }
        }
    }

    fn figure(&mut self, figure: &Figure, left: f32, bottom: f32) {
        let (extent, top) = (figure.extent(), bottom - figure.lines.len() as f32 * LEADING);
        let (start, end) = (left + extent.bar.0, left + extent.bar.1);
        for (rank, line) in figure.lines.iter().enumerate() {
            self.line(line, (start + end - line.width) / 2.0, top + rank as f32 * LEADING, "");
        }
        if let Some(label) = &figure.label {
            let [x, to, y] = [start + OVERHANG / 2.0, end - OVERHANG / 2.0, top].map(pixels);
            self.out += &format!("<path d=\"M{x} {y}.5H{to}\" stroke=\"{INK}\"/>\n");
            self.line(label, end + LABEL_GAP, top - LEADING / 2.0, ACCENT);
        }
        for (premise, offset) in figure.premises.iter().zip(extent.premises) {
            self.figure(premise, left + offset, top);
        }
    }

    fn row<const N: usize>(&mut self, cells: [(&Line, f32, &str); N]) {
        cells.into_iter().for_each(|(line, left, style)| self.line(line, left, self.top, style));
        self.top += LEADING;
    }

    fn line(&mut self, line: &Line, left: f32, top: f32, style: &str) {
        if line.is_empty() {
            return;
        }
        let (x, y, length) = (pixels(left), pixels(top + ASCENT), (line.width * EM).round() as i32);
        self.out += &format!(
            r#"<text x="{x}" y="{y}" textLength="{length}" lengthAdjust="spacingAndGlyphs" xml:space="preserve"{style}>"#
        );
        let mut lowered = 0;
        for (role, run) in line.runs() {
            // Not every browser has `baseline-shift`.
            let own = match role {
                Role::Subscript => 3,
                Role::Superscript => -6,
                _ => 0,
            };
            let shift = own - std::mem::replace(&mut lowered, own);
            let shift = if shift == 0 { String::new() } else { format!(r#" dy="{shift}""#) };
            let style = match role {
                Role::Code | Role::Literal => [MONO, ""],
                Role::Keyword => [MONO, BOLD],
                Role::Variable => [r#" font-style="italic""#, ""],
                Role::Subscript | Role::Superscript => [r#" font-size="12""#, ""],
                Role::Name => [SANS, ""],
                Role::Words | Role::Math | Role::Unknown => ["", ""],
            };
            self.out += &match style.concat() + &shift {
                style if style.is_empty() => escaped(&run),
                style => format!("<tspan{style}>{}</tspan>", escaped(&run)),
            };
        }
        self.out += "</text>\n";
    }
}

fn width(block: &Block) -> f32 {
    match block {
        Block::Heading(line) => line.width,
        Block::Paragraph(lines) => lines.iter().map(|line| line.width).fold(0.0, f32::max),
        Block::Table(rows) => column_widths(rows).iter().sum::<f32>() + 4.0 * COLUMN_GAP,
        Block::Figures(caption, figures) => {
            caption_width(caption) + figures.iter().map(|it| it.extent().width + FIGURE_GAP).sum::<f32>()
                - FIGURE_GAP
        }
    }
}

fn caption_width(caption: &Line) -> f32 {
    if caption.is_empty() { 0.0 } else { CAPTION }
}

/// A coordinate, past the margin.
fn pixels(ems: f32) -> i32 {
    ((ems + MARGIN) * EM).round() as i32
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
