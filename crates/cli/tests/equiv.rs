//! `petitpas equiv`: its exit statuses, its JSON and its words.

mod support;

use serde_json::{Value, json};
use support::petitpas;

/// The first program comes from standard input, and the second from a file of this name.
fn equiv(name: &str, [first, second]: [&str; 2], more: &[&str]) -> (i32, String, String) {
    let path = format!("{}/{name}.imp", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, second).unwrap();
    petitpas(&[&["equiv", "-", &path], more].concat(), first)
}

#[test]
fn a_difference_comes_with_its_counterexample() {
    let programs = ["y := x * x", "y := x + x"];
    let (status, out, _) = equiv("double", programs, &["--format", "json"]);
    let report: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &report["version"], &report["verdict"]), (1, &json!(1), &json!("different")));
    let differences = json!([{ "place": "y", "values": ["1", "2"] }]);
    let expected =
        json!({ "state": "x=1, y=0", "outcomes": ["finished", "finished"], "differences": differences });
    assert_eq!(report["counterexample"], expected);
    let (_, words, _) = equiv("double", programs, &["--lang", "fr"]);
    assert!(words.contains("Le second programme se termine avec `y = 2`."), "{words}");
}

#[test]
fn no_difference_is_not_a_proof() {
    let programs = ["while not (0 = 0) do skip", "skip"];
    let (status, out, _) = equiv("idle", programs, &["--format", "json", "--semantics", "imp-big"]);
    let expected = json!({ "version": 1, "semantics": "imp-big", "verdict": "no-difference-found", "tried": 1, "undecided": 0 });
    assert_eq!((status, serde_json::from_str::<Value>(&out).unwrap()), (0, expected));
    assert!(equiv("idle", programs, &[]).1.contains("not a proof"));
}

#[test]
fn a_refusal_names_the_program_at_fault() {
    for (programs, flags, reason) in [
        (["skip", "x := "], &[][..], "faulty.imp:1:"),
        (["x := ", "skip"], &[], "<stdin>:1:"),
        (["skip", "x := *y"], &["--semantics", "imp-big"], "no pointers"),
        (["skip", "skip"], &["--semantics", "ml-cbv"], "IMP"),
    ] {
        let (status, out, error) = equiv("faulty", programs, flags);
        assert!(status == 2 && out.is_empty() && error.contains(reason), "{error}");
    }
    assert_eq!(petitpas(&["equiv", "-", "-"], "skip").0, 2);
}
