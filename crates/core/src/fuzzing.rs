//! What the fuzz targets run. It exists only under `cargo fuzz`, and in the tests that replay the
//! inputs kept in `fuzz/kept/`.

use std::rc::Rc;

use petitpas_engine::rules::load;
use petitpas_view::{Browsing, Style};

use crate::{Diagnostic, Language, Locale, Run, Semantics, Source, decode};

const STEPS: usize = 40;

/// Runs one input through the target with this name.
pub fn target(name: &str, bytes: &[u8]) {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let Ok(text) = decode(bytes) else { return };
    match name {
        "imp" => program(Language::Imp, choice, &Source::new(text)),
        "ml" => program(Language::MiniMl, choice, &Source::new(text)),
        "cmm" => program(Language::Cmm, choice, &Source::new(text)),
        "preprocessor" => program(Language::Cmm, choice, &Source::new(text + "\nint main() { return A; }")),
        "state" => program(Language::Imp, choice, &Source::new("y := x + 1").with_state(text)),
        _ => rule_file(choice, &text),
    }
}

fn program(language: Language, choice: u8, source: &Source) {
    for highlight in language.highlights(&source.program) {
        assert!(source.program.get(highlight.span.range()).is_some());
    }
    let all: Vec<Semantics> = Semantics::all().filter(|semantics| semantics.language() == language).collect();
    match Run::new(all[usize::from(choice) % all.len()], &source.clone().with_max_steps(STEPS)) {
        Ok(run) => {
            run.warnings().iter().for_each(|warning| is_located(warning, source));
            look_at(run);
        }
        Err(error) => is_located(&error, source),
    }
}

fn is_located(diagnostic: &Diagnostic, source: &Source) {
    let text = if diagnostic.field() == crate::Field::State { &source.state } else { &source.program };
    assert!(
        text.get(diagnostic.span().range()).is_some() && !diagnostic.message().get(Locale::Fr).is_empty()
    );
}

fn rule_file(choice: u8, text: &str) {
    let (language, program) = match choice % 2 {
        0 => (Language::Imp, "x := 2; while x do if x = 1 then x := 0 else x := x - 1"),
        _ => (Language::MiniMl, "let f = fun x -> (x + 1, {a = x}) in fst (f 2)"),
    };
    let Ok(rules) = load(&language.definition().library, "fuzzed", text) else { return };
    let Ok(input) = language.read(program, "", &rules.dialect) else { return };
    let semantics = language.default_semantics();
    if let Ok(run) = Run::start(semantics, Rc::new(semantics.describe(rules)), input, STEPS) {
        look_at(run);
    }
}

fn look_at(mut run: Run) {
    let style = Style::new(Locale::Fr);
    run.advance(100_000);
    for position in [1, run.last_position()] {
        run.scene(position, &Browsing::default(), &style);
    }
    run.ending(&style);
    run.results();
    run.reading(&style);
}

#[cfg(test)]
mod tests {
    /// Awkward inputs, and any that makes a target panic, hang or run out of memory.
    #[test]
    fn the_kept_inputs_are_survived() {
        let kept = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/kept")).unwrap();
        let replayed = kept.map(|entry| {
            let path = entry.unwrap().path();
            let name = path.file_name().unwrap().to_str().unwrap().split('-').next().unwrap();
            super::target(name, &std::fs::read(&path).unwrap());
        });
        assert!(replayed.count() > 0);
    }
}
