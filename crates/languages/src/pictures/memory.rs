//! The picture of a memory: cells at their addresses, the names on them, and where they point.

use petitpas_view::Formula;

/// A memory at one position of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Memory {
    /// By increasing address.
    pub cells: Vec<Cell>,
    /// How many cells that were given or written are left out.
    pub hidden: usize,
}

/// One cell of a [`Memory`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its address.
    pub address: Formula,
    /// What it holds.
    pub content: Formula,
    /// The variables that have this address.
    pub names: Vec<String>,
    /// If the program uses its content as an address, the place of that cell in [`Memory::cells`].
    pub target: Option<usize>,
    /// If this position has just written it, what it held before.
    pub overwritten: Option<Formula>,
    /// Whether there are addresses between it and the cell drawn before it.
    pub follows_gap: bool,
}
