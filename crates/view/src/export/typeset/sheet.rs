//! The page of a semantics: its grammar, its rules and the remarks on them.

use super::figure::{Figure, room_beside, stacked};
use super::{Block, CanSet, Document, FIGURE_GAP, Line};
use crate::description::Description;
use crate::export::size::Room;
use crate::formula::{Formula, Role};
use crate::sheet::{Rule, Sheet, Sort};
use crate::style::Style;

pub(in crate::export) fn rules(
    description: &Description,
    sheet: &Sheet,
    style: &Style,
    can_set: CanSet,
    room: Room,
) -> Document {
    let mut document = Document::new(description, style.locale, can_set, room);
    let mark = format!("({})", description.mark_of_ours(style.locale));
    document.heading("Grammar", "Grammaire");
    document.table(sheet.sorts.iter().map(|sort| document.sort(sort)).collect());
    if !sheet.functions.is_empty() {
        document.heading("Equations", "Équations");
    }
    for equation in sheet.functions.iter().flatten() {
        let note = if equation.ours { document.words(&mark, &mark) } else { Line::default() };
        let parts = [document.line(&equation.formula), document.conditions(&equation.conditions), note];
        document.paragraph(&Line::joined(parts, Role::Words, "\u{2003}"));
    }
    for rules in sheet.rules.chunk_by(|first, second| first.ours == second.ours) {
        match rules[0].ours {
            false => document.heading("Rules", "Règles"),
            true if description.is_books => document.heading("Rules that we add", "Règles que nous ajoutons"),
            true => document.heading("Rules that are not in the notes", "Règles hors des notes"),
        }
        document.figures(rules.iter().map(|rule| document.rule(rule)).collect());
        for (rule, remark) in rules.iter().filter_map(|rule| Some((rule, rule.remark.as_ref()?))) {
            let parts = [&rule.name.label(), remark].map(|part| document.line(part));
            document.paragraph(&Line::joined(parts, Role::Words, " "));
        }
    }
    document
}

impl Document {
    fn sort(&self, sort: &Sort) -> [Line; 4] {
        let forms = Line::joined(sort.alternatives.iter().map(|form| self.line(form)), Role::Math, " | ");
        let (letters, description) = (self.line(&sort.letters), self.line(&sort.description));
        match forms.is_empty() {
            true => [letters, self.text(Role::Words, ":"), description, Line::default()],
            false => [letters, self.text(Role::Math, "::="), forms, description],
        }
    }

    fn conditions(&self, conditions: &[Formula]) -> Line {
        let conditions = Line::joined(conditions.iter().map(|it| self.line(it)), Role::Words, ", ");
        if conditions.is_empty() { conditions } else { self.words("if ", "si ").then(conditions) }
    }

    /// The side conditions stand beside the name if there is room, and under the conclusion if not.
    fn rule(&self, rule: &Rule) -> Figure {
        let name = self.line(&rule.name.label());
        let conditions = self.conditions(&rule.conditions);
        let premises = || rule.premises.iter().map(|premise| self.line(premise));
        let room = room_beside(Some(&name), self.room.width);
        let mut figure = Figure {
            premises: premises().map(|premise| Figure::leaf(vec![premise])).collect(),
            label: Some(Line::joined([name.clone(), conditions.clone()], Role::Words, "\u{2003}")),
            lines: self.line(&rule.conclusion).wrap(room),
            cites: None,
        };
        if !figure.fits(self.room.width) && !conditions.is_empty() {
            figure.label = Some(name);
            figure.lines.extend(conditions.wrap(room));
        }
        if !figure.fits(self.room.width) && !rule.premises.is_empty() {
            figure.premises = vec![stacked(premises(), room)];
        }
        figure
    }

    /// Fills rows from left to right.
    fn figures(&mut self, figures: Vec<Figure>) {
        let mut used = f32::INFINITY;
        for figure in figures {
            let width = figure.extent().width;
            used += FIGURE_GAP + width;
            match self.blocks.last_mut() {
                Some(Block::Figures(_, row)) if used <= self.room.width => row.push(figure),
                _ => {
                    self.blocks.push(Block::Figures(Line::default(), vec![figure]));
                    used = width;
                }
            }
        }
    }
}
