//! The link that leads back to what is on show.

use super::link::Link;
use super::request::Request;
use super::{Draft, OwnFile, State, View};

impl State {
    pub fn link(&self) -> Link {
        let link = self.link_to_run();
        let Some(open) = self.assignment() else { return link };
        let rules = open.id.is_none().then(|| OwnFile::lent(open.assignment.file.clone()));
        let study = Request { exercise: open.id, ..Request::default() };
        Link { semantics: None, draft: None, rules, step: 0, path: Default::default(), study, ..link }
    }

    fn link_to_run(&self) -> Link {
        // Write is shared as it is typed, so that a student can ask about an error.
        let rules = match self.files.open().filter(|_| self.view == View::Write) {
            Some(file) => Some(OwnFile::clone(file)),
            None => self.files.owner(self.draft.semantics).and_then(|file| {
                Some(OwnFile { text: file.good.as_ref()?.text().clone(), ..OwnFile::clone(file) })
            }),
        };
        let is_unrelated = rules.as_ref().is_some_and(|file| file.name_of(self.draft.semantics).is_none());
        let program = if is_unrelated { "".into() } else { self.draft.program.clone() };
        Link {
            semantics: Some(self.draft.semantics).filter(|_| !is_unrelated),
            draft: Some(Draft { id: 0, program, ..self.draft.clone() }),
            versus: (self.view == View::Compare).then_some(self.versus),
            rules,
            view: self.view,
            step: if self.is_stale() { 0 } else { self.position },
            path: self
                .run()
                .filter(|_| !self.is_stale())
                .map(|run| run.get().path().clone())
                .unwrap_or_default(),
            shows_graph: self.has_graph(),
            is_embedded: false,
            locale: None,
            study: self.study_request(),
        }
    }
}
