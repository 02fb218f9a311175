//! The link that leads back to what is on show.

use super::link::Link;
use super::{Draft, State, View};

impl State {
    pub fn link(&self) -> Link {
        Link {
            semantics: Some(self.draft.semantics),
            draft: Some(Draft { id: 0, ..self.draft.clone() }),
            versus: (self.view == View::Compare).then_some(self.versus),
            view: self.view,
            step: if self.is_stale() { 0 } else { self.position },
            is_embedded: false,
            locale: None,
            study: self.study_request(),
        }
    }
}
