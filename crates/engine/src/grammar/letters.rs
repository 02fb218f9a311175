//! Metavariables: a declared word, then any digits, subscript and primes.

use rustc_hash::FxHashMap;

use super::sort::SortId;

/// Each letter stands at its place in the alphabet, from α. `lambda` is missing, as λ is a sign.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "", "mu", "nu",
    "xi", "omicron", "pi", "rho", "", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The declared words, each in the spelling that is printed.
#[derive(Clone, Default)]
pub struct Letters(FxHashMap<String, SortId>);

impl Letters {
    /// `ρ` for `rho`, `Γ` for `Gamma`, and any other word as it is.
    pub fn spelling(word: &str) -> String {
        let place = GREEK.iter().position(|name| {
            !name.is_empty() && name.eq_ignore_ascii_case(word) && name.get(1..) == word.get(1..)
        });
        let first = if word.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
        let letter = place.and_then(|place| char::from_u32(u32::from(first) + place as u32));
        letter.map_or_else(|| word.to_owned(), String::from)
    }

    pub fn get(&self, word: &str) -> Option<SortId> {
        self.0.get(word).or_else(|| self.0.get(&Letters::spelling(word))).copied()
    }

    pub fn insert(&mut self, word: &str, sort: SortId) {
        self.0.insert(Letters::spelling(word), sort);
    }

    /// The sort of a metavariable, and its one spelling: `ρ₁′` for `rho1'`.
    pub fn resolve(&self, word: &str) -> Option<(SortId, String)> {
        let ends = word.char_indices().filter(|&(_, letter)| starts_decoration(letter)).map(|(end, _)| end);
        // The longest declared word wins, so that `D_V` may be declared beside `D`.
        let (stem, sort) =
            ends.chain([word.len()]).rev().find_map(|end| Some((&word[..end], self.get(&word[..end])?)))?;
        let (decoration, mut name, mut primes) = (&word[stem.len()..], Letters::spelling(stem), 0);
        let mut in_subscript = false;
        for letter in decoration.chars() {
            in_subscript |= letter == '_';
            match letter {
                '\'' | '′' | '’' => primes += 1,
                '″' => primes += 2,
                '‴' => primes += 3,
                _ if in_subscript => name.push(letter),
                '0'..='9' => name.extend(char::from_u32(u32::from('₀') + u32::from(letter) - u32::from('0'))),
                '₀'..='₉' => name.push(letter),
                _ => return None,
            }
        }
        match primes {
            2 => name.push('″'),
            3 => name.push('‴'),
            _ => name.push_str(&"′".repeat(primes)),
        }
        Some((sort, name))
    }
}

/// `c₁′` is `c` and `₁′`.
pub fn split_decoration(name: &str) -> (&str, &str) {
    name.split_at(name.find(starts_decoration).filter(|&start| start > 0).unwrap_or(name.len()))
}

fn starts_decoration(letter: char) -> bool {
    matches!(letter, '0'..='9' | '₀'..='₉' | '_' | '\'' | '’' | '′' | '″' | '‴')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_metavariable_is_one_name() {
        let mut letters = Letters::default();
        ["rho", "Gamma", "t", "s"].into_iter().for_each(|word| letters.insert(word, SortId(1)));
        let name = |word| letters.resolve(word).map(|(_, name)| name);
        for (word, spelt) in
            [("rho1'", "ρ₁′"), ("ρ₁′", "ρ₁′"), ("Gamma''", "Γ″"), ("t12", "t₁₂"), ("s_old'", "s_old′")]
        {
            assert_eq!(name(word).as_deref(), Some(spelt));
        }
        assert_eq!(["then", "t1x", "gamma", "RHO"].map(name), [None, None, None, None]);
    }
}
