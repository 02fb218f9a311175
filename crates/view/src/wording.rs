//! What a node of a derivation does, in the rule file's words or else in ours.

use petitpas_engine::rules::Rule;
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::text;
use petitpas_engine::{Calculator, Derivation, NodeId};

use crate::formula::Formula;
use crate::marks::changed_cells;
use crate::printer::Printer;

/// The sentence of a proved node's rule, on the values of its slots. `mark` is given each shape that
/// it mentions, and that shape's value.
pub fn rule_sentence(
    printer: &mut Printer,
    derivation: &Derivation,
    node: NodeId,
    values: &[Term],
    mark: impl Fn(&Term, Term) -> Term,
) -> Option<Formula> {
    let (rule, inputs, outputs) =
        (derivation.rule(node)?, derivation.inputs(node), derivation.outputs(node)?);
    if let Some(sentence) = &rule.sentence {
        return printer.sentence(sentence, &rule.slots, values, mark);
    }
    let (rules, subject) = (printer.rules, derivation.focus(node));
    let is_step = rules.stepping.contains(rule.judgment);
    let words = match (is_step, rule.premises().count()) {
        (true, _) if rule.is_congruence => {
            let part =
                derivation.children(node).next().map_or(subject, |premise| derivation.subject(premise));
            return Some(printer.say(
                &text!(
                    "The step is taken further in, by `0`.",
                    "Le pas se fait plus à l'intérieur, sur `0`."
                ),
                &[part],
            ));
        }
        (true, _) => return step(printer, rule, subject, values, [inputs, outputs]),
        (false, 0) => {
            let proved = derivation.judgment(node).formula(inputs, Some(outputs));
            let mut sentence = printer.say(
                &text!("No premise is needed: `0`.", "Aucune prémisse n'est requise : `0`."),
                &[&proved],
            );
            sentence.follow(changes(printer, inputs, outputs).unwrap_or_default());
            return Some(sentence);
        }
        (false, 1) => {
            text!("For `0`, this rule needs one premise.", "Pour `0`, cette règle demande une prémisse.")
        }
        (false, count) => text!(
            "For `0`, this rule needs {count} premises, derived from left to right.",
            "Pour `0`, cette règle demande {count} prémisses, dérivées de gauche à droite."
        ),
    };
    Some(printer.say(&words, &[subject]))
}

fn step(
    printer: &mut Printer,
    rule: &Rule,
    subject: &Term,
    values: &[Term],
    [inputs, outputs]: [&[Term]; 2],
) -> Option<Formula> {
    let (rules, judgment) = (printer.rules, &printer.rules.judgments[rule.judgment]);
    let state = judgment.state_after(inputs, outputs);
    let written = judgment.next[0]
        .map(|next| rules.grammar.unwrapped(&rule.conclusion.children()[judgment.outputs[next]]));
    let reduct = match written.filter(|shape| rules.grammar.form(shape.head()).is_filling()) {
        Some(filled) => {
            Calculator::new(rules, values).value(&filled.children()[1], &rule.slots, values).ok()?
        }
        None => rules.subject(&state)?.clone(),
    };
    let words = match reduct {
        _ if map::is_map(&reduct) => text!("`0` finishes.", "`0` se termine."),
        _ if reduct == *subject => text!("The step is taken on `0`.", "Le pas se fait sur `0`."),
        _ => text!("`0` gives way to `1`.", "`0` laisse place à `1`."),
    };
    let mut sentence = printer.say(&words, &[subject, &reduct]);
    sentence.follow(changes(printer, inputs, &state).unwrap_or_default());
    Some(sentence)
}

/// What a node proves, in the words that its judgment has in the rule file, then what it has changed.
pub(crate) fn established(
    printer: &mut Printer,
    derivation: &Derivation,
    node: NodeId,
    outputs: &[Term],
) -> Formula {
    let (kind, inputs) = (derivation.judgment(node), derivation.inputs(node));
    let proved = kind.formula(inputs, Some(outputs));
    let own = kind
        .sentence
        .as_ref()
        .and_then(|it| printer.sentence(it, &kind.variables, proved.children(), |_, value| value));
    let mut sentence =
        own.unwrap_or_else(|| printer.say(&text!("This proves `0`.", "Ceci prouve `0`."), &[&proved]));
    if let ([.., before], [after]) = (inputs, outputs)
        && map::is_map(before)
        && map::is_map(after)
    {
        let none = printer.say(&text!("No value has changed.", "Aucune valeur n'a changé."), &[]);
        sentence.follow(changes(printer, inputs, outputs).unwrap_or(none));
    }
    sentence
}

/// The last map among some terms, or in a tuple among them.
fn store(terms: &[Term]) -> Option<&Term> {
    let parts =
        terms.iter().flat_map(|term| term.children().iter().filter(|_| !map::is_map(term)).chain([term]));
    parts.rev().find(|part| map::is_map(part))
}

/// "Now `x` is 3.", if both have a store and a value has changed.
fn changes(printer: &mut Printer, before: &[Term], after: &[Term]) -> Option<Formula> {
    const LISTED: usize = 3;
    let (rules, (before, after)) = (printer.rules, store(before).zip(store(after))?);
    let changed: Vec<_> = changed_cells(&rules.grammar, before, after).take(LISTED + 1).collect();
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
    sentence.append(Formula::prose("."));
    (!changed.is_empty() && before.head() == after.head()).then_some(sentence)
}
