//! What a drawing of a derivation shows, folds and says.

use std::collections::BTreeSet;

use petitpas_view::{Browsing, NodeKind, Scene, Style, Tree};

use super::{COUNTDOWN, gallery_runs, plain, run};
use crate::internal::scene_to_guess;
use crate::{Locale, Run};

const FIB: &str = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 4";

fn in_room(characters: usize, lines: usize) -> Browsing {
    let mut browsing = Browsing::default();
    (browsing.room, browsing.lines) = (Some(characters), Some(lines));
    browsing
}

fn tree(run: &Run, position: usize, browsing: &Browsing) -> Tree {
    run.scene(position, browsing, &Style::new(Locale::En)).tree.unwrap()
}

fn judgments(tree: &Tree) -> BTreeSet<usize> {
    let nodes =
        tree.nodes.iter().filter(|node| !matches!(node.kind, NodeKind::Turns(_) | NodeKind::Levels(_)));
    nodes.map(|node| node.number).collect()
}

fn folds(tree: &Tree) -> Vec<usize> {
    let nodes = tree
        .nodes
        .iter()
        .filter(|node| matches!(node.kind, NodeKind::Folded | NodeKind::Turns(_) | NodeKind::Levels(_)));
    nodes.map(|node| node.number).collect()
}

#[test]
fn unfolding_always_shows_more_and_hides_nothing() {
    let mut clicks = 0;
    let runs = gallery_runs().filter(|run| run.semantics().about().kind.is_tree()).step_by(2);
    for (rank, run) in runs.chain([run("ml-cbv-big", FIB)]).enumerate() {
        let position = if rank % 2 == 0 { run.last_position() } else { run.last_position() * 2 / 3 };
        let mut browsing = in_room(60 + rank % 5 * 30, 5 + rank % 7);
        let mut shown = tree(&run, position, &browsing);
        for click in 0..4 {
            let folded = folds(&shown);
            let Some(&node) = folded.get((rank + click) % folded.len().max(1)) else { break };
            browsing.toggled.insert(node, true);
            let before = judgments(&shown);
            shown = tree(&run, position, &browsing);
            let after = judgments(&shown);
            assert!(
                after.is_superset(&before) && after.len() > before.len(),
                "{}, node {node}: {before:?} {after:?}",
                run.semantics().id()
            );
            clicks += 1;
        }
    }
    assert!(clicks > 100, "{clicks}");
}

#[test]
fn nothing_is_folded_where_there_is_room() {
    for run in [run("ml-cbv-big", FIB), run("ml-closures", FIB), run("imp-big", COUNTDOWN)] {
        let whole = tree(&run, run.last_position(), &in_room(20_000, 60));
        assert_eq!((folds(&whole), whole.nodes.len()), (vec![], run.len()), "{}", run.semantics().id());
    }
}

#[test]
fn a_conclusion_says_what_it_established() {
    for run in gallery_runs().filter(|run| run.semantics().about().kind.is_tree()) {
        for position in (0..=run.last_position()).rev().take(4) {
            let card = run.scene(position, &in_room(1, 1), &plain()).card;
            let sentence = card.map(|card| card.sentence.to_string()).unwrap_or_default();
            assert!(!sentence.contains("comes down"), "{}: {sentence}", run.semantics().id());
        }
    }
}

#[test]
fn a_scene_to_guess_holds_neither_the_rule_nor_the_result() {
    let everything = |scene: &Scene| format!("{scene:?}");
    for id in ["imp-continuation", "imp-sos", "imp-big", "imp-ensiie-big", "imp-denotational"] {
        let run = run(id, "abc := 1000; def := 2000; abc := 617 * 2");
        for style in [Style::new(Locale::En), plain()] {
            let shown = |position| run.scene(position, &Browsing::default(), &style);
            let first =
                (1..=run.last_position()).find(|&at| everything(&shown(at)).contains("1234")).unwrap();
            let hidden = scene_to_guess(&run, first, &Browsing::default(), &style);
            assert!(hidden.card.is_none() && !everything(&hidden).contains("1234"), "{id}: {hidden:?}");
        }
    }
}
