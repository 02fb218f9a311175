//! What a program has printed, as a list that each version shares with the one before.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::limits::OUTPUT_BYTES;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::{Fault, Limit};
use petitpas_view::Stream;

/// The cells of the list, which no rule ever sees. Any two heads would do.
const OUTPUT: Head = crate::operator::PLUS;
const ERROR: Head = crate::operator::MINUS;

/// How much of the last write stands for the output in a formula.
const LAST_BYTES: usize = 16;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Console {
    /// `[bytes, earlier]`, or `[bytes]` for the first write.
    last: Option<Term>,
    /// How many bytes have been written, to files too.
    written: u32,
}

impl Console {
    pub fn digest(&self) -> u64 {
        self.last.as_ref().map_or(0, Term::digest)
    }

    /// Counts bytes against the limit on output.
    pub fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        let written = (self.written as usize).saturating_add(bytes);
        if written > OUTPUT_BYTES {
            return Err(Fault::Limit(Limit::Output));
        }
        self.written = written as u32;
        Ok(())
    }

    pub fn write(&mut self, stream: Stream, bytes: &[u8]) {
        let head = if stream == Stream::Error { ERROR } else { OUTPUT };
        let bytes = Term::bytes(Span::NONE, bytes);
        self.last = Some(match self.last.take() {
            Some(earlier) => Term::new(head, [bytes, earlier]),
            None => Term::new(head, [bytes]),
        });
    }

    /// The last `most` bytes, in runs that went to one stream, and whether any came before.
    pub fn tail(&self, most: usize) -> (Vec<(Stream, Vec<u8>)>, bool) {
        let (mut runs, mut room): (Vec<(Stream, Vec<u8>)>, _) = (Vec::new(), most);
        let mut is_partial = false;
        for cell in std::iter::successors(self.last.as_ref(), |cell| cell.children().get(1)) {
            let (stream, bytes) = (stream(cell), cell.children()[0].to_bytes());
            let kept = bytes.iter().rev().take(room);
            match runs.last_mut() {
                Some((last, run)) if *last == stream => run.extend(kept),
                _ if room == 0 => {}
                _ => runs.push((stream, kept.copied().collect())),
            }
            is_partial = bytes.len() > room;
            if is_partial {
                break;
            }
            room -= bytes.len();
        }
        runs.reverse();
        runs.iter_mut().for_each(|(_, run)| run.reverse());
        (runs, is_partial)
    }

    /// A stream's name and the end of what it shows, which tell apart memories with the same words.
    pub fn last_words(&self) -> Option<(Term, Term)> {
        let (mut runs, is_partial) = self.tail(LAST_BYTES);
        let (stream, bytes) = runs.pop()?;
        let before = if is_partial || !runs.is_empty() { "…" } else { "" };
        let name = Symbol::new(if stream == Stream::Error { "stderr" } else { "stdout" });
        Some((Term::name(Span::NONE, name), Term::bytes(Span::NONE, &[before.as_bytes(), &bytes].concat())))
    }
}

fn stream(cell: &Term) -> Stream {
    if cell.head() == ERROR { Stream::Error } else { Stream::Output }
}
