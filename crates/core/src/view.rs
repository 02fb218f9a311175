//! What there is to show of a run, as plain data that a page, a terminal or an export can draw.

use std::ops::Range;

use petitpas_engine::Position;
use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::text::Text;
use petitpas_languages::Pictures;

use crate::run::Run;
use crate::semantics::Semantics;

pub use petitpas_languages::pictures::{
    Area, AreaKind, Cell, Content, Entry, Instruction, Machine, Memory, Origin, Picture, Slot,
};
pub use petitpas_view::{
    Approximations, Browsing, Card, Definition, Ending, Equality, Fate, Formula, Group, Node, NodeKind,
    Output, Piece, Role, Row, Rule, RuleName, Sample, Sampling, Scene, Sheet, Sort, Stream, Style, Tree,
    Unfolding, Value, Verdict,
};

impl Semantics {
    /// Its grammar and rules.
    ///
    /// # Errors
    /// Only if its rule file is faulty, which the tests rule out.
    pub fn sheet(self, style: &Style) -> Result<Sheet, Diagnostic> {
        Ok(self.description()?.sheet(style))
    }
}

impl Run {
    /// What to show at a position, from 0 to [`Run::last_position`].
    pub fn scene(&self, position: usize, browsing: &Browsing, style: &Style) -> Scene {
        self.execution.scene(Position::new(position), browsing, style)
    }

    /// Why the rule with this id is not the one used at a position; at step 0, by the first step.
    /// It is written without short names, so that it stands by itself.
    pub fn why_not(
        &self,
        position: usize,
        browsing: &Browsing,
        rule: &str,
        style: &Style,
    ) -> Option<Verdict> {
        self.execution.why_not(Position::new(position), browsing, rule, style)
    }

    /// Some lines of the trace or nodes of the derivation, shortened to fit a page, with their names.
    pub fn rows(&self, numbers: Range<usize>, style: &Style) -> (Vec<Row>, Vec<Definition>) {
        self.execution.rows(numbers, style)
    }

    /// Passes some rows to `each`, one at a time and in full, then gives the names that they use.
    /// Stores are named only in a short listing, as each name is kept.
    ///
    /// # Errors
    /// The first that `each` returns.
    pub fn stream<E>(
        &self,
        numbers: Range<usize>,
        style: &Style,
        each: impl FnMut(Row) -> Result<(), E>,
    ) -> Result<Vec<Definition>, E> {
        self.execution.stream(numbers, style, each)
    }

    /// The first configuration, or the goal of a big-step run, in full.
    pub fn initial(&self, style: &Style) -> Formula {
        self.execution.initial(style)
    }

    /// The arrow between two configurations, as the course writes it.
    pub fn arrow(&self) -> Formula {
        self.execution.arrow()
    }

    /// From a goal, the position of its result; from a result, that of the next goal. A list of
    /// commands is entered rather than passed over. `None` for small steps, and at the end.
    pub fn step_over(&self, position: usize) -> Option<usize> {
        self.execution.step_over(Position::new(position)).map(Position::get)
    }

    /// The position of the result of the nearest phrase of another kind around this one: the command
    /// around an expression, or the call around a command. Where all are of one kind, that of the
    /// conclusion under it. `None` for small steps, at the root, and at the end.
    pub fn step_out(&self, position: usize) -> Option<usize> {
        self.execution.step_out(Position::new(position)).map(Position::get)
    }

    /// Its length with its unit: "17 steps" or "17 rules".
    pub fn measure(&self) -> Text {
        self.execution.measure()
    }

    /// The parts of the result by name: `store` for IMP; `value` for MiniML; `exit`, `stdout`, `stderr`
    /// and any `files` that it wrote for C--. Empty until it finishes.
    pub fn results(&self) -> Vec<(String, Value)> {
        self.execution.results()
    }

    /// How the run ended, once it has.
    pub fn ending(&self, style: &Style) -> Option<Ending> {
        self.execution.ending(style)
    }

    /// The equations unfolded as far as a position, under a semantics made of equations.
    pub fn unfolding(&self, position: usize, style: &Style) -> Option<Unfolding> {
        self.execution.unfolding(Position::new(position), style)
    }

    /// The table for one of the program's loops, under a semantics made of equations.
    pub fn approximations(&self, sampling: &Sampling, style: &Style) -> Option<Approximations> {
        self.execution.approximations(sampling, style)
    }

    /// The program in its plain spelling, with each compound phrase as a [`Group::Phrase`].
    pub fn reading(&self, style: &Style) -> Formula {
        self.execution.reading(style)
    }

    /// The machine at a position, under a semantics that has one.
    pub fn machine(&self, position: usize, style: &Style) -> Option<Machine> {
        self.pictures().machine?(&self.execution, self.nearest(position), style)
    }

    /// The memory at a position, under a semantics that has addresses.
    pub fn memory(&self, position: usize, style: &Style) -> Option<Memory> {
        self.pictures().memory?(&self.execution, self.nearest(position), style)
    }

    /// The memory at a position. `None` unless the language [has a console](crate::Language::has_console).
    pub fn picture(&self, position: usize) -> Option<Picture> {
        self.pictures().process?(&self.execution, self.nearest(position))
    }

    /// The last `most` bytes printed up to a position. `None` when [`Run::picture`] is.
    pub fn output(&self, position: usize, most: usize) -> Option<Output> {
        self.execution.output(Position::new(position), most)
    }

    /// The position with this number, or else the last.
    fn nearest(&self, position: usize) -> Position {
        Position::new(position).min(self.evaluation().last_position())
    }

    fn pictures(&self) -> &'static Pictures {
        &self.semantics().definition().pictures
    }
}
