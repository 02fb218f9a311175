//! LaTeX that defines no macro, so that any piece of it can be pasted elsewhere.

mod spelling;
mod symbols;

use super::size::Size;
use super::typeset::{Block, CAPTION, COLUMN_GAP, Document, FIGURE_GAP, Figure, Line};
use spelling::line;

pub(super) use symbols::can_set;

const PACKAGES: [&str; 2] =
    [r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern,amsmath,amssymb,stmaryrd,bussproofs,longtable}"];

/// About how many lines a slide holds, in small type.
const SLIDE_LINES: usize = 24;
/// How many rows of a table or lines of a paragraph that leaves, under a heading.
const SLIDE_ROWS: usize = SLIDE_LINES - 5;

pub(super) fn complete(document: &Document, size: Size) -> String {
    let (title, credit) = (line(&document.title), line(&document.credit));
    let (packages, body) = (PACKAGES.join("\n"), body(document, size));
    let heading = format!("{{\\raggedright\\section*{{{title}}}\n\\noindent {credit}\\par}}\n\n");
    let (class, page, heading) = match size {
        Size::Slide => {
            ("[10pt]{beamer}", r"\setbeamertemplate{navigation symbols}{}".to_owned(), String::new())
        }
        Size::Page => ("[a4paper]{article}", r"\usepackage[margin=2cm]{geometry}".to_owned(), heading),
        Size::Width(_) => {
            let paper = size.millimetres() + 40;
            (
                "{article}",
                format!(r"\usepackage[paperwidth={paper}mm,paperheight=297mm,margin=2cm]{{geometry}}"),
                heading,
            )
        }
    };
    format!(
        r"\documentclass{class}
\usepackage[utf8]{{inputenc}}
{packages}
{page}
\begin{{document}}

{heading}{body}
\end{{document}}
"
    )
}

pub(super) fn fragment(document: &Document, size: Size) -> String {
    format!("% {}\n\n{}", PACKAGES.join("\n% "), body(document, size))
}

fn body(document: &Document, size: Size) -> String {
    let blocks = |blocks: &[Block]| blocks.iter().map(|it| block(it, size)).collect::<Vec<_>>().join("\n");
    if size != Size::Slide {
        return blocks(&document.blocks);
    }
    let frame = |slide: &Vec<Block>| {
        format!(
            "\\begin{{frame}}[t]{{{}}}\\footnotesize\n{}\\end{{frame}}\n",
            line(&document.title),
            blocks(slide)
        )
    };
    slides(&document.blocks).iter().map(frame).collect::<Vec<_>>().join("\n")
}

/// Shares the blocks among slides, as beamer breaks neither a table nor a frame by itself.
fn slides(blocks: &[Block]) -> Vec<Vec<Block>> {
    let pieces = blocks.iter().flat_map(|block| match block {
        Block::Table(rows) => tables(rows),
        Block::Paragraph(lines) => {
            lines.chunks(SLIDE_ROWS).map(|lines| Block::Paragraph(lines.to_vec())).collect()
        }
        other => vec![other.clone()],
    });
    let (mut slides, mut used): (Vec<Vec<Block>>, _) = (Vec::new(), 0);
    let mut heading = None;
    for piece in pieces {
        let lines = match &piece {
            // It stays with what follows it.
            Block::Heading(_) => {
                heading = Some(piece);
                continue;
            }
            Block::Paragraph(lines) => lines.len() + 1,
            Block::Table(rows) => rows.len() + 2,
            Block::Figures(_, figures) => figures.iter().map(Figure::height).max().unwrap_or(0) * 3 / 2 + 3,
        } + if heading.is_some() { 2 } else { 0 };
        used += lines;
        if used > SLIDE_LINES || slides.is_empty() {
            slides.push(Vec::new());
            used = lines;
        }
        if let Some(slide) = slides.last_mut() {
            slide.extend(heading.take().into_iter().chain([piece]));
        }
    }
    slides
}

/// Cuts a table between its entries. A row that starts with a blank cell continues the one before.
fn tables(rows: &[[Line; 4]]) -> Vec<Block> {
    let mut tables: Vec<Vec<[Line; 4]>> = Vec::new();
    for entry in rows.chunk_by(|_, next| next[0].is_empty()).flat_map(|entry| entry.chunks(SLIDE_ROWS)) {
        match tables.last_mut().filter(|table| table.len() + entry.len() <= SLIDE_ROWS) {
            Some(table) => table.extend_from_slice(entry),
            None => tables.push(entry.to_vec()),
        }
    }
    tables.into_iter().map(Block::Table).collect()
}

fn block(block: &Block, size: Size) -> String {
    match block {
        Block::Heading(heading) if size == Size::Slide => {
            format!("\\par\\medskip\\structure{{{}}}\\par\n", line(heading))
        }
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
