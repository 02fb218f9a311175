//! Every limit holds, on a small stack, and leaves a run that can still be looked at.

use petitpas_core::view::Browsing;
use petitpas_core::{Limit, Locale, Outcome, Run, Source, limits};

use crate::{english, exit, in_main, refusal, run, semantics};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}

fn look_at(run: &Run) {
    for position in [run.last_position() / 2, run.last_position()] {
        assert!(run.scene(position, &Browsing::default(), &english()).tree.unwrap().nodes.len() < 500);
        assert!(
            run.picture(position).unwrap().areas.iter().map(|area| 1 + area.cells.len()).sum::<usize>() < 600
        );
        assert!(run.output(position, 100).unwrap().parts.iter().all(|(_, text)| text.len() <= 100));
    }
    assert!(run.ending(&english()).unwrap().sentence.width() < 1000);
}

fn reaches(limit: Limit, program: String) {
    on_a_small_stack(move || {
        let run = run(&Source::new(program));
        assert_eq!(run.outcome(), Some(Outcome::Limit(limit)));
        look_at(&run);
    });
}

fn refused_for(words: &'static str, program: String) {
    on_a_small_stack(move || {
        let error = refusal(&program);
        assert!(error.message().get(Locale::En).contains(words), "{error:?}");
    });
}

#[test]
fn endless_allocation() {
    reaches(Limit::Steps, in_main("while (1) malloc(8);"));
    reaches(Limit::Memory, in_main("while (1) malloc(1000000);"));
    reaches(Limit::Memory, in_main("malloc(0x7FFFFFFFFFFFFFFF);"));
    let names: Vec<String> = (0..1000).map(|number| format!("x{number}")).collect();
    reaches(Limit::Memory, in_main(&format!("while (1) {{ int {}; }}", names.join(", "))));
}

#[test]
fn endless_output() {
    reaches(Limit::Steps, in_main("while (1) putchar(65);"));
    reaches(Limit::Output, in_main("while (1) printf(\"a line of some length\\n\");"));
    reaches(Limit::Output, in_main("printf(\"%99999999999999999999d\", 1);"));
    reaches(Limit::Output, in_main("while (1) fprintf(fopen(\"f\", \"w\"), \"%9999d\", 1);"));
}

#[test]
fn endless_work_inside_the_library() {
    reaches(Limit::Work, in_main(&format!("int i; while (1) i++, atoi(\"{}\");", " ".repeat(500_000))));
}

#[test]
fn endless_recursion() {
    reaches(Limit::Steps, "int f(int n) { return f(n + 1); } int main() { return f(0); }".into());
}

#[test]
fn macros_that_never_end() {
    refused_for("expands to itself", "#define X X + 1\nint main() { return X; }".into());
    refused_for("expands to itself", "#define X Y\n#define Y X\nint main() { return X; }".into());
    for first in ["1", ""] {
        let doubling: String = (0..30).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
        refused_for("too long", format!("#define M0 {first}\n{doubling}int main() {{ return M30; }}"));
    }
}

#[test]
fn too_deep_or_too_long() {
    for (open, close) in [("(", ")"), ("{", "}"), ("f(", ")"), ("t[", "]")] {
        refused_for(
            "nested too deeply",
            in_main(&format!("{}1{};", open.repeat(100_000), close.repeat(100_000))),
        );
    }
    refused_for("too long", in_main(&"x = 1;".repeat(1_000_000)));
    let source = Source::new(in_main("")).with_input(vec![0; limits::PROGRAM_BYTES + 1]);
    assert!(Run::new(semantics(), &source).is_err());
}

#[test]
fn the_deepest_nesting_and_long_chains_run() {
    on_a_small_stack(|| {
        let (deepest, links) = (limits::NESTING - 1, 10_000);
        let bodies = [
            format!("return {}7{};", "(".repeat(deepest), ")".repeat(deepest)),
            format!("{}return 7;{}", "{".repeat(deepest), "}".repeat(deepest)),
            format!("return 7{};", " + 0".repeat(links)),
            format!("return {}7;", "- ".repeat(links)),
            format!("return {}7;", "0 ? 0 : ".repeat(links)),
            format!("int x; return {}7;", "x = ".repeat(links)),
            format!("int x; {} return 7;", "x++;".repeat(links)),
            format!("{}return 7;", "if (0) return 0; else ".repeat(links)),
            format!("{}return 7;", "while (1) ".repeat(links)),
        ];
        for source in bodies.map(|body| Source::new(in_main(&body))) {
            assert_eq!(exit(&source).status, 7);
            look_at(&run(&source));
        }
        let chain: String = (0..links).map(|n| format!("#define M{} M{n}\n", n + 1)).collect();
        assert_eq!(
            exit(&Source::new(format!("#define M0 7\n{chain}int main() {{ return M{links}; }}"))).status,
            7
        );
    });
}

#[test]
fn stuck_at_the_bottom_of_a_deep_recursion() {
    on_a_small_stack(|| {
        let run = run(&Source::new("int f(int n) { return n ? f(n - 1) : 1 / n; } int main() { f(10000); }"));
        assert_eq!(run.outcome(), Some(Outcome::Stuck));
        look_at(&run);
    });
}
