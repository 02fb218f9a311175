//! The examples, read from each language's `examples.txt`, or from its rule files.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::rules::blocks::{Block, blocks};
use petitpas_engine::text::{Text, text};
use petitpas_languages::Source;

use crate::language::Language;
use crate::loaded::Loaded;
use crate::semantics::Semantics;

/// A program worth watching.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// Unique within its language.
    pub id: String,
    /// A few words.
    pub title: Text,
    /// What to watch for.
    pub watch: Text,
    /// The program and its initial state.
    pub source: Source,
    /// The semantics under which it makes its point.
    pub semantics: Semantics,
    /// For an example of a comparison, the other semantics.
    pub versus: Option<Semantics>,
    /// The [`crate::Outcome::id`] of its run.
    pub outcome: String,
}

impl Language {
    /// Its gallery, easiest first.
    pub fn examples(self) -> Vec<Example> {
        let mut files: Vec<(&str, Semantics)> = Vec::new();
        for semantics in Semantics::all().filter(|it| it.is_books() && it.language() == self) {
            files.extend(
                semantics
                    .source()
                    .map(|(name, _)| (name, semantics))
                    .filter(|(name, _)| files.iter().all(|(known, _)| known != name)),
            );
        }
        let of_books = files.into_iter().filter_map(|(name, first)| {
            Some(examples_in(&*first.loaded().ok()?, name.rsplit('/').next()?, first))
        });
        read(self.definition().examples).unwrap_or_default().into_iter().chain(of_books.flatten()).collect()
    }
}

/// A file's `example` blocks, with ids that start with `stem`. Those that hold for every run are given under `semantics`.
pub(crate) fn examples_in(loaded: &Loaded, stem: &str, semantics: Semantics) -> Vec<Example> {
    let run = |name: &String| {
        Some(Semantics::of_file(loaded, loaded.file.runs.iter().position(|run| run.name == *name)?))
    };
    let example = |(number, own): (usize, &petitpas_engine::rules::Example)| Example {
        id: format!("{stem}-{}", number + 1),
        title: own.title.clone(),
        watch: own.watch.clone().unwrap_or_default(),
        source: Source::new(&own.program).with_state(&own.state),
        semantics: own.under.as_ref().and_then(run).unwrap_or(semantics),
        versus: own.versus.as_ref().and_then(run),
        outcome: own
            .gives
            .as_deref()
            .filter(|it| matches!(*it, "stuck" | "loops"))
            .unwrap_or("finished")
            .to_owned(),
    };
    loaded.file.examples.iter().enumerate().map(example).collect()
}

fn read(text: &str) -> Result<Vec<Example>, Diagnostic> {
    blocks("examples", text)?.iter().map(example).collect()
}

fn example(block: &Block) -> Result<Example, Diagnostic> {
    let find = |id: petitpas_engine::rules::blocks::Line| {
        Semantics::find(id.text).ok_or_else(|| {
            id.error(text!("No semantics has this id.", "Aucune sémantique n'a cet identifiant."))
        })
    };
    let lines = block.lines.iter().filter_map(|line| line.text.strip_prefix('|'));
    let program = lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n");
    let option = |name| block.option(name).map_or("", |value| value.text);
    Ok(Example {
        id: block.argument.text.to_owned(),
        title: block.text("")?,
        watch: block.text("watch")?,
        source: Source::new(program)
            .with_state(option("state"))
            .with_arguments(option("arguments").split_whitespace())
            .with_input(option("input")),
        semantics: find(block.required("under")?)?,
        versus: block.option("versus").map(find).transpose()?,
        outcome: block.option("outcome").map_or("finished", |outcome| outcome.text).to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_gallery_reads_in_both_languages() {
        for language in Language::all() {
            let examples = if language.is_books() {
                language.examples()
            } else {
                read(language.definition().examples).unwrap()
            };
            assert!(examples.len() >= if language.is_books() { 4 } else { 8 }, "{language:?}");
        }
    }
}
