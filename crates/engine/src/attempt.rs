//! Applies one chosen rule to one goal, slowly, to learn what it binds or what it lacks.

use std::rc::Rc;

use crate::builtin::{Fault, Message};
use crate::calculator::{Calculator, NoValue};
use crate::derivation::{Derivation, State};
use crate::grammar::contexts;
use crate::ids::NodeId;
use crate::outcome::Limit;
use crate::rules::{Grammar, JudgmentKind, Operation, Pattern, Rule, RuleSet, SortId, Template, Test};
use crate::solver::{Status, Supply, check};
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
    /// For a rule about `E[e]` that does not apply, the `e` that is to blame.
    pub culprit: Option<Term>,
    pub result: Result<Vec<Term>, Failure>,
}

/// Why a rule does not apply.
pub enum Failure {
    /// It concludes another kind of judgment.
    Judgment,
    Conclusion(Mismatch),
    /// This condition, as the rule writes it, is false.
    Condition(Term),
    NoValue(NoValue),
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
}

const UNDECIDED: Failure = Failure::NoValue(NoValue::Undecided(Limit::Work));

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
    attempt_on(Place { derivation, node, is_own: false, premise_work: PREMISE_WORK }, rule)
}

/// The node's own rule, the way that the run took and as far: a premise that a limit kept it from is
/// not pursued.
pub fn replay(derivation: &Derivation, node: NodeId, rule: &Rule) -> Attempt {
    let premise_work = if derivation.state(node) == State::Open { INLINE_WORK } else { PREMISE_WORK };
    attempt_on(Place { derivation, node, is_own: true, premise_work }, rule)
}

/// The equation that gives a call its value, with the values of its slots.
pub fn equation_for<'a>(calculator: &mut Calculator<'a>, call: &Term) -> Option<(&'a Rule, Vec<Term>)> {
    let rules: &'a Rc<RuleSet> = calculator.rules;
    let Operation::Equations(function) = rules.grammar.form(call.head()).operation()? else { return None };
    rules.judgments[function].hidden_rules.iter().find_map(|equation| {
        let attempt = Application::new(calculator, equation, None).apply(call.children());
        attempt.result.is_ok().then_some((equation, attempt.slots))
    })
}

fn attempt_on(place: Place, rule: &Rule) -> Attempt {
    let Place { derivation, node, .. } = place;
    if rule.judgment != derivation.judgment_number(node) {
        return Attempt {
            slots: Vec::new(),
            remarks: Vec::new(),
            premises: Vec::new(),
            culprit: None,
            result: Err(Failure::Judgment),
        };
    }
    let mut calculator = Calculator::new(&derivation.rules, derivation.inputs(node));
    if let Some([before, _]) = derivation.fresh(node) {
        calculator.supply = Supply::new(derivation.inputs(NodeId::ROOT)).resumed(Some(before));
    }
    Application::new(&mut calculator, rule, Some(place)).apply(derivation.inputs(node))
}

#[derive(Clone, Copy)]
struct Place<'a> {
    derivation: &'a Derivation,
    node: NodeId,
    /// The rule is the node's own. Of its ways to apply, the one that gave the node is wanted.
    is_own: bool,
    premise_work: u64,
}

struct Application<'a, 'r> {
    calculator: &'a mut Calculator<'r>,
    rules: &'r RuleSet,
    rule: &'a Rule,
    place: Option<Place<'a>>,
    bound: Bound,
}

/// How far a rule has got, which is undone to try another result of a premise.
#[derive(Clone, Default)]
struct Bound {
    slots: Vec<Term>,
    premises: Vec<(usize, Option<NodeId>)>,
    focus: Option<Term>,
}

type Applied = Result<Vec<Term>, Failure>;

impl<'a, 'r> Application<'a, 'r> {
    fn new(
        calculator: &'a mut Calculator<'r>,
        rule: &'a Rule,
        place: Option<Place<'a>>,
    ) -> Application<'a, 'r> {
        Application { rules: calculator.rules, calculator, rule, place, bound: Bound::default() }
    }

    fn apply(mut self, inputs: &[Term]) -> Attempt {
        let matched = self.bind(&self.rule.inputs, &self.rule.given, inputs);
        let result = matched.map_err(Failure::Conclusion).and_then(|()| self.go_on(0));
        let (Bound { slots, premises, focus }, meter) = (self.bound, &mut self.calculator.meter);
        let slots = slots
            .into_iter()
            .map(|slot| contexts::as_term(&self.rules.grammar, &slot, meter).unwrap_or(slot));
        let slots = slots.collect();
        let culprit = focus.filter(|_| result.is_err());
        Attempt {
            slots,
            remarks: meter.remarks.replace(Vec::new()).unwrap_or_default(),
            premises,
            culprit,
            result,
        }
    }

    /// Takes the rule from one of its clauses to its end.
    fn go_on(&mut self, number: usize) -> Applied {
        let Some(clause) = self.rule.clauses.get(number) else { return self.conclude() };
        let (calculator, slots) = (&mut *self.calculator, &mut self.bound.slots);
        match &clause.test {
            Test::Goal { judgment, inputs, outputs, .. } => {
                let inputs = self.build(inputs)?;
                match self.rules.judgments[*judgment].kind {
                    JudgmentKind::Function => {
                        self.bound.slots.push(self.calculator.call(*judgment, &inputs)?)
                    }
                    JudgmentKind::Split(sort) => return self.split(number, sort, &inputs[0], outputs),
                    _ => return self.premise(number, *judgment, inputs, outputs),
                }
            }
            Test::Fresh(like) => slots.push(calculator.supply.make(like, &mut calculator.meter)),
            condition => match check(condition, &self.rules.grammar, slots, 0, &mut calculator.meter) {
                Ok(true) => {}
                Ok(false) | Err(Fault::False) => return Err(Failure::Condition(clause.shape.clone())),
                Err(fault) => return Err(NoValue::from(fault).into()),
            },
        }
        self.go_on(number + 1)
    }

    fn conclude(&mut self) -> Applied {
        let outputs = self.build(&self.rule.outputs)?;
        let own = self.place.filter(|place| place.is_own && !self.rules.is_deterministic);
        match own.and_then(|place| place.derivation.outputs(place.node)) {
            Some(wanted) if wanted != outputs => Err(UNDECIDED),
            _ => Ok(outputs),
        }
    }

    fn build(&mut self, templates: &[Template]) -> Applied {
        let (mut terms, meter) = (Vec::new(), &mut self.calculator.meter);
        Template::push_all(templates, &self.rules.grammar, &self.bound.slots, &mut terms, meter)
            .map_err(NoValue::from)?;
        Ok(terms)
    }

    /// Tries each split in turn. If none will do, the one to blame is the last whose hole holds no value,
    /// which is where evaluation has got to.
    fn split(&mut self, number: usize, sort: SortId, whole: &Term, patterns: &[Pattern]) -> Applied {
        let (rules, shape, before) = (self.rules, &self.rule.clauses[number].shape, self.bound.clone());
        let mismatch = Mismatch { found: whole.clone(), wanted: Wanted::Shape(shape.clone()) };
        let (mut blamed, mut previous) = ((Failure::Conclusion(mismatch), before.clone()), None::<[Term; 2]>);
        while self.calculator.work_left() > 0 {
            let last = previous.as_ref().map(<[Term; 2]>::as_slice);
            let next = contexts::next_split(&rules.grammar, sort, whole, last, &mut self.calculator.meter);
            let Some(split) = next.map_err(NoValue::from)? else {
                self.bound = blamed.1;
                return Err(blamed.0);
            };
            self.bound = Bound { focus: Some(split[1].clone()), ..before.clone() };
            let bound = self.bind(patterns, shape.children(), &split).map_err(Failure::Conclusion);
            match bound.and_then(|()| self.go_on(number + 1)) {
                Ok(outputs) => return Ok(outputs),
                Err(_) if rules.values.contains(&rules.grammar, &split[1]) => {}
                Err(failure) => blamed = (failure, self.bound.clone()),
            }
            previous = Some(split);
        }
        Err(UNDECIDED)
    }

    /// Tries the result that the derivation has for a premise, then any other. The first is the one to blame.
    fn premise(
        &mut self,
        number: usize,
        judgment: usize,
        inputs: Vec<Term>,
        patterns: &[Pattern],
    ) -> Applied {
        let Place { derivation, node, is_own, premise_work } = self.place.ok_or(UNDECIDED)?;
        let (before, has_nodes) = (self.bound.clone(), self.rules.judgments[judgment].has_nodes());
        let mut untaken = derivation
            .children(node)
            .filter(|&child| before.premises.iter().all(|(_, it)| *it != Some(child)))
            .peekable();
        let is_astray = is_own && has_nodes && self.rule.focus.is_some() && untaken.peek().is_some();
        let child = untaken.find(|&child| {
            derivation.judgment_number(child) == judgment && derivation.inputs(child) == inputs
        });
        let mut blamed = None;
        match child.map(|child| (child, derivation.state(child), derivation.outputs(child))) {
            Some((_, State::Open, _)) => return Err(UNDECIDED),
            Some((child, _, outputs)) => {
                derivation.fresh(child).inspect(|[_, after]| {
                    self.calculator.supply = self.calculator.supply.resumed(Some(after))
                });
                match self.with_result(number, judgment, &inputs, Some(child), outputs, patterns) {
                    Err(failure) if !is_own && !self.rules.is_deterministic => {
                        blamed = Some((failure, self.bound.clone()))
                    }
                    applied => return applied,
                }
            }
            None if is_astray => return Err(UNDECIDED),
            None => {}
        }
        let mut solver = self.calculator.solver(judgment, &inputs, !self.rules.is_deterministic);
        if child.is_none() {
            solver.reuse_premises_of(derivation, node);
        }
        loop {
            self.bound = before.clone();
            let status = self.calculator.run(&mut solver, premise_work);
            let outputs = (status == Status::Proved).then(|| &solver.root()[inputs.len()..]);
            let failure = match status {
                Status::Proved | Status::Failed => {
                    match self.with_result(number, judgment, &inputs, None, outputs, patterns) {
                        Ok(outputs) => return Ok(outputs),
                        Err(failure) => failure,
                    }
                }
                _ => UNDECIDED,
            };
            let (failure, bound) = blamed.unwrap_or_else(|| (failure, self.bound.clone()));
            if status != Status::Proved || !solver.retry_root(false) {
                self.bound = bound;
                return Err(failure);
            }
            blamed = Some((failure, bound));
        }
    }

    fn with_result(
        &mut self,
        number: usize,
        judgment: usize,
        inputs: &[Term],
        child: Option<NodeId>,
        outputs: Option<&[Term]>,
        patterns: &[Pattern],
    ) -> Applied {
        self.bound.premises.push((number, child));
        let outputs = outputs.ok_or_else(|| Failure::Premise { judgment, inputs: inputs.to_vec() })?;
        let shapes = self.rules.judgments[judgment]
            .outputs
            .iter()
            .map(|&hole| &self.rule.clauses[number].shape.children()[hole]);
        match self.bind(patterns, shapes, outputs) {
            Ok(()) => self.go_on(number + 1),
            Err(mismatch) => Err(Failure::Result {
                judgment,
                inputs: inputs.to_vec(),
                outputs: outputs.to_vec(),
                mismatch,
            }),
        }
    }

    fn bind<'s>(
        &mut self,
        patterns: &[Pattern],
        shapes: impl IntoIterator<Item = &'s Term>,
        terms: &[Term],
    ) -> Result<(), Mismatch> {
        let mut all = patterns.iter().zip(shapes).zip(terms);
        all.try_for_each(|((pattern, shape), term)| {
            bind(&self.rules.grammar, pattern, shape, term, &mut self.bound.slots)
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

impl From<NoValue> for Failure {
    fn from(reason: NoValue) -> Failure {
        Failure::NoValue(reason)
    }
}
