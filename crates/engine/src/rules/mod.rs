//! Rule files: reading them, checking them, and compiling them for the engine.
//!
//! A rule is parsed into *shapes*: ordinary terms whose leaves are metavariables. The page prints
//! those shapes and the engine runs what is compiled from them, so the two cannot drift apart.
//! docs/rule-files.md describes the format.

mod about;
pub mod blocks;
mod compile;
mod context;
mod declare;
mod grammar;
mod index;
mod library;
mod load;
mod pattern;
mod rule;
mod set;
mod shape;
mod tokens;

use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::term::{Head, Term};
use crate::text::Text;

pub use about::{About, Kind};
pub use grammar::{Abbreviation, Form, FormKind, Grammar, Notation, Part, SortId};
pub use index::Index;
pub use library::Library;
pub use load::{load, load_for_expression};
pub use pattern::{Pattern, Template, cells};
pub use set::BitSet;
pub use tokens::split_decoration;

/// A semantics, ready to run.
pub struct RuleSet {
    pub grammar: Rc<Grammar>,
    pub judgments: Vec<Judgment>,
    pub rules: Vec<Rule>,
    /// The judgment that a run derives: once for big steps, again and again for small steps.
    pub main: usize,
    /// The form that shows a small-step state. Its children are the main judgment's inputs.
    pub configuration: Option<Head>,
    pub start: Start,
    pub endings: Vec<Ending>,
    /// Phrases that rightly take no step, so that failing on one is not where a run is stuck.
    pub normal_forms: Vec<Pattern>,
    pub diagnoses: Vec<Diagnosis>,
    /// Words that tell the language which programs this semantics accepts.
    pub dialect: Vec<String>,
    /// The file whose one judgment sums up a whole trace of these steps.
    pub whole: Option<&'static str>,
    /// It can also run an expression alone, once loaded by [`load_for_expression`].
    pub has_expressions: bool,
}

/// A relation, read as a function from its given positions to the others.
pub struct Judgment {
    pub head: Head,
    /// Positions among the form's holes. The first holds the phrase that the judgment is about.
    pub inputs: Vec<usize>,
    /// In a small-step judgment, output `i` is the next value of input `i`.
    pub outputs: Vec<usize>,
    /// A device for writing "…" in a rule: its nodes give way to their premises in derivations.
    pub inline: bool,
    /// What a derivation of it establishes. Its slots are the holes of its form.
    pub sentence: Option<Sentence>,
    pub index: Index,
}

pub struct Rule {
    pub id: Rc<str>,
    /// The name as typeset, with `_` before a subscript.
    pub label: Rc<str>,
    pub judgment: usize,
    pub inputs: Vec<Pattern>,
    /// Premises in order, each condition as early as its metavariables allow.
    pub clauses: Vec<Clause>,
    pub outputs: Vec<Template>,
    /// The metavariable in each slot, or the part of the conclusion that the slot keeps.
    pub slots: Vec<Term>,
    pub conclusion: Term,
    /// What is printed over the bar, and beside the rule.
    pub above: Vec<Term>,
    pub beside: Vec<Term>,
    pub sentence: Sentence,
    pub remark: Option<Text>,
    /// The course prints no such rule.
    pub ours: bool,
    /// Nor does it ask for one: the rule is for a part of the language that the course leaves out.
    pub extends_course: bool,
    /// The step only prepares for the work of the phrase it belongs to.
    pub bookkeeping: bool,
    /// It is tried after the others, wherever the course prints it.
    pub last: bool,
    /// For a rule that only passes a step on to a part, the slots that it leaves as they are.
    pub context_slots: Option<Vec<usize>>,
}

pub struct Clause {
    pub shape: Term,
    pub test: Test,
}

pub enum Test {
    Premise {
        judgment: usize,
        inputs: Vec<Template>,
        outputs: Vec<Pattern>,
    },
    /// The term matches the pattern, or does not when `expected` is false.
    Match {
        term: Template,
        pattern: Pattern,
        expected: bool,
    },
    /// The terms are equal, or differ when `expected` is false.
    Equal {
        left: Template,
        right: Template,
        expected: bool,
    },
    /// A language's predicate, which holds where it is defined.
    Holds(Template),
}

/// Words and terms, in English then in French.
pub struct Sentence(pub [Vec<Segment>; 2]);

pub enum Segment {
    Words(String),
    Term { shape: Term, template: Template },
}

/// The first goal of a run, built from what the language read.
pub struct Start {
    /// For each slot, the name under which the language supplies its term.
    pub supplies: Vec<String>,
    pub inputs: Vec<Template>,
}

/// A way for a run to end well, or with the semantics' own error answer.
pub struct Ending {
    /// Matches the inputs for small steps; the inputs, then the outputs, for big steps.
    pub patterns: Vec<Pattern>,
    pub is_error: bool,
    pub results: Vec<(String, Template)>,
}

/// What to tell the student about a stuck phrase of some shape.
pub struct Diagnosis {
    pub pattern: Pattern,
    pub sentence: Sentence,
}

/// A fault in a rule file.
#[derive(Debug)]
pub struct Invalid {
    pub file: String,
    pub diagnostic: Diagnostic,
}

impl RuleSet {
    pub fn rule_named(&self, id: &str) -> Option<usize> {
        self.rules.iter().position(|rule| &*rule.id == id)
    }

    /// The phrase that a goal is about: its first input, less the tuples and lists around it.
    pub fn subject<'a>(&self, inputs: &'a [Term]) -> Option<&'a Term> {
        let mut term = inputs.first()?;
        while let Some(inner) =
            self.grammar.form(term.head()).wraps.and_then(|hole| term.children().get(hole))
        {
            term = inner;
        }
        Some(term)
    }

    /// The shape of the phrases that a rule is about.
    pub fn subject_of<'a>(&self, rule: &'a Rule) -> &'a Term {
        let first = &rule.conclusion.children()[self.judgments[rule.judgment].inputs[0]];
        self.subject(std::slice::from_ref(first)).unwrap_or(first)
    }

    pub fn is_normal_form(&self, term: &Term) -> bool {
        self.is_normal_goal(std::slice::from_ref(term), &mut Vec::new())
    }

    /// Whether a goal is about a normal form. `scratch` is left as it was.
    #[inline]
    pub fn is_normal_goal(&self, inputs: &[Term], scratch: &mut Vec<Term>) -> bool {
        let (Some(subject), base) = (self.subject(inputs), scratch.len()) else { return false };
        let is_normal = self.normal_forms.iter().any(|form| match form {
            Pattern::Bind(Some(sort)) => self.grammar.accepts(*sort, subject),
            _ => form.matches(subject, scratch, base, &self.grammar),
        });
        scratch.truncate(base);
        is_normal
    }
}
