//! Warnings about spellings that IMP reads in one way, and C or Python in another.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::text::text;

use crate::reading::doubts::{MOST_WARNINGS, ends_operand};
use crate::reading::token::{Bracket, Keyword, Kind};
use crate::reading::tokens::Tokens;

pub(super) fn doubts(program: Tokens<'_>) -> Vec<Diagnostic> {
    let assigns_as_c = !program.each().any(|input| input.is(Kind::Assign));
    let doubt = |input: Tokens<'_>| match input.kind() {
        Kind::Star => power(input),
        Kind::Number => octal(input),
        Kind::Keyword(Keyword::And | Keyword::Or) => chosen_operand(input),
        Kind::Keyword(Keyword::If | Keyword::While) if assigns_as_c => assignment_as_test(input.ahead(1)),
        _ => None,
    };
    program.each().filter_map(doubt).take(MOST_WARNINGS).collect()
}

fn power(input: Tokens<'_>) -> Option<Diagnostic> {
    let is_infix = ends_operand(input.previous().kind) && !input.peek().starts_line;
    (is_infix && input.is_tight() && input.ahead(1).is(Kind::Star)).then(|| {
        let message = text!(
            "IMP has no powers. `a ** b`, which is one in Python, is read as `a` times the content of the address `b`.",
            "IMP n'a pas de puissances. `a ** b`, qui en est une en Python, est lu comme `a` fois le contenu de l'adresse `b`."
        );
        Diagnostic::new(input.peek().span.to(input.ahead(1).peek().span), message).with_hint(text!(
            "For a square, write `a * a`. To multiply by a content, write `a * (*b)`.",
            "Pour un carré, écrivez `a * a`. Pour multiplier par un contenu, écrivez `a * (*b)`."
        ))
    })
}

fn octal(input: Tokens<'_>) -> Option<Diagnostic> {
    let span = input.peek().span;
    let digits = input.written(span).strip_prefix('0')?.trim_start_matches('0');
    let (found, in_c) = (input.quote(span), u64::from_str_radix(digits, 8).ok().filter(|&value| value >= 8)?);
    let message = text!(
        "{found} is read in base ten, as {digits}. In C, a leading 0 means base eight, which gives {in_c}.",
        "{found} est lu en base dix, et vaut {digits}. En C, un 0 initial annonce la base huit, ce qui donne {in_c}."
    );
    Some(Diagnostic::new(span, message).with_hint(text!("Remove the leading 0.", "Retirez le 0 initial.")))
}

/// `x or 5`
fn chosen_operand(input: Tokens<'_>) -> Option<Diagnostic> {
    let (operand, next) = (input.ahead(1), input.ahead(2));
    let is_whole = next.peek().starts_line || matches!(next.kind(), Kind::Semicolon | Kind::EndOfText);
    let is_number = operand.is(Kind::Number) && !matches!(input.written(operand.peek().span), "0" | "1");
    (is_whole && is_number).then(|| {
        let found = input.quote(input.peek().span);
        let message = text!(
            "{found} gives 1 or 0 here. In Python, it gives one of its operands.",
            "{found} donne ici 1 ou 0. En Python, il donne l'un de ses opérandes."
        );
        Diagnostic::new(input.peek().span, message).with_hint(text!(
            "To choose between two values, use `if`.",
            "Pour choisir entre deux valeurs, utilisez `if`."
        ))
    })
}

/// `if (x = 0) {`, in a program that assigns with `=`.
fn assignment_as_test(test: Tokens<'_>) -> Option<Diagnostic> {
    let kinds = [test.kind(), test.ahead(1).kind(), test.ahead(2).kind(), test.past_group().kind()];
    (kinds == [Kind::Open(Bracket::Round), Kind::Name, Kind::Equal, Kind::Open(Bracket::Curly)]).then(|| {
        let message = text!(
            "In a test, `=` is read as a comparison. In C, it would assign.",
            "Dans un test, `=` est lu comme une comparaison. En C, ce serait une affectation."
        );
        Diagnostic::new(test.ahead(2).peek().span, message)
            .with_hint(text!("To compare, write `==`.", "Pour comparer, écrivez `==`."))
    })
}
