//! How the time to read a program grows with its length.

use std::time::{Duration, Instant};

use petitpas_core::{Language, Run, Source};

fn program(language: Language, links: usize) -> String {
    match language {
        Language::Imp => "x := (x + 1) * 2;\n".repeat(links),
        Language::MiniMl => format!("let x = 0 in {} x", "let x = (x + 1) * 2 in\n".repeat(links)),
        _ => format!("int main() {{ int x; {} }}", "x = (x + 1) * 2;\n".repeat(links)),
    }
}

fn fastest(language: Language, links: usize) -> Duration {
    let source = Source::new(program(language, links));
    let once = |_| {
        let start = Instant::now();
        assert!(Run::new(language.default_semantics(), &source).is_ok());
        start.elapsed()
    };
    (0..15).map(once).min().unwrap_or_default()
}

fn main() {
    println!(
        "\n## Time for reading\n\n| Language | 1,000 commands | 10,000 commands | Ratio |\n|---|---|---|---|"
    );
    for language in Language::all() {
        let [short, long] = [1_000, 10_000].map(|links| fastest(language, links));
        println!("| {} | {short:.1?} | {long:.1?} | {:.1} |", language.name(), long.div_duration_f64(short));
    }
}
