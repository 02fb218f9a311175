//! One rule or equation, compiled.

use std::rc::Rc;

use super::pattern::{Pattern, Template};
use crate::diagnostic::Span;
use crate::grammar::BitSet;
use crate::term::Term;
use crate::text::Text;

pub struct Rule {
    pub id: Rc<str>,
    /// The id as the file writes it, which may start with the name of a run. No two rules have the same.
    pub key: Rc<str>,
    /// The name as typeset: `_` starts a subscript and `^` a superscript, unless it is in double quotes.
    pub label: Rc<str>,
    pub judgment: usize,
    /// The shapes of its conclusion's inputs, and their patterns.
    pub given: Vec<Term>,
    pub inputs: Vec<Pattern>,
    /// Premises in order, each condition as early as its metavariables allow, and each call just
    /// before its value is needed.
    pub clauses: Vec<Clause>,
    /// An equation fits once this many clauses hold. If a later one fails, no other equation is tried.
    pub commits_at: usize,
    pub outputs: Vec<Template>,
    /// Its last clause is a goal whose results are its own, unchanged.
    pub has_tail: bool,
    /// The metavariable in each slot, or the call or the part of the conclusion that the slot keeps.
    pub slots: Vec<Term>,
    /// For a conclusion about `E[e]`, the slot of `e`.
    pub focus: Option<usize>,
    pub conclusion: Term,
    /// What is printed over the bar, and beside the rule.
    pub above: Vec<Term>,
    pub beside: Vec<Term>,
    pub sentence: Option<Sentence>,
    pub remark: Option<Text>,
    /// Where it stands, if that is in a user's file.
    pub place: Option<Span>,
    /// Its text, as a user's file can have it.
    pub text: String,
    /// The course prints no such rule.
    pub ours: bool,
    /// Nor does it ask for one: the rule is for a part of the language that the course leaves out.
    pub extends_course: bool,
    /// It belongs to an exercise's solution, which the rule sheet does not show.
    pub is_solution: bool,
    /// The step only prepares for the work of the phrase it belongs to.
    pub bookkeeping: bool,
    /// It is tried after the others, wherever the course prints it.
    pub last: bool,
    /// The other rules whose conclusions might match the same goal.
    pub overlaps: BitSet,
    /// It only passes a step on to a part of its phrase.
    pub is_congruence: bool,
    /// For one that may stay in place from step to step, the slots that it leaves as they are.
    pub context_slots: Option<Vec<usize>>,
}

pub struct Clause {
    pub shape: Term,
    pub test: Test,
}

#[repr(u8)]
pub enum Test {
    /// A goal for the solver: a premise, a call of a function, or the splitting of a term.
    Goal {
        judgment: usize,
        inputs: Vec<Template>,
        outputs: Vec<Pattern>,
        is_premise: bool,
        /// Whatever its result, the rule then applies, so a second result is never needed for its sake.
        is_final: bool,
    },
    /// The term matches the pattern, or does not when `expected` is false.
    Match { term: Template, pattern: Pattern, expected: bool },
    /// The terms are equal up to bound names, or differ when `expected` is false.
    Equal { left: Template, right: Template, expected: bool },
    /// A predicate, which holds where it is defined.
    Holds(Template),
    /// Binds the next slot to a name like this one, with a number.
    Fresh(Term),
}

/// Words and terms, in English then in French.
pub struct Sentence(pub [Vec<Segment>; 2]);

pub enum Segment {
    Words(String),
    Code(String),
    Shape(Term),
}

impl Clause {
    /// The judgment of a premise that the rule shows.
    pub fn premise(&self) -> Option<usize> {
        if let Test::Goal { judgment, is_premise: true, .. } = self.test { Some(judgment) } else { None }
    }

    pub fn is_condition(&self) -> bool {
        !matches!(self.test, Test::Goal { .. })
    }
}

impl Rule {
    pub fn premises(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| clause.premise().is_some())
    }

    pub fn conditions(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| clause.is_condition())
    }

    /// Every node of every formula that it prints.
    pub fn shapes(&self) -> impl Iterator<Item = &Term> {
        self.beside.iter().chain(&self.above).chain([&self.conclusion]).flat_map(Term::subterms)
    }
}
