//! The page of a run: its trace or its derivations, "Where", its output and its ending.

use petitpas_engine::{Position, limits};

use super::{Block, CanSet, Document, Line};
use crate::execution::Execution;
use crate::export::size::Room;
use crate::export::{Part, TooLarge, escape_controls};
use crate::formula::{Formula, Role};
use crate::glossary::Definition;
use crate::inferences::Inference;
use crate::style::Style;

/// What has been gathered so far. It is checked as it grows, since one row can be enormous.
#[derive(Default)]
struct Size {
    rows: usize,
    characters: usize,
}

impl Size {
    fn add(&mut self, rows: usize, characters: usize) -> Result<(), TooLarge> {
        self.rows += rows;
        self.characters += characters;
        let fits = self.rows <= limits::TYPESET_ROWS && self.characters <= limits::TYPESET_CHARACTERS;
        if fits { Ok(()) } else { Err(TooLarge) }
    }
}

pub(in crate::export) fn run(
    run: &Execution,
    part: &Part,
    style: &Style,
    can_set: CanSet,
    room: Room,
) -> Result<Document, TooLarge> {
    let (mut document, mut size) =
        (Document::new(&run.description, style.locale, can_set, room), Size::default());
    // Refusing now spares the run's short names from being handed out for nothing.
    if part.rows(run).len() > limits::TYPESET_ROWS + 1 {
        return Err(TooLarge);
    }
    let names = match part {
        Part::Summary => Vec::new(),
        Part::Whole | Part::Steps(_) if !run.evaluation.is_tree() => {
            document.trace(run, part, style, &mut size)?
        }
        _ => document.derivations(run, part, style, &mut size)?,
    };
    let ending = run.ending(style).filter(|_| part.has_ending());
    let names =
        Definition::merged([names].into_iter().chain(ending.iter().map(|ending| ending.names.clone())));
    size.add(0, names.iter().map(|definition| definition.body.width()).sum())?;
    document.definitions(&names);
    if let Some(ending) = ending {
        document.output(run, &mut size)?;
        let (title, measure) = (ending.title(), run.measure());
        let opening = format!("{} ({}). ", title.get(style.locale), measure.get(style.locale));
        document.paragraph(&document.text(Role::Words, &opening).then(document.line(&ending.sentence)));
        for verdict in &ending.candidates {
            let parts = [&verdict.rule.label(), &verdict.reason].map(|part| document.line(part));
            document.paragraph(&Line::joined(parts, Role::Words, " "));
        }
    }
    Ok(document)
}

impl Document {
    fn trace(
        &mut self,
        run: &Execution,
        part: &Part,
        style: &Style,
        size: &mut Size,
    ) -> Result<Vec<Definition>, TooLarge> {
        let (arrow, mut rows) = (self.line(&run.arrow()), Vec::new());
        let names = run.stream(part.rows(run), style, |row| {
            let is_step = !rows.is_empty();
            let labels: Vec<Formula> =
                row.rules.iter().filter(|_| is_step).map(|rule| rule.label()).collect();
            size.add(usize::from(is_step), labels.iter().chain([&row.formula]).map(Formula::width).sum())?;
            rows.push([
                self.text(Role::Words, &row.number.to_string()),
                if is_step { arrow.clone() } else { Line::default() },
                self.line(&row.formula),
                Line::joined(labels.iter().map(|label| self.line(label)), Role::Words, " "),
            ]);
            Ok(())
        })?;
        self.table(rows);
        Ok(names)
    }

    fn derivations(
        &mut self,
        run: &Execution,
        part: &Part,
        style: &Style,
        size: &mut Size,
    ) -> Result<Vec<Definition>, TooLarge> {
        let mut trees: Vec<(Option<usize>, Vec<Inference>)> = Vec::new();
        let names = part.each_inference(run, style, true, &mut |step, node| {
            size.add(1, node.conditions.iter().chain([&node.row.formula]).map(Formula::width).sum())?;
            match trees.last_mut().filter(|_| node.row.depth > 0) {
                Some((_, nodes)) => nodes.push(node),
                None => trees.push((step, vec![node])),
            }
            Ok(())
        })?;
        let mut named = 0;
        for (step, nodes) in trees {
            let caption = step.map(|step| self.text(Role::Words, &format!("{step}."))).unwrap_or_default();
            self.derivation(caption, &nodes, &mut named);
        }
        Ok(names)
    }

    fn definitions(&mut self, names: &[Definition]) {
        if !names.is_empty() {
            self.heading("Where", "Où");
            let row = |it: &Definition| {
                [self.line(&it.name), self.text(Role::Math, "="), self.line(&it.body), Line::default()]
            };
            self.table(names.iter().map(row).collect());
        }
    }

    fn output(&mut self, run: &Execution, size: &mut Size) -> Result<(), TooLarge> {
        let parts = run.output(Position::MAX, usize::MAX).map(|output| output.parts).unwrap_or_default();
        let printed =
            parts.iter().map(|(_, text)| escape_controls(text)).collect::<String>().replace('\t', "    ");
        size.add(0, printed.chars().count())?;
        if !printed.is_empty() {
            self.heading("Output", "Sortie");
            let lines =
                printed.lines().flat_map(|line| self.text(Role::Literal, line).wrap(self.room.width - 3.0));
            let rows = lines.map(|line| [Line::default(), Line::default(), line, Line::default()]).collect();
            self.blocks.push(Block::Table(rows));
        }
        Ok(())
    }
}
