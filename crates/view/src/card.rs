//! The rule that fired, explained with the values that it fired on.

use petitpas_engine::rules::Pattern;
use petitpas_engine::term::Term;
use petitpas_engine::text::text;
use petitpas_engine::{Derivation, NodeId};

use crate::computation::{Computation, computations};
use crate::formula::Formula;
use crate::marks::{Instance, colour};
use crate::printer::Printer;
use crate::sheet;
use crate::sheet::{Rule, RuleName};
use crate::wording::{established, rule_sentence};

/// One use of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Card {
    /// The rule, with each metavariable in the colour of what it matched.
    pub rule: Rule,
    /// What it does here, in words.
    pub sentence: Formula,
    /// Computations that take no step, such as ⟦e⟧ρ, each as a chain of equal things.
    pub computations: Vec<Vec<Formula>>,
    /// The same, equation by equation.
    #[doc(hidden)]
    pub unfolded: Vec<Computation>,
    /// Another rule for this kind of phrase, about which a student may well wonder.
    pub rival: Option<RuleName>,
}

/// `concluding` is for the moment when a big-step result comes down.
pub(super) fn card(
    printer: &mut Printer,
    derivation: &Derivation,
    node: NodeId,
    concluding: bool,
) -> Option<Card> {
    let instance = Instance::of(derivation, node)?;
    let rule = instance.rule;
    let mark =
        |shape: &Term, value: Term| colour(rule, shape).map_or(value.clone(), |mark| mark.around(value));
    // An axiom's own sentence says more than a judgment repeated.
    let has_more_to_say = derivation.size(node) > 1 || derivation.judgment(node).sentence.is_some();
    let mut sentence = match derivation.outputs(node) {
        Some(outputs) if concluding && has_more_to_say => {
            Some(established(printer, derivation, node, outputs))
        }
        Some(_) => rule_sentence(printer, derivation, node, &instance.attempt.slots, mark),
        None => None,
    }
    .unwrap_or_else(|| {
        printer.say(
            &text!("This rule is tried on `0`.", "On essaie cette règle sur `0`."),
            &[derivation.subject(node)],
        )
    });
    for remark in &instance.attempt.remarks {
        sentence.follow(printer.message(remark));
    }
    let unfolded = computations(printer, rule.shapes(), &rule.slots, &instance.attempt.slots);
    Some(Card {
        rule: sheet::rule(printer, rule, true),
        sentence,
        computations: unfolded.iter().map(|it| it.summary.clone()).collect(),
        unfolded,
        rival: rival(derivation, node),
    })
}

fn rival(derivation: &Derivation, node: NodeId) -> Option<RuleName> {
    let (index, own) = (&derivation.judgment(node).index, derivation.rule_number(node)?);
    let others = index.list(index.select(derivation.inputs(node))).iter().map(|&number| usize::from(number));
    let fits = |number: &usize| {
        let (rules, goal) = (&derivation.rules, derivation.inputs(node));
        Pattern::match_all(&rules.rules[*number].inputs, goal, &mut Vec::new(), 0, &rules.grammar)
    };
    let mut nearest: Vec<usize> = others.filter(|&number| number != own).collect();
    nearest.sort_by_key(|number| number.abs_diff(own));
    nearest.into_iter().take(4).find(fits).map(|number| RuleName::of(&derivation.rules.rules[number]))
}
