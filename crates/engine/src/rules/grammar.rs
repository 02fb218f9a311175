//! Sorts and forms: which terms exist, and how each is written.

use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxHashMap;

use super::{BitSet, split_decoration};
use crate::builtin::Function;
use crate::term::{Head, Term};
use crate::text::Text;

/// The metavariable that stands for anything.
pub(super) const WILDCARD: &str = "_";

pub struct Grammar {
    /// Indexed by head.
    pub forms: Vec<Form>,
    pub sorts: Vec<Sort>,
    pub letters: FxHashMap<String, SortId>,
    /// How tightly a negative literal binds.
    pub negative_level: u8,
    /// Whether terms can be shown as constructors, and then whether they are at first.
    pub constructors: Option<bool>,
    /// The head of the condition `_ = _`. The only other comparison is `_ ≠ _`.
    pub equal: Head,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SortId(pub usize);

impl SortId {
    /// The sort of every term.
    pub const ANY: SortId = SortId(0);
}

#[derive(Default)]
pub struct Sort {
    pub letters: Vec<String>,
    /// "a value", to end the sentence "… is not".
    pub description: Option<Text>,
    /// The alternatives as declared, for showing the grammar.
    pub alternatives: Vec<Term>,
    /// Heads that belong to the sort whatever is under them.
    pub always: BitSet,
    /// Heads that belong to it when their children have these sorts.
    pub sometimes: Vec<(Head, Vec<SortId>)>,
    pub possible: BitSet,
    /// Names this sort in the cache that terms keep.
    pub cache_key: u32,
    /// Its metavariables are read as its one form: `σ₁` as `α₁, ν₁`.
    pub is_expanded: bool,
}

#[derive(Default)]
pub struct Form {
    pub kind: FormKind,
    pub holes: Vec<SortId>,
    /// The last one that fits a term is the one shown.
    pub notations: Vec<Notation>,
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
    /// For a function, the name under which the language supplies it.
    pub name: String,
    pub abbreviation: Option<Abbreviation>,
}

#[derive(Clone, Copy, Default)]
pub enum FormKind {
    /// A built-in leaf, or a constructor that no file has given a notation.
    #[default]
    Opaque,
    Constructor,
    Function {
        run: Function,
        result: SortId,
    },
    /// Two lists, one after the other. The first is the longest that its sort allows.
    Join {
        result: SortId,
    },
    /// A condition that holds where the function is defined.
    Predicate(Function),
    /// A condition: the one child is not of this sort.
    Outside(SortId),
    Comparison,
    Judgment(usize),
    Configuration,
}

#[derive(Clone)]
pub struct Notation {
    pub parts: Vec<Part>,
    /// How tightly it binds, and how tightly each child must to go without brackets.
    pub level: u8,
    pub hole_levels: Vec<u8>,
    /// Program text, as opposed to mathematics.
    pub code: bool,
    /// Children that must have these heads, and that the notation spells in its own way.
    pub fixed: Vec<(usize, Head)>,
    /// Used only when terms are shown as constructors.
    pub constructors: bool,
    /// Formulas cannot use it, because it looks like another form.
    pub is_print_only: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Part {
    Literal(String),
    Space,
    Hole(usize),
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

impl Notation {
    /// The level of what never needs brackets.
    pub const ATOM: u8 = 99;

    /// The least level of either side of a condition's `=`, above that of a program's comparisons.
    pub const OPERAND: u8 = 6;

    pub fn new(parts: Vec<Part>) -> Notation {
        Notation {
            parts,
            level: Notation::ATOM,
            hole_levels: Vec::new(),
            code: false,
            fixed: Vec::new(),
            constructors: false,
            is_print_only: false,
        }
    }

    pub fn hole_level(&self, hole: usize) -> u8 {
        self.hole_levels.get(hole).copied().unwrap_or(0)
    }
}

impl Sort {
    pub fn new() -> Sort {
        static NEXT_KEY: AtomicU32 = AtomicU32::new(1);
        Sort { cache_key: NEXT_KEY.fetch_add(1, Ordering::Relaxed), ..Sort::default() }
    }
}

impl Grammar {
    #[inline]
    pub fn form(&self, head: Head) -> &Form {
        &self.forms[head.index()]
    }

    pub fn sort(&self, sort: SortId) -> &Sort {
        &self.sorts[sort.0]
    }

    pub fn heads(&self) -> impl Iterator<Item = Head> + use<> {
        (0..self.forms.len() as u16).map(Head)
    }

    /// The sort of a metavariable such as `c₁′`.
    pub fn sort_of(&self, metavariable: &str) -> Option<SortId> {
        self.letters.get(split_decoration(metavariable).0).copied()
    }

    /// Whether a term of the first sort can stand where the second is expected.
    pub fn fits(&self, sort: SortId, expected: SortId) -> bool {
        self.sort(sort).possible.is_subset(self.sort(expected).possible)
    }

    /// How tightly a term written in this notation binds, and how tightly its child `hole` must.
    pub fn levels(&self, form: &Form, notation: &Notation, children: &[Term], hole: usize) -> (u8, u8) {
        let is_own = notation.parts.contains(&Part::Hole(1));
        let operator = children.get(1).filter(|_| form.infix && is_own).map(Term::unmarked);
        match operator.and_then(|operator| self.form(operator.head()).notations.first()) {
            Some(operator) if hole == 1 => (operator.level, 0),
            Some(operator) => (operator.level, operator.hole_level(hole / 2)),
            None => (notation.level, notation.hole_level(hole)),
        }
    }

    #[inline]
    pub fn accepts(&self, sort: SortId, term: &Term) -> bool {
        self.accepts_at_once(sort, term).unwrap_or_else(|| self.accepts_deeply(sort, term))
    }

    #[inline]
    fn accepts_at_once(&self, sort: SortId, term: &Term) -> Option<bool> {
        let (sort, head) = (self.sort(sort), term.head().index());
        match sort.always.contains(head) {
            false if sort.possible.contains(head) => term.cached_membership(sort.cache_key),
            always => Some(always),
        }
    }

    /// A value may be a pair a million deep, so the walk is a loop and leaves its answers behind.
    fn accepts_deeply(&self, sort: SortId, term: &Term) -> bool {
        let mut path = vec![(self.sort(sort), term, 0)];
        while let Some((sort, term, next)) = path.last_mut() {
            let wanted = sort.sometimes.iter().find(|(head, _)| *head == term.head());
            let Some((child, &wanted)) =
                term.children().get(*next).zip(wanted.and_then(|(_, sorts)| sorts.get(*next)))
            else {
                term.cache_membership(sort.cache_key, true);
                path.pop();
                continue;
            };
            *next += 1;
            match self.accepts_at_once(wanted, child) {
                Some(true) => {}
                None => path.push((self.sort(wanted), child, 0)),
                Some(false) => {
                    path.iter().for_each(|(sort, term, _)| term.cache_membership(sort.cache_key, false));
                    return false;
                }
            }
        }
        true
    }
}
