//! The views between which the header switches.

mod assignment;
mod compare;
mod either;
mod learn;
mod panels;
mod practise;
mod reference;
mod step;
mod write;

pub use assignment::AssignmentView;
pub use compare::CompareView;
pub use either::EitherComparison;
pub use learn::LearnView;
pub use practise::PractiseView;
pub use reference::ReferenceView;
pub use step::StepView;
pub use write::{FilesDialog, NewFileDialog, WriteView};
