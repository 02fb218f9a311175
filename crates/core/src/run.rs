//! A program under a semantics: the entry point for everything that runs.

use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::rules::{Role, RuleSet};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Evaluation, NoValue, Outcome, Position, Results};
use petitpas_languages::{Input, Source};
use petitpas_view::{Description, Execution, Printer, Style};
use rustc_hash::FxHashSet;

use crate::loaded::Loaded;
use crate::semantics::Semantics;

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
    /// A user's file stays loaded for as long as it has a run.
    _loaded: Rc<Loaded>,
    pub(crate) input: Input,
    pub(crate) execution: Execution,
}

impl Run {
    /// Reads the program and prepares its first goal. Nothing has run yet.
    ///
    /// # Errors
    /// If the program or the state is refused.
    pub fn new(semantics: Semantics, source: &Source) -> Result<Run, Diagnostic> {
        let input = semantics.read(source)?;
        let mut run = Run::start(semantics, semantics.description_for(&input)?, input, source.max_steps)?;
        let located = |warning: &Diagnostic| {
            let text = if warning.field() == Field::State { &source.state } else { &source.program };
            (warning.clone(), warning.span().line_and_column(text))
        };
        run.execution.warnings = run.input.warnings.iter().map(located).collect();
        Ok(run)
    }

    pub(crate) fn start(
        semantics: Semantics,
        description: Rc<Description>,
        input: Input,
        max_steps: usize,
    ) -> Result<Run, Diagnostic> {
        let mut execution = Execution::start(description, &input.program, &input.supplies, max_steps).map_err(|reason| {
            let message = match reason {
                NoValue::Undecided(_) => text!(
                    "Computing the first goal from this program takes too long. A function in the `run` line may never end.",
                    "Calculer le premier but à partir de ce programme prend trop de temps. Une fonction de la ligne `run` ne finit peut-être jamais."
                ),
                NoValue::Unbound => text!(
                    "This semantics cannot start on this program.",
                    "Cette sémantique ne peut pas démarrer sur ce programme."
                ),
                NoValue::Call(..) | NoValue::Undefined(_) => text!(
                    "A function in the `run` line has no value on this program.",
                    "Une fonction de la ligne `run` n'a pas de valeur sur ce programme."
                ),
            };
            Diagnostic::new(Span::NONE, message)
        })?;
        let known: FxHashSet<&Term> = execution.shown_keys.iter().collect();
        let others: Vec<Term> = input.keys.iter().filter(|key| !known.contains(key)).cloned().collect();
        execution.shown_keys.extend(others);
        execution.folded = input.folded.clone();
        Ok(Run { semantics, _loaded: semantics.loaded()?, input, execution })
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
        self.execution.evaluation.advance(work)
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
        self.execution.evaluation.outcome()
    }

    /// How many steps, or big-step nodes, it has so far.
    pub fn len(&self) -> usize {
        self.execution.evaluation.len()
    }

    /// Whether it has no step.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The last position so far. Small steps have one position for each step. Big steps have two
    /// for each node: where its goal appears, and where its result does.
    pub fn last_position(&self) -> usize {
        self.execution.evaluation.last_position().get()
    }

    /// The position where a step, or a big-step node, is complete; or starts, if it never is.
    pub fn position_of(&self, number: usize) -> usize {
        self.execution.evaluation.position_of(number).get()
    }

    /// The first position after this one where the rule with this id is used.
    pub fn next_use(&self, rule: &str, position: usize) -> Option<usize> {
        self.execution.evaluation.next_use(rule, Position::new(position)).map(Position::get)
    }

    /// Its budget of steps or nodes.
    pub fn budget(&self) -> usize {
        self.execution.evaluation.budget()
    }

    /// Raises the budget. A run that the old one had stopped can then advance again.
    pub fn raise_budget(&mut self, max_steps: usize) {
        self.execution.evaluation.raise_budget(max_steps)
    }

    /// A new run that derives this one's trace by those rules, within a budget of nodes. Nothing has
    /// run yet. It is a tree whatever the kind of its semantics, and uses this run's short names.
    pub fn whole_derivation(&self, max_nodes: usize) -> Option<Run> {
        let description = self.semantics.variant(Role::WholeTrace)?;
        let (program, supplies) = (self.input.program.clone(), self.input.supplies.clone());
        let input = Input::new(program, supplies);
        let whole = Run::start(self.semantics, description, input, max_nodes).ok()?;
        whole.execution.share_names_with(&self.execution);
        Some(whole)
    }

    pub(crate) fn evaluation(&self) -> &Evaluation {
        &self.execution.evaluation
    }

    pub(crate) fn printer<'a>(&'a self, style: &'a Style) -> Printer<'a> {
        self.execution.printer(style)
    }

    pub(crate) fn rules(&self) -> &Rc<RuleSet> {
        self.execution.evaluation.rules()
    }

    pub(crate) fn result_terms(&self) -> &Results {
        self.execution.evaluation.results()
    }
}
