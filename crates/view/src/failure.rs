//! Where a run went wrong, and why.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::Rule;
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::text;
use petitpas_engine::{Derivation, Failure, NoValue, NodeId, attempt};

use crate::formula::Formula;
use crate::printer::Printer;
use crate::why::{Verdict, is_candidate, no_value, verdict};
use crate::wording::rule_sentence;

pub(crate) struct Cause {
    pub sentence: Formula,
    /// What each rule that came close lacked.
    pub candidates: Vec<Verdict>,
    pub source: Option<Span>,
    /// The name that it is about, if it is about one.
    pub name: Option<Symbol>,
}

impl Cause {
    fn at(derivation: &Derivation, node: NodeId, sentence: Formula) -> Cause {
        let subject = derivation.subject(node);
        // A variable may come wrapped, as in the machine's `Unbound(x)`. In `fst x`, it would have a premise.
        let bare = match subject.children() {
            [only] if derivation.size(node) == 1 => only,
            _ => subject,
        };
        let name = Some(bare).filter(|term| term.head().is_name());
        let source = derivation.ancestors(node).find_map(|node| derivation.subject(node).span().known());
        Cause { sentence, candidates: Vec::new(), source, name: name.and_then(Term::symbol) }
    }
}

/// Where a derivation is stuck.
pub(crate) fn stuck(printer: &mut Printer, derivation: &Derivation) -> Cause {
    let (node, rules) = (derivation.stuck_node(), printer.rules);
    let subject = derivation.subject(node);
    let candidates =
        rules.rules.iter().enumerate().filter(|(number, _)| is_candidate(derivation, node, *number));
    let mut attempts: Vec<_> = candidates.map(|(_, rule)| (rule, attempt(derivation, node, rule))).collect();
    let cause = attempts.iter_mut().find_map(|(_, attempt)| match &attempt.result {
        Err(Failure::NoValue(NoValue::Undecided(_))) => None,
        Err(Failure::NoValue(reason)) => Some(no_value(printer, reason)),
        Err(Failure::Condition(_)) => Some(printer.message(&attempt.remarks.pop()?)),
        _ => None,
    });
    let culprit = attempts.iter().find_map(|(_, attempt)| attempt.culprit.as_ref());
    let mut sentence = printer.say(
        &text!("No rule applies to `0`.", "Aucune règle ne s'applique à `0`."),
        &[culprit.unwrap_or(subject)],
    );
    sentence
        .follow(cause.or_else(|| diagnosis(printer, &with_results(derivation, node))).unwrap_or_default());

    // A rule for another operator, or for a part that has already finished, did not come close.
    let operator = subject.children().get(1).filter(|_| rules.grammar.form(subject.head()).infix);
    let distance = |failure: Option<&Failure>| match failure {
        Some(Failure::Conclusion(mismatch)) if operator.is_some_and(|it| it.is(&mismatch.found)) => 2,
        Some(Failure::Premise { inputs, .. })
            if rules.subject(inputs).is_some_and(|it| rules.is_normal_form(it)) =>
        {
            1
        }
        _ => 0,
    };
    let ranked: Vec<(&Rule, u8)> =
        attempts.iter().map(|(rule, attempt)| (*rule, distance(attempt.result.as_ref().err()))).collect();
    let least = ranked.iter().map(|(_, distance)| *distance).min();
    let closest = ranked.into_iter().filter(|(_, distance)| Some(*distance) == least);
    let candidates = closest.map(|(rule, _)| verdict(printer, derivation, node, rule)).collect();
    let cause = Cause::at(derivation, node, sentence);
    Cause { candidates, source: culprit.and_then(|it| it.span().known()).or(cause.source), ..cause }
}

/// Where an error answer comes from: the last node that gives it without getting it from a premise.
pub(crate) fn origin(printer: &mut Printer, derivation: &Derivation) -> Option<Cause> {
    let error = derivation.outputs(NodeId::ROOT)?;
    let passed_on = |&node: &NodeId| {
        derivation.children(node).last().filter(|&last| derivation.outputs(last) == Some(error))
    };
    let node = std::iter::successors(Some(NodeId::ROOT), passed_on).last()?;
    let rule = derivation.rule(node)?;
    let attempt = attempt(derivation, node, rule);
    let mut sentence =
        printer.say(&text!("It comes from `0`.", "Elle vient de `0`."), &[derivation.subject(node)]);
    sentence.follow(match attempt.remarks.last() {
        Some(remark) => printer.message(remark),
        None => rule_sentence(printer, derivation, node, &attempt.slots, |_, value| value)?,
    });
    Some(Cause::at(derivation, node, sentence))
}

/// A goal's phrase, with the parts that its premises have evaluated replaced by their values.
fn with_results(derivation: &Derivation, node: NodeId) -> Term {
    let subject = derivation.subject(node);
    let value = |part: &Term| {
        let premise = derivation.children(node).find(|&child| derivation.subject(child).is(part));
        premise.and_then(|child| derivation.outputs(child)?.first().cloned()).unwrap_or_else(|| part.clone())
    };
    if subject.size() > 1 { subject.rebuilt(subject.children().iter().map(value)) } else { subject.clone() }
}

fn diagnosis(printer: &mut Printer, phrase: &Term) -> Option<Formula> {
    printer.rules.diagnoses.iter().find_map(|diagnosis| {
        let mut slots = Vec::new();
        diagnosis.pattern.matches(phrase, &mut slots, 0, &printer.rules.grammar).then_some(())?;
        printer.sentence(&diagnosis.sentence, &diagnosis.slots, &slots, |_, value| value)
    })
}
