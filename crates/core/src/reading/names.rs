//! Which characters make a name, and the one spelling that each name is known by.

use std::borrow::Cow;

use super::letters::{is_combining, plain};

/// Plain letters and digits for mathematical and subscript ones, composed accents, `'` for primes.
pub(crate) fn normalise(written: &str) -> Cow<'_, str> {
    if written.is_ascii() {
        return Cow::Borrowed(written);
    }
    let letters = plain(written.chars().filter(|&letter| !is_invisible(letter)));
    let letters = letters.chars().filter(|&letter| continues_name(letter));
    Cow::Owned(letters.map(|letter| if is_prime(letter) { '\'' } else { letter }).collect())
}

pub(crate) fn starts_name(letter: char) -> bool {
    letter == '_'
        || (letter.is_alphabetic()
            && !is_prime(letter)
            && !is_combining(letter)
            // An exponent is no part of a name.
            && !matches!(letter, 'ⁱ' | 'ⁿ'))
}

pub(crate) fn continues_name(letter: char) -> bool {
    starts_name(letter)
        || matches!(letter, '0'..='9' | '₀'..='₉' | '𝟎'..='𝟿')
        || is_prime(letter)
        || is_invisible(letter)
        // The stroke belongs to the `=` that follows.
        || (is_combining(letter) && letter != '\u{338}')
}

/// Zero-width spaces and joiners, the soft hyphen, direction marks and the byte order mark.
pub(super) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
}

fn is_prime(letter: char) -> bool {
    matches!(letter, '\'' | '’' | '′' | '″' | '‴' | 'ʹ' | 'ʼ')
}
