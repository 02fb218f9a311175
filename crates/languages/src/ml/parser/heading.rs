//! What stands between `fun` and its arrow, or `let` and its `=`: patterns, and types to drop.
//!
//! A pattern is held as a term made of names and pairs.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek};
use nom::multi::{many0, many1, many1_count, separated_list1};
use nom::sequence::{preceded, terminated};
use petitpas_engine::term::{Symbol, Term};

use super::definition::Definition;
use super::errors;
use crate::ml::syntax;
use crate::reading::errors::expected_name;
use crate::reading::grammar::{Miss, Parsed, name, refuse, require, token, token_if};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

/// `fun x y ->`, or `rec f x y ->`
pub(super) struct Function {
    pub keyword: Token,
    pub own_name: Option<Term>,
    pub parameters: Vec<Term>,
}

pub(super) const WILDCARD: &str = "_";

pub(super) fn definition(mut input: Tokens<'_>) -> Parsed<'_, Definition> {
    let keyword = input.advance();
    // In `let rec = 1`, the mistake is the name and not what follows it.
    let is_recursive = keyword.kind == Keyword::LetRec.into()
        || (!input.ahead(1).is(Kind::Equal) && input.accept(Keyword::Rec).is_some());
    let (input, defined) = if is_recursive {
        require(name, expected_name).parse(input)?
    } else {
        require(pattern, expected_name).parse(input)?
    };
    let (input, parameters) =
        if defined.symbol().is_some() { many0(pattern).parse(input)? } else { (input, Vec::new()) };
    let sign = require(alt((token(Kind::Equal), token(Kind::Assign))), errors::missing_equal);
    let (input, _) = (opt(annotation), sign).parse(input)?;
    Ok((input, Definition { keyword, is_recursive, pattern: defined, parameters }))
}

pub(super) fn function(mut input: Tokens<'_>) -> Parsed<'_, Function> {
    let keyword = input.advance();
    let (input, own_name) = if keyword.kind == Keyword::Rec.into() {
        require(name, expected_name).map(Some).parse(input)?
    } else {
        (input, None)
    };
    // The arrows of `λf : int -> int. e` are the type's; that of `fun x : int -> e` is not.
    let dotted = move |input| match terminated(annotation, peek(token(Kind::Dot))).parse(input) {
        Ok(parsed) if keyword.kind == Keyword::Lambda.into() => Ok(parsed),
        _ => Err(nom::Err::Error(Miss::Absent)),
    };
    let result_type = alt((dotted, preceded(token(Kind::Colon), product_type)));
    let arrow = require(alt((token(Kind::RightArrow), token(Kind::Dot))), |input| {
        errors::missing_arrow(input, keyword)
    });
    let (input, parameters) =
        terminated(require(many1(pattern), expected_name), (opt(result_type), arrow)).parse(input)?;
    Ok((input, Function { keyword, own_name, parameters }))
}

/// Whether `g y =` comes next, as after the `and` of simultaneous definitions.
pub(super) fn is_definition(input: Tokens<'_>) -> bool {
    (many1_count(pattern), opt(annotation), token(Kind::Equal)).parse(input).is_ok()
}

/// `: type`
pub(super) fn annotation(input: Tokens<'_>) -> Parsed<'_, ()> {
    preceded(token(Kind::Colon), separated_list1(token(Kind::RightArrow), product_type))
        .map(drop)
        .parse(input)
}

fn product_type(input: Tokens<'_>) -> Parsed<'_, ()> {
    let word = token_if(|token| matches!(token.kind, Kind::Name | Kind::TypeVariable)).map(drop);
    require(
        separated_list1(token(Kind::Star), many1_count(alt((word, bracketed_type)))),
        errors::expected_type,
    )
    .map(drop)
    .parse(input)
}

fn bracketed_type(input: Tokens<'_>) -> Parsed<'_, ()> {
    token_if(|token| matches!(token.kind, Kind::Open(Bracket::Round | Bracket::Curly))).parse(input)?;
    Ok((input.past_group(), ()))
}

fn pattern(mut input: Tokens<'_>) -> Parsed<'_, Term> {
    const OPEN: Kind = Kind::Open(Bracket::Round);
    const CLOSE: Kind = Kind::Close(Bracket::Round);
    if !input.is(OPEN) {
        return name(input);
    }
    // Each open bracket, with the first component once its comma is read.
    let mut open: Vec<(Token, Option<Term>)> = Vec::new();
    loop {
        while input.is(OPEN) && !input.ahead(1).is(CLOSE) {
            open.push((input.advance(), None));
        }
        let mut last;
        (input, last) = match input.accept(OPEN) {
            Some(unit) => {
                (input.ahead(1), Term::name(unit.span.to(input.peek().span), Symbol::new(WILDCARD)))
            }
            None => require(name, expected_name).parse(input)?,
        };
        loop {
            let Some((opening, first)) = open.pop() else { return Ok((input, last)) };
            (input, _) = opt(annotation).parse(input)?;
            if first.is_none() && input.accept(Kind::Comma).is_some() {
                open.push((opening, Some(last)));
                break;
            }
            let closing =
                input.accept(CLOSE).ok_or_else(|| refuse(errors::unfinished_bracket(input, opening)))?;
            if let Some(first) = first {
                last = Term::at(opening.span.to(closing.span), syntax::PAIR, [first, last]);
            }
        }
    }
}
