//! Tests a claim on one case: for every way in which the premises hold, the conclusion must hold in some way.
//!
//! A goal's results are handed, one by one, to what comes next, which answers whether to stop. So a
//! starred conclusion takes no more steps than it needs. The recursion is as deep as the claim is long.

use std::rc::Rc;

use crate::builtin::{Fault, Meter};
use crate::calculator::Calculator;
use crate::fair::FairSearch;
use crate::grammar::{FormKind, contexts};
use crate::rules::{Claim, Clause, JudgmentKind, Pattern, RuleSet, Template, Test};
use crate::search::{Trial, Usage, allowance};
use crate::solver::{Solver, Status, Supply, check};
use crate::states::States;
use crate::term::{Head, Term};

/// How many results are shown in the place of the one that is claimed.
const SHOWN: usize = 3;

/// By how much the usual allowance is multiplied for a claim whose cases are all long.
const PATIENCE: u64 = 100;

pub struct Tester {
    rules: Rc<RuleSet>,
    /// Solvers that are not in use, which have their stacks already.
    spare: Vec<Solver>,
    usage: Usage,
    allowance: u64,
    /// What the usual allowance is multiplied by. The first case that gets anywhere settles it.
    patience: Option<u64>,
    /// Some goal may have more results than were found.
    is_partial: bool,
}

/// Why a claim is false on a case.
pub struct Refutation {
    /// Those of the slots that the premises bind.
    pub values: Vec<Term>,
    /// If the conclusion is a judgment, what holds instead. Of a starred one, these are where the steps end.
    pub instead: Vec<Term>,
}

/// What to do with a result. True stops the search.
type Then<'a> = &'a mut dyn FnMut(&mut Tester, &[Term]) -> bool;

impl Tester {
    pub fn new(rules: &Rc<RuleSet>) -> Tester {
        Tester {
            rules: rules.clone(),
            spare: Vec::new(),
            usage: Usage::default(),
            allowance: 0,
            patience: None,
            is_partial: false,
        }
    }

    pub fn test(&mut self, claim: &Claim, case: &[Term], usage: &mut Usage) -> Trial {
        let (mut trial, _) = self.judge(claim, case, self.patience.unwrap_or(1));
        // `100 ->* 0` has no short case, and must not go untested for that.
        if trial == Trial::Undecided && self.patience.is_none() {
            (trial, _) = self.judge(claim, case, PATIENCE);
            self.patience = Some(if trial == Trial::Undecided { 1 } else { PATIENCE });
        } else if trial != Trial::Unmet {
            self.patience.get_or_insert(1);
        }
        *usage = Usage { work: usage.work + self.usage.work, rules: self.usage.rules };
        trial
    }

    /// `None` unless the case refutes the claim.
    pub fn refute(&mut self, claim: &Claim, case: &[Term]) -> Option<Refutation> {
        let (rules, mut slots, mut instead) =
            (self.rules.clone(), self.judge(claim, case, PATIENCE).1?, Vec::new());
        let values = slots
            .iter()
            .map(|it| contexts::as_term(&rules.grammar, it, &mut Meter::default()).unwrap_or(it.clone()))
            .collect();
        (self.usage.work, self.allowance) = (0, self.usage.work + allowance(case));
        let goal = claim.clauses[1].iter().position(|clause| clause.premise().is_some());
        self.solve(&claim.clauses[1][..goal.unwrap_or(0)], &mut slots, &mut |tester, slots| {
            let Some(Test::Goal { judgment, inputs, .. }) = goal.map(|it| &claim.clauses[1][it].test) else { return true };
            let (own, inputs) = (&rules.judgments[*judgment], tester.build(inputs, slots).unwrap_or_default());
            !inputs.is_empty()
                && tester.each_result(*judgment, &inputs, &mut |tester, outputs| {
                    let state = own.state_after(&inputs, outputs);
                    let goes_on = matches!(own.kind, JudgmentKind::Star(step) if tester.each_result(step, &state, &mut |_, _| true));
                    instead.extend((!goes_on).then(|| own.formula(&inputs, Some(outputs))));
                    instead.len() == SHOWN
                })
        });
        Some(Refutation { values, instead })
    }

    fn judge(&mut self, claim: &Claim, case: &[Term], patience: u64) -> (Trial, Option<Vec<Term>>) {
        (self.usage, self.allowance, self.is_partial) = (Usage::default(), patience * allowance(case), false);
        let (mut is_met, mut refuted) = (false, None);
        self.solve(&claim.clauses[0], &mut case.to_vec(), &mut |tester, slots| {
            let was_partial = std::mem::take(&mut tester.is_partial);
            let holds = tester.solve(&claim.clauses[1], slots, &mut |_, _| true);
            refuted = (!holds && !tester.is_partial).then(|| slots.clone());
            (is_met, tester.is_partial) = (true, was_partial || !holds);
            refuted.is_some()
        });
        let trial = match (&refuted, self.is_partial, is_met) {
            (Some(_), ..) => Trial::Refuted,
            (_, true, _) => Trial::Undecided,
            (.., true) => Trial::Holds,
            _ => Trial::Unmet,
        };
        (trial, refuted)
    }

    /// Calls `then` for each way in which the clauses hold, and leaves the slots as they were.
    fn solve(
        &mut self,
        clauses: &[Clause],
        slots: &mut Vec<Term>,
        then: &mut dyn FnMut(&mut Tester, &mut Vec<Term>) -> bool,
    ) -> bool {
        let Some((clause, rest)) = clauses.split_first() else { return then(self, slots) };
        let (grammar, bound, mut meter) = (self.rules.grammar.clone(), slots.len(), Meter::default());
        let is_stopped = match &clause.test {
            Test::Goal { judgment, inputs, outputs, .. } => self.build(inputs, slots).is_some_and(|inputs| {
                self.each_result(*judgment, &inputs, &mut |tester, results| {
                    slots.truncate(bound);
                    Pattern::match_all(outputs, results, slots, 0, &grammar)
                        && tester.solve(rest, slots, then)
                })
            }),
            Test::Fresh(like) => {
                slots.push(Supply::new(slots).make(like, &mut meter));
                self.solve(rest, slots, then)
            }
            condition => {
                let holds = check(condition, &grammar, slots, 0, &mut meter);
                self.settle(holds, &meter) == Some(true) && self.solve(rest, slots, then)
            }
        };
        slots.truncate(bound);
        is_stopped
    }

    fn build(&mut self, templates: &[Template], slots: &[Term]) -> Option<Vec<Term>> {
        let (mut terms, mut meter) = (Vec::new(), Meter::default());
        let built = Template::push_all(templates, &self.rules.grammar, slots, &mut terms, &mut meter);
        self.settle(built, &meter).map(|()| terms)
    }

    /// Pays for a computation. A term with no value makes its formula false, and a limit decides nothing.
    fn settle<T>(&mut self, result: Result<T, Fault>, meter: &Meter) -> Option<T> {
        self.usage.work += 2 + meter.work;
        self.is_partial |= !matches!(result, Ok(_) | Err(Fault::False | Fault::Undefined(_)));
        result.ok()
    }

    fn each_result(&mut self, judgment: usize, inputs: &[Term], then: Then) -> bool {
        let rules = self.rules.clone();
        if let JudgmentKind::Star(step) = rules.judgments[judgment].kind {
            return self.each_state(step, inputs, then);
        }
        let mut solver = self.spare.pop().unwrap_or_else(|| Solver::new(rules.clone()));
        let has_choices = rules.judgments[judgment].kind != JudgmentKind::Function;
        let mut search = FairSearch::of_goal(&mut solver, judgment, inputs, has_choices);
        let is_stopped = loop {
            solver.meter.work = self.usage.work + 10;
            let status = search.next_root(&mut solver, &rules, self.allowance);
            self.usage = Usage {
                work: solver.meter.work,
                rules: self.usage.rules.union(std::mem::take(&mut solver.used)),
            };
            if status != Status::Proved {
                self.is_partial |= status != Status::Failed || search.gap.is_some();
                break false;
            }
            if then(self, &solver.root()[inputs.len()..]) {
                break true;
            }
        };
        self.spare.push(solver);
        is_stopped
    }

    /// The results of a starred judgment, breadth first.
    fn each_state(&mut self, step: usize, inputs: &[Term], then: Then) -> bool {
        let (rules, mut next) = (self.rules.clone(), 0);
        let (judgment, mut states) = (&rules.judgments[step], States::new(&rules, step));
        states.add(inputs);
        while next < states.len() {
            let state = states.get(next).to_vec();
            // The outputs are in the order of the inputs that they replace.
            let outputs: Vec<Term> = state
                .iter()
                .zip(&judgment.next)
                .filter(|(_, it)| it.is_some())
                .map(|(it, _)| it.clone())
                .collect();
            if then(self, &outputs) {
                return true;
            }
            self.each_result(step, &state, &mut |_, outputs| {
                states.add(&judgment.state_after(&state, outputs));
                false
            });
            next += 1;
        }
        false
    }
}

impl Refutation {
    /// One of the claim's formulas, with the values in the place of its metavariables.
    pub fn instance(&self, claim: &Claim, shape: &Term) -> Term {
        match claim
            .slots
            .iter()
            .zip(&self.values)
            .find(|(slot, _)| shape.head() == Head::META && *slot == shape)
        {
            Some((_, value)) => value.clone(),
            None if shape.children().is_empty() => shape.clone(),
            None => shape.rebuilt(shape.children().iter().map(|child| self.instance(claim, child))),
        }
    }

    /// What a shape computes to.
    pub fn value(&self, rules: &Rc<RuleSet>, claim: &Claim, shape: &Term) -> Option<Term> {
        Calculator::new(rules, &self.values).value(shape, &claim.slots, &self.values).ok()
    }

    /// If one of the claim's formulas is the first goal of a run, the values of that run's metavariables.
    pub fn start(&self, rules: &Rc<RuleSet>, claim: &Claim, formula: &Term) -> Option<Vec<Term>> {
        let FormKind::Judgment(number) = rules.grammar.form(formula.head()).kind else { return None };
        let judgment = &rules.judgments[number];
        (number == rules.main || judgment.kind == JudgmentKind::Star(rules.main)).then_some(())?;
        // Each has a shape of the run, what stands there, and whether that is a value already.
        let given = judgment.inputs.iter().map(|&hole| (formula.children()[hole].clone(), false));
        let (mut pending, mut found): (Vec<_>, _) =
            (rules.start.inputs.iter().zip(given).collect(), Vec::new());
        while let Some((wanted, (term, is_value))) = pending.pop() {
            let is_computed = !is_value && (wanted.head() == Head::META || wanted.head() != term.head());
            let term = if is_computed { self.value(rules, claim, &term)? } else { term };
            if wanted.head() == Head::META {
                found.push((wanted, term));
            } else {
                (wanted.head() == term.head()
                    && wanted.children().len() == term.children().len()
                    && wanted.as_int() == term.as_int())
                .then_some(())?;
                pending.extend(
                    wanted
                        .children()
                        .iter()
                        .zip(term.children().iter().map(|it| (it.clone(), is_value || is_computed))),
                );
            }
        }
        rules
            .start
            .supplies
            .iter()
            .map(|(variable, _)| Some(found.iter().find(|(it, _)| *it == variable)?.1.clone()))
            .collect()
    }
}
