//! The rest of C, refused by name and with a way round it.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::text::{Text, quote, text};

use super::token::Token;

/// For a word or a sign that only the rest of C has.
pub fn refusal(token: &Token) -> Option<Diagnostic> {
    let found = || quote(token.text);
    let named = |hint| {
        let found = found();
        refuse(token.span, text!("C-- has no {found}.", "C-- n'a pas de {found}."), hint)
    };
    Some(match &*token.spelling() {
        "break" | "continue" | "goto" => named(text!(
            "Put the condition in the loop's test, or leave the function with `return`.",
            "Mettez la condition dans le test de la boucle, ou quittez la fonction par `return`."
        )),
        "do" => named(text!("Use a `while` loop.", "Utilisez une boucle `while`.")),
        "switch" | "case" | "default" => named(text!("Use `if` and `else`.", "Utilisez `if` et `else`.")),
        "sizeof" => named(text!(
            "Every value is one word: write 8, or 4 with 32-bit words.",
            "Toute valeur fait un mot : écrivez 8, ou 4 avec des mots de 32 bits."
        )),
        "typedef" | "enum" => named(text!("Use `int` and `#define`.", "Utilisez `int` et `#define`.")),
        "const" | "extern" | "volatile" | "register" | "auto" | "inline" | "signed" | "restrict" => {
            named(text!("Remove this word.", "Retirez ce mot."))
        }
        "static" => named(text!(
            "Remove this word, and make global a variable that must keep its value.",
            "Retirez ce mot, et rendez globale une variable qui doit garder sa valeur."
        )),
        "short" | "_Bool" => named(text!("Use `int`.", "Utilisez `int`.")),
        "unsigned" => unsigned(token.span),
        "float" | "double" => floating_point(token.span),
        "struct" | "union" | "." | "->" => refuse(
            token.span,
            text!("C-- has no structures or unions.", "C-- n'a ni structures ni unions."),
            text!(
                "Allocate a block with `malloc`, and use `p[0]`, `p[1]`, … as its fields.",
                "Allouez un bloc avec `malloc`, et prenez `p[0]`, `p[1]`, … pour champs."
            ),
        ),
        "&" | "|" | "^" | "<<" | ">>" | "&=" | "|=" | "^=" | "<<=" | ">>=" => {
            let found = found();
            refuse(
                token.span,
                text!("C-- has no bitwise operator {found}.", "C-- n'a pas l'opérateur bit à bit {found}."),
                text!(
                    "Use `*`, `/` and `%` with powers of 2; or `&&` and `||` for tests.",
                    "Utilisez `*`, `/` et `%` avec des puissances de 2 ; ou `&&` et `||` pour des tests."
                ),
            )
        }
        _ => return None,
    })
}

/// A word that C-- takes for a name can be why its statement is refused, as in `bool b;` or `scanf("%d", &x);`.
pub fn cause(tokens: &[Token], error: Diagnostic) -> Diagnostic {
    let reached = tokens.partition_point(|token| token.span.range().start <= error.span().range().start);
    let Some((stop, before)) = tokens[..reached].split_last() else { return error };
    let statement =
        before.iter().rev().take_while(|token| !(token.is(";") || token.is("{") || token.is("}")));
    let is_declared = |word: &str| tokens.windows(2).any(|pair| pair[0].is_type() && pair[1].is(word));
    let named =
        [stop].into_iter().chain(statement).filter_map(|token| Some((token, absence(token.text)?))).last();
    named
        .filter(|(token, _)| !is_declared(token.text))
        .map_or(error, |(token, (message, hint))| refuse(token.span, message, hint))
}

/// That C-- lacks what this name stands for in C or C++, and what to do instead.
pub fn absence(name: &str) -> Option<(Text, Text)> {
    let found = quote(name);
    Some(match name {
        "throw" | "try" | "catch" | "finally" => (
            text!(
                "C-- has no exceptions, so it has no {found}.",
                "C-- n'a pas d'exceptions, et donc pas de {found}."
            ),
            text!(
                "Return a value that stands for the failure, or call `exit`.",
                "Renvoyez une valeur qui représente l'échec, ou appelez `exit`."
            ),
        ),
        "bool" | "true" | "false" => (
            text!(
                "C-- has no booleans, so it has no {found}.",
                "C-- n'a pas de booléens, et donc pas de {found}."
            ),
            text!("Use `int`, with 1 and 0.", "Utilisez `int`, avec 1 et 0."),
        ),
        "scanf" | "fscanf" | "sscanf" | "gets" | "fgets" => (
            text!("The library of C-- has no {found}.", "La bibliothèque de C-- n'a pas de {found}."),
            text!(
                "Read with `getchar`, or take an argument and use `atoi`.",
                "Lisez avec `getchar`, ou prenez un argument et utilisez `atoi`."
            ),
        ),
        "size_t" | "int32_t" | "int64_t" | "string" => (
            text!("C-- has no type {found}.", "C-- n'a pas de type {found}."),
            text!(
                "Every value is one word: use `int`, or `char *` for a string.",
                "Toute valeur fait un mot : utilisez `int`, ou `char *` pour une chaîne."
            ),
        ),
        _ => return None,
    })
}

fn refuse(span: Span, message: Text, hint: Text) -> Diagnostic {
    Diagnostic::new(span, message).with_hint(hint)
}

macro_rules! refusals {
    ($($name:ident: $en:literal, $fr:literal, $hint_en:literal, $hint_fr:literal;)*) => {$(
        pub fn $name(span: Span) -> Diagnostic {
            refuse(span, text!($en, $fr), text!($hint_en, $hint_fr))
        }
    )*};
}

refusals! {
    unsigned:
        "C-- has no unsigned integers.",
        "C-- n'a pas d'entiers non signés.",
        "Every value is a signed word: use `int`.",
        "Toute valeur est un mot signé : utilisez `int`.";
    floating_point:
        "C-- has no floating-point numbers.",
        "C-- n'a pas de nombres à virgule flottante.",
        "Every value is an integer or an address.",
        "Toute valeur est un entier ou une adresse.";
    dereference:
        "C-- has no dereferencing with `*`.",
        "C-- n'a pas de déréférencement par `*`.",
        "Write `p[0]` for `*p`.",
        "Écrivez `p[0]` pour `*p`.";
    address_of:
        "C-- has no address-of operator `&`.",
        "C-- n'a pas d'opérateur d'adresse `&`.",
        "Keep the value in a block from `malloc`, and pass that block's address.",
        "Rangez la valeur dans un bloc obtenu par `malloc`, et passez l'adresse de ce bloc.";
    cast:
        "C-- has no casts.",
        "C-- n'a pas de conversions de type.",
        "Types are dropped anyway: remove the cast.",
        "Les types sont de toute façon oubliés : retirez la conversion.";
    array:
        "C-- has no array declarations.",
        "C-- n'a pas de déclarations de tableaux.",
        "Write `int *t;`, then `t = malloc(8 * n);` for n cells.",
        "Écrivez `int *t;`, puis `t = malloc(8 * n);` pour n cases.";
    initialiser_list:
        "C-- has no initialiser lists.",
        "C-- n'a pas de listes d'initialisation.",
        "Allocate a block with `malloc`, and assign its cells one by one.",
        "Allouez un bloc avec `malloc`, et affectez ses cases une à une.";
    function_pointer:
        "C-- has no function pointers.",
        "C-- n'a pas de pointeurs de fonction.",
        "A function is called by its name only. Is an operator or a `;` missing?",
        "Une fonction ne s'appelle que par son nom. Manque-t-il un opérateur ou un `;` ?";
    function_parameter:
        "C-- cannot take a function as a parameter.",
        "C-- ne permet pas de prendre une fonction en paramètre.",
        "Pass a number that says which function to call, and test it with `if`.",
        "Passez un nombre qui désigne la fonction à appeler, et testez-le avec `if`.";
    inner_function:
        "C-- has no functions inside functions.",
        "C-- n'a pas de fonctions à l'intérieur d'une fonction.",
        "Move it out, or add the `}}` that should end the function before.",
        "Sortez-la, ou ajoutez le `}}` qui devrait terminer la fonction précédente.";
    variadic:
        "C-- cannot define a function with a variable number of arguments.",
        "C-- ne permet pas de définir une fonction à nombre variable d'arguments.",
        "Give each parameter a name.",
        "Donnez un nom à chaque paramètre.";
    label:
        "C-- has no labels.",
        "C-- n'a pas d'étiquettes.",
        "If this is an assignment, write it with `=`.",
        "S'il s'agit d'une affectation, écrivez-la avec `=`.";
}
