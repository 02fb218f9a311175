//! Settles an easy goal by plain recursion, with no frames.
//!
//! The step of `x := x + 1` takes one rule and three calls of `⟦e⟧ρ`. As goals, each would get a frame that can be
//! paused, retried and looked for among the open ones, which costs more than the step itself. So calls, and steps that
//! need only calls, are first tried directly. If that takes long, meets a premise, or finds no value, the attempt is
//! dropped and the solver starts on the goal as on any other. It would try the same rules in the same order.

use super::rules::check;
use super::{Frame, Solver};
use crate::builtin::Fault;
use crate::rules::{Judgment, JudgmentKind, Pattern, Rule, RuleSet, Template, Test};
use crate::term::{Term, effort};

/// The work after which an attempt is dropped. Each rule tried costs 3, so this bounds its recursion.
const MOST_WORK: u64 = 200;

impl Solver {
    /// Tries to prove the root, which has no frame yet and of which no derivation is wanted. Gives whether it did.
    #[inline]
    pub fn prove_directly(&mut self, rules: &RuleSet, judgment: usize) -> bool {
        debug_assert!(self.frames.is_empty() && self.slots.is_empty() && self.recorder.is_none());
        let (inputs, until) = (self.values.len(), self.meter.work + MOST_WORK);
        let proof = self.first_rule(rules, &rules.judgments[judgment], 0, until).filter(|(_, rule)| {
            Template::push_all(&rule.outputs, &rules.grammar, &self.slots, &mut self.values, &mut self.meter)
                .is_ok()
        });
        self.slots.clear();
        self.meter.work += effort::take();
        match proof {
            Some((number, _)) => {
                self.instances += 1;
                self.used.insert(number);
            }
            None => self.values.truncate(inputs),
        }
        proof.is_some()
    }

    /// The arguments are on top of `values`. Gives whether the call is done, and recorded as a premise.
    #[inline]
    pub(super) fn call_directly(&mut self, rules: &RuleSet, number: usize, caller: &Frame) -> bool {
        let function = &rules.judgments[number];
        // What is said of a step must be said once.
        if function.kind != JudgmentKind::Function || self.meter.remarks.is_some() {
            return false;
        }
        // Inside a call that was too long, each level would waste a whole attempt.
        let is_nested = rules.judgments[usize::from(caller.judgment)].kind == JudgmentKind::Function;
        let until = self.meter.work + if is_nested { MOST_WORK / 20 } else { MOST_WORK };
        let (slots, values) = (self.slots.len(), self.values.len());
        let arguments = values - function.inputs.len();
        let Some(value) = self.call(rules, function, arguments, until) else {
            self.slots.truncate(slots);
            self.values.truncate(values);
            return false;
        };
        self.values.push(value);
        self.note_premise(number as u16, arguments as u32, true);
        true
    }

    /// The value of a function for the arguments that start here in `values`, or none to give up.
    fn call(&mut self, rules: &RuleSet, function: &Judgment, arguments: usize, until: u64) -> Option<Term> {
        if function.kind != JudgmentKind::Function {
            return None;
        }
        let base = self.slots.len();
        let (_, equation) = self.first_rule(rules, function, arguments, until)?;
        let value =
            equation.outputs.first()?.build(&rules.grammar, &self.slots[base..], &mut self.meter).ok();
        self.slots.truncate(base);
        value
    }

    /// The first rule that applies to the inputs which start here in `values`, and its number. Its slots are left bound.
    #[inline(always)]
    fn first_rule<'a>(
        &mut self,
        rules: &'a RuleSet,
        judgment: &'a Judgment,
        inputs: usize,
        until: u64,
    ) -> Option<(usize, &'a Rule)> {
        let (grammar, base, end) = (&*rules.grammar, self.slots.len(), self.values.len());
        'rules: for &number in judgment.index.list(judgment.index.select(&self.values[inputs..])) {
            let rule = &rules.rules_of(judgment)[usize::from(number)];
            self.meter.work += 3;
            (self.meter.work <= until).then_some(())?;
            self.slots.truncate(base);
            if !Pattern::match_all(&rule.inputs, &self.values[inputs..], &mut self.slots, base, grammar) {
                continue;
            }
            for (position, clause) in rule.clauses.iter().enumerate() {
                (self.meter.work <= until).then_some(())?;
                let holds = match &clause.test {
                    Test::Goal { judgment, inputs, outputs, .. } => {
                        Template::push_all(
                            inputs,
                            grammar,
                            &self.slots[base..],
                            &mut self.values,
                            &mut self.meter,
                        )
                        .ok()?;
                        let value = self.call(rules, &rules.judgments[*judgment], end, until)?;
                        self.values.truncate(end);
                        outputs.first()?.matches(&value, &mut self.slots, base, grammar)
                    }
                    condition => match check(condition, grammar, &mut self.slots, base, &mut self.meter) {
                        Err(Fault::False) => false,
                        answer => answer.ok()?,
                    },
                };
                match holds {
                    true => {}
                    false if position < rule.commits_at => continue 'rules,
                    false => return None,
                }
            }
            return Some((usize::from(number), rule));
        }
        None
    }
}
