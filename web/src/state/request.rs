//! What a link says about Practise and Learn. docs/self-study.md describes the parameters.

use petitpas_core::Lesson;
use petitpas_core::internal::ASSIGNMENTS;
use petitpas_core::practice::Task;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Request {
    pub(super) task: Option<Task>,
    pub(super) rules: Vec<String>,
    pub(super) seed: Option<u32>,
    /// The link has no program of its own, so the seed is to make one.
    pub(super) is_made_up: bool,
    pub(super) lesson: Option<String>,
    pub(super) exercise: Option<&'static str>,
}

impl Request {
    pub fn pairs(&self) -> impl Iterator<Item = (&'static str, String)> {
        let pairs = [
            ("question", self.task.map(|task| task.id().to_owned())),
            ("rules", (!self.rules.is_empty()).then(|| self.rules.join(","))),
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("lesson", self.lesson.clone()),
            ("exercise", self.exercise.map(str::to_owned)),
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
            exercise: get("exercise")
                .map(|id| {
                    ASSIGNMENTS.iter().map(|(known, _)| *known).find(|known| *known == id).ok_or("exercise")
                })
                .transpose()?,
        })
    }
}
