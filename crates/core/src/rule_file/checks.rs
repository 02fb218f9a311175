//! All that is checked of a file: its examples, then its claims, then what is worth a note.

use petitpas_engine::rules::{BitSet, JudgmentKind};
use petitpas_view::{RuleName, Style};

use super::RuleFile;
use super::examples::{Examples, Verdict};
use super::testing::{Finding, Question, Test, are_comparable};
use crate::semantics::Semantics;

/// A note gets this share of the cases that a claim gets.
const NOTE_SHARE: usize = 10;

/// They go as far as they are told to, as runs do.
pub struct Checks {
    file: RuleFile,
    examples: Examples,
    claims: Vec<Test>,
    notes: Vec<Test>,
}

impl Checks {
    /// `max_steps` is for each example, and `cases` for each claim.
    pub fn new(file: &RuleFile, max_steps: usize, cases: usize) -> Checks {
        let runs: Vec<Semantics> = file.runs().map(|(_, run)| run).collect();
        let (big, small): (Vec<Semantics>, Vec<_>) = runs.iter().partition(|run| run.about().kind.is_tree());
        let pairs = big
            .iter()
            .filter_map(|&big| small.iter().map(|&small| [small, big]).find(|pair| are_comparable(*pair)));
        let notes = (small.iter().map(|&run| Question::Choice(run)))
            .chain(runs.iter().map(|&run| Question::Stuck(run)))
            .chain(pairs.map(Question::Agreement))
            .chain(runs.iter().map(|&run| Question::Coverage(run)));
        let mut checks = Checks {
            file: file.clone(),
            examples: Examples::new(file, max_steps),
            claims: (0..file.loaded.file.claims.len())
                .map(|claim| Test::new(file, Question::Claim(claim), cases))
                .collect(),
            notes: notes.map(|note| Test::new(file, note, cases / NOTE_SHARE)).collect(),
        };
        let others = file.loaded.file.against.iter().filter_map(|(id, _)| Semantics::find(id));
        others.for_each(|other| checks.add_against(other, cases));
        checks
    }

    /// Adds the claim that each run ends as this semantics does, which must stay loaded.
    pub fn add_against(&mut self, other: Semantics, cases: usize) {
        let pairs = self.file.runs().map(|(_, run)| [run, other]).collect();
        self.claims.push(Test::new(&self.file, Question::Against(pairs), cases));
    }

    /// Runs only the examples, for about this much work. True once all have run.
    pub fn advance_examples(&mut self, work: u64) -> bool {
        self.examples.advance(work)
    }

    /// Goes on for about this much work. True once everything is checked.
    pub fn advance(&mut self, work: u64) -> bool {
        if self.examples.is_done() {
            // Claims take turns, so that a false one shows at once, wherever it stands.
            let claim = self.claims.iter_mut().filter(|test| !test.is_done()).min_by_key(|test| test.turns);
            claim
                .or_else(|| self.notes.iter_mut().find(|test| !test.is_done()))
                .map(|test| test.advance(work));
        } else {
            self.examples.advance(work);
        }
        self.is_done()
    }

    pub fn is_done(&self) -> bool {
        self.examples.is_done() && self.claims.iter().chain(&self.notes).all(Test::is_done)
    }

    /// The examples' verdicts, and whether those are final.
    pub fn examples(&self) -> (&[Verdict], bool) {
        (self.examples.verdicts(), self.examples.is_done())
    }

    pub fn claims(&self, style: &Style) -> Vec<Finding> {
        self.claims.iter().map(|test| test.finding(style)).collect()
    }

    /// Those that have something to say so far.
    pub fn notes(&self, style: &Style) -> Vec<Finding> {
        let found = self.notes.iter().filter(|test| test.is_done()).map(|test| test.finding(style));
        let unfired = self.unfired();
        found
            .filter(|note| note.witness.is_some())
            .chain((!unfired.is_empty()).then(|| Finding::of_unfired(&unfired, style)))
            .collect()
    }

    /// The file's own rules that no test has fired, once all are over.
    fn unfired(&self) -> Vec<RuleName> {
        let fired = self
            .claims
            .iter()
            .chain(&self.notes)
            .fold(BitSet::default(), |all, test| all.union(test.fired()));
        let set = &self.file.loaded.file.runs[0];
        let own = set.rules.iter().enumerate().filter(|(number, rule)| {
            rule.place.is_some()
                && set.judgments[rule.judgment].kind == JudgmentKind::Relation
                && !fired.contains(*number)
        });
        own.filter(|_| self.is_done()).map(|(_, rule)| RuleName::of(rule)).collect()
    }
}
