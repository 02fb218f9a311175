//! Words for people, always in English and in French.

/// A language that petitpas speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Locale {
    /// English.
    #[default]
    En,
    /// French.
    Fr,
}

impl Locale {
    /// The locale for a tag such as `fr` or `fr-CA`; English for any it does not know.
    pub fn from_tag(tag: &str) -> Locale {
        let primary = tag.split(['-', '_', '.']).next().unwrap_or(tag);
        if primary.eq_ignore_ascii_case("fr") { Locale::Fr } else { Locale::En }
    }

    /// `en` or `fr`.
    pub fn tag(self) -> &'static str {
        self.pick("en", "fr")
    }

    /// Whichever of the two is in this locale.
    pub fn pick<T>(self, en: T, fr: T) -> T {
        match self {
            Locale::En => en,
            Locale::Fr => fr,
        }
    }

    /// A count with its digits grouped: `1,000,000` or `1 000 000`.
    pub fn count(self, count: usize) -> String {
        let digits = count.to_string();
        let mut grouped = String::new();
        for (index, digit) in digits.chars().enumerate() {
            if index > 0 && (digits.len() - index).is_multiple_of(3) {
                grouped.push(self.pick(',', '\u{202F}'));
            }
            grouped.push(digit);
        }
        grouped
    }
}

/// A message in every locale. What stands between backquotes is code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    en: String,
    fr: String,
}

impl Text {
    /// The French is typed with plain spaces; those around `: ; ? ! « »` become no-break ones.
    pub fn new(en: impl Into<String>, fr: impl AsRef<str>) -> Text {
        Text { en: en.into(), fr: french_spacing(fr.as_ref()) }
    }

    /// The message in one locale.
    pub fn get(&self, locale: Locale) -> &str {
        locale.pick(&self.en, &self.fr)
    }

    /// Builds a message from others, one locale at a time.
    #[doc(hidden)]
    pub fn each(write: impl Fn(Locale) -> String) -> Text {
        Text::new(write(Locale::En), write(Locale::Fr))
    }
}

/// A [`Text`] from two format strings, English then French, which capture their arguments by name.
#[macro_export]
macro_rules! text {
    ($en:literal, $fr:literal $(,)?) => {
        $crate::text::Text::new(format!($en), format!($fr))
    };
}
pub use text;

/// The user's own text, between backquotes, fit to stand in a message: short, visible, on one line.
pub fn quote(code: &str) -> String {
    const LONGEST: usize = 40;
    let mut quoted = String::from("`");
    for (index, letter) in code.chars().enumerate() {
        match letter {
            _ if index == LONGEST => {
                quoted.push('…');
                break;
            }
            '`' => quoted.push('ˋ'),
            '\n' | '\r' | '\t' => quoted.push(' '),
            _ if letter.is_control() => quoted.push_str(&format!("U+{:04X}", u32::from(letter))),
            _ => quoted.push(letter),
        }
    }
    quoted + "`"
}

fn french_spacing(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len() + 8);
    let (mut in_code, mut previous) = (false, ' ');
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        in_code ^= letter == '`';
        spaced.push(match (previous, letter, letters.peek()) {
            _ if in_code => letter,
            (_, ' ', Some(';' | '?' | '!')) => '\u{202F}',
            ('«', ' ', _) | (_, ' ', Some(':' | '»')) => '\u{A0}',
            (_, '\'', _) => '’',
            _ => letter,
        });
        previous = letter;
    }
    spaced
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn french_gets_its_spaces_outside_code_only() {
        let text = Text::new("", "L'idée : « `a ; b'` » ?");
        assert_eq!(text.get(Locale::Fr), "L’idée\u{A0}: «\u{A0}`a ; b'`\u{A0}»\u{202F}?");
    }

    #[test]
    fn counts_are_grouped() {
        assert_eq!(Locale::En.count(1_234_567), "1,234,567");
        assert_eq!(Locale::Fr.count(1_000), "1\u{202F}000");
        assert_eq!(Locale::En.count(17), "17");
    }
}
