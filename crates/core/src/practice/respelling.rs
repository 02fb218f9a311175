//! An answer may be spelt in any way that a program or a state may. The grammar reads it whole. Failing
//! that, the language's own parser reads its parts and the printer writes them again, so that `fun y z -> 1` becomes `fun y -> fun z -> 1`.

use petitpas_engine::Reader;
use petitpas_engine::rules::SortId;
use petitpas_engine::term::Term;
use petitpas_view::{Detail, Style};
use std::rc::Rc;

use super::lexer::LONGEST;
use crate::run::Run;

/// How many of an answer's commas are tried as the start of its state.
const MOST_SPLITS: usize = 4;

impl Run {
    /// An answer as the grammar reads it: a configuration, or else results of these sorts with commas between.
    pub(super) fn read_answer(&self, answer: &str, sorts: Vec<SortId>) -> Option<Vec<Term>> {
        let read = |reader: &Reader| match sorts[..] {
            _ if self.rules().configuration.is_some() => reader.configuration(answer),
            [only] => Some(vec![reader.value(answer, only).ok()?]),
            [first, second] => answer.match_indices(',').take(MOST_SPLITS).find_map(|(comma, _)| {
                Some(vec![
                    reader.value(&answer[..comma], first).ok()?,
                    reader.value(&answer[comma + 1..], second).ok()?,
                ])
            }),
            _ => None,
        };
        let loaded = self.semantics().loaded().ok().filter(|_| answer.len() <= LONGEST)?;
        read(&loaded.runs.iter().find(|run| Rc::ptr_eq(&run.description.rules, self.rules()))?.reader)
    }

    /// The texts that this answer may stand for, in the printer's own spelling.
    pub(super) fn respellings(&self, answer: &str, style: &Style) -> Vec<String> {
        let (language, answer) = (self.semantics().language(), answer.trim());
        let read = |program: &str, state: &str| language.read(program, state, &self.rules().dialect).ok();
        let print = |term: &Term| self.printer(style).term(term, Detail::WHOLE.unnamed()).to_string();
        let phrase = |text: &str| {
            read(text, "").filter(|input| input.choice.is_none()).map(|input| print(&input.program))
        };
        let Some(states) = &language.definition().states else { return phrase(answer).into_iter().collect() };
        let state = |text: &str| {
            let supplies = read(states.empty_program, text).filter(|_| !text.trim().is_empty())?.supplies;
            Some(supplies.iter().map(|(_, term)| print(term)).collect::<Vec<_>>().join(", "))
        };
        let list = |text: &str| {
            let items = text.split(['·', '.']).map(|item| phrase(item).unwrap_or_else(|| item.to_owned()));
            items.collect::<Vec<_>>().join(" · ")
        };
        let unwrapped = [('(', ')'), ('⟨', '⟩'), ('<', '>')]
            .into_iter()
            .find_map(|(open, close)| answer.strip_prefix(open)?.strip_suffix(close));
        let mut texts = Vec::new();
        for inside in [answer].into_iter().chain(unwrapped) {
            texts.extend(state(inside));
            for (comma, _) in inside.match_indices(',').take(MOST_SPLITS) {
                texts.extend(
                    state(&inside[comma + 1..]).map(|state| format!("{}, {state}", list(&inside[..comma]))),
                );
            }
        }
        texts.into_iter().flat_map(|text| [format!("⟨{text}⟩"), text]).collect()
    }
}
