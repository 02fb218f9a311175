//! Everything that touches the browser other than by drawing.

pub mod address;
pub mod animation;
pub mod answers;
pub mod background;
pub mod clipboard;
pub mod dom;
pub mod driver;
pub mod editor;
pub mod files;
pub mod fitting;
pub mod keys;
pub mod pair;
pub mod pointer;
pub mod progress;
pub mod rule_files;
pub mod storage;
pub mod tip;
