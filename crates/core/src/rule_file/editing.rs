//! What an editor shows of a rule file. While its text is broken, the last one that loaded answers.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::editing::{Colour, block_at, colours, plain_spelling, title};
use petitpas_engine::rules::{DIRECTIVES, Form, FormKind, Grammar};
use petitpas_engine::text::Text;
use petitpas_view::{Equation, Rule, Sort, Style};

use super::RuleFile;
use crate::semantics::Semantics;

/// A directive, as it is printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shown {
    Rule(Box<Rule>),
    Equations(Vec<Equation>),
    Grammar(Vec<Sort>),
}

/// Something that may be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub text: String,
    /// The letter of its sort, if it has one.
    pub sort: String,
    /// It goes at the margin.
    pub is_directive: bool,
}

/// One of a semantics' rules, as a file that extends it can have it.
pub fn rule_text(semantics: Semantics, id: &str) -> Option<String> {
    let rules = semantics.rules().ok()?;
    Some(rules.rules[rules.rule_named(id)?].text.clone())
}

impl RuleFile {
    /// `last` is the last version of the text that loaded.
    pub fn colours(text: &str, last: Option<&RuleFile>) -> Vec<(Span, Colour)> {
        colours(text, last.map(|file| &file.loaded.file.runs[0].grammar.letters))
    }

    /// What the `title` of a text says, whether or not the text loads.
    pub fn title_in(text: &str) -> Option<Text> {
        title(text)
    }

    /// Where the file itself has the rule with this id.
    pub fn place_of(&self, run: Semantics, id: &str) -> Option<Span> {
        let rules = &self.loaded.file.runs[self.name_of(run).map_or(0, |_| run.run_number())];
        rules.rules[rules.rule_named(id)?].place
    }

    /// The directive at a byte of the text, and where it stands.
    pub fn shown_at(&self, text: &str, offset: usize, style: &Style) -> Option<(Span, Shown)> {
        let (block, description) = (block_at(text, offset)?, &self.loaded.runs[0].description);
        let shown = match block.keyword.text {
            "rule" => {
                let (word, rules) = (block.argument.first_word().0.text, &description.rules);
                let number = rules.rule_keyed(word.strip_suffix(':').unwrap_or(word))?;
                Shown::Rule(Box::new(description.rule(&rules.rules[number], style)))
            }
            "claim" => {
                let word = block.argument.first_word().0.text;
                let claim =
                    self.loaded.file.claims.iter().find(|it| it.name == word.trim_end_matches(':'))?;
                Shown::Rule(Box::new(description.claim(claim, style)))
            }
            "function" => {
                // An earlier text has the same declaration elsewhere.
                let start = self.text.find(&text[block.keyword.span().to(block.argument.span()).range()])?;
                let own = block_at(&self.text, start)?.span.range();
                let all = description.rules.equations().flatten();
                let written = all.filter(|equation| {
                    equation.place.is_some_and(|place| own.contains(&place.range().start))
                });
                Shown::Equations(written.map(|equation| description.equation(equation, style)).collect())
            }
            "sort" | "subset" | "context" => Shown::Grammar(description.sheet(style).sorts),
            _ => return None,
        };
        Some((block.span, shown))
    }

    /// The directives, and the letters and notations that the last text to load declared.
    pub fn completions(last: Option<&RuleFile>) -> Vec<Completion> {
        let completion = |text: &str, sort: &str, is_directive| Completion {
            text: text.to_owned(),
            sort: sort.to_owned(),
            is_directive,
        };
        let mut all: Vec<Completion> = DIRECTIVES.iter().map(|word| completion(word, "", true)).collect();
        let Some(grammar) = last.map(|file| &file.loaded.file.runs[0].grammar) else { return all };
        for sort in grammar.sorts.iter().filter(|sort| !sort.letters.is_empty()) {
            all.extend(sort.letters.iter().map(|letter| completion(letter, sort.letter(), false)));
        }
        for (head, form) in grammar.heads().zip(&grammar.forms).filter(|(_, form)| form.overloads.is_empty())
        {
            let declares =
                |sort: &&_| grammar.sort(**sort).alternatives.iter().any(|shape| shape.head() == head);
            let sort = match form.kind {
                FormKind::Constructor => {
                    grammar.sort_ids().collect::<Vec<_>>().iter().find(declares).copied()
                }
                FormKind::Function { result, .. } => Some(result),
                FormKind::Judgment(_) => None,
                _ => continue,
            };
            all.extend(
                typed(grammar, form).map(|text| {
                    completion(&text, sort.map_or("", |sort| grammar.sort(sort).letter()), false)
                }),
            );
        }
        all
    }
}

/// A form in its plain spelling, with its holes numbered where two have one sort.
fn typed(grammar: &Grammar, form: &Form) -> Option<String> {
    let name = |hole: usize| {
        let alike = |holes: &[_]| holes.iter().filter(|&&sort| sort == form.holes[hole]).count();
        let letter = grammar.sort(form.holes[hole]).letter();
        if alike(&form.holes) > 1 {
            format!("{letter}{}", alike(&form.holes[..=hole]))
        } else {
            letter.to_owned()
        }
    };
    Some(plain_spelling(&form.notations.first()?.written(name)))
}
