//! Made-up programs, and every question on them under every semantics.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::super::Form;
use super::*;
use crate::Outcome;

/// Under these, several steps or rules may be right.
const WITH_CHOICES: [&str; 4] = ["while-ns", "while-sos", "sf-small", "lambda-full"];

fn finished(semantics: Semantics, source: &Source) -> Run {
    let mut run = Run::new(semantics, &source.clone().with_max_steps(2_000)).unwrap();
    run.finish();
    run
}

fn uses(run: &Run, rule: &str) -> bool {
    let (rows, _) = run.rows(0..run.len() + 1, &Style::new(Locale::En));
    let can_be_chosen = || {
        let mut all = run.explore(300);
        all.advance(100_000);
        all.fired().contains(run.rules().rule_named(rule).unwrap())
    };
    rows.iter().flat_map(|row| &row.rules).any(|used| used.id() == rule)
        || (WITH_CHOICES.contains(&run.semantics().id()) && can_be_chosen())
}

/// The engine's own answer is right, however it is spelt, and no other choice is.
fn check_questions(run: &Run, most: usize) {
    let style = Style::new(Locale::En);
    for question in Task::all().flat_map(|task| questions(run, task).take(most)) {
        let prompt = run.prompt(question, &Browsing::default(), &style).unwrap();
        let context = format!("{} on {}", run.semantics().id(), prompt.goal);
        let is_right = |answer: &Answer| run.mark(question, answer, &style).unwrap().grade == Grade::Right;
        assert!(is_right(&prompt.answer) && prompt.hints.len() >= 2, "{context}");
        if let Answer::Text(text) = &prompt.answer {
            let typed = prompt
                .signs
                .iter()
                .fold(text.clone(), |text, (sign, keys)| text.replace(sign, &format!(" {keys} ")));
            assert!(typed.is_ascii() || text.contains('"'), "{context}: {typed}");
            assert!(
                text.contains('"') || is_right(&Answer::Text(format!("( {typed} )"))),
                "{context}: {typed}"
            );
            assert!(!is_right(&Answer::Text(format!("{text} 0"))), "{context}");
        } else {
            let rules = prompt.rules.iter().map(|rule| Answer::Rule(rule.id().into()));
            let right: Vec<Answer> =
                rules.chain((0..prompt.targets.len()).map(Answer::Target)).filter(is_right).collect();
            assert!(right.contains(&prompt.answer), "{context}");
            assert!(right.len() == 1 || WITH_CHOICES.contains(&run.semantics().id()), "{context}");
        }
        // What the trace prints is a second source for the answer.
        if question.task == Task::Next && question.form == Form::Text {
            let (rows, _) = run.rows(question.position..question.position + 1, &style.without_names());
            let printed = rows[0].formula.to_string();
            assert!(printed.contains('…') || is_right(&Answer::Text(printed)), "{context}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 6, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_engines_own_next_step_is_always_accepted(seed: u32, pick: prop::sample::Index) {
        for semantics in Semantics::all() {
            let wanted = pick.get(&semantics.practised_rules()).id().to_owned();
            check_questions(&finished(semantics, &semantics.exercise(seed, &[wanted]).unwrap().source), 40);
        }
    }
}

#[test]
fn the_examples_can_be_practised_whatever_their_outcome() {
    for example in crate::Language::all().flat_map(crate::Language::examples) {
        check_questions(&finished(example.semantics, &example.source), 12);
    }
}

#[test]
fn every_rule_has_an_exercise() {
    let mut missing = Vec::new();
    for semantics in Semantics::all() {
        for rule in semantics.practised_rules() {
            let example = semantics.exercise(1, &[rule.id().to_owned()]).unwrap();
            let run = finished(semantics, &example.source);
            assert!(
                matches!(run.outcome(), Some(Outcome::Finished | Outcome::Error)),
                "{}",
                example.source.program
            );
            assert_eq!(run.outcome().unwrap().id(), example.outcome);
            missing.extend((!uses(&run, rule.id())).then(|| format!("{} {}", semantics.id(), rule.id())));
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn one_program_can_use_many_rules() {
    for (id, count) in [("imp-continuation", 7), ("imp-sos", 8), ("ml-cbv", 10)] {
        let semantics = Semantics::find(id).unwrap();
        let wanted: Vec<String> =
            semantics.practised_rules().iter().take(count).map(|rule| rule.id().into()).collect();
        let run = finished(semantics, &semantics.exercise(2, &wanted).unwrap().source);
        assert!(
            run.outcome() == Some(Outcome::Finished) && wanted.iter().all(|rule| uses(&run, rule)),
            "{id}"
        );
    }
}

#[test]
fn rules_that_cannot_meet_are_reported() {
    let wanted = ["PlusErrL", "PlusErrR", "IfErr", "LetErr", "FstErr", "SndErr", "NotErr"].map(String::from);
    let example = Semantics::find("ml-closures").unwrap().exercise(1, &wanted).unwrap();
    assert!(example.watch.get(Locale::En).contains("This one leaves out ("));
}

#[test]
fn a_seed_decides_the_program() {
    for semantics in Semantics::all() {
        let program = |seed| semantics.exercise(seed, &[]).unwrap();
        assert_eq!(program(7), program(7));
        let mut programs: Vec<_> = (0..10).map(program).collect();
        assert!(
            programs
                .iter()
                .all(|example| example.outcome == "finished" && example.source.program.len() < 200)
        );
        programs.sort_by_key(|example| example.source.program.clone());
        programs.dedup_by_key(|example| example.source.program.clone());
        assert!(programs.len() >= 5, "{}", semantics.id());
    }
}
