//! What a language can draw of a run, besides its terms.

mod machine;
mod memory;
mod process;

pub use machine::{Content, Instruction, Machine, Origin, Slot};
pub use memory::{Cell, Memory};
pub use process::{Area, AreaKind, Entry, Picture};
