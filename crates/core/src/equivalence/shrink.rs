//! The states that are a little simpler than a counterexample.

use std::collections::BTreeSet;

use petitpas_engine::term::Int;

use super::state::{State, usual_address, weight};

enum Change {
    Value(usize, Int),
    Content(Int, Int),
    Address(usize, Int),
    /// Wherever the number occurs, which keeps aliases and what they point to.
    Everywhere(Int, Int),
}

/// Each state is strictly smaller, so shrinking ends.
pub(super) fn simpler(state: State) -> impl Iterator<Item = State> {
    let bound = size(&state);
    changes(&state)
        .filter_map(move |change| changed(&state, change).checked())
        .filter(move |it| size(it) < bound)
}

/// The boldest come first. Trying one copies the state, so none is offered that changes nothing.
fn changes(state: &State) -> impl Iterator<Item = Change> + use<> {
    let moves = unusual(state).flat_map(|(variable, address)| {
        let usual = usual_address(variable);
        [Change::Everywhere(address.clone(), usual.clone()), Change::Address(variable, usual)]
    });
    let numbers: BTreeSet<Int> =
        state.values.iter().chain(state.cells.keys()).chain(state.cells.values()).cloned().collect();
    let everywhere = numbers
        .into_iter()
        .rev()
        .flat_map(|from| lighter(&from).map(move |to| Change::Everywhere(from.clone(), to)));
    let values = state.values.clone().into_iter().enumerate();
    let contents = state.cells.clone().into_iter();
    let erasures = state.cells.keys().map(|address| Change::Content(address.clone(), Int::ZERO));
    (erasures.chain(moves).collect::<Vec<_>>().into_iter())
        .chain(everywhere)
        .chain(values.flat_map(|(variable, from)| lighter(&from).map(move |to| Change::Value(variable, to))))
        .chain(contents.flat_map(|(at, from)| lighter(&from).map(move |to| Change::Content(at.clone(), to))))
}

fn changed(state: &State, change: Change) -> State {
    let mut state = state.clone();
    match change {
        Change::Value(variable, value) => state.values[variable] = value,
        Change::Content(address, content) => drop(state.cells.insert(address, content)),
        Change::Address(variable, address) => state.addresses[variable] = address,
        Change::Everywhere(from, to) => {
            let swap = |number: &Int| if *number == from { to.clone() } else { number.clone() };
            state.values = state.values.iter().map(swap).collect();
            state.addresses = state.addresses.iter().map(swap).collect();
            state.cells =
                state.cells.iter().map(|(address, content)| (swap(address), swap(content))).collect();
        }
    }
    state
}

/// The first few integers, the opposite, then ever smaller steps toward 0.
fn lighter(value: &Int) -> impl Iterator<Item = Int> + use<> {
    let (bound, value) = (weight(value), value.clone());
    let half = |step: &Int| step.divide(&Int::from(2)).filter(|half| !half.is_zero());
    let small = [0, 1, -1, 2, -2, 3, -3].map(Int::from).into_iter().chain([value.negate()]);
    let nearer = std::iter::successors(half(&value), half).map(move |step| value.subtract(&step));
    small.chain(nearer).filter(move |other| weight(other) < bound)
}

/// Unusual addresses count first, then cells, then the numbers themselves.
fn size(state: &State) -> (usize, usize, Int) {
    let numbers = state.values.iter().chain(state.cells.keys()).chain(state.cells.values());
    let total = numbers
        .chain(unusual(state).map(|(_, address)| address))
        .fold(Int::ZERO, |total, it| total.add(&weight(it)));
    (unusual(state).count(), state.cells.len(), total)
}

/// The variables that are away from their usual address, and where they are.
fn unusual(state: &State) -> impl Iterator<Item = (usize, &Int)> {
    state.addresses.iter().enumerate().filter(|(variable, it)| **it != usual_address(*variable))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_at_their_usual_address_and_at_zero_are_not_tried() {
        let addresses = (0..1_000).map(usual_address).collect();
        let mut state = State { values: vec![Int::ZERO; 1_000], addresses, cells: Default::default() };
        assert_eq!(changes(&state).count(), 0);
        // Back to its usual address, with or without whatever else holds that number.
        state.addresses[7] = Int::from(-5_i64);
        assert_eq!(changes(&state).count(), 2);
    }
}
