//! How long the search takes to refute each planted fault, and that it refutes no sound claim with its whole budget.

use std::time::Instant;

use petitpas_core::internal::{CASES, RuleFile, Status, THEOREMS, Theorem};
use petitpas_core::{Locale, Semantics, internal, view};

#[path = "../src/rule_file/tests/faults/planting.rs"]
mod planting;

fn planted_faults() {
    println!("\n## Planted faults\n\n| Fault | Refuted in | Cases | Nodes |\n|---|---|---|---|");
    let mut times = Vec::new();
    for (title, text) in planting::faults() {
        let start = Instant::now();
        let found = planting::first_refutation(&text).expect("every fault is refuted");
        let (time, nodes) = (start.elapsed(), found.witness.map_or(0, |witness| witness.size));
        println!("| {title} | {time:.0?} | {} | {nodes} |", found.tally.tried);
        times.push(time);
    }
    times.sort();
    println!(
        "| All {}: median, worst | {:.0?}, {:.1?} | | |",
        times.len(),
        times[times.len() / 2],
        times[times.len() - 1]
    );
}

fn whole_budgets() {
    let texts = THEOREMS.iter().chain(&planting::SOUND).map(|(_, text)| text);
    let mut files: Vec<RuleFile> =
        texts.map(|text| RuleFile::load("bench", text).expect("ours load")).collect();
    files.extend(Semantics::all().filter_map(RuleFile::of_book));
    files.sort_by_key(|file| file.text().clone());
    files.dedup();
    let (style, mut times) = (view::Style::new(Locale::En), Vec::new());
    for claim in files.iter().flat_map(Theorem::all_in).filter(|claim| !claim.is_false()) {
        let (start, mut test) = (Instant::now(), claim.test(CASES));
        while !test.advance(1_000_000) {}
        let found = test.finding(&style);
        assert!(found.status == Status::Unrefuted, "{found:?}");
        times.push(start.elapsed());
    }
    times.sort();
    let (count, median, worst) = (times.len(), times[times.len() / 2], times[times.len() - 1]);
    println!(
        "\nNone of {count} true claims is refuted. One takes {median:.1?} at the median, and {worst:.1?} at worst."
    );
}

fn main() {
    planted_faults();
    whole_budgets();
}
