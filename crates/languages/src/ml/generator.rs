//! Random MiniML, nearly always of integer type. The exceptions are for rules about errors.

use crate::generator::Generator;
use crate::generator::{digit, fill};
use crate::source::Source;
use petitpas_engine::Random;

pub(super) const GENERATOR: Generator = Generator {
    phrase: |random, depth| integer(random, depth, ""),
    join: |first, second| format!("{} +\n{}", atom(first.to_owned()), atom(second.to_owned())),
    source: |program, _| Source::new(program),
    longest: 12,
};

/// In a pattern, `E` is an integer and `A` one in brackets. `X`, `Y` and `Z` are integers that may
/// use `x`, `y`, or both, `T` is a test, `N` a number, and `W` has no value.
const CORE: &[&str] = &[
    "A + A",
    "(fun x -> X) A",
    "(fun y -> Y) A",
    "(fun x -> x + x) A",
    "(fun x -> fun y -> Z) A A",
    "(fun f -> f A) (fun x -> X)",
    "(fun f -> f (f N)) (fun y -> Y)",
    "(fun x -> (fun x -> X) A + x) N",
];

const MORE: &[&str] = &[
    "let x = E in X",
    "let y = E in Y",
    "let f = fun x -> X in f A",
    "if T then E else E",
    "if T then E else E",
    "A * A",
    "A - A",
    "-(A + N)",
    "fst (A, A)",
    "snd (A, A)",
    "fst ((fun x -> (x, N)) A)",
    "snd ((fun x -> (N, x)) A)",
    "{a = A, b = A}.b",
    "((fun x -> {a = x}) A).a",
    "let rec f x = X in f A",
    "(rec f x -> X) A",
    "let rec f x = if x = 0 then N else f (x - 1) in f 1",
];

const TESTS: &[&str] = &[
    "A = A",
    "A < A",
    "N = N",
    "true",
    "false",
    "not (N < A)",
    "N < N && N < N",
    "N < N || N = N",
    "(N, A) = (N, N)",
    "\"a\" = \"b\"",
];

const FAULTY: &[&str] = &[
    "W + A",
    "A + W",
    "W * A",
    "A * W",
    "A / 0",
    "W = A",
    "A = W",
    "(fun x -> x) = (fun y -> y)",
    "if W then E else E",
    "let x = W in X",
    "N A",
    "(fun x -> X) W",
    "let rec f x = X in f W",
    "(W, A)",
    "(A, W)",
    "fst A",
    "snd A",
    "-W",
    "not A",
    "W && true",
    "W || true",
    "{a = W}",
    "{a = A}.b",
];

/// `scope` holds the variables that may be used, which have one letter each.
fn integer(random: &mut Random, depth: u32, scope: &str) -> String {
    if depth == 0 {
        let at = random.below(scope.len() * 4 / 3 + 1);
        return scope.get(at..=at).map_or_else(|| digit(random), str::to_owned);
    }
    let patterns = match random.below(12) {
        0..=5 => CORE,
        6..=10 => MORE,
        _ => FAULTY,
    };
    fill(random, patterns, &|random, letter| hole(random, letter, depth - 1, scope))
}

fn hole(random: &mut Random, letter: char, depth: u32, scope: &str) -> Option<String> {
    let inner = if random.below(3) == 0 { 0 } else { depth };
    let body = |random: &mut Random, bound: &str| {
        let scope = format!("{scope}{bound}{bound}");
        match (inner, random.below(3)) {
            (0, 1..) => format!("{} + {}", integer(random, 0, &scope), integer(random, 0, &scope)),
            _ => integer(random, inner, &scope),
        }
    };
    Some(match letter {
        'E' => integer(random, inner, scope),
        'A' if inner == 0 && random.below(3) == 0 => {
            format!("({} + {})", integer(random, 0, scope), digit(random))
        }
        'A' => atom(integer(random, inner, scope)),
        'X' => body(random, "x"),
        'Y' => body(random, "y"),
        'Z' => body(random, "xy"),
        'T' => fill(random, TESTS, &|random, letter| hole(random, letter, 0, scope)),
        'N' => digit(random),
        'W' => random.pick(&["z", "(1 2)"]).to_owned(),
        _ => return None,
    })
}

/// The phrase, in brackets unless it is one word.
fn atom(phrase: String) -> String {
    if phrase.chars().all(char::is_alphanumeric) { phrase } else { format!("({phrase})") }
}
