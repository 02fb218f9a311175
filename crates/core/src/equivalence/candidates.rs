//! The states to try, the plainest first. The list is finite, and may repeat itself.

use std::collections::BTreeSet;
use std::rc::Rc;

use petitpas_engine::Random;
use petitpas_engine::limits;
use petitpas_engine::term::Int;

use super::state::{Space, State, weight};

/// How many combinations of the smallest values come before the programs' constants, and after.
const SMALL_COMBINATIONS: usize = 130;
const COMBINATIONS: usize = 700;
/// How many states vary a single variable.
const SINGLES: usize = 600;

struct Sampler {
    origin: State,
    /// Small values, the constants with their neighbours and opposites, and the variables' addresses.
    pool: Vec<Int>,
}

pub(super) fn all(space: &Space) -> Box<dyn Iterator<Item = State>> {
    let (origin, variables) = (space.origin(), space.names.len());
    let near = |constant: &Int| {
        [0, 1, -1].map(|by| constant.add(&Int::from(by))).into_iter().chain([constant.negate()])
    };
    let pool = (-3..=3).map(Int::from).chain(space.constants.iter().flat_map(near));
    let pool: BTreeSet<_> =
        pool.chain(origin.addresses.iter().take(8).cloned()).map(|it| (weight(&it), it)).collect();
    let (size, has_pointers) = (pool.len(), space.has_pointers);
    let sampler = Rc::new(Sampler { origin, pool: pool.into_iter().map(|(_, value)| value).collect() });

    // With pointers, equal values are aliases.
    let all_equal = (0..size).map(move |rank| vec![rank; variables]);
    let singles = (1..size).flat_map(move |rank| {
        (0..variables)
            .map(move |chosen| (0..variables).map(|it| if it == chosen { rank } else { 0 }).collect())
    });
    let ranks = combinations(variables, size)
        .take(SMALL_COMBINATIONS)
        .chain(all_equal)
        .chain(singles.take(SINGLES))
        .chain(combinations(variables, size).skip(SMALL_COMBINATIONS).take(COMBINATIONS));
    let own = sampler.clone();
    let systematic = ranks.flat_map(move |ranks| {
        let state = State {
            values: ranks.iter().map(|&rank| own.pool[rank].clone()).collect(),
            ..own.origin.clone()
        };
        let filled = has_pointers.then(|| with_targets(state.clone()));
        [state].into_iter().chain(filled)
    });
    let mut random = Random(0);
    let drawn = (0..4 * limits::SEARCH_STATES).map(move |_| sampler.draw(&mut random, has_pointers));
    Box::new(systematic.chain(drawn).filter_map(State::checked))
}

/// Every list of ranks under `size`, those with the lowest maximum first.
fn combinations(variables: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..size).flat_map(move |highest| {
        let next = move |ranks: &Vec<usize>| {
            let carry = ranks.iter().position(|&rank| rank < highest)?;
            let mut ranks = ranks.clone();
            ranks[..carry].fill(0);
            ranks[carry] += 1;
            Some(ranks)
        };
        std::iter::successors(Some(vec![0; variables]), next).filter(move |ranks| ranks.contains(&highest))
    })
}

/// Gives each cell that a variable points to a content of its own.
fn with_targets(mut state: State) -> State {
    for (content, address) in (1..).zip(&state.values) {
        state.cells.entry(address.clone()).or_insert(Int::from(content));
    }
    state
}

impl Sampler {
    fn draw(&self, random: &mut Random, has_pointers: bool) -> State {
        let mut state = self.origin.clone();
        let range = [4, 12, 100, 2_000][random.below(4)];
        let draw = |random: &mut Random, known: &[Int]| match random.below(6) {
            0 | 1 => self.pool[random.below(self.pool.len())].clone(),
            2 if !known.is_empty() => known[random.below(known.len())].clone(),
            3 => Int::from(random.below(2 * range) as i64 - range as i64),
            _ => Int::from(random.below(range) as i64),
        };
        if random.below(3) == 0 {
            state.addresses.iter_mut().for_each(|address| *address = draw(random, &[]));
        }
        let mut known = state.addresses.clone();
        for value in &mut state.values {
            *value = draw(random, &known);
            known.push(value.clone());
        }
        // Cells lie at or just after a known number, which makes arrays and chains of pointers.
        for _ in 0..if has_pointers { random.below(12) } else { 0 } {
            let base = if known.is_empty() || random.below(4) == 0 {
                draw(random, &[])
            } else {
                known[random.below(known.len())].clone()
            };
            let (address, content) =
                (base.add(&Int::from([0, 0, 1, 2][random.below(4)])), draw(random, &known));
            known.push(content.clone());
            state.cells.insert(address, content);
        }
        state
    }
}
