//! Applies one chosen rule to one goal, slowly, to learn what it binds or what it lacks.

use std::rc::Rc;

use crate::builtin::{Fault, Message, Meter};
use crate::derivation::{Derivation, State};
use crate::ids::NodeId;
use crate::rules::{Grammar, Pattern, Rule, RuleSet, SortId, Template, Test};
use crate::solver::{Solver, Status, check};
use crate::term::Term;

/// How much work may go into a premise that the derivation at hand does not contain.
const PREMISE_WORK: u64 = 200_000;
/// Enough for an inline premise, which has no node and only gathers those that do.
const INLINE_WORK: u64 = 2_000;

pub struct Attempt {
    /// The values of the rule's slots, as far as it got.
    pub slots: Vec<Term>,
    pub remarks: Vec<Message>,
    /// For each premise that held, its clause and its node in the derivation, if it has one.
    pub premises: Vec<(usize, Option<NodeId>)>,
    pub result: Result<Vec<Term>, Failure>,
}

/// Why a rule does not apply.
pub enum Failure {
    /// It concludes another kind of judgment.
    Judgment,
    Conclusion(Mismatch),
    /// This condition, as the rule writes it, is false.
    Condition(Term),
    Undefined(Message),
    /// No rule derives this premise.
    Premise {
        judgment: usize,
        inputs: Vec<Term>,
    },
    /// The premise is derived, but not with the result that the rule asks for.
    Result {
        judgment: usize,
        inputs: Vec<Term>,
        outputs: Vec<Term>,
        mismatch: Mismatch,
    },
    /// A premise or a function reached a limit, or ended the run.
    Undecided,
}

/// The first place where a term leaves a pattern.
pub struct Mismatch {
    pub found: Term,
    pub wanted: Wanted,
}

pub enum Wanted {
    Shape(Term),
    Sort(SortId, Term),
    Equal(Term),
}

/// Tries a rule on the goal of `node`. Premises that the node has already are not derived again.
pub fn attempt(derivation: &Derivation, node: NodeId, rule: &Rule) -> Attempt {
    attempt_within(derivation, node, rule, PREMISE_WORK)
}

/// The node's own rule, as far as the run took it: a premise that a limit kept it from is not pursued.
pub fn replay(derivation: &Derivation, node: NodeId, rule: &Rule) -> Attempt {
    let is_cut_short = derivation.state(node) == State::Open;
    attempt_within(derivation, node, rule, if is_cut_short { INLINE_WORK } else { PREMISE_WORK })
}

fn attempt_within(derivation: &Derivation, node: NodeId, rule: &Rule, premise_work: u64) -> Attempt {
    let mut application = Application {
        premise_work,
        derivation,
        node,
        rules: &derivation.rules,
        meter: Meter { work: 0, remarks: Some(Vec::new()) },
        slots: Vec::new(),
        premises: Vec::new(),
    };
    let result = application.apply(rule);
    let Application { slots, premises, meter, .. } = application;
    Attempt { slots, remarks: meter.remarks.unwrap_or_default(), premises, result }
}

struct Application<'a> {
    premise_work: u64,
    derivation: &'a Derivation,
    node: NodeId,
    rules: &'a Rc<RuleSet>,
    meter: Meter,
    slots: Vec<Term>,
    premises: Vec<(usize, Option<NodeId>)>,
}

impl Application<'_> {
    fn apply(&mut self, rule: &Rule) -> Result<Vec<Term>, Failure> {
        if rule.judgment != self.derivation.judgment_number(self.node) {
            return Err(Failure::Judgment);
        }
        let holes = &self.rules.judgments[rule.judgment].inputs;
        self.bind(&rule.inputs, &rule.conclusion, holes, self.derivation.inputs(self.node))
            .map_err(Failure::Conclusion)?;
        for (number, clause) in rule.clauses.iter().enumerate() {
            let Test::Premise { judgment, inputs, outputs: patterns } = &clause.test else {
                match check(&clause.test, self.rules, &mut self.slots, 0, &mut Vec::new(), &mut self.meter) {
                    Ok(true) => continue,
                    Ok(false) | Err(Fault::False) => return Err(Failure::Condition(clause.shape.clone())),
                    Err(fault) => return Err(fault.into()),
                }
            };
            let (judgment, inputs) = (*judgment, self.build(inputs)?);
            let (child, outputs) = self.derive(judgment, &inputs)?;
            self.premises.push((number, child));
            let Some(outputs) = outputs else { return Err(Failure::Premise { judgment, inputs }) };
            if let Err(mismatch) =
                self.bind(patterns, &clause.shape, &self.rules.judgments[judgment].outputs, &outputs)
            {
                return Err(Failure::Result { judgment, inputs, outputs, mismatch });
            }
        }
        self.build(&rule.outputs)
    }

    fn build(&mut self, templates: &[Template]) -> Result<Vec<Term>, Failure> {
        let mut terms = Vec::new();
        Template::push_all(templates, &self.slots, &mut terms, &mut self.meter)?;
        Ok(terms)
    }

    /// The premise's node, if it has one, and its outputs, if it has a derivation.
    fn derive(
        &mut self,
        judgment: usize,
        inputs: &[Term],
    ) -> Result<(Option<NodeId>, Option<Vec<Term>>), Failure> {
        let derivation = self.derivation;
        let is_wanted = |child: &NodeId| {
            derivation.judgment_number(*child) == judgment && derivation.inputs(*child) == inputs
        };
        let taken = |child: &NodeId| self.premises.iter().any(|(_, node)| *node == Some(*child));
        if let Some(child) = derivation.children(self.node).filter(|child| !taken(child)).find(is_wanted) {
            return match derivation.state(child) {
                State::Open => Err(Failure::Undecided),
                _ => Ok((Some(child), derivation.outputs(child).map(<[Term]>::to_vec))),
            };
        }
        let mut solver = Solver::new(self.rules.clone());
        solver.reuse_premises_of(derivation, self.node);
        solver.begin(judgment, inputs);
        match solver.run(self.rules, self.premise_work) {
            Status::Proved => Ok((None, Some(solver.root()[inputs.len()..].to_vec()))),
            Status::Failed => Ok((None, None)),
            _ => Err(Failure::Undecided),
        }
    }

    fn bind(
        &mut self,
        patterns: &[Pattern],
        judgment: &Term,
        holes: &[usize],
        terms: &[Term],
    ) -> Result<(), Mismatch> {
        let shapes = holes.iter().map(|&hole| &judgment.children()[hole]);
        let mut all = patterns.iter().zip(shapes).zip(terms);
        all.try_for_each(|((pattern, shape), term)| {
            bind(&self.rules.grammar, pattern, shape, term, &mut self.slots)
        })
    }
}

/// Matches as the solver does, but says where it fails. A pattern has the structure of its shape.
fn bind(
    grammar: &Grammar,
    pattern: &Pattern,
    shape: &Term,
    term: &Term,
    slots: &mut Vec<Term>,
) -> Result<(), Mismatch> {
    let wanted = match pattern {
        Pattern::Node { head, keep, children } if *head == term.head() => {
            slots.extend(keep.then(|| term.clone()));
            let mut all = children.iter().zip(shape.children()).zip(term.children());
            return all.try_for_each(|((pattern, shape), term)| bind(grammar, pattern, shape, term, slots));
        }
        _ if pattern.matches(term, slots, 0, grammar) => return Ok(()),
        Pattern::Bind(Some(sort)) => Wanted::Sort(*sort, shape.clone()),
        Pattern::Same(slot) => Wanted::Equal(slots[*slot].clone()),
        _ => Wanted::Shape(shape.clone()),
    };
    Err(Mismatch { found: term.clone(), wanted })
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        match fault {
            Fault::Undefined(message) => Failure::Undefined(*message),
            Fault::False => Failure::Undefined(Message::new(
                "Its result is undefined.",
                "Son résultat n'est pas défini.",
                [],
            )),
            Fault::Misuse => Failure::Undefined(Message::new(
                "A built-in function is given a term that it does not take. The fault is in the rules, not in the program.",
                "Une fonction prédéfinie reçoit un terme qu'elle n'accepte pas. La faute est dans les règles, et non dans le programme.",
                [],
            )),
            Fault::Limit(_) | Fault::Halt(_) => Failure::Undecided,
        }
    }
}
