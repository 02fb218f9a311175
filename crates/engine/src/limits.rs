//! Every bound on input and on runs. docs/syntax.md lists them for users.

/// The longest program or initial state, in bytes.
pub const PROGRAM_BYTES: usize = 1_000_000;

/// How deep brackets and blocks may nest. Flat chains of `;`, `+` or `let` do not count.
pub const NESTING: usize = 500;

/// The default budget of a run: its steps, or the nodes of its big-step derivation.
pub const STEPS: usize = 1_000_000;

/// How many rule instances a whole run may use, for each step of its budget.
pub const RULES_PER_STEP: u64 = 20;

/// How much work (rules tried, nodes visited by substitution, words of large integers) a run may
/// do for each step of its budget, or of the default budget if that is larger.
pub const WORK_PER_STEP: u64 = 400;

/// How much work the search for one small step may take, with the default budget. A large program
/// gets more. Showing a step does that work again, and cannot be done in slices.
pub(crate) const WORK_IN_ONE_STEP: u64 = 500_000;

/// How many states an exploration may find, by default.
#[doc(hidden)]
pub const STATES: usize = 100_000;

/// How much work it may do for each of them, or for each of the default number if that is larger.
pub(crate) const WORK_PER_STATE: u64 = 4_000;

/// How many steps of one configuration are looked for.
#[doc(hidden)]
pub const CHOICES: u32 = 1_000;

/// How many goals and calls may be under way at once.
pub(crate) const OPEN_GOALS: usize = 2_000_000;

/// The longest rule file, in bytes.
#[doc(hidden)]
pub const RULE_FILE_BYTES: usize = 200_000;

/// The size of one integer: about 39,000 digits.
pub const INTEGER_BITS: u64 = 1 << 17;

/// The memory that one run may hold, in bytes.
pub const MEMORY_BYTES: usize = 400_000_000;

/// How many bytes a program may print and write to its files, in all.
pub const OUTPUT_BYTES: usize = 1_000_000;

/// How many nodes of one term are written out in JSON and exports. The rest becomes `…`, since
/// call by name makes terms whose written size is exponential.
pub const PRINTED_NODES: u32 = 100_000;

/// How many steps, or nodes of derivations, an export to LaTeX or SVG may have.
pub const TYPESET_ROWS: usize = 1_000;

/// How many characters of notation and output it may have: some tens of pages.
pub const TYPESET_CHARACTERS: usize = 150_000;

/// The size of an export that is made all at once, as the page makes them. Streamed ones have no limit.
pub const EXPORT_BYTES: usize = 4_000_000;

/// How many starting states a search for a difference between two programs tries.
pub const SEARCH_STATES: usize = 5_000;

/// The work of each of its phases: trying states, retrying the undecided, shrinking a counterexample.
pub const SEARCH_WORK: u64 = 16_000_000;
