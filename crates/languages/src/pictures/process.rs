//! The memory of a program at one position, for a language that has a console.

/// ρ and μ as a picture. Its size is bounded, however large the memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// The globals, the calls in progress from the oldest, the finished ones, the heap, the strings
    /// and the files. An area with nothing in it is left out, unless it is a call.
    pub areas: Vec<Area>,
}

/// Some cells that belong together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Area {
    /// What they are.
    pub kind: AreaKind,
    /// Those that are shown, in order of address.
    pub cells: Vec<Entry>,
    /// How many more there are.
    pub omitted: usize,
}

/// What an [`Area`] holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaKind {
    /// The global variables.
    Globals,
    /// The variables of a call in progress, of the function with this name.
    Call(String),
    /// Stands for this many calls in progress that are not shown.
    MoreCalls(usize),
    /// The variables of calls and blocks that have finished. They stay in μ, with no name.
    Finished,
    /// A block from `malloc`, at this address.
    Block(i64),
    /// Stands for this many blocks that are not shown.
    MoreBlocks(usize),
    /// The array `argv`, at this address.
    Arguments(i64),
    /// The strings, each in one cell.
    Strings,
    /// The files that the program has opened for writing, each in one cell with no address.
    Files,
}

/// A word, a string or a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// A variable's or a file's name, an index such as `[2]`, or `f(…)` for an argument that waits
    /// for the call of `f`. It may be empty.
    pub name: String,
    /// Where it is.
    pub address: Option<i64>,
    /// An integer, or a string in quotes.
    pub value: String,
    /// Whether the program never chose its value.
    pub is_arbitrary: bool,
    /// Whether the current ρ maps its name to it.
    pub is_in_scope: bool,
    /// Whether it was written between the position before and this one.
    pub is_changed: bool,
}
