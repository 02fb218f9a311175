//! Between what Practise and Learn remember and what a link says of them.

use crate::state::request::Request;
use crate::state::{State, View};

impl State {
    /// What a link to the page as it is must say.
    pub(in crate::state) fn study_request(&self) -> Request {
        match self.view {
            View::Practise => Request {
                task: Some(self.task()),
                rules: self.wanted_rules().to_vec(),
                seed: self.seed(),
                ..Request::default()
            },
            View::Learn => Request { lesson: self.study.lesson.clone(), ..Request::default() },
            _ => Request::default(),
        }
    }

    /// Follows this part of a link, once its semantics and its program are in place.
    pub(in crate::state) fn request_study(&mut self, request: Request) {
        let semantics = self.draft.semantics;
        self.study.lesson = request.lesson.or(self.study.lesson.take());
        if self.view != View::Practise {
            return;
        }
        let known = semantics.practised_rules().into_iter().map(|rule| rule.id().to_owned());
        self.study.rules = Some((semantics, known.filter(|id| request.rules.contains(id)).collect()));
        self.study.task = request.task;
        match request.seed {
            Some(seed) if request.is_made_up => {
                self.make_up(seed);
                self.follows_link = true;
                self.offers_undo = self.replaced.as_ref().is_some_and(|draft| self.is_her_own(draft));
            }
            seed => self.study.made_up = seed.map(|seed| (self.draft.source(), seed)),
        }
    }
}
