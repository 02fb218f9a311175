//! Draws the memory of a semantics with pointers.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::{Evaluation, Position, Step};
use petitpas_view::{Detail, Execution, Style, written_key};

use super::pointers::{content, placements, pointer_cells};
use super::syntax::MEMORY;
use crate::pictures::{Cell, Memory};

/// A memory with up to this many cells is drawn whole. A larger one is drawn around what matters.
const MOST_CELLS: usize = 32;
/// In a larger one, how many variables, and how many pointers, are drawn.
const MOST_OF_A_KIND: usize = 12;

pub(super) fn memory(run: &Execution, position: Position, style: &Style) -> Option<Memory> {
    let (state, write) = memory_and_write(run, position)?;
    let [addresses, memory] = state.children() else { return None };
    let pointers = pointer_cells(&run.program, addresses, memory);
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
        let around =
            |address: &Term| [-1, 1].map(|by| Some(Term::int(Span::NONE, address.as_int()?.add(&by.into()))));
        let near = wanted.iter().flat_map(around).flatten().filter(|at| map::get(memory, at).is_some());
        wanted.extend(near.take(MOST_OF_A_KIND).collect::<Vec<_>>());
    }
    let mut drawn: Vec<(&Int, &Term)> = wanted.iter().filter_map(|at| Some((at.as_int()?, at))).collect();
    drawn.sort_by_key(|&(number, _)| number);
    drawn.dedup();

    let mut printer = run.printer(style);
    let cell = |(place, &(number, address)): (usize, &(&Int, &Term))| {
        let held = content(memory, address);
        let names = placements(addresses).filter(|(_, at)| *at == address);
        let before = write.as_ref().filter(|(written, _)| written == address);
        Cell {
            address: printer.term(address, Detail::LINE),
            content: printer.term(&held, Detail::LINE),
            names: names
                .filter_map(|(name, _)| Some(name.symbol()?.to_string()))
                .take(MOST_OF_A_KIND)
                .collect(),
            target: drawn.iter().position(|(_, at)| **at == held).filter(|_| pointers.contains(address)),
            overwritten: before.map(|(_, before)| printer.term(before, Detail::LINE)),
            follows_gap: place > 0 && *drawn[place - 1].0 != number.subtract(&1.into()),
        }
    };
    let shown = drawn.iter().filter(|(_, address)| map::get(memory, address).is_some()).count();
    Some(Memory { cells: drawn.iter().enumerate().map(cell).collect(), hidden: filled.saturating_sub(shown) })
}

/// The pair (α, ν) at a position, and the address just written with its former content.
fn memory_and_write(run: &Execution, position: Position) -> Option<(Term, Option<(Term, Term)>)> {
    let find = |terms: &[Term]| terms.iter().find(|term| term.head() == MEMORY).cloned();
    if run.rules().grammar.form(MEMORY).holes.is_empty() {
        return None;
    }
    let taken;
    let (derivation, node) = match &run.evaluation {
        Evaluation::Small(trace) if position == Position::START => {
            return Some((find(&trace.state(Step::INITIAL))?, None));
        }
        Evaluation::Small(trace) => {
            taken = trace.step(position.step())?;
            (&taken, taken.principal())
        }
        Evaluation::Big(proof) => match proof.derivation().at(position) {
            (node, true) => (proof.derivation(), node),
            (node, false) => return Some((find(proof.derivation().inputs(node))?, None)),
        },
    };
    let before = find(derivation.inputs(node))?;
    let address = written_key(derivation, node);
    let write = address.zip(before.children().get(1)).map(|(at, memory)| (at.clone(), content(memory, &at)));
    Some((derivation.outputs(node).and_then(find).unwrap_or(before), write))
}
