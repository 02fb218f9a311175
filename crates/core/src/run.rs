//! A program under a semantics: the entry point for everything that runs.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::RuleSet;
use petitpas_engine::{Evaluation, Outcome, Results};

use crate::language::{Input, Pictures};
use crate::semantics::Semantics;
pub(crate) use crate::source::Source;
use crate::view::{Detail, Glossary, Pen, Style};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Locale, Text, text};

/// How many of a run's first rows get their short names in order, before any view asks. Later
/// terms are numbered as they are first shown.
const NAMED_IN_ORDER: usize = 120;
/// Fewer do where they are wide, as each key in the editor pays for this many characters of them.
const NAMED_WIDTH: usize = 5_000;

/// A run, which goes as far as it is told to and can be looked at meanwhile.
///
/// ```
/// use petitpas_core::{Outcome, Run, Semantics, Source};
///
/// let semantics = Semantics::find("ml-cbv").unwrap();
/// let mut run = Run::new(semantics, &Source::new("(fun x -> x + x) (1 + 2)")).unwrap();
/// assert_eq!(run.finish(), Outcome::Finished);
/// assert_eq!(run.len(), 3);
/// ```
pub struct Run {
    semantics: Semantics,
    pub(crate) input: Input,
    pub(crate) engine: Evaluation,
    glossary: RefCell<Option<Rc<RefCell<Glossary>>>>,
    named_rows: Cell<usize>,
    named_width: Cell<usize>,
}

impl Run {
    /// Reads the program and prepares its first goal. Nothing has run yet.
    ///
    /// # Errors
    /// If the program or the state is refused.
    pub fn new(semantics: Semantics, source: &Source) -> Result<Run, Diagnostic> {
        let rules = semantics.rules()?;
        let input = semantics.language().load(source, &rules.dialect)?;
        Run::start(semantics, rules, input, source.max_steps)
    }

    pub(crate) fn start(
        semantics: Semantics,
        rules: Rc<RuleSet>,
        input: Input,
        max_steps: usize,
    ) -> Result<Run, Diagnostic> {
        let engine =
            Evaluation::start(rules, &input.program, &input.supplies, max_steps).ok_or_else(|| {
                let message = text!(
                    "This semantics cannot start on this program.",
                    "Cette sémantique ne peut pas démarrer sur ce programme."
                );
                Diagnostic::new(Span::NONE, message)
            })?;
        Ok(Run {
            semantics,
            input,
            engine,
            glossary: RefCell::default(),
            named_rows: Cell::new(0),
            named_width: Cell::new(0),
        })
    }

    /// The semantics that it follows.
    pub fn semantics(&self) -> Semantics {
        self.semantics
    }

    /// Things in the program that were accepted but may not mean what was intended.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.input.warnings
    }

    /// What was assumed, such as variables that start at 0.
    pub fn notes(&self) -> &[Text] {
        &self.input.notes
    }

    /// Runs for about this much work, a unit being some tens of nanoseconds. Gives the outcome, if
    /// the run has ended.
    pub fn advance(&mut self, work: u64) -> Option<Outcome> {
        self.engine.advance(work)
    }

    /// Runs to the end, or to a limit.
    pub fn finish(&mut self) -> Outcome {
        loop {
            if let Some(outcome) = self.advance(u64::MAX) {
                return outcome;
            }
        }
    }

    /// How it ended, once it has.
    pub fn outcome(&self) -> Option<Outcome> {
        self.engine.outcome()
    }

    /// How many steps, or big-step nodes, it has so far.
    pub fn len(&self) -> usize {
        self.engine.len()
    }

    /// Whether it has no step.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The last position so far. Small steps have one position for each step. Big steps have two
    /// for each node: where its goal appears, and where its result does.
    pub fn last_position(&self) -> usize {
        self.engine.last_position()
    }

    /// The position where a step, or a big-step node, is complete; or starts, if it never is.
    pub fn position_of(&self, number: usize) -> usize {
        self.engine.position_of(number)
    }

    /// The first position after this one where the rule with this id is used.
    pub fn next_use(&self, rule: &str, position: usize) -> Option<usize> {
        self.engine.next_use(rule, position)
    }

    /// Its budget of steps or nodes.
    pub fn budget(&self) -> usize {
        self.engine.budget()
    }

    /// Raises the budget. A run that the old one had stopped can then advance again.
    pub fn raise_budget(&mut self, max_steps: usize) {
        self.engine.raise_budget(max_steps)
    }

    pub(crate) fn rules(&self) -> &Rc<RuleSet> {
        self.engine.rules()
    }

    pub(crate) fn result_terms(&self) -> &Results {
        self.engine.results()
    }

    pub(crate) fn pictures(&self) -> &'static Pictures {
        &self.semantics.language().definition().pictures
    }

    /// Makes two runs of one program use the same short names.
    pub(crate) fn share_names_with(&self, other: &Run) {
        self.glossary.replace(Some(other.glossary()));
    }

    fn glossary(&self) -> Rc<RefCell<Glossary>> {
        self.glossary
            .borrow_mut()
            .get_or_insert_with(|| Rc::new(RefCell::new(Glossary::new(&self.input.program))))
            .clone()
    }

    pub(crate) fn pen<'a>(&'a self, style: &'a Style) -> Pen<'a> {
        if style.names {
            self.name_in_order();
        }
        Pen::new(self.rules(), style, self.glossary())
    }

    /// Numbers the names as a reader going from the start would meet them.
    pub(crate) fn name_in_order(&self) {
        let (from, to) = (self.named_rows.get(), (self.last_position() + 1).min(NAMED_IN_ORDER));
        if from >= to || self.named_width.get() > NAMED_WIDTH {
            return;
        }
        self.named_rows.set(to);
        let style = Style::new(Locale::En);
        let mut pen = Pen::new(self.rules(), &style, self.glossary());
        pen.term(&self.input.program, Detail::LINE);
        pen.definitions(40, Detail::LINE);
        // Large programs are slow to replay, and nobody reads their names in order.
        if self.input.program.size() > 2_000 {
            return;
        }
        match &self.engine {
            Evaluation::Small(_) => {
                for row in self.each_row(from..to, &mut pen, Detail::ROW) {
                    self.named_width.set(self.named_width.get() + row.formula.width());
                    if self.named_width.get() > NAMED_WIDTH {
                        break;
                    }
                }
            }
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                for (node, is_result) in (from..to).map(|moment| derivation.at_moment(moment)) {
                    let terms =
                        derivation.outputs(node).filter(|_| is_result).unwrap_or(derivation.inputs(node));
                    terms.iter().for_each(|term| drop(pen.term(term, Detail::LINE)));
                }
            }
        }
    }
}
