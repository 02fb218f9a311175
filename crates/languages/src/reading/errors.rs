//! The messages that every language gives.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::{NESTING, PROGRAM_BYTES};
use petitpas_engine::text::{Locale, Text, quote, text};

use super::token::{Kind, Token};
use super::tokens::Tokens;

/// The next token is not what the grammar wants, which `wanted` names as a noun phrase.
pub(crate) fn expected(input: Tokens<'_>, wanted: Text) -> Diagnostic {
    let Token { kind, span, .. } = input.peek();
    match kind {
        Kind::Unknown => unknown_character(span, input.written(span)),
        Kind::MalformedNumber => malformed_number(span, input.written(span)),
        _ => Diagnostic::new(span, mismatch(&wanted, input.written(span))),
    }
}

/// A word that goes with an earlier one is missing, as `do` goes with `while`.
pub(crate) fn missing(input: Tokens<'_>, word: &str, opening: Span, hint: Text) -> Diagnostic {
    let error = expected(input, text!("`{word}`", "`{word}`"));
    if error.hint().is_some() {
        return error;
    }
    let opener = input.quote(opening);
    let label = text!("This {opener} needs its `{word}`.", "Ce {opener} attend son `{word}`.");
    error.with_related(opening, label).with_hint(hint)
}

/// Adds a hint, unless the error has a more precise one.
pub(crate) fn or_hint(error: Diagnostic, hint: Text) -> Diagnostic {
    if error.hint().is_some() { error } else { error.with_hint(hint) }
}

pub(crate) fn expected_name(input: Tokens<'_>) -> Diagnostic {
    if is_reserved_word(input) { keyword_as_name(input) } else { expected(input, text!("a name", "un nom")) }
}

/// Whether the next token is a keyword that looks like a name.
pub(crate) fn is_reserved_word(input: Tokens<'_>) -> bool {
    matches!(input.kind(), Kind::Keyword(_))
        && input.word(input.peek()).starts_with(|letter: char| letter.is_ascii_alphabetic())
}

pub(crate) fn keyword_as_name(input: Tokens<'_>) -> Diagnostic {
    let keyword = input.peek();
    let (found, other) = (input.quote(keyword.span), quote(&format!("{}1", input.word(keyword))));
    let message = text!(
        "{found} is a keyword, so it cannot be used as a name.",
        "{found} est un mot-clé : il ne peut pas servir de nom."
    );
    Diagnostic::new(keyword.span, message).with_hint(text!(
        "Choose another name, such as {other}.",
        "Choisissez un autre nom, par exemple {other}."
    ))
}

pub(crate) fn expected_expression(input: Tokens<'_>) -> Diagnostic {
    let error = expected(input, text!("an expression", "une expression"));
    let (found, before) = (input.quote(input.peek().span), input.quote(input.previous().span));
    if is_reserved_word(input) && input.position() > 0 {
        error.with_hint(text!(
            "Something is missing after {before}, or {found} is meant as a variable: it is a keyword, so choose another name.",
            "Il manque quelque chose après {before}, ou bien {found} désigne une variable : c'est un mot-clé, choisissez un autre nom."
        ))
    } else if input.is(Kind::EndOfText) {
        error.with_hint(text!("Complete what follows {before}.", "Complétez ce qui suit {before}."))
    } else {
        error
    }
}

/// `found` is where the closer should have come; it is empty at the end of the text.
pub(crate) fn unclosed(text: &str, opening: Span, closer: &str, found: Span) -> Diagnostic {
    let opener = quote(&text[opening.range()]);
    Diagnostic::new(found, mismatch(&text!("`{closer}`", "`{closer}`"), &text[found.range()]))
        .with_related(opening, text!("This {opener} is never closed.", "Ce {opener} n'est jamais fermé."))
        .with_hint(text!(
            "Add the missing `{closer}`, or remove the {opener}.",
            "Ajoutez le `{closer}` qui manque, ou supprimez le {opener}."
        ))
}

pub(crate) fn unopened(span: Span, written: &str) -> Diagnostic {
    let found = quote(written);
    Diagnostic::new(span, text!("This {found} closes nothing.", "Ce {found} ne ferme rien.")).with_hint(
        text!(
            "Remove it, or add the opening bracket that goes with it.",
            "Supprimez-le, ou ajoutez le symbole ouvrant qui lui correspond."
        ),
    )
}

pub(crate) fn empty_program() -> Diagnostic {
    Diagnostic::new(Span::NONE, text!("The program is empty.", "Le programme est vide."))
        .with_hint(text!("Write one, or pick an example.", "Écrivez-en un, ou choisissez un exemple."))
}

pub(crate) fn too_long() -> Diagnostic {
    let (en, fr) = counts(PROGRAM_BYTES);
    let message = text!(
        "This text is too long: the limit is {en} bytes.",
        "Ce texte est trop long : la limite est de {fr} octets."
    );
    Diagnostic::new(Span::NONE, message)
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    let message = text!(
        "Brackets and blocks are nested too deeply here: the limit is {NESTING} levels.",
        "Les parenthèses et les blocs sont trop imbriqués ici : la limite est de {NESTING} niveaux."
    );
    Diagnostic::new(span, message).with_hint(text!(
        "Remove needless brackets, or give names to intermediate results.",
        "Retirez les parenthèses inutiles, ou nommez des résultats intermédiaires."
    ))
}

pub(crate) fn first_letters(text: &str, span: Span, count: usize) -> Span {
    let length: usize = text[span.range()].chars().take(count).map(char::len_utf8).sum();
    Span::new(span.range().start, span.range().start + length)
}

pub(crate) fn counts(count: usize) -> (String, String) {
    (Locale::En.count(count), Locale::Fr.count(count))
}

/// `found` is empty at the end of the text.
pub(crate) fn mismatch(wanted: &Text, found: &str) -> Text {
    let (en, fr) = (wanted.get(Locale::En), wanted.get(Locale::Fr));
    if found.is_empty() {
        return text!(
            "Expected {en}, but the text ends here.",
            "On attend {fr}, mais le texte s'arrête ici."
        );
    }
    let found = quote(found);
    text!("Expected {en}, but found {found}.", "On attend {fr}, mais on trouve {found}.")
}

fn unknown_character(span: Span, written: &str) -> Diagnostic {
    let (found, code) = (quote(written), written.chars().next().map_or(0, u32::from));
    let message = text!(
        "The character {found} (U+{code:04X}) has no meaning here.",
        "Le caractère {found} (U+{code:04X}) n'a pas de sens ici."
    );
    let hint = match written {
        "#" => {
            text!("A comment is written `(* … *)` or `// …`.", "Un commentaire s'écrit `(* … *)` ou `// …`.")
        }
        "^" | "²" | "³" | "ⁿ" => text!(
            "There is no such operator. For a square, write `x * x`.",
            "Cet opérateur n'existe pas. Pour un carré, écrivez `x * x`."
        ),
        "…" => text!("Write out the part that was left out.", "Écrivez en entier la partie omise."),
        _ => text!(
            "Remove it. If it comes from a PDF, type this part again by hand.",
            "Supprimez-le. S'il vient d'un PDF, retapez ce passage à la main."
        ),
    };
    Diagnostic::new(span, message).with_hint(hint)
}

fn malformed_number(span: Span, written: &str) -> Diagnostic {
    let found = quote(written);
    let hint = if written.contains('.') {
        text!("There are no decimal numbers in this language.", "Ce langage n'a pas de nombres à virgule.")
    } else {
        text!(
            "An integer has only digits, and a name starts with a letter. A product is written `2 * x`.",
            "Un entier n'a que des chiffres, et un nom commence par une lettre. Un produit s'écrit `2 * x`."
        )
    };
    Diagnostic::new(span, text!("{found} is not an integer.", "{found} n'est pas un entier.")).with_hint(hint)
}

/// The first few, between backquotes and with commas.
pub(crate) fn listed(items: impl Iterator<Item = String>) -> String {
    const LISTED: usize = 6;
    let shown =
        |(position, item): (usize, String)| if position < LISTED { quote(&item) } else { "…".to_owned() };
    items.take(LISTED + 1).enumerate().map(shown).collect::<Vec<_>>().join(", ")
}
