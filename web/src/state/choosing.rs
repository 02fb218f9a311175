//! Choices: the path that a run takes, its reduction graph, and the search for its endings.

#[cfg(test)]
mod tests;

use petitpas_core::internal::graph::{Neighbourhood, VertexKind};
use petitpas_core::internal::{Exploration, Path};
use petitpas_core::limits;

use super::program::FIRST_SLICE;
use super::{ChoiceAction, Live, Motion, Move, State, View, Work};

#[derive(Clone, Default)]
pub struct Choosing {
    /// The graph stands in place of the trace.
    pub shows_graph: bool,
    /// It has the room of the program and the stage too.
    pub is_enlarged: bool,
    pub seed: u32,
    /// That seed has been played, so the next play takes the one after it.
    is_seed_spent: bool,
    /// Play chooses at random.
    pub(super) is_random: bool,
    pub found: Found,
}

/// What is known of the graph of the run on show.
#[derive(Clone, Default)]
pub struct Found {
    pub exploration: Option<Live<Exploration>>,
    /// The reader has stopped that.
    pub is_stopped: bool,
    pub neighbourhood: Option<Live<Neighbourhood>>,
}

impl State {
    /// Whether the reduction graph is on show.
    pub fn has_graph(&self) -> bool {
        self.view == View::Step && self.choosing.shows_graph && !self.draft.semantics.about().kind.is_tree()
    }

    /// The exploration, if it has more to compute and is being looked at.
    pub fn exploring(&self) -> Option<Live<Exploration>> {
        let found = &self.choosing.found;
        found
            .exploration
            .clone()
            .filter(|it| self.wants_exploration() && !found.is_stopped && !it.get().is_over())
    }

    fn wants_exploration(&self) -> bool {
        let has_results = || {
            self.draft.semantics.about().kind.is_tree()
                && self.run().is_some_and(|run| run.get().may_branch())
        };
        self.has_graph() || (self.view == View::Step && has_results())
    }

    pub(super) fn choose(&mut self, action: ChoiceAction) {
        let found = &mut self.choosing.found;
        match action {
            ChoiceAction::ShowGraph(is_shown) => self.choosing.shows_graph = is_shown,
            ChoiceAction::Enlarge(is_enlarged) => self.choosing.is_enlarged = is_enlarged,
            ChoiceAction::Seed(seed) => (self.choosing.seed, self.choosing.is_seed_spent) = (seed, false),
            ChoiceAction::Take(choice) => {
                let path = self.run().map(|run| run.get().path_with(self.position, choice));
                self.go_along(path.map(|path| (path, self.position + 1)));
            }
            ChoiceAction::PlayAtRandom => {
                let is_spent = std::mem::replace(&mut self.choosing.is_seed_spent, true);
                self.choosing.seed = self.choosing.seed.wrapping_add(is_spent.into());
                (self.is_playing, self.choosing.is_random) = (true, true);
                self.go(Move::Tick);
            }
            ChoiceAction::Visit(VertexKind::Fold(first)) => {
                found.neighbourhood.iter_mut().for_each(|it| it.change(|it| it.unfold(first)))
            }
            ChoiceAction::Visit(vertex) => {
                let way = found.neighbourhood.as_ref().and_then(|it| it.get().way_to(vertex));
                self.go_along(way.map(|(path, position)| (path, position.get())));
            }
            ChoiceAction::Grow => {
                found.neighbourhood.iter_mut().for_each(|it| it.change(Neighbourhood::grow))
            }
            ChoiceAction::Reach(state) => {
                let way = found
                    .exploration
                    .as_ref()
                    .map(Live::get)
                    .and_then(|it| state.map_or_else(|| it.way_round(), |state| it.way_to(state)));
                self.go_along(way.map(|(path, position)| (path, position.get())));
            }
            ChoiceAction::Stop(is_stopped) => found.is_stopped = is_stopped,
            ChoiceAction::Continue => {
                found.exploration.iter_mut().for_each(|it| it.change(Exploration::double_budget))
            }
            ChoiceAction::Progress => found.exploration.iter_mut().for_each(|it| it.change(|_| ())),
        }
    }

    /// The stage then plays the step that arrives there.
    fn go_along(&mut self, way: Option<(Path, usize)>) {
        let Some((path, position)) = way else { return };
        self.take_path(&path);
        self.go(Move::To(position));
        if self.position > 0 && self.motion == Motion::Jump && !self.draft.semantics.about().kind.is_tree() {
            self.motion = Motion::Forward;
        }
    }

    pub(super) fn take_path(&mut self, path: &Path) {
        let Some(Work::One(run)) = self.work.as_mut() else { return };
        if run.get().path() != path {
            run.change(|run| {
                run.follow(path);
                run.advance(FIRST_SLICE)
            });
            self.is_stopped = false;
            self.forget_trees();
        }
    }

    /// Settles the next step of a run that is playing at random.
    pub(super) fn draw_lots(&mut self) {
        let Some(run) = self.run().filter(|_| self.choosing.is_random) else { return };
        let choice = run.get().random_choice(self.position, self.choosing.seed);
        let path = choice.map(|choice| run.get().path_with(self.position, choice));
        path.inspect(|path| self.take_path(path));
    }

    /// Keeps the graph on the run on show, whatever has just changed.
    pub(super) fn follow_graph(&mut self) {
        let (has_graph, Some(run)) = (self.has_graph(), self.run().filter(|_| self.wants_exploration()))
        else {
            return;
        };
        let (run, found) = (run.get(), &mut self.choosing.found);
        found.exploration.get_or_insert_with(|| {
            let mut exploration = run.explore(limits::STATES);
            exploration.advance(FIRST_SLICE);
            Live::new(exploration)
        });
        if has_graph && found.neighbourhood.is_none() {
            found.neighbourhood = run.neighbourhood().map(Live::new);
        }
        if let Some(neighbourhood) = &mut found.neighbourhood
            && neighbourhood.work_on(|it| run.lead(it, self.position))
        {
            neighbourhood.change(|_| ());
        }
    }
}
