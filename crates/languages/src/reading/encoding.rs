//! From the bytes of a file to its text.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::PROGRAM_BYTES;
use petitpas_engine::text::text;

use super::errors;

/// The text of a file in UTF-8 or UTF-16, with or without a byte order mark, or in Windows-1252.
///
/// # Errors
///
/// The file is not text, or its text is longer than [`PROGRAM_BYTES`].
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    // No encoding takes more than UTF-16's two bytes for one of UTF-8, and two for its mark.
    if bytes.len() > 2 * PROGRAM_BYTES + 2 {
        return Err(errors::too_long());
    }
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => Some(utf8_or_windows(rest)),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [b'%', b'P', b'D', b'F', b'-', ..] => None,
        _ if bytes.contains(&0) => unmarked_utf16(bytes),
        _ => Some(utf8_or_windows(bytes)),
    };
    match text.map(|text| with_usual_ends(&text)) {
        Some(text) if text.contains(is_binary) => Err(not_text()),
        Some(text) if text.len() > PROGRAM_BYTES => Err(errors::too_long()),
        Some(text) => Ok(text),
        None => Err(not_text()),
    }
}

/// A file that went through two editors has both, so each byte that is not UTF-8 is read by itself.
fn utf8_or_windows(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().copied().map(windows_1252)))
        .collect()
}

/// Old Macs end a line with a lone CR, and DOS ends a file with Ctrl-Z.
fn with_usual_ends(text: &str) -> String {
    let lines = text.trim_end_matches('\u{1A}').split("\r\n");
    lines.map(|line| line.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// A program is largely ASCII, whose high bytes are zero: their side gives the byte order.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let zeros = |side: usize| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    if first.max(second) < bytes.len() / 16 {
        return None;
    }
    utf16(bytes, if first > second { u16::from_be_bytes } else { u16::from_le_bytes })
}

fn windows_1252(byte: u8) -> char {
    // Where it departs from Latin-1. The five bytes that it leaves unassigned are read as MacRoman.
    const FROM_0X80: &str = "€Å‚ƒ„…†‡ˆ‰Š‹ŒçŽèê‘’“”•–—˜™š›œùžŸ";
    let special = byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}

fn is_binary(letter: char) -> bool {
    letter.is_control() && !letter.is_whitespace()
}

fn not_text() -> Diagnostic {
    Diagnostic::new(Span::NONE, text!("This file is not plain text.", "Ce fichier n'est pas du texte brut."))
        .with_hint(text!(
            "If it is a PDF or a word processor's document, copy the program from it and paste it.",
            "Si c'est un PDF ou un document de traitement de texte, copiez le programme qu'il contient et collez-le."
        ))
}
