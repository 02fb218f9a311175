//! Cuts a configuration or a result into tokens, whether a student typed it or the printer wrote it.
//!
//! Round brackets are set apart as ranges of tokens, so that redundant ones can be told from others.

use std::ops::Range;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::text::{quote, text};
use petitpas_languages::normalise;
use unicode_normalization::char::is_combining_mark;

/// The longest answer that is read, in bytes.
pub(super) const LONGEST: usize = 20_000;

/// Each sign, and the keys that it stands for. Both sides of a comparison are read through this.
pub(super) const SPELLINGS: &[(&str, &str)] = &[
    ("↦", "->"),
    ("|->", "->"),
    ("→", "->"),
    ("←", "<-"),
    ("·", "."),
    ("ε", "eps"),
    ("∅", "[]"),
    ("⊕", "+"),
    ("⟨", "<"),
    ("⟩", ">"),
    ("≠", "<>"),
    ("!=", "<>"),
    ("≤", "<="),
    ("≥", ">="),
    ("×", "*"),
    ("−", "-"),
    ("&&", "and"),
    ("∧", "and"),
    ("||", "or"),
    ("∨", "or"),
    ("¬", "not"),
    ("λ", "\\"),
    ("⇒", "=>"),
];

pub(super) struct Lexed {
    /// Words, numbers, strings and single signs, in reading order.
    pub tokens: Vec<Token>,
    pub brackets: Vec<Brackets>,
    /// The tokens' numbers, with the cells of each store sorted by key.
    pub order: Vec<usize>,
}

pub(super) struct Token {
    pub text: String,
    pub bytes: Range<usize>,
}

/// A pair of round brackets.
pub(super) struct Brackets {
    /// The first and the last token inside.
    pub around: (usize, usize),
    pub bytes: Range<usize>,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.text.starts_with(starts_word)
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(|letter: char| letter.is_ascii_digit())
    }
}

impl Lexed {
    pub fn read(text: &str) -> Result<Lexed, Diagnostic> {
        if text.len() > LONGEST {
            let message =
                text!("This is too long to be the answer.", "C'est trop long pour être la réponse.");
            return Err(Diagnostic::new(Span::new(0, 0), message));
        }
        let (mut tokens, mut brackets) = (Vec::<Token>::new(), Vec::new());
        // For each bracket that is open: itself, its byte, and the number of the token after it.
        let mut open: Vec<(&str, usize, usize)> = Vec::new();
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            let (length, spelling) = cut(&text[at..], first).ok_or_else(|| {
                let message = text!("This string is never closed.", "Cette chaîne n'est jamais fermée.");
                Diagnostic::new(Span::new(at, at + 1), message)
            })?;
            let (bytes, written) = (at..at + length, &text[at..at + length]);
            at += length;
            let mut push = |text: &str| tokens.push(Token { text: text.to_owned(), bytes: bytes.clone() });
            match (written, spelling) {
                _ if first.is_whitespace() => {}
                (_, Some(word)) if word.starts_with(char::is_alphabetic) => push(word),
                (_, Some(signs)) => signs.split_inclusive(|_| true).for_each(push),
                ("(" | "[" | "{", _) => {
                    if written != "(" {
                        push(written);
                    }
                    open.push((written, bytes.start, tokens.len()));
                }
                (")" | "]" | "}", _) => {
                    let (start, inside) = close(&mut open, written, &bytes)?;
                    match written {
                        ")" if inside < tokens.len() => {
                            brackets.push(Brackets { around: (inside, tokens.len() - 1), bytes: start..at })
                        }
                        ")" => tokens.push(Token { text: "()".into(), bytes: start..at }),
                        _ => tokens.push(Token { text: written.into(), bytes }),
                    }
                }
                _ if first.is_ascii_digit() => push(
                    Some(written.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0"),
                ),
                _ if starts_word(first) => push(&normalise(written)),
                _ => push(written),
            }
        }
        if let Some((bracket, start, _)) = open.pop() {
            let message = text!("This `{bracket}` is never closed.", "Ce `{bracket}` n'est jamais fermé.");
            return Err(Diagnostic::new(Span::new(start, start + 1), message));
        }
        Ok(Lexed { order: sorted_cells(&tokens), tokens, brackets })
    }
}

fn starts_word(letter: char) -> bool {
    (letter.is_alphabetic() && letter != 'λ') || letter == '_'
}

/// The length of the first token, and its other spelling. `None` for a string that does not end.
fn cut(rest: &str, first: char) -> Option<(usize, Option<&'static str>)> {
    let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
    let length = match first {
        '"' => {
            let mut is_escaped = true;
            1 + rest.find(|letter| {
                let ends = letter == '"' && !is_escaped;
                is_escaped = letter == '\\' && !is_escaped;
                ends
            })?
        }
        '0'..='9' => run(|letter| letter.is_ascii_digit()),
        _ if starts_word(first) => {
            run(|letter| letter.is_alphanumeric() || is_combining_mark(letter) || "_'’′″‴".contains(letter))
        }
        _ => first.len_utf8(),
    };
    let sign = SPELLINGS.iter().find(|(sign, _)| rest.starts_with(sign) && sign.len() >= length);
    Some(sign.map_or((length, None), |(sign, spelling)| (sign.len(), Some(*spelling))))
}

/// The byte and the first token of the bracket that this one closes.
fn close(
    open: &mut Vec<(&str, usize, usize)>,
    closer: &str,
    bytes: &Range<usize>,
) -> Result<(usize, usize), Diagnostic> {
    let message = match (open.pop(), quote(closer)) {
        (Some((opener, start, inside)), _)
            if matches!((opener, closer), ("(", ")") | ("[", "]") | ("{", "}")) =>
        {
            return Ok((start, inside));
        }
        (Some((opener, ..)), closer) => text!(
            "This {closer} comes while a `{opener}` is still open.",
            "Ce {closer} arrive alors qu'un `{opener}` est encore ouvert."
        ),
        (None, closer) => text!("This {closer} closes nothing.", "Ce {closer} ne ferme rien."),
    };
    Err(Diagnostic::new(Span::new(bytes.start, bytes.end), message))
}

/// A store is `[k ↦ v, …]` or `{k ↦ v, …}` with no such bracket inside.
fn sorted_cells(tokens: &[Token]) -> Vec<usize> {
    let text = |token: &usize| tokens[*token].text.as_str();
    let key = |cell: &[usize]| {
        let words: Vec<&str> = cell.iter().take(4).map(text).collect();
        match words[..] {
            [key, "-", ">", ..] => Some((false, key.len(), key)),
            ["-", key, "-", ">"] => Some((true, key.len(), key)),
            _ => None,
        }
    };
    let (mut order, mut start): (Vec<usize>, _) = ((0..tokens.len()).collect(), None);
    for end in 0..tokens.len() {
        match (text(&end), start) {
            ("[" | "{", _) => start = Some(end + 1),
            ("]" | "}", Some(first)) => {
                let inside = order[first..end].to_vec();
                let mut cells: Vec<&[usize]> = inside.split(|token| text(token) == ",").collect();
                if cells.iter().all(|cell| key(cell).is_some()) {
                    cells.sort_by_cached_key(|cell| key(cell));
                    let mut commas = inside.iter().filter(|token| text(token) == ",");
                    let sorted = cells.into_iter().flat_map(|cell| cell.iter().chain(commas.next()));
                    order[first..end].iter_mut().zip(sorted).for_each(|(place, token)| *place = *token);
                }
                start = None;
            }
            _ => {}
        }
    }
    order
}
