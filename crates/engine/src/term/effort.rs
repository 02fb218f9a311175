//! Counts the nodes that comparing terms and testing their sorts visit. Those walks stand behind `==`
//! and behind patterns, which have no meter to charge, and a run must still pay for them.

use std::cell::Cell;

/// How many visits make one unit of work.
const VISITS_PER_UNIT: u64 = 4;

thread_local! {
    static VISITS: Cell<u64> = const { Cell::new(0) };
}

#[inline]
pub fn spend(visits: u64) {
    VISITS.set(VISITS.get() + visits);
}

/// The work done since this was last called.
#[inline]
pub fn take() -> u64 {
    VISITS.replace(0) / VISITS_PER_UNIT
}
