//! Marks an answer, and says what is wrong with it without giving the right one.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::{quote, text};
use petitpas_engine::{Choice, NodeId, attempt};
use petitpas_view::exercise::path_to;
use petitpas_view::{Formula, Printer, Style, verdict};

use super::expected::{Difference, Expected};
use super::lexer::Lexed;
use super::mistakes::diagnose;
use super::places::Places;
use super::situation::{Situation, say_of};
use super::wording::locate;
use super::{Form, Question};
use crate::run::Run;

/// What a student answers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// The id of a rule.
    Rule(String),
    /// A place in [`super::Prompt::targets`].
    Target(usize),
    /// A configuration or a result, as typed.
    Text(String),
}

/// What an answer is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grade {
    /// It is what the rules give.
    Right,
    /// It is not.
    Wrong,
    /// It is a slip of the keyboard, such as a bracket left open.
    Unreadable,
}

/// The reply to an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Feedback {
    /// What the answer is worth.
    pub grade: Grade,
    /// Why. It uses no short name.
    pub message: Formula,
    /// The part of a typed answer that the message is about. It is empty where something is missing.
    pub place: Option<Span>,
    /// For an answer that is right of another step than the run's, that step.
    #[doc(hidden)]
    pub other_step: Option<Choice>,
}

impl Run {
    /// `None` if the answer is not of the question's form, or names a rule or target that there is not.
    pub fn mark(&self, question: Question, answer: &Answer, style: &Style) -> Option<Feedback> {
        let style = style.without_names();
        let printer = &mut self.printer(&style);
        self.with_situation(question, |situation| match (question.form, answer) {
            (Form::Rule, Answer::Rule(id)) => rule(situation, printer, situation.rules().rule_named(id)?),
            (Form::Target, Answer::Target(place)) => target(situation, printer, *place),
            (Form::Text, Answer::Text(text)) => typed(situation, printer, text, &style),
            _ => None,
        })
    }
}

fn right(situation: &Situation, printer: &mut Printer) -> Option<Feedback> {
    let message = match situation.is_small() || situation.question.form == Form::Rule {
        true => situation.sentence(printer),
        false => say_of(
            printer,
            situation.rule,
            &text!("That completes this use of §.", "Cela achève cet emploi de §."),
            &[],
        ),
    };
    Some(Feedback { grade: Grade::Right, message, place: None, other_step: None })
}

fn also_right(message: Formula, other_step: Option<Choice>) -> Option<Feedback> {
    Some(Feedback { grade: Grade::Right, message, place: None, other_step })
}

fn wrong(message: Formula) -> Option<Feedback> {
    Some(Feedback { grade: Grade::Wrong, message, place: None, other_step: None })
}

fn rule(situation: &Situation, printer: &mut Printer, number: usize) -> Option<Feedback> {
    let Situation { derivation, node, .. } = *situation;
    let rule = &situation.rules().rules[number];
    let is_used = |other: NodeId| derivation.rule_number(other) == Some(number);
    let outputs = attempt(derivation, node, rule).result.ok();
    if is_used(node) || outputs.as_deref() == derivation.outputs(node) {
        return right(situation, printer);
    }
    let lead = match outputs {
        Some(_) if !derivation.rules.is_deterministic => {
            let message =
                say_of(printer, rule, &text!("Rule § applies too.", "La règle § s'applique aussi."), &[]);
            return also_right(message, situation.other_step(|other| situation.parts_by(other, number)));
        }
        Some(_) => text!(
            "Rule § fits, but it is only for when no other rule does.",
            "La règle § convient, mais elle ne sert que si aucune autre ne s'applique."
        ),
        None if situation.is_small() && derivation.subtree(node).any(is_used) => text!(
            "Rule § is used in this step, but higher up. Start with the rule for all of `0`.",
            "La règle § sert dans ce pas, mais plus haut. Commencez par la règle qui porte sur `0` en entier."
        ),
        None => {
            let mut message =
                say_of(printer, rule, &text!("Rule § does not apply.", "La règle § ne s'applique pas."), &[]);
            message.follow(verdict(printer, derivation, node, rule).reason);
            return wrong(message);
        }
    };
    wrong(say_of(printer, rule, &lead, &[situation.subject()]))
}

fn target(situation: &Situation, printer: &mut Printer, place: usize) -> Option<Feedback> {
    let places = Places::of(situation.derivation).filter(|places| place < places.len())?;
    if place == places.redex {
        return right(situation, printer);
    }
    if let Some(other) = situation
        .other_step(|step| path_to(step, step.principal()).is_some_and(|path| places.is_at(place, &path)))
    {
        let words =
            text!("The rules allow a step there too.", "Les règles permettent aussi un pas à cet endroit.");
        return also_right(printer.say(&words, &[]), Some(other));
    }
    wrong(printer.message(&places.objection(place)))
}

fn typed(situation: &Situation, printer: &mut Printer, text: &str, style: &Style) -> Option<Feedback> {
    let (run, grammar) = (situation.run, &situation.rules().grammar);
    let expected = |terms: &[Term]| Expected::new(&mut run.printer(style), terms);
    let unreadable = |printer: &mut Printer, error: Diagnostic| {
        Some(Feedback {
            grade: Grade::Unreadable,
            message: printer.say(error.message(), &[]),
            place: Some(error.span()),
            other_step: None,
        })
    };
    let read = run.read_answer(text, situation.output_sorts());
    let is_read_as = |terms: &[Term]| {
        read.as_ref().is_some_and(|read| {
            read.len() == terms.len() && read.iter().zip(terms).all(|(a, b)| grammar.are_equal(a, b))
        })
    };
    if is_read_as(situation.outputs()) {
        return right(situation, printer);
    }
    let lexed = match Lexed::read(text) {
        Ok(lexed) => lexed,
        Err(error) => return unreadable(printer, error),
    };
    let Some(difference) = expected(situation.outputs())?.difference(&lexed, grammar) else {
        return right(situation, printer);
    };
    let respellings: Vec<Lexed> =
        run.respellings(text, style).iter().filter_map(|text| Lexed::read(text).ok()).collect();
    let wrote = |terms: &[Term]| {
        is_read_as(terms)
            || expected(terms).is_some_and(|it| {
                respellings.iter().chain([&lexed]).any(|typed| it.difference(typed, grammar).is_none())
            })
    };
    if wrote(situation.outputs()) {
        return right(situation, printer);
    }
    if let Some(other) = situation.other_step(|step| step.next_state().is_some_and(|state| wrote(&state))) {
        let words = text!("The rules allow that step too.", "Les règles permettent aussi ce pas.");
        return also_right(printer.say(&words, &[]), Some(other));
    }
    if let Some(error) = unfinished(&lexed, &difference, text) {
        return unreadable(printer, error);
    }
    if let Some(message) = diagnose(situation, printer, &wrote) {
        return wrong(message);
    }
    let (bytes, message) = locate(&difference, &lexed, text);
    Some(Feedback {
        grade: Grade::Wrong,
        message: printer.say(&message, &[]),
        place: Some(Span::new(bytes.start, bytes.end)),
        other_step: None,
    })
}

/// An answer that is empty, or that differs only where it is not written out.
fn unfinished(lexed: &Lexed, difference: &Difference, text: &str) -> Option<Diagnostic> {
    let (bytes, message) = match difference {
        _ if lexed.tokens.is_empty() => {
            (&(0..0), text!("Write your answer first.", "Écrivez d'abord votre réponse."))
        }
        Difference::Token(bytes) if matches!(&text[bytes.clone()], "?" | "…") => {
            (bytes, text!("This part is still to be filled in.", "Cette partie reste à compléter."))
        }
        Difference::Token(bytes)
            if text[bytes.end..].starts_with('#')
                || text[bytes.clone()]
                    .contains(|letter| matches!(letter, '₀'..='₉' | 'α'..='δ' | 'ζ'..='ω')) =>
        {
            let number = text[bytes.end..].len()
                - text[bytes.end..].trim_start_matches(|it: char| it == '#' || it.is_ascii_digit()).len();
            let name = quote(&text[bytes.start..bytes.end + number]);
            (bytes, text!("Write out what {name} stands for.", "Écrivez en entier ce que désigne {name}."))
        }
        _ => return None,
    };
    Some(Diagnostic::new(Span::new(bytes.start, bytes.end), message))
}
