//! Runs the command line.

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// The exit status, standard output and standard error, with no colour.
pub fn petitpas(arguments: &[&str], input: &str) -> (i32, String, String) {
    let output = start(arguments, input.as_bytes(), false).wait_with_output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

pub fn start(arguments: &[&str], input: &[u8], colour: bool) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    command
        .args(arguments)
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE")
        .envs(colour.then_some(("CLICOLOR_FORCE", "1")));
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A refusal may come before the input is read.
    let _ = child.stdin.take().unwrap().write_all(input);
    child
}
