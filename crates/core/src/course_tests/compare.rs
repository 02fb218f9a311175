//! Compare, for every pair of semantics of one language.

use super::{semantics, style};
use crate::{Comparison, Language, Semantics, Source};

fn compared(pair: [Semantics; 2], program: &str) -> Comparison {
    let mut comparison = Comparison::new(pair, &Source::new(program).with_max_steps(5_000)).unwrap();
    while !comparison.advance(1_000_000) {}
    comparison
}

fn overall(pair: [Semantics; 2], program: &str) -> String {
    let comparison = compared(pair, program);
    for position in (0..=comparison.last_position()).rev().take(3) {
        comparison.correspondence(position, None, &style());
    }
    comparison.correspondence(0, None, &style()).overall.iter().map(|it| format!("{it} ")).collect()
}

fn pairs(all: &[Semantics]) -> impl Iterator<Item = [Semantics; 2]> {
    all.iter().flat_map(move |&left| all.iter().map(move |&right| [left, right]))
}

fn is_aligned(overall: &str) -> bool {
    !overall.contains("only their results") && !overall.contains("first part")
}

#[test]
fn all_imp_semantics_align_with_each_other() {
    let all: Vec<Semantics> = Semantics::all().filter(|it| it.language() == Language::Imp).collect();
    let programs = [
        ("x := 3; y := 1; while x do (y := y + x; x := x - 1)", "Both end in"),
        ("(skip; x := 2); while x do (if x = 1 then y := 5; x := x - 1; skip); skip", "Both end in"),
        ("x := 2; while x do (x := x - 1; y := 2; while y do y := y - 1)", "Both end in"),
        ("while x < 2 do if x then x := 2 else x := 1", "Both end in"),
        ("x := 1; y := 1 / (x - 1); x := 2", "gets stuck"),
        ("x := 1; while x do x := 3 - x", "loops"),
        ("while true do skip", "loops"),
    ];
    for pair in pairs(&all) {
        for (program, ending) in programs {
            let said = overall(pair, program);
            assert!(
                is_aligned(&said) && said.contains(ending),
                "{:?}: {program}: {said}",
                pair.map(Semantics::id)
            );
        }
    }
}

#[test]
fn a_subtree_of_bertot_has_the_steps_of_his_proof() {
    let comparison = compared(["imp-bertot-big", "imp-bertot-small"].map(semantics), "while x < 1 do x := 1");
    // SN4, its test in three nodes, SN2 at 4, and SN5 at 7; beside SOS4, SOS1, SOS2 and SOS5.
    let steps = |node| comparison.place(0, Some(node)).marked[1].clone();
    assert_eq!([0, 4, 7].map(steps), [1..5, 2..3, 4..5]);
}

#[test]
fn naturals_are_never_said_to_agree_with_integers_when_they_do_not() {
    for other in Semantics::all().filter(|it| it.language() == Language::Imp && it.id() != "imp-lyon-big") {
        let said = overall([semantics("imp-lyon-big"), other], "x := 2 - 5; x := x + 5");
        assert!(
            said.contains("only their results")
                && !said.contains("Both end in")
                && said.contains("[x ↦ 5]")
                && said.contains("[x ↦ 2]"),
            "{said}"
        );
    }
}

#[test]
fn closures_align_with_substitution_and_the_machine_only_by_its_result() {
    let all = ["ml-cbv", "ml-cbv-big", "ml-closures", "ml-machine"].map(semantics);
    let programs = [
        "(fun x -> x + x) (1 + 2)",
        "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 3",
        "let p = (1 + 1, {a = 2}) in fst p + (snd p).a",
    ];
    for pair in pairs(&all) {
        for program in programs {
            let (said, [left, right]) = (overall(pair, program), pair.map(|it| it.id() == "ml-machine"));
            assert_eq!(is_aligned(&said), left == right, "{:?}: {program}: {said}", pair.map(Semantics::id));
            assert!(said.contains("Both end in"), "{said}");
        }
    }
}
