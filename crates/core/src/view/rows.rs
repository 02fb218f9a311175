//! Lists of a run's steps, or of its derivation's nodes.

use std::ops::Range;

use petitpas_engine::Evaluation;
use petitpas_engine::rules::Part;

use super::{Definition, Detail, Formula, Pen, Role, RuleName, Style, configuration, judgment};
use crate::run::Run;

/// A line of a trace, or a node of a big-step derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The number of the step, from 0 for the initial configuration; or of the node, in pre-order.
    pub number: usize,
    /// A node's depth; 0 for a step.
    pub depth: usize,
    /// The rules of the step's derivation in pre-order; or the node's rule, if one fits.
    pub rules: Vec<RuleName>,
    /// Which of those does the work.
    pub principal: usize,
    /// The configuration reached, or the judgment.
    pub formula: Formula,
}

impl Run {
    /// Some lines of the trace or nodes of the derivation, shortened to fit a page, with their names.
    pub fn rows(&self, numbers: Range<usize>, style: &Style) -> (Vec<Row>, Vec<Definition>) {
        let mut pen = self.pen(style);
        let rows: Vec<Row> = self.each_row(numbers, &mut pen, Detail::ROW).collect();
        let most = pen.used.len() + 16;
        (rows, pen.definitions(most, Detail::LINE))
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
        let mut pen = self.pen(style);
        let detail = Detail::of_listing(numbers.end.min(self.len() + 1).saturating_sub(numbers.start), style);
        self.each_row(numbers, &mut pen, detail).try_for_each(each)?;
        Ok(pen.definitions(usize::MAX, detail))
    }

    pub(crate) fn each_row<'a>(
        &'a self,
        numbers: Range<usize>,
        pen: &'a mut Pen,
        detail: Detail,
    ) -> Box<dyn Iterator<Item = Row> + 'a> {
        match &self.engine {
            Evaluation::Small(trace) => {
                let initial = (numbers.start == 0).then(|| (trace.state(0), Vec::new(), 0));
                let steps = trace.steps_after(numbers.start.saturating_sub(1)).map(|step| {
                    let rules =
                        (0..step.len()).filter_map(|node| step.rule(node).map(RuleName::of)).collect();
                    (step.outputs(0).unwrap_or_default().to_vec(), rules, step.principal())
                });
                Box::new(numbers.zip(initial.into_iter().chain(steps)).map(
                    move |(number, (state, rules, principal))| {
                        let formula = pen.term(&configuration(pen.rules, &state), detail);
                        Row { number, depth: 0, rules, principal, formula }
                    },
                ))
            }
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                Box::new((numbers.start..numbers.end.min(derivation.len())).map(move |node| {
                    let written = judgment(
                        derivation.judgment(node),
                        derivation.inputs(node),
                        derivation.outputs(node),
                    );
                    let rules = derivation.rule(node).map(RuleName::of).into_iter().collect();
                    Row {
                        number: node,
                        depth: derivation.depth(node),
                        rules,
                        principal: 0,
                        formula: pen.term(&written, detail),
                    }
                }))
            }
        }
    }

    /// The first configuration, or the goal of a big-step run, in full.
    pub fn initial(&self, style: &Style) -> Formula {
        let state = match &self.engine {
            Evaluation::Small(trace) => trace.state(0),
            Evaluation::Big(proof) => proof.derivation().inputs(0).to_vec(),
        };
        self.pen(style).term(&configuration(self.rules(), &state), Detail::WHOLE.unnamed())
    }

    /// The arrow between two configurations, as the course writes it.
    pub fn arrow(&self) -> Formula {
        let rules = self.rules();
        let main = &rules.judgments[rules.main];
        let parts =
            rules.grammar.form(main.head).notations.last().map_or(&[][..], |notation| &notation.parts);
        let before_result =
            parts.split(|part| matches!(part, Part::Hole(hole) if main.outputs.contains(hole))).next();
        let after_goal =
            before_result.and_then(|parts| parts.rsplit(|part| matches!(part, Part::Hole(_))).next());
        let mut arrow = Formula::default();
        for part in after_goal.unwrap_or_default() {
            match part {
                Part::Literal(text) if text.starts_with('_') => arrow.write(Role::Subscript, &text[1..]),
                Part::Literal(text) if !"()⟨⟩".contains(text.as_str()) => arrow.write(Role::Math, text),
                _ => {}
            }
        }
        arrow
    }
}
