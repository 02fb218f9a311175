//! Warnings about phrases that MiniML reads in one way, and OCaml in another.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::text;

use crate::ml::syntax::{BINARY, PAIR, RECORD};
use crate::reading::doubts::MOST_WARNINGS;
use crate::reading::tokens::Tokens;

/// `(fun a -> a, 1)`
pub(super) fn comma(input: Tokens<'_>, keyword: Span, comma: Span) -> Diagnostic {
    let word = input.written(keyword);
    let start = match word {
        "if" => "if … else".to_owned(),
        "let" | "letrec" => format!("{word} … in"),
        _ => "fun … ->".to_owned(),
    };
    let message = text!(
        "This comma is read as ending the `{word}`: `(({start} a), b)`. In OCaml, the `{word}` goes on past it: `({start} (a, b))`.",
        "Cette virgule est lue comme la fin du `{word}` : `(({start} a), b)`. En OCaml, le `{word}` continue après elle : `({start} (a, b))`."
    );
    Diagnostic::new(comma, message)
        .with_related(keyword, text!("It starts here.", "Il commence ici."))
        .with_hint(text!("Add the brackets that you mean.", "Ajoutez les parenthèses voulues."))
}

/// `r.x<-1`
pub(super) fn field_update(arrow: Span) -> Diagnostic {
    let message = text!(
        "This `<-` is read as `<` and a minus sign. In OCaml it changes the field, which MiniML cannot do.",
        "Ce `<-` est lu comme `<` suivi d'un signe moins. En OCaml, il modifie le champ, ce que MiniML ne permet pas."
    );
    Diagnostic::new(arrow, message)
        .with_hint(text!("To compare, leave a space: `< -1`.", "Pour comparer, laissez une espace : `< -1`."))
}

/// `(1, 2) == p`
pub(super) fn physical_equalities(input: Tokens<'_>, program: &Term) -> Vec<Diagnostic> {
    let doubt = |term: &Term| {
        let (BINARY, [left, operator, right]) = (term.head(), term.children()) else { return None };
        let sign = Some(input.written(operator.span())).filter(|sign| matches!(*sign, "==" | "!="))?;
        [left, right].iter().any(|side| matches!(side.head(), PAIR | RECORD | Head::STRING)).then(|| {
            let message = text!(
                "`{sign}` compares contents here. In OCaml, it asks whether two values are at the same address.",
                "`{sign}` compare ici les contenus. En OCaml, il demande si deux valeurs sont à la même adresse."
            );
            Diagnostic::new(operator.span(), message).with_hint(text!("Write `=` or `<>`.", "Écrivez `=` ou `<>`."))
        })
    };
    program.subterms().filter_map(doubt).take(MOST_WARNINGS).collect()
}

/// `let y = f`, then `2` at the margin.
pub(super) fn unended_definition(next: Span, keyword: Span) -> Diagnostic {
    let message = text!(
        "This line is read as a new expression, as it is not indented. In OCaml, it is an argument inside the definition before it.",
        "Cette ligne est lue comme une nouvelle expression, car elle n'est pas indentée. En OCaml, c'est un argument dans la définition qui précède."
    );
    Diagnostic::new(next, message)
        .with_related(keyword, text!("This definition has no `;;`.", "Cette définition n'a pas de `;;`."))
        .with_hint(text!(
            "End the definition with `;;`, or indent this line.",
            "Terminez la définition par `;;`, ou indentez cette ligne."
        ))
}
