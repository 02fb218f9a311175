//! The solver's work on one goal: each candidate rule in turn, as far as it goes.

use super::{Frame, Phase, Progress, Solver, Status};
use crate::builtin::{Fault, Meter};
use crate::derivation::State;
use crate::rules::{Pattern, Rule, RuleSet, Template, Test};
use crate::term::Term;

impl Solver {
    #[inline]
    pub(super) fn work_on(&mut self, rules: &RuleSet, frame: &mut Frame) -> Result<Progress, Status> {
        let judgment = &rules.judgments[usize::from(frame.judgment)];
        let candidates = judgment.index.list(usize::from(frame.list));
        self.meter.work += 1;
        // Searching a value for a step would visit each of its parts, and a shared part many times.
        if !rules.normal_forms.is_empty()
            && self.frames.len() > 1
            && (frame.phase, usize::from(frame.judgment)) == (Phase::Matching, rules.main)
            && rules.is_normal_goal(&self.values[frame.values as usize..], &mut self.slots)
        {
            return Ok(Progress::Failed);
        }
        if !self.known.is_empty()
            && frame.phase == Phase::Matching
            && let Some((state, outputs)) =
                self.known.get(&(usize::from(frame.judgment), self.values[frame.values as usize..].to_vec()))
        {
            self.values.extend_from_slice(outputs);
            return match state {
                State::Proved => Ok(Progress::Proved),
                State::Failed => Ok(Progress::Failed),
                State::Open => Err(Status::Paused),
            };
        }
        while let Some(&number) = candidates.get(usize::from(frame.position)) {
            self.meter.work += 2;
            let height = self.values.len();
            let progress = match self.apply(rules, &rules.rules[usize::from(number)], frame) {
                Ok(Progress::Failed) | Err(Fault::False | Fault::Undefined(_)) => {
                    self.values.truncate(height);
                    self.slots.truncate(frame.slots as usize);
                    *frame = Frame {
                        position: frame.position + 1,
                        clause: 0,
                        phase: Phase::Matching,
                        next_premise: frame.premises,
                        ..*frame
                    };
                    continue;
                }
                Err(Fault::Misuse) => return Err(Status::Misused),
                Err(Fault::Limit(limit)) => return Err(Status::Stopped(limit)),
                Err(Fault::Halt(outputs)) => {
                    self.halted = Some(outputs);
                    if let Some(recorder) = self.recorder.as_mut().filter(|_| !judgment.inline) {
                        recorder.derivation.set_rule(frame.node, number);
                    }
                    return Err(Status::Halted);
                }
                Ok(progress) => progress,
            };
            if let Some(recorder) = self.recorder.as_mut().filter(|_| !judgment.inline) {
                recorder.derivation.set_rule(frame.node, number);
            }
            if matches!(progress, Progress::Proved) {
                self.instances += 1;
                self.used.insert(usize::from(number));
            }
            return Ok(progress);
        }
        Ok(Progress::Failed)
    }

    /// Takes one rule as far as it goes without deriving a new premise.
    #[inline]
    pub(super) fn apply(
        &mut self,
        rules: &RuleSet,
        rule: &Rule,
        frame: &mut Frame,
    ) -> Result<Progress, Fault> {
        let (base, grammar) = (frame.slots as usize, &*rules.grammar);
        if frame.phase == Phase::Matching {
            let inputs = &self.values[frame.values as usize..][..rule.inputs.len()];
            if !Pattern::match_all(&rule.inputs, inputs, &mut self.slots, base, grammar) {
                return Ok(Progress::Failed);
            }
        }
        for clause in &rule.clauses[usize::from(frame.clause)..] {
            let holds = match &clause.test {
                Test::Premise { judgment, inputs, outputs } => {
                    if frame.phase == Phase::Matching && !self.reuse_premise(*judgment, inputs, frame)? {
                        frame.phase = Phase::Waiting;
                        return Ok(Progress::Derive(*judgment));
                    }
                    frame.phase = Phase::Matching;
                    let premise = self.premises[frame.next_premise as usize];
                    frame.next_premise += 1;
                    premise.proved && {
                        let results = &self.values[premise.values as usize + inputs.len()..][..outputs.len()];
                        Pattern::match_all(outputs, results, &mut self.slots, base, grammar)
                    }
                }
                condition => {
                    check(condition, rules, &mut self.slots, base, &mut self.values, &mut self.meter)?
                }
            };
            if !holds {
                return Ok(Progress::Failed);
            }
            frame.clause += 1;
        }
        debug_assert_eq!(self.slots.len() - base, rule.slots.len(), "every metavariable is bound");
        Template::push_all(&rule.outputs, &self.slots[base..], &mut self.values, &mut self.meter)?;
        // An earlier rule may have derived more premises than this one needs.
        if let Some(recorder) = &mut self.recorder
            && let Some(unused) = self.premises.get(frame.next_premise as usize)
        {
            recorder.derivation.truncate(unused.first_node);
        }
        Ok(Progress::Proved)
    }

    /// Whether an earlier rule has derived this premise. If not, leaves its inputs on top of `values`.
    #[inline]
    fn reuse_premise(&mut self, judgment: usize, inputs: &[Template], frame: &Frame) -> Result<bool, Fault> {
        let start = self.values.len();
        Template::push_all(inputs, &self.slots[frame.slots as usize..], &mut self.values, &mut self.meter)?;
        let Some(&known) = self.premises.get(frame.next_premise as usize) else { return Ok(false) };
        let (earlier, wanted) = self.values.split_at(start);
        if usize::from(known.judgment) == judgment && earlier[known.values as usize..].starts_with(wanted) {
            self.values.truncate(start);
            return Ok(true);
        }
        // This rule asks for another premise, so that one and those after it are of no more use.
        self.values.drain(known.values as usize..start);
        self.premises.truncate(frame.next_premise as usize);
        if let Some(recorder) = &mut self.recorder {
            recorder.derivation.truncate(known.first_node);
        }
        Ok(false)
    }
}

/// Tests a side condition, using the top of `stack` as scratch space.
#[inline]
pub(crate) fn check(
    condition: &Test,
    rules: &RuleSet,
    slots: &mut Vec<Term>,
    base: usize,
    stack: &mut Vec<Term>,
    meter: &mut Meter,
) -> Result<bool, Fault> {
    let start = stack.len();
    let holds = match condition {
        Test::Equal { left, right, expected } => {
            left.push(&slots[base..], stack, meter)?;
            right.push(&slots[base..], stack, meter)?;
            (stack[start] == stack[start + 1]) == *expected
        }
        Test::Match { term, pattern, expected } => {
            term.push(&slots[base..], stack, meter)?;
            pattern.matches(&stack[start], slots, base, &rules.grammar) == *expected
        }
        Test::Holds(predicate) => predicate.push(&slots[base..], stack, meter).map(|()| true)?,
        Test::Premise { .. } => false,
    };
    stack.truncate(start);
    Ok(holds)
}
