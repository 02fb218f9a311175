//! The goal that a question is about, and the sentences that prompts and marks both use.

use petitpas_engine::rules::{Rule, RuleSet, SortId};
use petitpas_engine::term::Term;
use petitpas_engine::text::Text;
use petitpas_engine::{Choice, Derivation, Evaluation, NodeId, Step, Steps, replay};
use petitpas_view::exercise::sentence_before_result;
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

    /// The first step from the same configuration that passes a test.
    pub fn other_step(&self, is_wanted: impl Fn(&Derivation) -> bool) -> Option<Choice> {
        const MOST: usize = 64;
        (self.is_small() && !self.rules().is_deterministic).then_some(())?;
        let mut steps = Steps::recording(&self.derivation.rules);
        steps.begin(self.inputs());
        (0..MOST)
            .map_while(|_| Some((steps.next()?, is_wanted(steps.derivation()?))))
            .find_map(|(choice, fits)| fits.then_some(choice))
    }

    /// Whether another step comes to this node's goal by the same rules, and then uses this one.
    pub fn parts_by(&self, other: &Derivation, rule: usize) -> bool {
        let (own, theirs) = (spine(self.derivation), spine(other));
        let depth = self.derivation.depth(self.node);
        let rules = |step: &Derivation, spine: &[NodeId]| {
            spine.iter().take(depth + 1).map(|&node| step.rule_number(node)).collect::<Vec<_>>()
        };
        let mut wanted = rules(self.derivation, &own);
        wanted.last_mut().into_iter().for_each(|last| *last = Some(rule));
        rules(other, &theirs) == wanted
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

/// The nodes of a small step from its root to the one that does the work.
pub(super) fn spine(step: &Derivation) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> = step.ancestors(step.principal()).collect();
    nodes.reverse();
    nodes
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
