//! The solver and the stepper, on rules that overlap, against a search that takes no short cut.

use petitpas_engine::Random;
use petitpas_engine::{Evaluation, Step, Steps};

use super::load;
use super::naive::{E, random_rules};
use crate::tests::run_source;
use crate::{Outcome, Source};

#[test]
fn the_stepper_takes_the_first_derivation_from_the_root() {
    let (mut with_contexts, mut with_normal_forms) = (0, 0);
    for seed in 0..200 {
        let mut random = Random(seed);
        let (rules, text) = random_rules(&mut random, &[]);
        let file = load(&text);
        let description = &file.loaded.runs[0].description;
        with_contexts += usize::from(description.rules.rules.iter().any(|rule| rule.context_slots.is_some()));
        with_normal_forms += usize::from(!description.rules.normal_forms.sorts.is_empty());
        for _ in 0..20 {
            let term = E::random(&mut random, 4);
            let run = run_source(file.default_run(), &Source::new(term.to_string()));
            let expected = std::iter::successors(Some(term), |term| term.steps(&rules).into_iter().next());
            let expected: Vec<E> = expected.collect();
            let Evaluation::Small(trace) = run.evaluation() else { unreachable!() };
            let states = (0..=trace.len()).map(|step| description.write(&trace.state(Step::new(step))[0]));
            assert_eq!(
                states.collect::<Vec<_>>(),
                expected.iter().map(E::to_string).collect::<Vec<_>>(),
                "{text}"
            );
            assert_eq!(run.outcome() == Some(Outcome::Finished), expected[trace.len()].is_value(), "{text}");
        }
    }
    // Each short cut is allowed by some of the files, and refused to others.
    assert!(
        [with_contexts, with_normal_forms].iter().all(|count| (20..180).contains(count)),
        "{with_contexts} {with_normal_forms}"
    );
}

#[test]
fn asking_for_the_next_derivation_gives_them_all_in_order() {
    for seed in 0..100 {
        let mut random = Random(seed);
        let (rules, text) = random_rules(&mut random, &[]);
        let file = load(&text);
        let run = &file.loaded.runs[0];
        for _ in 0..10 {
            let (term, mut found) = (E::random(&mut random, 3), Vec::new());
            let goal = [run.reader.program(&term.to_string()).unwrap()];
            let mut steps = Steps::recording(&run.description.rules);
            steps.begin(&goal);
            while steps.next().is_some() {
                found.push(run.description.write(&steps.derivation().unwrap().next_state().unwrap()[0]));
            }
            assert_eq!(steps.gap(), None, "{term}\n{text}");
            assert_eq!(
                found,
                term.steps(&rules).iter().map(E::to_string).collect::<Vec<_>>(),
                "{term}\n{text}"
            );
        }
    }
}

#[test]
fn a_rule_reuses_the_calls_of_those_that_failed_before_it() {
    let functions = "function top : n\n  top = 5\nfunction half(n) : n\n  half(n) = n / 2   when n % 2 = 0\n\
        function twice(n) : n\n  twice(n) = 2 * n\n";
    for rules in [
        "rule a: go n => 0   when n < top\nrule b: go n => 1   when n >= top\n",
        "rule a: go n => 0   when half(n) > 0\nrule b: go n => 0   when twice(n) < 10\nrule c: go n => 1   when twice(n) >= 10\n",
    ] {
        let example = "example Seven\n  | go 7\n  gives 1\n";
        let file = load(&format!(
            "sort n: integers\nsort e ::= n | go n\njudgment e => n\nrun e => n\n{functions}{rules}{example}"
        ));
        assert_eq!(super::failures(&file), [""; 0]);
    }
}
