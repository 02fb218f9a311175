//! Pairs brackets and quotes before parsing, so that an error can point at where one opened.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::NESTING;
use petitpas_engine::text::text;

use super::token::{Kind, Token};
use crate::reading::errors;

pub fn check(text: &str, tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut open: Vec<(Span, &str)> = Vec::new();
    for token in tokens {
        match (token.kind, token.text) {
            (Kind::Unclosed, _) => return Err(unclosed(token)),
            (Kind::Sign, "(") => open.push((token.span, ")")),
            (Kind::Sign, "[") => open.push((token.span, "]")),
            (Kind::Sign, "{") => open.push((token.span, "}")),
            (Kind::Sign, ")" | "]" | "}") => match open.pop() {
                Some((_, closer)) if closer == token.text => {}
                Some((opening, closer)) => return Err(errors::unclosed(text, opening, closer, token.span)),
                None => return Err(errors::unopened(token.span, token.text)),
            },
            _ => {}
        }
        if open.len() > NESTING {
            return Err(errors::too_deep(token.span));
        }
    }
    match open.pop().zip(tokens.last()) {
        Some(((opening, closer), last)) => {
            Err(errors::unclosed(text, opening, closer, last.span.just_after()))
        }
        None => Ok(()),
    }
}

pub fn unclosed(token: &Token) -> Diagnostic {
    let (message, closer) = match token.text.chars().next() {
        Some('/') => (text!("This comment is never closed.", "Ce commentaire n'est jamais fermé."), "*/"),
        Some('"' | '“' | '”') => (
            text!("This string is not closed on its line.", "Cette chaîne n'est pas fermée sur sa ligne."),
            "\"",
        ),
        _ => (text!("This character constant is never closed.", "Ce caractère n'est jamais fermé."), "'"),
    };
    Diagnostic::new(token.span, message)
        .with_hint(text!("Add `{closer}` at its end.", "Ajoutez `{closer}` à la fin."))
}
