//! What follows `@`.

use super::report::{unexpected, unknown};
use crate::diagnostic::Diagnostic;
use crate::rules::blocks::{Block, Line};
use crate::text::{quote, text};

/// These are followed by a formula, which may have commas of its own.
const WITH_FORMULA: [&str; 2] = ["means", "like"];

/// Each flag's name, and what follows it.
#[derive(Clone, Default)]
pub(super) struct Flags<'a>(Vec<(Line<'a>, Line<'a>)>);

impl<'a> Flags<'a> {
    /// A line without its flags, and those. Our own files may also use `internal`.
    pub fn cut(
        block: &Block,
        line: Line<'a>,
        public: &[&str],
        internal: &[&str],
    ) -> Result<(Line<'a>, Flags<'a>), Diagnostic> {
        let [before, _, ..] = line.split_at_lone("@")[..] else { return Ok((line, Flags::default())) };
        let after = &line.text[before.span().range().end - line.span().range().start..];
        let mut rest = line.within(after.trim_start().trim_start_matches('@').trim_start());
        let is_known = |word: &str| public.contains(&word) || (!block.is_public && internal.contains(&word));
        let first_word = |text: &'a str| text.trim_start().split([' ', '\t', ',']).next().unwrap_or_default();
        let mut flags = Vec::new();
        loop {
            let name = rest.within(first_word(rest.text));
            if !is_known(name.text) {
                let found = quote(name.text);
                let message = text!(
                    "{found} is no flag of this line. An `@` of the language is written `\"@\"`.",
                    "{found} n'est pas une option de cette ligne. Un `@` du langage s'écrit `\"@\"`."
                );
                return Err(unknown(name, message, public));
            }
            let ends = |&at: &usize| {
                !WITH_FORMULA.contains(&name.text) || is_known(first_word(&rest.text[at + 1..]))
            };
            let comma = rest.text.match_indices(',').map(|(at, _)| at).find(ends);
            let (flag, next) = comma.map_or((rest, rest), |at| rest.cut_at(at, 1));
            flags.push(flag.first_word());
            if comma.is_none() {
                return Ok((before, Flags(flags)));
            }
            rest = next;
        }
    }

    /// What follows each use of a flag.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = Line<'a>> {
        self.0.iter().filter(move |(own, _)| own.text == name).map(|(_, argument)| *argument)
    }

    pub fn get(&self, name: &'static str) -> Option<Line<'a>> {
        self.all(name).next()
    }

    pub fn has(&self, name: &'static str) -> bool {
        self.get(name).is_some()
    }

    /// Whether a chain groups to the left, and whether to the right.
    pub fn chains(&self) -> Result<[bool; 2], Diagnostic> {
        let mut plain = ["left", "right", "runtime"].into_iter().flat_map(|name| self.all(name));
        if let Some(extra) = plain.find(|argument| !argument.text.is_empty()) {
            let hint = text!("Put commas between flags.", "Séparez les options par des virgules.");
            return Err(unexpected(extra).with_hint(hint));
        }
        match self.0.iter().find(|(name, _)| name.text == "right").filter(|_| self.has("left")) {
            Some((name, _)) => Err(name.error(text!(
                "A line groups to the left or to the right, not both.",
                "Une ligne se groupe à gauche ou à droite, pas des deux côtés."
            ))),
            None => Ok([self.has("left"), self.has("right")]),
        }
    }
}
