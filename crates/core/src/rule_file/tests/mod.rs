//! Users' rule files. Those of `samples/` are in format 1, and must keep their meaning in every release.

mod assignments;
mod books;
mod bounds;
mod choices;
mod claims;
mod drawing;
mod exploring;
mod faults;
mod grammars;
mod language;
mod manual;
mod mistakes;
mod naive;
mod search;
mod substitution;
mod textbooks;
mod views;

use super::{Checks, RuleFile};
use crate::tests::run_source;
use crate::{Locale, Run, Source};

const WHILE: &str = include_str!("samples/while.rules");
const LAMBDA: &str = include_str!("samples/lambda.rules");
const REFERENCES: &str = include_str!("samples/references.rules");

fn load(text: &str) -> RuleFile {
    RuleFile::load("test", text).unwrap_or_else(|faults| {
        let errors = faults.errors.iter().map(|it| format!("{:?}: {it}", it.span().line_and_column(text)));
        panic!("{}\n{text}", errors.collect::<Vec<_>>().join("\n"))
    })
}

/// A finished run. An empty name is for the file's first.
fn run(file: &RuleFile, name: &str, program: &str, state: &str) -> Run {
    let semantics = if name.is_empty() { file.default_run() } else { file.run_named(name).unwrap() };
    run_source(semantics, &Source::new(program).with_state(state))
}

/// Why each example that fails does.
fn failures(file: &RuleFile) -> Vec<String> {
    let mut checks = Checks::new(file, 100_000, 0);
    while !checks.advance_examples(u64::MAX) {}
    let failed =
        checks.examples().0.iter().filter_map(|it| Some((it.title.get(Locale::En), &it.failure.as_ref()?.1)));
    failed.map(|(title, reason)| format!("{title}: {}", reason.get(Locale::En))).collect()
}
