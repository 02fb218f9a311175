//! The abstract machine: its register, its stack, and where it is in the compiled program.

use petitpas_engine::diagnostic::Span;
use petitpas_view::{Definition, Formula};

/// The machine at one position of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Machine {
    /// The register.
    pub register: Slot,
    /// The compiled program, or the part of a long one that the machine is in.
    pub code: Vec<Instruction>,
    /// How many lines the whole program has.
    pub lines: usize,
    /// The line that runs next.
    pub next: usize,
    /// The line that has just run.
    pub last: Option<usize>,
    /// The top of the stack, topmost first.
    pub stack: Vec<Slot>,
    /// How many items the whole stack has.
    pub height: usize,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

/// A line of compiled code. The code inside an instruction follows it, one level deeper, and each
/// piece of code ends with a line `[]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// Its number, from 1.
    pub line: usize,
    /// How many instructions enclose it.
    pub depth: usize,
    /// The instruction, with `…` for the code inside it.
    pub formula: Formula,
    /// The phrase that it was compiled from.
    pub source: Option<Span>,
    /// Whether it is part of the code that the machine now holds.
    pub is_pending: bool,
}

/// The register, or an item of the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// What it holds.
    pub formula: Formula,
    /// What kind of thing that is.
    pub content: Content,
    /// Where the last step took it from.
    pub origin: Origin,
}

/// What a [`Slot`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A value.
    Value,
    /// An environment.
    Environment,
    /// The code to return to, which starts at this line.
    Return(usize),
}

/// Where the content of a [`Slot`] was before the last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// In the same place.
    Kept,
    /// In the register.
    Register,
    /// On top of the stack.
    Stack,
    /// Nowhere: the instruction made it.
    Code,
}
