//! The initial state: `x=1, &x=0, *4=5`, `x := 3; y := 4`, `[x ↦ 3]`, Bertot's `(x, 3) · ∅`, or ENSIIE's
//! `α = {x ↦ 0}, ν = {0 ↦ 3}`.

use std::collections::BTreeMap;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt, peek};
use nom::multi::{many0, many0_count};
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use petitpas_engine::diagnostic::{Diagnostic, Field};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, quote, text};

use super::lexer;
use crate::reading::brackets;
use crate::reading::errors::{expected, expected_name, is_reserved_word, keyword_as_name, or_hint};
use crate::reading::grammar::{Parsed, name, read, refuse, require, token, token_if};
use crate::reading::token::{Bracket, Kind, Token};
use crate::reading::tokens::Tokens;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// `x = 1`
    Variable(Term, Term),
    /// `&x = 0`
    Address(Term, Term),
    /// `*4 = 5`
    Cell(Term, Term),
}

pub(crate) fn state(text: &str) -> Result<Vec<Entry>, Diagnostic> {
    entries(text).map_err(|error| error.in_field(Field::State))
}

fn entries(text: &str) -> Result<Vec<Entry>, Diagnostic> {
    let tokens = brackets::prepare(text, scan)?;
    let end = require(token(Kind::EndOfText), |input| {
        mistake(input, text!("the end of the state", "la fin de l'état"))
    });
    let tables = terminated((table, opt(preceded(separators, table))), (separators, end)).map(joined);
    let bare = terminated(list, require(token(Kind::EndOfText), expected_entry));
    let entries = read(&mut Tokens::new(text, &tokens), alt((tables, bare)))?;
    refuse_repeats(text, &entries)?;
    Ok(entries)
}

/// What joins the cells of a list, ends it, or joins two tables is only a separator here.
fn scan(text: &str) -> Vec<Token> {
    let mut tokens = lexer::scan(text);
    for at in 0..tokens.len() {
        let follows_table = at > 0 && matches!(tokens[at - 1].kind, Kind::Close(_));
        match &text[tokens[at].span.range()] {
            "·" | "⋅" | "∙" | "∅" => tokens[at].kind = Kind::Comma,
            "." | "::" | "and" | "et" if follows_table => tokens[at].kind = Kind::Comma,
            _ => {}
        }
    }
    tokens
}

/// A list in brackets, and whether its name says that it gives addresses.
type Table = (bool, Vec<Entry>);

fn table(input: Tokens<'_>) -> Parsed<'_, Table> {
    let label = terminated(token(Kind::Name), token(Kind::Equal));
    let opening = preceded(not(binding), token_if(|token| matches!(token.kind, Kind::Open(_))));
    let closing = require(token_if(|token| matches!(token.kind, Kind::Close(_))), expected_entry);
    let is_alpha = |label: Token| ["α", "alpha"].iter().any(|name| input.word(label).starts_with(name));
    (opt(label).map(|label| label.is_some_and(is_alpha)), delimited(opening, list, closing)).parse(input)
}

/// Of two tables, one from variables and one from addresses, the first kind is α.
fn joined((first, second): (Table, Option<Table>)) -> Vec<Entry> {
    let is_memory = |(_, entries): &Table| entries.iter().all(|entry| matches!(entry, Entry::Cell(..)));
    let has_memory = second.as_ref().is_some_and(|second| is_memory(&first) || is_memory(second));
    let placed = |(is_alpha, entries): Table| {
        entries.into_iter().map(move |entry| match entry {
            Entry::Variable(name, address) if is_alpha || has_memory => Entry::Address(name, address),
            other => other,
        })
    };
    [first].into_iter().chain(second).flat_map(placed).collect()
}

/// `(x, 3)`
fn binding(input: Tokens<'_>) -> Parsed<'_, Entry> {
    let value = require(integer, |input| mistake(input, text!("an integer", "un entier")));
    let closing = require(token(Kind::Close(Bracket::Round)), |input| mistake(input, text!("`)`", "`)`")));
    delimited(token(Kind::Open(Bracket::Round)), separated_pair(name, token(Kind::Comma), value), closing)
        .map(|(name, value)| Entry::Variable(name, value))
        .parse(input)
}

fn list(input: Tokens<'_>) -> Parsed<'_, Vec<Entry>> {
    // A blank is separator enough before a name, but `x=2*3` must not start an entry at `*`.
    let may_follow = |token: Token| {
        token.starts_line
            || is_separator(token)
            || matches!(token.kind, Kind::Name | Kind::Ampersand | Kind::Close(_) | Kind::EndOfText)
    };
    let boundary = require(peek(token_if(may_follow)), |input| {
        mistake(input, text!("`,` after the integer", "`,` après l'entier"))
    });
    preceded(separators, many0(terminated(entry, (boundary, separators)))).parse(input)
}

fn entry(input: Tokens<'_>) -> Parsed<'_, Entry> {
    let address = preceded(token(Kind::Ampersand), require(name, expected_name));
    let cell = preceded(
        token(Kind::Star),
        require(integer, |input| mistake(input, text!("an address, as an integer", "une adresse entière"))),
    );
    alt((
        binding,
        (name, value).map(|(name, value)| Entry::Variable(name, value)),
        (address, value).map(|(name, address)| Entry::Address(name, address)),
        (alt((cell, integer)), value).map(|(address, value)| Entry::Cell(address, value)),
    ))
    .parse(input)
}

fn value(input: Tokens<'_>) -> Parsed<'_, Term> {
    let sign = token_if(|token| {
        matches!(token.kind, Kind::Equal | Kind::Assign | Kind::RightArrow | Kind::LeftArrow | Kind::Colon)
    });
    preceded(
        require(sign, |input| mistake(input, text!("`=`", "`=`"))),
        require(integer, |input| mistake(input, text!("an integer", "un entier"))),
    )
    .parse(input)
}

fn integer(input: Tokens<'_>) -> Parsed<'_, Term> {
    let (rest, (minus, digits)) = (opt(token(Kind::Minus)), token(Kind::Number)).parse(input)?;
    let value = input.integer(digits).map_err(refuse)?;
    let value = if minus.is_some() { value.negate() } else { value };
    Ok((rest, Term::int(input.peek().span.to(digits.span), value)))
}

fn separators(input: Tokens<'_>) -> Parsed<'_, usize> {
    many0_count(token_if(is_separator)).parse(input)
}

fn is_separator(token: Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon)
}

fn expected_entry(input: Tokens<'_>) -> Diagnostic {
    if is_reserved_word(input) {
        keyword_as_name(input)
    } else {
        mistake(input, text!("a variable", "une variable"))
    }
}

fn mistake(input: Tokens<'_>, wanted: Text) -> Diagnostic {
    let hint = text!(
        "A state gives integers to variables: `x=3, y=-4`.",
        "Un état associe des entiers à des variables : `x=3, y=-4`."
    );
    or_hint(expected(input, wanted), hint)
}

fn refuse_repeats(text: &str, entries: &[Entry]) -> Result<(), Diagnostic> {
    let mut seen = BTreeMap::new();
    for entry in entries {
        let (sign, key) = match entry {
            Entry::Variable(name, _) => ("", name),
            Entry::Address(name, _) => ("&", name),
            Entry::Cell(address, _) => ("*", address),
        };
        if let Some(first) = seen.insert((sign, key.symbol(), key.as_int()), key.span()) {
            let found = quote(&format!("{sign}{}", &text[key.span().range()]));
            let message = text!("{found} is given two values.", "{found} reçoit deux valeurs.");
            return Err(Diagnostic::new(key.span(), message)
                .with_related(first, text!("The first is here.", "La première est ici."))
                .with_hint(text!("Keep only one of them.", "N'en gardez qu'une.")));
        }
    }
    Ok(())
}
