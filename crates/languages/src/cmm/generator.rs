//! Random C--: a few statements in `main`, with the declarations that they turn out to need.

use crate::generator::Generator;
use crate::generator::fill;
use crate::source::Source;
use petitpas_engine::Random;

pub(super) const GENERATOR: Generator = Generator {
    phrase: |random, depth| fill(random, &["C"], &|random, letter| hole(random, letter, depth - 1)),
    join: |first, second| format!("{first}\n  {second}"),
    source,
    longest: 24,
};

/// What a program needs before `main`, by the sign that its statements need it.
const DECLARATIONS: &[(&str, &str)] = &[
    ("p[", "int *p;\n"),
    ("add(", "int add(int a, int b) { return a + b; }\n"),
    ("set(", "int set(int a) { x = a; return; }\n"),
    ("bump(", "int bump() { x++; }\n"),
];

fn source(body: &str, [start, _]: [usize; 2]) -> Source {
    let needed: String =
        DECLARATIONS.iter().filter(|(sign, _)| body.contains(sign)).map(|(_, text)| *text).collect();
    // A program that ends by printing has nothing to return.
    let end = if body.lines().last().is_some_and(|line| line.trim().starts_with("printf")) {
        ""
    } else {
        "  return x;\n"
    };
    Source::new(format!("int x;\n{needed}int main() {{\n  x = {start};\n  {body}\n{end}}}"))
}

/// A statement, a simple one, an expression, a test, an operand or a number.
fn hole(random: &mut Random, letter: char, depth: u32) -> Option<String> {
    let patterns: &[&str] = match letter {
        'C' if depth > 0 => &[
            "if (T) C",
            "if (T) S else S",
            "while (x < N) x++;",
            "while (x) x--;",
            "{ int y; y = E; x = y; }",
            "S",
        ],
        'C' | 'S' => &[
            "x = E;",
            "x = E;",
            "x = E;",
            "x = T;",
            "x++;",
            "--x;",
            "x = ++x + x--;",
            "set(A);",
            "bump();",
            "printf(\"%d\", A);",
            "{ p = malloc(8); p[0] = A; x = p[0]; }",
        ],
        'E' => {
            &["x + A", "A - x", "x * N", "A / N", "A % N", "-x", "~x", "T ? A : A", "add(x, N)", "(x++, A)"]
        }
        'T' => &["x < N", "x <= A", "x == N", "N < x"],
        'A' => &["x", "N"],
        'N' => return Some((1 + random.below(3)).to_string()),
        _ => return None,
    };
    Some(fill(random, patterns, &|random, letter| hole(random, letter, depth.saturating_sub(1))))
}
