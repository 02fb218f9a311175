//! The "Write the rules" exercises: the one that is open, and what the reader has written for each.

use std::collections::BTreeMap;
use std::rc::Rc;

use petitpas_core::Locale;
use petitpas_core::internal::{ASSIGNMENTS, Assignment, Attempt, Faults, RuleFile};
use serde::{Deserialize, Serialize};

use super::{AssignmentAction, State, View};

const VERSION: u32 = 1;

/// By the key of their exercise.
pub type Answers = BTreeMap<String, Answer>;

/// The stored format, which every later release must read. New fields need defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    version: u32,
    pub text: String,
    /// No difference was found with this text.
    pub right: bool,
}

#[derive(Clone, Default)]
pub struct Assignments {
    /// Practise shows an exercise in place of its questions.
    pub is_shown: bool,
    pub open: Option<Open>,
    pub answers: Rc<Answers>,
    /// Storage has refused an answer.
    pub is_unsaved: bool,
}

#[derive(Clone)]
pub struct Open {
    /// One of ours has an id.
    pub id: Option<&'static str>,
    /// That id, or else `file:` and the start of its statement.
    pub key: String,
    pub assignment: Rc<Assignment>,
    pub text: Rc<str>,
    pub attempt: Result<Attempt, Rc<Faults>>,
    /// The last attempt that loaded, which knows the letters and the notation.
    pub good: Option<RuleFile>,
    /// Its answer has changed in this tab.
    pub is_changed: bool,
}

impl Answer {
    fn new(text: &str, right: bool) -> Answer {
        Answer { version: VERSION, text: text.to_owned(), right }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// `None` if the text is corrupt or from a later release.
    pub fn from_json(json: &str) -> Option<Answer> {
        serde_json::from_str::<Answer>(json).ok().filter(|answer| answer.version == VERSION)
    }
}

impl Assignments {
    pub fn answer(&self, key: &str) -> Answer {
        self.answers.get(key).cloned().unwrap_or_else(|| Answer::new("", false))
    }

    fn open(&mut self, id: Option<&'static str>, assignment: Assignment) {
        let key = id.map_or_else(|| format!("file:{}", assignment.statement.get(Locale::En)), str::to_owned);
        let text: Rc<str> = self.answer(&key).text.into();
        let attempt = assignment.attempt(&text).map_err(Rc::new);
        let good = attempt.clone().ok().or_else(|| assignment.attempt("").ok()).map(|attempt| attempt.file);
        self.open =
            Some(Open { id, key, assignment: Rc::new(assignment), text, attempt, good, is_changed: false });
    }
}

impl State {
    /// The exercise on show.
    pub fn assignment(&self) -> Option<&Open> {
        self.assignments.open.as_ref().filter(|_| self.view == View::Practise && self.assignments.is_shown)
    }

    pub(super) fn change_assignments(&mut self, action: AssignmentAction) {
        let all = &mut self.assignments;
        match (action, &mut all.open) {
            (AssignmentAction::Hide, _) => return all.is_shown = false,
            (AssignmentAction::Unsaved, _) => return all.is_unsaved = true,
            (AssignmentAction::Type(text), Some(open)) => {
                Rc::make_mut(&mut all.answers).insert(open.key.clone(), Answer::new(&text, false));
                (open.attempt, open.text, open.is_changed) =
                    (open.assignment.attempt(&text).map_err(Rc::new), text, true);
                return open.good = open.attempt.as_ref().ok().map(|it| it.file.clone()).or(open.good.take());
            }
            (AssignmentAction::Passed(text), Some(open)) if text == open.text => {
                Rc::make_mut(&mut all.answers).insert(open.key.clone(), Answer::new(&text, true));
                return open.is_changed = true;
            }
            (AssignmentAction::Type(_) | AssignmentAction::Passed(_), _) => return,
            (AssignmentAction::Show, Some(_)) => {}
            (AssignmentAction::Show, None) => {
                let unsolved =
                    ASSIGNMENTS.iter().find(|(id, _)| !all.answer(id).right).or(ASSIGNMENTS.first());
                return unsolved
                    .into_iter()
                    .for_each(|(id, _)| self.change_assignments(AssignmentAction::Choose(id)));
            }
            (AssignmentAction::Choose(id), _) => {
                Assignment::find(id).into_iter().for_each(|it| all.open(Some(id), it))
            }
            (AssignmentAction::Try(assignment), _) => all.open(None, Rc::unwrap_or_clone(assignment)),
        }
        self.assignments.is_shown = true;
        self.show(View::Practise);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::link::Link;
    use crate::state::{Action, ProgramAction};

    const EXERCISE: &str = "exercise Give `double` its rule.\nsort n: integers\nsort e ::= n | double e\njudgment e => n\nrun e => n\n\
        rule Num: n => n\nsolution\nrule Secret\n  e => n\n  ---\n  double e => n + n\n";

    fn following(fragment: &str) -> State {
        let mut state = State::new(Locale::En, Vec::new(), 1);
        state.apply(ProgramAction::Follow(Link::read(fragment).unwrap().unwrap().into()).into());
        state
    }

    #[test]
    fn a_link_to_an_exercise_opens_it_and_runs_no_solution() {
        let file = form_urlencoded::byte_serialize(EXERCISE.as_bytes()).collect::<String>();
        let first = following(&format!("view=write&rulefile={file}&program=double+2"));
        let second = following(&first.link().write());
        for state in [first, second] {
            let open = state.assignment().unwrap();
            assert!(open.assignment.given().ends_with("rule Num: n => n"));
            assert!(state.files.all.is_empty() && !state.draft.semantics.is_users());
        }
    }

    #[test]
    fn each_exercise_keeps_its_answer_and_errors_are_placed_in_it() {
        let mut state = following("view=practise&exercise=repeat");
        state.apply(AssignmentAction::Type("\nrul oops".into()).into());
        state.apply(AssignmentAction::Choose("for").into());
        assert_eq!(&*state.assignment().unwrap().text, "");
        state.apply(Action::Visit(following(&state.link().write().replace("=for", "=repeat")).place()));
        assert_eq!(state.assignment().unwrap().attempt.as_ref().unwrap_err().errors[0].span().range(), 1..4);
    }

    #[test]
    fn a_stored_answer_of_version_1_is_read() {
        let answer = Answer::from_json(r#"{"version":1,"text":"rule a: skip -> skip","right":true}"#);
        assert_eq!(answer, Some(Answer::new("rule a: skip -> skip", true)));
        assert_eq!(Answer::from_json(r#"{"version":2,"text":"","right":true}"#), None);
    }
}
