//! How a form is written, and how tightly it binds.

use std::ops::Range;

use super::set::BitSet;
use crate::term::Head;

#[derive(Clone)]
pub struct Notation {
    pub parts: Vec<Part>,
    pub reading: Levels,
    /// The same as `reading`, unless a course prints more brackets than reading needs.
    pub printing: Levels,
    /// For each hole, the forms that need brackets at its edges whatever their level, as an `if`
    /// without `else` does before an `else`.
    pub shields: Vec<BitSet>,
    /// Program text, as opposed to mathematics.
    pub code: bool,
    /// Children that must have these heads, and that the notation spells in its own way.
    pub fixed: Vec<(usize, Head)>,
    /// Used only when terms are shown as constructors.
    pub constructors: bool,
    /// Formulas cannot use it, because it looks like another form.
    pub is_print_only: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// As it is printed. One that starts with `_` is a subscript.
    Literal(String),
    Space,
    Hole(usize),
    /// `⟪` when true, and `⟫`. What stands between them is read but never shown.
    Unwritten(bool),
}

/// How tightly a term binds. Higher is tighter.
pub type Level = u16;

/// The scale of levels, from the loosest.
pub mod level {
    use super::Level;

    /// What a hole asks for when it takes anything.
    pub const ANY: Level = 0;
    /// The numbers of a `prints` flag count from here.
    pub const PRINTED: Level = 5_000;
    /// The lines of sorts are numbered from here.
    pub const LINES: Level = 10_000;
    pub const SUM: Level = 50_000;
    pub const PRODUCT: Level = SUM + 2;
    pub const SIGN: Level = SUM + 4;
    /// A form that starts or ends with a hole, but not one of its own sort, such as `x := a`.
    pub const OPEN: Level = 54_000;
    pub const INFIX_CALL: Level = 55_000;
    pub const CALL: Level = INFIX_CALL + 2;
    /// What never needs brackets.
    pub const ATOM: Level = 60_000;
}

/// A notation's own level, and the least level that each of its holes takes without brackets.
#[derive(Clone, PartialEq, Eq)]
pub struct Levels {
    pub own: Level,
    pub holes: Vec<Level>,
}

impl Levels {
    pub fn of_hole(&self, hole: usize) -> Level {
        self.holes.get(hole).copied().unwrap_or(level::ANY)
    }

    pub fn set_hole(&mut self, hole: usize, least: Level) {
        self.holes.resize(self.holes.len().max(hole + 1), level::ANY);
        self.holes[hole] = least;
    }
}

impl Notation {
    pub fn new(parts: Vec<Part>) -> Notation {
        let is_hole = |part: Option<&Part>| matches!(part, Some(Part::Hole(_)));
        let own = if is_hole(parts.first()) || is_hole(parts.last()) { level::OPEN } else { level::ATOM };
        let levels = Levels { own, holes: Vec::new() };
        Notation {
            parts,
            reading: levels.clone(),
            printing: levels,
            shields: Vec::new(),
            code: false,
            fixed: Vec::new(),
            constructors: false,
            is_print_only: false,
        }
    }

    /// The hole that it starts with and the hole that it ends with, if it does.
    pub fn edges(&self) -> [Option<usize>; 2] {
        [self.parts.first(), self.parts.last()].map(|part| match part {
            Some(Part::Hole(hole)) => Some(*hole),
            _ => None,
        })
    }

    /// Its parts, without the spaces.
    pub fn symbols(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| **part != Part::Space)
    }

    /// As plain text, with each hole as `hole` writes it.
    pub fn written(&self, hole: impl Fn(usize) -> String) -> String {
        let part = |part: &Part| match part {
            Part::Literal(text) => text.clone(),
            Part::Space => " ".to_owned(),
            Part::Hole(number) => hole(*number),
            Part::Unwritten(opens) => if *opens { "⟪" } else { "⟫" }.to_owned(),
        };
        self.parts.iter().map(part).collect()
    }

    /// Where the arrow of a judgment stands among its parts, with any subscript: the last one, or else
    /// the last sign or word before the first of its `results`.
    pub fn arrow(&self, results: &[usize]) -> Option<Range<usize>> {
        let is_arrow = |text: &str| {
            matches!(text.chars().next(), Some('←'..='⇿' | '⟵'..='⟿' | '▷' | '⊳'))
                || (text.len() > 1 && text.contains('>'))
        };
        let first =
            self.parts.iter().position(|part| matches!(part, Part::Hole(hole) if results.contains(hole)))?;
        let last_where = |end: usize, holds: &dyn Fn(&str) -> bool| {
            self.parts[..end].iter().rposition(|part| matches!(part, Part::Literal(text) if holds(text)))
        };
        let start = last_where(self.parts.len(), &is_arrow)
            .or_else(|| last_where(first, &|text| !text.starts_with('_') && !"()[]{}⟨⟩,".contains(text)))?;
        let is_attached = |part: &&Part| matches!(part, Part::Literal(text) if text.starts_with(|it: char| it == '_' || it.is_alphanumeric()));
        Some(start..start + 1 + self.parts[start + 1..].iter().take_while(is_attached).count())
    }

    pub fn has_literal(&self, text: &str) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Literal(own) if own == text))
    }

    /// Gives it a level for both reading and printing. Each of `edges` that is a hole takes tighter
    /// levels. It takes this one too if the other edge is `None`, or if `chains` says so for its side.
    pub fn set_level(&mut self, own: Level, edges: [Option<usize>; 2], chains: [bool; 2]) {
        self.reading = Levels { own, holes: Vec::new() };
        for (side, hole) in edges.into_iter().enumerate() {
            let takes_own = chains[side] || edges[1 - side].is_none();
            hole.inspect(|&hole| self.reading.set_hole(hole, own + Level::from(!takes_own)));
        }
        self.printing = self.reading.clone();
    }

    /// A call binds tighter than any form.
    pub fn set_call_level(&mut self, chains: [bool; 2]) {
        match self.edges() {
            [None, None] => {}
            edges @ [Some(_), Some(_)] => self.set_level(level::INFIX_CALL, edges, chains),
            edges => self.set_level(level::CALL, edges, chains),
        }
    }
}
