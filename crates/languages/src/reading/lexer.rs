//! The lexer. It never fails: what it cannot read becomes a token that a parser refuses.

use std::cell::Cell;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, one_of, satisfy};
use nom::combinator::{consumed, opt, recognize, rest, value};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::Span;

use super::Highlight;
use super::names::{continues_name, is_invisible, normalise, starts_name};
use super::token::{Keyword, Kind, SIGNS, Token};

/// What sets one language's tokens apart.
pub(crate) struct Dialect {
    /// The keyword that a normalised word spells, if any.
    pub keyword: fn(&str) -> Option<Keyword>,
    /// Signs of its own. They come before the common ones, and end a name.
    pub signs: &'static [(&'static str, Kind)],
    /// Whether `(*` may be a bracket and a dereference rather than a comment.
    pub has_pointers: bool,
}

/// Every token of the text, comments included.
pub(crate) fn scan(text: &str, dialect: &Dialect) -> Vec<Token> {
    let lexer = Lexer { dialect, next_bracket: Cell::new(usize::MAX) };
    let mut layout = Layout::default();
    let mut tokens = Vec::new();
    let mut input = text;
    while let Ok((after, (blank, (written, kind)))) =
        (take_while(is_blank), consumed(|input| lexer.token(input))).parse(input)
    {
        let end = text.len() - after.len();
        layout.pass(blank);
        tokens.push(layout.place(kind, Span::new(end - written.len(), end)));
        layout.pass(written);
        input = after;
    }
    tokens
}

pub(crate) fn highlights(tokens: &[Token]) -> Vec<Highlight> {
    tokens
        .iter()
        .filter_map(|token| Some(Highlight { span: token.span, kind: token.kind.highlight()? }))
        .collect()
}

type Lexed<'a, T> = IResult<&'a str, T, ()>;

struct Lexer<'a> {
    dialect: &'a Dialect,
    /// How much text is left at the next `)`. Searching anew at each `(*` would be quadratic.
    next_bracket: Cell<usize>,
}

impl Lexer<'_> {
    fn token<'a>(&self, input: &'a str) -> Lexed<'a, Kind> {
        alt((
            |input| sign(self.dialect.signs, input),
            |input| self.word(input),
            number,
            string,
            c_comment,
            |input| self.nested_comment(input),
            |input| sign(SIGNS, input),
            value(Kind::TypeVariable, (one_of("'’"), satisfy(starts_name), take_while(continues_name))),
            value(Kind::Unknown, anychar),
        ))
        .parse(input)
    }

    fn word<'a>(&self, input: &'a str) -> Lexed<'a, Kind> {
        let is_sign = |letter: char| self.dialect.signs.iter().any(|(sign, _)| sign.starts_with(letter));
        recognize((satisfy(starts_name), take_while(|letter| continues_name(letter) && !is_sign(letter))))
            .map(|word| (self.dialect.keyword)(&normalise(word)).map_or(Kind::Name, Kind::Keyword))
            .parse(input)
    }

    fn nested_comment<'a>(&self, input: &'a str) -> Lexed<'a, Kind> {
        let (mut input, ()) = self.comment_opening(input)?;
        let mut depth = 1_usize;
        while depth > 0 {
            let step = alt((
                value(depth - 1, (comment_star, char(')'))),
                value(depth + 1, |input| self.comment_opening(input)),
                value(depth, anychar),
            ))
            .parse(input);
            let Ok(next) = step else { return Ok((input, Kind::UnclosedComment)) };
            (input, depth) = next;
        }
        Ok((input, Kind::Comment))
    }

    fn comment_opening<'a>(&self, input: &'a str) -> Lexed<'a, ()> {
        let (inside, _) = (char('('), comment_star).parse(input)?;
        let opens = !self.dialect.has_pointers
            || inside.starts_with(char::is_whitespace)
            || self.before_next_bracket(inside).is_some_and(|text| text.ends_with(['*', '∗']));
        if opens { Ok((inside, ())) } else { Err(nom::Err::Error(())) }
    }

    fn before_next_bracket<'a>(&self, input: &'a str) -> Option<&'a str> {
        if self.next_bracket.get() > input.len() {
            self.next_bracket.set(input.find(')').map_or(0, |offset| input.len() - offset));
        }
        let left = self.next_bracket.get();
        input.get(..input.len() - left).filter(|_| left > 0)
    }
}

fn comment_star(input: &str) -> Lexed<'_, char> {
    one_of("*∗").parse(input)
}

fn c_comment(input: &str) -> Lexed<'_, Kind> {
    let closed = value(Kind::Comment, (take_until("*/"), tag("*/")));
    alt((
        value(Kind::Comment, (tag("//"), take_till(ends_line))),
        preceded(tag("/*"), alt((closed, value(Kind::UnclosedComment, rest)))),
    ))
    .parse(input)
}

fn sign<'a>(signs: &[(&str, Kind)], input: &'a str) -> Lexed<'a, Kind> {
    let found = signs.iter().find_map(|&(sign, kind)| Some((input.strip_prefix(sign)?, kind)));
    found.ok_or(nom::Err::Error(()))
}

fn number(input: &str) -> Lexed<'_, Kind> {
    let digits =
        (digit1, take_while(|letter: char| letter.is_ascii_digit() || letter == '_' || is_invisible(letter)));
    let excess = alt((recognize((char('.'), digit1)), take_while1(continues_name)));
    preceded(digits, opt(excess))
        .map(|excess| if excess.is_some() { Kind::MalformedNumber } else { Kind::Number })
        .parse(input)
}

/// A string ends on its line. Word processors curl its quotes.
fn string(input: &str) -> Lexed<'_, Kind> {
    let (input, opening) = one_of("\"“").parse(input)?;
    let closes = |letter: char| letter == '"' || (opening == '“' && letter == '”');
    let is_inside = |letter: char| !matches!(letter, '\n' | '\r');
    let escape = preceded(char('\\'), satisfy(is_inside));
    let content = many0_count(alt((escape, satisfy(|letter| is_inside(letter) && !closes(letter)))));
    preceded(content, opt(satisfy(closes)))
        .map(|closing| if closing.is_some() { Kind::String } else { Kind::UnclosedString })
        .parse(input)
}

pub(crate) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || is_invisible(letter)
}

/// A vertical tab is the line break inside a PowerPoint paragraph.
pub(crate) fn ends_line(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[derive(Default)]
struct Layout {
    column: usize,
    /// `None` until the line has a token.
    indentation: Option<usize>,
}

impl Layout {
    const TAB: usize = 4;

    fn pass(&mut self, text: &str) {
        for letter in text.chars() {
            match letter {
                '\t' => self.column += Layout::TAB - self.column % Layout::TAB,
                _ if ends_line(letter) => *self = Layout::default(),
                _ if is_invisible(letter) => {}
                _ => self.column += 1,
            }
        }
    }

    fn place(&mut self, kind: Kind, span: Span) -> Token {
        let (starts_line, column) = (self.indentation.is_none(), self.column);
        let indentation = self.indentation.unwrap_or(column);
        if kind != Kind::Comment {
            self.indentation = Some(indentation);
        }
        Token { kind, span, starts_line, column, indentation, partner: 0 }
    }
}
