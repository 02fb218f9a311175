//! Rule files, loaded: the rules as the engine runs them.
//!
//! A rule is parsed into *shapes*: ordinary terms whose leaves are metavariables. The page prints
//! those shapes and the engine runs what is compiled from them, so the two cannot drift apart.
//! docs/rule-files.md describes the format, and `load` reads it.

mod about;
pub mod blocks;
mod claim;
pub mod editing;
mod index;
mod library;
mod load;
mod pattern;
mod rule;

use crate::term::Symbol;
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Span};
use crate::term::{Head, Term};
use crate::text::Text;

pub use crate::grammar::{
    Abbreviation, Arithmetic, BitSet, Form, FormKind, Grammar, Letters, Level, Notation, Operation, Part,
    SortId, SortKind, level, split_decoration,
};
pub use about::{About, Kind};
pub use claim::Claim;
pub use index::Index;
pub use library::Library;
pub use load::{DIRECTIVES, load, load_ours};
pub(crate) use pattern::prepend;
pub use pattern::{Pattern, Template, cells};
pub use rule::{Clause, Rule, Segment, Sentence, Test};

/// Everything that a file declares.
pub struct RuleFile {
    pub title: Option<Text>,
    pub about: Option<Text>,
    /// The first is the default.
    pub runs: Vec<Rc<RuleSet>>,
    pub examples: Vec<Example>,
    pub claims: Vec<Claim>,
    /// The id of each semantics that its runs are claimed to end as, and where it says so.
    pub against: Vec<(&'static str, Span)>,
    /// The statement of its exercise.
    pub exercise: Option<Text>,
    /// The ids of the semantics that it extends.
    pub extends: Vec<&'static str>,
    /// Its programs have forms that none of the catalogue's languages has.
    pub has_own_syntax: bool,
    pub warnings: Vec<Diagnostic>,
}

/// An `example`, as it is written.
pub struct Example {
    pub title: Text,
    pub watch: Option<Text>,
    /// Where its title stands in the file.
    pub span: Span,
    pub program: String,
    pub state: String,
    /// The name of the one run that it holds for.
    pub under: Option<String>,
    /// The run that it opens beside.
    pub versus: Option<String>,
    pub gives: Option<String>,
}

/// The rules of a file, and one of its runs: a semantics, ready to go.
pub struct RuleSet {
    pub grammar: Rc<Grammar>,
    /// The declared ones come first, then the hidden ones.
    pub judgments: Rc<[Judgment]>,
    pub rules: Rc<[Rule]>,
    pub diagnoses: Rc<[Diagnosis]>,
    /// Words that tell the language which programs this semantics accepts.
    pub dialect: Vec<String>,
    /// Empty if the run has none.
    pub name: String,
    /// The id of the semantics that the run comes from, if it is not the file's own.
    pub inherited_from: Option<&'static str>,
    pub role: Role,
    /// The judgment that a run derives: once for big steps, again and again for small steps.
    pub main: usize,
    /// That one, and those that its derivations may need.
    pub needed: BitSet,
    /// The judgments that only other runs of its file need, or only its claims.
    pub foreign: BitSet,
    /// The form that shows a small-step state. Its children are the main judgment's inputs.
    pub configuration: Option<Head>,
    pub start: Start,
    pub endings: Vec<Ending>,
    /// The phrases that small steps are meant to end in.
    pub values: Phrases,
    /// Those of them that are shown to take no step. Failing on one is not where a run is stuck.
    pub normal_forms: Phrases,
    /// The judgments that `normal_forms` holds of.
    pub stepping: BitSet,
    /// Some rule or equation makes fresh names.
    pub has_fresh: bool,
    /// Every rule is one of ours, which the tests find to give a goal one result at most.
    pub is_deterministic: bool,
    /// The judgments for which two states that differ only in their bound names are one state.
    pub merges_renamings: BitSet,
}

/// What a run is for. One that is not for programs serves the run with the same name that is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Programs,
    /// It takes over when the program is an expression alone.
    Expressions,
    /// It derives a whole trace of small steps as one judgment.
    WholeTrace,
}

/// A relation, run from its given positions to the others.
pub struct Judgment {
    pub kind: JudgmentKind,
    pub head: Head,
    /// The metavariables of its declaration, one for each hole.
    pub variables: Vec<Term>,
    /// Positions among the form's holes. The first holds the phrase that the judgment is about.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    /// For each input, the output that replaces it after a step, unless it stays.
    pub next: Vec<Option<usize>>,
    /// What a derivation of it establishes, in terms of `variables`.
    pub sentence: Option<Sentence>,
    /// A function's equations, or the two rules of a starred judgment.
    pub hidden_rules: Vec<Rule>,
    pub index: Index,
    /// A goal might come back inside its own derivation, as its premises need not be smaller.
    pub may_recur: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JudgmentKind {
    /// The only kind that has nodes in a derivation.
    Relation,
    /// A device for writing "…" in a rule: its premises stand in its place.
    Inline,
    /// Zero or more steps of this judgment, which stand in its place.
    Star(usize),
    /// From a function's arguments to its value.
    Function,
    /// From a term to each context of this sort and what fills it.
    Split(SortId),
}

/// The first goal of a run.
pub struct Start {
    /// Each metavariable, and the name under which its term is supplied: `program`, `store`, or one
    /// of a language's own.
    pub supplies: Vec<(Term, String)>,
    /// The shapes of the goal's inputs.
    pub inputs: Vec<Term>,
    pub program: SortId,
    /// The head of the maps that a run starts from, if it starts from one.
    pub state: Option<Head>,
}

/// A way for a run to end well, or with the semantics' own error answer.
pub struct Ending {
    /// Matches the inputs for small steps; the inputs, then the outputs, for big steps.
    pub patterns: Vec<Pattern>,
    /// The shapes that those come from, and what they bind.
    pub shapes: Vec<Term>,
    pub slots: Vec<Term>,
    pub is_error: bool,
    /// The name and the shape of each part of the result.
    pub results: Vec<(String, Term)>,
}

/// What to tell the student about a stuck phrase of some shape.
pub struct Diagnosis {
    pub pattern: Pattern,
    pub slots: Vec<Term>,
    pub sentence: Sentence,
}

/// A set of phrases: those with one of these heads, and those of one of these sorts.
#[derive(Clone, Default)]
pub struct Phrases {
    pub heads: BitSet,
    pub sorts: Vec<SortId>,
}

impl Start {
    pub fn variables(&self) -> Vec<Term> {
        self.supplies.iter().map(|(variable, _)| variable.clone()).collect()
    }

    /// The value of each, from the program and from what else is supplied, such as a store.
    pub fn values(&self, program: &Term, supplies: &[(&str, Term)]) -> Option<Vec<Term>> {
        let value = |(_, name): &(Term, String)| match supplies.iter().find(|(known, _)| known == name) {
            Some((_, term)) => Some(term.clone()),
            None => (name == "program").then(|| program.clone()),
        };
        self.supplies.iter().map(value).collect()
    }
}

impl Phrases {
    #[inline]
    pub fn contains(&self, grammar: &Grammar, term: &Term) -> bool {
        self.heads.contains(term.head().index()) || self.sorts.iter().any(|&sort| grammar.accepts(sort, term))
    }
}

impl Judgment {
    #[inline]
    pub fn has_nodes(&self) -> bool {
        self.kind == JudgmentKind::Relation
    }

    /// It as one term, with `?` for outputs that are not known.
    pub fn formula(&self, inputs: &[Term], outputs: Option<&[Term]>) -> Term {
        let unknown = Term::word(Span::NONE, Head::META, Symbol::new("?"));
        let mut children = vec![unknown; self.inputs.len() + self.outputs.len()];
        let known = self.inputs.iter().zip(inputs).chain(self.outputs.iter().zip(outputs.unwrap_or(&[])));
        known.for_each(|(&hole, term)| children[hole] = term.clone());
        Term::collect(Span::NONE, self.head, children.into_iter())
    }

    /// Whether output `i` replaces input `i`, for each, and there is no other.
    pub fn replaces_all(&self) -> bool {
        self.next.iter().copied().eq((0..self.outputs.len()).map(Some))
    }

    /// Whether a step has a result that replaces no input, as the label of a transition is.
    pub fn has_label(&self) -> bool {
        self.next.iter().flatten().count() < self.outputs.len()
    }

    /// The inputs of the step that follows one.
    pub fn state_after(&self, inputs: &[Term], outputs: &[Term]) -> Vec<Term> {
        let each = |(input, next): (&Term, &Option<usize>)| {
            next.and_then(|it| outputs.get(it)).unwrap_or(input).clone()
        };
        inputs.iter().zip(&self.next).map(each).collect()
    }
}

impl RuleSet {
    /// This run's rule with that id, or else the file's rule with that key.
    pub fn rule_named(&self, id: &str) -> Option<usize> {
        let own = self.rules.iter().position(|rule| &*rule.id == id && !self.foreign.contains(rule.judgment));
        own.or_else(|| self.rule_keyed(id))
    }

    pub fn rule_keyed(&self, key: &str) -> Option<usize> {
        self.rules.iter().position(|rule| &*rule.key == key)
    }

    /// The rules that a judgment's index numbers.
    #[inline]
    pub fn rules_of<'a>(&'a self, judgment: &'a Judgment) -> &'a [Rule] {
        match judgment.kind {
            JudgmentKind::Relation | JudgmentKind::Inline => &self.rules,
            _ => &judgment.hidden_rules,
        }
    }

    /// Each function's equations, in the order in which they are tried.
    pub fn equations(&self) -> impl Iterator<Item = &[Rule]> {
        let functions = self.judgments.iter().filter(|judgment| judgment.kind == JudgmentKind::Function);
        functions.map(|function| &function.hidden_rules[..])
    }

    /// The phrase that a goal is about: its first input, less the tuples and lists around it.
    pub fn subject<'a>(&self, inputs: &'a [Term]) -> Option<&'a Term> {
        Some(self.grammar.unwrapped(inputs.first()?))
    }

    /// The shape of the phrases that a rule is about.
    pub fn subject_of<'a>(&self, rule: &'a Rule) -> &'a Term {
        let subject = self.subject(&rule.given).unwrap_or(&rule.conclusion);
        match subject.children() {
            [_, inside] if self.grammar.form(subject.head()).is_filling() => inside,
            _ => subject,
        }
    }

    /// Whether a rule is about the steps of this run, or about those that it passes on to a part.
    pub fn takes_steps_by(&self, rule: &Rule) -> bool {
        let passes_on = |outer: &Rule| {
            outer.is_congruence && outer.premises().any(|it| it.premise() == Some(rule.judgment))
        };
        let is_passed_on =
            || self.rules.iter().any(|outer| outer.judgment != rule.judgment && passes_on(outer));
        rule.judgment == self.main || (self.needed.contains(rule.judgment) && is_passed_on())
    }

    pub fn is_normal_form(&self, term: &Term) -> bool {
        self.normal_forms.contains(&self.grammar, self.grammar.unwrapped(term))
    }

    /// Whether a goal asks a normal form for a step.
    #[inline]
    pub fn is_normal_goal(&self, judgment: usize, inputs: &[Term]) -> bool {
        self.stepping.contains(judgment) && inputs.first().is_some_and(|phrase| self.is_normal_form(phrase))
    }
}
