//! Sorts and forms: which terms exist, how each is written, and what can be done with any of them.

mod binding;
pub(crate) mod contexts;
mod letters;
mod notation;
mod operation;
mod set;
mod sort;
mod substitution;

use crate::diagnostic::Span;
use crate::term::{Head, Symbol, Term, map};

pub use letters::{Letters, split_decoration};
pub use notation::{Level, Levels, Notation, Part, level};
pub use operation::{Arithmetic, Operation};
pub use set::BitSet;
pub use sort::{Narrowed, Sort, SortId, SortKind};

pub struct Grammar {
    /// Indexed by head.
    pub forms: Vec<Form>,
    pub sorts: Vec<Sort>,
    pub letters: Letters,
    /// The pairs of `spell`: each text as it is typed, then as it is printed.
    pub spellings: Vec<[String; 2]>,
    /// How tightly a negative literal binds, when printed.
    pub negative_level: Level,
    /// Whether terms can be shown as constructors, and then whether they are at first.
    pub constructors: Option<bool>,
    /// The heads of the names that some form binds.
    pub bindable: BitSet,
    /// Whether any form says `binds`.
    pub has_binders: bool,
}

/// One way to build a term or a formula: an alternative of a sort, a call, a condition or a judgment.
#[derive(Default)]
pub struct Form {
    pub kind: FormKind,
    pub holes: Vec<SortId>,
    /// For what every file has, such as `s(x)`: each choice of sorts that it can be read at.
    pub overloads: Vec<Overload>,
    /// The last one that fits a term is the one shown.
    pub notations: Vec<Notation>,
    /// Pairs of holes: the name in the first is bound in the second.
    pub binds: Vec<(usize, usize)>,
    /// For a shorthand, the shapes of its holes and of what it means.
    pub means: Option<(Vec<Term>, Term)>,
    /// For the head of a sort of maps, the value of a missing key.
    pub default: Option<Term>,
    /// It is declared in the public rule language, and not by a language's own files.
    pub is_public: bool,
    /// The middle child is an operator, which decides how tightly the whole binds.
    pub infix: bool,
    /// A cell of a list, whose separator and end are not written.
    pub list: bool,
    /// A cell of a list whose items are drawn in boxes.
    pub boxed: bool,
    /// A literal child needs brackets, or it would be read as part of one.
    pub no_literal: bool,
    /// The child that holds the phrase being worked on, for a tuple or a list of the semantics.
    pub wraps: Option<usize>,
    /// For a function, the argument of which the result is an edited copy.
    pub rewrites: Option<usize>,
    pub abbreviation: Option<Abbreviation>,
}

pub struct Overload {
    pub holes: Vec<SortId>,
    pub result: SortId,
    /// Of two readings, the cheaper is taken.
    pub cost: i32,
}

#[derive(Clone, Copy, Default)]
pub enum FormKind {
    /// A built-in leaf, or a constructor that no file has given a notation.
    #[default]
    Opaque,
    Constructor,
    /// Programs may write it, and it is expanded once they are read.
    Shorthand,
    Function {
        operation: Operation,
        result: SortId,
    },
    /// Two lists, one after the other. The first is the longest that its sort allows.
    Join {
        result: SortId,
    },
    /// A condition that holds where the operation is defined.
    Predicate(Operation),
    /// A condition: the one child is not of this sort.
    Outside(SortId),
    /// `a = b`, or `a ≠ b` when false.
    Equality(bool),
    /// `x fresh`
    Fresh,
    Judgment(usize),
    Configuration,
}

/// When a term gets a short name under "Where".
#[derive(Clone)]
pub struct Abbreviation {
    pub letter: String,
    /// Even when it is short, as stores are in a trace.
    pub always: bool,
    /// Only when it occurs in the program.
    pub source: bool,
    /// After its first child rather than with the letter.
    pub own_name: bool,
}

impl Form {
    pub fn operation(&self) -> Option<Operation> {
        match self.kind {
            FormKind::Function { operation, .. } | FormKind::Predicate(operation) => Some(operation),
            _ => None,
        }
    }

    /// Whether its value is computed, so that it cannot be matched.
    pub fn is_call(&self) -> bool {
        matches!(self.kind, FormKind::Function { .. } | FormKind::Join { .. })
    }

    /// Whether it is `E[e]`.
    pub fn is_filling(&self) -> bool {
        matches!(self.operation(), Some(Operation::Fill))
    }

    pub fn is_code(&self) -> bool {
        self.notations.first().is_some_and(|notation| notation.code)
    }
}

impl Grammar {
    #[inline]
    pub fn form(&self, head: Head) -> &Form {
        &self.forms[head.index()]
    }

    #[inline]
    pub fn sort(&self, sort: SortId) -> &Sort {
        &self.sorts[sort.0]
    }

    pub fn heads(&self) -> impl Iterator<Item = Head> + use<> {
        (0..self.forms.len() as u16).map(Head)
    }

    /// Every sort but [`SortId::ANY`].
    pub fn sort_ids(&self) -> impl Iterator<Item = SortId> + use<> {
        (1..self.sorts.len()).map(SortId)
    }

    /// The sort of a shape that is a metavariable.
    pub fn sort_of(&self, shape: &Term) -> Option<SortId> {
        let name = shape.symbol().filter(|_| shape.head() == Head::META)?;
        self.letters.resolve(&name.text()).map(|(sort, _)| sort)
    }

    /// For a metavariable that stands for a name, its letter as a name of that sort: `l` for `l₁′`.
    pub fn letter_of_name(&self, shape: &Term) -> Option<Term> {
        let SortKind::Leaves(head) = self.sort(self.sort_of(shape)?).kind else { return None };
        let letter = Symbol::new(split_decoration(&shape.symbol()?.text()).0);
        head.is_name().then(|| Term::word(Span::NONE, head, letter))
    }

    /// The sort of a shape, as far as its root tells. A constructor may belong to several.
    pub fn result_sort(&self, shape: &Term) -> Option<SortId> {
        let (form, first) = (self.form(shape.head()), shape.children().first());
        match form.kind {
            FormKind::Function { result, .. } | FormKind::Join { result } if form.overloads.is_empty() => {
                Some(result)
            }
            FormKind::Function { operation: Operation::Substitute, .. } => {
                self.result_sort(shape.children().last()?)
            }
            FormKind::Function { .. } => {
                let first = first.and_then(|first| self.result_sort(first));
                let fits = |it: &&Overload| first.is_none_or(|first| self.fits(first, it.holes[0]));
                form.overloads.iter().find(fits).map(|overload| overload.result)
            }
            _ => self.sort_of(shape),
        }
    }

    /// The phrase that a term is about, less the tuples and lists around it.
    #[inline]
    pub fn unwrapped<'a>(&self, mut term: &'a Term) -> &'a Term {
        while let Some(inner) = self.form(term.head()).wraps.and_then(|hole| term.children().get(hole)) {
            term = inner;
        }
        term
    }

    /// The value of a key, which is the map's default if the key is missing.
    #[inline]
    pub fn look_up<'a>(&'a self, table: &'a Term, key: &Term) -> Option<&'a Term> {
        map::get(table, key).or_else(|| self.form(table.head()).default.as_ref())
    }

    /// A key at its default is left out, so that maps which mean the same are equal terms.
    #[inline]
    pub fn update(&self, table: &Term, key: &Term, value: &Term) -> Term {
        match &self.form(table.head()).default {
            Some(default) if default == value => map::remove(table, key),
            _ => map::insert(table, key, value.clone()),
        }
    }

    /// When printed in this notation, how tightly a term binds, and how tightly its child `hole` must.
    pub fn levels(&self, form: &Form, notation: &Notation, children: &[Term], hole: usize) -> (Level, Level) {
        let is_own = notation.parts.contains(&Part::Hole(1));
        let operator = children.get(1).filter(|_| form.infix && is_own).map(Term::unmarked);
        match operator.and_then(|operator| self.form(operator.head()).notations.first()) {
            Some(operator) if hole == 1 => (operator.printing.own, level::ANY),
            Some(operator) => (operator.printing.own, operator.printing.of_hole(hole / 2)),
            None => (notation.printing.own, notation.printing.of_hole(hole)),
        }
    }
}
