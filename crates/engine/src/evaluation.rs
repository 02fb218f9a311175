//! A running program, by small steps or by big ones.

use std::rc::Rc;

use crate::calculator::{Calculator, NoValue};
use crate::ending::Results;
use crate::ids::{NodeId, Position, Step};
use crate::outcome::Outcome;
use crate::path::Path;
use crate::proof::Proof;
use crate::rules::RuleSet;
use crate::term::Term;
use crate::trace::Trace;

pub enum Evaluation {
    Small(Trace),
    Big(Proof),
}

impl Evaluation {
    /// Builds the first goal as the `run` line says, from the values of its metavariables.
    pub fn start(rules: Rc<RuleSet>, values: &[Term], max_steps: usize) -> Result<Evaluation, NoValue> {
        let variables = rules.start.variables();
        let mut calculator = Calculator::new(&rules, values);
        let goal = rules.start.inputs.iter().map(|shape| calculator.value(shape, &variables, values));
        let goal = goal.collect::<Result<Vec<_>, _>>()?;
        Ok(match rules.configuration {
            Some(_) => Evaluation::Small(Trace::new(rules, &goal, max_steps)),
            None => Evaluation::Big(Proof::new(rules, &goal, max_steps)),
        })
    }

    /// Runs for about this much work, a unit being some tens of nanoseconds. Gives the outcome, if
    /// the run has ended.
    pub fn advance(&mut self, work: u64) -> Option<Outcome> {
        match self {
            Evaluation::Small(trace) => trace.advance(work),
            Evaluation::Big(proof) => proof.advance(work),
        }
        self.outcome()
    }

    /// How it ended, once it has.
    pub fn outcome(&self) -> Option<Outcome> {
        match self {
            Evaluation::Small(trace) => trace.outcome,
            Evaluation::Big(proof) => proof.outcome,
        }
    }

    /// How many steps, or big-step nodes, it has so far.
    pub fn len(&self) -> usize {
        match self {
            Evaluation::Small(trace) => trace.len(),
            Evaluation::Big(proof) => proof.derivation().len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The last position so far.
    pub fn last_position(&self) -> Position {
        match self {
            Evaluation::Small(trace) => trace.last_step().position(),
            Evaluation::Big(proof) => proof.derivation().last_position(),
        }
    }

    /// The position where a step, or a big-step node, is complete; or starts, if it never is.
    pub fn position_of(&self, number: usize) -> Position {
        match self {
            Evaluation::Small(trace) => Step::new(number).min(trace.last_step()).position(),
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                let node = derivation.node(number).unwrap_or(derivation.last_node());
                derivation.position_of_result(node).unwrap_or(derivation.position_of_goal(node))
            }
        }
    }

    /// The first position after this one where the rule with this id is used.
    pub fn next_use(&self, rule: &str, position: Position) -> Option<Position> {
        let rule = self.rules().rule_named(rule)?;
        match self {
            Evaluation::Small(trace) => trace.next_use(rule, position.step()).map(Step::position),
            Evaluation::Big(proof) => {
                let derivation = proof.derivation();
                let uses = derivation.nodes().filter(|&node| derivation.rule_number(node) == Some(rule));
                uses.map(|node| derivation.position_of_goal(node)).find(|&goal| goal > position)
            }
        }
    }

    /// Its budget of steps or nodes.
    pub fn budget(&self) -> usize {
        match self {
            Evaluation::Small(trace) => trace.budget(),
            Evaluation::Big(proof) => proof.budget(),
        }
    }

    /// Raises the budget. A run that the old one had stopped can then advance again.
    pub fn raise_budget(&mut self, max_steps: usize) {
        let max_steps = max_steps.max(self.budget());
        match self {
            Evaluation::Small(trace) => trace.set_budget(max_steps),
            Evaluation::Big(proof) => proof.set_budget(max_steps),
        }
    }

    pub fn rules(&self) -> &Rc<RuleSet> {
        match self {
            Evaluation::Small(trace) => &trace.rules,
            Evaluation::Big(proof) => &proof.derivation().rules,
        }
    }

    pub fn results(&self) -> &Results {
        match self {
            Evaluation::Small(trace) => &trace.results,
            Evaluation::Big(proof) => &proof.results,
        }
    }

    /// If it loops inside one derivation, the judgment and the inputs of the goal that needs itself.
    pub fn repeated_goal(&self) -> Option<&(usize, Vec<Term>)> {
        match self {
            Evaluation::Small(trace) => trace.repeated_goal.as_ref(),
            Evaluation::Big(proof) => proof.repeated_goal.as_ref(),
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Evaluation::Small(trace) => &trace.path,
            Evaluation::Big(proof) => &proof.path,
        }
    }

    /// Makes other choices. It has to advance again.
    pub fn follow(&mut self, path: &Path) {
        match self {
            Evaluation::Small(trace) => trace.follow(path),
            Evaluation::Big(proof) => proof.follow(path),
        }
    }

    /// Its first configuration, or the inputs of its goal.
    pub fn inputs(&self) -> Vec<Term> {
        match self {
            Evaluation::Small(trace) => trace.state(Step::INITIAL),
            Evaluation::Big(proof) => proof.derivation().inputs(NodeId::ROOT).to_vec(),
        }
    }

    /// Whether the run is one derivation, rather than a sequence of steps.
    pub fn is_tree(&self) -> bool {
        matches!(self, Evaluation::Big(_))
    }

    /// Gives up the terms that it holds, each list oldest first, so that they can be freed in slices.
    pub fn into_terms(self, lists: &mut Vec<Vec<Term>>) {
        match self {
            Evaluation::Small(trace) => trace.into_terms(lists),
            Evaluation::Big(proof) => proof.into_terms(lists),
        }
    }
}
