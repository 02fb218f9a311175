//! How a run ended, in words and as data.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::Kind;
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::{Locale, Text, text};
use petitpas_engine::{Evaluation, NodeId, Outcome, derive_step};

use crate::execution::Execution;
use crate::failure::{Cause, origin, stuck};
use crate::formula::Formula;
use crate::glossary::Definition;
use crate::goal::judgment;
use crate::printer::{Detail, Printer};
use crate::results::Value;
use crate::style::Style;
use crate::why::Verdict;

/// The end of a run, explained.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ending {
    /// How it ended.
    pub outcome: Outcome,
    /// Its result, or why there is none.
    pub sentence: Formula,
    /// When stuck, what each rule that came close lacked.
    pub candidates: Vec<Verdict>,
    /// Where in the program it is stuck or loops.
    pub source: Option<Span>,
    /// The short names that the above use.
    pub names: Vec<Definition>,
    /// A line that mends the program when it is put first.
    #[doc(hidden)]
    pub preamble: Option<String>,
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
            preamble: None,
        };
        let (mut cause, is_equational) = (None, self.description.about.kind == Kind::Equations);
        ending.sentence = match (outcome, &self.evaluation) {
            (Outcome::Finished, evaluation) => match (self.description.console, evaluation) {
                (Some(console), Evaluation::Big(proof)) => {
                    let (sentence, source) = (console.exit)(&mut printer, proof);
                    ending.source = source;
                    sentence
                }
                _ => self.result(&mut printer, &text!("The result is ", "Le résultat est ")),
            },
            (Outcome::Error, evaluation) => {
                if let Evaluation::Big(proof) = evaluation {
                    cause = origin(&mut printer, proof.derivation());
                }
                printer.say(
                &text!(
                    "The rules derive their own error answer. That is a result here, not a lack of one.",
                    "Les règles dérivent leur propre réponse d'erreur. C'est ici un résultat, et non une absence de résultat."
                ),
 &[],
)
            }
            (Outcome::Stuck, Evaluation::Small(trace)) => {
                cause =
                    Some(stuck(&mut printer, &derive_step(&trace.rules, &trace.state(trace.last_step()))?));
                Formula::default()
            }
            (Outcome::Stuck, Evaluation::Big(proof)) => {
                cause = Some(stuck(&mut printer, proof.derivation()));
                let opening = match is_equational {
                    true => text!(
                        "The equations give it no value.",
                        "Les équations ne lui donnent aucune valeur."
                    ),
                    false => text!("There is no derivation.", "Il n'y a pas de dérivation."),
                };
                printer.say(&opening, &[])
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
                let sentence = match is_equational {
                    true => text!(
                        "The equations lead from `0` back to itself, and never to an environment. Their least solution is undefined there: its meaning is ⊥.",
                        "Les équations ramènent de `0` à lui-même, sans jamais mener à un environnement. Leur plus petite solution n'y est pas définie : sa dénotation est ⊥."
                    ),
                    false => text!(
                        "The goal `0` needs a derivation of itself. Derivations are finite, so there is none: the program never finishes.",
                        "Le but `0` a besoin d'une dérivation de lui-même. Une dérivation étant finie, il n'y en a aucune : le programme ne se termine jamais."
                    ),
                };
                printer
                    .say(&sentence, &[&judgment(derivation.judgment(again), derivation.inputs(again), None)])
            }
            (Outcome::Limit(limit), evaluation) => printer.say(
                &Text::each(|locale| limit.explain(self.evaluation.budget(), evaluation.is_tree(), locale)),
                &[],
            ),
            _ => return None,
        };
        if let Some(Cause { sentence, candidates, source, name }) = cause {
            (ending.candidates, ending.source) = (candidates, source);
            ending.sentence.follow(sentence);
            if let Some(advice) = name.and_then(|name| (self.description.advise)(&self.program, name)) {
                ending.sentence.follow(Formula::prose(advice.sentence.get(style.locale)));
                ending.preamble = advice.preamble;
            }
        }
        if let (Some(console), Evaluation::Big(proof), false) =
            (self.description.console, &self.evaluation, matches!(outcome, Outcome::Limit(_)))
        {
            ending
                .sentence
                .follow((console.assumption)(&mut printer, proof.derivation()).unwrap_or_default());
        }
        ending.names = printer.definitions(12, Detail::LINE);
        Some(ending)
    }

    pub fn result(&self, printer: &mut Printer, opening: &Text) -> Formula {
        let mut sentence = printer.say(opening, &[]);
        let results = self.evaluation.results();
        for (position, (key, term)) in results.iter().enumerate() {
            let label = match key.as_str() {
                "store" if results.len() > 1 => {
                    text!(" for the variables' values", " pour les valeurs des variables")
                }
                "memory" => text!(" for the memory", " pour la mémoire"),
                _ => Text::default(),
            };
            sentence.append(Formula::prose(if position > 0 {
                printer.style.locale.pick(", and ", ", et ")
            } else {
                ""
            }));
            sentence.append(printer.term(term, Detail::LARGE.unnamed()));
            sentence.append(printer.say(&label, &[]));
        }
        sentence.append(Formula::prose("."));
        sentence
    }
}
