//! Plain letters for the fancy ones that a PDF or a Mac yields. Unicode's full normalisation tables
//! would add a tenth to the page's download, so this covers Latin and Greek only.

/// Letters that stand alone in Unicode, and their plain forms.
const FANCY: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵏⁿⁱℎℓℂℕℚℝℤℬℰℱℋℐℒℳℛℯℊℴµϵϑϕϱ";
const PLAIN: &str = "0123456789aehijklmnoprstuvxknihlCNQRZBEFHILMRegoμεθφρ";

/// The order of each mathematical Greek alphabet.
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

/// Each combining accent, the letters that take it, and what they become.
const ACCENTS: [(char, &str, &str); 8] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouycnszAEIOUYCNSZ", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"),
    ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
    ('\u{303}', "anoANO", "ãñõÃÑÕ"),
    ('\u{308}', "aeiouyAEIOUY", "äëïöüÿÄËÏÖÜŸ"),
    ('\u{30A}', "auAU", "åůÅŮ"),
    ('\u{30C}', "cenrszCENRSZ", "čěňřšžČĚŇŘŠŽ"),
    ('\u{327}', "csCS", "çşÇŞ"),
];

pub(crate) fn is_combining(letter: char) -> bool {
    matches!(letter, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{20D0}'..='\u{20FF}')
}

/// The text with plain letters and digits, no ligature, and its accents composed.
pub(crate) fn plain(letters: impl IntoIterator<Item = char>) -> String {
    let mut text = String::new();
    for letter in letters {
        match letter {
            'ﬀ'..='ﬄ' => text.push_str(["ff", "fi", "fl", "ffi", "ffl"][letter as usize - 'ﬀ' as usize]),
            '″' | '‴' => text.push_str(&"′".repeat(letter as usize - '′' as usize + 1)),
            _ => text.push(plain_letter(letter).unwrap_or(letter)),
        }
    }
    composed(&text)
}

/// The text with each accent joined to its letter.
pub(crate) fn composed(text: &str) -> String {
    let mut joined = String::new();
    for letter in text.chars() {
        let accent = ACCENTS.iter().find(|(accent, ..)| *accent == letter);
        let both =
            accent.and_then(|(_, bare, accented)| translate(joined.chars().next_back()?, bare, accented));
        if both.is_some() {
            joined.pop();
        }
        joined.push(both.unwrap_or(letter));
    }
    joined
}

fn plain_letter(letter: char) -> Option<char> {
    let code = u32::from(letter);
    match code {
        ..0x80 => None,
        0xFF01..=0xFF5E => char::from_u32(code - 0xFEE0),
        0x1D400..=0x1D6A3 => ('A'..='Z').chain('a'..='z').nth((code - 0x1D400) as usize % 52),
        0x1D6A8..=0x1D7C9 => GREEK.chars().nth((code - 0x1D6A8) as usize % 58),
        0x1D7CE..=0x1D7FF => char::from_digit((code - 0x1D7CE) % 10, 10),
        _ => translate(letter, FANCY, PLAIN),
    }
}

fn translate(letter: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|(known, _)| *known == letter).map(|(_, other)| other)
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    #[test]
    fn it_agrees_with_unicode_on_what_it_covers() {
        let alphabets =
            ('\u{1D400}'..='\u{1D6A3}').chain('\u{1D6A8}'..='\u{1D7C9}').chain('\u{1D7CE}'..='\u{1D7FF}');
        let singles = alphabets
            .filter(|letter| letter.is_alphanumeric())
            .chain(FANCY.chars())
            .chain("ﬀﬁﬂﬃﬄ″‴ｘ".chars());
        let accented = ACCENTS
            .iter()
            .flat_map(|(accent, bare, _)| bare.chars().map(move |letter| format!("{letter}{accent}")));
        for text in singles.map(String::from).chain(accented) {
            assert_eq!(plain(text.chars()), text.nfkc().collect::<String>(), "{text}");
        }
    }
}
