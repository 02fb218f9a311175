//! Random IMP. Semantics that lack a construct refuse the programs that have it.

use crate::generator::Generator;
use crate::generator::{digit, fill};
use crate::source::Source;
use petitpas_engine::Random;

pub(super) const GENERATOR: Generator = Generator {
    phrase: |random, depth| {
        fill(random, &["C", "C;\nC", "C;\nC", "S;\nC"], &|random, letter| hole(random, letter, depth))
    },
    join: |first, second| format!("{first};\n{second}"),
    source: |program, [x, y]| Source::new(program).with_state(format!("x={x}, y={y}")),
    longest: 12,
};

/// A command, a simple one, an expression, a test, an operand, a variable or a number.
fn hole(random: &mut Random, letter: char, depth: u32) -> Option<String> {
    let is_rare = random.below(3) == 0;
    let patterns: &[&str] = match letter {
        'C' if depth > 0 => &[
            "S",
            "(C; C)",
            "if T then C else C",
            "if T then C else C",
            "while 0 < x do (y := E; x := x - 1)",
            "while y < N do y := y + N",
            "while y <= N do y := y + N",
            "while x do x := x - 1",
            "while T do C",
        ],
        'C' | 'S' if is_rare => &["skip", "skip", "skip", "V := T", "&V <- E", "(&V + N) <- E", "V := *&V"],
        'C' | 'S' => &["V := E"],
        'E' if is_rare => {
            &["A * A + A", "A + A * A", "A - (A + N)", "-V", "-(A + A)", "A / N", "V % N", "*(&V + 0)"]
        }
        'E' => &["N", "V + A", "V + A", "V - N", "V * N"],
        'T' if is_rare => &[
            "true",
            "false",
            "not (V < N)",
            "x < N and y = N",
            "x = N or N < y",
            "0 < x or y = N",
            "x + N <= y",
            "V <> N",
        ],
        'T' => &["V < N", "x < y", "N < V", "V = N", "V <= N", "V > N", "V"],
        'A' => &["V", "N"],
        'V' => &["x", "y"],
        'N' => return Some(digit(random)),
        _ => return None,
    };
    Some(fill(random, patterns, &|random, letter| hole(random, letter, depth.saturating_sub(1))))
}
