//! What to say about a text that is not IMP.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::text::{Text, quote, text};

use super::layout::{after_arithmetic, starts_command};
use crate::imp::syntax;
use crate::reading::errors::{
    expected, expected_expression, is_reserved_word, keyword_as_name, missing, or_hint, unclosed,
};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

/// Reads a comma or a round bracket, which `owner` (a constructor or an opening bracket) calls for.
pub(super) fn punctuation(input: &mut Tokens<'_>, kind: Kind, owner: Token) -> Result<Span, Diagnostic> {
    if let Some(token) = input.accept(kind) {
        return Ok(token.span);
    }
    let wanted = match kind {
        Kind::Comma => text!("`,`", "`,`"),
        Kind::Open(_) => text!("`(`", "`(`"),
        _ if owner.kind == Kind::Open(Bracket::Round) => text!("an operator or `)`", "un opérateur ou `)`"),
        _ => text!("`)`", "`)`"),
    };
    let error = expected(*input, wanted);
    let arguments = match owner.kind {
        Kind::Keyword(Keyword::Constructor(syntax::ASSIGN)) => "x, e",
        Kind::Keyword(Keyword::Constructor(syntax::SEQUENCE)) => "p1, p2",
        Kind::Keyword(Keyword::Constructor(syntax::IF)) => "b, p1, p2",
        Kind::Keyword(Keyword::Constructor(syntax::WHILE)) => "b, p",
        Kind::Keyword(Keyword::Constructor(syntax::NOT)) => "b",
        Kind::Keyword(Keyword::Constructor(_)) => "b1, b2",
        Kind::Keyword(_) => "e1, e2",
        _ => {
            return Err(error
                .with_related(owner.span, text!("The bracket opens here.", "La parenthèse s'ouvre ici.")));
        }
    };
    let form = quote(&format!("{}({arguments})", input.word(owner)));
    Err(or_hint(error, text!("This constructor is written {form}.", "Ce constructeur s'écrit {form}.")))
}

/// The test after `keyword` is not followed by its `do` or `then`.
pub(super) fn missing_word(input: Tokens<'_>, keyword: Token) -> Diagnostic {
    let (word, form) = if keyword.kind == Keyword::While.into() {
        ("do", text!("A loop is written `while b do c`.", "Une boucle s'écrit `while b do c`."))
    } else {
        let form = "`if b then c1 else c2`";
        ("then", text!("A conditional is written {form}.", "Une conditionnelle s'écrit {form}."))
    };
    missing(input, word, keyword.span, foreign_operator(input).unwrap_or(form))
}

pub(super) fn assignment_in_test(input: Tokens<'_>) -> Diagnostic {
    let found = input.quote(input.peek().span);
    let message = text!(
        "{found} assigns a variable, so it cannot stand in a test or an expression.",
        "{found} est une affectation : elle ne peut pas figurer dans un test ni dans une expression."
    );
    Diagnostic::new(input.peek().span, message)
        .with_hint(text!("To compare two values, write `=`.", "Pour comparer deux valeurs, écrivez `=`."))
}

pub(super) fn arrow_in_expression(input: Tokens<'_>) -> Diagnostic {
    let found = input.quote(input.peek().span);
    let message = text!(
        "{found} writes to memory, so it cannot stand in a test or an expression.",
        "{found} écrit en mémoire : cette instruction ne peut pas figurer dans un test ni dans une expression."
    );
    Diagnostic::new(input.peek().span, message).with_hint(text!(
        "To compare with a negative number, leave a space: `x < -1`. To write to memory, start a new command.",
        "Pour comparer à un nombre négatif, laissez une espace : `x < -1`. Pour écrire en mémoire, commencez une autre instruction."
    ))
}

pub(super) fn missing_operand(input: Tokens<'_>) -> Diagnostic {
    let error = expected_expression(input);
    match (input.previous().kind, input.kind()) {
        (_, Kind::String) => error.with_hint(text!(
            "IMP has no strings: its values are integers.",
            "IMP n'a pas de chaînes : ses valeurs sont des entiers."
        )),
        (Kind::Equal, Kind::Less) => error.with_hint(text!("Write `<=`.", "Écrivez `<=`.")),
        _ => error,
    }
}

pub(super) fn missing_separator(input: Tokens<'_>) -> Diagnostic {
    let error = expected(input, text!("`;` or the end of the command", "`;` ou la fin de l'instruction"));
    let hint = match (input.previous().kind, input.kind()) {
        (Kind::Name, Kind::Open(Bracket::Round)) => text!(
            "IMP has no functions. Put `*` in a product, and `;` between two commands.",
            "IMP n'a pas de fonctions. Mettez `*` dans un produit, et `;` entre deux instructions."
        ),
        (_, Kind::Assign) => text!(
            "A command assigns one variable. Check for a missing `;` or an unfinished expression before this.",
            "Une instruction affecte une seule variable. Cherchez, juste avant, un `;` oublié ou une expression inachevée."
        ),
        (_, kind) => match foreign_operator(input) {
            Some(hint) => hint,
            None if kind == Kind::Comma || starts_command(kind) => text!(
                "Separate two commands with `;` or a line break.",
                "Séparez deux instructions par `;` ou par un retour à la ligne."
            ),
            None => return error,
        },
    };
    error.with_hint(hint)
}

/// A closer that nothing takes. `open_block` is the `begin` around it, if that has no `end`.
pub(super) fn stray_closer(input: Tokens<'_>, open_block: Option<Token>) -> Diagnostic {
    let Token { kind, span, .. } = input.peek();
    if let Some(begin) = open_block {
        return unclosed(input.text, begin.span, "end", span);
    }
    let found = input.quote(span);
    let message = match kind {
        Kind::Keyword(Keyword::Else | Keyword::EndIf) => {
            text!("This {found} belongs to no `if`.", "Ce {found} n'appartient à aucun `if`.")
        }
        Kind::Keyword(Keyword::EndWhile) => {
            text!("This {found} belongs to no `while`.", "Ce {found} n'appartient à aucun `while`.")
        }
        _ => text!("This {found} closes nothing.", "Ce {found} ne ferme rien."),
    };
    Diagnostic::new(span, message).with_hint(text!(
        "Remove it, or check that the brackets and blocks before it close where they should.",
        "Supprimez-le, ou vérifiez que les parenthèses et les blocs qui précèdent se ferment au bon endroit."
    ))
}

/// What starts here is neither an assignment nor a write to memory.
pub(super) fn not_a_command(input: Tokens<'_>) -> Diagnostic {
    if input.is(Kind::Name) {
        return after_name(input);
    }
    let error = expected(input, text!("a command", "une instruction"));
    let follows_operand =
        matches!(input.previous().kind, Kind::Name | Kind::Number | Kind::Close(Bracket::Round));
    let hint = match (input.kind(), after_arithmetic(input).kind()) {
        (Kind::Star, Kind::Equal) if follows_operand => text!(
            "To store `e` at the address `p`, write `p <- e`. To continue a product, put the `*` on the line before.",
            "Pour ranger `e` à l'adresse `p`, écrivez `p <- e`. Pour continuer un produit, mettez le `*` sur la ligne précédente."
        ),
        (Kind::Star, Kind::Assign | Kind::Equal) => text!(
            "To store `e` at the address `p`, write `p <- e`.",
            "Pour ranger `e` à l'adresse `p`, écrivez `p <- e`."
        ),
        (Kind::Keyword(Keyword::Do), _) => {
            text!("A loop is written `while b do c`.", "Une boucle s'écrit `while b do c`.")
        }
        (Kind::Semicolon | Kind::EndOfText | Kind::Close(_), _) => {
            text!("To do nothing, write `skip`.", "Pour ne rien faire, écrivez `skip`.")
        }
        _ => the_commands(),
    };
    or_hint(error, hint)
}

fn after_name(input: Tokens<'_>) -> Diagnostic {
    let (name, rest) = (input.peek(), input.ahead(1));
    let (word, found) = (input.word(name), input.quote(name.span));
    if matches!(&*word, "int" | "var") && is_reserved_word(rest) {
        return keyword_as_name(rest);
    }
    let foreign =
        ["for", "repeat", "print", "printf", "return", "break", "continue", "elif", "elsif", "elseif"];
    if foreign.contains(&word.to_lowercase().as_str()) {
        return Diagnostic::new(name.span, text!("IMP has no {found}.", "IMP n'a pas de {found}."))
            .with_hint(the_commands());
    }
    let error = expected(rest, text!("`:=` after {found}", "`:=` après {found}"));
    let hint = match (rest.kind(), rest.ahead(1).kind()) {
        (Kind::DoubleEqual, _) => {
            text!("`==` compares. To assign, write `:=`.", "`==` compare. Pour affecter, écrivez `:=`.")
        }
        (Kind::Colon, Kind::Equal) => text!("Write `:=` without a space.", "Écrivez `:=` sans espace."),
        (Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash, next)
            if next == Kind::Equal || next == rest.kind() =>
        {
            let operand = if next == Kind::Equal { "…" } else { "1" };
            let form = quote(&format!("{word} := {word} {} {operand}", input.written(rest.peek().span)));
            text!("Write the assignment in full: {form}.", "Écrivez l'affectation en entier : {form}.")
        }
        _ => text!(
            "{found} is read as a variable. If you meant a keyword such as `while`, `if` or `skip`, check its spelling.",
            "{found} est lu comme une variable. S'il s'agit d'un mot-clé comme `while`, `if` ou `skip`, vérifiez son orthographe."
        ),
    };
    or_hint(error, hint)
}

fn the_commands() -> Text {
    text!(
        "A command is `skip`, `x := e`, `if b then c1 else c2` or `while b do c`.",
        "Une instruction est de la forme `skip`, `x := e`, `if b then c1 else c2` ou `while b do c`."
    )
}

/// The fix for a sign that is nearly one of IMP's operators.
fn foreign_operator(input: Tokens<'_>) -> Option<Text> {
    match input.written(input.peek().span) {
        "&" => {
            Some(text!("A conjunction is written `and` or `&&`.", "Une conjonction s'écrit `and` ou `&&`."))
        }
        "|" => Some(text!("A disjunction is written `or` or `||`.", "Une disjonction s'écrit `or` ou `||`.")),
        "=>" => Some(text!("To compare, write `>=`.", "Pour comparer, écrivez `>=`.")),
        "div" => Some(text!("A quotient is written `/`.", "Un quotient s'écrit `/`.")),
        "[" => Some(text!("IMP has no arrays.", "IMP n'a pas de tableaux.")),
        _ => None,
    }
}
