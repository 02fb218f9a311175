use petitpas_engine::limits::PROGRAM_BYTES;

use crate::loading::recognise;
use crate::reading::{decode, errors};

const PROGRAM: &str = "été := 1 − 𝑥;\r\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for text in [PROGRAM.to_owned(), format!("\u{FEFF}{PROGRAM}")] {
        for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()] {
            assert_eq!(decode(&bytes).as_deref(), Ok(PROGRAM));
        }
    }
    assert_eq!(decode(b"").as_deref(), Ok(""));
}

#[test]
fn what_is_not_utf8_is_windows_1252() {
    assert_eq!(
        decode(b"\xE9t\xE9 := c\x9Cur\x92 \x96 1 // \x80\x9F").as_deref(),
        Ok("été := cœur’ – 1 // €Ÿ")
    );
}

#[test]
fn binary_files_are_refused() {
    let files: [&[u8]; 5] =
        [b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", b"PK\x03\x04", b"%PDF-1.7\n", &[0; 64], b"\xFF\xFEx"];
    for file in files {
        assert!(decode(file).is_err(), "{file:?}");
    }
}

#[test]
fn the_limit_applies_to_the_decoded_text() {
    let longest = format!("\u{FEFF}{}", "x".repeat(PROGRAM_BYTES));
    assert!(decode(&utf16(&longest, u16::to_le_bytes)).is_ok());
    assert_eq!(decode(&vec![b'x'; PROGRAM_BYTES + 1]), Err(errors::too_long()));
    assert_eq!(decode(&vec![0; 5 * PROGRAM_BYTES]), Err(errors::too_long()));
}

#[test]
fn languages_are_recognised_on_good_evidence_only() {
    for (text, language) in [
        ("x := 1; while x do x := x - 1", Some("IMP")),
        ("int x; x = 1;", Some("IMP")),
        ("let f x = x in f y", Some("MiniML")),
        ("{x = 1 + 3, y = 2}.x", Some("MiniML")),
        ("int main() { return 0; }", Some("C--")),
        ("char **f(int n)", Some("C--")),
        ("#include <stdio.h>", Some("C--")),
        ("# define x first\nx := 1", None),
        ("// int main() {\nx :=", None),
        ("whlie x do skip", None),
        ("skp", None),
        ("", None),
    ] {
        assert_eq!(recognise(text).map(|found| found.name), language, "{text}");
    }
}
