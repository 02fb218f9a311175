//! Short names: each has one meaning, and is worth its line under "Where".

use std::collections::{BTreeMap, BTreeSet};

use petitpas_view::{Browsing, Formula, Piece, Role, Scene, Style};

use super::{COUNTDOWN, gallery_runs, run};
use crate::export::{Export, Format, Part};
use crate::{Locale, Run};

fn formulas(scene: &Scene) -> Vec<&Formula> {
    let nodes = scene.tree.iter().flat_map(|tree| &tree.nodes);
    let mut all: Vec<&Formula> =
        nodes.flat_map(|node| node.conditions.iter().chain([&node.judgment])).collect();
    all.extend(scene.before.iter().chain(&scene.after));
    all.extend(scene.card.iter().map(|card| &card.sentence));
    all.extend(scene.names.iter().map(|definition| &definition.body));
    all
}

fn scene(run: &Run, position: usize) -> Scene {
    run.scene(position, &Browsing::default(), &Style::new(Locale::En))
}

#[test]
fn no_short_name_is_spelt_like_a_metavariable_or_like_another_name() {
    let mut seen = 0;
    for run in gallery_runs() {
        let sheet = run.semantics().sheet(&Style::new(Locale::En)).unwrap();
        let rules = sheet
            .rules
            .iter()
            .flat_map(|it| it.premises.iter().chain(&it.conditions).chain([&it.conclusion]));
        let notation: String =
            rules.chain(sheet.sorts.iter().map(|sort| &sort.letters)).map(Formula::to_string).collect();
        let mut keys = BTreeMap::new();
        for position in [1, run.last_position() / 2, run.last_position()] {
            for definition in scene(&run, position).names {
                let (name, id) = (definition.name.to_string(), run.semantics().id());
                let is_a_name = |piece: &Piece| !matches!(piece, Piece::Text(role, _) if *role != Role::Name);
                assert!(definition.name.pieces().iter().all(is_a_name), "{id}: {name}");
                assert!(!notation.contains(&name), "{id}: {name}");
                assert_eq!(
                    *keys.entry(name.clone()).or_insert(definition.key),
                    definition.key,
                    "{id}: {name}"
                );
                seen += 1;
            }
        }
    }
    assert!(seen > 500, "{seen}");
}

#[test]
fn every_name_on_show_is_defined() {
    for run in gallery_runs().filter(|run| run.last_position() < 60) {
        let scene = scene(&run, run.last_position() / 2);
        let defined: BTreeSet<usize> = scene.names.iter().map(|definition| definition.key).collect();
        let used: BTreeSet<usize> = formulas(&scene).into_iter().flat_map(Formula::names).collect();
        assert!(used.is_subset(&defined), "{}: {used:?} {defined:?}", run.semantics().id());
    }
}

#[test]
fn the_terminal_and_exports_spell_names_as_the_page_does() {
    let (run, style) = (run("imp-continuation", COUNTDOWN), Style::new(Locale::En));
    let export = Export::of_run(&run, Part::Whole).unwrap();
    for (format, name) in [(Format::Text, "c#1"), (Format::Svg, "c#1"), (Format::Latex, r"c\#1")] {
        let text = export.render(format, &style).unwrap();
        assert!(text.contains(name) && !text.contains("c₁"), "{text}");
    }
}

#[test]
fn the_code_of_the_machine_is_no_chain_of_names() {
    let run = run("ml-machine", "let f = fun x -> fun y -> x + y * 2 in f (1 + 2) (f 3 4)");
    for position in 0..=run.last_position() {
        assert!(scene(&run, position).names.len() <= 4, "step {position}");
    }
}
