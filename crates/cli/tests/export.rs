//! Exports from the command line. `scripts/check-latex` compiles the LaTeX.

mod support;

use serde_json::{Value, json};
use support::petitpas;

const COUNTDOWN: &str = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";
const AWKWARD: &str = r#""_ % $ \\ < & # ^ ~ { } é </script> 😀""#;

fn run(semantics: &str, program: &str, more: &[&str]) -> (i32, String, String) {
    petitpas(&[&["run", "-", "--semantics", semantics], more].concat(), program)
}

fn parsed(semantics: &str, program: &str, more: &[&str]) -> Value {
    serde_json::from_str(&run(semantics, program, &[&["--format", "json"], more].concat()).1).unwrap()
}

#[test]
fn a_range_starts_from_the_configuration_before_it() {
    let (status, text, _) = run("ml-cbv", "(fun x -> x + x) (1 + 2)", &["--steps", "2.."]);
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!((status, lines.len()), (0, 3), "{text}");
    assert!(lines[0].starts_with("1 ") && lines[0].ends_with("(fun x -> x + x) 3"), "{text}");
    assert!(lines[1].starts_with("2 ") && lines[1].contains(" 3 + 3 "), "{text}");

    let part = parsed("ml-cbv", "(fun x -> x + x) (1 + 2)", &["--steps", "2"]);
    assert_eq!((&part["first_step"], &part["before"]), (&json!(2), &json!("(fun x -> x + x) 3")));
    assert_eq!(part["steps"], json!([{ "rules": ["FSv1"], "configuration": "3 + 3" }]));
}

#[test]
fn a_small_step_has_its_derivation() {
    let part = parsed("imp-sos", COUNTDOWN, &["--steps", "4", "--derivations"]);
    let nodes = part["derivation"].as_array().unwrap().iter();
    let nodes: Value = nodes.map(|node| json!([node["step"], node["depth"], node["rule"]])).collect();
    assert_eq!(nodes, json!([[4, 0, "Seq"], [4, 1, "Seq_fin"], [4, 2, ":="]]));
}

#[test]
fn a_subtree_has_depths_and_names_of_its_own() {
    // Nodes 0 to 3 are two sequences and their assignments, 4 is the loop and 5 its first turn's body.
    let part = parsed("imp-big", COUNTDOWN, &["--subtree", "5"]);
    let nodes: Value =
        part["derivation"].as_array().unwrap().iter().map(|it| json!([it["depth"], it["rule"]])).collect();
    assert_eq!((&part["root"], nodes), (&json!(5), json!([[0, "Seq"], [1, ":="], [1, ":="]])));
    let (_, text, _) = run("imp-big", COUNTDOWN, &["--subtree", "5"]);
    assert!(text.contains("Where") && text.contains("[x ↦ 2, y ↦ 4]") && !text.contains("y ↦ 7"), "{text}");
}

#[test]
fn a_wide_tree_is_split_and_loses_no_rule() {
    let (_, latex, _) = run("imp-big", COUNTDOWN, &["--format", "latex", "--no-names"]);
    assert_eq!(latex.matches("InfC{").count(), 17);
    let parts = latex.matches(r"\DisplayProof").count() - 1;
    assert!(parts > 0);
    for part in 1..=parts {
        assert_eq!(
            latex.matches(&format!(r"\mathcal{{D}}_{{{part}}}")).count(),
            2,
            "cited once, defined once"
        );
    }
}

#[test]
fn a_fragment_is_the_body_of_the_document() {
    let (_, document, _) = run("imp-sos", COUNTDOWN, &["--format", "latex"]);
    let (_, fragment, _) = run("imp-sos", COUNTDOWN, &["--format", "latex", "--fragment"]);
    let (packages, body) = fragment.split_once("\n\n").unwrap();
    assert!(packages.lines().all(|line| line.starts_with(r"% \usepackage")));
    assert!(document.starts_with(r"\documentclass") && document.contains(body) && body.contains("{Where}"));
    assert!(!body.contains("{document}"));
}

#[test]
fn a_string_stays_text() {
    let written = |format| run("ml-cbv", AWKWARD, &["--format", format]).1;
    let latex = r"\_ \% \$ \textbackslash{}\textbackslash{} < \& \# \textasciicircum{} \textasciitilde{} \{ \} é </script> [U+1F600]";
    assert!(written("latex").contains(latex));
    assert!(written("svg").contains(r"_ % $ \\ &lt; &amp; # ^ ~ { } é &lt;/script&gt; 😀"));
    assert!(written("text").contains(AWKWARD));
    assert_eq!(parsed("ml-cbv", AWKWARD, &[])["result"]["value"], AWKWARD);
}

#[test]
fn json_carries_every_control_character() {
    let printed =
        parsed("cmm-big", "int main() { int c; for (c = 1; c < 128; c++) putchar(c); }", &["--summary"]);
    assert_eq!(printed["result"]["stdout"], (1..128_u8).map(char::from).collect::<String>());
}

#[test]
fn every_symbol_of_every_rule_has_a_spelling() {
    let (_, list, _) = petitpas(&["list"], "");
    for id in list.lines().filter_map(|line| line.split(' ').next()) {
        for lang in ["en", "fr"] {
            let (status, latex, _) =
                petitpas(&["rules", "--semantics", id, "--format", "latex", "--lang", lang], "");
            assert_eq!((status, latex.lines().find(|line| line.contains("[U+"))), (0, None), "{id}");
        }
    }
}

#[test]
fn what_is_too_large_is_refused_with_a_way_to_narrow_it() {
    let long = "x := 5000; while x do x := x - 1";
    for (semantics, flag, part) in [("imp-sos", "--steps", "9000..9010"), ("imp-big", "--subtree", "9990")] {
        for format in ["latex", "svg"] {
            let (status, out, error) = run(semantics, long, &["--format", format]);
            assert!(
                status == 2 && out.is_empty() && error.contains("too large") && error.contains(flag),
                "{error}"
            );
            assert_eq!(run(semantics, long, &["--format", format, flag, part]).0, 0);
        }
    }
    let doubling = format!("let d = fun x -> (x, x) in {}1{}", "d (".repeat(40), ")".repeat(40));
    let (status, _, error) = run("ml-cbv", &doubling, &["--format", "svg", "--no-names"]);
    assert!(status == 2 && error.contains("short names"), "{error}");
}

#[test]
fn a_part_that_does_not_exist_is_refused() {
    for (semantics, flags, reason) in [
        ("imp-sos", &["--steps", "13.."][..], "from 1 to 12"),
        ("imp-sos", &["--steps", "0"], "from 1 to 12"),
        ("imp-sos", &["--steps", "7..3"], "such as"),
        ("imp-sos", &["--subtree", "1"], "--steps"),
        ("imp-sos", &["--fragment"], "--format latex"),
        ("imp-big", &["--subtree", "17"], "from 0 to 16"),
        ("imp-big", &["--derivations"], "--subtree"),
    ] {
        let (status, out, error) = run(semantics, COUNTDOWN, flags);
        assert!(status == 2 && out.is_empty() && error.contains(reason), "{flags:?}: {error}");
    }
}

#[test]
fn a_slide_is_one_uncut_picture_or_frames_of_beamer() {
    let program = "n := 4; f := 1; while n do (f := f * n; n := n - 1)";
    let [page, slide] =
        ["page", "slide"].map(|size| run("imp-big", program, &["--format", "svg", "--size", size]).1);
    // The parts of a tree that was cut are called 𝒟₁, 𝒟₂…
    assert!(page.contains('𝒟') && !slide.contains('𝒟'));
    let latex = run("imp-big", program, &["--format", "latex", "--size", "slide"]).1;
    assert!(latex.contains("{beamer}") && latex.contains(r"\begin{frame}"), "{latex}");
}

#[test]
fn a_size_that_means_nothing_is_refused() {
    for (more, said) in [
        (["--format", "latex", "--size", "3cm"], "from 80mm to 2000mm"),
        (["--format", "svg", "--size", "wide"], "such as 12cm"),
        (["--format", "json", "--size", "slide"], "--format latex or svg"),
    ] {
        let (status, _, error) = run("imp-big", COUNTDOWN, &more);
        assert!(status == 2 && error.contains(said), "{error}");
    }
}
