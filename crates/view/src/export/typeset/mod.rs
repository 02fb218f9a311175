//! Lays an export out on a page of fixed width. LaTeX and SVG then only spell the result.
//!
//! Lengths are in ems, estimated from the widths of Latin Modern.

mod figure;
mod run;
mod sheet;
mod split;

use petitpas_engine::text::Locale;

use super::size::Room;
use crate::description::Description;
use crate::formula::Role;
use crate::line::widest;
pub(super) use crate::line::{CanSet, Line};

pub(super) use figure::{Figure, LABEL_GAP, OVERHANG};
pub(super) use run::run;
pub(super) use sheet::rules;

/// Between two columns of a table.
pub(super) const COLUMN_GAP: f32 = 0.6;

/// Between two figures of a row.
pub(super) const FIGURE_GAP: f32 = 2.0;

/// The margin that holds a caption such as "𝒟₁₂ =".
pub(super) const CAPTION: f32 = 3.5;

pub(super) struct Document {
    pub title: Line,
    pub credit: Line,
    pub blocks: Vec<Block>,
    locale: Locale,
    can_set: CanSet,
    room: Room,
}

#[derive(Clone)]
pub(super) enum Block {
    Heading(Line),
    Paragraph(Vec<Line>),
    /// On each line: a name or a number, a sign, a formula and a note.
    Table(Vec<[Line; 4]>),
    /// Side by side: after their caption, or centred if it is empty.
    Figures(Line, Vec<Figure>),
}

impl Document {
    fn new(description: &Description, locale: Locale, can_set: CanSet, room: Room) -> Document {
        Document {
            title: Line::text(Role::Words, &super::title(description, locale), can_set),
            credit: Line::text(Role::Words, &description.about.credit(), can_set),
            blocks: Vec::new(),
            locale,
            can_set,
            room,
        }
    }

    fn line(&self, formula: &crate::formula::Formula) -> Line {
        Line::of(formula, self.can_set)
    }

    fn text(&self, role: Role, text: &str) -> Line {
        Line::text(role, text, self.can_set)
    }

    fn words(&self, en: &str, fr: &str) -> Line {
        self.text(Role::Words, self.locale.pick(en, fr))
    }

    fn heading(&mut self, en: &str, fr: &str) {
        self.blocks.push(Block::Heading(self.words(en, fr)));
    }

    fn paragraph(&mut self, line: &Line) {
        self.blocks.push(Block::Paragraph(line.wrap(self.room.width)));
    }

    /// Wraps the formulas and the notes. The notes get a third of the page, or what the formulas leave.
    fn table(&mut self, rows: Vec<[Line; 4]>) {
        let [name, sign, formula, note] = column_widths(&rows);
        let room = self.room.width - name - sign - 4.0 * COLUMN_GAP;
        let note = note.min((room / 3.0).max(room - formula));
        let mut lines = Vec::new();
        for [mut name, mut sign, long_formula, long_note] in rows {
            let (formulas, notes) = (long_formula.wrap(room - note), long_note.wrap(note));
            for rank in 0..formulas.len().max(notes.len()) {
                let cell = |lines: &[Line]| lines.get(rank).cloned().unwrap_or_default();
                lines.push([
                    std::mem::take(&mut name),
                    std::mem::take(&mut sign),
                    cell(&formulas),
                    cell(&notes),
                ]);
            }
        }
        self.blocks.push(Block::Table(lines));
    }
}

pub(super) fn column_widths(rows: &[[Line; 4]]) -> [f32; 4] {
    [0, 1, 2, 3].map(|column| widest(rows.iter().map(|row| &row[column])))
}
