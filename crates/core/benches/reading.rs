//! How the time to read a program grows with its length.

use std::time::{Duration, Instant};

use petitpas_core::internal::RuleFile;
use petitpas_core::{Language, Run, Semantics, Source};

const WHILE: &str = include_str!("../src/rule_file/tests/samples/while.rules");
const REFERENCES: &str = include_str!("../src/rule_file/tests/samples/references.rules");

fn fastest(semantics: Semantics, program: String) -> Duration {
    let source = Source::new(program);
    let once = |_| {
        let start = Instant::now();
        assert!(Run::new(semantics, &source).is_ok());
        start.elapsed()
    };
    (0..15).map(once).min().unwrap_or_default()
}

/// The program is `before`, many times `link`, then `after`.
fn row(name: &str, semantics: Semantics, [before, link, after]: [&str; 3]) {
    let [short, long] =
        [1_000, 10_000].map(|links| fastest(semantics, [before, &link.repeat(links), after].concat()));
    println!("| {name} | {short:.1?} | {long:.1?} | {:.1} |", long.div_duration_f64(short));
}

fn main() {
    println!(
        "\n## Time for reading\n\n| Language | 1,000 commands | 10,000 commands | Ratio |\n|---|---|---|---|"
    );
    let (commands, definitions) =
        (["", "x := (x + 1) * 2;\n", "skip"], ["let x = 0 in ", "let x = (x + 1) + 2 in\n", "x"]);
    row("IMP", Language::Imp.default_semantics(), commands);
    row("MiniML", Language::MiniMl.default_semantics(), definitions);
    row("C--", Language::Cmm.default_semantics(), ["int main() { int x; ", "x = (x + 1) * 2;\n", "}"]);
    let [imperative, functional] =
        [WHILE, REFERENCES].map(|text| RuleFile::load("bench", text).expect("a sample loads"));
    row("A user's grammar: a chain of `;`", imperative.default_run(), commands);
    row("The same: a chain of `+`", imperative.default_run(), ["x := ", "(x + 1) * 2 +\n", "1"]);
    row("The same: a chain of `let`", functional.default_run(), definitions);
}
