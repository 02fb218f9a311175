//! Gathers every error and warning of a file, so that they can all be shown at once.

use crate::diagnostic::{Diagnostic, Span};
use crate::parser::{nearest, suggestion};
use crate::rules::blocks::{Block, Line};
use crate::text::{Text, quote, text};

pub(super) type Done = Result<(), Diagnostic>;

/// Past this many, more messages would help nobody.
const MOST_MESSAGES: usize = 100;

#[derive(Default)]
pub(super) struct Report {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The `extends` line, where an error in one of our files is shown.
    pub extension: Span,
}

impl Report {
    /// Keeps the error, if there is one.
    pub fn check<T>(&mut self, block: &Block, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.error(block, error)).ok()
    }

    pub fn error(&mut self, block: &Block, error: Diagnostic) {
        if self.errors.len() >= MOST_MESSAGES {
            return;
        }
        let error = if block.is_users() { error } else { self.relocated(block, &error) };
        self.errors.extend((!self.errors.contains(&error)).then_some(error));
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MOST_MESSAGES && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn relocated(&self, block: &Block, error: &Diagnostic) -> Diagnostic {
        let (file, (line, _)) = (block.file, error.span().line_and_column(block.source));
        let heading = quote(&format!("{} {}", block.keyword.text, block.argument.first_word().0.text));
        let opening = match self.extension.known() {
            Some(_) => text!(
                "With these additions, {heading} ({file}, line {line}) no longer loads.",
                "Avec ces ajouts, {heading} ({file}, ligne {line}) ne se charge plus."
            ),
            None => text!(
                "{heading} ({file}, line {line}) does not load.",
                "{heading} ({file}, ligne {line}) ne se charge pas."
            ),
        };
        let message = Text::each(|locale| format!("{} {}", opening.get(locale), error.message().get(locale)));
        Diagnostic::new(self.extension, message)
    }
}

pub(super) fn unexpected(line: Line) -> Diagnostic {
    let found = quote(line.text);
    line.error(text!("{found} is not expected here.", "{found} n'est pas attendu ici."))
}

/// An error about a word, with the known one that is nearest, or else the list of them.
pub(super) fn unknown(word: Line, message: Text, known: &[&str]) -> Diagnostic {
    const LISTED: usize = 24;
    let list = known.iter().take(LISTED).map(|word| quote(word)).collect::<Vec<_>>().join(", ");
    match nearest(word.text, known.iter().copied()) {
        Some(near) => word.error(message).with_hint(suggestion(near)),
        None if known.is_empty() => word.error(message),
        None => word.error(message).with_hint(text!("The choice is: {list}.", "Le choix est : {list}.")),
    }
}

pub(super) fn too_many(span: Span, most: usize, en: &str, fr: &str) -> Diagnostic {
    Diagnostic::new(span, text!("A file has at most {most} {en}.", "Un fichier compte au plus {most} {fr}."))
}

/// Refuses a block's lines that start with none of these words. Our own files may also use `internal`.
pub(super) fn only_options(block: &Block, public: &[&str], internal: &[&str]) -> Done {
    let is_known = |word| public.contains(&word) || (!block.is_users() && internal.contains(&word));
    let Some((word, _)) =
        block.lines.iter().map(|line| line.first_word()).find(|(word, _)| !is_known(word.text))
    else {
        return Ok(());
    };
    let (found, directive) = (quote(word.text), quote(block.keyword.text));
    let message = text!(
        "A line under {directive} cannot start with {found}.",
        "Une ligne sous {directive} ne peut pas commencer par {found}."
    );
    Err(unknown(word, message, public))
}
