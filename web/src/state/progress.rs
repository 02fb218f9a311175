//! How the reader has fared with each rule, and the form in which that is stored.

use petitpas_core::Semantics;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// The stored format, which every later release must read. New fields need defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    version: u32,
    scores: Vec<Score>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub semantics: String,
    pub rule: String,
    /// Questions answered at the first try, with no hint.
    pub right: u32,
    pub asked: u32,
}

impl Score {
    /// An id or, for a user's rules, `custom:` and the names of the file and of the run.
    pub fn name_of(semantics: Semantics) -> String {
        match semantics.is_users() {
            true => format!("{}:{}", semantics.id(), semantics.name()),
            false => semantics.id().to_owned(),
        }
    }
}

impl Default for Progress {
    fn default() -> Progress {
        Progress { version: VERSION, scores: Vec::new() }
    }
}

impl Progress {
    /// Empty if the text is corrupt.
    pub fn from_json(json: &str) -> Progress {
        let mut progress = serde_json::from_str::<Progress>(json)
            .ok()
            .filter(|it| it.version == VERSION)
            .unwrap_or_default();
        progress.scores.retain(|score| score.asked > 0 && score.right <= score.asked);
        progress
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.scores.is_empty()
    }

    pub fn of(&self, semantics: Semantics, rule: &str) -> Option<&Score> {
        let name = Score::name_of(semantics);
        self.scores.iter().find(|score| score.semantics == name && score.rule == rule)
    }

    pub fn add(&mut self, new: &Score) {
        match self.scores.iter_mut().find(|score| score.semantics == new.semantics && score.rule == new.rule)
        {
            Some(score) => {
                (score.right, score.asked) =
                    (score.right.saturating_add(new.right), score.asked.saturating_add(new.asked))
            }
            None => self.scores.push(new.clone()),
        }
    }
}
