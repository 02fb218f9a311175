//! Which characters make a name, and the one spelling that each name is known by.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Plain letters and digits for mathematical and subscript ones, composed accents, `'` for primes.
pub fn normalise(written: &str) -> Cow<'_, str> {
    if written.is_ascii() {
        return Cow::Borrowed(written);
    }
    let letters = written.chars().filter(|&letter| !is_invisible(letter)).nfkc();
    let letters = letters.filter(|&letter| continues_name(letter));
    Cow::Owned(letters.map(|letter| if is_prime(letter) { '\'' } else { letter }).collect())
}

pub(crate) fn starts_name(letter: char) -> bool {
    letter == '_'
        || (letter.is_alphabetic()
            && !is_prime(letter)
            && !is_combining_mark(letter)
            // An exponent is no part of a name.
            && !matches!(letter, 'ⁱ' | 'ⁿ'))
}

pub(crate) fn continues_name(letter: char) -> bool {
    starts_name(letter)
        || matches!(letter, '0'..='9' | '₀'..='₉' | '𝟎'..='𝟿')
        || is_prime(letter)
        || is_invisible(letter)
        // The stroke belongs to the `=` that follows.
        || (is_combining_mark(letter) && letter != '\u{338}')
}

/// Zero-width spaces and joiners, the soft hyphen, direction marks, variation selectors and the byte
/// order mark.
pub(super) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
        || matches!(letter, '\u{34F}' | '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

fn is_prime(letter: char) -> bool {
    matches!(letter, '\'' | '’' | '′' | '″' | '‴' | 'ʹ' | 'ʼ')
}

#[cfg(test)]
mod tests {
    use super::normalise;

    #[test]
    fn names_that_look_alike_are_one_name_in_any_script() {
        for (written, name) in [
            ("𝑥₁′", "x1'"),
            ("ﬁn″", "fin''"),
            ("e\u{301}te\u{301}", "été"),
            ("и\u{306}", "й"),
            ("ϵ", "ε"),
            ("x\u{FE0F}\u{200B}", "x"),
        ] {
            assert_eq!(normalise(written), name);
        }
    }
}
