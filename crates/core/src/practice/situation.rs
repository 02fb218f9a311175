//! The goal that a question is about, and the sentences that prompts and marks both use.

use petitpas_engine::rules::{Rule, RuleSet, SortId};
use petitpas_engine::term::Term;
use petitpas_engine::text::Text;
use petitpas_engine::{Derivation, Evaluation, Found, NodeId, Search, Step, replay};
use petitpas_view::exercise::{path_to, sentence_before_result};
use petitpas_view::{Formula, Printer, RuleName, rule_sentence};

use super::{Form, Question};
use crate::run::Run;

/// A node that is proved, in a small step's derivation or in a big-step one.
pub(super) struct Situation<'a> {
    pub run: &'a Run,
    pub derivation: &'a Derivation,
    pub node: NodeId,
    pub rule: &'a Rule,
    pub question: Question,
    /// What is to be written: the next state of a small step, or the outputs of a big step's node.
    written: Vec<Term>,
}

impl Run {
    /// `None` for a question that is not of this run.
    pub(super) fn with_situation<T>(
        &self,
        question: Question,
        look: impl FnOnce(&Situation) -> Option<T>,
    ) -> Option<T> {
        let small;
        let derivation = match self.evaluation() {
            Evaluation::Small(trace) => {
                small = trace.step(Step::new(question.position))?;
                &small
            }
            Evaluation::Big(proof) => proof.derivation(),
        };
        let node = Some(question.node)
            .filter(|&node| node < derivation.end() && derivation.outputs(node).is_some())?;
        let written = if self.evaluation().is_tree() {
            derivation.outputs(node)?.to_vec()
        } else {
            derivation.next_state()?
        };
        look(&Situation { run: self, derivation, node, rule: derivation.rule(node)?, question, written })
    }
}

impl Situation<'_> {
    pub fn rules(&self) -> &RuleSet {
        &self.derivation.rules
    }

    pub fn is_small(&self) -> bool {
        self.rules().configuration.is_some()
    }

    /// The node whose outputs are written: a small step is written whole.
    pub fn written_node(&self) -> NodeId {
        if self.is_small() { NodeId::ROOT } else { self.node }
    }

    pub fn inputs(&self) -> &[Term] {
        self.derivation.inputs(self.written_node())
    }

    pub fn outputs(&self) -> &[Term] {
        &self.written
    }

    /// The sorts of a big step's outputs.
    pub fn output_sorts(&self) -> Vec<SortId> {
        let judgment = self.derivation.judgment(self.node);
        judgment.outputs.iter().map(|&hole| self.rules().grammar.form(judgment.head).holes[hole]).collect()
    }

    /// The states that other derivations of a small step reach.
    pub fn other_steps(&self) -> Vec<Vec<Term>> {
        self.others(Derivation::next_state)
    }

    /// The way to the redex of each of those.
    pub fn other_redexes(&self) -> Vec<Vec<usize>> {
        self.others(|step| path_to(step, step.principal()))
    }

    fn others<T>(&self, look: impl Fn(&Derivation) -> Option<T>) -> Vec<T> {
        const MOST: usize = 32;
        const WORK: u64 = 50_000;
        if !self.is_small() || self.rules().is_deterministic {
            return Vec::new();
        }
        let mut search = Search::new(&self.derivation.rules, self.inputs(), usize::MAX);
        let next = || if let Found::Derivation(step) = search.advance(WORK) { look(step) } else { None };
        std::iter::from_fn(next).take(MOST).skip(1).collect()
    }

    pub fn subject(&self) -> &Term {
        self.derivation.subject(self.node)
    }

    /// For each output of a big step, the input that it is a new version of, such as a store.
    pub fn carried(&self) -> Vec<Option<&Term>> {
        let judgment = self.derivation.judgment(self.node);
        let sorts = &self.rules().grammar.form(judgment.head).holes;
        let same_sort = |output: &usize| {
            let mut inputs = judgment.inputs.iter().zip(self.inputs()).skip(1);
            inputs.find(|(hole, _)| sorts[**hole] == sorts[*output]).map(|(_, term)| term)
        };
        judgment.outputs.iter().map(same_sort).collect()
    }

    /// What the rule does here, with its values and without its name.
    pub fn sentence(&self, printer: &mut Printer) -> Formula {
        if !self.is_small() && self.question.form == Form::Rule {
            return sentence_before_result(printer, self.derivation, self.node).unwrap_or_default();
        }
        let attempt = replay(self.derivation, self.node, self.rule);
        let mut sentence =
            rule_sentence(printer, self.derivation, self.node, &attempt.slots, |_, value| value)
                .unwrap_or_default();
        attempt.remarks.iter().for_each(|remark| sentence.follow(printer.message(remark)));
        sentence
    }
}

/// As [`Printer::say`], with the rule's name in place of `§`.
pub(super) fn say_of(printer: &mut Printer, rule: &Rule, text: &Text, terms: &[&Term]) -> Formula {
    let mut out = Formula::default();
    for (position, part) in text.get(printer.style.locale).split('§').enumerate() {
        if position > 0 {
            out.append(RuleName::of(rule).label());
        }
        out.append(printer.say(&Text::new(part, part), terms));
    }
    out
}
