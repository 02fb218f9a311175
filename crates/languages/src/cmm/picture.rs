//! Draws ρ and μ. The memory does not know whose each variable is: the open goals say that.

use petitpas_engine::rules::BitSet;
use petitpas_engine::term::{Term, map};
use petitpas_engine::{Derivation, Evaluation, NodeId, Position};
use petitpas_view::Execution;
use rustc_hash::FxHashSet;

use super::memory::{Block, Memory, Origin, small, variable_address};
use super::syntax::{self, BLOCK, CALL};
use crate::pictures::{Area, AreaKind, Entry, Picture};

/// How many cells an area shows, how many calls and blocks are shown, and how long a string is.
const CELLS: usize = 24;
const CALLS: usize = 6;
const BLOCKS: usize = 8;
const LETTERS: usize = 48;

pub fn picture(run: &Execution, position: Position) -> Option<Picture> {
    let Evaluation::Big(proof) = &run.evaluation else { return None };
    let derivation = proof.derivation();
    let (memory, (node, _)) = (memory_at(derivation, position)?, derivation.at(position));
    let before = position.previous().and_then(|position| memory_at(derivation, position)).unwrap_or(memory);
    let painter = Painter { memory, before, environment: derivation.inputs(node).get(1)? };
    let globals = memory.program.globals.iter().enumerate().map(|(number, name)| (number, Owner::Name(name)));
    let (globals, calls) = (globals.collect::<Vec<_>>(), calls(derivation, node));
    let mut areas = vec![painter.variables(AreaKind::Globals, &globals)];
    let hidden = calls.len().saturating_sub(CALLS);
    for (depth, call) in calls.iter().enumerate() {
        if depth == 0 || depth > hidden {
            areas.push(painter.variables(AreaKind::Call(written(call.function)), &call.variables));
        } else if depth == 1 {
            areas.push(Area { kind: AreaKind::MoreCalls(hidden), cells: Vec::new(), omitted: 0 });
        }
    }
    let live = calls.iter().flat_map(|call| &call.variables).chain(&globals).map(|(number, _)| *number);
    areas.push(painter.finished(&live.collect()));
    painter.blocks(&mut areas);
    areas.push(painter.files());
    areas.retain(|area| {
        !area.cells.is_empty()
            || !matches!(
                area.kind,
                AreaKind::Globals | AreaKind::Finished | AreaKind::Strings | AreaKind::Files
            )
    });
    Some(Picture { areas })
}

pub fn memory_at(derivation: &Derivation, position: Position) -> Option<&Memory> {
    let (node, is_result) = derivation.at(position);
    memory_in(derivation.outputs(node).filter(|_| is_result).unwrap_or(derivation.inputs(node)))
}

/// μ comes last among a goal's inputs or outputs, alone or in a return packet.
fn memory_in(terms: &[Term]) -> Option<&Memory> {
    let last = terms.last()?;
    last.downcast().or_else(|| last.children().last()?.downcast())
}

struct Call<'a> {
    function: &'a Term,
    /// Each one's number in the memory.
    variables: Vec<(usize, Owner<'a>)>,
}

#[derive(Clone, Copy)]
enum Owner<'a> {
    Name(&'a Term),
    /// An argument that waits for the others, before this function is called.
    Argument(&'a Term),
}

/// The calls in progress at a node, from the oldest.
fn calls(derivation: &Derivation, node: NodeId) -> Vec<Call<'_>> {
    // The way down may be through a hundred thousand turns of a loop, which declare nothing.
    let (rules, mut declaring) = (&derivation.rules, BitSet::default());
    for (number, rule) in rules.rules.iter().enumerate() {
        if matches!(rules.subject_of(rule).head(), BLOCK | CALL) {
            declaring.insert(number);
        }
    }
    let outwards = |&(node, _): &(NodeId, NodeId)| derivation.ancestor_by(node, &declaring);
    let path: Vec<_> = std::iter::successors(outwards(&(node, node)), outwards).collect();
    let mut calls: Vec<Call> = Vec::new();
    for (outer, inner) in path.into_iter().rev() {
        let (phrase, Some(memory)) = (derivation.subject(outer), memory_in(derivation.inputs(outer))) else {
            continue;
        };
        let variables: Vec<_> = match (phrase.head(), phrase.children()) {
            (BLOCK, [names, _]) => {
                (memory.variables.len()..).zip(syntax::items(names).map(Owner::Name)).collect()
            }
            (CALL, [function, _]) => {
                let Some(definition) = memory.program.function(function) else { continue };
                // Each argument is stored in the first variable that its evaluation leaves free.
                let stored = |argument| Some(memory_in(derivation.outputs(argument)?)?.variables.len());
                let earlier = derivation.children(outer).take_while(|&child| child != inner);
                let numbers: Vec<usize> = earlier.filter_map(stored).collect();
                if derivation.subject(inner).head() == BLOCK {
                    calls.push(Call { function, variables: Vec::new() });
                    numbers
                        .into_iter()
                        .rev()
                        .zip(syntax::items(&definition.children()[1]).map(Owner::Name))
                        .collect()
                } else {
                    numbers.into_iter().map(|number| (number, Owner::Argument(function))).collect()
                }
            }
            _ => continue,
        };
        if let Some(call) = calls.last_mut() {
            call.variables.extend(variables);
        }
    }
    calls
}

struct Painter<'a> {
    memory: &'a Memory,
    before: &'a Memory,
    environment: &'a Term,
}

impl Painter<'_> {
    fn word(&self, name: String, address: i64) -> Entry {
        let (value, old) =
            (self.memory.read(address).unwrap_or_else(Term::arbitrary), self.before.read(address));
        Entry {
            name,
            address: Some(address),
            value: small(&value).unwrap_or(0).to_string(),
            is_arbitrary: value.is_arbitrary(),
            is_in_scope: false,
            is_changed: old.is_none_or(|old| old != value || old.is_arbitrary() != value.is_arbitrary()),
        }
    }

    fn variables(&self, kind: AreaKind, variables: &[(usize, Owner)]) -> Area {
        let cell = |&(number, owner): &(usize, Owner)| match (variable_address(number), owner) {
            (address, Owner::Argument(function)) => self.word(format!("{}(…)", written(function)), address),
            (address, Owner::Name(name)) => {
                let is_in_scope = map::get(self.environment, name).and_then(small) == Some(address);
                Entry { is_in_scope, ..self.word(written(name), address) }
            }
        };
        let is_shown = |(position, (number, _)): &(usize, &(usize, Owner))| {
            *position < CELLS || variable_address(*number) == i64::from(self.memory.latest)
        };
        let mut cells: Vec<Entry> =
            variables.iter().enumerate().filter(is_shown).map(|(_, it)| cell(it)).collect();
        cells.sort_by_key(|cell| cell.address);
        Area { kind, omitted: variables.len() - cells.len(), cells }
    }

    fn finished(&self, live: &FxHashSet<usize>) -> Area {
        let count = self.memory.variables.len();
        let newest = (0..count).rev().filter(|number| !live.contains(number)).take(CELLS);
        let mut cells: Vec<Entry> =
            newest.map(|number| self.word(String::new(), variable_address(number))).collect();
        cells.reverse();
        Area { kind: AreaKind::Finished, omitted: count.saturating_sub(live.len() + cells.len()), cells }
    }

    /// The newest blocks and the one written last, then the strings.
    fn blocks(&self, areas: &mut Vec<Area>) {
        let all = self.memory.blocks.iter().filter(|block| !block.is_freed);
        let (strings, arrays): (Vec<&Block>, Vec<&Block>) =
            all.map(|block| &**block).partition(|block| block.origin == Origin::String);
        let latest = self.memory.block_before(self.memory.latest.into()).map(|(_, block)| block.start);
        let is_shown = |(position, block): &(usize, &&Block)| {
            position + BLOCKS >= arrays.len() || Some(block.start) == latest
        };
        let shown: Vec<Area> =
            arrays.iter().enumerate().filter(is_shown).map(|(_, block)| self.block(block)).collect();
        if shown.len() < arrays.len() {
            areas.push(Area {
                kind: AreaKind::MoreBlocks(arrays.len() - shown.len()),
                cells: Vec::new(),
                omitted: 0,
            });
        }
        areas.extend(shown);
        let string = |block: &&Block| {
            let read = |memory: &Memory| -> Vec<u8> {
                memory.bytes(block.start).take_while(|byte| *byte != 0).take(4 * LETTERS + 1).collect()
            };
            let bytes = read(self.memory);
            Entry { is_changed: bytes != read(self.before), ..text(String::new(), Some(block.start), &bytes) }
        };
        let cells: Vec<Entry> = strings.iter().take(CELLS).map(string).collect();
        areas.push(Area { kind: AreaKind::Strings, omitted: strings.len() - cells.len(), cells });
    }

    /// A long block shows the cells around the one written last, if it has that one.
    fn block(&self, block: &Block) -> Area {
        let size = self.memory.word_size().bytes();
        let latest = usize::try_from((i64::from(self.memory.latest) - block.start) / size).ok();
        let page = latest.filter(|index| *index < block.len).map_or(0, |index| index / CELLS * CELLS);
        let first = page.min(block.len.saturating_sub(CELLS));
        let cell = |index: usize| self.word(format!("[{index}]"), block.start + index as i64 * size);
        let cells: Vec<Entry> = (first..block.len).take(CELLS).map(cell).collect();
        let kind = if block.origin == Origin::Heap { AreaKind::Block } else { AreaKind::Arguments };
        Area { kind: kind(block.start), omitted: block.len - cells.len(), cells }
    }

    fn files(&self) -> Area {
        let files = self.memory.files.written().map(|(name, content)| text(shortened(&name), None, &content));
        let mut cells: Vec<Entry> = files.collect();
        let omitted = cells.len().saturating_sub(CELLS);
        cells.truncate(CELLS);
        Area { kind: AreaKind::Files, cells, omitted }
    }
}

fn text(name: String, address: Option<i64>, bytes: &[u8]) -> Entry {
    let value = format!("\"{}\"", shortened(&String::from_utf8_lossy(bytes)));
    Entry { name, address, value, is_arbitrary: false, is_in_scope: false, is_changed: false }
}

/// The start of a text, on one line and with nothing invisible in it.
fn shortened(text: &str) -> String {
    let escape =
        |letter: char| if letter == '\'' { "'".to_owned() } else { letter.escape_debug().to_string() };
    let start: String = text.chars().take(LETTERS).map(escape).collect();
    if text.chars().nth(LETTERS).is_some() { start + "…" } else { start }
}

fn written(name: &Term) -> String {
    name.symbol().map(|name| shortened(&name.text())).unwrap_or_default()
}
