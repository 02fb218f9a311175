//! Rule files on the command line.

mod support;

use std::path::PathBuf;

use serde_json::{Value, json};
use support::petitpas;

const HALVES: &str = "sort n: integers\nsort e ::= n | half e\njudgment e -> e'\njudgment e => n\n\
    run small: e ->* n\nrun big: e => n\n\
    rule halve: half n -> n'   when n' = n / 2\nrule inside\n  e -> e'\n  ---\n  half e -> half e'\n\
    rule Num: n => n\nrule Half\n  e => n\n  ---\n  half e => n / 2\n\
    example Twice\n  | half half 20\n  gives 5\n";

/// The path of a new file with this text.
fn file(name: &str, text: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

fn json_of(arguments: &[&str], input: &str) -> (i32, Value) {
    let (status, out, _) = petitpas(&[arguments, &["--format", "json"]].concat(), input);
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn check_tells_passing_failing_and_broken_files_apart() {
    assert_eq!(
        json_of(&["check", &file("passing.rules", HALVES)], ""),
        (
            0,
            json!({ "version": 1, "examples": [{ "name": "Twice", "passed": true }], "claims": [], "notes": [] })
        )
    );
    let (status, report) =
        json_of(&["check", &file("failing.rules", &HALVES.replace("=> n / 2", "=> n / 4"))], "");
    assert_eq!(
        (status, &report["examples"][0]["passed"], &report["examples"][0]["run"]),
        (1, &json!(false), &json!("big"))
    );
    let (status, out, error) =
        petitpas(&["check", &file("broken.rules", &HALVES.replace("Num: n => n", "Num: k => n"))], "");
    assert_eq!((status, out.as_str()), (2, ""));
    assert!(error.contains("broken.rules:12:11"), "{error}");
}

#[test]
fn a_file_gives_its_first_run_or_the_one_named() {
    let path = file("runs.rules", HALVES);
    let (status, small) = json_of(&["run", "-", "--semantics", &path], "half half 12");
    assert_eq!(
        (status, &small["steps"]),
        (
            0,
            &json!([{ "rules": ["inside", "halve"], "configuration": "half 6" }, { "rules": ["halve"], "configuration": "3" }])
        )
    );
    let (_, big) = json_of(&["run", "-", "--semantics", &format!("{path}:big")], "half half 12");
    assert_eq!((&big["length"], &big["result"]), (&json!(3), &json!({ "value": "3" })));
    let (status, _, error) = petitpas(&["run", "-", "--semantics", &format!("{path}:medium")], "1");
    assert!(status == 2 && error.contains("small") && error.contains("big"), "{error}");
}

#[test]
fn the_commands_of_the_manual_succeed() {
    for manual in
        [include_str!("../../../docs/rule-files.md"), include_str!("../../../docs/rule-files.fr.md")]
    {
        let blocks = || manual.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
        let tutorial: Vec<_> = blocks().take_while(|(kind, _)| *kind != "sh").map(|(_, text)| text).collect();
        let paths = [("tally.rules", tutorial.join("\n\n")), ("program.txt", "2 * 3".to_owned())]
            .map(|(name, text)| (name, file(name, &text)));
        let commands: Vec<_> =
            blocks().filter(|(kind, _)| *kind == "sh").flat_map(|(_, text)| text.lines()).collect();
        assert!(!commands.is_empty());
        for command in commands {
            let located = |word: &str| {
                paths.iter().fold(word.to_owned(), |word, (name, path)| word.replace(name, path))
            };
            let words: Vec<String> = command.split(' ').skip(1).map(located).collect();
            let (status, out, error) = petitpas(&words.iter().map(String::as_str).collect::<Vec<_>>(), "");
            assert!(status == 0 && !out.is_empty(), "{command}\n{error}");
        }
    }
}

#[test]
fn check_reports_each_claim_and_fails_on_a_refuted_one() {
    // `half 0` is the smallest term that is not an integer.
    let claims = "claim same: n => n\nclaim idle\n  e => n\n  ---\n  e = n\n";
    let (status, report) = json_of(&["check", &file("claims.rules", &format!("{HALVES}{claims}"))], "");
    let [same, idle] = [0, 1].map(|rank| &report["claims"][rank]);
    assert_eq!((status, &same["name"], &same["verdict"]), (1, &json!("same"), &json!("no-counterexample")));
    assert_eq!((&idle["verdict"], &idle["counterexample"]), (&json!("refuted"), &json!({ "e": "half 0" })));

    // Halving twice differs first on 2, where it gives 0.
    let quarters = file("quarters.rules", &HALVES.replace("n / 2", "n / 4").replace("gives 5", "gives 1"));
    let halves = file("halves.rules", HALVES);
    let (status, report) = json_of(&["check", &quarters, "--against", &halves], "");
    assert_eq!((status, &report["claims"][0]["counterexample"]), (1, &json!({ "program": "half 2" })));
    assert_eq!(json_of(&["check", &halves, "--against", &halves], "").0, 0);
}
