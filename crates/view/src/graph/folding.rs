//! Finds the chains of a graph that are drawn as one vertex.

use petitpas_engine::{Graph, Standing};

/// A graph with no more states than this is drawn whole.
const SMALL: usize = 14;
/// Folding fewer states would save little.
const SHORTEST: usize = 3;

/// For each state, the first of the chain that hides it, or else itself; and how many states that stands for.
pub(super) fn fold(graph: &Graph, is_pinned: impl Fn(usize) -> bool) -> Vec<(usize, usize)> {
    let count = graph.state_count();
    let mut owners: Vec<_> = (0..count).map(|state| (state, 1)).collect();
    // How many arrows come to each state, and where the last comes from.
    let mut arrivals = vec![(0, 0); count];
    for (from, edge) in (0..count).flat_map(|from| graph.edges(from).iter().map(move |edge| (from, edge))) {
        arrivals[edge.to()] = (arrivals[edge.to()].0 + 1, from);
    }
    let has_one_step = |state| graph.standing(state) == Standing::Inner && graph.edges(state).len() == 1;
    // Where a choice leads is worth seeing.
    let may_hide = |state: usize| {
        count > SMALL
            && state > 0
            && has_one_step(state)
            && arrivals[state].0 == 1
            && has_one_step(arrivals[state].1)
            && !is_pinned(state)
    };
    for first in (0..count).filter(|&state| may_hide(state) && !may_hide(arrivals[state].1)) {
        let next = |&state: &usize| Some(graph.edges(state)[0].to()).filter(|&next| may_hide(next));
        let chain: Vec<usize> = std::iter::successors(Some(first), next).collect();
        if chain.len() >= SHORTEST {
            chain.iter().for_each(|&state| owners[state] = (first, chain.len()));
        }
    }
    owners
}
