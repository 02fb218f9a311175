//! Small programs to practise on. A language, or else its grammar, throws out phrases at random. The engine says
//! which of them finish and which rules they use.

use petitpas_engine::rules::{BitSet, RuleSet};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Evaluation, Generator, Outcome, Purpose, Random, Step, Steps};
use petitpas_languages::Source;
use petitpas_view::{Description, RuleName};

use crate::gallery::Example;
use crate::loaded::LoadedRun;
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
/// The longest, for a language that does not say.
const LONGEST: usize = 12;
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

enum Maker<'a> {
    Language(&'a petitpas_languages::Generator),
    Grammar(Generator, &'a LoadedRun),
}

impl Maker<'_> {
    fn phrase(&self, random: &mut Random, depth: u32) -> Option<String> {
        match self {
            Maker::Language(generator) => Some((generator.phrase)(random, depth)),
            Maker::Grammar(generator, run) => {
                let size = 4 * depth + random.below(5) as u32;
                Some(run.description.write(&generator.compose(
                    random,
                    run.description.rules.start.program,
                    size,
                    None,
                )?))
            }
        }
    }

    /// A phrase that is much like the known one.
    fn extend(&self, random: &mut Random, known: &str, depth: u32) -> Option<String> {
        match self {
            Maker::Language(generator) => Some((generator.join)(known, &(generator.phrase)(random, depth))),
            Maker::Grammar(generator, run) => {
                let (sort, known) = (run.description.rules.start.program, [run.reader.program(known).ok()?]);
                let donor = [generator.compose(random, sort, 4 * depth, None)?];
                Some(run.description.write(generator.vary(random, &[sort], &known, &donor)?.first()?))
            }
        }
    }

    /// The numbers are for the usual two names, if runs start from a map from names to integers.
    fn source(&self, phrase: &str, numbers: [usize; 2]) -> Source {
        let (generator, Description { rules, .. }) = match self {
            Maker::Language(generator) => return (generator.source)(phrase, numbers),
            Maker::Grammar(generator, run) => (generator, &*run.description),
        };
        let holes = rules.start.state.map_or(&[][..], |head| &rules.grammar.form(head).holes);
        let takes_integers =
            holes.last().is_some_and(|&sort| rules.grammar.sort(sort).possible.contains(Head::INT.index()));
        let names = holes
            .iter()
            .take(takes_integers.into())
            .flat_map(|&sort| generator.leaves(sort))
            .filter_map(Term::symbol);
        Source::new(phrase).with_state(
            names
                .zip(numbers)
                .map(|(name, number)| format!("{name}={number}"))
                .collect::<Vec<_>>()
                .join(", "),
        )
    }

    fn longest(&self) -> usize {
        if let Maker::Language(generator) = self { generator.longest } else { LONGEST }
    }
}

impl Semantics {
    /// The rules that questions can be about, the course's first.
    pub fn practised_rules(self) -> Vec<RuleName> {
        let Ok(rules) = self.rules() else { return Vec::new() };
        let mut asked: Vec<_> = rules.rules.iter().collect();
        asked.retain(|rule| match rules.configuration {
            Some(_) => rules.takes_steps_by(rule),
            None => rules.judgments[rule.judgment].has_nodes() && rules.needed.contains(rule.judgment),
        });
        asked.sort_by_key(|rule| rule.extends_course);
        asked.into_iter().map(RuleName::of).collect()
    }

    /// A small program that ends with an answer and uses the rules with these ids. Its
    /// [`Example::watch`] names any that could not be worked in. The same arguments give the same program.
    pub fn exercise(self, seed: u32, rule_ids: &[String]) -> Option<Example> {
        let rules = self.rules().ok()?;
        let is_wanted = |&rule: &usize| rule_ids.iter().any(|id| rules.rule_named(id) == Some(rule));
        let wanted: Vec<usize> = (0..rules.rules.len()).filter(is_wanted).collect();
        let loaded = self.loaded().ok()?;
        let maker = match &self.language().definition().generator {
            Some(generator) => Maker::Language(generator),
            None => Maker::Grammar(
                Generator::new(&rules, Purpose::Practice, &[]),
                &loaded.runs[self.run_number()],
            ),
        };
        let mut random = Random(seed.into());
        let numbers = [1 + random.below(2), random.below(6)];
        let mut examples: Vec<_> = loaded.file.examples.iter().take(MOST_TRIES as usize / 10).collect();
        let mut best: Option<(Defects, String, BitSet)> = None;
        for attempt in 0..MOST_TRIES {
            let depth = 1 + attempt % 3;
            let phrase = match &best {
                Some((defects, ..)) if *defects == Defects::default() => break,
                Some((defects, ..)) if defects.missing == 0 && attempt >= ENOUGH_TRIES => break,
                // A file's examples are made to use its rules, so they are the last resort.
                _ if attempt > MOST_TRIES / 3 && !examples.is_empty() => {
                    examples.pop().map(|it| it.program.clone())
                }
                // Rules that seldom meet by chance are gathered one at a time.
                Some((defects, known, _))
                    if defects.missing < wanted.len() && attempt >= ENOUGH_TRIES / 2 && attempt % 4 > 0 =>
                {
                    maker.extend(&mut random, known, depth)
                }
                _ => maker.phrase(&mut random, depth),
            };
            if let Some(phrase) = phrase
                && let Some((defects, used)) = self.score(&maker, &phrase, numbers, &wanted)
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
            source: maker.source(&phrase, numbers),
            semantics: self,
            versus: None,
            outcome: if defects.is_error { Outcome::Error } else { Outcome::Finished }.id().to_owned(),
        })
    }

    /// `None` if the program is refused, or has no answer soon enough.
    fn score(
        self,
        maker: &Maker,
        phrase: &str,
        numbers: [usize; 2],
        wanted: &[usize],
    ) -> Option<(Defects, BitSet)> {
        let mut run = Run::new(self, &maker.source(phrase, numbers).with_max_steps(STEPS)).ok()?;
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
        // The reader may take any step, so a rule counts if one of the choices on the way uses it.
        if let (Evaluation::Small(trace), true) =
            (run.evaluation(), run.may_branch() && wanted.iter().any(|&rule| !used.contains(rule)))
        {
            let mut steps = Steps::recording(run.rules());
            for step in 0..run.len() {
                steps.begin(&trace.state(Step::new(step)));
                while let Some(derivation) = steps.next().and(steps.derivation()) {
                    derivation
                        .nodes()
                        .filter_map(|node| derivation.rule_number(node))
                        .for_each(|rule| used.insert(rule));
                }
            }
        }
        let defects = Defects {
            missing: wanted.iter().filter(|&&rule| !used.contains(rule)).count(),
            is_error: outcome == Outcome::Error,
            is_dull: main_uses < VARIETY
                || (0..rules.len()).filter(|&rule| used.contains(rule)).count() < VARIETY,
            strays: wanted.iter().all(|&rule| !rules[rule].extends_course)
                && (0..rules.len()).any(|rule| rules[rule].extends_course && used.contains(rule)),
            misfit: run.len().abs_diff(run.len().clamp(SHORTEST, maker.longest() + wanted.len()))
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
