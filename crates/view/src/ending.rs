//! How a run ended, in words and as data.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::{Locale, Text, text};
use petitpas_engine::{Derivation, Evaluation, Failure, NodeId, Outcome, attempt, derive_step};

use crate::execution::Execution;
use crate::formula::Formula;
use crate::glossary::Definition;
use crate::goal::judgment;
use crate::printer::{Detail, Printer};
use crate::results::Value;
use crate::style::Style;
use crate::why::{Verdict, is_candidate, verdict};

/// The end of a run, explained.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ending {
    /// How it ended.
    pub outcome: Outcome,
    /// Its result, or why there is none.
    pub sentence: Formula,
    /// When stuck, what each candidate rule lacked.
    pub candidates: Vec<Verdict>,
    /// Where in the program it is stuck or loops.
    pub source: Option<Span>,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

impl Execution {
    /// Its length with its unit: "17 steps" or "17 rules".
    pub fn measure(&self) -> Text {
        Text::each(|locale| {
            let unit = match (&self.evaluation, self.evaluation.len() == 1) {
                (Evaluation::Big(_), true) => locale.pick("rule", "règle"),
                (Evaluation::Big(_), false) => locale.pick("rules", "règles"),
                (Evaluation::Small(_), true) => locale.pick("step", "pas"),
                (Evaluation::Small(_), false) => locale.pick("steps", "pas"),
            };
            format!("{} {unit}", locale.count(self.evaluation.len()))
        })
    }

    /// The parts of the result, named as the rule file's `gives` lines name them.
    pub fn results(&self) -> Vec<(String, Value)> {
        if let Some(console) = self.description.console {
            return self
                .evaluation
                .results()
                .iter()
                .map(|(key, term)| (key.clone(), (console.value)(term)))
                .collect();
        }
        let style = Style { constructors: Some(false), ..Style::new(Locale::En) }.without_names();
        let mut printer = self.printer(&style);
        let mut write = |term: &Term| printer.term(term, Detail::WHOLE).to_string();
        let value = |(key, term): &(String, Term)| {
            let value = match map::is_map(term) {
                true => Value::Table(
                    map::entries(term).into_iter().map(|(key, value)| (write(key), write(value))).collect(),
                ),
                false => Value::Term(write(term)),
            };
            (key.clone(), value)
        };
        self.evaluation.results().iter().map(value).collect()
    }

    /// How the run ended, once it has.
    pub fn ending(&self, style: &Style) -> Option<Ending> {
        let (outcome, mut printer) = (self.evaluation.outcome()?, self.printer(style));
        let mut ending = Ending {
            outcome,
            sentence: Formula::default(),
            candidates: Vec::new(),
            source: None,
            names: Vec::new(),
        };
        ending.sentence = match (outcome, &self.evaluation) {
            (Outcome::Finished, evaluation) => match (self.description.console, evaluation) {
                (Some(console), Evaluation::Big(proof)) => {
                    let (sentence, source) = (console.exit)(&mut printer, proof);
                    ending.source = source;
                    sentence
                }
                _ => self.result(&mut printer, &text!("The result is ", "Le résultat est ")),
            },
            (Outcome::Error, _) => printer.say(
                &text!(
                    "The rules derive their own error answer. That is a result here, not a lack of one.",
                    "Les règles dérivent leur propre réponse d'erreur. C'est ici un résultat, et non une absence de résultat."
                ),
                &[],
            ),
            (Outcome::Stuck, Evaluation::Small(trace)) => {
                stuck(&mut printer, &derive_step(&trace.rules, &trace.state(trace.last_step()))?, &mut ending)
            }
            (Outcome::Stuck, Evaluation::Big(proof)) => {
                let mut sentence = printer.say(&text!("There is no derivation.", "Il n'y a pas de dérivation."), &[]);
                sentence.follow(stuck(&mut printer, proof.derivation(), &mut ending));
                sentence
            }
            (Outcome::Loops { first, again }, Evaluation::Small(_)) => {
                let [first, again] = [first, again].map(|step| style.locale.count(step));
                printer.say(
                    &text!(
                        "Step {again} repeats step {first}. The same steps follow for ever, so the program never finishes.",
                        "Le pas {again} répète le pas {first}. Les mêmes pas se suivent sans fin : le programme ne se termine jamais."
                    ),
                    &[],
                )
            }
            (Outcome::Loops { again, .. }, Evaluation::Big(proof)) => {
                let (derivation, again) = (proof.derivation(), NodeId::new(again));
                ending.source = derivation.subject(again).span().known();
                printer.say(
                    &text!(
                        "The goal `0` needs a derivation of itself. Derivations are finite, so there is none: the program never finishes.",
                        "Le but `0` a besoin d'une dérivation de lui-même. Une dérivation étant finie, il n'y en a aucune : le programme ne se termine jamais."
                    ),
                    &[&judgment(derivation.judgment(again), derivation.inputs(again), None)],
                )
            }
            (Outcome::Limit(limit), evaluation) => {
                printer.say(&Text::each(|locale| limit.explain(self.evaluation.budget(), evaluation.is_tree(), locale)), &[])
            }
            _ => return None,
        };
        ending.names = printer.definitions(12, Detail::LINE);
        Some(ending)
    }

    pub fn result(&self, printer: &mut Printer, opening: &Text) -> Formula {
        let mut sentence = printer.say(opening, &[]);
        for (position, (_, term)) in self.evaluation.results().iter().enumerate() {
            sentence.append(Formula::prose(if position > 0 { ", " } else { "" }));
            sentence.append(printer.term(term, Detail::LARGE.unnamed()));
        }
        sentence.append(Formula::prose("."));
        sentence
    }
}

/// Says where a failed derivation is stuck and why, and fills in what each rule lacked there.
fn stuck(printer: &mut Printer, derivation: &Derivation, ending: &mut Ending) -> Formula {
    let (node, rules) = (derivation.stuck_node(), printer.rules);
    let subject = derivation.subject(node);
    let candidates =
        || rules.rules.iter().enumerate().filter(|(number, _)| is_candidate(derivation, node, *number));
    let undefined = candidates().filter_map(|(_, rule)| {
        let mut attempt = attempt(derivation, node, rule);
        match attempt.result {
            Err(Failure::Undefined(message)) => Some(message),
            Err(Failure::Condition(_)) => attempt.remarks.pop(),
            _ => None,
        }
    });
    let mut sentence =
        printer.say(&text!("No rule applies to `0`.", "Aucune règle ne s'applique à `0`."), &[subject]);
    let cause = undefined.into_iter().next().map(|message| printer.message(&message));
    let cause = cause.or_else(|| diagnosis(printer, &with_results(derivation, node)));
    sentence.follow(cause.unwrap_or_default());
    ending.candidates = candidates().map(|(_, rule)| verdict(printer, derivation, node, rule)).collect();
    ending.source = derivation.ancestors(node).find_map(|node| derivation.subject(node).span().known());
    sentence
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
        printer.sentence(&diagnosis.sentence, &slots, |_, value| value)
    })
}
