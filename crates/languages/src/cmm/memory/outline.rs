//! The few cells that stand for a memory in a formula.

use std::collections::BTreeSet;

use petitpas_engine::term::{Outline, Term};

use super::{Memory, Origin, variable_address, word};

/// The word written last, the first globals, the newest variables, then the newest heap blocks.
pub(super) fn outline(memory: &Memory, most: usize) -> Outline {
    let (count, size) = (memory.variables.len(), memory.word_size().bytes());
    let globals = (0..memory.program.globals.len().min(most / 3)).map(variable_address);
    let newest = |skipped, taken| (0..count).rev().skip(skipped).take(taken).map(variable_address);
    let blocks = || memory.blocks.iter().rev().take(most).filter(|block| !block.is_freed);
    let heap = blocks()
        .filter(|block| block.origin == Origin::Heap)
        .flat_map(|block| (0..block.len as i64).map(|index| block.start + index * size));
    let latest = Some(i64::from(memory.latest)).filter(|address| memory.contains(*address));
    let wanted = latest
        .into_iter()
        .chain(globals)
        .chain(newest(0, most / 2))
        .chain(heap)
        .chain(newest(most / 2, most));
    let mut shown = BTreeSet::new();
    for address in wanted {
        if shown.len() == most {
            break;
        }
        shown.insert(address);
    }
    let words = count + blocks().map(|block| block.len).sum::<usize>();
    let is_partial = words > shown.len() || memory.blocks.len() > most;
    let cell = |address: &i64| Some((word(*address), memory.read(*address)?));
    let mut entries: Vec<(Term, Term)> = shown.iter().filter_map(cell).collect();
    entries.extend(memory.console.last_words());
    Outline { entries, latest: shown.iter().position(|address| Some(*address) == latest), is_partial }
}
