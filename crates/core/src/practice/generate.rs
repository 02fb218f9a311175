//! Small programs to practise on. Each language throws out phrases at random, and the engine says
//! which of them finish and which rules they use.

use petitpas_engine::rules::{BitSet, RuleSet};
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Evaluation, Outcome, Step};
use petitpas_languages::{Generator, Random};
use petitpas_view::RuleName;

use crate::gallery::Example;
use crate::run::Run;
use crate::semantics::Semantics;

/// How many programs are tried: while none uses all the rules wanted, and once one does.
const MOST_TRIES: u32 = 900;
const ENOUGH_TRIES: u32 = 120;
/// The steps or nodes, and the work, that each program gets.
const STEPS: usize = 160;
const WORK: u64 = 20_000;
/// The shortest run that makes a good exercise.
const SHORTEST: usize = 5;
/// How many times it should use its main judgment, and how many rules, not to be dull.
const VARIETY: usize = 4;
/// A phrase longer than this, in bytes, has much that never runs.
const WIDEST: usize = 72;

/// What is wrong with a program, worst first. The least wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Defects {
    missing: usize,
    is_error: bool,
    is_dull: bool,
    /// It leaves the course's own rules, though none of ours was asked for.
    strays: bool,
    /// How far its run and its text are from good lengths.
    misfit: usize,
}

impl Semantics {
    /// The rules that questions can be about, the course's first.
    pub fn practised_rules(self) -> Vec<RuleName> {
        let Ok(rules) = self.rules() else { return Vec::new() };
        let mut asked: Vec<_> = rules.rules.iter().collect();
        asked.retain(|rule| match rules.configuration {
            Some(_) => rule.judgment == rules.main,
            None => !rules.judgments[rule.judgment].inline,
        });
        asked.sort_by_key(|rule| rule.extends_course);
        asked.into_iter().map(RuleName::of).collect()
    }

    /// A small program that ends with an answer and uses the rules with these ids. Its
    /// [`Example::watch`] names any that could not be worked in. The same arguments give the same program.
    pub fn exercise(self, seed: u32, rule_ids: &[String]) -> Option<Example> {
        let rules = self.rules().ok()?;
        let is_wanted = |&rule: &usize| rule_ids.iter().any(|id| **id == *rules.rules[rule].id);
        let wanted: Vec<usize> = (0..rules.rules.len()).filter(is_wanted).collect();
        let generator = &self.language().definition().generator;
        let mut random = Random(seed.into());
        let numbers = [1 + random.below(2), random.below(6)];
        let mut best: Option<(Defects, String, BitSet)> = None;
        for attempt in 0..MOST_TRIES {
            let mut phrase = (generator.phrase)(&mut random, 1 + attempt % 3);
            match &best {
                Some((defects, ..)) if *defects == Defects::default() => break,
                Some((defects, ..)) if defects.missing == 0 && attempt >= ENOUGH_TRIES => break,
                // Rules that seldom meet by chance are gathered one phrase at a time.
                Some((defects, known, _))
                    if defects.missing < wanted.len() && attempt >= ENOUGH_TRIES / 2 && attempt % 4 > 0 =>
                {
                    phrase = (generator.join)(known, &phrase)
                }
                _ => {}
            }
            if let Some((defects, used)) = self.score(generator, &phrase, numbers, &wanted)
                && best.as_ref().is_none_or(|(least, ..)| defects < *least)
            {
                best = Some((defects, phrase, used));
            }
        }
        let (defects, phrase, used) = best?;
        Some(Example {
            id: format!("exercise-{seed}"),
            title: text!("Exercise {seed}", "Exercice {seed}"),
            watch: summary(&rules, &wanted, used),
            source: (generator.source)(&phrase, numbers),
            semantics: self,
            versus: None,
            outcome: if defects.is_error { Outcome::Error } else { Outcome::Finished }.id().to_owned(),
        })
    }

    /// `None` if the program is refused, or has no answer soon enough.
    fn score(
        self,
        generator: &Generator,
        phrase: &str,
        numbers: [usize; 2],
        wanted: &[usize],
    ) -> Option<(Defects, BitSet)> {
        let mut run = Run::new(self, &(generator.source)(phrase, numbers).with_max_steps(STEPS)).ok()?;
        let outcome = run
            .advance(WORK)
            .filter(|it| matches!(it, Outcome::Finished | Outcome::Error) && !run.is_empty())?;
        let (rules, mut used, mut main_uses) = (&run.rules().rules, BitSet::default(), 0);
        let mut note = |derivation: &Derivation| {
            for rule in derivation.nodes().filter_map(|node| derivation.rule_number(node)) {
                used.insert(rule);
                main_uses += usize::from(rules[rule].judgment == run.rules().main);
            }
        };
        match run.evaluation() {
            Evaluation::Small(trace) => trace.steps_after(Step::INITIAL).for_each(|step| note(&step)),
            Evaluation::Big(proof) => note(proof.derivation()),
        }
        let defects = Defects {
            missing: wanted.iter().filter(|&&rule| !used.contains(rule)).count(),
            is_error: outcome == Outcome::Error,
            is_dull: main_uses < VARIETY
                || (0..rules.len()).filter(|&rule| used.contains(rule)).count() < VARIETY,
            strays: wanted.iter().all(|&rule| !rules[rule].extends_course)
                && (0..rules.len()).any(|rule| rules[rule].extends_course && used.contains(rule)),
            misfit: run.len().abs_diff(run.len().clamp(SHORTEST, generator.longest + wanted.len()))
                + phrase.len().saturating_sub(WIDEST).div_ceil(8),
        };
        Some((defects, used))
    }
}

fn summary(rules: &RuleSet, wanted: &[usize], used: BitSet) -> Text {
    let missing = wanted.iter().filter(|&&rule| !used.contains(rule));
    let list = missing
        .map(|&rule| RuleName::of(&rules.rules[rule]).label().to_string())
        .collect::<Vec<_>>()
        .join(", ");
    match (wanted.is_empty(), list.is_empty()) {
        (true, _) => text!("A program made up to practise on.", "Un programme inventé pour s'exercer."),
        (_, true) => text!(
            "Its run uses every rule that you chose.",
            "Son exécution emploie toutes les règles choisies."
        ),
        _ => text!(
            "No small program was found that uses every rule you chose. This one leaves out {list}.",
            "Aucun petit programme trouvé n'emploie toutes les règles choisies. Celui-ci laisse de côté {list}."
        ),
    }
}
