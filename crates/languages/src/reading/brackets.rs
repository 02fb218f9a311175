//! Pairs brackets before parsing, so that a parser can look past a group in one step.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::{NESTING, PROGRAM_BYTES};
use petitpas_engine::text::text;

use super::errors;
use super::token::{Bracket, Keyword, Kind, Token};

/// The tokens that a parser reads: within the limits, without comments, with brackets paired, and
/// with one `;` for each run of them.
pub(crate) fn prepare(text: &str, scan: fn(&str) -> Vec<Token>) -> Result<Vec<Token>, Diagnostic> {
    if text.len() > PROGRAM_BYTES {
        return Err(errors::too_long());
    }
    let mut tokens = scan(text);
    tokens.retain(|token| token.kind != Kind::Comment);
    tokens.dedup_by(|next, previous| {
        let is_run = (previous.kind, next.kind) == (Kind::Semicolon, Kind::Semicolon);
        if is_run {
            previous.span = previous.span.to(next.span);
        }
        is_run
    });
    pair(text, &mut tokens)?;
    Ok(tokens)
}

/// Sets each opening bracket's partner. Refuses what is left open, and what nests too deep.
fn pair(text: &str, tokens: &mut [Token]) -> Result<(), Diagnostic> {
    let mut open: Vec<(usize, Bracket)> = Vec::new();
    // An `end` may close something else, so this never counts too many.
    let mut open_blocks = 0_usize;
    for position in 0..tokens.len() {
        let Token { kind, span, .. } = tokens[position];
        match kind {
            Kind::UnclosedComment => return Err(unclosed_comment(text, span)),
            Kind::UnclosedString => return Err(unclosed_string(text, span)),
            Kind::Keyword(Keyword::Begin) => open_blocks += 1,
            Kind::Keyword(Keyword::End) => open_blocks = open_blocks.saturating_sub(1),
            Kind::Open(bracket) => open.push((position, bracket)),
            Kind::Close(bracket) => match open.pop() {
                Some((opening, expected)) if expected == bracket => tokens[opening].partner = position,
                Some((opening, expected)) => {
                    return Err(errors::unclosed(text, tokens[opening].span, expected.closing(), span));
                }
                None => return Err(errors::unopened(span, &text[span.range()])),
            },
            _ => {}
        }
        if open.len() + open_blocks > NESTING {
            return Err(errors::too_deep(span));
        }
    }
    match (open.pop(), tokens.last()) {
        (Some((opening, bracket)), Some(last)) => {
            Err(errors::unclosed(text, tokens[opening].span, bracket.closing(), last.span.just_after()))
        }
        _ => Ok(()),
    }
}

fn unclosed_comment(text: &str, comment: Span) -> Diagnostic {
    let is_c_style = text[comment.range()].starts_with('/');
    let closing = if is_c_style { "*/" } else { "*)" };
    let message = text!(
        "A comment is never closed: expected `{closing}`, but the text ends here.",
        "Un commentaire n'est jamais fermé : on attend `{closing}`, mais le texte s'arrête ici."
    );
    Diagnostic::new(comment.just_after(), message)
        .with_related(
            errors::first_letters(text, comment, 2),
            text!("The comment opens here.", "Le commentaire s'ouvre ici."),
        )
        .with_hint(text!(
            "Add `{closing}` where the comment ends.",
            "Ajoutez `{closing}` à la fin du commentaire."
        ))
}

fn unclosed_string(text: &str, string: Span) -> Diagnostic {
    let message = text!(
        "A string is never closed: expected `\"`, but the line ends here.",
        "Une chaîne n'est jamais fermée : on attend `\"`, mais la ligne s'arrête ici."
    );
    Diagnostic::new(string.just_after(), message)
        .with_related(
            errors::first_letters(text, string, 1),
            text!("The string opens here.", "La chaîne s'ouvre ici."),
        )
        .with_hint(text!(
            "Add `\"` where the string ends. A line break inside it is written `\\n`.",
            "Ajoutez `\"` à la fin de la chaîne. Un retour à la ligne s'y écrit `\\n`."
        ))
}
