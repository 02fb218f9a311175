//! MiniML's keywords, and the content of its strings.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::{map_opt, value};
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;

use super::errors;
use crate::reading::errors::first_letters;
use crate::reading::lexer::{self, Dialect};
use crate::reading::token::{Keyword, Kind, Token};

pub(super) fn scan(text: &str) -> Vec<Token> {
    lexer::scan(text, &ML)
}

/// The string that a token of kind [`Kind::String`] stands for.
pub(super) fn string(text: &str, span: Span) -> Result<Term, Diagnostic> {
    let mut letters = text[span.range()].chars();
    letters.next();
    let closing = letters.next_back().map_or(0, char::len_utf8);
    let push = |mut content: String, letter: char| {
        content.push(letter);
        content
    };
    let rest = match fold_many0(alt((none_of("\\"), escape)), String::new, push).parse(letters.as_str()) {
        Ok(("", content)) => return Ok(Term::string(span, &content)),
        Ok((rest, _)) => rest,
        Err(_) => letters.as_str(),
    };
    let end = span.range().end - closing;
    Err(errors::unknown_escape(text, first_letters(text, Span::new(end - rest.len(), end), 2)))
}

const LAMBDA: Kind = Kind::Keyword(Keyword::Lambda);

const ML: Dialect = Dialect {
    keyword,
    signs: &[
        ("\\", LAMBDA),
        ("λ", LAMBDA),
        ("𝜆", LAMBDA),
        ("𝛌", LAMBDA),
        ("𝝀", LAMBDA),
        ("𝝺", LAMBDA),
        ("𝞴", LAMBDA),
    ],
    has_pointers: false,
};

/// Lower case only: Church's encodings are often named `TRUE`, `AND` or `IF`.
fn keyword(word: &str) -> Option<Keyword> {
    Some(match word {
        "true" => Keyword::True,
        "false" => Keyword::False,
        "not" => Keyword::Not,
        "and" => Keyword::And,
        "or" => Keyword::Or,
        "mod" => Keyword::Mod,
        "if" => Keyword::If,
        "then" => Keyword::Then,
        "else" => Keyword::Else,
        "fun" | "fn" | "function" => Keyword::Fun,
        "lambda" => Keyword::Lambda,
        "let" => Keyword::Let,
        "letrec" => Keyword::LetRec,
        "rec" => Keyword::Rec,
        "in" => Keyword::In,
        "match" => Keyword::Match,
        _ => return None,
    })
}

fn escape(input: &str) -> IResult<&str, char, ()> {
    let digits =
        delimited(tag("u{"), take_while_m_n(1, 6, |digit: char| digit.is_ascii_hexdigit()), char('}'));
    let code = map_opt(digits, |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
    let letter =
        alt((value('\n', char('n')), value('\t', char('t')), value('\r', char('r')), one_of("\\\""), code));
    preceded(char('\\'), letter).parse(input)
}
