//! Moving through a run, and about its trees.

use super::{Guessing, Motion, Move, State, TreeAction, Work};
use petitpas_core::view::Browsing;

impl State {
    pub fn last_position(&self) -> usize {
        self.work.as_ref().map_or(0, Work::last_position)
    }

    pub(super) fn go(&mut self, action: Move) {
        let is_at_end = self.position >= self.last_position() && !self.is_running();
        match action {
            Move::Next | Move::Tick if self.is_covered() => self.guessing = Guessing::Revealed,
            Move::Next => self.stop_at(self.position + 1),
            Move::Previous => self.stop_at(self.position.saturating_sub(1)),
            Move::To(position) => self.stop_at(position),
            Move::Over | Move::Out => self.stop_at(self.leap(action).unwrap_or(self.position)),
            Move::End => self.stop_at(usize::MAX),
            Move::TogglePlay if self.is_playing => self.is_playing = false,
            Move::TogglePlay => {
                self.choosing.is_random = false;
                self.move_to(if is_at_end { 0 } else { self.position + 1 });
                self.is_playing = self.position < self.last_position() || self.is_running();
            }
            Move::Tick => {
                self.draw_lots();
                self.move_to(self.position + 1);
                // A path that has come back to a choice may take it the other way.
                if self.position == self.last_position() {
                    self.draw_lots();
                }
                self.is_playing &= self.position < self.last_position() || self.is_running();
            }
        }
    }

    /// Where [`Move::Over`] or [`Move::Out`] leads, if anywhere.
    fn leap(&self, action: Move) -> Option<usize> {
        let Some(Work::One(run)) = &self.work else { return None };
        match action {
            Move::Over => run.get().step_over(self.position),
            _ => run.get().step_out(self.position),
        }
    }

    fn stop_at(&mut self, position: usize) {
        self.is_playing = false;
        self.move_to(position);
        self.wanted = (position > self.position && self.is_running()).then_some(position);
    }

    fn move_to(&mut self, position: usize) {
        let position = position.min(self.last_position());
        self.browsing.iter_mut().for_each(|browsing| browsing.selected = None);
        if position == self.position {
            return;
        }
        self.motion = match position.abs_diff(self.position) {
            1 if position > self.position => Motion::Forward,
            1 => Motion::Back,
            _ => Motion::Jump,
        };
        self.position = position;
        if self.guessing == Guessing::Revealed {
            self.guessing = Guessing::Hidden;
        }
        // Each small step has a derivation of its own, in which the old numbers mean nothing.
        if matches!(&self.work, Some(Work::One(run)) if !run.get().semantics().about().kind.is_tree()) {
            self.forget_trees();
        }
    }

    pub(super) fn forget_trees(&mut self) {
        for browsing in &mut self.browsing {
            (browsing.root, browsing.selected, browsing.toggled) = Default::default();
        }
    }

    /// Takes in what the run has computed since it was last drawn.
    pub(super) fn catch_up(&mut self) {
        let is_done = !self.is_running();
        if is_done {
            self.work.iter_mut().for_each(Work::next_revision);
        }
        // A trace is cut back to its first repetition once that is found.
        let last = self.last_position();
        if let Some(position) = self
            .wanted
            .take_if(|wanted| is_done || *wanted <= last)
            .or((self.position > last).then_some(last))
        {
            self.move_to(position);
        }
    }

    pub(super) fn browse(&mut self, side: usize, action: TreeAction) {
        if let TreeAction::Select(node) = action {
            if let Some(Work::Two(comparison)) = self.work.clone() {
                self.stop_at(comparison.get().position_of(side, node));
            }
            self.is_playing = false;
        }
        action.apply(&mut self.browsing[side]);
    }
}

impl TreeAction {
    pub fn apply(self, browsing: &mut Browsing) {
        match self {
            TreeAction::Select(node) => browsing.selected = Some(node),
            TreeAction::Toggle(node, is_open) => drop(browsing.toggled.insert(node, is_open)),
            TreeAction::Focus(node) => browsing.root = node,
            TreeAction::Room(room) => browsing.room = Some(room),
            TreeAction::Extent(room, lines) => (browsing.room, browsing.lines) = (Some(room), Some(lines)),
        }
    }
}
