//! Reads a program, and offers a switch if it turns out to be in another language.

use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::limits::PROGRAM_BYTES;
use petitpas_engine::text::text;

use crate::definition::{Definition, Input};
use crate::source::Source;
use crate::{cmm, imp, ml};

impl Definition {
    /// Reads a program and what it is given, for a semantics with these `dialect` words.
    pub fn load(&self, source: &Source, dialect: &[String]) -> Result<Input, Diagnostic> {
        let read = (self.read)(source, dialect);
        let doubt = match &read {
            Ok(input) => input.may_be_foreign.then(|| input.program.span()),
            Err(error) => (error.field() == Field::Program).then(|| error.span()),
        };
        doubt.and_then(|span| self.offer_switch(&source.program, span)).map_or(read, Err)
    }

    fn offer_switch(&self, program: &str, span: Span) -> Option<Diagnostic> {
        let other = recognise(program).filter(|other| other.name != self.name)?;
        let (found, expected, (id, _)) = (other.name, self.name, other.library.semantics.first()?);
        let message = text!(
            "This program is in {found}, but the semantics chosen is for {expected}.",
            "Ce programme est en {found}, mais la sémantique choisie est celle de {expected}."
        );
        let hint = text!(
            "Switch to a semantics of {found}, such as `{id}`.",
            "Passez à une sémantique de {found}, par exemple `{id}`."
        );
        Some(Diagnostic::new(span, message).with_hint(hint).suggesting(id))
    }
}

/// The language that a text is in. The loosest grammar is asked last.
pub(crate) fn recognise(text: &str) -> Option<&'static Definition> {
    let languages = [&imp::DEFINITION, &cmm::DEFINITION, &ml::DEFINITION];
    languages.into_iter().find(|language| text.len() <= PROGRAM_BYTES && (language.recognises)(text))
}
