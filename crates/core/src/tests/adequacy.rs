//! Small steps and big steps agree, and each subtree has its own run of steps.

use petitpas_engine::term::Term;
use petitpas_engine::{Evaluation, NodeId, Step};

use super::{random_programs, result, run_source, semantics};
use crate::{Comparison, Language, Outcome};

const PAIRS: [(&str, &str, Language); 4] = [
    ("imp-continuation", "imp-big", Language::Imp),
    ("imp-sos", "imp-big", Language::Imp),
    ("ml-cbv", "ml-cbv-big", Language::MiniMl),
    ("ml-cbn", "ml-cbn-big", Language::MiniMl),
];

#[test]
fn a_trace_ends_in_a_result_exactly_when_a_derivation_does() {
    for (small, big, language) in PAIRS {
        let mut finished = 0;
        for source in random_programs(language, 600) {
            // Whichever way round, the other side gets more room than it could need.
            for (first, second) in [(small, big), (big, small)] {
                let run = run_source(semantics(first), &source.clone().with_max_steps(300));
                if matches!(run.outcome(), Some(Outcome::Limit(_))) {
                    continue;
                }
                let other = run_source(semantics(second), &source.clone().with_max_steps(20_000));
                if run.outcome() == Some(Outcome::Finished) {
                    assert_eq!(result(&other), result(&run), "{second} on {source:?}");
                    finished += 1;
                } else {
                    assert_ne!(other.outcome(), Some(Outcome::Finished), "{second} on {source:?}");
                }
            }
        }
        assert!(finished > 500, "{small}: {finished}");
    }
}

/// Whether `after` is `before` with one occurrence of `from` replaced by `to`.
fn rewrites(before: &Term, after: &Term, from: &Term, to: &Term) -> bool {
    let pairs = || before.children().iter().zip(after.children());
    let only_there = |position| {
        pairs()
            .enumerate()
            .all(|(at, (old, new))| if at == position { rewrites(old, new, from, to) } else { old == new })
    };
    (before == from && after == to)
        || (before.head() == after.head() && (0..before.children().len()).any(only_there))
}

#[test]
fn the_steps_of_a_subtree_are_contiguous_and_go_from_its_start_to_its_result() {
    for (small, big, language) in PAIRS {
        for source in random_programs(language, 600) {
            let mut comparison =
                Comparison::new([semantics(small), semantics(big)], &source.clone().with_max_steps(400))
                    .unwrap();
            while !comparison.advance(u64::MAX) {}
            if comparison.runs().iter().any(|run| run.outcome() != Some(Outcome::Finished)) {
                continue;
            }
            let [Evaluation::Small(trace), Evaluation::Big(proof)] =
                comparison.runs().each_ref().map(|run| run.evaluation())
            else {
                unreachable!()
            };
            let (derivation, steps_of) =
                (proof.derivation(), |node: NodeId| comparison.place(0, Some(node.get())).marked[0].clone());
            assert_eq!(steps_of(NodeId::ROOT), 1..trace.len() + 1, "{small} on {source:?}");
            for node in derivation.nodes() {
                let (steps, context) = (steps_of(node), format!("node {node:?} under {small} on {source:?}"));
                let mut free_from = steps.start;
                for premise in derivation.children(node).map(steps_of) {
                    assert!(free_from <= premise.start && premise.end <= steps.end, "{context}");
                    free_from = premise.end;
                }
                assert!(
                    steps.clone().all(|step| derivation
                        .contains(node, NodeId::new(comparison.place(step, None).numbers[1]))),
                    "{context}"
                );
                let (before, after) =
                    (trace.state(Step::new(steps.start - 1)), trace.state(Step::new(steps.end - 1)));
                let (inputs, output) = (derivation.inputs(node), &derivation.outputs(node).unwrap()[0]);
                let store = |state: &[Term]| {
                    state
                        .last()
                        .and_then(|last| {
                            if state.len() == 1 && last.children().len() == 2 {
                                last.children().last()
                            } else {
                                Some(last)
                            }
                        })
                        .cloned()
                };
                match language {
                    Language::Imp => {
                        assert_eq!(
                            (store(&before).as_ref(), store(&after).as_ref()),
                            (Some(&inputs[1]), Some(output)),
                            "{context}"
                        );
                        let head = trace.rules.subject(&before).unwrap();
                        let mut leftmost =
                            std::iter::successors(Some(head), |command| command.children().first());
                        assert!(leftmost.any(|command| *command == inputs[0]), "{context}");
                        assert!(
                            small != "imp-continuation" || before[0].children()[1] == after[0],
                            "{context}"
                        );
                    }
                    _ if steps.is_empty() => assert_eq!(inputs[0], *output, "{context}"),
                    _ => assert!(rewrites(&before[0], &after[0], &inputs[0], output), "{context}"),
                }
            }
        }
    }
}
