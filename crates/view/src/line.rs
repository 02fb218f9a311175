//! Notation as characters with a width, and where to break it.

use unicode_normalization::UnicodeNormalization;

use crate::formula::{Formula, Piece, Role};

/// Whether a format can show a character. Any other is shown as its code point.
pub(crate) type CanSet = fn(char) -> bool;

/// Nothing is wrapped narrower than this, however little room the rest of its row leaves.
const NARROWEST: f32 = 6.0;

#[derive(Clone, Default)]
pub(crate) struct Line {
    letters: Vec<(Role, char)>,
    pub width: f32,
}

impl Line {
    pub fn of(formula: &Formula, can_set: CanSet) -> Line {
        let mut line = Line::default();
        for piece in formula.pieces() {
            match piece {
                Piece::Text(role, text) => line.write(*role, text, can_set),
                piece => line.write(Role::Math, &piece.plain(), can_set),
            }
        }
        line
    }

    pub fn text(role: Role, text: &str, can_set: CanSet) -> Line {
        let mut line = Line::default();
        line.write(role, text, can_set);
        line
    }

    /// The lines that are not empty, end to end with this between them.
    pub fn joined(lines: impl IntoIterator<Item = Line>, role: Role, separator: &str) -> Line {
        let mut all = Line::default();
        for line in lines.into_iter().filter(|line| !line.is_empty()) {
            all.write(role, if all.is_empty() { "" } else { separator }, |_| true);
            all = all.then(line);
        }
        all
    }

    pub fn then(mut self, other: Line) -> Line {
        self.letters.extend(other.letters);
        self.width += other.width;
        self
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// Its longest stretches of one role.
    pub fn runs(&self) -> impl Iterator<Item = (Role, String)> {
        let runs = self.letters.chunk_by(|first, second| first.0 == second.0);
        runs.map(|run| (run[0].0, run.iter().map(|(_, letter)| letter).collect()))
    }

    /// One line or more, each within the room.
    pub fn wrap(&self, room: f32) -> Vec<Line> {
        let (mut lines, mut rest) = (Vec::new(), &self.letters[..]);
        loop {
            let (taken, left) = rest.split_at(first_break(rest, room.max(NARROWEST) + 0.01));
            let kept = taken.len() - taken.iter().rev().take_while(|it| is_space(it)).count();
            let letters = taken[..kept].to_vec();
            lines.push(Line { width: letters.iter().map(width).sum(), letters });
            rest = &left[left.iter().take_while(|it| is_space(it)).count()..];
            if rest.is_empty() {
                return lines;
            }
        }
    }

    fn write(&mut self, role: Role, text: &str, can_set: CanSet) {
        let mut push = |letter: (Role, char)| {
            self.width += width(&letter);
            self.letters.push(letter);
        };
        for letter in text.nfc() {
            match letter {
                '₀'..='₉' | 'ₐ'..='ₓ' | 'ₕ'..='ₜ' if role != Role::Literal => {
                    letter.nfkc().for_each(|plain| push((Role::Subscript, plain)));
                }
                _ if can_set(letter) => push((role, letter)),
                _ => {
                    format!("[U+{:04X}]", u32::from(letter)).chars().for_each(|it| push((Role::Literal, it)))
                }
            }
        }
    }
}

pub(crate) fn widest<'a>(lines: impl IntoIterator<Item = &'a Line>) -> f32 {
    lines.into_iter().map(|line| line.width).fold(0.0, f32::max)
}

/// The spaces of a string are part of it, so a break must not swallow them.
fn is_space(&(role, letter): &(Role, char)) -> bool {
    letter == ' ' && role != Role::Literal
}

/// How many letters go on the first line. The best break is late, outside brackets, and after
/// punctuation; a word longer than the line is cut anywhere.
fn first_break(letters: &[(Role, char)], room: f32) -> usize {
    let (mut used, mut depth, mut best) = (0.0, 0.0, None);
    for (position, letter) in letters.iter().enumerate() {
        if is_space(letter) && position > 0 {
            let follows_punctuation = matches!(letters[position - 1].1, ',' | ';' | '·' | ')');
            let merit = match letter.0 {
                Role::Words => used / room + 0.25,
                _ if letters.get(position + 1) == Some(&(Role::Math, '|')) => used / room + 1.0,
                _ => used / room - 0.12 * depth + if follows_punctuation { 0.25 } else { 0.0 },
            };
            if used < room / 3.0 || best.is_none_or(|(other, _)| merit >= other) {
                best = Some((if used < room / 3.0 { f32::MIN } else { merit }, position));
            }
        }
        match letter {
            (Role::Literal | Role::Words, _) => {}
            (_, '(' | '[' | '{' | '⟨' | '⟦') => depth += 1.0,
            (_, ')' | ']' | '}' | '⟩' | '⟧') => depth -= 1.0,
            _ => {}
        }
        used += width(letter);
        if used > room {
            return best.map_or(position.max(1), |(_, position)| position);
        }
    }
    letters.len()
}

fn width(&(role, letter): &(Role, char)) -> f32 {
    let is_code = matches!(role, Role::Code | Role::Keyword | Role::Literal);
    let width = match letter {
        '×' | '÷' | '±' | '¬' => 0.78,
        '\0'..='ſ' if is_code => 0.525,
        '\u{2003}' | '←'..='⇿' | '\u{2E80}'.. | 'W' | 'M' => 1.0,
        '…' => 1.17,
        '·' => 0.62,
        '′' | '\u{202F}' | '’' | ',' | '.' | ';' | ':' | '[' | ']' | '|' | '!' => 0.28,
        ' ' | '\u{A0}' | 'i' | 'j' | 'l' => 0.31,
        '(' | ')' | '⟨' | '⟩' | '⟦' | '⟧' | 'f' | 't' | 'r' | 's' | 'I' | '-' => 0.4,
        'm' | 'w' | '+' | '=' | '<' | '>' | '#' | '&' | '%' | '@' | '∈'..='⋿' => 0.78,
        _ if letter.is_uppercase() => 0.74,
        'α'..='ω' => 0.55,
        _ => 0.51,
    };
    if matches!(role, Role::Subscript | Role::Superscript) { 0.82 * width } else { width }
}
