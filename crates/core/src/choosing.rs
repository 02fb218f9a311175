//! Runs that have choices: taking one, and following them all. This is for petitpas's own front ends.

use std::fmt;

use petitpas_engine::text::{Text, text};
use petitpas_engine::{Choice, Exploration, Outcome, Path, Position, Step};
use petitpas_view::export::{GraphFormat, Tone};
use petitpas_view::graph::{Diagram, Neighbourhood, Survey};
use petitpas_view::{Browsing, Choices, Scene, Style};

use crate::run::Run;

#[doc(hidden)]
impl Run {
    /// False if no goal can have two results.
    pub fn may_branch(&self) -> bool {
        !self.rules().is_deterministic
    }

    pub fn path(&self) -> &Path {
        self.evaluation().path()
    }

    /// Makes other choices. The run then has to advance again.
    pub fn follow(&mut self, path: &Path) {
        self.execution.evaluation.follow(path);
    }

    /// Its own path, but for the step from this position.
    pub fn path_with(&self, position: usize, choice: Choice) -> Path {
        self.path().then(Step::new(position), &[choice])
    }

    /// As [`Run::scene`], with the steps that are possible from there if there are several.
    pub fn scene_with_choices(
        &self,
        position: usize,
        browsing: &Browsing,
        style: &Style,
    ) -> (Scene, Choices) {
        self.execution.scene_with_choices(Position::new(position), browsing, style)
    }

    /// One of those steps, which depends on the seed and the position alone.
    pub fn random_choice(&self, position: usize, seed: u32) -> Option<Choice> {
        self.execution.random_choice(Position::new(position), seed)
    }

    /// As [`Outcome::summary`], but said of the path if there may be others.
    pub fn summary(&self) -> Option<Text> {
        Some(match self.outcome()? {
            Outcome::Stuck if self.execution.is_one_path_of_many() => {
                text!("this path is stuck", "ce chemin se bloque")
            }
            Outcome::Loops { .. } if self.execution.is_one_path_of_many() => {
                text!("this path loops", "ce chemin boucle")
            }
            outcome => outcome.summary(),
        })
    }

    /// A search through every choice of its program. Nothing has run yet.
    pub fn explore(&self, max_states: usize) -> Exploration {
        Exploration::new(self.rules(), &self.evaluation().inputs(), max_states)
    }

    /// What one of its explorations has found so far, with at most so many endings of each outcome.
    pub fn survey(&self, exploration: &Exploration, most: usize, style: &Style) -> Survey {
        self.execution.survey(exploration, most, style)
    }

    /// Writes one of its explorations, or a summary of it. The run may be left on another path.
    ///
    /// # Errors
    /// If a picture would be too large to read.
    pub fn export_exploration(
        &mut self,
        exploration: &Exploration,
        (format, is_summary): (GraphFormat, bool),
        style: &Style,
        sink: &mut dyn FnMut(Tone, &str) -> fmt::Result,
    ) -> Result<(), Text> {
        self.execution.export_exploration(exploration, (format, is_summary), style, sink)
    }

    /// The part of its graph to show at first. `None` for big steps.
    pub fn neighbourhood(&self) -> Option<Neighbourhood> {
        Neighbourhood::new(&self.execution)
    }

    /// Moves a neighbourhood to one of the run's positions. Gives whether it changed.
    pub fn lead(&self, neighbourhood: &mut Neighbourhood, position: usize) -> bool {
        neighbourhood.follow(&self.execution, Position::new(position))
    }

    pub fn diagram(&self, neighbourhood: &Neighbourhood, style: &Style) -> Diagram {
        neighbourhood.diagram(&self.execution, style)
    }

    /// The language and the semantics.
    pub fn title(&self, style: &Style) -> String {
        self.execution.title(style)
    }
}
