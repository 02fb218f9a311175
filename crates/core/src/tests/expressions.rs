//! An expression of IMP by itself.

use super::{all_of, from_state, plain, refusal, result, rule_ids, semantics};
use crate::{Comparison, Equivalence, Language, Run, Source};

#[test]
fn it_runs_wherever_the_course_has_rules_for_it() {
    for semantics in all_of(Language::Imp).map(|it| it.id()) {
        let has_rules = ["bertot", "ensiie", "pointers"].iter().any(|course| semantics.contains(course));
        let id =
            if has_rules { semantics } else { refusal(semantics, "x + y").suggested_semantics().unwrap() };
        assert_eq!(result(&from_state(id, "x + y", "x=1, y=2")), "3", "{id}");
        assert_eq!(result(&from_state(id, "x < y", "x=1, y=2")), "1", "{id}");
        assert_eq!(result(&from_state(semantics, "x = 1", "")), "x=1");
    }
}

#[test]
fn it_takes_the_exams_small_steps() {
    assert_eq!(rule_ids(&from_state("imp-ensiie-small", "x + y", "x=1, y=2")), ["AS7 AS1", "AS8 AS1", "AS4"]);
    assert_eq!(rule_ids(&from_state("imp-ensiie-big", "x + 2", "x=1")), ["A3", "A2", "A1"]);
}

#[test]
fn any_two_semantics_that_run_it_can_be_compared() {
    let source = Source::new("x * (y + 1) < 7").with_state("x=1, y=2");
    let able: Vec<_> = all_of(Language::Imp).filter(|&it| Run::new(it, &source).is_ok()).collect();
    for pair in able.iter().flat_map(|&first| able.iter().map(move |&second| [first, second])) {
        let mut comparison = Comparison::new(pair, &source).unwrap();
        while !comparison.advance(u64::MAX) {}
        for position in 0..=comparison.last_position() {
            let overall = comparison.correspondence(position, None, &plain()).overall;
            assert!(overall.last().unwrap().to_string().ends_with("Both end in 1."), "{pair:?}");
        }
    }
}

#[test]
fn two_are_compared_by_their_values() {
    let found = |programs: [&str; 2]| {
        let mut search = Equivalence::new(programs, None).unwrap();
        search.finish();
        search.counterexample().map(|it| (it.state.clone(), it.differences.clone()))
    };
    assert_eq!(found(["x + x", "2 * x"]), None);
    assert_eq!(found(["*(&x)", "x"]), None);
    assert_eq!(
        found(["x * x", "x + x"]),
        Some(("x=1".into(), vec![("value".into(), ["1".into(), "2".into()])]))
    );
    assert_eq!(Equivalence::new(["x := 1", "x"], Some(semantics("imp-ensiie-big"))).err().unwrap().0, 1);
}
