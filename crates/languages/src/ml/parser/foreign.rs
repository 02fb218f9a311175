//! Finds the construct of OCaml that a refusal really comes from.

use petitpas_engine::diagnostic::{Diagnostic, Span};

use super::lexer::defined_words;
use crate::ml::ocaml::Feature;
use crate::reading::operators::binary_operator;
use crate::reading::token::{Bracket, Keyword, Kind};
use crate::reading::tokens::Tokens;

/// OCaml's keywords are names to us, so the parser stumbles some way past one: in `try f x with E -> 0`,
/// at the arrow. The first construct that is foreign is then the one to name.
pub(super) fn cause(program: Tokens<'_>, error: Diagnostic) -> Diagnostic {
    let defined = defined_words(program);
    let foreign = |input: Tokens<'_>| {
        let (span, word) = (input.peek().span, input.written(input.peek().span));
        match Feature::of_keyword(word).filter(|_| !defined.contains(word)) {
            Some(feature) => Some((feature, span)),
            // Only where the parser stopped are these sure not to be part of a type or a definition.
            None if span.range().end >= error.span().range().start => {
                at_stop(input).or_else(|| anywhere(input))
            }
            None => anywhere(input),
        }
    };
    let mut before =
        program.each().take_while(|input| input.peek().span.range().start <= error.span().range().start);
    before.find_map(foreign).map_or(error.clone(), |(feature, span)| {
        let (message, hint) = feature.explain(program.written(span));
        Diagnostic::new(span, message).with_hint(hint)
    })
}

/// The span of the next token and the one after.
fn both(input: Tokens<'_>) -> Span {
    input.peek().span.to(input.ahead(1).peek().span)
}

/// What can be nothing but OCaml.
fn anywhere(input: Tokens<'_>) -> Option<(Feature, Span)> {
    let (span, next, word) = (input.peek().span, input.ahead(1), input.written(input.peek().span));
    let is_operator = |kind| binary_operator(kind).is_some() || matches!(kind, Kind::AndSign | Kind::OrSign);
    Some(match (input.kind(), next.kind()) {
        (Kind::Number | Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash, Kind::Dot)
            if input.is_tight() =>
        {
            (Feature::Floats, both(input))
        }
        (Kind::Star, Kind::Star) => (Feature::Floats, both(input)),
        (Kind::MalformedNumber, _) if word.parse::<f64>().is_ok() => (Feature::Floats, span),
        (Kind::MalformedNumber, _) if ["0x", "0o", "0b"].iter().any(|base| word.starts_with(base)) => {
            (Feature::Bases, span)
        }
        (Kind::Open(Bracket::Square), Kind::Bar | Kind::OrSign) => (Feature::Arrays, both(input)),
        (Kind::Open(Bracket::Square) | Kind::DoubleColon, _) => (Feature::Lists, span),
        (Kind::Keyword(Keyword::Match) | Kind::Bar, _) => (Feature::Matching, span),
        (
            Kind::Keyword(Keyword::Fun),
            Kind::Bar
            | Kind::Number
            | Kind::Minus
            | Kind::String
            | Kind::Open(Bracket::Square)
            | Kind::Keyword(Keyword::True | Keyword::False),
        ) => (Feature::Matching, both(input)),
        (Kind::Keyword(Keyword::Let), Kind::Name)
            if matches!(input.written(next.peek().span), "open" | "module")
                && next.ahead(1).is(Kind::Name) =>
        {
            (Feature::Modules, both(input))
        }
        (Kind::Open(Bracket::Round), kind)
            if is_operator(kind) && next.ahead(1).is(Kind::Close(Bracket::Round)) =>
        {
            (Feature::Operators, span.to(next.ahead(1).peek().span))
        }
        (Kind::TypeVariable, _) if word.chars().count() == 3 && word.ends_with('\'') => {
            (Feature::Characters, span)
        }
        (Kind::Unknown, _) => match word {
            "'" => (Feature::Characters, span),
            "@" if input.written(both(input)) == "@@" => (Feature::Operators, both(input)),
            "@" => (Feature::Lists, span),
            "^" => (Feature::Concatenation, span),
            "?" => (Feature::Labels, span),
            "#" if input.is_tight() && next.is(Kind::Name) => (Feature::Toplevel, both(input)),
            _ => return None,
        },
        _ => return None,
    })
}

fn at_stop(input: Tokens<'_>) -> Option<(Feature, Span)> {
    let (span, is_module) =
        (input.peek().span, input.written(input.previous().span).starts_with(char::is_uppercase));
    Some(match (input.kind(), input.ahead(1).kind()) {
        (Kind::Dot, Kind::Open(Bracket::Round)) if is_module => (Feature::Modules, input.previous().span),
        (Kind::Dot, Kind::Open(Bracket::Round)) => (Feature::Arrays, both(input)),
        (Kind::Dot, Kind::Open(Bracket::Square)) => (Feature::Concatenation, both(input)),
        (Kind::Assign | Kind::LeftArrow, _) => (Feature::Assignment, span),
        (Kind::NotSign, Kind::Name) if input.written(span) == "~" => (Feature::Labels, both(input)),
        (Kind::NotSign, Kind::Name) if input.written(span) == "!" => (Feature::Assignment, both(input)),
        _ => return None,
    })
}
