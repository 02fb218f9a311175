//! Leaves that hold what trees hold badly: a language's own data, and bytes that are not text.

use std::any::Any;

use super::node::{Body, Node};
use super::{Head, Opaque, Term};
use crate::diagnostic::Span;

/// A byte that is not text is kept in a string as this private-use character, plus its value.
const RAW_BYTES: u32 = 0x10_FF00;

/// The byte that a string's character stands for, if it is not itself.
pub fn raw_byte(letter: char) -> Option<u8> {
    u8::try_from(u32::from(letter).checked_sub(RAW_BYTES)?).ok()
}

impl Term {
    pub fn opaque(head: Head, value: impl Opaque) -> Term {
        Node::share(Span::NONE, head, Body::Opaque(Box::new(value)))
    }

    #[inline]
    pub fn as_opaque(&self) -> Option<&dyn Opaque> {
        match &self.0.body {
            Body::Opaque(value) => Some(&**value),
            _ => None,
        }
    }

    #[inline]
    pub fn downcast<T: Opaque>(&self) -> Option<&T> {
        (self.as_opaque()? as &dyn Any).downcast_ref()
    }

    /// A string of any bytes, which [`Term::to_bytes`] gives back.
    pub fn bytes(span: Span, bytes: &[u8]) -> Term {
        let raw = |byte: &u8| char::from_u32(RAW_BYTES + u32::from(*byte));
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            for letter in chunk.valid().chars() {
                if raw_byte(letter).is_some() || (letter.is_control() && !"\n\t\r".contains(letter)) {
                    text.extend(letter.encode_utf8(&mut [0; 4]).as_bytes().iter().filter_map(raw));
                } else {
                    text.push(letter);
                }
            }
            text.extend(chunk.invalid().iter().filter_map(raw));
        }
        Term::string(span, &text)
    }

    /// The bytes of a string. Other terms have none.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for letter in self.as_str().unwrap_or_default().chars() {
            match raw_byte(letter) {
                Some(byte) => bytes.push(byte),
                None => bytes.extend(letter.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_come_back() {
        let bytes: Vec<u8> = (0..=255).chain("été \u{10FF41} \u{85}".bytes()).collect();
        assert_eq!(Term::bytes(Span::NONE, &bytes).to_bytes(), bytes);
    }
}
