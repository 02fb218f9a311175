//! The way out of an error that comes from typing a rule as a book prints it.

use crate::diagnostic::{Diagnostic, Span};
use crate::rules::blocks::Block;
use crate::text::{Text, text};

/// A hint from the text around a place where a formula cannot be read, if that text is a known habit.
pub(super) fn for_habit(block: &Block, span: Span) -> Option<Text> {
    let (range, source) = (span.range(), block.source);
    let (before, found) = (source.get(..range.start)?.rsplit('\n').next()?, source.get(range.clone())?);
    let after = source.get(range.end..)?.lines().next().unwrap_or_default();
    let is_after_bar = before.trim().len() >= 3
        && before.trim().trim_end_matches('(').trim().chars().all(|it| "-─—".contains(it));
    let is_in_brackets = before.matches('[').count() > before.matches(']').count();
    Some(match found {
        "if" | "si" | "where" | "où"
            if is_after_bar || (before.ends_with("  ") && !before.trim().is_empty()) =>
        {
            text!("Conditions come after `when`.", "Les conditions viennent après `when`.")
        }
        _ if is_after_bar => text!(
            "A rule's name goes on its first line, after `rule`.",
            "Le nom d'une règle va sur sa première ligne, après `rule`."
        ),
        "when" => text!(
            "Only rules and equations have conditions. A run says what is final with a `subset`.",
            "Seules les règles et les équations ont des conditions. Une exécution dit ce qui est final par un `subset`."
        ),
        "" if after.starts_with("   ") && !after.trim().is_empty() && !after.contains("when") => text!(
            "Three spaces end a premise. Use fewer inside one.",
            "Trois espaces terminent une prémisse : mettez-en moins à l'intérieur."
        ),
        _ if found.ends_with('*') && (before.ends_with(['>', '→', '⟶', '⇒', '↦']) || found.len() > 1) =>
        {
            text!(
                "A `*` needs a judgment whose result has the letter of what is given, as in `judgment e -> e'`. Put whole configurations in one sort if need be.",
                "Une `*` demande un jugement dont le résultat a la lettre de la donnée, comme dans `judgment e -> e'`. Au besoin, réunissez les configurations dans une sorte."
            )
        }
        "+" | "-" | "*" | "/" | "%" if !is_in_brackets && before.ends_with(' ') => text!(
            "If this is arithmetic, it only computes where an integer is wanted. Write `n` here, and add `when n = …`.",
            "S'il s'agit d'un calcul, il ne se fait que là où un entier est attendu. Écrivez ici `n`, et ajoutez `when n = …`."
        ),
        "[" | "/" | "<-" | "←" | ":=" if found == "[" || is_in_brackets => text!(
            "A substitution is written `e[v/x]`, and a map's update `s[x |-> v]`.",
            "Une substitution s'écrit `e[v/x]`, et la mise à jour d'une table `s[x |-> v]`."
        ),
        "," if after.split(['⊢', '|']).next()?.contains(':') && after.contains(['⊢', '|']) => text!(
            "A map with one more entry is written `Γ[x |-> T]`.",
            "Une table augmentée d'une entrée s'écrit `Γ[x |-> T]`."
        ),
        _ => return None,
    })
}

pub(super) fn own_bar() -> Text {
    text!("A `|` of the language is written `\"|\"`.", "Un `|` du langage s'écrit `\"|\"`.")
}

/// A `#` after some spaces at the end of a line is a sign like any other.
pub(super) fn late_comments(block: &Block) -> impl Iterator<Item = Diagnostic> {
    let has_formulas = !matches!(block.keyword.text, "title" | "about" | "example" | "exercise");
    let lines = [&block.argument].into_iter().chain(&block.lines).filter(move |_| has_formulas);
    lines.filter_map(|line| {
        let comment = line.within(&line.text[line.text.find("  # ")? + 2..]);
        let message = text!("This is not read as a comment.", "Ceci n'est pas lu comme un commentaire.");
        let hint = text!("A comment has a line to itself.", "Un commentaire occupe une ligne à lui seul.");
        Some(comment.error(message).with_hint(hint))
    })
}
