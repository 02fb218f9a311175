//! The "Write the rules" exercises, on the attempts of `attempts/`. Each of those says whether it is right.

use super::load;
use crate::Locale;
use crate::rule_file::{ASSIGNMENTS, Assignment, CASES, Finding, Mark};
use crate::view::Style;

fn mark(assignment: &Assignment, text: &str, cases: usize) -> (Mark, Finding) {
    let attempt = assignment.attempt(text).unwrap_or_else(|faults| panic!("{text}: {faults:?}"));
    let mut marking = assignment.mark(&attempt, cases);
    while !marking.advance(1_000_000) {}
    marking.result(&Style::new(Locale::En))
}

#[test]
fn each_accepts_two_right_answers_and_refutes_two_wrong_ones() {
    let mut unexpected = Vec::new();
    for (id, _) in ASSIGNMENTS {
        let (assignment, path) = (
            Assignment::find(id).unwrap(),
            format!("{}/src/rule_file/tests/attempts/{id}.txt", env!("CARGO_MANIFEST_DIR")),
        );
        assert_eq!(assignment.file.warnings(), [], "{id}");
        assert_eq!(super::failures(&assignment.file), [""; 0], "{id}");
        let (attempts, mut counts) = (std::fs::read_to_string(path).unwrap(), [0, 0]);
        for (heading, text) in attempts
            .split("=== ")
            .skip(1)
            .map(|it| it.split_once('\n').unwrap())
            .chain([("wrong: nothing", "")])
        {
            let is_right = heading.starts_with("right");
            counts[usize::from(is_right)] += 1;
            // A right one uses up its budget, so it gets a part of it.
            let (found, finding) = mark(&assignment, text, if is_right { CASES / 8 } else { CASES });
            let is_small = finding.witness.is_none_or(|witness| witness.size <= 20);
            unexpected.extend(
                (found != if is_right { Mark::Right } else { Mark::Wrong } || !is_small)
                    .then(|| format!("{id}, {heading}: {found:?}")),
            );
        }
        assert!(counts[0] >= 3 && counts[1] >= 2, "{id}");
    }
    assert_eq!(unexpected, [""; 0]);
}

const DOUBLING: &str = "exercise Give `double` its rule.\nsort n: integers\nsort e ::= n | double e\njudgment e => n\nrun e => n\n\
    rule Num: n => 0\nsolution\nrule Num: n => n\nrule Secret\n  e => n\n  ---\n  double e => n + n\n";

#[test]
fn a_given_rule_can_be_replaced_and_the_smallest_difference_is_shown() {
    let assignment = Assignment::of(&load(DOUBLING)).unwrap();
    assert!(!assignment.given().contains("Secret") && !assignment.given().contains("exercise"));
    let answer = |result: &str| format!("rule Num: n => n\nrule D\n  e => n\n  ---\n  double e => {result}");
    assert_eq!(mark(&assignment, &answer("2 * n"), 400).0, Mark::Right);
    let (found, finding) = mark(&assignment, &answer("n * n"), 400);
    let lines: Vec<String> = finding.witness.unwrap().lines.iter().map(ToString::to_string).collect();
    assert_eq!(found, Mark::Wrong);
    assert_eq!(
        lines,
        ["double 1", "With your rules, it ends with 1.", "With the expected rules, it ends with 2."]
    );
}

#[test]
fn rules_that_never_end_are_neither_right_nor_refuted() {
    let assignment = Assignment::of(&load(DOUBLING)).unwrap();
    let (found, finding) =
        mark(&assignment, "rule Num: n => n\nrule D\n  double double e => n\n  ---\n  double e => n", 800);
    assert_eq!((found, &*finding.witness.unwrap().case[0].1), (Mark::Undecided, "double 0"));
}
