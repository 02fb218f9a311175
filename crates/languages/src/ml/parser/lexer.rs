//! MiniML's keywords, and the content of its strings.

use crate::reading::tokens::Tokens;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::{map_opt, value};
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use rustc_hash::FxHashSet;

use super::errors;
use crate::reading::errors::first_letters;
use crate::reading::lexer::{self, Dialect};
use crate::reading::token::{Bracket, Keyword, Kind, Token};

pub(super) fn scan(text: &str) -> Vec<Token> {
    let mut tokens = lexer::scan(text, &ML);
    pair_blocks(text, &mut tokens);
    tokens
}

/// `begin` and `end` are brackets, unless the program gives either a meaning, or they do not pair up.
fn pair_blocks(text: &str, tokens: &mut [Token]) {
    let words = |token: &Token| match &text[token.span.range()] {
        "begin" => Some(Kind::Open(Bracket::Round)),
        "end" => Some(Kind::Close(Bracket::Round)),
        _ => None,
    };
    let deeper = |depth: usize, kind| {
        if matches!(kind, Kind::Open(_)) { Some(depth + 1) } else { depth.checked_sub(1) }
    };
    if !text.contains("begin") || tokens.iter().filter_map(words).try_fold(0, deeper) != Some(0) {
        return;
    }
    let defined = defined_words(Tokens::new(text, tokens));
    if !defined.contains("begin") && !defined.contains("end") {
        tokens.iter_mut().for_each(|token| token.kind = words(token).unwrap_or(token.kind));
    }
}

/// The words that a program binds, or uses as labels, as far as its tokens tell.
pub(super) fn defined_words(program: Tokens<'_>) -> FxHashSet<&str> {
    let (mut words, mut is_in_heading) = (FxHashSet::default(), false);
    for input in program.each() {
        let starts_field =
            matches!(input.previous().kind, Kind::Open(Bracket::Curly) | Kind::Comma | Kind::Semicolon);
        match input.kind() {
            Kind::Keyword(Keyword::Let | Keyword::LetRec | Keyword::Rec | Keyword::Fun | Keyword::Lambda) => {
                is_in_heading = true
            }
            Kind::Equal | Kind::Assign | Kind::RightArrow | Kind::Dot | Kind::Colon => is_in_heading = false,
            Kind::Name if is_in_heading || (starts_field && input.ahead(1).is(Kind::Equal)) => {
                words.insert(input.written(input.peek().span));
            }
            _ => {}
        }
    }
    words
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
        ("|>", Kind::Pipe),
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
