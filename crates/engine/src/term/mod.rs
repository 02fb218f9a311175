//! Immutable, shared syntax trees: programs, stores, configurations and judgments alike.
//!
//! A term may be a million nodes deep, or exponentially larger than the memory it takes, so nothing
//! here recurses and nothing visits a shared node twice.

pub(crate) mod effort;
mod int;
mod leaves;
pub mod map;
mod node;
mod opaque;
mod symbol;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::diagnostic::Span;
pub use int::Int;
pub use leaves::raw_byte;
use node::{Body, Node};
pub use node::{Names, Weight, live_bytes, mix};

pub use opaque::{Opaque, Outline};
pub use symbol::Symbol;

/// A tree. Equality and hashing look at its structure and ignore spans.
#[derive(Clone)]
pub struct Term(Rc<Node>);

/// A constructor. The built-in ones come first, then the operators, a language's, and its rule files'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Head(pub u16);

impl Head {
    pub const INT: Head = Head(0);
    /// A name that substitution leaves alone, such as a record's field.
    pub const LABEL: Head = Head(1);
    pub const STRING: Head = Head(2);
    /// A metavariable, in a rule's shape.
    pub const META: Head = Head(3);
    /// A highlight around a term that is being displayed.
    pub const MARK: Head = Head(4);
    /// The hole of an evaluation context.
    pub const HOLE: Head = Head(5);
    /// Terms that the engine keeps together for its own ends. It is never shown.
    pub const TUPLE: Head = Head(6);
    /// How many sorts of names a semantics may have, and how many sorts of maps. Each has its own head.
    pub const FAMILY: u16 = 16;
    /// A name of the first sort of names, where it is used or where it is bound.
    pub const NAME: Head = Head(7);
    /// A map of the first sort of maps.
    pub const MAP: Head = Head(Head::NAME.0 + Head::FAMILY);
    /// How many heads are built in.
    pub const BUILT_IN: u16 = Head::MAP.0 + Head::FAMILY;

    #[inline]
    pub fn is_name(self) -> bool {
        (Head::NAME..Head::MAP).contains(&self)
    }

    #[inline]
    pub fn is_map(self) -> bool {
        (Head::MAP.0..Head::BUILT_IN).contains(&self.0)
    }

    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// Declares constructors numbered from `$first`, and the names that rule files know them by.
#[macro_export]
macro_rules! heads {
    (from $first:expr; $($(#[$doc:meta])* $constant:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }
        $($(#[$doc])* pub const $constant: $crate::term::Head =
            $crate::term::Head($first + Position::$constant as u16);)*
        pub const NAMES: &[&str] = &[$($name),*];
    };
}
pub use heads;

impl Term {
    /// A node that stands nowhere in the source.
    pub fn new<const N: usize>(head: Head, children: [Term; N]) -> Term {
        Term::at(Span::NONE, head, children)
    }

    pub fn at<const N: usize>(span: Span, head: Head, children: [Term; N]) -> Term {
        Term::collect(span, head, children.into_iter())
    }

    #[inline]
    pub fn collect(span: Span, head: Head, children: impl ExactSizeIterator<Item = Term>) -> Term {
        Node::share(span, head, Body::children(children))
    }

    pub fn int(span: Span, value: impl Into<Int>) -> Term {
        Node::share(span, Head::INT, Body::Int(value.into()))
    }

    /// The 0 that stands where a semantics allows any integer. It equals every other 0, and is only
    /// written differently.
    pub fn arbitrary() -> Term {
        let mut term = Term::int(Span::NONE, 0);
        if let Some(node) = Rc::get_mut(&mut term.0) {
            node.arbitrary = true;
        }
        term
    }

    pub fn is_arbitrary(&self) -> bool {
        self.0.arbitrary
    }

    pub fn name(span: Span, name: Symbol) -> Term {
        Term::word(span, Head::NAME, name)
    }

    /// A leaf that holds a name: a variable, a label or a metavariable.
    pub fn word(span: Span, head: Head, name: Symbol) -> Term {
        Node::share(span, head, Body::Symbol(name))
    }

    pub fn string(span: Span, text: &str) -> Term {
        Node::share(span, Head::STRING, Body::String(text.into()))
    }

    /// The same constructor at the same place in the source, over other children.
    pub fn rebuilt(&self, children: impl ExactSizeIterator<Item = Term>) -> Term {
        Term::collect(self.span(), self.head(), children)
    }

    #[inline]
    pub fn head(&self) -> Head {
        self.0.head
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    #[inline]
    pub fn children(&self) -> &[Term] {
        self.0.body.as_slice()
    }

    #[inline]
    pub fn as_int(&self) -> Option<&Int> {
        match &self.0.body {
            Body::Int(value) => Some(value),
            _ => None,
        }
    }

    #[inline]
    pub fn symbol(&self) -> Option<Symbol> {
        match self.0.body {
            Body::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match &self.0.body {
            Body::String(text) => Some(text),
            _ => None,
        }
    }

    #[inline]
    pub fn digest(&self) -> u64 {
        self.0.digest
    }

    /// How many nodes the term has when written out, saturating.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    /// Whether both are the very same node.
    #[inline]
    pub fn is(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Identifies the node for as long as it lives.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether a walk could reach this node by two paths.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// A superset of the free variables.
    pub fn names(&self) -> Names {
        self.0.names.get()
    }

    /// Tightens [`Term::names`], for a language that has worked out what its binders hide.
    pub fn narrow_names(&self, names: Names) {
        self.0.names.set(names);
    }

    /// Whether a [`Head::MARK`] occurs in the term.
    pub fn is_marked(&self) -> bool {
        self.0.marked
    }

    /// What is under the highlights at the root.
    pub fn unmarked(&self) -> &Term {
        let mut term = self;
        while let (Head::MARK, [inner, ..]) = (term.head(), term.children()) {
            term = inner;
        }
        term
    }

    /// Whether the term is of the sort with this key, if that is the sort last cached.
    #[inline]
    pub fn cached_membership(&self, cache_key: u32) -> Option<bool> {
        let membership = self.0.membership.get();
        (membership >> 1 == cache_key).then_some(membership & 1 == 1)
    }

    /// Caches whether the term is of one sort, such as the values. Keys start at 1.
    pub fn cache_membership(&self, cache_key: u32, answer: bool) {
        self.0.membership.set(cache_key << 1 | u32::from(answer));
    }

    /// Every subterm in pre-order. For source programs, which share nothing.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.children().iter().rev());
            Some(term)
        })
    }

    /// Each name once, bound or free, in order of appearance. The term may share its parts.
    pub fn all_names(&self) -> Vec<&Term> {
        let (mut seen, mut known) = (FxHashSet::default(), FxHashSet::default());
        let (mut pending, mut names) = (vec![self], Vec::new());
        while let Some(term) = pending.pop() {
            effort::spend(1);
            if term.head().is_name() {
                names.extend(known.insert((term.head(), term.symbol())).then_some(term));
            } else if term.size() < 64 || seen.insert(term.address()) {
                pending.extend(term.children().iter().rev());
            }
        }
        names
    }

    /// The same term, standing nowhere in the source. It is for terms that were read, which share nothing.
    pub fn unplaced(&self) -> Term {
        let mut results: Vec<Term> = Vec::new();
        for node in self.subterms().collect::<Vec<_>>().into_iter().rev() {
            let children = results.split_off(results.len() - node.children().len());
            results.push(match (node.as_int(), node.symbol(), node.as_str()) {
                (Some(value), ..) => Term::int(Span::NONE, value.clone()),
                (_, Some(name), _) => Term::word(Span::NONE, node.head(), name),
                (.., Some(text)) => Term::string(Span::NONE, text),
                _ => Term::collect(Span::NONE, node.head(), children.into_iter().rev()),
            });
        }
        results.pop().unwrap_or_else(|| self.clone())
    }

    /// The same node, with one child replaced.
    pub fn with_child(&self, position: usize, child: Term) -> Term {
        let children = self.children().iter().enumerate();
        self.rebuilt(children.map(|(at, old)| if at == position { &child } else { old }.clone()))
    }

    fn same_structure(&self, other: &Term) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = SmallVec::<[_; 16]>::new();
        let mut next = Some((self, other));
        while let Some((left, right)) = next {
            if left.head() != right.head() || !left.0.body.same_shape(&right.0.body) {
                return false;
            }
            if left.size() < 64 || seen.insert((left.address(), right.address())) {
                effort::spend(1);
                let pairs = left.children().iter().zip(right.children());
                pending.extend(pairs.filter(|(left, right)| !left.is(right)));
            }
            next = pending.pop();
        }
        true
    }
}

impl PartialEq for Term {
    #[inline]
    fn eq(&self, other: &Term) -> bool {
        self.is(other) || (self.digest() == other.digest() && self.same_structure(other))
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest());
    }
}

/// An s-expression with numbered heads, cut short for large terms.
impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.body {
            Body::Int(value) => write!(out, "{value}"),
            Body::Symbol(symbol) => write!(out, "{symbol}"),
            Body::String(text) => write!(out, "{text:?}"),
            _ if self.size() > 200 => write!(out, "(#{} …)", self.head().0),
            _ => write!(out, "(#{} {:?})", self.head().0, self.children()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAIR: Head = Head(Head::BUILT_IN);

    fn grow(times: usize, wrap: impl Fn(Term) -> Term) -> Term {
        (0..times).fold(Term::int(Span::NONE, 1), |term, _| wrap(term))
    }

    #[test]
    fn deep_terms_compare_and_drop_without_recursion() {
        let before = live_bytes();
        let chain = || grow(500_000, |term| Term::new(PAIR, [Term::int(Span::NONE, 0), term]));
        assert!(chain() == chain());
        assert_eq!(live_bytes(), before);
    }

    #[test]
    fn exponential_terms_compare_in_linear_time() {
        let doubled = |times| grow(times, |term| Term::new(PAIR, [term.clone(), term]));
        assert!(doubled(200) == doubled(200));
        assert!(doubled(200) != doubled(201));
        assert_eq!(doubled(200).size(), u32::MAX);
    }

    #[test]
    fn equality_ignores_spans() {
        assert_eq!(Term::int(Span::new(0, 1), 7), Term::int(Span::new(4, 5), 7));
    }
}
