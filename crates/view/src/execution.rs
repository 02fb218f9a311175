//! A running program with the description of its semantics: what every view works on.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::rules::RuleSet;
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::Locale;
use petitpas_engine::{Evaluation, NoValue, Position};

use crate::description::Description;
use crate::glossary::Glossary;
use crate::printer::{Detail, Printer};
use crate::results::Output;
use crate::rows::each_row;
use crate::style::Style;

/// How many of a run's first rows get their short names in order, before any view asks. Later
/// terms are numbered as they are first shown.
const NAMED_IN_ORDER: usize = 120;
/// Fewer do where they are wide, as each key in the editor pays for this many characters of them.
const NAMED_WIDTH: usize = 5_000;

pub struct Execution {
    pub description: Rc<Description>,
    /// The program as it was read.
    pub program: Term,
    pub evaluation: Evaluation,
    pub warnings: Vec<Warning>,
    /// The names that a map with a default is shown with, even when they are at the default.
    pub shown_keys: Vec<Term>,
    /// The names that the program defines, each with its term. A copy of one is shown as its name.
    pub folded: Vec<(Symbol, Term)>,
    /// What the `run` line's metavariables stand for.
    pub(crate) supplied: Vec<Term>,
    glossary: RefCell<Option<Rc<RefCell<Glossary>>>>,
    named_rows: Cell<usize>,
    named_width: Cell<usize>,
}

/// A warning about the text, with its line and column.
pub type Warning = (Diagnostic, (usize, usize));

impl Execution {
    /// Nothing has run yet.
    pub fn start(
        description: Rc<Description>,
        program: &Term,
        supplies: &[(&str, Term)],
        max_steps: usize,
    ) -> Result<Execution, NoValue> {
        let has_defaults = description.rules.grammar.forms.iter().any(|form| form.default.is_some());
        let supplied = description.rules.start.values(program, supplies).ok_or(NoValue::Unbound)?;
        Ok(Execution {
            evaluation: Evaluation::start(description.rules.clone(), &supplied, max_steps)?,
            supplied,
            shown_keys: if has_defaults {
                program.all_names().into_iter().cloned().collect()
            } else {
                Vec::new()
            },
            description,
            program: program.clone(),
            warnings: Vec::new(),
            folded: Vec::new(),
            glossary: RefCell::default(),
            named_rows: Cell::new(0),
            named_width: Cell::new(0),
        })
    }

    pub fn rules(&self) -> &Rc<RuleSet> {
        &self.description.rules
    }

    /// The last `most` bytes printed up to a position, in a language that can print.
    pub fn output(&self, position: Position, most: usize) -> Option<Output> {
        let Evaluation::Big(proof) = &self.evaluation else { return None };
        (self.description.console?.output)(
            proof.derivation(),
            position.min(self.evaluation.last_position()),
            most,
        )
    }

    /// Makes two runs of one program use the same short names.
    pub fn share_names_with(&self, other: &Execution) {
        self.glossary.replace(Some(other.glossary()));
    }

    fn glossary(&self) -> Rc<RefCell<Glossary>> {
        self.glossary
            .borrow_mut()
            .get_or_insert_with(|| Rc::new(RefCell::new(Glossary::new(&self.program))))
            .clone()
    }

    pub fn printer<'a>(&'a self, style: &'a Style) -> Printer<'a> {
        if style.names {
            self.name_in_order();
        }
        self.bare_printer(style)
    }

    fn bare_printer<'a>(&'a self, style: &'a Style) -> Printer<'a> {
        let mut printer = Printer::new(self.rules(), style, self.glossary(), &self.shown_keys);
        printer.folded = &self.folded;
        printer
    }

    /// Numbers the names as a reader going from the start would meet them.
    pub fn name_in_order(&self) {
        let (from, to) =
            (self.named_rows.get(), (self.evaluation.last_position().get() + 1).min(NAMED_IN_ORDER));
        if from >= to || self.named_width.get() > NAMED_WIDTH {
            return;
        }
        self.named_rows.set(to);
        let style = Style::new(Locale::En);
        let mut printer = self.bare_printer(&style);
        printer.term(&self.program, Detail::LINE);
        printer.definitions(40, Detail::LINE);
        // Large programs are slow to replay, and nobody reads their names in order.
        if self.program.size() > 2_000 {
            return;
        }
        match &self.evaluation {
            Evaluation::Small(_) => {
                for row in each_row(&self.evaluation, from..to, &mut printer, Detail::ROW) {
                    self.named_width.set(self.named_width.get() + row.formula.width());
                    if self.named_width.get() > NAMED_WIDTH {
                        break;
                    }
                }
            }
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                for (node, is_result) in (from..to).map(|position| derivation.at(Position::new(position))) {
                    let terms =
                        derivation.outputs(node).filter(|_| is_result).unwrap_or(derivation.inputs(node));
                    terms.iter().for_each(|term| drop(printer.term(term, Detail::LINE)));
                }
            }
        }
    }
}
