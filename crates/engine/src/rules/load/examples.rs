//! `example` blocks. They are kept as text, as reading a program is up to its language.

use super::report::{only_options, unknown};
use crate::diagnostic::Diagnostic;
use crate::rules::Example;
use crate::rules::blocks::Block;
use crate::text::{Text, quote, text};

pub(super) fn example(block: &Block, runs: &[&str]) -> Result<Example, Diagnostic> {
    let (program, options): (Vec<_>, Vec<_>) =
        block.lines.iter().partition(|line| line.text.starts_with('|'));
    only_options(&block.with_lines(options), &["state", "under", "versus", "gives", "|"], &[])?;
    if program.is_empty() || block.argument.text.is_empty() {
        return Err(block.keyword.error(text!(
            "An example has a title, then its program on lines that start with `|`.",
            "Un exemple a un titre, puis son programme sur des lignes qui commencent par `|`."
        )));
    }
    if let Some(run) = ["under", "versus"]
        .into_iter()
        .filter_map(|word| block.option(word))
        .find(|run| !runs.contains(&run.text))
    {
        let found = quote(run.text);
        return Err(unknown(
            run,
            text!("No run is called {found}.", "Aucune exécution ne s'appelle {found}."),
            runs,
        ));
    }
    let lines = program.iter().map(|line| line.text.strip_prefix("| ").unwrap_or(&line.text[1..]));
    let option = |word| block.option(word).map(|line| line.text.to_owned());
    Ok(Example {
        title: Text::each(|locale| {
            block.prose("title", locale.tag()).unwrap_or_else(|| block.argument.text.to_owned())
        }),
        watch: block.optional_text("")?,
        span: block.argument.span(),
        program: lines.collect::<Vec<_>>().join("\n"),
        state: option("state").unwrap_or_default(),
        under: option("under"),
        versus: option("versus"),
        gives: option("gives"),
    })
}
