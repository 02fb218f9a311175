//! The views between which the header switches.

mod compare;
mod either;
mod reference;
mod step;

use compare::CompareView;
pub use either::EitherComparison;
pub use reference::ReferenceView;
pub use step::StepView;
