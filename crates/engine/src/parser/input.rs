//! What each token of a text can be read as.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::chart::{Input, Terminals};
use super::lexer::{Kind, Token};
use super::table::{Table, Terminal, Wants};
use crate::diagnostic::Span;
use crate::grammar::Grammar;
use crate::term::{Head, Int, Symbol, Term};

/// The metavariable that stands for anything.
pub const WILDCARD: &str = "_";

pub struct Tokens<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub tokens: &'a [Token<'a>],
    /// The words that are no names. `None` in formulas, which have metavariables instead.
    pub keywords: Option<&'a FxHashSet<String>>,
}

impl Tokens<'_> {
    fn starts_negative(&self, at: usize) -> bool {
        matches!(&self.tokens[at..], [sign, digits, ..] if sign.text == "-" && digits.kind == Kind::Number && digits.is_glued)
    }
}

impl Input for Tokens<'_> {
    fn len(&self) -> usize {
        self.tokens.len()
    }

    fn terminals(&self, at: usize) -> Terminals {
        let mut found = Terminals::new();
        let token = self.tokens.get(at);
        if let Some(token) = token {
            let [anywhere, glued] = self.table.literals.get(token.text).copied().unwrap_or_default();
            found.extend(
                anywhere.filter(|_| !token.continues).into_iter().chain(glued.filter(|_| token.is_glued)),
            );
        }
        let mut add = |terminal: Terminal| found.extend(self.table.terminals.get(&terminal));
        match (token, self.keywords) {
            (None, _) => add(Terminal::End),
            (Some(token), _) if token.is_quoted => {}
            (Some(Token { kind: Kind::Number, .. }), _) => {
                add(Terminal::Digits);
                if at > 0 && self.starts_negative(at - 1) {
                    add(Terminal::NegativeDigits);
                }
            }
            (Some(Token { kind: Kind::String, .. }), _) => add(Terminal::String),
            (Some(Token { kind: Kind::Word, text, .. }), Some(keywords)) if !keywords.contains(*text) => {
                let has_sort = |head: &Head| {
                    self.grammar.sorts.iter().skip(1).any(|it| it.always.contains(head.index()))
                };
                let names = (Head::NAME.0..Head::MAP.0).map(Head).take_while(has_sort);
                names.chain([Head::LABEL]).for_each(|head| add(Terminal::Name(head)));
            }
            (Some(Token { kind: Kind::Word, text, .. }), None) => {
                self.grammar
                    .letters
                    .resolve(text)
                    .into_iter()
                    .for_each(|(sort, _)| add(Terminal::Variable(sort)));
            }
            // In `→_v`, it starts a subscript.
            (Some(Token { text: WILDCARD, .. }), None)
                if !self.tokens.get(at + 1).is_some_and(|next| next.is_glued && next.kind != Kind::Sign) =>
            {
                add(Terminal::Wildcard);
            }
            _ => {}
        }
        found
    }

    fn value(&self, at: usize, terminal: usize) -> Option<Term> {
        let Token { text, span, .. } = *self.tokens.get(at)?;
        // The reader has checked that no number is too large.
        let number = || Int::parse(text).unwrap_or(Int::ZERO);
        Some(match self.table.terminals.items[terminal] {
            Terminal::Literal(..) | Terminal::End => return None,
            Terminal::Variable(_) => {
                Term::word(span, Head::META, Symbol::new(&self.grammar.letters.resolve(text)?.1))
            }
            Terminal::Wildcard => Term::word(span, Head::META, Symbol::new(WILDCARD)),
            Terminal::Digits => Term::int(span, number()),
            Terminal::NegativeDigits => Term::int(self.span(at - 1..at + 1), number().negate()),
            Terminal::Name(head) => Term::word(span, head, Symbol::new(text)),
            Terminal::String => Term::string(span, &unescaped(&text[1..text.len() - 1])),
        })
    }

    fn span(&self, tokens: Range<usize>) -> Span {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span)
    }

    /// `-1` is a literal sooner than a negation. The literal costs 1, so that a subtraction comes first.
    fn cost(&self, at: usize, second: Option<Wants>) -> i32 {
        if self.starts_negative(at) && matches!(second, Some(Wants::Place(_))) { 2 } else { 0 }
    }
}

fn unescaped(text: &str) -> String {
    let mut letters = text.chars();
    let next = || match letters.next()? {
        '\\' => letters.next().map(|letter| match letter {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            other => other,
        }),
        letter => Some(letter),
    };
    std::iter::from_fn(next).collect()
}
