//! What to say of a wrong answer that no known mistake explains.

use std::ops::Range;

use petitpas_engine::text::{Text, quote, text};

use super::expected::Difference;
use super::lexer::{Lexed, Token};

pub(super) fn locate(difference: &Difference, typed: &Lexed, text: &str) -> (Range<usize>, Text) {
    let (Difference::Token(bytes)
    | Difference::Captures(bytes)
    | Difference::ExtraBrackets(bytes)
    | Difference::MissingBrackets(bytes)) = difference
    else {
        let end = text.trim_end().len();
        return (
            end..end,
            text!(
                "It is right so far, but it stops too soon.",
                "C'est juste jusqu'ici, mais il manque la fin."
            ),
        );
    };
    let part = quote(&text[bytes.clone()]);
    let message = match difference {
        Difference::Captures(_) => text!(
            "A bound variable may be renamed, but this {part} captures another variable of that name.",
            "On peut renommer une variable liée, mais ce {part} capture une autre variable du même nom."
        ),
        Difference::ExtraBrackets(_) => text!(
            "The symbols are right, but the brackets of {part} group them in another way.",
            "Les symboles sont justes, mais les parenthèses de {part} les groupent autrement."
        ),
        Difference::MissingBrackets(_) => text!(
            "The symbols are right, but {part} needs brackets to stay in one piece.",
            "Les symboles sont justes, mais il faut des parenthèses autour de {part}."
        ),
        _ => wrong_term(typed, bytes, text),
    };
    (bytes.clone(), message)
}

/// Speaks of the cell or the term that the first wrong token stands in, and does not give the right one.
fn wrong_term(typed: &Lexed, bytes: &Range<usize>, text: &str) -> Text {
    let tokens = &typed.tokens;
    let at = tokens.iter().position(|token| token.bytes == *bytes).unwrap_or(0);
    let is_border =
        |token: &Token| matches!(&text[token.bytes.clone()], "," | "[" | "]" | "{" | "}" | "·" | "⟨" | "⟩");
    let ends_term = tokens.get(at).is_some_and(is_border) && at > 0 && !is_border(&tokens[at - 1]);
    let inside = at - usize::from(ends_term);
    let first = tokens[..inside].iter().rposition(is_border).map_or(0, |border| border + 1);
    let end =
        tokens.iter().skip(inside + 1).position(is_border).map_or(tokens.len(), |count| inside + 1 + count);
    let term = tokens.get(first..end).unwrap_or_default();
    let written = |tokens: &[Token]| {
        quote(
            tokens
                .first()
                .zip(tokens.last())
                .map_or("", |(first, last)| &text[first.bytes.start..last.bytes.end]),
        )
    };
    let (part, found) = (written(term), quote(&text[bytes.clone()]));
    match (term, &text[bytes.clone()]) {
        (_, "]" | "}") => text!(
            "An entry is missing between these brackets.",
            "Il manque une entrée entre ces crochets ou ces accolades."
        ),
        (_, "," | "·") if ends_term => text!(
            "Up to {part} it is right, but either that term is cut short, or something too many follows it.",
            "C'est juste jusqu'à {part}, mais ce terme est incomplet, ou bien ce qui le suit est en trop."
        ),
        ([key, dash, arrow, value @ ..], _) if dash.text == "-" && arrow.text == ">" && !value.is_empty() => {
            let (key, value) = (quote(&text[key.bytes.clone()]), written(value));
            match at == first {
                true => text!(
                    "Either {key} has no entry here, or another entry is missing.",
                    "Ou bien {key} n'a pas d'entrée ici, ou bien il en manque une autre."
                ),
                false => text!("The value of {key} is not {value}.", "La valeur de {key} n'est pas {value}."),
            }
        }
        ([_], _) => text!(
            "{found} is not the term that the rule puts there.",
            "{found} n'est pas le terme que la règle met là."
        ),
        _ => text!(
            "The rule builds another term than {part}: it has no {found} at that place.",
            "La règle construit un autre terme que {part} : il n'a pas de {found} à cet endroit."
        ),
    }
}
