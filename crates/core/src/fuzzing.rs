//! What the fuzz targets run. It exists only under `cargo fuzz`, and in the tests that replay the
//! inputs kept in `fuzz/kept/`.

use petitpas_view::{Browsing, Style};

use crate::rule_file::{Checks, RuleFile, TEMPLATES};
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
        "grammar" => grammar(choice, &text),
        _ => rule_file(choice, &text),
    }
}

fn program(language: Language, choice: u8, source: &Source) {
    let all: Vec<Semantics> = Semantics::all().filter(|semantics| semantics.language() == language).collect();
    run_under(all[usize::from(choice) % all.len()], source);
}

fn is_located(diagnostic: &Diagnostic, source: &Source) {
    let text = if diagnostic.field() == crate::Field::State { &source.state } else { &source.program };
    assert!(
        text.get(diagnostic.span().range()).is_some() && !diagnostic.message().get(Locale::Fr).is_empty()
    );
}

/// The text is a rule file, and what follows a form feed, if anything does, is a program for it.
fn rule_file(choice: u8, text: &str) {
    let (rules, program) = text.split_once('\u{C}').unwrap_or((text, "x := 2; while x do x := x - 1"));
    let file = RuleFile::load("fuzzed", rules);
    for (span, _) in RuleFile::colours(rules, file.as_ref().ok()) {
        assert!(rules.get(span.range()).is_some());
    }
    let file = match file {
        Ok(file) => file,
        Err(faults) => {
            return faults
                .errors
                .iter()
                .chain(&faults.warnings)
                .for_each(|it| is_located(it, &Source::new(rules)));
        }
    };
    let style = Style::new(Locale::Fr);
    file.shown_at(rules, rules.len() * usize::from(choice) / 256, &style);
    RuleFile::completions(Some(&file));
    let mut checks = Checks::new(&file, STEPS, 40);
    for _ in 0..12 {
        checks.advance(30_000);
    }
    drop((checks.claims(&Style::new(Locale::Fr)), checks.notes(&Style::new(Locale::En))));
    for (_, semantics) in file.runs() {
        drop(semantics.sheet(&style));
        let examples = file.examples(semantics).into_iter().map(|example| example.source);
        examples.chain([Source::new(program)]).take(3).for_each(|source| run_under(semantics, &source));
    }
}

/// Reads a program by the grammar of one of the templates.
fn grammar(choice: u8, text: &str) {
    thread_local! {
        static FILES: Vec<RuleFile> = TEMPLATES.iter().flat_map(|it| RuleFile::load("fuzzed", &it.text(Locale::En))).collect();
    }
    let (program, state) = text.split_once('\u{C}').unwrap_or((text, ""));
    FILES.with(|files| {
        run_under(
            files[usize::from(choice) % files.len()].default_run(),
            &Source::new(program).with_state(state),
        )
    });
}

fn run_under(semantics: Semantics, source: &Source) {
    for highlight in semantics.highlights(&source.program) {
        assert!(source.program.get(highlight.span.range()).is_some());
    }
    match Run::new(semantics, &source.clone().with_max_steps(STEPS)) {
        Ok(run) => {
            run.warnings().iter().for_each(|warning| is_located(warning, source));
            look_at(run);
        }
        Err(error) => is_located(&error, source),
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
    choose(run, &style);
}

/// Takes the last of the first steps, draws the graph there, and goes to an ending.
fn choose(mut run: Run, style: &Style) {
    let (_, choices) = run.scene_with_choices(0, &Browsing::default(), style);
    if let Some(last) = choices.listed.last() {
        run.follow(&run.path_with(0, last.choice));
        run.advance(10_000);
        if let Some(mut neighbourhood) = run.neighbourhood() {
            run.lead(&mut neighbourhood, 2);
            run.diagram(&neighbourhood, style).to_svg("fuzzed");
        }
    }
    let mut exploration = run.explore(STEPS);
    exploration.advance(10_000);
    if let Some((path, _)) =
        run.survey(&exploration, 2, style).exits.last().and_then(|it| exploration.way_to(it.state))
    {
        run.follow(&path);
        run.advance(20_000);
        run.scene(run.last_position(), &Browsing::default(), style);
        run.ending(style);
    }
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
