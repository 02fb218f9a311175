//! The first line of a rule: `rule ID as LABEL @ FLAGS: FORMULA`, of which only the id must be there.

use super::flags::Flags;
use crate::diagnostic::Diagnostic;
use crate::rules::blocks::{Block, Line};
use crate::text::text;

/// Names are typeset beside every use of their rule.
const LONGEST_NAME: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Heading<'a> {
    pub id: Line<'a>,
    pub label: Line<'a>,
    /// What follows the colon. It may be empty.
    pub formula: Line<'a>,
    /// `@ ours`: the source prints no such rule.
    pub ours: bool,
    /// `@ answer`: it does not print it, but asks for it.
    pub answer: bool,
    /// `@ false`, on a claim.
    pub is_false: bool,
    pub bookkeeping: bool,
    pub last: bool,
}

impl<'a> Heading<'a> {
    /// It also reads a claim's, whose flag is `false`.
    pub fn read(block: &Block<'a>) -> Result<Heading<'a>, Diagnostic> {
        let public: &[&str] = if block.keyword.text == "claim" { &["false"] } else { &["ours"] };
        let cut = |line| Flags::cut(block, line, public, &["answer", "bookkeeping", "last"]);
        let line = block.argument;
        let is_end = |&at: &usize| line.text[at + 1..].chars().next().is_none_or(char::is_whitespace);
        let colon = line.text.match_indices(':').map(|(at, _)| at).find(is_end);
        let (names, formula) = line.cut_at(colon.unwrap_or(line.text.len()), usize::from(colon.is_some()));
        let (names, flags) = cut(names)?;
        // The flag may also end the line.
        let (formula, late) = cut(formula).unwrap_or((formula, Flags::default()));
        let (id, rest) = names.first_word();
        let label =
            if rest.text.is_empty() { Some(id) } else { rest.after("as").filter(|it| !it.text.is_empty()) };
        let Some(label) = label.filter(|_| !id.text.is_empty()) else {
            let directive = block.keyword.text;
            let message = text!(
                "A name of one word comes first, then a colon or a new line.",
                "Il faut d'abord un nom, en un mot, puis un deux-points ou une nouvelle ligne."
            );
            let hint = text!("Write `{directive} NAME: …`.", "Écrivez `{directive} NOM: …`.");
            return Err(Diagnostic::new(block.keyword.span().to(names.span()), message).with_hint(hint));
        };
        if let Some(name) = [id, label].into_iter().find(|name| name.text.chars().count() > LONGEST_NAME) {
            return Err(name.error(text!(
                "A name has at most {LONGEST_NAME} characters.",
                "Un nom compte au plus {LONGEST_NAME} caractères."
            )));
        }
        let [ours, answer, is_false, bookkeeping, last] =
            ["ours", "answer", "false", "bookkeeping", "last"].map(|flag| flags.has(flag) || late.has(flag));
        Ok(Heading { id, label, formula, ours, answer, is_false, bookkeeping, last })
    }

    /// The whole rule under this id, without the flags that a user's file cannot have.
    pub fn public_text(&self, block: &Block, id: &str) -> String {
        let label = if self.label.text == id { String::new() } else { format!(" as {}", self.label.text) };
        let flag = if self.ours || self.answer { " @ ours" } else { "" };
        let colon = if self.formula.text.is_empty() { "" } else { ": " };
        let rest = &block.source[block.argument.span().range().end..block.span.range().end];
        format!("rule {id}{label}{flag}{colon}{}{rest}", self.formula.text)
    }
}
