//! The choices that lead a run off its first derivations.

use std::fmt;
use std::rc::Rc;

use crate::ids::Step;

/// Which derivation a step takes. From 1, it is a rank in the order of search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Choice(pub u32);

impl Choice {
    /// What a run takes when it is left to itself: its first attempt, whatever comes of that.
    pub const USUAL: Choice = Choice(0);

    /// The same derivation, by its rank.
    pub fn ranked(self) -> Choice {
        Choice(self.0.max(1))
    }
}

/// The steps that do not take the usual derivation, in order. A big-step run has one step, whose
/// choice is the rank of a result. Written out, `1.2-4.3` is the second at step 1 and the third at step 4.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path(Rc<[(Step, Choice)]>);

impl Path {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, step: Step) -> Choice {
        self.0.binary_search_by_key(&step, |(own, _)| *own).map_or(Choice::USUAL, |at| self.0[at].1)
    }

    /// The last step with a choice of its own. From the configuration that it reaches, a run is deterministic.
    pub fn last(&self) -> Step {
        self.0.last().map_or(Step::INITIAL, |(step, _)| *step)
    }

    /// The same up to the configuration `from`, then these choices. Its own later ones stay if these agree with it.
    #[must_use]
    pub fn then(&self, from: Step, choices: &[Choice]) -> Path {
        let new = (1..).map(|count| from + count).zip(choices.iter().copied());
        if new.clone().all(|(step, choice)| self.get(step) == choice) {
            return self.clone();
        }
        let kept = self.0.iter().copied().take_while(|(step, _)| *step <= from);
        Path(kept.chain(new.filter(|(_, choice)| *choice != Choice::USUAL)).collect())
    }

    /// The last configuration that both reach by the same choices, unless they are the same path.
    pub fn parting(&self, other: &Path) -> Option<Step> {
        let shared = self.0.iter().zip(other.0.iter()).take_while(|(own, other)| own == other).count();
        [self, other].into_iter().filter_map(|path| path.0.get(shared)?.0.previous()).min()
    }

    pub fn read(text: &str) -> Option<Path> {
        let entry = |entry: &str| {
            let (step, rank) = entry.split_once('.')?;
            let (step, rank) = (Step::new(step.parse().ok()?), Choice(rank.parse().ok()?));
            (step > Step::INITIAL && rank != Choice::USUAL).then_some((step, rank))
        };
        let entries: Rc<[_]> = text.split_terminator('-').map(entry).collect::<Option<_>>()?;
        entries.is_sorted_by(|earlier, later| earlier.0 < later.0).then_some(Path(entries))
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<_> =
            self.0.iter().map(|(step, choice)| format!("{}.{}", step.get(), choice.0)).collect();
        out.write_str(&entries.join("-"))
    }
}

#[cfg(test)]
mod tests {
    use super::{Choice, Path, Step};

    #[test]
    fn a_new_choice_drops_the_later_ones_and_the_same_choice_keeps_them() {
        let path = Path::read("1.2-4.3-7.2").unwrap();
        let then = |from, rank| path.then(Step::new(from), &[Choice(rank)]);
        assert_eq!(
            [then(3, 3), then(3, 2), then(3, 0), then(1, 2)].map(|it| it.to_string()),
            ["1.2-4.3-7.2", "1.2-4.2", "1.2", "1.2-2.2"]
        );
        assert_eq!(
            [then(3, 3), then(3, 0), then(1, 2)].map(|it| it.parting(&path).map(Step::get)),
            [None, Some(3), Some(1)]
        );
    }

    #[test]
    fn only_ranks_at_increasing_steps_are_read() {
        assert_eq!(
            ["0.1", "1.0", "2.1-2.2", "3.1-2.1", "1", "1.x", "-1.2"].map(Path::read),
            [const { None }; 7]
        );
        assert_eq!(Path::read(""), Some(Path::default()));
    }
}
