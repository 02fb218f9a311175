//! The programs of `programs/` do what gcc makes of them, with both word sizes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use petitpas_core::{Source, WordSize};

use crate::{Exit, english, exit, run, semantics};

const ARGUMENTS: [&str; 5] = ["12", "-5", " +7up", "x", "4294967299"];
const INPUT: &str = "one two  three\ndéjà vu\n";
const FILE: (&str, &str) = ("given.txt", "first line\nsecond line\n");

const HEADERS: &str = "#include <assert.h>\n#include <stdarg.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n";

/// Makes `int` a 64-bit word. The real `main` is outside the renaming.
const WIDE: &str = "#define int long\n#define main(...) entry(__VA_ARGS__)\n";
const WIDE_MAIN: &str = "
#undef int
#undef main
int main(int argc, char **argv) { return ((long (*)(long, char **)) entry)(argc, argv); }
";

/// `int` is a 32-bit word already. On such a machine `l` changes nothing in a format.
const NARROW: &str = r#"
static int narrow_printf(const char *format, ...) {
  char plain[999], *to = plain;
  for (int inside = 0; (*to = *format); format++) {
    if (!inside || *format != 'l') to++;
    inside = inside ? *format < 'A' && *format != '%' || *format == 'l' : *format == '%';
  }
  va_list values;
  va_start(values, format);
  return vprintf(plain, values);
}
#define printf narrow_printf
"#;

/// Compiles and runs a program in a folder of its own, in the same surroundings as [`source`].
pub fn by_gcc(name: &str, program: &str, size: WordSize) -> Exit {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("cmm-{name}-{}", size.bits()));
    fs::create_dir_all(&folder).unwrap();
    let text = match size {
        WordSize::Bits32 => [HEADERS, NARROW, program].concat(),
        // Only the real `main` gives 0 at its closing brace, and each program ends with its `main`.
        _ => {
            [HEADERS, WIDE, program.trim_end().strip_suffix('}').unwrap(), "return 0; }", WIDE_MAIN].concat()
        }
    };
    for (file, content) in [("program.c", text.as_str()), ("input", INPUT), FILE] {
        fs::write(folder.join(file), content).unwrap();
    }
    let flags =
        ["-std=gnu11", "-w", "-fwrapv", "-fsigned-char", "-fno-builtin", "program.c", "-o", "program"];
    let compiled =
        Command::new("gcc").args(flags).current_dir(&folder).output().expect("these tests need gcc");
    assert!(compiled.status.success(), "{name}: {}", String::from_utf8_lossy(&compiled.stderr));
    let (mut command, input) =
        (Command::new(folder.join("program")), File::open(folder.join("input")).unwrap());
    let output = command.args(ARGUMENTS).stdin(input).current_dir(&folder).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Exit { status: output.status.code().unwrap().into(), stdout, stderr }
}

fn source(program: &str) -> Source {
    Source::new(program).with_arguments(ARGUMENTS).with_input(INPUT).with_file(FILE.0, FILE.1)
}

fn programs() -> Vec<(String, String)> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cmm/programs")).unwrap();
    let read =
        |path: PathBuf| (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap());
    let all: Vec<_> = folder.map(|entry| read(entry.unwrap().path())).collect();
    assert!(all.len() >= 20);
    all
}

fn agree(size: WordSize) {
    for (name, program) in programs() {
        let mut expected = by_gcc(&name, &program, size);
        if (name.as_str(), size) == ("arguments", WordSize::Bits32) {
            // `atoi` saturates at a `long`, which has 64 bits under gcc here and 32 on the machine meant.
            expected.stdout = expected.stdout.replace("4294967299 is 3", "4294967299 is 2147483647");
            expected.status = (6 + 12 - 5 + 7 + 2_147_483_647) % 256;
        }
        assert_eq!(exit(&source(&program).with_word_size(size)), expected, "{name}");
    }
}

#[test]
fn programs_agree_with_gcc_on_64_bits() {
    agree(WordSize::Bits64);
}

#[test]
fn programs_agree_with_gcc_on_32_bits() {
    agree(WordSize::Bits32);
}

#[test]
fn the_programs_use_every_rule() {
    let runs: Vec<_> = programs().iter().map(|(_, program)| run(&source(program))).collect();
    let rules = semantics().sheet(&english()).unwrap().rules;
    let unused = rules.iter().map(|rule| rule.name.id()).filter(|id| {
        !runs.iter().any(|run| run.next_use(id, 0).is_some())
            && !runs.iter().any(|run| run.rows(0..1, &english()).0[0].rules[0].id() == *id)
    });
    // These stand for a "…" and leave no node. No call with arguments and no declaration does without them.
    assert_eq!(unused.collect::<Vec<_>>(), ["Args0", "Args1", "Values0", "Values1", "Locals0", "Locals1"]);
}
