//! The views between which the header switches.

mod compare;
mod reference;
mod step;

pub use compare::CompareView;
pub use reference::ReferenceView;
pub use step::StepView;
