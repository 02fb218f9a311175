//! What Compare aligns and says, on programs worked by hand.

use petitpas_view::{Formula, Style};

use super::{COUNTDOWN, OMEGA, all_of, random_programs, semantics};
use crate::{Comparison, Correspondence, Language, Locale, Source};

fn compare(first: &str, second: &str, program: &str) -> Comparison {
    let source = Source::new(program).with_max_steps(1_000);
    let mut comparison = Comparison::new([semantics(first), semantics(second)], &source).unwrap();
    while !comparison.advance(500) {}
    comparison
}

fn said(comparison: &Comparison, position: usize, node: Option<usize>) -> Correspondence {
    comparison.correspondence(position, node, &Style::new(Locale::En))
}

fn overall(comparison: &Comparison) -> String {
    said(comparison, 0, None).overall.iter().map(Formula::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_second_turns_body_is_steps_10_to_12() {
    let comparison = compare("imp-big", "imp-continuation", COUNTDOWN);
    assert_eq!((comparison.place(0, Some(9)).marked[1].clone(), comparison.position_of(0, 9)), (10..13, 12));
    assert_eq!(comparison.place(11, None).numbers, [10, 11]);
    assert_eq!(
        said(&comparison, 12, Some(9)).here.to_string(),
        "This subtree proves ρ#4 ⊢ c#3 ⇒ ρ#6. Steps 10 to 12 do the same work, (c#3 · C, ρ#4) →* (C, ρ#6), and leave C = c#2 · ε untouched."
    );
    assert!(overall(&comparison).ends_with("Both end in [x ↦ 0, y ↦ 7]."));
}

#[test]
fn a_miniml_subtree_names_its_context() {
    let here =
        said(&compare("ml-cbv-big", "ml-cbv", "1 + (fun x -> x * x) (2 + 3)"), 1, Some(4)).here.to_string();
    assert!(
        here.contains("proves 2 + 3 →_v 5") && here.contains("the context 1 + (fun x -> x * x) □"),
        "{here}"
    );
}

#[test]
fn only_the_steps_by_rule_5_have_no_partner_in_sos() {
    let comparison = compare("imp-continuation", "imp-sos", COUNTDOWN);
    let alone: Vec<usize> =
        (0..=comparison.last_position()).filter(|&position| comparison.only_rearranges(position)).collect();
    assert_eq!(alone, [1, 3, 6, 10, 14]);
    assert_eq!((comparison.moving(7), comparison.moving(17)), ([Some(7), Some(4)], [Some(17), Some(12)]));
}

#[test]
fn by_value_and_by_name_count_their_arguments() {
    let comparison = compare("ml-cbv", "ml-cbn", "0 + 0 + (fun x y -> x + x + x) (1 + 2) (3 * 4)");
    let counts: Vec<_> =
        said(&comparison, 0, None).arguments.iter().map(|it| (it.phrase.to_string(), it.counts)).collect();
    assert_eq!(counts, [("1 + 2".into(), [1, 3]), ("3 * 4".into(), [1, 0])]);
    let overall = overall(&comparison);
    assert!(
        ["first part at step 2", "in 8 steps", "in 9 steps", "Both end in 9"]
            .iter()
            .all(|part| overall.contains(part)),
        "{overall}"
    );
}

#[test]
fn looping_is_told_from_stuck_and_from_out_of_budget() {
    for (first, second, program, expected) in [
        (
            "ml-cbv",
            "ml-cbv-big",
            OMEGA,
            "Step 1 repeats step 0, so the trace is infinite and no big-step derivation exists.",
        ),
        ("imp-big", "imp-sos", "skip; x := 1 / 0", "The small steps get stuck."),
        ("imp-big", "imp-sos", "while 1 do x := x + 1", "merely out of budget"),
        ("ml-cbv", "ml-cbn", &format!("(fun x -> 1) ({OMEGA})"), "Only one of the two finishes."),
        ("ml-cbv", "ml-cbn-big", &format!("(fun x -> 1) ({OMEGA})"), "only their results are aligned"),
        ("ml-cbn", "ml-cbv-big", "(fun x -> 1) (2 + 3)", "only their results are aligned"),
    ] {
        let overall = overall(&compare(first, second, program));
        assert!(overall.contains(expected), "{overall}");
        assert_eq!(
            overall.matches("no big-step derivation").count(),
            usize::from(expected.contains("step")),
            "{overall}"
        );
    }
}

#[test]
fn any_two_semantics_of_a_language_can_be_compared() {
    for language in [Language::Imp, Language::MiniMl] {
        for (first, second) in
            all_of(language).flat_map(|first| all_of(language).map(move |second| (first, second)))
        {
            for source in random_programs(language, 8) {
                let Ok(mut comparison) = Comparison::new([first, second], &source.with_max_steps(100)) else {
                    continue;
                };
                while !comparison.advance(u64::MAX) {}
                let last = comparison.last_position();
                for position in [0, 1, last / 2, last] {
                    assert!(!said(&comparison, position, None).overall.is_empty());
                    let numbers = comparison.place(position, None).numbers;
                    assert!((0..2).all(|side| numbers[side] <= comparison.runs()[side].len()
                        && comparison.position_of(side, numbers[side]) <= last));
                }
            }
        }
    }
}

#[test]
fn the_size_of_the_slices_changes_no_pairing() {
    for (ids, program) in
        [(["imp-continuation", "imp-sos"], COUNTDOWN), (["ml-cbv", "ml-cbn"], "(fun x -> x + x) (1 + 2)")]
    {
        let [whole, sliced] = [u64::MAX, 1].map(|work| {
            let mut comparison = Comparison::new(ids.map(semantics), &Source::new(program)).unwrap();
            while !comparison.advance(work) {}
            let rows: Vec<_> = (0..=comparison.last_position()).map(|row| comparison.moving(row)).collect();
            (rows, overall(&comparison))
        });
        assert_eq!(whole, sliced);
    }
}

#[test]
fn semantics_of_two_languages_are_not_compared() {
    // Each of the two would run `x = 1`.
    let pair = ["imp-sos", "ml-cbv"].map(super::semantics);
    let error: Box<dyn std::error::Error> =
        Comparison::new(pair, &Source::new("x = 1")).err().unwrap().into();
    assert_eq!(
        error.to_string(),
        "`imp-sos` is a semantics of IMP and `ml-cbv` one of MiniML, so they cannot be compared. \
         Choose two semantics of one language."
    );
}

/// The examples that the comments of `compare` work through.
#[test]
fn the_worked_examples_of_alignment_hold() {
    let aligned = |ids: [&str; 2], program: &str| {
        let mut comparison = Comparison::new(ids.map(super::semantics), &Source::new(program)).unwrap();
        while !comparison.advance(1_000) {}
        comparison
    };
    let rows = aligned(["imp-continuation", "imp-sos"], "x := 1; y := x");
    assert_eq!(
        [1, 2, 3].map(|row| rows.moving(row)),
        [[Some(1), None], [Some(2), Some(1)], [Some(3), Some(2)]]
    );
    let tree = aligned(["imp-continuation", "imp-big"], "x := 1; y := x");
    assert_eq!([0, 1, 2].map(|node| tree.place(0, Some(node)).marked[0].clone()), [1..4, 2..3, 3..4]);
    let parting = aligned(["ml-cbn", "ml-cbv"], "fst (1, 2 + 3)");
    assert_eq!(parting.moving(1), [Some(1), Some(1)]);
    let tree = aligned(["ml-cbv", "ml-cbv-big"], "(1 + 2) * 4");
    assert_eq!([0, 1].map(|node| tree.place(0, Some(node)).marked[0].clone()), [1..3, 1..2]);
}
