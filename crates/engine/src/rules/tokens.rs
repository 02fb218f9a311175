//! The tokens of mathematical notation, as rule files write it.

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, satisfy};
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::blocks::Line;
use crate::diagnostic::Diagnostic;
use crate::text::text;

/// Bounds the time and the stack that parsing one formula takes.
const LONGEST_FORMULA: usize = 80;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub line: Line<'a>,
    pub after_space: bool,
}

impl<'a> Token<'a> {
    pub fn text(self) -> &'a str {
        self.line.text
    }

    /// A metavariable's letter: `c` for `c₁′`.
    pub fn stem(self) -> &'a str {
        split_decoration(self.text()).0
    }
}

/// `c₁′` is `c` and `₁′`.
pub fn split_decoration(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(is_decoration).len())
}

pub(super) fn tokens(line: Line<'_>) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut found = Vec::new();
    let mut rest = line.text;
    while let Ok((after, text)) = token(rest.trim_start()) {
        found.push(Token { line: line.within(text), after_space: rest.starts_with(char::is_whitespace) });
        rest = after;
    }
    match found.len() {
        0 => Err(line.error(text!("A formula is missing here.", "Il manque ici une formule."))),
        1..=LONGEST_FORMULA => Ok(found),
        _ => Err(line.error(text!(
            "A formula has at most {LONGEST_FORMULA} symbols.",
            "Une formule compte au plus {LONGEST_FORMULA} symboles."
        ))),
    }
}

fn token(input: &str) -> IResult<&str, &str> {
    let capitals = || take_while1(|letter: char| letter.is_ascii_uppercase());
    // `S_ADD` is one word, where `ρ_glob` is a letter and its subscript.
    let constant = (capitals(), char('_'), capitals(), many0_count((char('_'), capitals())));
    let word = (take_while1(char::is_alphabetic), take_while(|digit: char| digit.is_ascii_digit()));
    let subscript =
        (char('_'), alt((take_while1(char::is_alphanumeric), recognize(satisfy(|sign| sign == '&')))));
    let stem = alt((recognize(constant), recognize(word), digit1, recognize(subscript), recognize(anychar)));
    recognize((stem, take_while(is_decoration))).parse(input)
}

fn is_decoration(letter: char) -> bool {
    matches!(letter, '₀'..='₉' | '′' | '″' | '‴')
}
