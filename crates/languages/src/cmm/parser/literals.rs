//! The values of numbers, character constants and strings.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while_m_n};
use nom::character::complete::{anychar, char, digit1, hex_digit1, oct_digit1};
use nom::combinator::{all_consuming, opt, peek, value};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::term::Int;
use petitpas_engine::text::{quote, text};

use super::foreign;
use super::token::Token;

pub fn number(token: Token) -> Result<Int, Diagnostic> {
    let found = quote(token.text);
    let error = |message| Diagnostic::new(token.span, message);
    let Ok((_, (radix, digits))) = digits(token.text) else {
        let lower = token.text.to_ascii_lowercase();
        return Err(match () {
            () if lower.contains('.') => foreign::floating_point(token.span),
            () if lower.trim_end_matches('l').ends_with('u') => foreign::unsigned(token.span),
            () if lower.bytes().all(|digit| digit.is_ascii_digit()) => error(text!(
                "{found} starts with 0, so it is octal, and cannot have the digit 8 or 9.",
                "{found} commence par 0 : ce nombre est en octal, et ne peut pas contenir 8 ni 9."
            ))
            .with_hint(text!("Remove the leading 0.", "Retirez le 0 de tête.")),
            () => error(text!("{found} is not an integer.", "{found} n'est pas un entier.")),
        });
    };
    let too_large = |_| error(text!("{found} does not fit in 64 bits.", "{found} ne tient pas sur 64 bits."));
    Ok(Int::unsigned(u64::from_str_radix(digits, radix).map_err(too_large)?))
}

fn digits(input: &str) -> IResult<&str, (u32, &str)> {
    let bases = alt((
        preceded(tag_no_case("0x"), hex_digit1).map(|digits| (16, digits)),
        preceded(peek(char('0')), oct_digit1).map(|digits| (8, digits)),
        digit1.map(|digits| (10, digits)),
    ));
    all_consuming(terminated(bases, opt(alt((tag_no_case("ll"), tag_no_case("l")))))).parse(input)
}

/// A `char` is signed, as on the x86 that the course compiles for.
pub fn character(token: Token) -> Result<Int, Diagnostic> {
    if let [byte] = bytes(token)?[..] {
        return Ok(Int::from(i64::from(byte.cast_signed())));
    }
    let found = quote(token.text);
    let message = text!("{found} is not one byte.", "{found} n'est pas un seul octet.");
    Err(Diagnostic::new(token.span, message).with_hint(text!(
        "Single quotes hold one ASCII character. A string goes between double quotes.",
        "Les apostrophes entourent un seul caractère ASCII. Une chaîne s'écrit entre guillemets droits."
    )))
}

/// What stands between a token's quotes, in UTF-8.
pub fn bytes(token: Token) -> Result<Vec<u8>, Diagnostic> {
    let mut inside = token.text.chars();
    inside.next();
    inside.next_back();
    let (mut input, mut bytes) = (inside.as_str(), Vec::new());
    while let Some((plain, escaped)) = input.split_once('\\') {
        bytes.extend(plain.bytes());
        let (after, byte) = escape(escaped).map_err(|_| {
            let found = quote(&format!("\\{}", escaped.chars().next().unwrap_or(' ')));
            let message = text!(
                "The escape that starts with {found} stands for no byte.",
                "L'échappement qui commence par {found} ne désigne aucun octet."
            );
            Diagnostic::new(token.span, message).with_hint(text!(
                "The usual ones are `\\n`, `\\t`, `\\0`, `\\\"` and, for a backslash, `\\\\`.",
                "Les plus courants sont `\\n`, `\\t`, `\\0`, `\\\"` et, pour une barre oblique inverse, `\\\\`."
            ))
        })?;
        bytes.extend(byte);
        input = after;
    }
    bytes.extend(input.bytes());
    Ok(bytes)
}

/// What follows a backslash. A line break gives no byte.
fn escape(input: &str) -> IResult<&str, Option<u8>> {
    let named = |letter| Some(b"\n\t\r\x07\x08\x0C\x0B\x1B\\'\"?"["ntrabfve\\'\"?".find(letter)?]);
    let byte = alt((
        take_while_m_n(1, 3, |digit: char| digit.is_digit(8)).map_res(|digits| u8::from_str_radix(digits, 8)),
        preceded(char('x'), hex_digit1).map_res(|digits| u8::from_str_radix(digits, 16)),
        anychar.map_opt(named),
    ));
    alt((byte.map(Some), value(None, alt((tag("\n"), tag("\r\n")))))).parse(input)
}
