//! The picture of a memory: cells at their addresses, the names on them, and where they point.

use std::collections::BTreeMap;

use super::marks::Instance;
use super::{Detail, Formula, Style, step};
use crate::diagnostic::Span;
use crate::imp::pointers::{content, placements, pointer_cells};
use crate::imp::syntax::MEMORY;
use crate::language::Language;
use crate::run::{Engine, Run};
use crate::term::{Int, Term, map};

/// A memory with up to this many cells is drawn whole. A larger one is drawn around what matters.
const MOST_CELLS: usize = 32;
/// In a larger one, how many variables, and how many pointers, are drawn.
const MOST_OF_A_KIND: usize = 12;

/// A memory at one position of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Memory {
    /// By increasing address.
    pub cells: Vec<Cell>,
    /// How many cells that were given or written are left out.
    pub hidden: usize,
}

/// One cell of a [`Memory`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its address.
    pub address: Formula,
    /// What it holds.
    pub content: Formula,
    /// The variables that have this address.
    pub names: Vec<String>,
    /// If the program uses its content as an address, the place of that cell in [`Memory::cells`].
    pub target: Option<usize>,
    /// If this position has just written it, what it held before.
    pub overwritten: Option<Formula>,
    /// Whether there are addresses between it and the cell drawn before it.
    pub follows_gap: bool,
}

impl Run {
    /// The memory at a position, under a semantics that has addresses.
    pub fn memory(&self, position: usize, style: &Style) -> Option<Memory> {
        let (state, write) = self.memory_and_write(position.min(self.last_position()))?;
        let [addresses, memory] = state.children() else { return None };
        let pointers = pointer_cells(&self.input.program, addresses, memory);
        // A map has a node, a key, a value and an empty leaf for each entry.
        let filled = memory.size() as usize / 4;
        let is_small = filled <= MOST_CELLS;
        let most = if is_small { MOST_CELLS } else { MOST_OF_A_KIND };
        let pointers = &pointers[..pointers.len().min(most)];

        let mut wanted: Vec<Term> = placements(addresses).take(most).map(|(_, at)| at.clone()).collect();
        wanted.extend(pointers.iter().flat_map(|cell| [cell.clone(), content(memory, cell)]));
        wanted.extend(write.iter().map(|(address, _)| address.clone()));
        if is_small {
            wanted.extend(map::entries(memory).into_iter().map(|(address, _)| address.clone()));
        } else {
            let around = |address: &Term| {
                [-1, 1].map(|by| Some(Term::int(Span::NONE, address.as_int()?.add(&by.into()))))
            };
            let near = wanted.iter().flat_map(around).flatten().filter(|at| map::get(memory, at).is_some());
            wanted.extend(near.take(MOST_OF_A_KIND).collect::<Vec<_>>());
        }
        let drawn: BTreeMap<&Int, &Term> = wanted.iter().filter_map(|at| Some((at.as_int()?, at))).collect();

        let mut pen = self.pen(style);
        let cell = |(place, (number, &address)): (usize, (&&Int, &&Term))| {
            let held = content(memory, address);
            let names = placements(addresses).filter(|(_, at)| *at == address);
            let before = write.as_ref().filter(|(written, _)| written == address);
            Cell {
                address: pen.term(address, Detail::LINE),
                content: pen.term(&held, Detail::LINE),
                names: names
                    .filter_map(|(name, _)| Some(name.symbol()?.to_string()))
                    .take(MOST_OF_A_KIND)
                    .collect(),
                target: drawn.values().position(|at| **at == held).filter(|_| pointers.contains(address)),
                overwritten: before.map(|(_, before)| pen.term(before, Detail::LINE)),
                follows_gap: place > 0 && !drawn.contains_key(&number.subtract(&1.into())),
            }
        };
        let shown = drawn.values().filter(|address| map::get(memory, address).is_some()).count();
        Some(Memory {
            cells: drawn.iter().enumerate().map(cell).collect(),
            hidden: filled.saturating_sub(shown),
        })
    }

    /// The pair (α, ν) at a position, and the address just written with its former content.
    fn memory_and_write(&self, position: usize) -> Option<(Term, Option<(Term, Term)>)> {
        let find = |terms: &[Term]| terms.iter().find(|term| term.head() == MEMORY).cloned();
        if self.semantics().language() != Language::Imp || self.rules().grammar.form(MEMORY).holes.is_empty()
        {
            return None;
        }
        let taken;
        let (derivation, node) = match &self.engine {
            Engine::Small(trace) if position == 0 => return Some((find(&trace.state(0))?, None)),
            Engine::Small(trace) => {
                taken = step(trace, position)?;
                (&taken, taken.principal())
            }
            Engine::Big(proof) => match proof.derivation().at_moment(position) {
                (node, true) => (proof.derivation(), node),
                (node, false) => return Some((find(proof.derivation().inputs(node))?, None)),
            },
        };
        let before = find(derivation.inputs(node))?;
        let address = Instance::of(derivation, node).and_then(|instance| instance.written_key());
        let write =
            address.zip(before.children().get(1)).map(|(at, memory)| (at.clone(), content(memory, &at)));
        Some((derivation.outputs(node).and_then(find).unwrap_or(before), write))
    }
}
