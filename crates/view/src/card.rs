//! The rule that fired, explained with the values that it fired on.

use petitpas_engine::rules::{FormKind, Pattern};
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::text;
use petitpas_engine::{Derivation, NodeId};

use crate::description::Description;
use crate::formula::Formula;
use crate::goal::judgment;
use crate::marks::{Instance, colour};
use crate::printer::{Detail, Printer};
use crate::sheet;
use crate::sheet::{Rule, RuleName};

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
    /// Another rule for this kind of phrase, about which a student may well wonder.
    pub rival: Option<RuleName>,
}

/// `concluding` is for the moment when a big-step result comes down.
pub(super) fn card(
    printer: &mut Printer,
    description: &Description,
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
    let mut sentence = match derivation.outputs(node).filter(|_| concluding && has_more_to_say) {
        Some(outputs) => established(printer, derivation, node, outputs),
        None => printer
            .sentence(&rule.sentence, &instance.attempt.slots, mark)
            .filter(|_| derivation.outputs(node).is_some())
            .unwrap_or_else(|| {
                printer.say(
                    &text!("This rule is tried on `0`.", "On essaie cette règle sur `0`."),
                    &[derivation.subject(node)],
                )
            }),
    };
    for remark in &instance.attempt.remarks {
        sentence.follow(printer.message(remark));
    }
    let computations = computations(printer, description, &instance);
    Some(Card {
        rule: sheet::rule(printer, rule, true),
        sentence,
        computations,
        rival: rival(derivation, node),
    })
}

/// What a node proves, in the words that its judgment has in the rule file, then what it has changed.
fn established(printer: &mut Printer, derivation: &Derivation, node: NodeId, outputs: &[Term]) -> Formula {
    let (kind, inputs) = (derivation.judgment(node), derivation.inputs(node));
    let proved = judgment(kind, inputs, Some(outputs));
    let own = kind.sentence.as_ref().and_then(|it| printer.sentence(it, proved.children(), |_, value| value));
    let mut sentence =
        own.unwrap_or_else(|| printer.say(&text!("This proves `0`.", "Ceci prouve `0`."), &[&proved]));
    if let ([.., before], [after]) = (inputs, outputs)
        && map::is_map(before)
        && map::is_map(after)
    {
        sentence.follow(changes(printer, before, after));
    }
    sentence
}

fn changes(printer: &mut Printer, before: &Term, after: &Term) -> Formula {
    const LISTED: usize = 3;
    let changed = map::entries(after).into_iter().filter(|(key, value)| map::get(before, key) != Some(value));
    let changed: Vec<_> = changed.take(LISTED + 1).collect();
    let mut sentence = Formula::default();
    for (rank, (key, value)) in changed.iter().enumerate() {
        let words = match rank {
            0 => text!("Now `0` is `1`", "Désormais, `0` vaut `1`"),
            LISTED => text!(", and more has changed", ", et ce n'est pas tout"),
            _ if rank + 1 == changed.len() => text!(" and `0` is `1`", " et `0` vaut `1`"),
            _ => text!(", `0` is `1`", ", `0` vaut `1`"),
        };
        sentence.append(printer.say(&words, &[key, value]));
    }
    let end = if changed.is_empty() {
        text!("No value has changed.", "Aucune valeur n'a changé.")
    } else {
        text!(".", ".")
    };
    sentence.append(printer.say(&end, &[]));
    sentence
}

fn computations(printer: &mut Printer, description: &Description, instance: &Instance) -> Vec<Vec<Formula>> {
    let rule = instance.rule;
    let mut calls: Vec<&Term> =
        rule.beside.iter().chain(&rule.above).chain([&rule.conclusion]).flat_map(Term::subterms).collect();
    calls.retain(|call| matches!(printer.rules.grammar.form(call.head()).kind, FormKind::Function { .. }));
    calls.dedup();
    let chain = |call: &Term| {
        let name = &printer.rules.grammar.form(call.head()).name;
        let (_, stages) = description.stages.iter().find(|(known, _)| known == name)?;
        let arguments =
            call.children().iter().map(|argument| instance.value(argument)).collect::<Option<Vec<_>>>()?;
        let stages = Some(stages(&arguments)).filter(|stages| !stages.is_empty())?;
        let call = call.rebuilt(arguments.into_iter());
        Some([call].iter().chain(&stages).map(|stage| printer.term(stage, Detail::LINE)).collect())
    };
    calls.into_iter().filter_map(chain).collect()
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
