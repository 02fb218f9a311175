//! Cuts rules and programs into words, numbers and single signs.
//!
//! Which signs make up an arrow is the grammar's business, so `-->` is three tokens that are *glued*.
//! A mathematical sign becomes the tokens of its plain spelling, which makes `⟶` the same text.

use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::{anychar, char, digit1, none_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use crate::diagnostic::{Diagnostic, Span};
use crate::text::text;

/// Each plain spelling, and the sign that is printed for it. Released files rely on this table
/// staying as it is.
pub const SPELLINGS: [(&str, &str); 16] = [
    ("->", "→"),
    ("-->", "⟶"),
    ("<-", "←"),
    ("=>", "⇒"),
    ("~>", "⇝"),
    ("|-", "⊢"),
    ("|->", "↦"),
    ("[[", "⟦"),
    ("]]", "⟧"),
    ("<", "⟨"),
    (">", "⟩"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("-", "−"),
    ("\\", "λ"),
];

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub kind: Kind,
    pub span: Span,
    /// No space comes before it.
    pub is_glued: bool,
    /// It is a later piece of one mathematical sign, as `>` is of `→`.
    pub continues: bool,
    /// It stands between double quotes in a rule file, so it is no metavariable.
    pub is_quoted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Sign,
    /// With its quotes.
    String,
}

/// What is special in a text. The default is nothing.
#[derive(Clone, Copy, Default)]
pub struct Lexer {
    /// Double quotes make what they hold literal.
    pub quotes: bool,
    pub strings: bool,
    /// `(* … *)`, which nest.
    pub block_comments: bool,
    /// From `#` to the end of the line.
    pub line_comments: bool,
}

impl Lexer {
    pub const PLAIN: Lexer =
        Lexer { quotes: false, strings: false, block_comments: false, line_comments: false };
    pub const RULES: Lexer = Lexer { quotes: true, ..Lexer::PLAIN };

    /// The tokens of a text that starts at byte `offset` of its file.
    pub fn tokens(self, text: &str, offset: usize) -> Result<Vec<Token<'_>>, Diagnostic> {
        let mut tokens = Vec::new();
        self.scan(text, offset, &mut tokens, &mut Vec::new()).map(|()| tokens)
    }

    /// Adds the tokens and the comments, as far as the text can be read.
    pub fn scan<'a>(
        self,
        text: &'a str,
        offset: usize,
        tokens: &mut Vec<Token<'a>>,
        comments: &mut Vec<Span>,
    ) -> Result<(), Diagnostic> {
        let span = |from: &str, to: &str| {
            Span::new(offset + text.len() - from.len(), offset + text.len() - to.len())
        };
        let (mut rest, mut is_glued, mut quote) = (text, false, None);
        loop {
            is_glued &= !rest.starts_with(char::is_whitespace);
            rest = rest.trim_start();
            let start = rest;
            if self.quotes && rest.starts_with('"') {
                rest = &rest[1..];
                quote = quote.xor(Some(span(start, rest)));
            } else if let Some(after) = self.after_comment(rest) {
                rest = after.ok_or_else(|| {
                    let message =
                        text!("This comment is never closed.", "Ce commentaire n'est jamais fermé.");
                    Diagnostic::new(span(start, &start[2..]), message)
                })?;
                comments.push(span(start, rest));
                is_glued = false;
            } else if let Ok((after, (kind, text))) = self.token(rest) {
                rest = after;
                let (span, is_quoted) = (span(start, rest), quote.is_some());
                let token = Token { text, kind, span, is_glued, continues: false, is_quoted };
                match SPELLINGS.iter().find(|(_, sign)| *sign == text) {
                    Some((plain, _)) => tokens.extend((0..plain.len()).map(|at| Token {
                        text: &plain[at..=at],
                        is_glued: is_glued || at > 0,
                        continues: at > 0,
                        ..token
                    })),
                    None => tokens.push(token),
                }
                is_glued = true;
            } else {
                let unclosed = text!("This quote is never closed.", "Ce guillemet n'est jamais fermé.");
                return quote.map_or(Ok(()), |span| Err(Diagnostic::new(span, unclosed)));
            }
        }
    }

    /// If a comment starts here, what follows it, unless it never ends.
    fn after_comment(self, mut rest: &str) -> Option<Option<&str>> {
        if self.line_comments && rest.starts_with('#') {
            return Some(Some(rest.trim_start_matches(|letter| letter != '\n')));
        }
        rest = rest.strip_prefix("(*").filter(|_| self.block_comments)?;
        let mut depth = 1;
        while depth > 0 {
            let Some(first) = rest.chars().next() else { return Some(None) };
            (rest, depth) = match (rest.strip_prefix("(*"), rest.strip_prefix("*)")) {
                (Some(inside), _) => (inside, depth + 1),
                (_, Some(after)) => (after, depth - 1),
                _ => (&rest[first.len_utf8()..], depth),
            };
        }
        Some(Some(rest))
    }

    fn token(self, input: &str) -> IResult<&str, (Kind, &str)> {
        // In `λx` or `ρx`, the Greek letter stands alone. In `ρ1` and `ρ_old`, it does not.
        let greek = (
            satisfy(|letter| is_greek(letter) && letter != 'λ'),
            opt((satisfy(|letter| is_in_word(letter) && !letter.is_alphabetic()), take_while(is_in_word))),
        );
        let latin = (satisfy(|letter| letter.is_alphabetic() && !is_greek(letter)), take_while(is_in_word));
        let string = (
            satisfy(|letter| letter == '"' && self.strings),
            many0_count(alt((preceded(char('\\'), anychar), none_of("\"\n")))),
            char('"'),
        );
        alt((
            alt((recognize(greek), recognize(latin))).map(|text| (Kind::Word, text)),
            digit1.map(|text| (Kind::Number, text)),
            recognize(string).map(|text| (Kind::String, text)),
            recognize(anychar).map(|text| (Kind::Sign, text)),
        ))
        .parse(input)
    }
}

fn is_greek(letter: char) -> bool {
    matches!(letter, 'Α'..='Ω' | 'α'..='ω')
}

fn is_in_word(letter: char) -> bool {
    (letter.is_alphanumeric() && letter != 'λ')
        || matches!(letter, '_' | '\'' | '’' | '′' | '″' | '‴' | '\u{300}'..='\u{36F}')
}

/// The text with its mathematical signs spelt plainly, and without spaces.
pub fn plainly(text: &str) -> String {
    Lexer::PLAIN.tokens(text, 0).unwrap_or_default().iter().map(|token| token.text).collect()
}
