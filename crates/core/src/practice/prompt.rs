//! A question as it is put: what is shown, what can be chosen, and the hints.

use std::cell::RefCell;

use petitpas_engine::term::Term;
use petitpas_engine::text::text;
use petitpas_engine::{NodeId, Random, attempt};
use petitpas_view::exercise::{goal, tree_before};
use petitpas_view::{
    Browsing, Definition, Detail, Formula, Printer, RuleName, Style, Tree, configuration, is_candidate,
};
use rustc_hash::FxHashSet;

use super::expected::written;
use super::lexer::SPELLINGS;
use super::places::Places;
use super::situation::{Situation, say_of};
use super::{Answer, Form, Question, Task};
use crate::run::Run;

/// How many rules are offered, and how many of them may be about the same kind of phrase.
const CHOICES: usize = 8;
const RIVALS: usize = 4;

/// How many terms are offered for pasting into a result.
const MOST_COPIES: usize = 5;

/// Everything needed to put a question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prompt {
    /// The question, in words.
    pub ask: Formula,
    /// The configuration or the goal. Each target is a [`crate::view::Group::Match`] of its number.
    pub goal: Formula,
    /// A big-step derivation so far.
    pub tree: Option<Tree>,
    /// The rules to choose from, in the course's order.
    pub rules: Vec<RuleName>,
    /// The phrases to choose from, in reading order.
    pub targets: Vec<Formula>,
    /// The text to edit into the answer.
    pub draft: String,
    /// The signs that the answer may need and a keyboard lacks, each with the keys that stand for it.
    pub signs: Vec<(&'static str, &'static str)>,
    /// Terms that a result may be made of, each shortened and in full.
    pub copies: Vec<(Formula, String)>,
    /// Each says more than the one before. They use no short name.
    pub hints: Vec<Formula>,
    /// The right answer.
    pub answer: Answer,
    /// The rule that the question exercises.
    pub rule: RuleName,
    /// Whether showing the run at the question's position would answer the next question too.
    pub has_sequel: bool,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

impl Run {
    /// `None` for a question that is not of this run.
    pub fn prompt(&self, question: Question, browsing: &Browsing, style: &Style) -> Option<Prompt> {
        let in_full = style.without_names();
        let (printer, plain) = (&mut self.printer(style), &mut self.printer(&in_full));
        self.with_situation(question, |situation| {
            let Situation { derivation, node, rule, .. } = *situation;
            let is_small = situation.is_small();
            let mut prompt = Prompt {
                ask: ask(situation, plain),
                goal: Formula::default(),
                tree: (!is_small)
                    .then(|| tree_before(printer, derivation, node, question.form == Form::Text, browsing)),
                rules: Vec::new(),
                targets: Vec::new(),
                draft: String::new(),
                signs: Vec::new(),
                copies: Vec::new(),
                hints: hints(situation, plain),
                answer: Answer::Rule(rule.id.to_string()),
                rule: RuleName::of(rule),
                has_sequel: is_small && node != derivation.principal(),
                names: Vec::new(),
            };
            match question.form {
                Form::Rule => {
                    (prompt.goal, prompt.rules) = (goal(printer, derivation, node), choices(situation))
                }
                Form::Target => {
                    let places = Places::of(derivation)?;
                    prompt.goal = plain
                        .term(&configuration(situation.rules(), &places.tagged()), Detail::WHOLE.unnamed());
                    let brief = Detail::SENTENCE.unnamed();
                    prompt.targets =
                        (0..places.len()).map(|place| printer.term(places.phrase(place), brief)).collect();
                    prompt.answer = Answer::Target(places.redex);
                }
                Form::Text => {
                    prompt.goal = goal(
                        if is_small { &mut *plain } else { &mut *printer },
                        derivation,
                        situation.written_node(),
                    );
                    let (draft, answer) = (draft(situation, plain), written(plain, situation.outputs())?);
                    let is_needed =
                        |sign: &str| !sign.is_ascii() && (draft.contains(sign) || answer.contains(sign));
                    let is_own =
                        |sign: &str| is_needed(sign) && SPELLINGS.iter().all(|(usual, _)| *usual != sign);
                    let own = situation.rules().grammar.spellings.iter().filter(|[_, sign]| is_own(sign));
                    let usual = SPELLINGS.iter().copied().filter(|(sign, _)| is_needed(sign));
                    prompt.signs = usual.chain(own.map(|[keys, sign]| (kept(sign), kept(keys)))).collect();
                    prompt.copies = if is_small { Vec::new() } else { copies(situation, printer, plain) };
                    (prompt.draft, prompt.answer) = (draft, Answer::Text(answer));
                }
            }
            prompt.names = printer.definitions(24, Detail::LINE);
            Some(prompt)
        })
    }
}

fn ask(situation: &Situation, printer: &mut Printer) -> Formula {
    let Question { task, form, .. } = situation.question;
    let words = match (form, situation.is_small()) {
        (Form::Rule, false) => text!("Which rule derives this goal?", "Quelle règle dérive ce but ?"),
        (Form::Rule, _) if task != Task::Rule => text!(
            "This configuration is too long for such a question. Which rule does the work?",
            "Cette configuration est trop longue pour une telle question. Quelle règle fait le travail ?"
        ),
        (Form::Rule, _) if situation.node > NodeId::ROOT => {
            text!(
                "The step needs this premise. Which rule derives it?",
                "Le pas demande cette prémisse. Quelle règle la dérive ?"
            )
        }
        (Form::Rule, _) => {
            text!(
                "Which rule applies to this whole configuration?",
                "Quelle règle s'applique à cette configuration entière ?"
            )
        }
        (Form::Target, _) if !situation.rules().is_deterministic => text!(
            "Where can the next step happen? Pick a redex, a phrase that is rewritten. If there are several, any is right.",
            "Où peut se faire le prochain pas ? Choisissez un rédex, une phrase qui est réécrite. S'il y en a plusieurs, chacun convient."
        ),
        (Form::Target, _) => text!(
            "Where does the next step happen? Pick the redex, the phrase that is rewritten.",
            "Où se fait le prochain pas ? Choisissez le rédex, la phrase qui est réécrite."
        ),
        (Form::Text, true) => {
            text!("What is the configuration after one step?", "Quelle est la configuration après un pas ?")
        }
        (Form::Text, false) => text!(
            "What result does rule § give this goal?",
            "Quel résultat la règle § donne-t-elle à ce but ?"
        ),
    };
    say_of(printer, situation.rule, &words, &[])
}

fn hints(situation: &Situation, printer: &mut Printer) -> Vec<Formula> {
    let rule = situation.rule;
    let terms = [situation.subject(), situation.rules().subject_of(rule), &rule.conclusion];
    let first = match (situation.question.form, situation.is_small()) {
        (Form::Rule, _) => text!(
            "The phrase that decides is `0`. Compare its outermost construct with each conclusion.",
            "La phrase qui décide est `0`. Comparez sa construction la plus externe à chaque conclusion."
        ),
        (Form::Target, _) if !situation.rules().is_deterministic => text!(
            "Where can the next step happen? Pick a redex, a phrase that is rewritten. If there are several, any is right.",
            "Où peut se faire le prochain pas ? Choisissez un rédex, une phrase qui est réécrite. S'il y en a plusieurs, chacun convient."
        ),
        (Form::Target, _) => text!(
            "Start with the rule for the whole configuration. While a rule asks for a step in a premise, follow that premise.",
            "Partez de la règle pour la configuration entière. Tant qu'une règle demande un pas en prémisse, suivez cette prémisse."
        ),
        (Form::Text, true) => text!("The step happens at `0`.", "Le pas se fait sur `0`."),
        (Form::Text, false) => text!(
            "Rule § concludes `2`. What does each of its metavariables stand for here?",
            "La règle § conclut `2`. Que désigne ici chacune de ses métavariables ?"
        ),
    };
    let second = match (situation.question.form, situation.is_small()) {
        (Form::Rule, _) => Some(text!(
            "It has the form `1`. If several rules fit, work out their premises and conditions.",
            "Elle est de la forme `1`. Si plusieurs règles conviennent, examinez leurs prémisses et leurs conditions."
        )),
        (Form::Target, _) => Some(text!(
            "The work is done by rule §, on a phrase of the form `1`.",
            "Le travail est fait par la règle §, sur une phrase de la forme `1`."
        )),
        (Form::Text, true) => {
            Some(text!("The work is done by rule §: `2`.", "Le travail est fait par la règle § : `2`."))
        }
        (Form::Text, false) => None,
    };
    let mut hints: Vec<Formula> =
        [first].iter().chain(&second).map(|hint| say_of(printer, rule, hint, &terms)).collect();
    hints.extend(Some(situation.sentence(printer)).filter(|sentence| !sentence.is_empty()));
    hints
}

/// The right rule, its nearest rivals, those used above it, and others by lot, the course's first.
fn choices(situation: &Situation) -> Vec<RuleName> {
    let Situation { derivation, node, rule: own, question, .. } = *situation;
    let rules = &situation.rules().rules;
    let right = derivation.rule_number(node).unwrap_or(0);
    let mut others: Vec<usize> =
        (0..rules.len()).filter(|&other| other != right && rules[other].judgment == own.judgment).collect();
    others.sort_by_key(|other| other.abs_diff(right));
    let (mut chosen, mut rest): (Vec<usize>, Vec<usize>) =
        others.into_iter().partition(|&other| is_candidate(derivation, node, other));
    chosen.truncate(RIVALS);
    // A rule that also applies would be a second right answer, or a trap.
    chosen.retain(|&other| attempt(derivation, node, &rules[other]).result.is_err());
    let above: Vec<usize> =
        derivation.children(node).take(1).filter_map(|premise| derivation.rule_number(premise)).collect();
    let mut random = Random((question.position + node.get()) as u64);
    // Each rule must draw its lot once.
    rest.sort_by_cached_key(|other| {
        (!above.contains(other), rules[*other].extends_course != own.extends_course, random.below(1 << 16))
    });
    chosen.push(right);
    chosen.extend(rest);
    chosen.truncate(CHOICES);
    chosen.sort_by_key(|&number| (rules[number].extends_course, number));
    chosen.into_iter().map(|number| RuleName::of(&rules[number])).collect()
}

fn draft(situation: &Situation, printer: &mut Printer) -> String {
    if situation.is_small() {
        return written(printer, situation.inputs()).unwrap_or_default();
    }
    let part = |input: Option<&Term>| input.and_then(|term| written(printer, std::slice::from_ref(term)));
    match &situation.carried().into_iter().map(part).collect::<Vec<_>>()[..] {
        [None] => String::new(),
        parts => parts.iter().map(|part| part.as_deref().unwrap_or("?")).collect::<Vec<_>>().join(", "),
    }
}

/// The goal's context and its premises' results, where they are long enough to be worth a button.
fn copies(situation: &Situation, printer: &mut Printer, plain: &mut Printer) -> Vec<(Formula, String)> {
    let derivation = situation.derivation;
    let results =
        derivation.children(situation.node).filter_map(|premise| derivation.outputs(premise)).flatten();
    let mut copies: Vec<(&Term, String)> = Vec::new();
    for term in situation.inputs()[1..].iter().chain(results.take(4 * MOST_COPIES)) {
        let text = written(plain, std::slice::from_ref(term)).filter(|text| text.chars().count() > 5);
        if copies.iter().all(|(known, _)| *known != term) {
            copies.extend(text.map(|text| (term, text)));
        }
    }
    let latest = copies.split_off(copies.len().saturating_sub(MOST_COPIES));
    latest.into_iter().map(|(term, text)| (printer.term(term, Detail::SENTENCE), text)).collect()
}

/// A sign that a rule file spells. [`Prompt::signs`] is `'static`, so each is kept, once, as names are.
fn kept(sign: &str) -> &'static str {
    thread_local! {
        static KEPT: RefCell<FxHashSet<&'static str>> = RefCell::default();
    }
    KEPT.with_borrow_mut(|all| {
        all.get(sign).copied().unwrap_or_else(|| {
            let new: &str = sign.to_owned().leak();
            all.insert(new);
            new
        })
    })
}
