//! A position among the tokens, which is also nom's input.

use nom::error::{Error, ErrorKind};
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::{Locale, Text, quote, text};

use super::foreign;
use super::token::{Kind, Token};
use crate::reading::errors::mismatch;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    tokens: &'a [Token<'a>],
    pub position: usize,
}

pub type Parsed<'a, T> = IResult<Cursor<'a>, T>;

pub fn token_if<'a>(is_wanted: impl Fn(&Token) -> bool) -> impl Fn(Cursor<'a>) -> Parsed<'a, Token<'a>> {
    move |mut input| match is_wanted(&input.peek()) {
        true => {
            let token = input.advance();
            Ok((input, token))
        }
        false => Err(nom::Err::Error(Error::new(input, ErrorKind::Tag))),
    }
}

/// This sign or this word.
pub fn token<'a>(text: &'static str) -> impl Fn(Cursor<'a>) -> Parsed<'a, Token<'a>> {
    token_if(move |token| token.is(text))
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token<'a>]) -> Cursor<'a> {
        Cursor { tokens, position: 0 }
    }

    pub fn peek(&self) -> Token<'a> {
        let end =
            || Token { kind: Kind::End, text: "", span: self.previous().just_after(), starts_line: true };
        self.tokens.get(self.position).copied().unwrap_or_else(end)
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position = self.tokens.len().min(self.position + 1);
        token
    }

    /// Where the token before stands.
    pub fn previous(&self) -> Span {
        self.tokens[..self.position].last().map_or(Span::NONE, |token| token.span)
    }

    /// Runs a parser, and moves past what it read if it succeeds.
    pub fn read<T>(&mut self, mut parser: impl Parser<Self, Output = T, Error = Error<Self>>) -> Option<T> {
        let (rest, output) = parser.parse(*self).ok()?;
        *self = rest;
        Some(output)
    }

    pub fn accept(&mut self, text: &'static str) -> bool {
        self.read(token(text)).is_some()
    }

    pub fn require(&mut self, text: &'static str) -> Result<Span, Diagnostic> {
        self.read(token(text)).map(|token| token.span).ok_or_else(|| {
            let next = self.peek();
            if text != ";" || !(next.starts_line || next.is("}")) {
                return self.expected(&text!("`{text}`", "`{text}`"));
            }
            Diagnostic::new(
                self.previous().just_after(),
                text!("A `;` is missing here.", "Il manque ici un `;`."),
            )
            .with_hint(text!(
                "In C, every declaration and every simple command ends with `;`.",
                "En C, chaque déclaration et chaque commande simple se termine par `;`."
            ))
        })
    }

    pub fn name(&mut self) -> Result<Term, Diagnostic> {
        let token = self.peek();
        if token.kind != Kind::Word || token.is_reserved() {
            return Err(self.expected(&text!("a name", "un nom")));
        }
        let name = token.spelling();
        if !name.is_ascii() || name.contains('\'') {
            let found = quote(token.text);
            let message =
                text!("{found} cannot be a name in C--.", "{found} ne peut pas être un nom en C--.");
            return Err(Diagnostic::new(token.span, message).with_hint(text!(
                "Use letters without accents, digits and `_`.",
                "Utilisez des lettres sans accent, des chiffres et `_`."
            )));
        }
        Ok(Term::name(self.advance().span, Symbol::new(&name)))
    }

    /// The next token is not what was wanted. If it belongs to the rest of C, that is the message.
    pub fn expected(&self, wanted: &Text) -> Diagnostic {
        let (token, en, fr) = (self.peek(), wanted.get(Locale::En), wanted.get(Locale::Fr));
        let message = if token.is_reserved() {
            let found = quote(token.text);
            text!(
                "Expected {en}, but found the reserved word {found}.",
                "On attend {fr}, mais on trouve le mot réservé {found}."
            )
        } else {
            mismatch(wanted, token.text)
        };
        foreign::refusal(&token).unwrap_or_else(|| Diagnostic::new(token.span, message))
    }
}
