//! Interned names, so that stepping compares numbers and never strings.

use std::cell::RefCell;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use rustc_hash::FxHashMap;

/// A name. Symbols are numbered, per thread, in order of first appearance.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32, PhantomData<Rc<str>>);

#[derive(Default)]
struct Table {
    numbers: FxHashMap<Rc<str>, u32>,
    texts: Vec<Rc<str>>,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::default();
}

impl Symbol {
    pub fn new(text: &str) -> Symbol {
        let number = TABLE.with_borrow_mut(|table| {
            table.numbers.get(text).copied().unwrap_or_else(|| {
                let (number, text) = (table.texts.len() as u32, Rc::<str>::from(text));
                table.texts.push(text.clone());
                table.numbers.insert(text, number);
                number
            })
        });
        Symbol(number, PhantomData)
    }

    pub fn text(self) -> Rc<str> {
        TABLE.with_borrow(|table| table.texts[self.0 as usize].clone())
    }

    pub fn number(self) -> u32 {
        self.0
    }

    /// The first of `x1`, `x2`, … that is not taken. It depends on nothing else, so that
    /// recomputing a step picks the same name.
    pub fn fresh(self, mut taken: impl FnMut(Symbol) -> bool) -> Symbol {
        let text = self.text();
        let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let mut candidates = (1_u64..).map(|suffix| Symbol::new(&format!("{stem}{suffix}")));
        candidates.find(|&name| name != self && !taken(name)).unwrap_or(self)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
