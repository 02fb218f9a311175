//! Three kinds of number that must not be mixed up. The public API has them all as `usize`.

use std::ops::{Add, Range, Sub};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident, first $first:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub const $first: $name = $name(0);
            /// Past the end of any run, as the limit on memory sees to.
            pub const MAX: $name = $name(u32::MAX);

            /// A number that is too large becomes [`Self::MAX`].
            #[inline]
            pub fn new(number: usize) -> $name {
                u32::try_from(number).map_or($name::MAX, $name)
            }

            #[inline]
            pub fn get(self) -> usize {
                self.0 as usize
            }

            pub fn previous(self) -> Option<$name> {
                self.0.checked_sub(1).map($name)
            }

            /// Each one of a range, in order.
            pub fn each(range: Range<$name>) -> impl DoubleEndedIterator<Item = $name> {
                (range.start.0..range.end.0).map($name)
            }
        }

        impl Add<usize> for $name {
            type Output = $name;

            #[inline]
            fn add(self, count: usize) -> $name {
                $name::new(self.get().saturating_add(count))
            }
        }

        /// The distance from an earlier one.
        impl Sub for $name {
            type Output = usize;

            #[inline]
            fn sub(self, earlier: $name) -> usize {
                self.get() - earlier.get()
            }
        }
    };
}

id! {
    /// A node of a derivation. Nodes are numbered in pre-order, so a subtree is a range of them.
    NodeId, first ROOT
}

id! {
    /// A small step, counted from 1, or the configuration that it reaches. Step 0 is the initial one.
    Step, first INITIAL
}

id! {
    /// A point in the showing of a run: what the page's slider moves along. Small steps have one for
    /// each step. Big steps have two for each node: where its goal appears, and where its result does.
    Position, first START
}

impl Step {
    /// Where a small-step run shows it.
    pub fn position(self) -> Position {
        Position(self.0)
    }
}

impl Position {
    /// The step that a small-step run shows there.
    pub fn step(self) -> Step {
        Step(self.0)
    }
}
