//! Puts aside a goal that may have other derivations, and takes it up again.

use super::rules::check;
use super::{Frame, Phase, Premise, Solver, digest};
use crate::builtin::Fault;
use crate::ids::NodeId;
use crate::rules::{Judgment, JudgmentKind, Pattern, Rule, RuleSet, Template, Test};
use crate::term::Term;

/// A goal as it was when it was proved. Its own suspended premises are those under it on the stack.
/// Whatever came after it is undone before it is retried, so it goes back to the very same offsets.
pub(super) struct Suspended {
    frame: Frame,
    /// Its outputs come last.
    values: Vec<Term>,
    outputs: usize,
    slots: Vec<Term>,
    premises: Vec<Premise>,
    /// Just past its last node.
    end: NodeId,
    solutions: u32,
}

impl Suspended {
    /// With its three lists, for a goal of the usual size.
    pub const BYTES: usize = size_of::<Suspended>() + 200;
}

impl Solver {
    pub(super) fn suspend(&mut self, frame: &Frame, start_of_outputs: usize) {
        self.meter.work += 4;
        self.suspended.push(Suspended {
            frame: *frame,
            values: self.values[frame.values as usize..].to_vec(),
            outputs: self.values.len() - start_of_outputs,
            slots: self.slots[frame.slots as usize..].to_vec(),
            premises: self.premises[frame.premises as usize..].to_vec(),
            end: self.recorder.as_ref().map_or(NodeId::ROOT, |recorder| recorder.derivation.end()),
            solutions: self.solutions,
        });
    }

    /// After the root is proved, prepares to look for its next derivation. False if it has no other.
    /// Unless the last was `accepted`, derivations with the same result are skipped.
    pub fn retry_root(&mut self, accepted: bool) -> bool {
        debug_assert!(self.frames.is_empty());
        self.solutions += u32::from(accepted);
        let has_more = !self.suspended.is_empty();
        self.retry();
        has_more
    }

    /// Takes up the last suspended goal, which is a premise of the open goal if there is one.
    pub(super) fn retry(&mut self) {
        let Some(Suspended { mut frame, mut values, outputs, slots, premises, end, solutions }) =
            self.suspended.pop()
        else {
            return;
        };
        if let Some(parent) = self.frames.last_mut() {
            (parent.clause, parent.phase, parent.next_premise) =
                (frame.asked_by, Phase::Waiting, frame.premises);
        }
        if frame.retry == 0 {
            self.retries += 1;
            frame.retry = self.retries;
        }
        let (judgment, outputs) =
            (&self.rules.judgments[usize::from(frame.judgment)], values.split_off(values.len() - outputs));
        // What follows depends on the result alone, so another derivation of that result would fail too.
        // Skipping those keeps harmless overlaps of rules from multiplying.
        // A tail premise leaves that to its anchor.
        if solutions == self.solutions
            && !self.is_tail(&frame)
            && matches!(judgment.kind, JudgmentKind::Relation | JudgmentKind::Inline)
        {
            self.rejected.insert((frame.retry, outputs));
        }
        if judgment.may_recur {
            self.open
                .insert(digest(frame.judgment, &values[..judgment.inputs.len()]), self.frames.len() as u32);
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.derivation.truncate(end);
            judgment.has_nodes().then(|| recorder.derivation.reopen(frame.node));
        }
        self.values.splice(frame.values as usize.., values);
        self.slots.splice(frame.slots as usize.., slots);
        self.premises.splice(frame.premises as usize.., premises);
        self.supply.current = frame.fresh;
        self.frames.push(Frame { phase: Phase::Retrying, ..frame });
    }

    /// Whether the outputs just built have been tried in vain already.
    #[inline]
    pub(super) fn is_rejected(&self, frame: &Frame, judgment: &Judgment) -> bool {
        frame.retry != 0
            && !self.rejected.is_empty()
            && self
                .rejected
                .contains(&(frame.retry, self.values[self.values.len() - judgment.outputs.len()..].to_vec()))
    }

    /// If a search that has failed went back on a premise, starts it again with no going back, so that
    /// its derivation is the first attempt and not the remains of the last. Gives whether it did.
    pub fn restart_for_first_attempt(&mut self, judgment: usize) -> bool {
        if self.retries == 0 || self.is_first_attempt_only {
            return false;
        }
        let inputs = self.values[..self.rules.judgments[judgment].inputs.len()].to_vec();
        self.is_first_attempt_only = true;
        self.begin(judgment, &inputs, false);
        true
    }

    /// Whether a goal that has just been proved may have another derivation.
    #[inline]
    pub(super) fn has_more(
        &mut self,
        rules: &RuleSet,
        frame: &Frame,
        own: &[Rule],
        candidates: &[u16],
    ) -> bool {
        let (proved, later) = (
            &own[usize::from(candidates[usize::from(frame.position)])],
            &candidates[usize::from(frame.position) + 1..],
        );
        let mut rivals = later
            .iter()
            .map(|&number| usize::from(number))
            .filter(|&number| proved.overlaps.contains(number));
        self.suspended.len() > frame.suspended as usize
            || rivals.any(|rival| self.may_apply(rules, &own[rival], frame))
    }

    /// Tries a later rule on the premises at hand, and derives nothing. The rule for a false test is seen
    /// to fail at once when the test came out true, so most goals need not be suspended.
    fn may_apply(&mut self, rules: &RuleSet, rule: &Rule, frame: &Frame) -> bool {
        let (slots, values, remarks) = (self.slots.len(), self.values.len(), self.meter.remarks.take());
        self.meter.work += 2;
        let answer = self.probe(rules, rule, frame);
        self.slots.truncate(slots);
        self.values.truncate(values);
        self.meter.remarks = remarks;
        answer.unwrap_or_else(|fault| !matches!(fault, Fault::False | Fault::Undefined(_)))
    }

    fn probe(&mut self, rules: &RuleSet, rule: &Rule, frame: &Frame) -> Result<bool, Fault> {
        let (base, grammar, mut next) = (self.slots.len(), &*rules.grammar, frame.premises as usize);
        let goal = &self.values[frame.values as usize..][..rule.inputs.len()];
        let mut holds = Pattern::match_all(&rule.inputs, goal, &mut self.slots, base, grammar);
        let mut clauses = rule.clauses.iter();
        while holds && let Some(clause) = clauses.next() {
            holds = match &clause.test {
                Test::Goal { judgment, inputs, outputs, .. } => {
                    let start = self.values.len();
                    Template::push_all(
                        inputs,
                        grammar,
                        &self.slots[base..],
                        &mut self.values,
                        &mut self.meter,
                    )?;
                    let Some(&known) =
                        self.premises.get(next).filter(|&&it| self.is_derived(it, *judgment, start))
                    else {
                        return Ok(!rules.is_normal_goal(*judgment, &self.values[start..]));
                    };
                    next += 1;
                    let results = &self.values[known.values as usize + inputs.len()..][..outputs.len()];
                    Pattern::match_all(outputs, results, &mut self.slots, base, grammar)
                }
                Test::Fresh(_) => return Ok(true),
                condition => check(condition, grammar, &mut self.slots, base, &mut self.meter)?,
            };
        }
        Ok(holds)
    }

    /// Whether a premise on record is the only derivation of the goal whose inputs start here in `values`.
    #[inline]
    pub(super) fn is_derived(&self, known: Premise, judgment: usize, start: usize) -> bool {
        let (earlier, wanted) = self.values.split_at(start);
        known.is_first
            && usize::from(known.judgment) == judgment
            && earlier[known.values as usize..].starts_with(wanted)
    }
}
