//! What only petitpas's own front ends need. Nothing here is promised to last.

use petitpas_engine::Position;
use petitpas_view::{Browsing, Scene, Style};

use crate::run::Run;

pub use petitpas_view::TREE_LEVELS;

/// A position without its answer, for a class to guess.
pub fn scene_to_guess(run: &Run, position: usize, browsing: &Browsing, style: &Style) -> Scene {
    run.execution.scene_to_guess(Position::new(position), browsing, style)
}
