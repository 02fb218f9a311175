//! The command line's flags and JSON for C--.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

/// Runs in a folder of its own that holds these files, and gives the exit status and both outputs.
fn petitpas(name: &str, files: &[(&str, &str)], arguments: &str) -> (i32, String, String) {
    fs::create_dir_all(folder(name)).unwrap();
    files.iter().for_each(|(file, content)| fs::write(folder(name).join(file), content).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    let output = command.args(arguments.split(' ')).current_dir(folder(name)).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn folder(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("cli-cmm-{name}"))
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn arguments_input_and_word_size_reach_the_program() {
    let program = r#"int main(int argc, char **argv) {
        printf("%s %c %ld\n", argv[2], getchar(), 65536 * 65536);
        fprintf(stderr, "done");
        return 256 + argc;
    }"#;
    let arguments = "run p.c --format json --word-size 32 --stdin typed -- a --summary";
    let (status, out, _) = petitpas("given", &[("p.c", program), ("typed", "z")], arguments);
    assert_eq!(status, 0);
    assert_eq!(parsed(&out)["result"], json!({ "exit": 3, "stdout": "--summary z 0\n", "stderr": "done" }));
    assert_eq!(parsed(&out)["derivation"][0]["rule"], "CALL");
}

#[test]
fn only_the_files_given_are_seen_and_none_is_written() {
    let program = r#"int main() {
        fputc(fgetc(fopen("other", "r")), fopen("real", "w"));
        return fopen("p.c", "r") == NULL;
    }"#;
    let files = [("p.c", program), ("real", "kept"), ("data", "d")];
    let (_, out, _) = petitpas("files", &files, "run p.c --format json --file real --file other=data");
    assert_eq!(
        parsed(&out)["result"],
        json!({ "exit": 1, "stdout": "", "stderr": "", "files": { "real": "d" } })
    );
    assert_eq!(fs::read_to_string(folder("files").join("real")).unwrap(), "kept");
}

#[test]
fn a_stuck_run_keeps_its_output_and_a_terminal_gets_no_escapes() {
    let files = [("p.c", r#"int main() { int x = 0; puts("\033[2J"); return 1 / x; }"#)];
    let (status, out, notes) = petitpas("stuck", &files, "run p.c --format json --summary");
    assert_eq!((status, &parsed(&out)["output"]["stdout"]), (1, &json!("\u{1B}[2J\n")));
    assert!(notes.contains("The course's parser does not accept this."));
    let (_, out, _) = petitpas("stuck", &files, "run p.c --constructors");
    assert!(out.contains("OP2(S_DIV, CST 1, VAR x)") && !out.contains('\u{1B}'), "{out}");
}

#[test]
fn flags_that_do_not_apply_are_refused() {
    let files = [("p.imp", "skip"), ("p.c", "int main() {}")];
    for arguments in
        ["run p.imp -- 1", "run p.c --word-size 16", "run p.c --state x=1", "run p.c --file missing"]
    {
        assert_eq!(petitpas("refused", &files, arguments).0, 2, "{arguments}");
    }
}
