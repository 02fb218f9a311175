//! A program under a semantics: the entry point for everything that runs.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Meter, Outcome, Proof, Results, Trace};
use crate::language::{Input, Pictures};
use crate::rules::{RuleSet, Template};
use crate::semantics::Semantics;
pub(crate) use crate::source::Source;
use crate::term::Term;
use crate::text::{Locale, Text, text};
use crate::view::{Detail, Glossary, Pen, Style};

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
    pub(crate) engine: Engine,
    glossary: RefCell<Option<Rc<RefCell<Glossary>>>>,
    named_rows: Cell<usize>,
    named_width: Cell<usize>,
}

pub(crate) enum Engine {
    Small(Trace),
    Big(Proof),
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
        let goal = first_goal(&rules, &input).ok_or_else(|| {
            let message = text!(
                "This semantics cannot start on this program.",
                "Cette sémantique ne peut pas démarrer sur ce programme."
            );
            Diagnostic::new(Span::NONE, message)
        })?;
        let engine = match rules.configuration {
            Some(_) => Engine::Small(Trace::new(rules, &goal, max_steps)),
            None => Engine::Big(Proof::new(rules, &goal, max_steps)),
        };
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
        match &mut self.engine {
            Engine::Small(trace) => trace.advance(work),
            Engine::Big(proof) => proof.advance(work),
        }
        self.outcome()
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
        match &self.engine {
            Engine::Small(trace) => trace.outcome,
            Engine::Big(proof) => proof.outcome,
        }
    }

    /// How many steps, or big-step nodes, it has so far.
    pub fn len(&self) -> usize {
        match &self.engine {
            Engine::Small(trace) => trace.len(),
            Engine::Big(proof) => proof.derivation().len(),
        }
    }

    /// Whether it has no step.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The last position so far. Small steps have one position for each step. Big steps have two
    /// for each node: where its goal appears, and where its result does.
    pub fn last_position(&self) -> usize {
        match &self.engine {
            Engine::Small(trace) => trace.len(),
            Engine::Big(proof) => proof.derivation().last_moment(),
        }
    }

    /// The position where a step, or a big-step node, is complete; or starts, if it never is.
    pub fn position_of(&self, number: usize) -> usize {
        match &self.engine {
            Engine::Small(trace) => number.min(trace.len()),
            Engine::Big(proof) => {
                let (derivation, node) = (proof.derivation(), number.min(self.len() - 1));
                derivation.moment_of_result(node).unwrap_or(derivation.moment_of_goal(node))
            }
        }
    }

    /// The first position after this one where the rule with this id is used.
    pub fn next_use(&self, rule: &str, position: usize) -> Option<usize> {
        let rule = self.rules().rule_named(rule)?;
        match &self.engine {
            Engine::Small(trace) => trace.next_use(rule, position),
            Engine::Big(proof) => {
                let derivation = proof.derivation();
                let uses = (0..derivation.len()).filter(|&node| derivation.rule_number(node) == Some(rule));
                uses.map(|node| derivation.moment_of_goal(node)).find(|&moment| moment > position)
            }
        }
    }

    /// Its budget of steps or nodes.
    pub fn budget(&self) -> usize {
        match &self.engine {
            Engine::Small(trace) => trace.budget(),
            Engine::Big(proof) => proof.budget(),
        }
    }

    /// Raises the budget. A run that the old one had stopped can then advance again.
    pub fn raise_budget(&mut self, max_steps: usize) {
        let max_steps = max_steps.max(self.budget());
        match &mut self.engine {
            Engine::Small(trace) => trace.set_budget(max_steps),
            Engine::Big(proof) => proof.set_budget(max_steps),
        }
    }

    pub(crate) fn rules(&self) -> &Rc<RuleSet> {
        match &self.engine {
            Engine::Small(trace) => &trace.rules,
            Engine::Big(proof) => &proof.derivation().rules,
        }
    }

    pub(crate) fn pictures(&self) -> &'static Pictures {
        &self.semantics.language().definition().pictures
    }

    pub(crate) fn result_terms(&self) -> &Results {
        match &self.engine {
            Engine::Small(trace) => &trace.results,
            Engine::Big(proof) => &proof.results,
        }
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
            Engine::Small(_) => {
                for row in self.each_row(from..to, &mut pen, Detail::ROW) {
                    self.named_width.set(self.named_width.get() + row.formula.width());
                    if self.named_width.get() > NAMED_WIDTH {
                        break;
                    }
                }
            }
            Engine::Big(proof) => {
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

fn first_goal(rules: &RuleSet, input: &Input) -> Option<Vec<Term>> {
    let supply = |name: &String| match input.supplies.iter().find(|(known, _)| known == name) {
        Some((_, term)) => Some(term.clone()),
        None => (name == "program").then(|| input.program.clone()),
    };
    let slots = rules.start.supplies.iter().map(supply).collect::<Option<Vec<_>>>()?;
    let mut goal = Vec::new();
    Template::push_all(&rules.start.inputs, &slots, &mut goal, &mut Meter::default()).ok()?;
    Some(goal)
}
