//! Random programs with few brackets give what OCaml gives, or a warning.
//!
//! A program is made by type, but then loses most of its brackets, so OCaml alone says what it means.
//! Those that it finds ill-typed are left out.

use std::io::Write;
use std::process::{Command, Stdio};

use super::{Random, result, semantics};
use crate::{Run, Source};

const PROGRAMS: u64 = 1_500;
/// `a` and `b` are integers, `f` a function on them, and `p` a pair of them.
const PRELUDE: &str = "let a = 3 in let b = -2 in let f x = 2 * x + 1 in let p = (4, 5) in ";

/// `I`, `B` and `P` stand for an integer, a boolean and a pair. The first three of each have no part.
const INTEGERS: &[&str] = &[
    "a",
    "b",
    "7",
    "-1",
    "1_0",
    "I + I",
    "I - I",
    "I * I",
    "I / I",
    "I mod I",
    "- I",
    "f I",
    "fst P",
    "snd P",
    "if B then I else I",
    "let a = I in I",
    "let f a = I in I",
    "let (a, b) = P in I",
    "(fun a -> I) I",
    "(fun a b -> I) I I",
    "I |> f",
    "I |> fun b -> I",
    "begin I end",
    "let rec f a = if a <= 0 then b else a + f (a - 9) in I",
];
const BOOLEANS: &[&str] = &[
    "true",
    "false",
    "a < b",
    "I < I",
    "I >= I",
    "I = I",
    "I <> I",
    "I == I",
    "P = P",
    "B = B",
    "not B",
    "B && B",
    "B || B",
    "if B then B else B",
    "let a = I in B",
];
const PAIRS: &[&str] = &[
    "p",
    "(1, 2)",
    "(b, a)",
    "(I, I)",
    "(I, I)",
    "(I, I)",
    "if B then P else P",
    "let p = P in P",
    "(fun a -> P) I",
];

fn phrase(random: &mut Random, sort: char, depth: usize) -> String {
    let forms = match sort {
        'I' => INTEGERS,
        'B' => BOOLEANS,
        _ => PAIRS,
    };
    let form = random.pick(if depth == 0 { &forms[..3] } else { forms });
    let part = |letter: char| match letter {
        'I' | 'B' | 'P' if random.below(4) == 0 => format!("({})", phrase(random, letter, depth - 1)),
        'I' | 'B' | 'P' => phrase(random, letter, depth - 1),
        _ => letter.to_string(),
    };
    form.chars().map(part).collect()
}

/// The value of each program, as the toplevel prints it, if it has one.
fn by_ocaml(programs: &[String]) -> Vec<Option<String>> {
    const MARK: &str = "- : string = \"next\"";
    let script: String = programs.iter().map(|program| format!("\"next\";;\n{program};;\n")).collect();
    let mut ocaml = Command::new("ocaml");
    ocaml
        .args(["-noprompt", "-noinit", "-w", "-a", "-color", "never"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut ocaml = ocaml.spawn().expect("this test needs ocaml");
    let mut input = ocaml.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    let value = |reply: &str| {
        Some(
            reply
                .trim()
                .strip_prefix("- : ")?
                .split_once(" =")?
                .1
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
        )
    };
    output.split(MARK).skip(1).map(value).collect()
}

#[test]
fn a_program_gives_what_ocaml_gives_or_gets_a_warning() {
    let program = |seed: u64| {
        format!(
            "{PRELUDE}{}",
            phrase(&mut Random(seed), ['I', 'B', 'P'][seed as usize % 3], 2 + seed as usize % 2)
        )
    };
    let programs: Vec<String> = (0..PROGRAMS).map(program).collect();
    let values = by_ocaml(&programs);
    assert_eq!(values.len(), programs.len());
    let (mut equal, mut warned, mut refused, mut silent) = (0, 0, Vec::new(), Vec::new());
    for (program, value) in programs.iter().zip(values) {
        let Some(value) = value.filter(|value| !value.contains("<fun>")) else { continue };
        let own = &program[PRELUDE.len()..];
        let mut run = match Run::new(semantics("ml-cbv-big"), &Source::new(program)) {
            Ok(run) => run,
            Err(error) => {
                refused.push(error.to_string());
                continue;
            }
        };
        run.finish();
        match (result(&run), run.warnings()) {
            (ours, _) if ours == value => equal += 1,
            (ours, []) => silent.push(format!("{own} is {value}, not {ours}")),
            _ => warned += 1,
        }
    }
    assert_eq!(silent, [""; 0]);
    assert!(refused.iter().all(|reason| reason.starts_with("Comparisons cannot be chained")), "{refused:?}");
    assert!(equal > PROGRAMS / 2 && warned > 0, "{equal} equal, {warned} warned");
}
