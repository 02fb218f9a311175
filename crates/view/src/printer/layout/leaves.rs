//! Writes what has no notation: integers, strings, names and opaque maps.

use petitpas_engine::rules::split_decoration;
use petitpas_engine::term::{Head, Int, Outline, Term, raw_byte};
use unicode_normalization::UnicodeNormalization;

use super::Layout;
use crate::formula::{Formula, Group, Piece, Role};

/// A longer integer shows its two ends only, and a longer string its start.
const LONGEST_LITERAL: usize = 60;

impl Layout<'_, '_> {
    /// `is_defined` is for a line under "Where", which shows what was written last.
    pub(super) fn outline(&mut self, outline: &Outline, fold: u64, is_defined: bool) {
        if outline.entries.is_empty() && !outline.is_partial {
            return self.out.write(Role::Math, "∅");
        }
        self.out.write(Role::Math, "[");
        for (position, (key, value)) in outline.entries.iter().enumerate() {
            let is_changed = is_defined && outline.latest == Some(position);
            self.out.write(Role::Math, if position > 0 { ", " } else { "" });
            let mut entry = self.leaf(key);
            entry.write(Role::Math, " ↦ ");
            entry.append(self.leaf(value));
            let opening = is_changed.then_some(Piece::Open(Group::Changed));
            let pieces = opening.into_iter().chain(entry.pieces().iter().cloned());
            pieces.chain(is_changed.then_some(Piece::Close)).for_each(|piece| self.out.push(piece));
        }
        if outline.is_partial {
            self.out.write(Role::Math, if outline.entries.is_empty() { "" } else { ", " });
            self.out.push(Piece::Fold(fold));
        }
        self.out.write(Role::Math, "]");
    }

    pub(super) fn leaf(&self, term: &Term) -> Formula {
        let mut out = Formula::default();
        match (term.as_int(), term.as_str(), term.symbol().map(|name| name.text())) {
            _ if term.is_arbitrary() => {
                out.write(Role::Literal, "0");
                out.write(Role::Subscript, "arb");
            }
            (Some(value), ..) => self.integer(value, term.digest(), &mut out),
            (_, Some(text), _) => self.string(text, term.digest(), &mut out),
            (.., Some(name)) if term.head() != Head::META => out.write(Role::Code, &name),
            (.., Some(name)) if &*name == "?" => out.write(Role::Unknown, "?"),
            (.., Some(name)) => {
                let (stem, decoration) = split_decoration(&name);
                let (primes, subscript): (String, String) =
                    decoration.chars().partition(|sign| "′″‴".contains(*sign));
                out.write(Role::Variable, &format!("{stem}{primes}"));
                out.write(Role::Subscript, &subscript.trim_start_matches('_').nfkc().collect::<String>());
            }
            _ if term.head() == Head::HOLE => out.write(Role::Math, "[ ]"),
            _ => out.write(Role::Unknown, "?"),
        }
        out
    }

    fn integer(&self, value: &Int, fold: u64, out: &mut Formula) {
        let digits = value.to_string();
        if digits.len() <= LONGEST_LITERAL
            || !self.detail.folds_digits
            || self.printer.style.unfolded.contains(&fold)
        {
            return out.write(Role::Literal, &digits);
        }
        out.write(Role::Literal, &digits[..12]);
        out.push(Piece::Fold(fold));
        out.write(Role::Literal, &digits[digits.len() - 12..]);
    }

    fn string(&self, text: &str, fold: u64, out: &mut Formula) {
        let may_fold = self.detail.folds_digits && !self.printer.style.unfolded.contains(&fold);
        let Some((end, _)) = text.char_indices().nth(LONGEST_LITERAL).filter(|_| may_fold) else {
            return out.write(Role::Literal, &format!("\"{}\"", escaped(text)));
        };
        out.write(Role::Literal, &format!("\"{}", escaped(&text[..end])));
        out.push(Piece::Fold(fold));
        out.write(Role::Literal, "\"");
    }
}

/// The inside of a string literal that the parser reads back, with nothing in it that a terminal would obey.
fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' | '\n' | '\t' | '\r' => letter.escape_default().to_string(),
        _ if letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') => {
            letter.escape_unicode().to_string()
        }
        _ => raw_byte(letter).map_or_else(|| letter.to_string(), |byte| format!("\\{byte:03o}")),
    };
    text.chars().map(escape).collect()
}
