//! Why a rule does not apply, in words.

use petitpas_engine::rules::{FormKind, Rule};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Failure, Mismatch, NoValue, NodeId, Wanted};

use crate::formula::Formula;
use crate::marks::Instance;
use crate::printer::Printer;
use crate::sheet::RuleName;

/// The answer to "why not this rule?".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The rule asked about.
    pub rule: RuleName,
    /// Whether it does apply.
    pub applies: bool,
    /// The pattern or condition that fails, with its values.
    pub reason: Formula,
}

/// Whether the rule is among those that the engine would try on this goal.
pub fn is_candidate(derivation: &Derivation, node: NodeId, rule: usize) -> bool {
    let index = &derivation.judgment(node).index;
    index.list(index.select(derivation.inputs(node))).contains(&(rule as u16))
}

pub fn verdict(printer: &mut Printer, derivation: &Derivation, node: NodeId, rule: &Rule) -> Verdict {
    let instance = Instance::new(derivation, node, rule);
    let subject = derivation.subject(node);
    let reason = match &instance.attempt.result {
        Ok(_) if derivation.outputs(node).is_some() && derivation.rule(node).is_some_and(|own| own.id != rule.id) => printer.say(
            &text!(
                "It applies to `0` too. That is another derivation than the one that this run takes.",
                "Elle s'applique aussi à `0`. C'est une autre dérivation que celle que prend cette exécution."
            ),
            &[subject],
        ),
        Ok(_) => {
            printer.say(&text!("It does apply here, to `0`.", "Elle s'applique bien ici, à `0`."), &[subject])
        }
        Err(Failure::Judgment) => {
            let goal = derivation.judgment(node).formula(derivation.inputs(node), None);
            let reason = text!(
                "It concludes another kind of judgment than `0`.",
                "Elle conclut un autre genre de jugement que `0`."
            );
            printer.say(&reason, &[&goal])
        }
        Err(Failure::Conclusion(mismatch)) => difference(printer, mismatch),
        Err(Failure::Condition(shape)) => false_condition(printer, &instance, shape),
        Err(Failure::NoValue(reason)) => no_value(printer, reason),
        Err(Failure::Premise { judgment: number, inputs }) => {
            let goal = printer.rules.judgments[*number].formula(inputs, None);
            match printer.rules.subject(inputs).filter(|phrase| printer.rules.is_normal_form(phrase)) {
                Some(phrase) => printer.say(
                    &text!(
                        "Its premise needs `0` to take a step, but there is nothing left to do in it.",
                        "Sa prémisse demande que `0` fasse un pas, mais il n'y reste rien à faire."
                    ),
                    &[phrase],
                ),
                None => printer.say(
                    &text!("No rule derives its premise `0`.", "Aucune règle ne dérive sa prémisse `0`."),
                    &[&goal],
                ),
            }
        }
        Err(Failure::Result { judgment: number, inputs, outputs, mismatch }) => {
            let derived = printer.rules.judgments[*number].formula(inputs, Some(outputs));
            let mut reason =
                printer.say(&text!("Its premise comes out as `0`.", "Sa prémisse donne `0`."), &[&derived]);
            reason.follow(difference(printer, mismatch));
            reason
        }
    };
    Verdict { rule: RuleName::of(rule), applies: instance.attempt.result.is_ok(), reason }
}

pub(crate) fn no_value(printer: &mut Printer, reason: &NoValue) -> Formula {
    match reason {
        NoValue::Undefined(message) => printer.message(message),
        NoValue::Call(call, None) => {
            printer.say(&text!("No equation fits `0`.", "Aucune équation ne convient à `0`."), &[call])
        }
        NoValue::Call(call, Some(cause)) => {
            let mut reason = printer.say(&text!("`0` has no value.", "`0` n'a pas de valeur."), &[call]);
            reason.follow(printer.message(cause));
            reason
        }
        NoValue::Unbound | NoValue::Undecided(_) => printer.say(
            &text!(
                "Its pattern fits, but one of its premises or calls is not settled within the limits.",
                "Son motif convient, mais une de ses prémisses ou un de ses appels n'aboutit pas dans les limites."
            ),
            &[],
        ),
    }
}

fn difference(printer: &mut Printer, mismatch: &Mismatch) -> Formula {
    let found = &mismatch.found;
    match &mismatch.wanted {
        Wanted::Shape(shape) if shape.size() > 1 => printer
            .say(&text!("`0` is not of the form `1`.", "`0` n'est pas de la forme `1`."), &[found, shape]),
        Wanted::Shape(wanted) | Wanted::Equal(wanted) => printer.say(
            &text!("The rule needs `1` where there is `0`.", "La règle demande `1` là où il y a `0`."),
            &[found, wanted],
        ),
        Wanted::Sort(sort, metavariable) => {
            let letter = printer.rules.grammar.sort(*sort).letter();
            let fallback = text!("a term of sort `{letter}`", "un terme de sorte `{letter}`");
            let description = printer.rules.grammar.sort(*sort).description.as_ref().unwrap_or(&fallback);
            let reason = Text::each(|locale| {
                let kind = description.get(locale);
                locale.pick(
                    format!("`1` stands for {kind}, which `0` is not."),
                    format!("`1` désigne {kind}, ce que `0` n'est pas."),
                )
            });
            printer.say(&reason, &[found, metavariable])
        }
    }
}

fn false_condition(printer: &mut Printer, instance: &Instance, shape: &Term) -> Formula {
    let written = instance.uncomputed(shape).unwrap_or_else(|| shape.clone());
    let mut reason =
        printer.say(&text!("Its condition `0` is false.", "Sa condition `0` est fausse."), &[&written]);
    for (side, written) in shape.children().iter().zip(written.children()) {
        if let (FormKind::Function { .. }, Some(value)) =
            (printer.rules.grammar.form(side.head()).kind, instance.value(side))
        {
            reason.follow(printer.say(&text!("Here `0` is `1`.", "Ici, `0` vaut `1`."), &[written, &value]));
        }
    }
    reason
}
