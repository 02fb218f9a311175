//! What a program with a console is given, as the reader types it.

use petitpas_core::{Source, WordSize};
use serde::{Deserialize, Serialize};

/// It is part of the stored format, so new fields need defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Console {
    /// Separated by spaces, with quotes around one that has some.
    pub arguments: String,
    pub input: String,
    /// Names and contents.
    pub files: Vec<(String, String)>,
    /// `None` for the default word size.
    pub bits: Option<u32>,
}

impl Console {
    pub fn of(source: &Source) -> Console {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let quoted = |argument: &String| match argument.is_empty() || argument.contains(is_special) {
            true => format!("'{}'", argument.replace('\'', "'\"'\"'")),
            false => argument.clone(),
        };
        Console {
            arguments: source.arguments.iter().map(quoted).collect::<Vec<_>>().join(" "),
            input: text(&source.input),
            files: source.files.iter().map(|(name, content)| (name.clone(), text(content))).collect(),
            bits: None,
        }
        .with_word_size(source.word_size)
    }

    pub fn word_size(&self) -> WordSize {
        self.bits.and_then(WordSize::from_bits).unwrap_or_default()
    }

    pub fn with_word_size(self, size: WordSize) -> Console {
        Console { bits: (size != WordSize::default()).then(|| size.bits()), ..self }
    }

    pub fn give_to(&self, source: Source) -> Source {
        let source = source.with_arguments(words(&self.arguments)).with_input(&*self.input);
        let add = |source: Source, (name, content): &(String, String)| source.with_file(name, &**content);
        self.files.iter().fold(source.with_word_size(self.word_size()), add)
    }

    /// Its part of a link.
    pub fn to_pairs(&self) -> Vec<(String, String)> {
        let bits = self.bits.map(|bits| bits.to_string()).unwrap_or_default();
        let fields = [("args", self.arguments.clone()), ("stdin", self.input.clone()), ("bits", bits)];
        let fields = fields.into_iter().filter(|(_, value)| !value.is_empty());
        let files = self.files.iter().map(|(name, content)| (format!("file:{name}"), content.clone()));
        fields.map(|(key, value)| (key.to_owned(), value)).chain(files).collect()
    }

    /// `None` if the word size is not one.
    pub fn from_pairs(pairs: &[(String, String)]) -> Option<Console> {
        let get = |wanted: &str| pairs.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.clone());
        let file = |(key, content): &(String, String)| {
            Some((key.strip_prefix("file:")?.to_owned(), content.clone()))
        };
        let size =
            get("bits").map_or(Some(WordSize::default()), |bits| WordSize::from_bits(bits.parse().ok()?))?;
        let (arguments, input) = (get("args").unwrap_or_default(), get("stdin").unwrap_or_default());
        let files = pairs.iter().filter_map(file).collect();
        Some(Console { arguments, input, files, bits: None }.with_word_size(size))
    }
}

fn is_special(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '"' | '\'')
}

/// Splits as a shell does, as far as quotes go. One that is left open runs to the end.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for letter in line.chars() {
        match quote {
            Some(open) if letter == open => quote = None,
            None if letter.is_whitespace() => words.extend(word.take()),
            None if is_special(letter) => {
                quote = Some(letter);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(letter),
        }
    }
    words.extend(word);
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_split_as_in_a_shell() {
        assert_eq!(words(r#" a  "b c" '' d'"'e "open end"#), ["a", "b c", "", "d\"e", "open end"]);
    }

    #[test]
    fn a_source_comes_back_from_its_fields_and_from_its_link() {
        let source = Source::new("")
            .with_arguments(["plain", "", "it's \"two\""])
            .with_input("in\n")
            .with_file("a=b.txt", "")
            .with_word_size(WordSize::Bits32);
        let console = Console::of(&source);
        assert_eq!(console.give_to(Source::new("")), source);
        assert_eq!(Console::from_pairs(&console.to_pairs()), Some(console));
        assert_eq!(Console::from_pairs(&[("bits".into(), "16".into())]), None);
    }
}
