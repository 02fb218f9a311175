//! What Practise and Learn remember.

mod exercise;
mod linking;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;

use petitpas_core::internal::lesson_rules;
use petitpas_core::practice::Task;
use petitpas_core::{Semantics, Source};

use super::{
    Action, Draft, Mode, Motion, OwnFile, Passage, ProgramAction, Progress, Score, State, StudyAction, View,
    Work,
};

pub use exercise::{Exercise, Phase};

#[derive(Clone, Default)]
pub struct Study {
    /// The reader's choice, which the semantics on show may not suit.
    task: Option<Task>,
    /// The ids of the rules that made-up programs are to use, under the semantics beside them.
    rules: Option<(Semantics, Vec<String>)>,
    /// The last program made up, and its seed.
    made_up: Option<(Source, u32)>,
    pub exercise: Option<Exercise>,
    pub progress: Rc<Progress>,
    /// The last question closed, and how many have been, for storage to follow.
    pub scored: Option<(usize, Score)>,
    pub lesson: Option<String>,
    /// The steppers and questions of the lessons, as the reader left them.
    pub passages: Rc<BTreeMap<Passage, Rc<State>>>,
    /// The lesson that she left last, and how far down it she was.
    pub scrolled: Option<(String, f64)>,
}

impl State {
    /// A state of its own for one passage of a lesson.
    pub fn inset(
        &self,
        passage: &Passage,
        draft: Draft,
        versus: Option<Semantics>,
        task: Option<Task>,
    ) -> State {
        if let Some(kept) = self.study.passages.get(passage) {
            return State { is_playing: false, motion: Motion::Jump, ..State::clone(kept) };
        }
        let rules = lesson_rules().filter(|file| file.name_of(draft.semantics).is_some());
        let mut state = State::new(self.locale(), vec![draft], 0);
        // Its link has to carry them.
        state.files.all = Rc::new(rules.map(OwnFile::lent).map(Rc::new).into_iter().collect());
        (state.mode, state.study.task, state.versus) = (Mode::Embed, task, versus.unwrap_or(state.versus));
        state.apply(Action::Show(match (task, versus) {
            (Some(_), _) => View::Practise,
            (_, Some(_)) => View::Compare,
            _ => View::Step,
        }));
        state
    }

    /// The exercise chosen, or the nearest that the semantics has.
    pub fn task(&self) -> Task {
        let suits = |task: &Task| task.suits(self.draft.semantics);
        self.study
            .task
            .and_then(|task| [task, Task::Next, Task::Derivation].into_iter().find(suits))
            .unwrap_or(Task::Rule)
    }

    pub fn wanted_rules(&self) -> &[String] {
        self.study
            .rules
            .as_ref()
            .filter(|(of, _)| *of == self.draft.semantics)
            .map_or(&[], |(_, rules)| rules)
    }

    /// The seed of the program on show, if it is a made-up one and untouched.
    fn seed(&self) -> Option<u32> {
        self.study
            .made_up
            .as_ref()
            .filter(|(source, _)| *source == self.draft.source())
            .map(|(_, seed)| *seed)
    }

    pub(super) fn change_study(&mut self, action: StudyAction) {
        match action {
            StudyAction::Task(task) => self.study.task = Some(task),
            StudyAction::Want(rule) => {
                let mut rules = self.wanted_rules().to_vec();
                match rules.iter().position(|known| *known == rule) {
                    Some(at) => drop(rules.remove(at)),
                    None => rules.push(rule),
                }
                self.study.rules = Some((self.draft.semantics, rules));
            }
            StudyAction::Another(seed) => self.make_up(seed),
            StudyAction::Progress(progress) => self.study.progress = progress,
            StudyAction::Lesson(id) => self.study.lesson = Some(id),
            StudyAction::Keep(passage, state) => {
                drop(Rc::make_mut(&mut self.study.passages).insert(passage, state))
            }
            StudyAction::Scrolled(lesson, top) => self.study.scrolled = Some((lesson, top)),
            action => {
                let Some(exercise) = &mut self.study.exercise else { return };
                if matches!(action, StudyAction::Continue | StudyAction::Restart) {
                    (self.browsing[0].selected, self.browsing[0].root) = (None, 0);
                }
                if let Some(score) = exercise.apply(action, &self.style) {
                    // Her answer may have sent the run another way.
                    self.work.iter_mut().for_each(Work::next_revision);
                    Rc::make_mut(&mut self.study.progress).add(&score);
                    self.study.scored =
                        Some((self.study.scored.as_ref().map_or(0, |(count, _)| count + 1), score));
                }
            }
        }
    }

    /// A made-up program opens as an example does, so it pushes no program of the reader's out of storage.
    fn make_up(&mut self, seed: u32) {
        let Some(example) = self.draft.semantics.exercise(seed, self.wanted_rules()) else { return };
        let (view, earlier) = (self.view, self.seed().and_then(|_| self.replaced.clone()));
        self.study.made_up = Some((example.source.clone(), seed));
        self.change_program(ProgramAction::Example(Rc::new(example)));
        // After several in a row, Undo still leads to the reader's own program.
        (self.view, self.replaced) = (view, earlier.or(self.replaced.take()));
    }

    /// Keeps the exercise on the run on show, whatever has just changed.
    pub(super) fn follow_run(&mut self) {
        if self.view != View::Practise && self.study.exercise.is_none() {
            return;
        }
        let task = self.task();
        let Some(Work::One(run)) = &self.work else { return self.study.exercise = None };
        self.study.exercise.take_if(|exercise| !exercise.is_on(run, task));
        if self.view == View::Practise {
            self.study.exercise.get_or_insert_with(|| Exercise::new(run.clone(), task)).catch_up();
        }
    }
}
