//! Reads files, and no more of them than could be accepted.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use petitpas_core::{Locale, decode, limits};

use crate::report::Refusal;

/// A file's name in messages, and its text in whatever encoding.
pub fn text(path: &Path, locale: Locale) -> Result<(String, String), Refusal> {
    let name = if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
    match decode(&bytes(path, locale)?) {
        Ok(text) => Ok((name, text)),
        Err(diagnostic) => Err(Refusal::Located { name, text: String::new(), diagnostic }),
    }
}

/// `-` is standard input.
pub fn bytes(path: &Path, locale: Locale) -> Result<Vec<u8>, Refusal> {
    let bytes =
        if path == Path::new("-") { bounded(io::stdin()) } else { File::open(path).and_then(bounded) };
    bytes.map_err(|error| {
        let name = path.display();
        Refusal::Plain(
            locale.pick(
                format!("cannot read {name}: {error}"),
                format!("lecture de {name} impossible : {error}"),
            ),
        )
    })
}

/// Stops reading an endless stream once it is too long in any encoding.
fn bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(2 * limits::PROGRAM_BYTES as u64 + 4).read_to_end(&mut bytes)?;
    Ok(bytes)
}
