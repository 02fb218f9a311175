//! Runs of words: strings, the arguments of the program, and what `malloc` gives.

use std::rc::Rc;

use petitpas_engine::limits::MEMORY_BYTES;
use petitpas_engine::term::{Term, Weight, mix};
use petitpas_engine::{Fault, Limit, Meter};

use super::{Memory, Trie, small, word};

const FIRST_BLOCK: i64 = 10_000;
const ALIGNMENT: i64 = 1_000;
/// At least this many bytes after a block belong to nothing, so that an overrun is caught.
const GAP: i64 = 256;

#[derive(Clone, PartialEq, Eq)]
pub struct Block {
    pub start: i64,
    /// How many words it has.
    pub len: usize,
    pub origin: Origin,
    pub is_freed: bool,
    /// Those that were never written are missing, so a large block costs nothing.
    pub words: Trie<Term>,
    weight: Weight,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    String,
    /// The array `argv`.
    Arguments,
    Heap,
}

impl Block {
    pub fn word(&self, index: usize) -> Term {
        self.words.get(index).cloned().unwrap_or_else(Term::arbitrary)
    }
}

impl Memory {
    /// Gives the address of a new block of at least this many bytes, which begins with these words.
    pub fn allocate(&mut self, origin: Origin, bytes: i64, first: &[i64]) -> Result<i64, Fault> {
        let size = self.word_size().bytes();
        let after =
            |last: &Rc<Block>| (last.start + last.len as i64 * size + GAP + ALIGNMENT - 1) / ALIGNMENT;
        let start = self.blocks.iter().next_back().map_or(FIRST_BLOCK, |last| after(last) * ALIGNMENT);
        if start.saturating_add(bytes) > MEMORY_BYTES as i64 {
            return Err(Fault::Limit(Limit::Memory));
        }
        let (len, words, weight) =
            (((bytes + size - 1) / size) as usize, Trie::default(), Weight::of::<Block>(0));
        self.blocks.push(Rc::new(Block { start, len, origin, is_freed: false, words, weight }));
        for (index, value) in first.iter().enumerate() {
            self.write(start + index as i64 * size, word(*value));
        }
        Ok(start)
    }

    /// Stores the bytes and a 0, lowest byte first, and pads the last word with zeros.
    pub fn allocate_string(&mut self, text: &[u8]) -> Result<i64, Fault> {
        let (size, bytes) = (self.word_size(), [text, &[0]].concat());
        let pack = |bytes: &[u8]| size.wrap(bytes.iter().rfold(0, |word, byte| word << 8 | i64::from(*byte)));
        let words: Vec<i64> = bytes.chunks(size.bytes() as usize).map(pack).collect();
        self.allocate(Origin::String, bytes.len() as i64, &words)
    }

    /// `None` unless `malloc` gave this address and it is still allocated.
    pub fn free(&mut self, address: i64) -> Option<()> {
        let (number, block) = self.block_before(address)?;
        (block.start == address && block.origin == Origin::Heap && !block.is_freed).then_some(())?;
        let freed = Block { is_freed: true, words: Trie::default(), ..block.clone() };
        self.blocks.set(number, Rc::new(freed));
        self.content = self.content.wrapping_add(mix(2, address.cast_unsigned()));
        Some(())
    }

    /// The last block that starts at or before this address, and its number.
    pub fn block_before(&self, address: i64) -> Option<(usize, &Block)> {
        let (mut low, mut high) = (0, self.blocks.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.blocks.get(middle)?.start <= address { low = middle } else { high = middle }
        }
        self.blocks.get(low).filter(|block| block.start <= address).map(|block| (low, &**block))
    }

    /// The block that has a word at this address, and that word's index.
    pub(super) fn word_at(&self, address: i64) -> Option<(usize, usize)> {
        let (number, block) = self.block_before(address)?;
        let (offset, size) = (address - block.start, self.word_size().bytes());
        let index = usize::try_from(offset / size).ok()?;
        (offset % size == 0 && index < block.len && !block.is_freed).then_some((number, index))
    }

    /// The bytes from an address on, for as long as they are allocated.
    pub fn bytes(&self, address: i64) -> impl Iterator<Item = u8> {
        let size = self.word_size().bytes();
        let skipped = address.rem_euclid(size);
        let addresses = std::iter::successors(Some(address - skipped), move |at| at.checked_add(size));
        let words = addresses.map_while(|address| small(&self.read(address)?));
        words.flat_map(move |word| word.to_le_bytes().into_iter().take(size as usize)).skip(skipped as usize)
    }

    /// `None` if they do not all fall in allocated words.
    pub fn write_bytes(&mut self, address: i64, bytes: &[u8]) -> Option<()> {
        let size = self.word_size();
        let (mut at, mut rest) = (address, bytes);
        while !rest.is_empty() {
            let skipped = at.rem_euclid(size.bytes());
            let (own, later) = rest.split_at(rest.len().min((size.bytes() - skipped) as usize));
            let mut packed = small(&self.read(at - skipped)?)?.to_le_bytes();
            packed[skipped as usize..][..own.len()].copy_from_slice(own);
            self.write(at - skipped, word(size.wrap(i64::from_le_bytes(packed))))?;
            (at, rest) = (at + own.len() as i64, later);
        }
        Some(())
    }

    /// The bytes from an address up to a 0, or the first `most` of them.
    pub fn string(&self, address: i64, most: usize, meter: &mut Meter) -> Result<Vec<u8>, Fault> {
        let (mut text, mut bytes) = (Vec::new(), self.bytes(address));
        while text.len() < most {
            meter.work += 1;
            match bytes.next() {
                Some(0) => break,
                Some(byte) => text.push(byte),
                None if text.is_empty() => {
                    return Err(Fault::undefined(
                        "A string is needed, but nothing is allocated at address `0`.",
                        "Il faut une chaîne, mais rien n'est alloué à l'adresse `0`.",
                        [&word(address)],
                    ));
                }
                None => {
                    return Err(Fault::undefined(
                        "The string at address `0` runs past its block: no byte 0 ends it.",
                        "La chaîne à l'adresse `0` déborde de son bloc : aucun octet 0 ne la termine.",
                        [&word(address)],
                    ));
                }
            }
        }
        Ok(text)
    }
}
