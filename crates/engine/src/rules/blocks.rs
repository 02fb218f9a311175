//! The outline that rule files and galleries share: a directive at the margin, then indented lines.

use crate::diagnostic::{Diagnostic, Span};
use crate::text::{Text, quote, text};

/// A stretch of a file that knows where it stands.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    start: usize,
}

pub struct Block<'a> {
    /// The name of one of our files. A user's has none.
    pub file: &'a str,
    /// It is in the public rule language: a user's, or a textbook's that she extends.
    pub is_public: bool,
    /// All of that file.
    pub source: &'a str,
    /// From its keyword to the end of its last line.
    pub span: Span,
    pub keyword: Line<'a>,
    /// The rest of the directive's line.
    pub argument: Line<'a>,
    /// The indented lines that are not prose.
    pub lines: Vec<Line<'a>>,
    prose: Vec<Prose<'a>>,
}

/// `en: …` or `remark fr: …`, with the further-indented lines that continue it.
struct Prose<'a> {
    topic: &'a str,
    locale: &'a str,
    lines: Vec<Line<'a>>,
}

impl<'a> Line<'a> {
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn error(self, message: Text) -> Diagnostic {
        Diagnostic::new(self.span(), message)
    }

    /// `part` is a slice of this line's text.
    pub fn within(self, part: &'a str) -> Line<'a> {
        Line { text: part, start: self.start + (part.as_ptr().addr() - self.text.as_ptr().addr()) }
    }

    pub fn split(self, separator: &'a str) -> impl Iterator<Item = Line<'a>> {
        self.text
            .split(separator)
            .map(move |part| self.within(part.trim()))
            .filter(|part| !part.text.is_empty())
    }

    /// Both sides of the first separator; the second is empty if there is none.
    pub fn cut(self, separator: &str) -> (Line<'a>, Line<'a>) {
        let (before, after) =
            self.text.split_once(separator).unwrap_or((self.text, &self.text[self.text.len()..]));
        (self.within(before.trim()), self.within(after.trim()))
    }

    /// Its first word, and the rest.
    pub fn first_word(self) -> (Line<'a>, Line<'a>) {
        self.cut_at(self.text.find(char::is_whitespace).unwrap_or(self.text.len()), 0)
    }

    /// Both sides of so many bytes.
    pub fn cut_at(self, start: usize, length: usize) -> (Line<'a>, Line<'a>) {
        (self.within(self.text[..start].trim()), self.within(self.text[start + length..].trim()))
    }

    /// The parts between the places where `sign` stands alone, outside double quotes. Some may be empty.
    pub fn split_at_lone(self, sign: &str) -> Vec<Line<'a>> {
        let (mut parts, mut start, mut is_quoted) = (Vec::new(), 0, false);
        for word in self.text.split_whitespace() {
            if word == sign && !is_quoted {
                let at = self.within(word).start - self.start;
                parts.push(self.within(self.text[start..at].trim()));
                start = at + sign.len();
            }
            is_quoted ^= word.matches('"').count() % 2 == 1;
        }
        parts.push(self.within(self.text[start..].trim()));
        parts
    }

    /// What follows `word`, if the line starts with it.
    pub fn after(self, word: &str) -> Option<Line<'a>> {
        let (first, rest) = self.first_word();
        (first.text == word).then_some(rest)
    }
}

impl<'a> Block<'a> {
    /// The same directive over other lines, and without its prose.
    pub fn with_lines(&self, lines: Vec<Line<'a>>) -> Block<'a> {
        Block { lines, prose: Vec::new(), ..*self }
    }

    pub(super) fn public_if(self, is_public: bool) -> Block<'a> {
        Block { is_public: self.is_public || is_public, ..self }
    }

    /// The words of each line of its prose.
    pub fn prose_spans(&self) -> impl Iterator<Item = Span> {
        self.prose.iter().flat_map(|prose| &prose.lines).map(|line| line.span())
    }

    pub fn is_users(&self) -> bool {
        self.file.is_empty()
    }

    /// What follows `word` on the first indented line that starts with it.
    pub fn option(&self, word: &str) -> Option<Line<'a>> {
        self.lines.iter().find_map(|line| line.after(word))
    }

    pub fn required(&self, word: &str) -> Result<Line<'a>, Diagnostic> {
        let missing = || {
            text!("A line starting with `{word}` is missing.", "Il manque une ligne commençant par `{word}`.")
        };
        self.option(word).ok_or_else(|| self.keyword.error(missing()))
    }

    /// The lines of a topic's prose in English, then in French. In a user's file, one serves for both.
    pub fn prose_lines(&self, topic: &str) -> Result<Option<[&[Line<'a>]; 2]>, Diagnostic> {
        let find = |locale| self.prose.iter().find(|prose| prose.topic == topic && prose.locale == locale);
        match (find("en"), find("fr")) {
            (Some(en), Some(fr)) => Ok(Some([&en.lines, &fr.lines])),
            (Some(only), None) | (None, Some(only)) if self.is_public => Ok(Some([&only.lines; 2])),
            (None, None) => Ok(None),
            _ => Err(self.missing_prose(topic)),
        }
    }

    /// A topic's prose in one language, if it is written in that one.
    pub fn prose(&self, topic: &str, locale: &str) -> Option<String> {
        self.prose
            .iter()
            .find(|prose| prose.topic == topic && prose.locale == locale)
            .map(|prose| join(&prose.lines))
    }

    pub fn optional_text(&self, topic: &str) -> Result<Option<Text>, Diagnostic> {
        Ok(self.prose_lines(topic)?.map(|[en, fr]| Text::new(join(en), join(fr))))
    }

    pub fn text(&self, topic: &str) -> Result<Text, Diagnostic> {
        self.optional_text(topic)?.ok_or_else(|| self.missing_prose(topic))
    }

    pub fn missing_prose(&self, topic: &str) -> Diagnostic {
        let [en, fr] = ["en", "fr"].map(|locale| quote(format!("{topic} {locale}:").trim()));
        self.keyword
            .error(text!("Both {en} and {fr} are needed here.", "Il faut ici à la fois {en} et {fr}."))
    }
}

pub fn blocks<'a>(file: &'a str, text: &'a str) -> Result<Vec<Block<'a>>, Diagnostic> {
    let whole = Line { text, start: 0 };
    let mut blocks: Vec<Block> = Vec::new();
    let mut prose_indent = None;
    for raw in text.lines().filter(|raw| !raw.trim().is_empty() && !raw.trim_start().starts_with('#')) {
        let line = whole.within(raw.trim());
        let indent = raw.len() - raw.trim_start().len();
        if indent == 0 {
            let (keyword, argument) = line.first_word();
            let (lines, prose) = (Vec::new(), Vec::new());
            blocks.push(Block {
                file,
                is_public: file.is_empty(),
                source: text,
                span: line.span(),
                keyword,
                argument,
                lines,
                prose,
            });
            prose_indent = None;
            continue;
        }
        let Some(block) = blocks.last_mut() else {
            return Err(line.error(text!(
                "This indented line belongs to no directive.",
                "Cette ligne indentée n'appartient à aucune directive."
            )));
        };
        block.span = block.span.to(line.span());
        if let Some(prose) =
            block.prose.last_mut().filter(|_| prose_indent.is_some_and(|start| indent > start))
        {
            prose.lines.push(line);
        } else if let Some(prose) = prose(line) {
            block.prose.push(prose);
            prose_indent = Some(indent);
        } else {
            block.lines.push(line);
            prose_indent = None;
        }
    }
    Ok(blocks)
}

fn join(lines: &[Line]) -> String {
    lines.iter().map(|line| line.text).collect::<Vec<_>>().join(" ")
}

fn prose(line: Line<'_>) -> Option<Prose<'_>> {
    let (key, words) = Some(line.cut(":")).filter(|_| line.text.contains(':'))?;
    let (topic, locale) = key.text.split_once(' ').unwrap_or(("", key.text));
    let is_prose = matches!(locale, "en" | "fr") && topic.chars().all(|letter| letter.is_ascii_lowercase());
    is_prose.then(|| Prose { topic, locale, lines: vec![words] })
}
