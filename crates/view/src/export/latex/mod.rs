//! LaTeX that defines no macro, so that any piece of it can be pasted elsewhere.

mod spelling;
mod symbols;

use super::typeset::{Block, CAPTION, COLUMN_GAP, Document, FIGURE_GAP, Figure, Line};
use spelling::line;

pub(super) use symbols::can_set;

const PACKAGES: [&str; 2] =
    [r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern,amsmath,amssymb,stmaryrd,bussproofs,longtable}"];

pub(super) fn complete(document: &Document) -> String {
    let (title, credit) = (line(&document.title), line(&document.credit));
    let (packages, body) = (PACKAGES.join("\n"), body(document));
    format!(
        r"\documentclass[a4paper]{{article}}
\usepackage[utf8]{{inputenc}}
{packages}
\usepackage[margin=2cm]{{geometry}}
\begin{{document}}

\section*{{{title}}}
\noindent {credit}

{body}
\end{{document}}
"
    )
}

pub(super) fn fragment(document: &Document) -> String {
    format!("% {}\n\n{}", PACKAGES.join("\n% "), body(document))
}

fn body(document: &Document) -> String {
    document.blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(heading) => format!("\\subsection*{{{}}}\n", line(heading)),
        Block::Paragraph(lines) => {
            let lines: Vec<String> = lines.iter().map(line).collect();
            format!("{{\\smallskip\\raggedright\\noindent\n{}\\par}}\n", lines.join("\n"))
        }
        Block::Table(rows) => {
            let row = |row: &[Line; 4]| format!("  {} \\\\\n", row.each_ref().map(line).join(" & ").trim());
            let (gap, wide) = (
                format!("@{{\\hspace{{{COLUMN_GAP}em}}}}"),
                format!("@{{\\hspace{{{}em}}}}", 2.0 * COLUMN_GAP),
            );
            let rows: String = rows.iter().map(row).collect();
            format!("\\begin{{longtable}}[l]{{@{{}}r{gap}c{gap}l{wide}l@{{}}}}\n{rows}\\end{{longtable}}\n")
        }
        Block::Figures(caption, figures) => {
            let (setting, caption) = match caption.is_empty() {
                true => ("center", String::new()),
                false => ("flushleft", format!("  \\makebox[{CAPTION}em][l]{{{}}}%\n", line(caption))),
            };
            let proof = |it: &Figure| format!("  \\bottomAlignProof\n{}  \\DisplayProof\n", figure(it, 1));
            let proofs = figures
                .iter()
                .map(proof)
                .collect::<Vec<_>>()
                .join(&format!("  \\hspace{{{FIGURE_GAP}em}}%\n"));
            format!("\\begin{{{setting}}}\\medskip\n{caption}{proofs}\\end{{{setting}}}\n")
        }
    }
}

/// bussproofs reads a tree in post-order.
fn figure(figure: &Figure, depth: usize) -> String {
    const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
    let indent = "  ".repeat(depth);
    let conclusion = match &figure.lines[..] {
        [only] => line(only),
        lines => {
            let lines: Vec<String> = lines.iter().map(line).collect();
            format!(r"\begin{{tabular}}[b]{{@{{}}c@{{}}}}{}\end{{tabular}}", lines.join(r" \\ "))
        }
    };
    let Some(label) = &figure.label else { return format!("{indent}\\AxiomC{{{conclusion}}}\n") };
    let premises = match figure.premises.is_empty() {
        true => format!("{indent}\\AxiomC{{}}\n"),
        false => figure.premises.iter().map(|premise| self::figure(premise, depth + 1)).collect(),
    };
    let inference = INFERENCES[figure.premises.len().clamp(1, INFERENCES.len()) - 1];
    format!("{premises}{indent}\\RightLabel{{{}}}\n{indent}\\{inference}InfC{{{conclusion}}}\n", line(label))
}
