//! What an editor needs of a rule file's text, whether or not it loads.

use super::about::words;
use super::blocks::{Block, Line, blocks};
use crate::diagnostic::Span;
use crate::grammar::{Letters, SortId};
use crate::parser::lexer::{Kind, Lexer, SPELLINGS};
use crate::text::Text;

/// The words that have a meaning at the start of an indented line.
const OPTIONS: [&str; 5] = ["given", "gives", "state", "under", "versus"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// A directive, or another word of the rule language.
    Keyword,
    Variable,
    /// The name of a rule.
    Name,
    /// A flag, a bar or a `|`.
    Faint,
    Comment,
}

/// In order. `inherited` has the letters that the text does not declare itself.
pub fn colours(text: &str, inherited: Option<&Letters>) -> Vec<(Span, Colour)> {
    let (blocks, mut letters) =
        (blocks("", text).unwrap_or_default(), inherited.cloned().unwrap_or_default());
    for block in blocks.iter().filter(|block| matches!(block.keyword.text, "sort" | "subset" | "context")) {
        let names = block.argument.cut(":").0.split_at_lone("of")[0];
        names.split(",").for_each(|letter| letters.insert(letter.text, SortId::ANY));
    }
    let mut painter = Painter { letters, colours: Vec::new() };
    blocks.iter().for_each(|block| painter.block(block));
    for comment in text.lines().map(str::trim).filter(|line| line.starts_with('#')) {
        let start = comment.as_ptr().addr() - text.as_ptr().addr();
        painter.colours.push((Span::new(start, start + comment.len()), Colour::Comment));
    }
    painter.colours.retain(|(span, _)| !span.range().is_empty());
    painter.colours.sort_by_key(|(span, _)| span.range().start);
    painter.colours
}

/// The directive that has this byte in it, or on its last line.
pub fn block_at(text: &str, offset: usize) -> Option<Block<'_>> {
    let holds = |block: &Block| {
        let (range, rest) = (block.span.range(), text.get(block.span.range().end..offset));
        offset >= range.start && rest.is_none_or(|rest| !rest.contains('\n'))
    };
    blocks("", text).ok()?.into_iter().find(holds)
}

pub fn title(text: &str) -> Option<Text> {
    blocks("", text).ok()?.iter().rfind(|block| block.keyword.text == "title").and_then(words)
}

/// A notation as it is typed on any keyboard: `e1' --> <x>` for `e₁′ ⟶ ⟨x⟩`.
pub fn plain_spelling(text: &str) -> String {
    let plain = |sign: char| match sign {
        '₀'..='₉' => (u32::from(sign) - u32::from('₀')).to_string(),
        '′' => "'".to_owned(),
        '″' => "''".to_owned(),
        _ => SPELLINGS
            .iter()
            .find(|(_, own)| own.starts_with(sign))
            .map_or(sign.to_string(), |(plain, _)| (*plain).to_owned()),
    };
    text.chars().map(plain).collect()
}

struct Painter {
    letters: Letters,
    colours: Vec<(Span, Colour)>,
}

impl Painter {
    fn block(&mut self, block: &Block) {
        self.colours.push((block.keyword.span(), Colour::Keyword));
        let has_formulas = match block.keyword.text {
            "rule" | "claim" => {
                let (name, rest) = block.argument.first_word();
                self.colours.push((
                    name.within(name.text.strip_suffix(':').unwrap_or(name.text)).span(),
                    Colour::Name,
                ));
                self.formula(rest);
                true
            }
            "sort" | "subset" | "context" | "function" | "judgment" | "run" => {
                self.formula(block.argument);
                true
            }
            _ => false,
        };
        for line in &block.lines {
            match line.first_word() {
                (word, _)
                    if word.text.chars().all(|sign| matches!(sign, '-' | '─')) && word.text.len() >= 3 =>
                {
                    self.colours.push((word.span(), Colour::Faint));
                }
                (word, rest) if OPTIONS.contains(&word.text) && block.keyword.text != "rule" => {
                    self.colours.push((word.span(), Colour::Keyword));
                    has_formulas.then(|| self.formula(rest));
                }
                _ if has_formulas => self.formula(*line),
                _ => {}
            }
        }
        self.colours.extend(block.prose_spans().map(|span| (span, Colour::Comment)));
    }

    fn formula(&mut self, line: Line) {
        let own = line.split_at_lone("@")[0];
        let mut tokens = Vec::new();
        drop(Lexer::RULES.scan(own.text, own.span().range().start, &mut tokens, &mut Vec::new()));
        for token in tokens.iter().filter(|token| token.kind == Kind::Word && !token.is_quoted) {
            match token.text {
                "when" => self.colours.push((token.span, Colour::Keyword)),
                word if self.letters.resolve(word).is_some() => {
                    self.colours.push((token.span, Colour::Variable))
                }
                _ => {}
            }
        }
        // In `rule ID @ ours: FORMULA`, a formula follows the flags.
        let rest = line.within(line.text[own.span().range().end - line.span().range().start..].trim_start());
        let (flags, after) = rest.cut("ours:");
        if rest.text.contains("ours:") && !after.text.contains("ours:") {
            self.colours
                .push((Span::new(flags.span().range().start, after.span().range().start), Colour::Faint));
            return self.formula(after);
        }
        self.colours.push((rest.span(), Colour::Faint));
    }
}
