//! How a run ended, in words and as data.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::text::{Locale, Text, text};
use petitpas_engine::{Derivation, Evaluation, Lack, Outcome, Proof, attempt, derive_step};

use super::why::{is_candidate, verdict};
use super::{Definition, Detail, Formula, Pen, Style, Verdict, judgment};
use crate::run::Run;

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

/// One part of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A term, written out.
    Term(String),
    /// A store or a memory, in reading order.
    Table(Vec<(String, String)>),
    /// A small number, such as an exit status.
    Number(i64),
    /// What a program wrote, with U+FFFD for bytes that are not UTF-8.
    Text(String),
}

impl Run {
    /// Its length with its unit: "17 steps" or "17 rules".
    pub fn measure(&self) -> Text {
        Text::each(|locale| {
            let unit = match (&self.engine, self.len() == 1) {
                (Evaluation::Big(_), true) => locale.pick("rule", "règle"),
                (Evaluation::Big(_), false) => locale.pick("rules", "règles"),
                (Evaluation::Small(_), true) => locale.pick("step", "pas"),
                (Evaluation::Small(_), false) => locale.pick("steps", "pas"),
            };
            format!("{} {unit}", locale.count(self.len()))
        })
    }

    /// The parts of the result by name: `store` for IMP; `value` for MiniML; `exit`, `stdout`, `stderr`
    /// and any `files` that it wrote for C--. Empty until it finishes.
    pub fn results(&self) -> Vec<(String, Value)> {
        if self.semantics().language().has_console() {
            return self.result_terms().iter().map(|(key, term)| (key.clone(), raw(term))).collect();
        }
        let style = Style { constructors: Some(false), ..Style::new(Locale::En) }.without_names();
        let mut pen = self.pen(&style);
        let mut write = |term: &Term| pen.term(term, Detail::WHOLE).to_string();
        let value = |(key, term): &(String, Term)| {
            let value = match map::is_map(term) {
                true => Value::Table(
                    map::entries(term).into_iter().map(|(key, value)| (write(key), write(value))).collect(),
                ),
                false => Value::Term(write(term)),
            };
            (key.clone(), value)
        };
        self.result_terms().iter().map(value).collect()
    }

    /// How the run ended, once it has.
    pub fn ending(&self, style: &Style) -> Option<Ending> {
        let (outcome, mut pen) = (self.outcome()?, self.pen(style));
        let mut ending = Ending {
            outcome,
            sentence: Formula::default(),
            candidates: Vec::new(),
            source: None,
            names: Vec::new(),
        };
        ending.sentence = match (outcome, &self.engine) {
            (Outcome::Finished, Evaluation::Big(proof)) if self.semantics().language().has_console() => {
                exit(&mut pen, proof, &mut ending)
            }
            (Outcome::Finished, _) => self.result(&mut pen, &text!("The result is ", "Le résultat est ")),
            (Outcome::Error, _) => pen.say(
                &text!(
                    "The rules derive their own error answer. That is a result here, not a lack of one.",
                    "Les règles dérivent leur propre réponse d'erreur. C'est ici un résultat, et non une absence de résultat."
                ),
                &[],
            ),
            (Outcome::Stuck, Evaluation::Small(trace)) => {
                stuck(&mut pen, &derive_step(&trace.rules, &trace.state(trace.len()))?, &mut ending)
            }
            (Outcome::Stuck, Evaluation::Big(proof)) => {
                let mut sentence = pen.say(&text!("There is no derivation.", "Il n'y a pas de dérivation."), &[]);
                sentence.follow(stuck(&mut pen, proof.derivation(), &mut ending));
                sentence
            }
            (Outcome::Loops { first, again }, Evaluation::Small(_)) => {
                let [first, again] = [first, again].map(|step| style.locale.count(step));
                pen.say(
                    &text!(
                        "Step {again} repeats step {first}. The same steps follow for ever, so the program never finishes.",
                        "Le pas {again} répète le pas {first}. Les mêmes pas se suivent sans fin : le programme ne termine jamais."
                    ),
                    &[],
                )
            }
            (Outcome::Loops { again, .. }, Evaluation::Big(proof)) => {
                let derivation = proof.derivation();
                ending.source = derivation.subject(again).span().known();
                pen.say(
                    &text!(
                        "The goal `0` needs a derivation of itself. Derivations are finite, so there is none: the program never finishes.",
                        "Le but `0` a besoin d'une dérivation de lui-même. Une dérivation étant finie, il n'y en a aucune : le programme ne termine jamais."
                    ),
                    &[&judgment(derivation.judgment(again), derivation.inputs(again), None)],
                )
            }
            (Outcome::Limit(limit), engine) => {
                pen.say(&Text::each(|locale| limit.explain(self.budget(), engine.is_tree(), locale)), &[])
            }
            _ => return None,
        };
        ending.names = pen.definitions(12, Detail::LINE);
        Some(ending)
    }

    pub(crate) fn result(&self, pen: &mut Pen, opening: &Text) -> Formula {
        let mut sentence = pen.say(opening, &[]);
        for (position, (_, term)) in self.result_terms().iter().enumerate() {
            sentence.append(Formula::prose(if position > 0 { ", " } else { "" }));
            sentence.append(pen.term(term, Detail::LARGE.unnamed()));
        }
        sentence.append(Formula::prose("."));
        sentence
    }
}

/// Part of a process's result, which is data rather than a term of the language.
fn raw(term: &Term) -> Value {
    let text = |term: &Term| String::from_utf8_lossy(&term.to_bytes()).into_owned();
    let file = |(name, content): (&Term, &Term)| Some((name.symbol()?.to_string(), text(content)));
    match term.as_int().and_then(Int::small) {
        Some(number) => Value::Number(number),
        None if map::is_map(term) => Value::Table(map::entries(term).into_iter().filter_map(file).collect()),
        None => Value::Text(text(term)),
    }
}

/// Gives a process's exit status, and says where its derivation was cut if it was.
fn exit(pen: &mut Pen, proof: &Proof, ending: &mut Ending) -> Formula {
    let (derivation, status) = (proof.derivation(), proof.results.iter().take(1).map(|(_, term)| term));
    let mut sentence =
        pen.say(&text!("The exit status is `0`.", "Le code de sortie est `0`."), &status.collect::<Vec<_>>());
    let open = derivation.ancestors(derivation.len() - 1).find(|&node| derivation.outputs(node).is_none());
    if let Some(call) = open.filter(|_| proof.is_cut()).map(|node| derivation.subject(node)) {
        ending.source = call.span().known();
        sentence.follow(pen.say(
            &text!(
                "The derivation is cut at `0`: the goals under that call never get their result.",
                "La dérivation est coupée à `0` : les buts situés sous cet appel n'auront jamais de résultat."
            ),
            &[call],
        ));
    }
    sentence
}

/// Says where a failed derivation is stuck and why, and fills in what each rule lacked there.
fn stuck(pen: &mut Pen, derivation: &Derivation, ending: &mut Ending) -> Formula {
    let (node, rules) = (derivation.culprit(), pen.rules);
    let subject = derivation.subject(node);
    let candidates =
        || rules.rules.iter().enumerate().filter(|(number, _)| is_candidate(derivation, node, *number));
    let undefined = candidates().filter_map(|(_, rule)| {
        let mut attempt = attempt(derivation, node, rule);
        match attempt.result {
            Err(Lack::Undefined(phrase)) => Some(phrase),
            Err(Lack::Condition(_)) => attempt.remarks.pop(),
            _ => None,
        }
    });
    let mut sentence =
        pen.say(&text!("No rule applies to `0`.", "Aucune règle ne s'applique à `0`."), &[subject]);
    let cause = undefined.into_iter().next().map(|phrase| pen.phrase(&phrase));
    let cause = cause.or_else(|| diagnosis(pen, &with_results(derivation, node)));
    sentence.follow(cause.unwrap_or_default());
    ending.candidates = candidates().map(|(_, rule)| verdict(pen, derivation, node, rule)).collect();
    ending.source = derivation.ancestors(node).find_map(|node| derivation.subject(node).span().known());
    sentence
}

/// A goal's phrase, with the parts that its premises have evaluated replaced by their values.
fn with_results(derivation: &Derivation, node: usize) -> Term {
    let subject = derivation.subject(node);
    let value = |part: &Term| {
        let premise = derivation.children(node).find(|&child| derivation.subject(child).is(part));
        premise.and_then(|child| derivation.outputs(child)?.first().cloned()).unwrap_or_else(|| part.clone())
    };
    if subject.size() > 1 { subject.rebuilt(subject.children().iter().map(value)) } else { subject.clone() }
}

fn diagnosis(pen: &mut Pen, phrase: &Term) -> Option<Formula> {
    pen.rules.diagnoses.iter().find_map(|diagnosis| {
        let mut slots = Vec::new();
        diagnosis.pattern.matches(phrase, &mut slots, 0, &pen.rules.grammar).then_some(())?;
        pen.sentence(&diagnosis.sentence, &slots, |_, value| value)
    })
}
