//! How a run's JSON is laid out, and how it reaches the sink a line at a time.

use std::io;

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::export::{Sink, Tone};

/// Writes each field of the outermost object on a line, and each item of such a field's list too.
/// Anything deeper stays on its line, so that a run of a million steps can be read with `grep`.
pub(super) fn write(sink: Sink, report: &impl Serialize) -> io::Result<()> {
    let mut lines = io::BufWriter::new(Output(sink));
    report.serialize(&mut Serializer::with_formatter(&mut lines, Layout::default()))?;
    io::Write::write_all(&mut lines, b"\n")?;
    io::Write::flush(&mut lines)
}

/// The serialiser writes whole characters, and the buffer never cuts a write in two.
struct Output<'a>(Sink<'a>);

impl io::Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        (self.0)(Tone::Plain, &String::from_utf8_lossy(bytes)).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
struct Layout {
    /// How many objects are open.
    depth: usize,
}

impl Layout {
    /// Writes `outer` in the outermost object, and `inner` in any other.
    fn put<W: ?Sized + io::Write>(&self, out: &mut W, outer: &str, inner: &str) -> io::Result<()> {
        out.write_all(if self.depth == 1 { outer } else { inner }.as_bytes())
    }
}

impl Formatter for Layout {
    fn begin_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.put(out, "\n}", "}")?;
        self.depth -= 1;
        Ok(())
    }

    fn begin_object_key<W: ?Sized + io::Write>(&mut self, out: &mut W, is_first: bool) -> io::Result<()> {
        if is_first { self.put(out, "\n  ", "") } else { self.put(out, ",\n  ", ",") }
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.put(out, ": ", ":")
    }

    fn begin_array_value<W: ?Sized + io::Write>(&mut self, out: &mut W, is_first: bool) -> io::Result<()> {
        if is_first { self.put(out, "\n    ", "") } else { self.put(out, ",\n    ", ",") }
    }

    fn end_array<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.put(out, "\n  ]", "]")
    }
}
