//! The solver's work on one goal: each candidate rule in turn, as far as it goes.

use super::{Frame, Phase, Premise, Progress, Solver, Status};
use crate::builtin::{Fault, Message, Meter};
use crate::derivation::State;
use crate::diagnostic::Span;
use crate::grammar::contexts::next_split;
use crate::ids::NodeId;
use crate::rules::{Grammar, Judgment, JudgmentKind, Pattern, Rule, RuleSet, SortId, Template, Test};
use crate::term::Term;

/// What came of working on one rule.
enum Applied {
    /// Its conclusion does not match the goal.
    Mismatch,
    Failed,
    Needs {
        judgment: usize,
        is_final: bool,
    },
    Proved,
}

impl Solver {
    #[inline]
    pub(super) fn work_on(&mut self, rules: &RuleSet, frame: &mut Frame) -> Result<Progress, Status> {
        let judgment = &rules.judgments[usize::from(frame.judgment)];
        self.meter.work += 1;
        if let JudgmentKind::Split(sort) = judgment.kind {
            return self.split(&rules.grammar, sort, frame).map_err(|fault| self.stop(fault));
        }
        if frame.phase == Phase::Matching
            && let Some(answer) = self.known_answer(rules, frame)
        {
            return answer;
        }
        let (own, candidates) = (rules.rules_of(judgment), judgment.index.list(usize::from(frame.list)));
        let mut reason = None;
        while let Some(&number) = candidates.get(usize::from(frame.position)) {
            self.meter.work += 2;
            let rule = &own[usize::from(number)];
            let applied = if frame.phase == Phase::Retrying {
                Ok(Applied::Failed)
            } else {
                self.apply(rules, rule, frame)
            };
            match applied {
                Ok(Applied::Needs { judgment: premise, is_final }) => {
                    // A call or a split only tells whether the rule applies at all.
                    if !matches!(
                        rules.judgments[premise].kind,
                        JudgmentKind::Function | JudgmentKind::Split(_)
                    ) {
                        self.note_rule(judgment, frame, number);
                    }
                    return Ok(Progress::Derive {
                        judgment: premise,
                        is_final,
                        is_tail: is_final && rule.has_tail,
                    });
                }
                Ok(Applied::Proved) if !self.is_rejected(frame, judgment) => {
                    self.note_proof(judgment, rule, frame, number);
                    let has_more = frame.wants_more && self.has_more(rules, frame, own, candidates);
                    return Ok(Progress::Proved { has_more });
                }
                Ok(Applied::Mismatch) => {}
                Ok(_) | Err(Fault::False | Fault::Undefined(_)) => {
                    if let Err(Fault::Undefined(message)) = applied {
                        reason = Some(*message);
                    }
                    if usize::from(frame.clause) >= rule.commits_at {
                        break;
                    }
                    if self.suspended.len() > frame.suspended as usize {
                        return Ok(Progress::Retry);
                    }
                    self.values.truncate(self.end_of_premises(rules, frame));
                    self.supply.current = frame.fresh;
                    (frame.clause, frame.phase, frame.next_premise) = (0, Phase::Matching, frame.premises);
                }
                Err(fault) => {
                    if matches!(fault, Fault::Halt(_)) {
                        self.note_rule(judgment, frame, number);
                    }
                    return Err(self.stop(fault));
                }
            }
            self.slots.truncate(frame.slots as usize);
            frame.position += 1;
        }
        self.note_failure(judgment, frame, reason);
        Ok(Progress::Failed)
    }

    /// Where the goal's inputs and its recorded premises end in `values`. The next rule may reuse all of those.
    fn end_of_premises(&self, rules: &RuleSet, frame: &Frame) -> usize {
        let (judgment, start, has_outputs) = match self.premises[frame.premises as usize..].last() {
            Some(last) => (last.judgment, last.values, last.proved),
            None => (frame.judgment, frame.values, false),
        };
        let Judgment { inputs, outputs, .. } = &rules.judgments[usize::from(judgment)];
        start as usize + inputs.len() + if has_outputs { outputs.len() } else { 0 }
    }

    /// What needs no rule to be tried.
    #[inline]
    fn known_answer(&mut self, rules: &RuleSet, frame: &Frame) -> Option<Result<Progress, Status>> {
        let (judgment, inputs) = (usize::from(frame.judgment), &self.values[frame.values as usize..]);
        // Searching a value for a step would visit each of its parts, and a shared part many times.
        if self.frames.len() > 1 && rules.is_normal_goal(judgment, inputs) {
            return Some(Ok(Progress::Failed));
        }
        (!self.known.is_empty()).then_some(())?;
        let (state, outputs) = self.known.get(&(judgment, inputs.to_vec()))?;
        self.values.extend_from_slice(outputs);
        Some(match state {
            State::Proved => Ok(Progress::Proved { has_more: false }),
            State::Failed => Ok(Progress::Failed),
            State::Open => Err(Status::Paused),
        })
    }

    #[inline]
    fn note_rule(&mut self, judgment: &Judgment, frame: &Frame, number: u16) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| judgment.has_nodes()) {
            recorder.derivation.set_rule(frame.node, number);
        }
    }

    #[inline]
    fn note_proof(&mut self, judgment: &Judgment, rule: &Rule, frame: &Frame, number: u16) {
        match judgment.kind {
            JudgmentKind::Relation | JudgmentKind::Inline => {
                self.note_rule(judgment, frame, number);
                self.instances += 1;
                self.used.insert(usize::from(number));
            }
            _ if self.no_value.is_some() => self.no_value = None,
            _ => {}
        }
        if let Some((recorder, slot)) =
            self.recorder.as_mut().zip(rule.focus).filter(|_| judgment.has_nodes())
        {
            recorder.derivation.set_focus(frame.node, &self.slots[frame.slots as usize + slot]);
        }
    }

    #[inline]
    fn note_failure(&mut self, judgment: &Judgment, frame: &Frame, reason: Option<Message>) {
        if judgment.kind == JudgmentKind::Function && self.meter.remarks.is_some() && self.no_value.is_none()
        {
            self.no_value =
                Some((Term::collect(Span::NONE, judgment.head, self.inputs(frame).iter().cloned()), reason));
        }
    }

    #[cold]
    fn stop(&mut self, fault: Fault) -> Status {
        match fault {
            Fault::Limit(limit) => Status::Stopped(limit),
            Fault::Halt(outputs) => {
                self.halted = Some(outputs);
                Status::Halted
            }
            Fault::Misuse | Fault::False | Fault::Undefined(_) => Status::Misused,
        }
    }

    /// Gives the next way to split a term. The goal's slots keep the last one.
    fn split(&mut self, grammar: &Grammar, sort: SortId, frame: &Frame) -> Result<Progress, Fault> {
        let previous = Some(&self.slots[frame.slots as usize..]).filter(|previous| !previous.is_empty());
        let next = next_split(grammar, sort, &self.values[frame.values as usize], previous, &mut self.meter)?;
        let Some(split) = next else { return Ok(Progress::Failed) };
        self.slots.truncate(frame.slots as usize);
        self.slots.extend_from_slice(&split);
        self.values.extend(split);
        Ok(Progress::Proved { has_more: frame.wants_more })
    }

    /// Takes one rule as far as it goes without deriving a new premise.
    #[inline]
    fn apply(&mut self, rules: &RuleSet, rule: &Rule, frame: &mut Frame) -> Result<Applied, Fault> {
        let (base, grammar) = (frame.slots as usize, &*rules.grammar);
        if frame.phase == Phase::Matching {
            let inputs = &self.values[frame.values as usize..][..rule.inputs.len()];
            if !Pattern::match_all(&rule.inputs, inputs, &mut self.slots, base, grammar) {
                return Ok(Applied::Mismatch);
            }
        }
        for clause in &rule.clauses[usize::from(frame.clause)..] {
            let holds = match &clause.test {
                &Test::Goal { judgment, ref inputs, ref outputs, is_final, .. } => {
                    if frame.phase == Phase::Matching
                        && !self.reuse_premise(grammar, judgment, inputs, frame)?
                        && !self.call_directly(rules, judgment, frame)
                    {
                        frame.phase = Phase::Waiting;
                        return Ok(Applied::Needs { judgment, is_final });
                    }
                    frame.phase = Phase::Matching;
                    let premise = self.premises[frame.next_premise as usize];
                    frame.next_premise += 1;
                    self.supply.current = premise.fresh[1];
                    premise.proved && {
                        let results = &self.values[premise.values as usize + inputs.len()..][..outputs.len()];
                        Pattern::match_all(outputs, results, &mut self.slots, base, grammar)
                    }
                }
                Test::Fresh(like) => {
                    self.slots.push(self.supply.make(like, &mut self.meter));
                    true
                }
                condition => check(condition, grammar, &mut self.slots, base, &mut self.meter)?,
            };
            if !holds {
                return Ok(Applied::Failed);
            }
            frame.clause += 1;
        }
        debug_assert_eq!(self.slots.len() - base, rule.slots.len(), "every metavariable is bound");
        Template::push_all(&rule.outputs, grammar, &self.slots[base..], &mut self.values, &mut self.meter)?;
        // An earlier rule may have derived more premises than this one needs.
        self.forget_premises(frame.next_premise as usize);
        Ok(Applied::Proved)
    }

    /// Whether an earlier rule has derived this premise. If not, leaves its inputs on top of `values`.
    #[inline]
    fn reuse_premise(
        &mut self,
        grammar: &Grammar,
        judgment: usize,
        inputs: &[Template],
        frame: &Frame,
    ) -> Result<bool, Fault> {
        let start = self.values.len();
        Template::push_all(
            inputs,
            grammar,
            &self.slots[frame.slots as usize..],
            &mut self.values,
            &mut self.meter,
        )?;
        let Some(&known) = self.premises.get(frame.next_premise as usize) else { return Ok(false) };
        if known.fresh[0] == self.supply.current && self.is_derived(known, judgment, start) {
            self.values.truncate(start);
            return Ok(true);
        }
        // This rule asks for another premise, so that one and those after it are of no more use.
        self.values.drain(known.values as usize..start);
        self.forget_premises(frame.next_premise as usize);
        Ok(false)
    }

    /// Records a premise that took no frame and made no node. One that failed may be tried again.
    #[inline]
    pub(super) fn note_premise(&mut self, judgment: u16, values: u32, proved: bool) {
        let first_node = self.recorder.as_ref().map_or(NodeId::ROOT, |it| it.derivation.end());
        let fresh = [self.supply.current; 2];
        self.premises.push(Premise { judgment, proved, is_first: proved, values, first_node, fresh });
    }

    #[inline]
    fn forget_premises(&mut self, from: usize) {
        if let Some(first) = self.premises.get(from) {
            self.recorder.iter_mut().for_each(|recorder| recorder.derivation.truncate(first.first_node));
            self.premises.truncate(from);
        }
    }
}

/// Tests a side condition.
#[inline]
pub(crate) fn check(
    condition: &Test,
    grammar: &Grammar,
    slots: &mut Vec<Term>,
    base: usize,
    meter: &mut Meter,
) -> Result<bool, Fault> {
    let mut build = |template: &Template| template.build(grammar, &slots[base..], meter);
    Ok(match condition {
        Test::Equal { left, right, expected } => {
            grammar.are_equal(&build(left)?, &build(right)?) == *expected
        }
        Test::Match { term, pattern, expected } => {
            let (term, bound) = (build(term)?, slots.len());
            let matches = pattern.matches(&term, slots, base, grammar);
            slots.truncate(if *expected { slots.len() } else { bound });
            matches == *expected
        }
        Test::Holds(predicate) => build(predicate).map(|_| true)?,
        Test::Goal { .. } | Test::Fresh(_) => return Err(Fault::Misuse),
    })
}
