//! A position in a text's tokens: the input of every parser.

use std::borrow::Cow;
use std::iter::{Copied, Enumerate};
use std::slice;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::INTEGER_BITS;
use petitpas_engine::term::{Int, Symbol, Term};
use petitpas_engine::text::{Locale, quote, text};

use super::names::normalise;
use super::token::{Kind, Token};

#[derive(Clone, Copy)]
pub(crate) struct Tokens<'a> {
    pub text: &'a str,
    all: &'a [Token],
    position: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, all: &'a [Token]) -> Tokens<'a> {
        Tokens { text, all, position: 0 }
    }

    pub fn position(self) -> usize {
        self.position
    }

    pub fn at(self, position: usize) -> Tokens<'a> {
        Tokens { position: position.min(self.all.len()), ..self }
    }

    pub fn ahead(self, count: usize) -> Tokens<'a> {
        self.at(self.position + count)
    }

    /// Past the next token, or past the whole group that it opens.
    pub fn past_group(self) -> Tokens<'a> {
        match self.peek() {
            Token { kind: Kind::Open(_), partner, .. } => self.at(partner + 1),
            _ => self.ahead(1),
        }
    }

    /// The next token. After the last comes [`Kind::EndOfText`], for ever.
    pub fn peek(self) -> Token {
        self.all.get(self.position).copied().unwrap_or_else(|| Token {
            kind: Kind::EndOfText,
            span: self.all.last().map_or(Span::NONE, |last| last.span.just_after()),
            starts_line: false,
            column: 0,
            indentation: 0,
            partner: 0,
        })
    }

    /// The token last read, or the first if none was.
    pub fn previous(self) -> Token {
        self.at(self.position.saturating_sub(1)).peek()
    }

    pub fn kind(self) -> Kind {
        self.peek().kind
    }

    pub fn is(self, kind: impl Into<Kind>) -> bool {
        self.kind() == kind.into()
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        *self = self.ahead(1);
        token
    }

    pub fn accept(&mut self, kind: impl Into<Kind>) -> Option<Token> {
        self.is(kind).then(|| self.advance())
    }

    pub fn written(self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// Whether nothing stands between the next token and the one after it.
    pub fn is_tight(self) -> bool {
        self.peek().span.range().end == self.ahead(1).peek().span.range().start
    }

    /// Each position from this one to the last token.
    pub fn each(self) -> impl Iterator<Item = Tokens<'a>> {
        (self.position..self.all.len()).map(move |position| self.at(position))
    }

    pub fn quote(self, span: Span) -> String {
        quote(self.written(span))
    }

    pub fn word(self, token: Token) -> Cow<'a, str> {
        normalise(self.written(token.span))
    }

    pub fn symbol(self, token: Token) -> Symbol {
        Symbol::new(&self.word(token))
    }

    pub fn name(self, token: Token) -> Term {
        Term::name(token.span, self.symbol(token))
    }

    pub fn integer(self, token: Token) -> Result<Int, Diagnostic> {
        Int::parse(&self.word(token).replace('_', "")).ok_or_else(|| too_large(token.span))
    }

    fn remaining(self) -> &'a [Token] {
        &self.all[self.position..]
    }
}

impl<'a> nom::Input for Tokens<'a> {
    type Item = Token;
    type Iter = Copied<slice::Iter<'a, Token>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.remaining().len()
    }

    fn take(&self, count: usize) -> Self {
        Tokens { all: &self.all[..self.ahead(count).position], ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        self.ahead(count)
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.remaining().iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, nom::Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(nom::Needed::new(count - self.input_len())) }
    }
}

pub(crate) fn too_large(span: Span) -> Diagnostic {
    let [en, fr] = [Locale::En, Locale::Fr].map(|locale| locale.count(INTEGER_BITS as usize));
    let message = text!(
        "This integer is too large: the limit is {en} bits.",
        "Cet entier est trop grand : la limite est de {fr} bits."
    );
    Diagnostic::new(span, message)
}
