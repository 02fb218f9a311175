//! The value of a shape, outside any run: for a first goal, a result, a shorthand or a sentence.

use std::rc::Rc;

use crate::builtin::{Fault, Message, Meter};
use crate::diagnostic::Span;
use crate::outcome::Limit;
use crate::rules::{FormKind, Operation, RuleSet, cells, prepend};
use crate::solver::{Solver, Status, Supply};
use crate::term::{Head, Term};

/// The work that a calculator gets whatever its terms, and for each of their nodes up to a bound.
const LEAST_WORK: u64 = 400_000;
const WORK_PER_NODE: u64 = 60;
const MOST_NODES: u64 = 1_000_000;

/// It cannot work in slices, so all its calls share one allowance.
pub struct Calculator<'a> {
    pub(crate) rules: &'a Rc<RuleSet>,
    pub meter: Meter,
    allowance: u64,
    pub(crate) supply: Supply,
}

/// Why a shape has no value.
pub enum NoValue {
    /// No equation gives this call one, for this reason if one is known.
    Call(Term, Option<Message>),
    Undefined(Message),
    /// A metavariable has none yet.
    Unbound,
    /// A function did not end within the limits, or ended the run.
    Undecided(Limit),
}

impl<'a> Calculator<'a> {
    /// For computing on these terms, which fresh names also avoid.
    pub fn new(rules: &'a Rc<RuleSet>, terms: &[Term]) -> Calculator<'a> {
        let nodes: u64 = terms.iter().map(|term| u64::from(term.size())).sum();
        let meter = Meter { work: 0, remarks: Some(Vec::new()) };
        Calculator {
            rules,
            meter,
            allowance: LEAST_WORK + WORK_PER_NODE * nodes.min(MOST_NODES),
            supply: Supply::new(terms),
        }
    }

    /// The value of a shape when each of `shapes` has the value at the same place in `values`.
    pub fn value(&mut self, shape: &Term, shapes: &[Term], values: &[Term]) -> Result<Term, NoValue> {
        self.value_at(Span::NONE, shape, shapes, values)
    }

    /// What it builds stands at `span` in the source.
    pub(crate) fn value_at(
        &mut self,
        span: Span,
        shape: &Term,
        shapes: &[Term],
        values: &[Term],
    ) -> Result<Term, NoValue> {
        if let Some((_, value)) = shapes.iter().zip(values).find(|(known, _)| *known == shape) {
            return Ok(value.clone());
        }
        if let Some(value) = shape.as_int() {
            return Ok(Term::int(span, value.clone()));
        }
        let children = shape.children().iter().map(|child| self.value_at(span, child, shapes, values));
        let children = children.collect::<Result<Vec<_>, _>>()?;
        if shape.head() == Head::META {
            Err(NoValue::Unbound)
        } else {
            self.apply(span, shape.head(), children)
        }
    }

    /// Builds a node, or computes it if it is a call or a shorthand.
    pub fn apply(&mut self, span: Span, head: Head, children: Vec<Term>) -> Result<Term, NoValue> {
        let (rules, is_spent) = (self.rules, self.work_left() == 0);
        let form = rules.grammar.form(head);
        self.meter.work += 1;
        match (form.kind, &form.means, &children[..]) {
            _ if is_spent => Err(NoValue::Undecided(Limit::Work)),
            (FormKind::Function { operation: Operation::Equations(judgment), .. }, ..) => {
                self.call(judgment, &children)
            }
            (FormKind::Function { operation, .. }, ..) => {
                Ok(operation.apply(&rules.grammar, &children, &mut self.meter)?)
            }
            (FormKind::Join { .. }, _, [run, rest]) => Ok(prepend(cells(run).collect(), rest.clone())),
            (_, Some((holes, meaning)), _) => self.expand(span, holes, meaning, children),
            _ => Ok(Term::collect(span, head, children.into_iter())),
        }
    }

    /// The names of a shorthand's meaning that are none of its holes are fresh.
    fn expand(
        &mut self,
        span: Span,
        holes: &[Term],
        meaning: &Term,
        mut values: Vec<Term>,
    ) -> Result<Term, NoValue> {
        let mut shapes = holes.to_vec();
        for variable in meaning.subterms() {
            if let Some(letter) =
                self.rules.grammar.letter_of_name(variable).filter(|_| !shapes.contains(variable))
            {
                shapes.push(variable.clone());
                values.push(self.supply.make(&letter, &mut self.meter));
            }
        }
        self.value_at(span, meaning, &shapes, &values)
    }

    pub(crate) fn work_left(&self) -> u64 {
        self.allowance.saturating_sub(self.meter.work)
    }

    pub(crate) fn solver(&self, judgment: usize, inputs: &[Term], wants_more: bool) -> Solver {
        let mut solver = Solver::new(self.rules.clone());
        solver.begin(judgment, inputs, wants_more);
        solver.supply = self.supply.resumed(None);
        solver
    }

    /// Lets a solver do at most this much more work, out of the allowance.
    pub(crate) fn run(&mut self, solver: &mut Solver, most: u64) -> Status {
        let before = solver.meter.work;
        let status = solver.run(self.rules, before + most.min(self.work_left()));
        self.meter.work += solver.meter.work - before;
        if status == Status::Proved && self.rules.has_fresh {
            self.supply = solver.supply.resumed(None);
        }
        status
    }

    pub(crate) fn call(&mut self, judgment: usize, arguments: &[Term]) -> Result<Term, NoValue> {
        /// A function may say the same of a thousand subterms.
        const MOST_REMARKS: usize = 1;
        let mut solver = self.solver(judgment, arguments, false);
        solver.meter.remarks = Some(Vec::new());
        let status = self.run(&mut solver, u64::MAX);
        let said = solver.meter.remarks.take().into_iter().flatten().take(MOST_REMARKS);
        self.meter.remarks.get_or_insert_default().extend(said);
        match (status, solver.no_value.take()) {
            (Status::Proved, _) => Ok(solver.root()[arguments.len()].clone()),
            (Status::Failed, Some((call, reason))) => Err(NoValue::Call(call, reason)),
            (Status::Stopped(limit), _) => Err(NoValue::Undecided(limit)),
            (Status::Misused, _) => Err(Fault::Misuse.into()),
            _ => Err(NoValue::Undecided(Limit::Work)),
        }
    }
}

impl From<Fault> for NoValue {
    fn from(fault: Fault) -> NoValue {
        match fault {
            Fault::Undefined(message) => NoValue::Undefined(*message),
            Fault::False => NoValue::Undefined(Message::new(
                "Its result is undefined.",
                "Son résultat n'est pas défini.",
                [],
            )),
            Fault::Misuse => NoValue::Undefined(Message::new(
                "A built-in function is given a term that it does not take. The fault is in the rules, not in the program.",
                "Une fonction prédéfinie reçoit un terme qu'elle n'accepte pas. La faute est dans les règles, et non dans le programme.",
                [],
            )),
            Fault::Limit(limit) => NoValue::Undecided(limit),
            Fault::Halt(_) => NoValue::Undecided(Limit::Work),
        }
    }
}
