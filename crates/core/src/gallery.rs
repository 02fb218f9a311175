//! The examples, read from each language's `examples.txt`.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::rules::blocks::{Block, blocks};
use petitpas_engine::text::{Text, text};
use petitpas_languages::Source;

use crate::language::Language;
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
        read(self.definition().examples).unwrap_or_default()
    }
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
            let examples = read(language.definition().examples).unwrap();
            assert!(examples.len() >= 8, "{language:?}");
        }
    }
}
