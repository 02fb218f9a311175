//! The memory picture, the output so far, and stepping over and out.

use petitpas_core::view::{Area, AreaKind, Browsing, NodeKind, Stream};
use petitpas_core::{Language, Run, Source};

use crate::{english, in_main, run};

/// The first position whose phrase is written like this in the program.
fn position(run: &Run, program: &str, phrase: &str) -> usize {
    (0..=run.last_position()).find(|&position| written(run, program, position) == phrase).unwrap()
}

fn written<'a>(run: &Run, program: &'a str, position: usize) -> &'a str {
    run.scene(position, &Browsing::default(), &english()).source.map_or("", |span| &program[span.range()])
}

/// `*` is in scope, `?` arbitrary and `!` just changed.
fn picture(run: &Run, position: usize) -> Vec<String> {
    let area = |area: &Area| {
        let cells = area.cells.iter().map(|cell| {
            let flags = [(cell.is_in_scope, "*"), (cell.is_arbitrary, "?"), (cell.is_changed, "!")];
            let flags: String = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, sign)| *sign).collect();
            format!(" {}={}{flags}", cell.name, cell.value)
        });
        format!("{:?}{}", area.kind, cells.collect::<String>())
    };
    run.picture(position).unwrap().areas.iter().map(area).collect()
}

#[test]
fn the_picture_groups_cells_by_owner() {
    let program = r#"int x;
        int id(int v) { return v; }
        int f(int a, int b) { int x; x = 9; return a + 0; }
        int main() { int *t; t = malloc(16); t[1] = id(5); puts("hi"); return f(3 - 1, id(4)); }"#;
    let run = run(&Source::new(program));
    let (block, strings) = ("Block(11000) [0]=0? [1]=5", "Strings =\"hi\"");
    assert_eq!(
        picture(&run, position(&run, program, "a + 0")),
        [
            "Globals x=0?",
            "Call(\"main\") t=11000",
            "Call(\"f\") b=4* a=2* x=9*",
            "Finished =5 =4",
            block,
            strings
        ]
    );
    assert_eq!(
        picture(&run, position(&run, program, "3 - 1")),
        ["Globals x=0*?", "Call(\"main\") t=11000* f(…)=4!", "Finished =5 =4", block, strings]
    );
    let stored = run.step_over(position(&run, program, "t[1] = id(5)")).unwrap();
    assert_eq!(picture(&run, stored)[3], "Block(11000) [0]=0? [1]=5!");
}

#[test]
fn deep_recursion_shows_its_two_ends() {
    let run = run(&Source::new("int f(int n) { return n ? f(n - 1) : -1; } int main() { return f(9999); }"));
    let picture = picture(&run, run.next_use("MINUS", 0).unwrap());
    assert_eq!(picture[..3], ["Call(\"main\")", "MoreCalls(9995)", "Call(\"f\") n=4"]);
    assert_eq!(picture.last().unwrap(), "Call(\"f\") n=0*");
}

#[test]
fn a_long_block_shows_the_cell_written_last() {
    let run = run(&Source::new(in_main("int *t; t = malloc(80000); t[5000] = 7;")));
    let areas = run.picture(run.last_position()).unwrap().areas;
    let block = areas.iter().find(|area| matches!(area.kind, AreaKind::Block(_))).unwrap();
    assert!(block.cells.iter().any(|cell| cell.name == "[5000]" && cell.value == "7"));
    assert_eq!(block.cells.len() + block.omitted, 10_000);
}

#[test]
fn the_output_grows_with_the_position() {
    let program = in_main("putchar(195); putchar(169); fprintf(stderr, \"no\"); puts(\"end\");");
    let run = run(&Source::new(&program));
    let parts = |position, most| run.output(position, most).unwrap().parts;
    assert_eq!(parts(0, 100), []);
    let before_last = position(&run, &program, "puts(\"end\")");
    assert_eq!(parts(before_last, 100), [(Stream::Output, "é".into()), (Stream::Error, "no".into())]);
    assert_eq!(parts(usize::MAX, 5), [(Stream::Error, "o".into()), (Stream::Output, "end\n".into())]);
    assert!(run.output(usize::MAX, 7).unwrap().is_partial && !run.output(usize::MAX, 8).unwrap().is_partial);
}

#[test]
fn stepping_goes_by_commands_and_calls() {
    let program = "int f(int n) { n++; return n * 2; } int main() { int x; x = f(1); x--; return x; }";
    let run = run(&Source::new(program));
    let trail = |from: &str, step: fn(&Run, usize) -> Option<usize>| -> Vec<&str> {
        let positions = std::iter::successors(Some(position(&run, program, from)), |&at| step(&run, at));
        positions.map(|at| written(&run, program, at)).collect()
    };
    let over = ["x = f(1);", "x = f(1);", "x--;", "x--;", "return x;", "return x;", "main"];
    assert_eq!(trail("x = f(1);", Run::step_over), over);
    assert_eq!(trail("n * 2", Run::step_out), ["n * 2", "return n * 2;", "f(1)", "x = f(1);", "main"]);
}

#[test]
fn the_turns_of_a_loop_are_folded() {
    let run = run(&Source::new(in_main("int i; i = 50; while (i) i--;")));
    let mut browsing = Browsing::default();
    browsing.root =
        run.rows(0..20, &english()).0.iter().position(|row| row.rules[0].id() == "CWHILE").unwrap();
    let tree = run.scene(run.next_use("CWHILE_fin", 0).unwrap(), &browsing, &english()).tree.unwrap();
    assert!(tree.nodes.iter().any(|node| matches!(node.kind, NodeKind::Turns(turns) if turns > 40)));
}

#[test]
fn other_languages_have_no_console_but_can_step() {
    let mut run =
        Run::new(petitpas_core::Semantics::find("imp-big").unwrap(), &Source::new("x := 1; skip")).unwrap();
    run.finish();
    assert_eq!((run.picture(1), run.output(1, 9)), (None, None));
    assert_eq!((run.step_over(1), run.step_over(2), run.step_out(1)), (Some(2), Some(3), Some(5)));
}

#[test]
fn every_position_of_the_gallery_is_explained() {
    for example in Language::Cmm.examples() {
        let run = run(&example.source);
        assert_eq!(run.outcome().unwrap().id(), example.outcome, "{}", example.id);
        for position in 0..=run.last_position().min(400) {
            let card = run.scene(position, &Browsing::default(), &english()).card;
            assert!(card.is_some() || example.outcome == "stuck", "{} at {position}", example.id);
            assert!(run.picture(position).is_some());
        }
    }
}
