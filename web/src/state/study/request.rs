//! What a link says about Practise and Learn. docs/self-study.md describes the parameters.

use petitpas_core::Lesson;
use petitpas_core::practice::Task;

use crate::state::{State, View};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Request {
    task: Option<Task>,
    rules: Vec<String>,
    seed: Option<u32>,
    /// The link has no program of its own, so the seed is to make one.
    is_made_up: bool,
    lesson: Option<String>,
}

impl Request {
    pub fn of(state: &State) -> Request {
        match state.view {
            View::Practise => Request {
                task: Some(state.task()),
                rules: state.wanted_rules().to_vec(),
                seed: state.seed(),
                ..Request::default()
            },
            View::Learn => Request { lesson: state.study.lesson.clone(), ..Request::default() },
            _ => Request::default(),
        }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&'static str, String)> {
        let pairs = [
            ("question", self.task.map(|task| task.id().to_owned())),
            ("rules", (!self.rules.is_empty()).then(|| self.rules.join(","))),
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("lesson", self.lesson.clone()),
        ];
        pairs.into_iter().filter_map(|(key, value)| Some((key, value?)))
    }

    /// The error is the parameter that cannot be read.
    pub fn read<'a>(get: &dyn Fn(&str) -> Option<&'a str>) -> Result<Request, &'static str> {
        let lesson = |id: &str| Lesson::all().into_iter().map(|lesson| lesson.id).find(|known| known == id);
        let rules = get("rules").unwrap_or("").split(',').filter(|id| !id.is_empty());
        Ok(Request {
            task: get("question")
                .map(|id| Task::all().find(|task| task.id() == id).ok_or("question"))
                .transpose()?,
            rules: rules.map(str::to_owned).collect(),
            seed: get("seed").map(|seed| seed.parse().or(Err("seed"))).transpose()?,
            is_made_up: get("z").or(get("program")).is_none(),
            lesson: get("lesson").map(|id| lesson(id).ok_or("lesson")).transpose()?,
        })
    }
}

impl State {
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
                self.offers_undo = self.replaced.as_ref().is_some_and(|draft| draft.example().is_none());
            }
            seed => self.study.made_up = seed.map(|seed| (self.draft.source(), seed)),
        }
    }
}
