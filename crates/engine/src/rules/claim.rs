//! A claim, compiled: whenever its premises hold, so does its conclusion.

use super::Clause;
use crate::diagnostic::Span;
use crate::grammar::BitSet;
use crate::term::Term;
use crate::text::Text;

pub struct Claim {
    pub name: String,
    /// What it says, in words.
    pub about: Option<Text>,
    /// `@ false`: it is shown in order to be refuted.
    pub is_false: bool,
    pub place: Span,
    /// The metavariables that it holds for every value of, as the file spells them. They have the first slots.
    pub variables: Vec<String>,
    pub slots: Vec<Term>,
    /// Those of the premises, then those of the conclusion.
    pub clauses: [Vec<Clause>; 2],
    /// What is printed over the bar, beside it and under it.
    pub above: Vec<Term>,
    pub beside: Vec<Term>,
    pub conclusion: Term,
    /// Those that it speaks of, without their stars.
    pub judgments: BitSet,
}

impl Claim {
    pub fn formulas(&self) -> impl Iterator<Item = &Term> {
        self.above.iter().chain(&self.beside).chain([&self.conclusion])
    }
}
