//! Where the reader is: a view and, in Learn or Practise, a lesson or an exercise. The address follows it, so that Back and reloading work.

use super::View;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    pub view: View,
    pub lesson: Option<String>,
    pub exercise: Option<&'static str>,
}

impl Place {
    pub fn new(view: View, lesson: Option<String>, exercise: Option<&'static str>) -> Place {
        Place {
            view,
            lesson: lesson.filter(|_| view == View::Learn),
            exercise: exercise.filter(|_| view == View::Practise),
        }
    }

    /// What a fragment says apart from its place, without its `#`.
    pub fn remove_from(fragment: &str) -> String {
        let is_other =
            |pair: &&str| !matches!(pair.split('=').next(), Some("view" | "lesson" | "exercise" | ""));
        fragment.trim_start_matches('#').split('&').filter(is_other).collect::<Vec<_>>().join("&")
    }

    /// The fragment for this place, followed by what else `link` says. A link ends with its program.
    pub fn fragment(&self, link: &str) -> String {
        let rest = Place::remove_from(link);
        let view = (self.view != View::Step || !rest.is_empty()).then(|| format!("view={}", self.view.id()));
        let lesson = self.lesson.as_ref().map(|lesson| format!("lesson={lesson}"));
        view.into_iter()
            .chain(lesson)
            .chain(self.exercise.map(|id| format!("exercise={id}")))
            .chain((!rest.is_empty()).then_some(rest))
            .collect::<Vec<_>>()
            .join("&")
    }
}
