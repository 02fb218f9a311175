//! Two semantics on one program, aligned by what their runs work on.
//!
//! Nothing here knows a rule by name. Each step, and each node of a big-step derivation, works on an
//! *occurrence* (a phrase at its place in the source) in some store. That pair is its *event*, and runs
//! are matched on their events alone.
//!
//! Take `x := 1; y := x` from `x = 0`. Its events under three semantics are:
//!
//! ```text
//! imp-continuation             imp-sos                  imp-big
//! step 1  x := 1; y := x                                node 0  x := 1; y := x
//! step 2  x := 1  (x = 0)      step 1  x := 1  (x = 0)  node 1    x := 1  (x = 0)
//! step 3  y := x  (x = 1)      step 2  y := x  (x = 1)  node 2    y := x  (x = 1)
//! ```
//!
//! - Two runs of one style are set in rows, by `pairing`. The first two columns share two rows. Step 1
//!   on the left only splits the sequence, so it has a row to itself.
//! - Small steps beside big steps are shared out among the subtrees, by `subtrees`. With the outer
//!   columns, node 1 gets step 2, node 2 gets step 3, and the whole tree gets steps 1 to 3.
//! - If neither fits, as between small steps by name and big steps by value, only the results are compared.
//!
//! A run may have a million events, so each of these is done in slices, and keeps its progress.

mod adequacy;
mod arguments;
mod events;
mod pairing;
mod subtrees;
mod words;

use std::ops::Range;
use std::task::Poll;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::Kind;
use petitpas_engine::text::text;
use petitpas_engine::{NodeId, Step};
use petitpas_languages::Source;

use crate::run::Run;
use crate::semantics::Semantics;
use events::Events;
use pairing::{Merger, Pairing};
use subtrees::{Progress, Subtrees};

pub use words::{Argument, Correspondence};

/// Two runs of one program, driven by one position. Side 0 is the first semantics.
pub struct Comparison {
    runs: [Run; 2],
    events: [Events; 2],
    progress: Progress,
    merger: Merger,
    alignment: Option<Alignment>,
}

enum Alignment {
    /// Small steps beside big steps. The position is a small step.
    Subtrees { big: usize, subtrees: Subtrees },
    /// The position is a row of two steps or nodes, side by side.
    Rows(Pairing),
}

/// Where both runs are at one position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// On each side, the step reached or the node in question.
    pub numbers: [usize; 2],
    /// On each side, the steps that do the work in question. Empty on a big-step side.
    pub marked: [Range<usize>; 2],
}

impl Comparison {
    /// Prepares both runs.
    ///
    /// # Errors
    /// If the semantics are of two languages, or if either refuses the program or the state.
    pub fn new(semantics: [Semantics; 2], source: &Source) -> Result<Comparison, Diagnostic> {
        if !semantics[0].shares_programs_with(semantics[1]) {
            let ([first, second], [one, other]) =
                (semantics.map(Semantics::id), semantics.map(Semantics::language_name));
            let message = text!(
                "`{first}` is a semantics of {one} and `{second}` one of {other}, so they cannot be compared.",
                "`{first}` est une sémantique de {one} et `{second}` une sémantique de {other} : on ne peut pas les comparer."
            );
            let hint = text!(
                "Choose two semantics of one language.",
                "Choisissez deux sémantiques d'un même langage."
            );
            return Err(Diagnostic::new(Span::NONE, message).with_hint(hint));
        }
        // A state is for the side that starts from one, as evaluating does and typing does not.
        let has_state = semantics.iter().any(|it| it.has_state());
        let start = |side: Semantics| {
            if has_state { Run::new(side, &side.suited(source)) } else { Run::new(side, source) }
        };
        let runs = [start(semantics[0])?, start(semantics[1])?];
        runs[1].execution.share_names_with(&runs[0].execution);
        Ok(Comparison {
            runs,
            events: Default::default(),
            progress: Progress::default(),
            merger: Merger::default(),
            alignment: None,
        })
    }

    /// Runs both sides and then aligns them, for about this much work. True once all is done.
    pub fn advance(&mut self, work: u64) -> bool {
        if self.alignment.is_some() {
            return true;
        }
        let ended = self.runs.each_mut().map(|run| run.advance(work / 2 + 1).is_some());
        if ended.contains(&false)
            || [0, 1].map(|side| self.events[side].gather(&self.runs[side], work / 2 + 1)).contains(&false)
        {
            return false;
        }
        let Poll::Ready(alignment) = self.align(work.max(1)) else { return false };
        self.alignment = Some(alignment);
        self.runs.iter().for_each(|run| run.execution.name_in_order());
        true
    }

    fn align(&mut self, work: u64) -> Poll<Alignment> {
        let is_other_dialect = self.runs[0].rules().dialect != self.runs[1].rules().dialect;
        if self.is_compiled_on_one_side() || (is_other_dialect && self.events.iter().any(|it| it.has_remarks))
        {
            return Poll::Ready(Alignment::Rows(Pairing::none()));
        }
        let big = self.runs.each_ref().map(|run| run.evaluation().is_tree());
        if big[0] == big[1] {
            return Pairing::advance(&mut self.merger, &self.runs, &self.events, work).map(Alignment::Rows);
        }
        let big = usize::from(big[1]);
        let walked = Subtrees::advance(
            &mut self.progress,
            &self.runs[big],
            &self.runs[1 - big],
            &self.events[1 - big].list,
            work,
        );
        walked.map(|subtrees| {
            subtrees
                .map_or(Alignment::Rows(Pairing::none()), |subtrees| Alignment::Subtrees { big, subtrees })
        })
    }

    /// A phrase becomes several instructions, none of which answers to a step or a node of the other side.
    fn is_compiled_on_one_side(&self) -> bool {
        let [left, right] = self.runs.each_ref().map(|run| run.semantics().about().kind == Kind::Machine);
        left != right
    }

    /// Whether both runs have ended and are aligned.
    pub fn is_ready(&self) -> bool {
        self.alignment.is_some()
    }

    /// Both runs.
    pub fn runs(&self) -> &[Run; 2] {
        &self.runs
    }

    /// Both runs, on their own.
    pub fn into_runs(self) -> [Run; 2] {
        self.runs
    }

    /// Raises both budgets. [`Comparison::advance`] then goes on, and aligns afresh.
    pub fn raise_budget(&mut self, max_steps: usize) {
        self.runs.iter_mut().for_each(|run| run.raise_budget(max_steps));
        (self.events, self.progress, self.merger, self.alignment) = Default::default();
    }

    /// The last position; 0 until the runs are aligned.
    pub fn last_position(&self) -> usize {
        match &self.alignment {
            Some(Alignment::Subtrees { big, .. }) => self.runs[1 - big].len(),
            Some(Alignment::Rows(pairing)) => pairing.last_row(self.ends()),
            None => 0,
        }
    }

    /// Where both runs are. `node` is a big-step node that the reader has selected.
    pub fn place(&self, position: usize, node: Option<usize>) -> Place {
        let mut place = Place { numbers: [0, 0], marked: [0..0, 0..0] };
        match &self.alignment {
            Some(Alignment::Subtrees { big, subtrees }) => {
                let (small, step) = (1 - big, position.min(self.last_position()));
                let node = node.filter(|&node| node < self.runs[*big].len()).map(NodeId::new);
                place.numbers[small] = step;
                place.numbers[*big] =
                    node.or_else(|| subtrees.node_of(Step::new(step))).map_or(0, NodeId::get);
                place.marked[small] = node.map_or(step.max(1)..step + 1, |node| subtrees.steps_of(node));
            }
            Some(Alignment::Rows(pairing)) => {
                place.numbers = pairing.row(position, self.ends());
                for (side, number) in self.moving(position).into_iter().enumerate() {
                    let is_small = !self.runs[side].evaluation().is_tree();
                    place.marked[side] =
                        number.filter(|&step| is_small && step > 0).map_or(0..0, |step| step..step + 1);
                }
            }
            None => {}
        }
        place
    }

    /// For each side, the step or node that it takes at this position, unless it waits for the other.
    pub fn moving(&self, position: usize) -> [Option<usize>; 2] {
        let Some(Alignment::Rows(pairing)) = &self.alignment else {
            return self.place(position, None).numbers.map(Some);
        };
        let (now, before) = (
            pairing.row(position, self.ends()),
            position.checked_sub(1).map(|row| pairing.row(row, self.ends())),
        );
        [0, 1].map(|side| before.is_none_or(|before| before[side] != now[side]).then_some(now[side]))
    }

    /// Whether a position's step has no partner because it only rearranges its configuration.
    pub fn only_rearranges(&self, position: usize) -> bool {
        matches!(&self.alignment, Some(Alignment::Rows(pairing)) if pairing.covers(position))
            && self.moving(position).contains(&None)
    }

    /// The position to go to when the reader selects a step or a node of one side.
    pub fn position_of(&self, side: usize, number: usize) -> usize {
        match &self.alignment {
            Some(Alignment::Subtrees { big, subtrees }) if *big == side => {
                subtrees.steps_of(NodeId::new(number)).end - 1
            }
            Some(Alignment::Rows(pairing)) => pairing.row_of(side.min(1), number),
            _ => number,
        }
        .min(self.last_position())
    }

    /// The last step or node of each side.
    fn ends(&self) -> [usize; 2] {
        self.runs.each_ref().map(|run| run.len() - usize::from(run.evaluation().is_tree()))
    }
}
