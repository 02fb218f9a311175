//! Keeps a run within its limits.

use crate::limits;
use crate::outcome::Limit;
use crate::term::{Term, effort, live_bytes};

/// What a run may spend, and the memory that it holds.
pub(super) struct Budget {
    pub steps: usize,
    /// Bytes of terms that the run has made and not freed. It wraps when the run frees its program.
    pub held: usize,
}

impl Budget {
    /// How much work passes between two looks at the memory.
    pub const STRIDE: u64 = 4096;

    pub fn new(steps: usize) -> Budget {
        Budget { steps, held: 0 }
    }

    pub fn rules(&self) -> u64 {
        (self.steps as u64).saturating_mul(limits::RULES_PER_STEP)
    }

    /// Runs `slice`, and charges the run for the terms that it leaves alive.
    pub fn charge<T>(held: &mut usize, slice: impl FnOnce() -> T) -> T {
        // What was compared since the last slice was not compared for this run.
        effort::take();
        let before = live_bytes();
        let result = slice();
        *held = held.wrapping_add(live_bytes().wrapping_sub(before));
        result
    }

    /// The size of a configuration, as far as it earns a step more work.
    pub fn nodes(state: &[Term]) -> u64 {
        state.iter().map(|term| u64::from(term.size())).sum::<u64>().min(limits::PROGRAM_BYTES as u64)
    }

    /// The work that the search for one small step may take, in a configuration of about this size.
    pub fn work_in_one_step(&self, nodes: u64) -> u64 {
        (limits::WORK_IN_ONE_STEP + 50 * nodes).saturating_mul((self.steps / limits::STEPS).max(1) as u64)
    }

    pub fn exceeded(&self, work: u64, table_bytes: usize) -> Option<Limit> {
        if self.held.cast_signed().max(0).cast_unsigned() + table_bytes > limits::MEMORY_BYTES {
            return Some(Limit::Memory);
        }
        (work > (self.steps.max(limits::STEPS) as u64).saturating_mul(limits::WORK_PER_STEP))
            .then_some(Limit::Work)
    }
}
