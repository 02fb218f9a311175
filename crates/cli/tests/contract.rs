//! The command line's contract: flags, exit statuses and JSON.

mod support;

use std::io::Read;

use serde_json::{Value, json};
use support::{petitpas, start};

const COUNTDOWN: &str = "x := 3; y := 1; while x do (y := y + x; x := x + (-1))";

fn run_json(semantics: &str, program: &str, more: &[&str]) -> (i32, Value) {
    let (status, out, _) =
        petitpas(&[&["run", "-", "--format", "json", "--semantics", semantics], more].concat(), program);
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn a_small_step_run_lists_its_steps() {
    let (status, run) = run_json("imp-sos", COUNTDOWN, &[]);
    assert_eq!(
        (status, &run["version"], &run["outcome"], &run["length"]),
        (0, &json!(1), &json!("finished"), &json!(12))
    );
    assert_eq!(run["result"], json!({ "store": { "x": "0", "y": "7" } }));
    assert_eq!(run["initial"], format!("({COUNTDOWN}, [x ↦ 0, y ↦ 0])"));
    assert_eq!(run["steps"][3]["rules"], json!(["Seq", "Seq_fin", ":="]));
    assert_eq!(run["steps"][11], json!({ "rules": ["while_fin"], "configuration": "[x ↦ 0, y ↦ 7]" }));
}

#[test]
fn a_big_step_run_lists_its_nodes_in_pre_order() {
    let (_, run) = run_json("ml-cbv-big", "1 + 2", &[]);
    assert_eq!(
        (&run["length"], &run["result"], run.get("steps")),
        (&json!(3), &json!({ "value": "3" }), None)
    );
    assert_eq!(run["derivation"][2], json!({ "rule": "F1", "depth": 1, "judgment": "2 →_v 2" }));
    assert_eq!(run_json("ml-cbv-big", "1 + 2", &["--summary"]).1.get("derivation"), None);
}

#[test]
fn a_run_that_does_not_finish_exits_with_1_and_a_reason() {
    for (program, more, outcome, length, reason) in [
        ("1 (2 * 3)", &[][..], "stuck", 1, "1 is not a function"),
        ("1 (2 * 3)", &["--lang", "fr"], "stuck", 1, "1 n’est pas une fonction"),
        ("(fun x -> x x) (fun x -> x x)", &[], "loops", 1, "Step 1 repeats step 0"),
        ("1 + 2 + 3", &["--max-steps", "1"], "limit", 1, "budget of 1 step"),
    ] {
        let (status, run) = run_json("ml-cbv", program, more);
        assert_eq!(
            (status, &run["outcome"], &run["length"], run.get("result")),
            (1, &json!(outcome), &json!(length), None)
        );
        assert!(run["reason"].as_str().unwrap().contains(reason), "{run}");
    }
}

#[test]
fn the_state_is_given_by_a_flag() {
    let (_, run) = run_json("imp-continuation", "z := x * y", &["--state", "x=3, y=-1"]);
    assert_eq!(run["result"]["store"], json!({ "x": "3", "y": "-1", "z": "-3" }));
}

#[test]
fn the_extension_chooses_the_semantics_and_any_encoding_is_read() {
    let utf16: Vec<u8> = "\u{FEFF}été := 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes, id) in [
        ("a.imp", utf16, "imp-continuation"),
        ("b.imp", b"\xE9t\xE9 := 1".to_vec(), "imp-continuation"),
        ("c.ml", b"1".to_vec(), "ml-cbv"),
    ] {
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, bytes).unwrap();
        let run: Value =
            serde_json::from_str(&petitpas(&["run", path.to_str().unwrap(), "--format", "json"], "").1)
                .unwrap();
        assert_eq!(run["semantics"], id);
        assert!(
            run["result"] == json!({ "store": { "été": "1" } }) || run["result"] == json!({ "value": "1" }),
            "{run}"
        );
    }
}

#[test]
fn refused_input_exits_with_2_and_says_where() {
    let imp = ["run", "-", "--semantics", "imp-sos"];
    for (arguments, input, message) in [
        (&imp[..], "x := 1;\nwhile x skip".to_owned(), "<stdin>:2:"),
        (&imp, "(".repeat(100_000), "500"),
        (&imp, "skip; ".repeat(900_000), "1,000,000 bytes"),
        (&[&imp[..], &["--state", "x="]].concat(), "skip".into(), "--state:1:"),
        (&["run", "-"], "skip".into(), "--semantics"),
        (&["run", "nowhere.imp"], String::new(), "cannot read nowhere.imp"),
        (&["rules", "--semantics", "imp"], String::new(), "imp-continuation"),
        (&["run"], String::new(), "FILE"),
    ] {
        let (status, out, error) = petitpas(arguments, &input);
        assert!(
            status == 2 && out.is_empty() && error.contains(message) && error.len() < 2_000,
            "{arguments:?}: {error}"
        );
    }
}

#[test]
fn a_refusal_of_a_whole_file_has_its_hint_and_no_line() {
    for (input, hint) in [("int f() {}", "A run starts there"), ("%PDF-1.7", "copy the program")] {
        let (status, _, error) = petitpas(&["run", "-", "--semantics", "cmm-big"], input);
        assert!(status == 2 && error.contains("<stdin>\n") && error.contains(hint), "{error}");
    }
}

#[test]
fn every_listed_semantics_prints_its_rules() {
    let list: Value = serde_json::from_str(&petitpas(&["list", "--format", "json"], "").1).unwrap();
    let text = petitpas(&["list"], "").1;
    for id in list["semantics"].as_array().unwrap().iter().map(|entry| entry["id"].as_str().unwrap()) {
        assert!(text.lines().any(|line| line.split(' ').next() == Some(id)));
        assert!(petitpas(&["rules", "--semantics", id], "").1.contains('─'), "{id}");
    }
    let sheet: Value = serde_json::from_str(
        &petitpas(&["rules", "--semantics", "imp-continuation", "--format", "json"], "").1,
    )
    .unwrap();
    assert_eq!(sheet["rules"][6]["conclusion"], "(while e do c · C, ρ) → (C, ρ)");
    assert_eq!(sheet["rules"][6]["conditions"], json!(["⟦e⟧ρ = 0"]));
}

#[test]
fn text_is_coloured_only_for_a_terminal() {
    let arguments = ["run", "-", "--semantics", "imp-continuation"];
    let plain = petitpas(&arguments, COUNTDOWN).1;
    assert!(
        plain.contains(" 9 → (c#3 · c#2 · ε, ρ#4)   (8)")
            && plain.contains("c#2 = while x do c#3")
            && !plain.contains('\x1b'),
        "{plain}"
    );
    assert!(start(&arguments, COUNTDOWN.as_bytes(), true).wait_with_output().unwrap().stdout.contains(&0x1b));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child =
        start(&["run", "-", "--semantics", "imp-sos"], b"x := 20000; while x do x := x - 1", false);
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
