//! What only petitpas's own front ends need. Nothing here is promised to last.

use petitpas_engine::Position;
use petitpas_engine::diagnostic::Span;
use petitpas_view::{Browsing, Detail, Formula, Scene, Style};

use crate::run::Run;
use crate::semantics::Semantics;

pub use crate::lessons::lesson_rules;
pub use crate::rule_file::{
    ASSIGNMENTS, Assignment, Attempt, CASES, Checks, Completion, Faults, Finding, Mark, Marking, Opening,
    RuleFile, Shown, Status, TEMPLATES, THEOREMS, Template, Test, Theorem, Verdict, Witness, rule_text,
};
pub use petitpas_engine::rules::editing::Colour;
pub use petitpas_engine::{Choice, Exploration, Path, Standing};
pub use petitpas_view::export::{GraphFormat, warning_json};
pub use petitpas_view::graph;
pub use petitpas_view::{Choices, Computation, Equation, Possibility, Stage, TREE_LEVELS};

/// A position without its answer, for a class to guess.
pub fn scene_to_guess(run: &Run, position: usize, browsing: &Browsing, style: &Style) -> Scene {
    run.execution.scene_to_guess(Position::new(position), browsing, style)
}

/// Where a program's expressions stand and which one is run, if it has several.
pub fn choice(run: &Run) -> Option<(Vec<Span>, usize)> {
    run.input.choice.clone()
}

/// The initial state as it was understood, in the course's notation, with a name for each part if it has several.
pub fn initial_state(run: &Run, style: &Style) -> Formula {
    let (style, supplies, mut state) = (style.without_names(), &run.input.supplies, Formula::default());
    for (name, term) in supplies {
        let label = match *name {
            "addresses" => "α = ",
            "memory" => ", ν = ",
            _ => "",
        };
        state.write(petitpas_view::Role::Math, label);
        state.append(run.printer(&style).term(term, Detail::LINE.unnamed()));
    }
    state
}

/// A state as this semantics' course would write it.
pub fn example_state(semantics: Semantics) -> Option<&'static str> {
    Some((semantics.definition().states.as_ref()?.example)(&semantics.rules().ok()?.dialect))
}
