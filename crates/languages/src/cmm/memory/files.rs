//! Files that exist in μ only, and the streams that are open on them.

use std::rc::Rc;

use petitpas_engine::term::Weight;
use petitpas_engine::{Fault, Meter};
use petitpas_view::Stream;

use super::{Memory, Trie, word};
use crate::source::Source;

pub const EOF: i64 = -1;

/// The globals that hold the first three streams.
pub const STREAMS: [&str; 3] = ["stdin", "stdout", "stderr"];

/// The `FILE *` of a stream: a small number, which is not `NULL` and is no allocated address.
pub fn handle(stream: usize) -> i64 {
    stream as i64 + 1
}

#[derive(Clone, PartialEq, Eq)]
pub struct Files {
    /// How many times anything here has changed. Nothing ever changes back.
    pub changes: u64,
    files: Trie<Rc<File>>,
    streams: Trie<Rc<(Open, Weight)>>,
    weight: Weight,
}

#[derive(Clone, PartialEq, Eq)]
struct File {
    name: Rc<Bytes>,
    /// What it held before the first of its `writes`.
    given: Rc<Bytes>,
    /// Each with its offset. `None` until it is opened for writing.
    writes: Option<Trie<(usize, Rc<Bytes>)>>,
    len: usize,
    weight: Weight,
}

#[derive(PartialEq, Eq)]
struct Bytes(Vec<u8>, Weight);

#[derive(Clone, PartialEq, Eq)]
enum Open {
    /// What the file held when it was opened, and how much of that has been read.
    Reading(Rc<Bytes>, usize),
    Printing(Stream),
    /// The file, and where the next byte goes. `None` appends.
    Writing(usize, Option<usize>),
    Closed,
}

fn shared(bytes: &[u8]) -> Rc<Bytes> {
    Rc::new(Bytes(bytes.to_vec(), Weight::of::<Bytes>(bytes.len())))
}

impl File {
    fn new(name: &[u8], given: &[u8]) -> File {
        File {
            name: shared(name),
            given: shared(given),
            writes: None,
            len: given.len(),
            weight: Weight::of::<File>(0),
        }
    }

    fn content(&self) -> Vec<u8> {
        let mut content = self.given.0.clone();
        content.resize(self.len, 0);
        for (offset, bytes) in self.writes.iter().flat_map(Trie::iter) {
            content[*offset..][..bytes.0.len()].copy_from_slice(&bytes.0);
        }
        content
    }
}

impl Files {
    pub fn new(source: &Source) -> Files {
        let (files, streams) = Default::default();
        let mut all = Files { changes: 0, files, streams, weight: Weight::of::<Files>(0) };
        for (name, content) in &source.files {
            all.files.push(Rc::new(File::new(name.as_bytes(), content)));
        }
        all.set(0, Open::Reading(shared(&source.input), 0));
        all.set(1, Open::Printing(Stream::Output));
        all.set(2, Open::Printing(Stream::Error));
        all
    }

    /// The name and content of each file that has been opened for writing.
    pub fn written(&self) -> impl Iterator<Item = (String, Vec<u8>)> {
        let written = self.files.iter().filter(|file| file.writes.is_some());
        written.map(|file| (String::from_utf8_lossy(&file.name.0).into_owned(), file.content()))
    }

    fn set(&mut self, stream: usize, open: Open) {
        self.changes += 1;
        self.streams.set(stream, Rc::new((open, Weight::of::<(Open, Weight)>(0))));
    }

    fn find(&self, name: &[u8], meter: &mut Meter) -> Option<(usize, &File)> {
        meter.work += (self.files.len() * (1 + name.len() / 64)) as u64;
        let mut all =
            (0..self.files.len()).rev().filter_map(|number| Some((number, &**self.files.get(number)?)));
        all.find(|(_, file)| file.name.0 == name)
    }
}

impl Memory {
    /// Gives `NULL` for a file to read that does not exist, and for an empty name.
    pub fn open(&mut self, name: &[u8], mode: &[u8], meter: &mut Meter) -> Result<i64, Fault> {
        let found = self.files.find(name, meter).map(|(number, file)| (number, file.clone()));
        let number = found.as_ref().map_or(self.files.files.len(), |(number, _)| *number);
        let (open, file) = match (mode.strip_suffix(b"b").unwrap_or(mode), found) {
            _ if name.is_empty() => return Ok(0),
            (b"r", None) => {
                meter.remark(
                    "No file of that name was given to the program, so the result is `NULL`.",
                    "Aucun fichier de ce nom n'a été fourni au programme : le résultat est `NULL`.",
                    [],
                );
                return Ok(0);
            }
            (b"r", Some((_, file))) if file.writes.is_none() => (Open::Reading(file.given, 0), None),
            (b"r", Some((_, file))) => {
                let content = file.content();
                meter.work += content.len() as u64;
                (Open::Reading(shared(&content), 0), None)
            }
            (b"a", Some((_, file))) => (Open::Writing(number, None), Some(file)),
            (b"a", None) => (Open::Writing(number, None), Some(File::new(name, b""))),
            (b"w", _) => (Open::Writing(number, Some(0)), Some(File::new(name, b""))),
            _ => {
                return Err(Fault::undefined(
                    "The simulated `fopen` knows the modes `\"r\"`, `\"w\"` and `\"a\"` only.",
                    "Le `fopen` simulé ne connaît que les modes `\"r\"`, `\"w\"` et `\"a\"`.",
                    [],
                ));
            }
        };
        let files = Rc::make_mut(&mut self.files);
        if let Some(mut file) = file {
            file.writes.get_or_insert_default();
            files.files.set(number, Rc::new(file));
        }
        let stream = files.streams.len();
        files.set(stream, open);
        Ok(handle(stream))
    }

    pub fn close(&mut self, handle: i64) -> Result<(), Fault> {
        let (stream, _) = self.stream(handle)?;
        Rc::make_mut(&mut self.files).set(stream, Open::Closed);
        Ok(())
    }

    /// The next byte, or [`EOF`].
    pub fn get(&mut self, handle: i64) -> Result<i64, Fault> {
        let (stream, Open::Reading(content, position)) = self.stream(handle)? else { return Ok(EOF) };
        let Some(&byte) = content.0.get(position) else { return Ok(EOF) };
        Rc::make_mut(&mut self.files).set(stream, Open::Reading(content, position + 1));
        Ok(byte.into())
    }

    /// Gives `result`, or [`EOF`] if the stream is not for writing.
    pub fn put(&mut self, handle: i64, bytes: &[u8], result: i64, meter: &mut Meter) -> Result<i64, Fault> {
        meter.work += bytes.len() as u64;
        let (stream, open) = self.stream(handle)?;
        match open {
            Open::Reading(..) | Open::Closed => return Ok(EOF),
            _ if bytes.is_empty() => {}
            Open::Printing(stream) => self.console.write(stream, bytes),
            Open::Writing(number, position) => {
                let files = Rc::make_mut(&mut self.files);
                let mut file = File::clone(files.files.get(number).ok_or(Fault::Misuse)?);
                let offset = position.unwrap_or(file.len);
                file.len = file.len.max(offset + bytes.len());
                file.writes.get_or_insert_default().push((offset, shared(bytes)));
                files.files.set(number, Rc::new(file));
                files.set(stream, Open::Writing(number, position.map(|_| offset + bytes.len())));
            }
        }
        self.console.spend(bytes.len())?;
        Ok(result)
    }

    pub fn check_stream(&self, handle: i64) -> Result<(), Fault> {
        self.stream(handle).map(drop)
    }

    fn stream(&self, handle: i64) -> Result<(usize, Open), Fault> {
        let number = usize::try_from(handle.saturating_sub(1)).unwrap_or(usize::MAX);
        match self.files.streams.get(number).map(|open| &open.0) {
            Some(Open::Closed) => Err(Fault::undefined(
                "The stream `0` has been closed.",
                "Le flux `0` a été fermé.",
                [&word(handle)],
            )),
            Some(open) => Ok((number, open.clone())),
            None => Err(Fault::undefined(
                "`0` is not a stream: one comes from a call of `fopen` that succeeded, or is `stdin`, `stdout` or `stderr`.",
                "`0` n'est pas un flux : un flux vient d'un appel réussi de `fopen`, ou bien c'est `stdin`, `stdout` ou `stderr`.",
                [&word(handle)],
            )),
        }
    }
}
