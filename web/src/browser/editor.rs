//! The bridge to static/scripts/editor.js. This is the one place where offsets become UTF-16.

use std::ops::Range;

use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type CodeEditor;

    /// Puts the editor with this key in an element. It keeps its history for as long as the page is open.
    #[wasm_bindgen(js_namespace = petitpasEditor, js_name = attach)]
    pub fn attach(key: &str, parent: &Element, text: &str, on_change: &Closure<dyn Fn(String)>)
    -> CodeEditor;

    #[wasm_bindgen(method)]
    pub fn detach(this: &CodeEditor);

    /// Replaces the text, as one change that can be undone.
    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &CodeEditor, text: &str);

    #[wasm_bindgen(method)]
    pub fn describe(this: &CodeEditor, label: &str, is_invalid: bool, described_by: &str);

    /// `completions` gives JSON: a list of texts, each with its sort and whether it is a directive.
    #[wasm_bindgen(method)]
    pub fn assist(
        this: &CodeEditor,
        on_cursor: &Closure<dyn Fn(u32)>,
        completions: &Closure<dyn Fn() -> String>,
    );

    #[wasm_bindgen(method, js_name = setLayer)]
    fn set_raw_layer(this: &CodeEditor, layer: &str, ranges: &[u32], classes: &str);

    #[wasm_bindgen(js_namespace = petitpasEditor, js_name = select)]
    fn select_units(parent: &Element, from: u32, to: u32);
}

impl CodeEditor {
    /// Gives ranges of the text their classes, in place of those that the layer had.
    pub fn set_layer(
        &self,
        layer: &str,
        text: &str,
        marks: impl Iterator<Item = (Range<usize>, &'static str)>,
    ) {
        let (mut units, mut classes, mut ranges) = (Units::new(text), Vec::new(), Vec::new());
        for (range, class) in marks {
            let number = classes.iter().position(|known| *known == class).unwrap_or_else(|| {
                classes.push(class);
                classes.len() - 1
            });
            ranges.extend([units.at(range.start), units.at(range.end), number as u32]);
        }
        self.set_raw_layer(layer, &ranges, &classes.join(","));
    }
}

/// Selects these bytes of the text of the editor in an element, and gives it the focus.
pub fn select(parent: &Element, text: &str, range: Range<usize>) {
    let mut units = Units::new(text);
    select_units(parent, units.at(range.start), units.at(range.end));
}

/// The offset in bytes of one that the editor gives.
pub fn bytes_at(text: &str, units: u32) -> usize {
    let mut passed = 0;
    let is_reached = |(_, letter): &(usize, char)| {
        passed += letter.len_utf16();
        passed > units as usize
    };
    text.char_indices().find(is_reached).map_or(text.len(), |(bytes, _)| bytes)
}

/// Turns byte offsets into UTF-16 ones. Offsets that come in order cost one pass over the text.
struct Units<'a> {
    text: &'a str,
    bytes: usize,
    units: u32,
}

impl<'a> Units<'a> {
    fn new(text: &'a str) -> Units<'a> {
        Units { text, bytes: 0, units: 0 }
    }

    fn at(&mut self, bytes: usize) -> u32 {
        if bytes < self.bytes {
            *self = Units::new(self.text);
        }
        if let Some(passed) = self.text.get(self.bytes..bytes.min(self.text.len())) {
            self.bytes += passed.len();
            self.units += passed.encode_utf16().count() as u32;
        }
        self.units
    }
}

#[cfg(test)]
mod tests {
    use super::{Units, bytes_at};

    #[test]
    fn offsets_are_counted_in_utf_16_in_any_order() {
        // `é` has two bytes and one unit, and `𝑥` four bytes and two units.
        let mut units = Units::new("é𝑥 := 1");
        assert_eq!([2, 6, 7, 2, 0, 99].map(|bytes| units.at(bytes)), [1, 3, 4, 1, 0, 8]);
        assert_eq!([0, 1, 3, 99].map(|units| bytes_at("é𝑥 := 1", units)), [0, 2, 6, 11]);
    }
}
