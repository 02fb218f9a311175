//! What the page says, and what it colours.

use petitpas_view::{Browsing, Formula, Group, NodeKind, Piece, Style};

use super::{COUNTDOWN, OMEGA, plain, run};
use crate::{Locale, Run, Source};

/// The formula with `<0 …>` around what metavariable 0 matched, `«…»` around the redex and `‹…›` around what changed.
fn marked(formula: &Formula) -> String {
    let mut closers = Vec::new();
    let write = |piece: &Piece| match piece {
        Piece::Open(group) => {
            let (open, close) = match group {
                Group::Match(number) => (format!("<{number} "), ">"),
                Group::Redex => ("«".into(), "»"),
                Group::Changed => ("‹".into(), "›"),
                _ => (String::new(), ""),
            };
            closers.push(close);
            open
        }
        Piece::Close => closers.pop().unwrap().to_owned(),
        piece => piece.plain(),
    };
    formula.pieces().iter().map(write).collect()
}

fn step(run: &Run, position: usize) -> [String; 2] {
    let scene = run.scene(position, &Browsing::default(), &plain());
    [scene.before, scene.after].map(|formula| marked(&formula.unwrap()))
}

fn why_not(run: &Run, position: usize, rule: &str) -> String {
    run.why_not(position, &Browsing::default(), rule, &plain()).unwrap().reason.to_string()
}

#[test]
fn an_assignment_changes_one_cell() {
    assert_eq!(
        step(&run("imp-sos", "(x := 2; skip); y := x"), 1),
        ["((«<0 x> := <1 2>»; skip); y := x, <2 [x ↦ 0, y ↦ 0]>)", "(skip; y := x, <2 [‹x ↦ 2›, y ↦ 0]>)"]
    );
}

#[test]
fn an_argument_goes_to_each_occurrence_inside_its_context() {
    assert_eq!(
        step(&run("ml-cbv", "1 + (fun x -> x * x) 3"), 1),
        ["1 + «(fun <0 x> -> <1 <0 x> * <0 x>>) <2 3>»", "1 + <1 <2 3> * <2 3>>"]
    );
}

#[test]
fn a_redex_keeps_its_brackets() {
    assert_eq!(
        step(&run("ml-cbn", "(fun x -> x + x) (1 + 2)"), 2),
        ["(«<0 1> + <1 2>») + (1 + 2)", "‹3› + (1 + 2)"]
    );
    assert_eq!(step(&run("ml-cbv", "(fun x -> x) (1 - 2)"), 1)[1], "(fun x -> x) (‹-1›)");
}

#[test]
fn the_card_speaks_of_the_actual_values() {
    let run = run("imp-continuation", COUNTDOWN);
    let card =
        |position, locale| run.scene(position, &Browsing::default(), &Style::new(locale)).card.unwrap();
    assert_eq!(
        card(9, Locale::En).sentence.to_string(),
        "The test x is 2, which is not 0, so the body comes first and the loop waits behind it."
    );
    assert!(
        card(9, Locale::Fr).sentence.to_string().starts_with("Le test x vaut 2, qui n’est pas 0\u{A0}: ")
    );
    let working: Vec<_> = card(7, Locale::En).computations[0].iter().map(Formula::to_string).collect();
    assert_eq!(working, ["⟦y + x⟧ρ#2", "1 + 3", "4"]);
    assert_eq!(
        &COUNTDOWN[run.scene(7, &Browsing::default(), &plain()).source.unwrap().range()],
        "y := y + x"
    );
}

#[test]
fn a_renaming_is_announced() {
    let card =
        run("ml-cbn", "(fun x -> fun y -> x) y").scene(1, &Browsing::default(), &plain()).card.unwrap();
    assert!(card.sentence.to_string().contains("The bound y is renamed y1"));
}

#[test]
fn why_not_names_what_fails() {
    let countdown = run("imp-continuation", COUNTDOWN);
    assert_eq!(
        why_not(&countdown, 9, "9"),
        "Its condition ⟦x⟧[x ↦ 2, y ↦ 4] = 0 is false. Here ⟦x⟧[x ↦ 2, y ↦ 4] is 2."
    );
    assert_eq!(why_not(&countdown, 2, "8"), "x := 3 is not of the form while e do c.");
    assert_eq!(
        [countdown.next_use("8", 9), countdown.next_use("8", 13), countdown.next_use("9", 0)],
        [Some(13), None, Some(17)]
    );
    assert_eq!(
        why_not(&run("ml-cbv", "(fun x -> x) (1 + 2)"), 1, "FSv1"),
        "v stands for a value, which 1 + 2 is not."
    );
}

#[test]
fn every_way_of_being_stuck_has_its_reason() {
    for (id, program, place, reason) in [
        ("ml-cbv", "1 (2 * 3)", "1 (2 * 3)", "No rule applies to 1 6. 1 is not a function"),
        ("ml-cbv-big", "2 + (0 + 1) 6", "(0 + 1) 6", "1 is not a function"),
        ("ml-cbv", "(1, 2 + y)", "y", "y is a free variable"),
        ("ml-cbn", "1 + true", "1 + true", "true is not an integer"),
        ("ml-cbv", "{a = 1}.b", "{a = 1}.b", "no field b"),
        ("ml-cbv", "(fun x -> x) = 1", "(fun x -> x) = 1", "functions cannot be compared"),
        ("ml-cbn-big", "if 0 then 1 else 2", "if 0 then 1 else 2", "neither true nor false"),
        (
            "imp-sos",
            "(skip; x := 1 / y); skip",
            "x := 1 / y",
            "⟦1 / y⟧[x ↦ 0, y ↦ 0] has no value. Dividing by 0 has no result",
        ),
        ("imp-big", "skip; while 1 % 0 do skip", "while 1 % 0 do skip", "Dividing by 0"),
    ] {
        let ending = run(id, program).ending(&plain()).unwrap();
        assert_eq!((ending.outcome.id(), &program[ending.source.unwrap().range()]), ("stuck", place));
        assert!(ending.sentence.to_string().contains(reason), "{}", ending.sentence);
        assert!(ending.candidates.iter().all(|verdict| !verdict.applies));
    }
}

#[test]
fn a_tree_is_built_in_reading_order() {
    let run = run("ml-cbv-big", "1 + 2");
    let shown = |position| {
        let tree = run.scene(position, &Browsing::default(), &plain()).tree.unwrap();
        tree.nodes
            .iter()
            .map(|node| node.judgment.to_string().replace(" →_v ", ":"))
            .collect::<Vec<_>>()
            .join(" | ")
    };
    let expected = [
        "1 + 2:?",
        "1 + 2:? | 1:?",
        "1 + 2:? | 1:1",
        "1 + 2:? | 1:1 | 2:?",
        "1 + 2:? | 1:1 | 2:2",
        "1 + 2:3 | 1:1 | 2:2",
    ];
    assert_eq!((0..=run.last_position()).map(shown).collect::<Vec<_>>(), expected);
}

#[test]
fn a_partial_tree_shows_why_it_stops() {
    let last_kind = |run: Run| {
        run.scene(run.last_position(), &Browsing::default(), &plain())
            .tree
            .unwrap()
            .nodes
            .last()
            .unwrap()
            .kind
    };
    assert_eq!(last_kind(run("ml-cbv-big", "1 + y")), NodeKind::Stuck);
    assert_eq!(last_kind(run("ml-cbv-big", OMEGA)), NodeKind::Repeats);
}

#[test]
fn a_hundred_thousand_turns_fold_into_one_gap() {
    let run = run("imp-big", "x := 100000; while x do x := x - 1");
    let mut wide = Browsing::default();
    wide.room = Some(200);
    let tree = run.scene(run.last_position(), &wide, &Style::new(Locale::En)).tree.unwrap();
    // The turns that fit are drawn, and one gap counts the others.
    let drawn =
        tree.nodes.iter().filter(|node| node.rule.as_ref().is_some_and(|rule| rule.id() == "while")).count();
    assert!((2..6).contains(&drawn) && tree.nodes.len() < 16, "{drawn}");
    assert!(tree.nodes.iter().any(|node| node.kind == NodeKind::Turns(100_000 - drawn)), "{drawn}");
    for position in [3, 1_000, 150_001, 300_010] {
        let tree = run.scene(position, &Browsing::default(), &Style::new(Locale::En)).tree.unwrap();
        assert!(tree.nodes.len() < 20 && tree.nodes.iter().any(|node| node.is_current), "{position}");
    }
}

#[test]
fn what_is_too_long_folds_but_the_redex_stays_in_view() {
    let source = Source::new("let rec f x = 1 + f x in f 1").with_max_steps(10_000);
    let run = super::run_source(super::semantics("ml-cbv"), &source);
    let before = run.scene(500, &Browsing::default(), &Style::new(Locale::En)).before.unwrap();
    assert!(before.width() < 200 && before.pieces().contains(&Piece::Open(Group::Redex)), "{before}");
    let folds = before
        .pieces()
        .iter()
        .filter_map(|piece| if let Piece::Fold(fold) = piece { Some(*fold) } else { None });
    let mut opened = Style::new(Locale::En);
    opened.unfolded = folds.collect();
    let before = run.scene(500, &Browsing::default(), &opened).before.unwrap();
    assert_eq!(before.to_string().matches("1 + ").count(), 499, "{before}");
}

#[test]
fn a_program_in_another_language_is_recognised() {
    for (id, program, suggested) in [
        ("ml-cbv", COUNTDOWN, "imp-continuation"),
        ("ml-cbv", "while x do skip", "imp-continuation"),
        ("imp-sos", OMEGA, "ml-cbv"),
    ] {
        let error = Run::new(super::semantics(id), &Source::new(program)).err().unwrap();
        assert_eq!(error.suggested_semantics(), Some(suggested), "{program}");
    }
}

#[test]
fn lyons_grammar_has_its_constructors_and_no_negation() {
    let sheet = super::semantics("imp-lyon-big").sheet(&plain()).unwrap();
    let forms: Vec<String> =
        sheet.sorts.iter().flat_map(|sort| &sort.alternatives).map(Formula::to_string).collect();
    assert!(forms.contains(&"APlus(e₁, e₂)".to_owned()) && !forms.contains(&"-e".to_owned()), "{forms:?}");
}

#[test]
fn a_tree_keeps_its_current_node_however_little_room_it_has() {
    let run = run("ml-cbv-big", "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 6");
    for position in 0..=run.last_position() {
        let mut browsing = Browsing::default();
        browsing.room = Some(10);
        let tree = run.scene(position, &browsing, &Style::new(Locale::En)).tree.unwrap();
        assert!(tree.nodes.len() <= 16 && tree.nodes.iter().any(|node| node.is_current), "{position}");
    }
}
