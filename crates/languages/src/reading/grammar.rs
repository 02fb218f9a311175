//! nom over tokens, for the phrases that do not nest. Those that do are read with explicit stacks.

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::term::Term;
use petitpas_engine::text::text;

use super::errors;
use super::token::{Kind, Token};
use super::tokens::Tokens;

pub(crate) type Parsed<'a, T> = IResult<Tokens<'a>, T, Miss>;

/// Why a parser gave nothing. Trying an alternative costs no message.
pub(crate) enum Miss {
    /// The phrase does not start here.
    Absent,
    /// It does, and is wrong.
    Refused(Diagnostic),
}

impl ParseError<Tokens<'_>> for Miss {
    fn from_error_kind(_: Tokens<'_>, _: ErrorKind) -> Miss {
        Miss::Absent
    }

    fn append(_: Tokens<'_>, _: ErrorKind, other: Miss) -> Miss {
        other
    }
}

/// Runs a parser, and moves the input past what it read.
pub(crate) fn read<'a, T>(
    input: &mut Tokens<'a>,
    mut parser: impl Parser<Tokens<'a>, Output = T, Error = Miss>,
) -> Result<T, Diagnostic> {
    match parser.parse(*input) {
        Ok((rest, output)) => {
            *input = rest;
            Ok(output)
        }
        Err(nom::Err::Failure(Miss::Refused(diagnostic))) => Err(diagnostic),
        Err(_) => Err(errors::expected(*input, text!("something else", "autre chose"))),
    }
}

pub(crate) fn refuse(diagnostic: Diagnostic) -> nom::Err<Miss> {
    nom::Err::Failure(Miss::Refused(diagnostic))
}

/// Makes a phrase compulsory: its absence is the error that `complain` gives for that place.
pub(crate) fn require<'a, T>(
    mut parser: impl Parser<Tokens<'a>, Output = T, Error = Miss>,
    complain: impl Fn(Tokens<'a>) -> Diagnostic,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => Err(refuse(complain(input))),
        result => result,
    }
}

pub(crate) fn token<'a>(kind: impl Into<Kind>) -> impl Fn(Tokens<'a>) -> Parsed<'a, Token> + Copy {
    let kind = kind.into();
    token_if(move |token| token.kind == kind)
}

pub(crate) fn token_if<'a>(
    is_wanted: impl Fn(Token) -> bool + Copy,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Token> + Copy {
    move |mut input: Tokens<'a>| {
        let token = input.advance();
        if is_wanted(token) { Ok((input, token)) } else { Err(nom::Err::Error(Miss::Absent)) }
    }
}

pub(crate) fn name(input: Tokens<'_>) -> Parsed<'_, Term> {
    token(Kind::Name).map(|name| input.name(name)).parse(input)
}
