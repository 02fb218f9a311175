//! What to say about a text that is not MiniML.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, quote, text};

use super::definition::Definition;
use crate::ml::syntax;
use crate::reading::errors::{expected, is_reserved_word, keyword_as_name, missing, or_hint};
use crate::reading::token::{Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

/// Only `;;` may follow the program's expression.
pub(super) fn expect_end(mut input: Tokens<'_>) -> Result<(), Diagnostic> {
    let separator = input.accept(Kind::Semicolon);
    if input.is(Kind::EndOfText) {
        return Ok(());
    }
    if let Some(separator) = separator {
        return Err(sequence(separator.span));
    }
    let error = unexpected(input, text!("the end of the program", "la fin du programme"));
    let found = input.quote(input.peek().span);
    let hint = match input.kind() {
        Kind::Keyword(Keyword::In) => {
            text!("This {found} belongs to no `let`.", "Ce {found} n'appartient à aucun `let`.")
        }
        Kind::Keyword(Keyword::Then | Keyword::Else) => {
            text!("This {found} belongs to no `if`.", "Ce {found} n'appartient à aucun `if`.")
        }
        _ => return Err(error),
    };
    Err(or_hint(error, hint))
}

pub(super) fn sequence(span: Span) -> Diagnostic {
    let message = text!(
        "MiniML has no sequence `e1; e2`, and a lone `;` ends nothing.",
        "MiniML n'a pas de séquence `e1; e2`, et un `;` seul ne termine rien."
    );
    Diagnostic::new(span, message).with_hint(text!(
        "To end a definition or an expression, write `;;`. To compute two things, make a pair: `(e1, e2)`.",
        "Pour terminer une définition ou une expression, écrivez `;;`. Pour calculer deux choses, formez un couple : `(e1, e2)`."
    ))
}

pub(super) fn missing_then(input: Tokens<'_>, keyword: Span) -> Diagnostic {
    let form = "`if e1 then e2 else e3`";
    missing_word(
        input,
        "then",
        keyword,
        text!("A conditional is written {form}.", "Une conditionnelle s'écrit {form}."),
    )
}

pub(super) fn missing_else(input: Tokens<'_>, keyword: Span) -> Diagnostic {
    let hint = text!(
        "An `if` has a value whatever its test gives, so it needs both branches.",
        "Un `if` a une valeur quel que soit le résultat du test : il lui faut ses deux branches."
    );
    missing_word(input, "else", keyword, hint)
}

pub(super) fn missing_in(input: Tokens<'_>, keyword: Span) -> Diagnostic {
    let form = "`let x = e1 in e2`";
    missing_word(
        input,
        "in",
        keyword,
        text!("A definition is written {form}.", "Une définition s'écrit {form}."),
    )
}

pub(super) fn missing_arrow(input: Tokens<'_>, keyword: Token) -> Diagnostic {
    if is_reserved_word(input) && matches!(input.ahead(1).kind(), Kind::RightArrow | Kind::Dot) {
        return keyword_as_name(input);
    }
    let (arrow, form) = match keyword.kind {
        Kind::Keyword(Keyword::Lambda) => (".", "`λx. e`"),
        Kind::Keyword(Keyword::Rec) => ("->", "`rec f x -> e`"),
        _ => ("->", "`fun x -> e`"),
    };
    missing(
        input,
        arrow,
        keyword.span,
        text!("A function is written {form}.", "Une fonction s'écrit {form}."),
    )
}

pub(super) fn missing_equal(input: Tokens<'_>) -> Diagnostic {
    if is_reserved_word(input) && input.ahead(1).is(Kind::Equal) {
        return keyword_as_name(input);
    }
    let hint = text!(
        "A definition is written `let x = e1 in e2`, or `let f x = e1 in e2` for a function.",
        "Une définition s'écrit `let x = e1 in e2`, ou `let f x = e1 in e2` pour une fonction."
    );
    or_hint(unexpected(input, text!("`=`", "`=`")), hint)
}

pub(super) fn expected_type(input: Tokens<'_>) -> Diagnostic {
    let hint = text!(
        "Types are ignored, so you can leave them out.",
        "Les types sont ignorés : vous pouvez les omettre."
    );
    or_hint(expected(input, text!("a type", "un type")), hint)
}

pub(super) fn unfinished_bracket(input: Tokens<'_>, opening: Token) -> Diagnostic {
    if input.is(Kind::Comma) {
        let message = text!(
            "MiniML has pairs, but no tuples of three or more.",
            "MiniML a des couples, mais pas de n-uplets de trois éléments ou plus."
        );
        return Diagnostic::new(input.peek().span, message)
            .with_hint(text!("Nest pairs: `(a, (b, c))`.", "Imbriquez des couples : `(a, (b, c))`."));
    }
    if input.is(Kind::Semicolon) {
        return sequence(input.peek().span);
    }
    unexpected(input, text!("`)`", "`)`"))
        .with_related(opening.span, text!("The bracket opens here.", "La parenthèse s'ouvre ici."))
}

pub(super) fn unfinished_field(input: Tokens<'_>) -> Diagnostic {
    or_hint(unexpected(input, text!("`,` or `}}`", "`,` ou `}}`")), record_form())
}

pub(super) fn field_without_value(input: Tokens<'_>) -> Diagnostic {
    or_hint(expected(input, text!("`=`", "`=`")), record_form())
}

pub(super) fn repeated_label(input: Tokens<'_>, first: Span, second: Span) -> Diagnostic {
    let label = input.quote(second);
    let message = text!(
        "This record has two fields named {label}.",
        "Cet enregistrement a deux champs d'étiquette {label}."
    );
    Diagnostic::new(second, message)
        .with_related(first, text!("The first is here.", "Le premier est ici."))
        .with_hint(text!("Rename or remove one of them.", "Renommez ou supprimez l'un des deux."))
}

pub(super) fn wildcard_as_value(span: Span) -> Diagnostic {
    let message = text!(
        "`_` stands for a value that is ignored, so it cannot be used as an expression.",
        "`_` désigne une valeur que l'on ignore : il ne peut pas servir d'expression."
    );
    Diagnostic::new(span, message).with_hint(text!("Give the value a name.", "Donnez un nom à cette valeur."))
}

pub(super) fn recursive_value(input: Tokens<'_>, name: Span, bound: Span) -> Diagnostic {
    let name = input.quote(name);
    let message = text!(
        "`let rec` defines only functions: otherwise the value of {name} could be needed before it exists.",
        "`let rec` ne définit que des fonctions : sinon, on pourrait avoir besoin de la valeur de {name} avant qu'elle existe."
    );
    Diagnostic::new(bound, message).with_hint(text!(
        "Add a parameter, as in `let rec f x = …`, or remove `rec`.",
        "Ajoutez un paramètre, comme dans `let rec f x = …`, ou retirez `rec`."
    ))
}

pub(super) fn simultaneous_definitions(span: Span) -> Diagnostic {
    let message = text!(
        "Simultaneous definitions (`let … and …`) are outside MiniML.",
        "Les définitions simultanées (`let … and …`) ne font pas partie de MiniML."
    );
    Diagnostic::new(span, message).with_hint(text!(
        "For a second definition, write `in let` instead of `and`. For a conjunction, write `&&`.",
        "Pour une seconde définition, écrivez `in let` au lieu de `and`. Pour une conjonction, écrivez `&&`."
    ))
}

pub(super) fn unknown_escape(text: &str, span: Span) -> Diagnostic {
    let (found, known) = (quote(&text[span.range()]), r#"`\n`, `\t`, `\r`, `\\`, `\"`, `\u{e9}`"#);
    let message = text!(
        "{found} does not start a valid escape.",
        "{found} ne commence pas une séquence d'échappement valide."
    );
    Diagnostic::new(span, message)
        .with_hint(text!("A string may hold {known}.", "Une chaîne peut contenir {known}."))
}

/// A warning for `let f x = x f 2`: a last definition, without `in`, that passes its own name on.
pub(super) fn swallowed_use(input: Tokens<'_>, heading: &Definition, bound: &Term) -> Option<Diagnostic> {
    let applications = bound.subterms().filter(|term| term.head() == syntax::APPLY);
    let name = heading.pattern.symbol()?;
    let used =
        applications.filter_map(|term| term.children().last()).find(|term| term.symbol() == Some(name))?;
    let name = input.quote(used.span());
    let message = text!(
        "This {name} is read as an argument inside the definition of {name}, but it could start an expression after it.",
        "Ce {name} est lu comme un argument dans la définition de {name}, mais il pourrait commencer une expression qui la suit."
    );
    Some(Diagnostic::new(used.span(), message).with_hint(text!(
        "To end the definition before it, write `in`.",
        "Pour terminer la définition avant lui, écrivez `in`."
    )))
}

fn record_form() -> Text {
    text!("A record is written `{{x = 1, y = 2}}`.", "Un enregistrement s'écrit `{{x = 1, y = 2}}`.")
}

fn missing_word(input: Tokens<'_>, word: &str, keyword: Span, form: Text) -> Diagnostic {
    if input.written(input.peek().span) == ";" && !input.ahead(1).is(Kind::EndOfText) {
        return sequence(input.peek().span);
    }
    missing(input, word, keyword, likely_fix(input).unwrap_or(form))
}

/// Something other than `wanted` follows a whole expression.
fn unexpected(input: Tokens<'_>, wanted: Text) -> Diagnostic {
    match likely_fix(input) {
        Some(hint) => expected(input, wanted).with_hint(hint),
        None => expected(input, wanted),
    }
}

fn likely_fix(input: Tokens<'_>) -> Option<Text> {
    let found = input.quote(input.peek().span);
    match input.kind() {
        Kind::Comma => Some(text!(
            "A pair needs its brackets: `(a, b)`.",
            "Un couple s'écrit entre parenthèses : `(a, b)`."
        )),
        Kind::RightArrow => {
            Some(text!("A function is written `fun x -> e`.", "Une fonction s'écrit `fun x -> e`."))
        }
        Kind::NotSign | Kind::Keyword(Keyword::If | Keyword::Not | Keyword::Rec)
            if !input.peek().starts_line =>
        {
            Some(text!(
                "If {found} starts an argument, put that argument in brackets.",
                "Si {found} commence un argument, mettez cet argument entre parenthèses."
            ))
        }
        _ => None,
    }
}
