//! Which part of a graph is on show, and how it is laid out.

use petitpas_engine::Path;
use petitpas_engine::Random;
use petitpas_view::graph::{Diagram, Rectangle, VertexKind};

use super::exploring::race;
use super::naive::{E, SWAP, random_rules};
use super::{WHILE, load, run};
use crate::tests::plain;
use crate::{Run, Source};

fn drawn(run: &Run, position: usize) -> Diagram {
    let mut neighbourhood = run.neighbourhood().unwrap();
    run.lead(&mut neighbourhood, position);
    run.diagram(&neighbourhood, &plain())
}

fn kinds(diagram: &Diagram) -> Vec<&'static str> {
    diagram.vertices.iter().map(|vertex| vertex.kind.id()).collect()
}

#[test]
fn a_small_graph_is_whole_with_its_rules_and_its_path() {
    let mut par = run(&load(WHILE), "", "x := 1 par (x := 2; x := x + 2)", "");
    par.follow(&Path::read("1.2").unwrap());
    par.finish();
    let diagram = drawn(&par, 1);
    let count = |wanted| kinds(&diagram).into_iter().filter(|kind| *kind == wanted).count();
    assert_eq!((diagram.vertices.len(), count("running"), count("finished")), (9, 6, 3));
    let taken: Vec<_> =
        diagram.arrows.iter().filter(|it| it.is_on_path).map(|it| it.label.to_string()).collect();
    assert_eq!((diagram.arrows.len(), taken), (8, vec!["(par_sos^3) (ass_sos)".to_owned()]));
}

#[test]
fn a_loop_of_ours_is_a_cycle_and_a_long_chain_folds() {
    let diagram = drawn(&crate::tests::run("imp-continuation", "while 1 do skip"), 0);
    assert_eq!(diagram.arrows.iter().map(|it| it.ends).collect::<Vec<_>>(), [[0, 1], [1, 0]]);

    let countdown = crate::tests::run("imp-continuation", "x := 50; while x do x := x - 1");
    let mut neighbourhood = countdown.neighbourhood().unwrap();
    countdown.lead(&mut neighbourhood, 40);
    let diagram = countdown.diagram(&neighbourhood, &plain());
    assert_eq!(kinds(&diagram), ["running", "folded", "running", "running", "running", "folded", "finished"]);
    assert_eq!(
        [1, 5].map(|rank| diagram.vertices[rank].formula.to_string()),
        ["38 more states", "61 more states"]
    );
    neighbourhood.unfold(1);
    assert_eq!(countdown.diagram(&neighbourhood, &plain()).vertices[7].formula.to_string(), "32 more states");
}

#[test]
fn a_large_graph_stays_small_wherever_the_reader_is() {
    let file = load(WHILE);
    for program in [race(7), "while true do (x := x + 1 or y := y + 1)".to_owned()] {
        let mut run = Run::new(file.default_run(), &Source::new(program).with_max_steps(5_000)).unwrap();
        run.finish();
        let mut neighbourhood = run.neighbourhood().unwrap();
        for position in (0..70).chain([4_000, 3_999, 2, run.len()]) {
            run.lead(&mut neighbourhood, position);
            neighbourhood.grow();
            let diagram = run.diagram(&neighbourhood, &plain());
            let (row, current) = (
                &run.rows(position.min(run.len())..position + 1, &plain()).0[0],
                diagram.vertices.iter().find(|it| it.is_current),
            );
            assert_eq!(current.unwrap().formula, row.formula);
            assert!(diagram.vertices.len() + diagram.arrows.len() < 260);
            let is_cut = diagram.vertices.iter().any(|it| it.kind == VertexKind::Earlier);
            assert!(is_cut || position < 1_000 || run.len() < 1_000);
        }
    }
}

#[test]
fn no_two_vertices_overlap_and_every_arrow_is_drawn() {
    for seed in 0..60 {
        let mut random = Random(seed);
        let (_, text) = random_rules(&mut random, &[SWAP]);
        let diagram = drawn(&run(&load(&text), "", &E::random(&mut random, 3).to_string(), ""), 1);
        let layout = diagram.skeleton().lay_out();
        let are_apart = |a: &Rectangle, b: &Rectangle| {
            (0..2).any(|axis| 2.0 * (a.centre[axis] - b.centre[axis]).abs() >= a.size[axis] + b.size[axis])
        };
        for (rank, place) in layout.vertices.iter().enumerate() {
            assert!(layout.vertices[..rank].iter().all(|other| are_apart(place, other)), "{seed}");
            assert!(
                (0..2).all(|axis| place.centre[axis] + place.size[axis] / 2.0 <= layout.size[axis]),
                "{seed}"
            );
        }
        assert!(
            layout
                .arrows
                .iter()
                .all(|curve| curve.outline(1.0).contains('Q') && !curve.outline(1.0).contains("NaN")),
            "{seed}"
        );
    }
}
