//! How a run ended, in words and as data.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{JudgmentKind, Kind};
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::{Locale, Text, text};
use petitpas_engine::{Branching, Evaluation, NodeId, Outcome, Results, derive_step};

use crate::execution::Execution;
use crate::failure::{Cause, origin, stuck};
use crate::formula::Formula;
use crate::glossary::Definition;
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
    /// See [`Execution::is_one_path_of_many`].
    #[doc(hidden)]
    pub is_of_one_path: bool,
}

impl Ending {
    /// That of its outcome, said of the path if there may be others.
    #[doc(hidden)]
    pub fn title(&self) -> Text {
        match self.outcome {
            Outcome::Stuck if self.is_of_one_path => text!("This path is stuck", "Ce chemin se bloque"),
            Outcome::Loops { .. } if self.is_of_one_path => text!("This path loops", "Ce chemin boucle"),
            outcome => outcome.title(),
        }
    }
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

    /// Whether other choices may make a run that has ended end in another way. A big-step search
    /// that is stuck has tried them all.
    pub fn is_one_path_of_many(&self) -> bool {
        match (&self.evaluation, self.evaluation.outcome()) {
            (_, None) | (Evaluation::Big(_), Some(Outcome::Stuck)) => false,
            (Evaluation::Small(trace), _) => trace.branching() != Branching::No,
            (Evaluation::Big(_), _) => !self.rules().is_deterministic,
        }
    }

    /// The parts of the result, named as the rule file's `gives` lines name them.
    pub fn results(&self) -> Vec<(String, Value)> {
        self.values(self.evaluation.results())
    }

    pub(crate) fn values(&self, results: &Results) -> Vec<(String, Value)> {
        if let Some(console) = self.description.console {
            return results.iter().map(|(key, term)| (key.clone(), (console.value)(term))).collect();
        }
        let style = Style { constructors: Some(false), ..Style::new(Locale::En) }.without_names();
        let (mut printer, cells) = (self.printer(&style), self.printer(&style));
        let mut write = |term: &Term| printer.term(term, Detail::WHOLE).to_string();
        let value = |(key, term): &(String, Term)| {
            let value = match map::is_map(term) {
                true => Value::Table(
                    cells.entries(term).into_iter().map(|(key, value)| (write(key), write(value))).collect(),
                ),
                false => Value::Term(write(term)),
            };
            (key.clone(), value)
        };
        results.iter().map(value).collect()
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
            is_of_one_path: self.is_one_path_of_many(),
        };
        let (mut cause, is_equational) = (None, self.description.about.kind == Kind::Equations);
        ending.sentence = match (outcome, &self.evaluation) {
            (Outcome::Finished, evaluation) => match (self.description.console, evaluation) {
                (Some(console), Evaluation::Big(proof)) => {
                    let (sentence, source) = (console.exit)(&mut printer, proof);
                    ending.source = source;
                    sentence
                }
                _ if evaluation.results().is_empty() => printer
                    .say(&text!("The run ends as it should.", "L'exécution se termine comme prévu."), &[]),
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
            (Outcome::Stuck, Evaluation::Big(proof))
                if proof.derivation().outputs(NodeId::ROOT).is_some() =>
            {
                let (derivation, main) = (proof.derivation(), &self.rules().judgments[self.rules().main]);
                let (inputs, wanted) =
                    (derivation.inputs(NodeId::ROOT), &self.rules().endings[0].shapes[main.inputs.len()..]);
                let goals = [derivation.outputs(NodeId::ROOT), Some(wanted)]
                    .map(|outputs| main.formula(inputs, outputs));
                let words = text!(
                    "The rules derive `0`, but nothing of the form `1`, which the run asks for.",
                    "Les règles dérivent `0`, mais rien de la forme `1`, que demande l'exécution."
                );
                printer.say(&words, &goals.each_ref())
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
            (Outcome::Loops { first, again }, evaluation) => {
                if let Evaluation::Big(proof) = evaluation {
                    ending.source = proof.derivation().subject(NodeId::new(again)).span().known();
                }
                self.looping(&mut printer, first, again)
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
            if let Some(advice) =
                name.and_then(|name| (self.description.advise)(&self.rules().grammar, &self.program, name))
            {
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
        let others = match (&self.evaluation, outcome) {
            (Evaluation::Small(trace), _) if trace.branching() == Branching::Yes => {
                text!("Other choices may lead elsewhere.", "D'autres choix peuvent mener ailleurs.")
            }
            (Evaluation::Big(_), Outcome::Limit(_)) if ending.is_of_one_path => text!(
                "Any rule that was still to be tried may yet give a derivation.",
                "Une règle qui resterait à essayer peut encore donner une dérivation."
            ),
            _ => Text::default(),
        };
        ending.sentence.follow(Formula::prose(others.get(style.locale)));
        ending.names = printer.definitions(12, Detail::LINE);
        Some(ending)
    }

    /// Only one path has been followed, so nothing is said of the others.
    fn looping(&self, printer: &mut Printer, first: usize, again: usize) -> Formula {
        let (rules, [first, again]) =
            (self.rules(), [first, again].map(|step| printer.style.locale.count(step)));
        let Some((number, inputs)) = self.evaluation.repeated_goal() else {
            let words = match !self.is_one_path_of_many() {
                true => text!(
                    "Step {again} repeats step {first}. The same steps follow for ever, so the program never finishes.",
                    "Le pas {again} répète le pas {first}. Les mêmes pas se suivent sans fin : le programme ne se termine jamais."
                ),
                false => text!(
                    "Step {again} repeats step {first}. The same steps follow for ever, so this path never finishes.",
                    "Le pas {again} répète le pas {first}. Les mêmes pas se suivent sans fin : ce chemin ne se termine jamais."
                ),
            };
            return printer.say(&words, &[]);
        };
        let kind = &rules.judgments[*number];
        if kind.kind == JudgmentKind::Function {
            let words = text!(
                "Computing `0` leads back to that very call, so it never ends.",
                "Le calcul de `0` ramène à ce même appel, et ne finit donc jamais."
            );
            return printer.say(&words, &[&Term::collect(Span::NONE, kind.head, inputs.iter().cloned())]);
        }
        let words = match (rules.is_deterministic, self.description.about.kind) {
            (true, Kind::Equations) => text!(
                "The equations lead from `0` back to itself, and never to an environment. Their least solution is undefined there: its meaning is ⊥.",
                "Les équations ramènent de `0` à lui-même, sans jamais mener à un environnement. Leur plus petite solution n'y est pas définie : sa dénotation est ⊥."
            ),
            (true, _) => text!(
                "The goal `0` needs a derivation of itself. Derivations are finite, so there is none: the program never finishes.",
                "Le but `0` a besoin d'une dérivation de lui-même. Une dérivation étant finie, il n'y en a aucune : le programme ne se termine jamais."
            ),
            (false, _) => text!(
                "The goal `0` comes back inside its own derivation, so this attempt never ends. Any rule that was still to be tried is not reached.",
                "Le but `0` revient dans sa propre dérivation : cette tentative ne finit jamais. Les règles qui resteraient à essayer ne sont pas atteintes."
            ),
        };
        printer.say(&words, &[&kind.formula(inputs, None)])
    }

    pub fn result(&self, printer: &mut Printer, opening: &Text) -> Formula {
        let mut sentence = printer.say(opening, &[]);
        let results = self.evaluation.results();
        for (position, (key, term)) in results.iter().enumerate() {
            let label = match key.as_str() {
                "store" if results[0].0 == "value" => text!(" for the store", " pour l'état"),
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
