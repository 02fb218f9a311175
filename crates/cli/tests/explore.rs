//! `petitpas explore`.

mod support;

use serde_json::{Value, json};
use support::petitpas;

const WHILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/src/rule_file/tests/samples/while.rules");
const RACE: &str = "x := 1 par (x := 2; x := x + 2)";

fn explore(run: &str, program: &str, flags: &str) -> (i32, String, String) {
    let semantics = if run.contains('-') { run.to_owned() } else { format!("{WHILE}:{run}") };
    petitpas(
        &["explore", "-", "--semantics", &semantics]
            .into_iter()
            .chain(flags.split_whitespace())
            .collect::<Vec<_>>(),
        program,
    )
}

fn json_of(run: &str, program: &str, flags: &str) -> (i32, Value) {
    let (status, out, _) = explore(run, program, &format!("--format json {flags}"));
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn a_summary_has_the_counts_and_the_endings() {
    let endings =
        ["4", "3", "1"].map(|x| json!({ "outcome": "finished", "result": { "store": { "x": x } } }));
    assert_eq!(
        json_of("sos", RACE, "--summary"),
        (
            0,
            json!({ "version": 1, "complete": true, "states": 9, "transitions": 8, "cyclic": false, "endings": endings })
        )
    );
    let (status, report) = json_of("sos", RACE, "--summary --max-states 4");
    assert_eq!((status, &report["complete"], &report["states"]), (1, &json!(false), &json!(4)));
    assert_eq!(explore("sos", RACE, "--max-states 0").0, 2);
}

#[test]
fn the_whole_has_nodes_and_edges_in_every_format() {
    let (_, report) = json_of("imp-continuation", "while 1 do skip", "");
    assert_eq!(
        report["edges"],
        json!([{ "from": 0, "to": 1, "rules": ["8"] }, { "from": 1, "to": 0, "rules": ["4"] }])
    );
    assert_eq!(
        (&report["cyclic"], &report["endings"], &report["nodes"][1]["id"]),
        (&json!(true), &json!([]), &json!(1))
    );
    let (text, dot, svg) =
        ["text", "dot", "svg"].map(|format| explore("sos", RACE, &format!("--format {format}")).1).into();
    assert!(text.contains("9 states, 8 transitions\nFinished in 3 steps: [x ↦ 4]\n"), "{text}");
    assert_eq!((dot.matches(" -> ").count(), dot.matches("peripheries=2").count()), (8, 3));
    assert_eq!((svg.matches("marker-end").count(), svg.matches(" rx=").count()), (8, 9));
    let (status, out, error) = explore("sos", "while true do x := x + 1", "--format svg --max-states 900");
    assert!(status == 2 && out.is_empty() && error.contains("too large"), "{error}");
}

#[test]
fn a_programs_text_stays_text_in_dot_and_svg() {
    let [dot, svg] = ["dot", "svg"]
        .map(|format| explore("ml-cbv", r#""<b>&amp;\"]; x""#, &format!("--format {format}")).1);
    assert!(dot.contains(r#"[label="\"<b>&amp;amp;\\\"]; x\"","#), "{dot}");
    assert!(svg.contains("&lt;b&gt;&amp;amp;") && !svg.contains("<b>"), "{svg}");
}

#[test]
fn each_big_step_result_comes_with_its_tree() {
    let (status, report) = json_of("ns", "(while true do skip) or (x := 1 or x := 2)", "");
    let rules = |rank: usize| {
        report["endings"][rank]["derivation"]
            .as_array()
            .unwrap()
            .iter()
            .map(|node| node["rule"].clone())
            .collect::<Value>()
    };
    assert_eq!(
        (status, rules(0), rules(1)),
        (0, json!(["or_ns^2", "or_ns^1", "ass_ns"]), json!(["or_ns^2", "or_ns^2", "ass_ns"]))
    );
}
