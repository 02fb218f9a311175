//! A run as a list of rows.

use std::ops::Range;

use petitpas_engine::rules::Part;
use petitpas_engine::{Evaluation, NodeId, Step};

use crate::execution::Execution;
use crate::formula::{Formula, Role};
use crate::glossary::Definition;
use crate::goal::configuration;
use crate::printer::Detail;
use crate::rows::{Row, each_row};
use crate::style::Style;

impl Execution {
    /// Some lines of the trace or nodes of the derivation, shortened to fit a page, with their names.
    pub fn rows(&self, numbers: Range<usize>, style: &Style) -> (Vec<Row>, Vec<Definition>) {
        let mut printer = self.printer(style);
        let rows: Vec<Row> = each_row(&self.evaluation, numbers, &mut printer, Detail::ROW).collect();
        let most = printer.used.len() + 16;
        (rows, printer.definitions(most, Detail::LINE))
    }

    /// Passes some rows to `each`, one at a time and in full, then gives the names that they use.
    /// Stores are named only in a short listing, as each name is kept.
    ///
    /// # Errors
    /// The first that `each` returns.
    pub fn stream<E>(
        &self,
        numbers: Range<usize>,
        style: &Style,
        each: impl FnMut(Row) -> Result<(), E>,
    ) -> Result<Vec<Definition>, E> {
        let mut printer = self.printer(style);
        let detail = Detail::of_listing(
            numbers.end.min(self.evaluation.len() + 1).saturating_sub(numbers.start),
            style,
        );
        each_row(&self.evaluation, numbers, &mut printer, detail).try_for_each(each)?;
        Ok(printer.definitions(usize::MAX, detail))
    }

    /// The first configuration, or the goal of a big-step run, in full.
    pub fn initial(&self, style: &Style) -> Formula {
        let state = match &self.evaluation {
            Evaluation::Small(trace) => trace.state(Step::INITIAL),
            Evaluation::Big(proof) => proof.derivation().inputs(NodeId::ROOT).to_vec(),
        };
        self.printer(style).term(&configuration(self.rules(), &state), Detail::WHOLE.unnamed())
    }

    /// The arrow between two configurations, as the course writes it.
    pub fn arrow(&self) -> Formula {
        let rules = self.rules();
        let main = &rules.judgments[rules.main];
        let notation = rules.grammar.form(main.head).notations.last();
        let mut arrow = Formula::default();
        for part in notation.and_then(|it| it.parts.get(it.arrow(&main.outputs)?)).unwrap_or_default() {
            match part {
                Part::Literal(text) if text.starts_with('_') => arrow.write(Role::Subscript, &text[1..]),
                Part::Literal(text) => arrow.write(Role::Math, text),
                _ => {}
            }
        }
        arrow
    }
}
