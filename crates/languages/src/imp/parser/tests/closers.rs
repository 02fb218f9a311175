use super::{parse, read};
use crate::imp::parser::{closers, lexer};
use crate::reading::tokens::Tokens;

#[test]
fn a_closer_goes_to_the_opener_that_balances() {
    for (text, bracketed, is_ambiguous) in [
        ("W I c; d end; e end", "W (I (c; d); e)", false),
        ("W I c; d done; e", "W (I c; d); e", false),
        ("W I c; d end; e done", "W (I (c; d); e)", false),
        ("begin W c; d end; e", "(W c; d); e", false),
        ("begin W c; d end; e end", "W (c; d); e", false),
        ("W begin I c; d end; W begin e end", "W (I c; d); W e", false),
        ("I W c; d end else c; e end", "I W (c; d) else (c; e)", false),
        ("W I c end; I d end end", "W (I c; I d)", false),
        ("I I c fi else d", "I (I c) else d", false),
        ("W I c; d end", "W (I c; d)", true),
        ("W c; W d; e end", "W c; W (d; e)", true),
        ("I c; I d; e fi", "I c; I (d; e)", true),
        ("I begin W c; d end else W e end end", "I (W c; d) else W e", false),
    ] {
        let expand = |text: &str| {
            let word = |word: &str| match word {
                "c" | "d" | "e" => format!("{word} := 1"),
                _ => word.replace('W', "while a do").replace('I', "if b then"),
            };
            let spaced = text.replace(';', " ;").replace('(', "( ").replace(')', " )");
            spaced.split(' ').map(word).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(read(&expand(text)), read(&expand(bracketed)), "{text}");
        assert_eq!(!parse(&expand(text)).unwrap().warnings.is_empty(), is_ambiguous, "{text}");
    }
}

/// Counts the readings that balance by trying them all.
fn readings(open: &[&str], words: &[&str]) -> usize {
    let Some((&word, rest)) = words.split_first() else { return usize::from(!open.contains(&"begin")) };
    let suitable: &[&str] = match word {
        "end" => &["begin", "while", "if", "else"],
        "done" => &["while"],
        "fi" => &["if", "else"],
        "else" => &["if"],
        _ => return readings(&[open, &[word]].concat(), rest),
    };
    let reopened: &[&str] = if word == "else" { &["else"] } else { &[] };
    (0..open.len())
        .filter(|&index| suitable.contains(&open[index]) && !open[index + 1..].contains(&"begin"))
        .map(|index| readings(&[&open[..index], reopened].concat(), rest))
        .sum()
}

#[test]
fn a_reading_is_found_whenever_one_balances() {
    const WORDS: [&str; 7] = ["begin", "while", "if", "else", "end", "done", "fi"];
    const LENGTH: u32 = 7;
    let mut missed = Vec::new();
    for number in 0..WORDS.len().pow(LENGTH) {
        let words: Vec<&str> =
            (0..LENGTH).map(|place| WORDS[number / WORDS.len().pow(place) % WORDS.len()]).collect();
        if readings(&[], &words) == 0 {
            continue;
        }
        let text = words.join(" ");
        let found = closers::resolve(Tokens::new(&text, &lexer::scan(&text)));
        let is_matched = |(position, word): (usize, &&str)| match *word {
            "while" | "if" => true,
            "begin" => found.of.contains_key(&position),
            _ => found.of.values().any(|&closer| closer == position),
        };
        if !words.iter().enumerate().all(is_matched) {
            missed.push(text);
        }
    }
    assert!(missed.is_empty(), "{} missed, such as {:?}", missed.len(), &missed[..missed.len().min(8)]);
}
