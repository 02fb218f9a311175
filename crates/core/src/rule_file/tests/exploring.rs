//! Explorations, against counts from the textbooks and from Maude, and against a naive search.

use std::collections::{BTreeMap, BTreeSet};

use petitpas_engine::Random;
use petitpas_engine::{Evaluation, Exploration, Gap, Path, Step};

use super::naive::{E, SWAP, random_rules};
use super::{WHILE, load};
use crate::tests::plain;
use crate::{Limit, Locale, Outcome, Run, Semantics, Source};

pub const BETA: &str = "sort x: names\nsort e ::= x\n  | e1 e2 @ left\n  | \\x. e @ binds x in e\n\
    context C of e ::= [] | C e | e C | \\x. C\njudgment e -> e'\nrun e ->* e\nrule beta: C[(\\x. e1) e2] -> C[e1[e2/x]]";

const IDENTITIES: &str = r"(\x. x) ((\x. x) (\z. (\x. x) z))";

pub fn race(bound: u32) -> String {
    let worker = |counter, copy| {
        format!("(while {counter} <= {bound} do ({copy} := x; x := {copy} + 1; {counter} := {counter} + 1))")
    };
    format!("{} par {}", worker('i', 'a'), worker('j', 'b'))
}

fn explore(semantics: Semantics, program: &str, max_states: usize) -> (Run, Exploration) {
    let run = Run::new(semantics, &Source::new(program)).unwrap();
    let mut exploration = run.explore(max_states);
    while !exploration.advance(1_000) {}
    (run, exploration)
}

fn endings((run, exploration): &(Run, Exploration)) -> Vec<String> {
    let exits = run.survey(exploration, 100, &plain()).exits;
    exits
        .iter()
        .map(|it| format!("{} {}", it.formula, it.distance.get(Locale::En)).trim_end().to_owned())
        .collect()
}

fn verdict((run, exploration): &(Run, Exploration)) -> String {
    run.survey(exploration, 0, &plain()).verdict.get(Locale::En).to_owned()
}

#[test]
fn the_counts_are_those_of_the_textbooks_and_of_maude() {
    let (file, lambda) = (load(WHILE), load(BETA));
    let par = explore(file.default_run(), "x := 1 par (x := 2; x := x + 2)", 9);
    assert_eq!(par.1.size(), (9, 8));
    assert_eq!(endings(&par), ["[x ↦ 4] in 3 steps", "[x ↦ 3] in 3 steps", "[x ↦ 1] in 3 steps"]);
    assert_eq!(verdict(&par), "There is no other. No path is stuck, and none goes on for ever.");
    let (_, race) = explore(file.default_run(), &race(2), 10_000);
    assert_eq!((race.size().0, race.ends.len(), race.is_complete()), (2_915, 27, true));
    let (_, identities) = explore(lambda.default_run(), IDENTITIES, 100);
    assert_eq!((identities.size(), identities.ends.len()), ((6, 7), 1));
}

#[test]
fn states_are_merged_up_to_bound_names_and_no_further() {
    let file = load(BETA);
    let (_, omega) = explore(file.default_run(), r"(\x. x x) (\y. y y)", 100);
    assert_eq!((omega.size(), omega.is_cyclic()), ((1, 1), true));
    let file = load(&format!(
        "{BETA}\nrule left: C[\\x. \\x1. x x1] -> C[\\x. \\x1. x]\nrule right: C[\\x. \\x1. x x1] -> C[\\x. \\x1. x1]"
    ));
    assert_eq!(explore(file.default_run(), r"\a. \b. a b", 100).1.size(), (3, 2));
}

#[test]
fn a_bound_name_counts_where_a_rule_stores_it() {
    let file = load(
        "sort n: integers\nsort x: names\nsort s: maps from x to n\nsort c ::= skip\n  | new x in c @ binds x in c\n  | c1 or c2 @ right\n\
         judgment <c, s> -> <c', s'>\nrun <c, s> ->* <skip, s'>\nrule new: <new x in c, s> -> <c, s[x |-> 0]>\n\
         rule left: <c1 or c2, s> -> <c1, s>\nrule right: <c1 or c2, s> -> <c2, s>",
    );
    let explored = explore(file.default_run(), "(new a in skip) or (new b in skip)", 100);
    assert_eq!(endings(&explored), ["[a ↦ 0] in 2 steps", "[b ↦ 0] in 2 steps"]);
}

#[test]
fn a_branch_that_exits_leaves_the_search_incomplete() {
    let file = load(
        "extends cmm-big\nrule any\n  rho, mu |- e2 => n, mu'\n  ---\n  rho, mu |- e ? e1 : e2 => n, mu'",
    );
    let found = ["3", "exit(3)"].map(|first| {
        let (_, exploration) =
            explore(file.default_run(), &format!("int main() {{ return 1 ? {first} : 4; }}"), 100);
        (exploration.ends.len(), exploration.gap())
    });
    assert_eq!(found, [(2, None), (1, Some(Gap::Halt))]);
}

#[test]
fn the_verdict_tells_stuck_paths_cycles_and_what_was_not_seen() {
    let file = load(WHILE);
    let said = |program| verdict(&explore(file.default_run(), program, 50));
    assert_eq!(said("abort or skip"), "There is no other. Some path is stuck, and none goes on for ever.");
    assert_eq!(
        said("skip or while true do skip"),
        "There is no other. No path is stuck, but some path goes on for ever."
    );
    assert_eq!(
        said("skip or while true do x := x + 1"),
        "There may be others: the search stopped at its limit of 50 states. So far, no path is stuck and no state comes back."
    );
    let (_, mut endless) = explore(file.default_run(), "skip or while true do x := x + 1", 50);
    assert_eq!(
        (endless.size().0, endless.gap(), endless.ends.len()),
        (50, Some(Gap::Limit(Limit::Steps)), 1)
    );
    endless.double_budget();
    assert_eq!((endless.advance(u64::MAX), endless.size().0), (true, 100));
}

#[test]
fn each_of_the_courses_semantics_has_one_path_and_ends_as_its_run_does() {
    for example in crate::Language::all().filter(|it| !it.is_books()).flat_map(|language| language.examples())
    {
        let mut run = Run::new(example.semantics, &example.source.clone().with_max_steps(2_000)).unwrap();
        let (outcome, mut exploration) = (run.finish(), run.explore(3_000));
        if matches!(outcome, Outcome::Limit(_)) {
            continue;
        }
        assert!(exploration.advance(u64::MAX) && exploration.is_complete(), "{}", example.id);
        let is_listed = !matches!(outcome, Outcome::Loops { .. })
            && (outcome != Outcome::Stuck || exploration.graph().is_some());
        let found: Vec<_> =
            exploration.ends.iter().map(|end| (end.outcome, exploration.results(end))).collect();
        assert_eq!(
            found,
            Vec::from_iter(is_listed.then(|| (outcome, run.result_terms().clone()))),
            "{}",
            example.id
        );
        assert_eq!(exploration.is_cyclic(), matches!(outcome, Outcome::Loops { .. }), "{}", example.id);
    }
}

#[test]
fn the_search_for_big_steps_is_fair_and_knows_when_it_is_done() {
    let file = load(WHILE);
    let results = |program: &str| {
        let explored = explore(file.run_named("ns").unwrap(), program, 3);
        (endings(&explored).join(" "), explored.1.is_complete())
    };
    assert_eq!(results("x := 1 or (x := 2; x := x + 2)"), ("[x ↦ 1] [x ↦ 4]".into(), true));
    assert_eq!(results("(while true do skip) or y := 6"), ("[y ↦ 6]".into(), true));
    assert_eq!(results("while true do (x := 1 or x := 2)"), (String::new(), true));
    assert_eq!(results(&("(x := 1 or x := 2); x := 0; ".repeat(40) + "x := 7")), ("[x ↦ 7]".into(), true));
    let overflowing = "(x := 2; while true do x := x * x) or while y <= 39 do y := y + 1";
    assert_eq!(results(overflowing), ("[x ↦ 0, y ↦ 40]".into(), false));
    let (endless, is_complete) = results("while y = 0 do (x := x + 1 or y := 1)");
    assert_eq!((endless.matches("y ↦ 1").count(), is_complete), (3, false));

    let source = Source::new("(while true do x := x + 1) or y := 6").with_max_steps(1_000);
    let mut run = Run::new(file.run_named("ns").unwrap(), &source).unwrap();
    assert_eq!(run.finish(), Outcome::Limit(Limit::Steps));
    assert!(
        crate::tests::verdict(&run)
            .ends_with("Any rule that was still to be tried may yet give a derivation.")
    );
    let mut exploration = run.explore(100);
    assert!(!exploration.advance(10_000));
    run.follow(&exploration.way_to(1).unwrap().0);
    assert_eq!((run.finish(), run.len()), (Outcome::Finished, 2));
    assert_eq!(crate::tests::verdict(&run), "The result is [x ↦ 0, y ↦ 6].");
}

/// Both styles describe `or`, so the results of one are the finished states of the other.
#[test]
fn big_steps_have_the_results_that_small_steps_reach() {
    fn command(random: &mut Random, depth: usize) -> String {
        let variable = random.pick(&["x", "y"]);
        match if depth == 0 { 0 } else { random.below(6) } {
            0 => format!("{variable} := {}", random.pick(&["0", "1", "x", "y", "1 - x"])),
            1 | 2 => format!("({}; {})", command(random, depth - 1), command(random, depth - 1)),
            3 | 4 => format!("({} or {})", command(random, depth - 1), command(random, depth - 1)),
            _ => format!("(while {variable} = 0 do {})", command(random, depth - 1)),
        }
    }
    let (file, mut with_several) = (load(WHILE), 0);
    for seed in 0..300 {
        let program = command(&mut Random(seed), 4);
        let [small, big] = ["sos", "ns"].map(|name| explore(file.run_named(name).unwrap(), &program, 10_000));
        let stores = |(_, it): &(Run, Exploration)| {
            it.ends.iter().map(|end| format!("{:?}", it.results(end))).collect::<BTreeSet<_>>()
        };
        assert_eq!((stores(&big), big.1.is_complete()), (stores(&small), true), "{program}");
        let (mut run, exploration) = big;
        for end in exploration.ends.iter().rev().chain(&exploration.ends) {
            run.follow(&exploration.way_to(end.state).unwrap().0);
            assert_eq!(
                (run.finish(), run.result_terms()),
                (Outcome::Finished, &exploration.results(end)),
                "{program}"
            );
        }
        with_several += usize::from(exploration.ends.len() > 1);
    }
    assert!(with_several > 50);
}

/// The successors of each state, and its distance from the first.
type Naive = BTreeMap<String, (BTreeSet<String>, usize)>;

/// Random files, with a term for each and its graph.
fn random_graphs() -> impl Iterator<Item = (Random, String, E, Naive)> {
    (0..250).map(|seed| {
        let mut random = Random(seed);
        let (rules, text) = random_rules(&mut random, &[SWAP][..seed as usize % 2]);
        let term = E::random(&mut random, 3);
        let (mut graph, mut queue) = (BTreeMap::new(), std::collections::VecDeque::from([(term.clone(), 0)]));
        while let Some((state, distance)) = queue.pop_front() {
            graph.entry(state.to_string()).or_insert_with(|| {
                let next = state.steps(&rules);
                queue.extend(next.iter().map(|it| (it.clone(), distance + 1)));
                (next.iter().map(E::to_string).collect(), distance)
            });
        }
        (random, text, term, graph)
    })
}

#[test]
fn the_graph_is_that_of_a_naive_search() {
    let mut cyclic = 0;
    for (_, text, term, expected) in random_graphs() {
        let file = load(&text);
        let (run, exploration) = explore(file.default_run(), &term.to_string(), 100_000);
        let graph = exploration.graph().unwrap();
        let name = |state| run.execution.description.write(&graph.state(state)[0]);
        let entry = |state| {
            let distance = exploration.way_to(state).unwrap().1.get();
            (name(state), (graph.edges(state).iter().map(|edge| name(edge.to())).collect(), distance))
        };
        assert_eq!(
            (0..graph.state_count()).map(entry).collect::<BTreeMap<_, _>>(),
            expected,
            "{term}\n{text}"
        );
        assert_eq!(exploration.size(), (expected.len(), expected.values().map(|(next, _)| next.len()).sum()));
        assert_eq!(exploration.ends.len(), expected.values().filter(|(next, _)| next.is_empty()).count());
        // What is left once the states with no successor are removed, again and again, leads to a cycle.
        let mut left: BTreeSet<&String> = expected.keys().collect();
        while let Some(&last) =
            left.iter().find(|state| expected[**state].0.iter().all(|next| !left.contains(next)))
        {
            left.remove(last);
        }
        assert_eq!(exploration.is_cyclic(), !left.is_empty(), "{term}\n{text}");
        cyclic += usize::from(!left.is_empty());
    }
    assert!((20..200).contains(&cyclic), "{cyclic}");
}

#[test]
fn every_path_of_the_graph_can_be_stepped() {
    for (mut random, text, term, _) in random_graphs() {
        let file = load(&text);
        let (mut run, exploration) = explore(file.default_run(), &term.to_string(), 100_000);
        let graph = exploration.graph().unwrap();
        // One run takes each walk in turn, so that it has to go back on the last.
        for _ in 0..6 {
            let (mut states, mut choices) = (vec![0], Vec::new());
            while let edges @ [_, ..] = graph.edges(states[choices.len()])
                && choices.len() < 12
            {
                let edge = edges[random.below(edges.len())];
                states.push(edge.to());
                choices.push(edge.choice);
            }
            choices.last_mut().into_iter().for_each(|last| *last = last.ranked());
            run.follow(&Path::read(&Path::default().then(Step::INITIAL, &choices).to_string()).unwrap());
            run.finish();
            let Evaluation::Small(trace) = run.evaluation() else { unreachable!() };
            let replayed: Vec<_> =
                (0..states.len()).map(|step| graph.find(&trace.state(Step::new(step))).unwrap()).collect();
            let derived =
                trace.steps_after(Step::INITIAL).map(|step| graph.find(&step.next_state().unwrap()).unwrap());
            assert_eq!(
                (&replayed, &derived.take(choices.len()).collect::<Vec<_>>()[..]),
                (&states, &states[1..]),
                "{term}\n{text}"
            );
        }
    }
}
