//! The tokens of C. Any text is accepted: what is wrong is reported only if it survives `#ifdef`.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of, satisfy};
use nom::combinator::{opt, recognize, rest, value};
use nom::multi::many0_count;
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::Span;

use super::foreign;
use super::token::{Kind, Token};
use crate::reading::lexer::{ends_line, is_blank};
use crate::reading::names::{continues_name, starts_name};
use crate::reading::{Highlight, HighlightKind};

const KEYWORDS: [&str; 5] = ["if", "else", "while", "for", "return"];

/// Longest first.
const SIGNS: [&str; 47] = [
    "<<=", ">>=", "...", "++", "--", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "&=",
    "|=", "^=", "<<", ">>", "->", "(", ")", "[", "]", "{", "}", ";", ",", "?", ":", "=", "<", ">", "+", "-",
    "*", "/", "%", "!", "~", "&", "|", "^", ".", "#",
];

/// What slides make of some signs.
const TYPESET: [(&str, &str); 13] = [
    ("−−", "--"),
    ("−=", "-="),
    ("−", "-"),
    ("––", "--"),
    ("–=", "-="),
    ("–", "-"),
    ("∗=", "*="),
    ("∗", "*"),
    ("×", "*"),
    ("∼", "~"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
];

impl Token<'_> {
    pub fn is_reserved(&self) -> bool {
        self.kind == Kind::Word
            && (self.is_type()
                || KEYWORDS.iter().any(|word| self.is(word))
                || foreign::refusal(self).is_some())
    }
}

pub fn scan(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut input, mut starts_line) = (Vec::new(), text, true);
    loop {
        if let Ok((after, has_break)) = blank(input) {
            (input, starts_line) = (after, starts_line || has_break);
            continue;
        }
        let Ok((after, (kind, spelling))) = token(input) else { return tokens };
        let span = Span::new(text.len() - input.len(), text.len() - after.len());
        tokens.push(Token { kind, text: spelling.unwrap_or(&text[span.range()]), span, starts_line });
        (input, starts_line) = (after, starts_line && kind == Kind::Comment);
    }
}

pub fn highlights(text: &str) -> Vec<Highlight> {
    let mut is_directive = false;
    let highlight = |token: Token| {
        let follows_hash = std::mem::replace(&mut is_directive, token.starts_line && token.is("#"));
        let kind = match token.kind {
            Kind::Comment => HighlightKind::Comment,
            Kind::Unclosed if token.text.starts_with('/') => HighlightKind::Comment,
            Kind::Number | Kind::Character | Kind::String | Kind::Unclosed => HighlightKind::Literal,
            _ if is_directive || follows_hash || token.is_reserved() => HighlightKind::Keyword,
            _ => return None,
        };
        Some(Highlight { span: token.span, kind })
    };
    scan(text).into_iter().filter_map(highlight).collect()
}

/// Gives whether it ends a line. A backslash joins two lines.
fn blank(input: &str) -> IResult<&str, bool> {
    alt((
        value(false, (char('\\'), opt(char('\r')), char('\n'))),
        take_while1(is_blank).map(|run: &str| run.contains(ends_line)),
    ))
    .parse(input)
}

fn token(input: &str) -> IResult<&str, (Kind, Option<&'static str>)> {
    // A quote opens a character constant, as in `return'a'`.
    let continues = |letter: char| continues_name(letter) && !matches!(letter, '\'' | '’');
    let digits = take_while(|letter: char| letter.is_ascii_alphanumeric() || letter == '.');
    let written = alt((
        value(Kind::Word, (satisfy(starts_name), take_while(continues))),
        value(Kind::Number, (opt(char('.')), satisfy(|letter| letter.is_ascii_digit()), digits)),
        value(Kind::Comment, (tag("//"), take_till(ends_line))),
        value(Kind::Comment, (tag("/*"), take_until("*/"), tag("*/"))),
        value(Kind::Unclosed, (tag("/*"), rest)),
        quoted(Kind::String, "\"", "\\\n\""),
        quoted(Kind::String, "“”", "\\\n“”"),
        quoted(Kind::Character, "'", "\\\n'"),
        quoted(Kind::Character, "‘’", "\\\n‘’"),
    ));
    alt((written.map(|kind| (kind, None)), sign, value((Kind::Stray, None), anychar))).parse(input)
}

fn quoted(kind: Kind, quotes: &'static str, special: &'static str) -> impl Fn(&str) -> IResult<&str, Kind> {
    move |input| {
        let escape = alt((tag("\\\r\n"), recognize((char('\\'), anychar))));
        let body = many0_count(alt((escape, recognize(none_of(special)))));
        let (after, (_, _, closer)) = (one_of(quotes), body, opt(one_of(quotes))).parse(input)?;
        Ok((after, if closer.is_some() { kind } else { Kind::Unclosed }))
    }
}

fn sign(input: &str) -> IResult<&str, (Kind, Option<&'static str>)> {
    let mut spellings = SIGNS.iter().map(|sign| (*sign, *sign)).chain(TYPESET);
    let (written, sign) = spellings.find(|(written, _)| input.starts_with(written)).unwrap_or(("#", "#"));
    value((Kind::Sign, Some(sign)), tag(written)).parse(input)
}
