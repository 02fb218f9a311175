//! Questions on a run, and what is wrong with a wrong answer.
//!
//! Everything here goes through the engine and the grammar, and names no rule and no semantics.
//!
//! ```
//! use petitpas_core::practice::{Answer, Grade, Task};
//! use petitpas_core::view::Style;
//! use petitpas_core::{Locale, Run, Semantics, Source};
//!
//! let mut run = Run::new(Semantics::find("ml-cbv").unwrap(), &Source::new("(1 + 2) + (3 + 4)")).unwrap();
//! run.finish();
//! let question = run.first_question(Task::Next).unwrap();
//! let grade = |text: &str| run.mark(question, &Answer::Text(text.into()), &Style::new(Locale::En)).unwrap().grade;
//! assert_eq!(grade("3+(3+4)"), Grade::Right);
//! assert_eq!(grade("1 + 2 + 7"), Grade::Wrong);
//! ```

mod expected;
mod generate;
mod lexer;
mod marking;
mod mistakes;
mod places;
mod prompt;
mod respelling;
mod situation;
mod substitutions;
#[cfg(test)]
mod tests;
mod wording;

use petitpas_engine::text::{Text, text};
use petitpas_engine::{Choice, Evaluation, NodeId, Position, State, Step};

use crate::run::Run;
use crate::semantics::Semantics;

pub use marking::{Answer, Feedback, Grade};
pub use prompt::Prompt;

/// The most nodes that a term may have for a student to write it, or to pick a part of it. This
/// also bounds every recursion on terms in this module.
const MOST_NODES: u32 = 400;

/// How many of the rules that lead to a small step's redex are asked for.
const MOST_LEVELS: usize = 5;

/// How many positions of a big-step derivation are searched for one that makes a question.
const MOST_SKIPPED: usize = 500;

/// A kind of exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Which rule fires.
    Rule,
    /// Where a small step happens.
    Redex,
    /// Which configuration comes next.
    Next,
    /// The rule and the result of each goal of a big-step derivation.
    Derivation,
}

/// How a question is answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// With an [`Answer::Rule`].
    Rule,
    /// With an [`Answer::Target`].
    Target,
    /// With an [`Answer::Text`].
    Text,
}

/// One question on a run. It means nothing to another run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Question {
    /// The exercise that it is part of.
    pub task: Task,
    /// How it is answered. Where a term is too long to write or to pick from, the rule is asked for.
    pub form: Form,
    /// The position of the run that shows its answer.
    pub position: usize,
    node: NodeId,
}

impl Task {
    /// Every kind.
    pub fn all() -> impl Iterator<Item = Task> {
        [Task::Rule, Task::Redex, Task::Next, Task::Derivation].into_iter()
    }

    /// What links and lessons call it: `rule`, `redex`, `next` or `derivation`.
    pub fn id(self) -> &'static str {
        match self {
            Task::Rule => "rule",
            Task::Redex => "redex",
            Task::Next => "next",
            Task::Derivation => "derivation",
        }
    }

    /// Its name for students.
    pub fn name(self) -> Text {
        match self {
            Task::Rule => text!("Which rule?", "Quelle règle ?"),
            Task::Redex => text!("Find the redex", "Trouver le rédex"),
            Task::Next => text!("Write the next step", "Écrire le pas suivant"),
            Task::Derivation => text!("Build the derivation", "Construire la dérivation"),
        }
    }

    /// Whether a semantics has such exercises.
    pub fn suits(self, semantics: Semantics) -> bool {
        self == Task::Rule || (self == Task::Derivation) == semantics.about().kind.is_tree()
    }
}

impl Run {
    /// The first question of an exercise. A big-step run has none until it has ended, and none on
    /// goals that it did not derive.
    pub fn first_question(&self, task: Task) -> Option<Question> {
        self.question_from(task, Position::START)
    }

    /// The question that follows, as far as the run has gone.
    pub fn question_after(&self, question: Question) -> Option<Question> {
        if let (Evaluation::Small(trace), Task::Rule) = (self.evaluation(), question.task) {
            let step = trace.step(Step::new(question.position))?;
            if let Some(node) =
                step.ancestors(step.principal()).take_while(|&node| node > question.node).last()
            {
                return Some(Question { node, ..question });
            }
        }
        self.question_from(question.task, Position::new(question.position) + 1)
    }

    /// Goes on with the step that an answer was right of, and gives the same question about that step.
    #[doc(hidden)]
    pub fn adopt(&mut self, question: Question, other_step: Choice) -> Option<Question> {
        let depth = self.with_situation(question, |it| Some(it.derivation.depth(it.node)))?;
        self.follow(&self.path_with(question.position.checked_sub(1)?, other_step));
        while self.last_position() < question.position && self.advance(1_000).is_none() {}
        let Evaluation::Small(trace) = self.evaluation() else { return None };
        let nodes = situation::spine(&trace.step(Step::new(question.position))?);
        let node = *nodes.get(depth).filter(|_| question.form == Form::Rule).or(nodes.last())?;
        Some(Question { node, ..question })
    }

    fn question_from(&self, task: Task, position: Position) -> Option<Question> {
        if !task.suits(self.semantics()) {
            return None;
        }
        match self.evaluation() {
            Evaluation::Small(trace) => {
                let position = position.max(Position::START + 1);
                let step = trace.step(position.step())?;
                let levels = if task == Task::Rule { MOST_LEVELS } else { 1 };
                let node = step.ancestors(step.principal()).take(levels).last()?;
                let form = match task {
                    Task::Redex if places::Places::of(&step).is_some() => Form::Target,
                    Task::Next
                        if self.can_write(step.inputs(NodeId::ROOT))
                            && self.can_write(&step.next_state()?) =>
                    {
                        Form::Text
                    }
                    _ => Form::Rule,
                };
                Some(Question { task, form, position: position.get(), node })
            }
            Evaluation::Big(proof) => {
                let derivation = proof.outcome.map(|_| proof.derivation())?;
                Position::each(position..derivation.last_position() + 1).take(MOST_SKIPPED).find_map(
                    |position| {
                        let (node, is_result) = derivation.at(position);
                        let is_asked = derivation.state(node) == State::Proved
                            && (!is_result
                                || (task == Task::Derivation && self.can_write(derivation.outputs(node)?)));
                        let form = if is_result { Form::Text } else { Form::Rule };
                        is_asked.then_some(Question { task, form, position: position.get(), node })
                    },
                )
            }
        }
    }
}
