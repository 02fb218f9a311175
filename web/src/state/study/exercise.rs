//! Going through the questions of one run.

use std::rc::Rc;

use petitpas_core::Run;
use petitpas_core::practice::{Answer, Grade, Question, Task};
use petitpas_core::view::{Browsing, Style};

use super::{Score, StudyAction};
use crate::state::Live;

#[derive(Clone)]
pub struct Exercise {
    run: Live<Run>,
    task: Task,
    /// `None` at the end, or while the run has not got that far.
    pub question: Option<Question>,
    previous: Option<Question>,
    pub phase: Phase,
    /// What is typed, once it is no longer the question's own draft.
    pub text: Option<Rc<str>>,
    pub hints: usize,
    /// The answer that the feedback is about.
    pub answer: Option<Answer>,
    pub mistakes: Vec<Answer>,
    /// How many questions are closed, and how many of them were right at once with no hint.
    pub closed: usize,
    pub unaided: usize,
    /// Counts the moves that replace the control which had the focus.
    pub turn: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Open,
    Solved,
    /// The reader asked for the answer.
    Shown,
}

impl Exercise {
    pub(super) fn new(run: Live<Run>, task: Task) -> Exercise {
        Exercise {
            run,
            task,
            question: None,
            previous: None,
            phase: Phase::Open,
            text: None,
            hints: 0,
            answer: None,
            mistakes: Vec::new(),
            closed: 0,
            unaided: 0,
            turn: 0,
        }
    }

    pub(super) fn is_on(&self, run: &Live<Run>, task: Task) -> bool {
        self.task == task && std::ptr::eq(&*self.run.get(), &*run.get())
    }

    /// Takes the next question, if none is open and the run has one by now.
    pub(super) fn catch_up(&mut self) {
        let run = self.run.get();
        self.question = self.question.or_else(|| match self.previous {
            Some(previous) => run.question_after(previous),
            None => run.first_question(self.task),
        });
    }

    /// Gives a score when the action closes a question.
    pub(super) fn apply(&mut self, action: StudyAction, style: &Style) -> Option<Score> {
        let fresh = Exercise { turn: self.turn + 1, ..Exercise::new(self.run.clone(), self.task) };
        match (action, self.phase) {
            (StudyAction::Restart, _) => *self = fresh,
            (StudyAction::Continue, Phase::Solved | Phase::Shown) => {
                *self =
                    Exercise { previous: self.question, closed: self.closed, unaided: self.unaided, ..fresh }
            }
            (StudyAction::Type(text), Phase::Open) => self.text = Some(text),
            (StudyAction::Answer(answer), Phase::Open) => {
                let (question, feedback) =
                    (self.question?, self.run.get().mark(self.question?, &answer, style)?);
                if let Some(step) = feedback.other_step {
                    self.question = self.run.change(|run| run.adopt(question, step)).or(self.question);
                }
                self.answer = Some(answer.clone());
                match feedback.grade {
                    Grade::Right => return self.close(Phase::Solved, style),
                    Grade::Wrong if !self.mistakes.contains(&answer) => self.mistakes.push(answer),
                    _ => {}
                }
            }
            (StudyAction::Hint, Phase::Open) => {
                let prompt = self.run.get().prompt(self.question?, &Browsing::default(), style)?;
                if self.hints == prompt.hints.len() {
                    self.answer = Some(prompt.answer);
                    return self.close(Phase::Shown, style);
                }
                self.hints += 1;
            }
            _ => {}
        }
        None
    }

    fn close(&mut self, phase: Phase, style: &Style) -> Option<Score> {
        let is_unaided = phase == Phase::Solved && self.hints == 0 && self.mistakes.is_empty();
        (self.phase, self.closed, self.turn) = (phase, self.closed + 1, self.turn + 1);
        self.unaided += usize::from(is_unaided);
        let run = self.run.get();
        let rule = run.prompt(self.question?, &Browsing::default(), style)?.rule.id().to_owned();
        Some(Score { semantics: Score::name_of(run.semantics()), rule, right: is_unaided.into(), asked: 1 })
    }
}
