//! Freeing a long run a little at a time. All at once, it would hold up a key for a tenth of a second.

use petitpas_engine::term::Term;

use crate::run::Run;

/// The memory of runs that are no longer wanted. Dropping this frees what is left of it.
#[derive(Default)]
pub struct Remains(Vec<Vec<Term>>);

impl Remains {
    /// Takes over a run's memory.
    pub fn add(&mut self, run: Run) {
        run.execution.evaluation.into_terms(&mut self.0);
    }

    /// Frees for about this much work, in the units of [`Run::advance`]. True once nothing is left.
    pub fn free(&mut self, work: u64) -> bool {
        const BYTES_PER_UNIT: usize = 32;
        let before = petitpas_engine::term::live_bytes();
        for done in 0..work {
            let Some(terms) = self.0.last_mut() else { break };
            // Newest first, since a later term shares the earlier ones and not the other way round.
            if terms.pop().is_none() {
                self.0.pop();
            }
            if done + (before.wrapping_sub(petitpas_engine::term::live_bytes()) / BYTES_PER_UNIT) as u64
                > work
            {
                break;
            }
        }
        self.0.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::Remains;
    use crate::tests::run;
    use petitpas_engine::term::live_bytes;

    #[test]
    fn a_run_is_freed_in_small_pieces_and_entirely() {
        for (id, program) in [
            ("imp-big", "x := 20000; while x do x := x - 1"),
            ("ml-cbv", "let rec f n x = if n = 0 then 0 else f (n - 1) (x, x) in f 40000 1"),
        ] {
            drop(run(id, program));
            let (empty, mut remains) = (live_bytes(), Remains::default());
            remains.add(run(id, program));
            let held = live_bytes() - empty;
            let mut left = held;
            while !remains.free(1_000) {
                assert!(left - (live_bytes() - empty) < held / 10, "{id}");
                left = live_bytes() - empty;
            }
            assert_eq!(live_bytes(), empty);
        }
    }
}
