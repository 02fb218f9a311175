//! The storage behind a term: what it caches, what it weighs, and how it is freed.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::{Head, Int, Opaque, Symbol, Term};
use crate::diagnostic::Span;

pub(super) struct Node {
    pub digest: u64,
    pub span: Span,
    pub names: Cell<Names>,
    pub size: u32,
    pub membership: Cell<u32>,
    pub head: Head,
    pub marked: bool,
    pub arbitrary: bool,
    pub body: Body,
}

/// Children are inline up to four, so that nearly every node is one allocation.
#[repr(u8)]
pub(super) enum Body {
    Zero,
    One([Term; 1]),
    Two([Term; 2]),
    Three([Term; 3]),
    Four([Term; 4]),
    Many(Vec<Term>),
    Int(Int),
    Symbol(Symbol),
    String(Box<str>),
    Opaque(Box<dyn Opaque>),
}

/// A small superset of a set of variables: a Bloom filter and a lower bound. The bound is what
/// keeps a chain of ten thousand `let`s, which saturates any filter, from being walked each time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Names {
    filter: u32,
    lowest: u32,
}

impl Names {
    pub const NONE: Names = Names { filter: 0, lowest: u32::MAX };

    pub fn only(name: Symbol) -> Names {
        Names { filter: 1 << (name.number() % 32), lowest: name.number() }
    }

    pub fn union(self, other: Names) -> Names {
        Names { filter: self.filter | other.filter, lowest: self.lowest.min(other.lowest) }
    }

    pub fn may_contain(self, name: Symbol) -> bool {
        self.filter & Names::only(name).filter != 0 && name.number() >= self.lowest
    }
}

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The memory that this thread's terms take. A run's share is the sum of its changes to this.
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// Counts in [`live_bytes`], for as long as it lives, memory that an opaque value shares with others.
#[derive(PartialEq, Eq)]
pub struct Weight(u32);

impl Weight {
    /// For a `T` behind a reference count, and `extra` bytes that it owns.
    pub fn of<T>(extra: usize) -> Weight {
        let bytes = (size_of::<T>() + 3 * size_of::<usize>() + extra) as u32;
        LIVE_BYTES.set(LIVE_BYTES.get().wrapping_add(bytes as usize));
        Weight(bytes)
    }
}

impl Clone for Weight {
    fn clone(&self) -> Weight {
        LIVE_BYTES.set(LIVE_BYTES.get().wrapping_add(self.0 as usize));
        Weight(self.0)
    }
}

impl Drop for Weight {
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get().wrapping_sub(self.0 as usize));
    }
}

#[inline]
pub fn mix(digest: u64, word: u64) -> u64 {
    let spread = (digest.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    spread ^ (spread >> 29)
}

impl Node {
    #[inline]
    pub fn share(span: Span, head: Head, body: Body) -> Term {
        let mut digest = mix(0x243F_6A88_85A3_08D3, u64::from(head.0));
        let (mut names, mut size, mut marked) = (Names::NONE, 1_u32, head == Head::MARK);
        match &body {
            Body::Int(value) => digest = mix(digest, value.digest()),
            Body::String(text) => digest = mix(digest, FxBuildHasher.hash_one(text)),
            Body::Opaque(value) => digest = mix(digest, value.digest()),
            Body::Symbol(symbol) => {
                digest = mix(digest, u64::from(symbol.number()));
                if head.is_name() {
                    names = Names::only(*symbol);
                }
            }
            children => {
                for child in children.as_slice() {
                    digest = mix(digest, child.digest());
                    names = names.union(child.names());
                    size = size.saturating_add(child.size());
                    marked |= child.is_marked();
                }
            }
        }
        LIVE_BYTES.set(LIVE_BYTES.get().wrapping_add(body.weight()));
        let (names, membership) = (Cell::new(names), Cell::new(0));
        Term(Rc::new(Node { digest, span, names, size, membership, head, marked, arbitrary: false, body }))
    }
}

impl Body {
    #[inline]
    pub fn children(mut children: impl ExactSizeIterator<Item = Term>) -> Body {
        if children.len() > 4 {
            return Body::Many(children.collect());
        }
        let Some(a) = children.next() else { return Body::Zero };
        let Some(b) = children.next() else { return Body::One([a]) };
        let Some(c) = children.next() else { return Body::Two([a, b]) };
        let Some(d) = children.next() else { return Body::Three([a, b, c]) };
        Body::Four([a, b, c, d])
    }

    #[inline]
    pub fn as_slice(&self) -> &[Term] {
        match self {
            Body::One(children) => children,
            Body::Two(children) => children,
            Body::Three(children) => children,
            Body::Four(children) => children,
            Body::Many(children) => children,
            Body::Zero | Body::Int(_) | Body::Symbol(_) | Body::String(_) | Body::Opaque(_) => &[],
        }
    }

    /// Equality, children aside.
    pub fn same_shape(&self, other: &Body) -> bool {
        match (self, other) {
            (Body::Int(left), Body::Int(right)) => left == right,
            (Body::Symbol(left), Body::Symbol(right)) => left == right,
            (Body::String(left), Body::String(right)) => left == right,
            (Body::Opaque(left), Body::Opaque(right)) => left.equals(&**right),
            _ => self.as_slice().len() == other.as_slice().len(),
        }
    }

    #[inline]
    fn weight(&self) -> usize {
        // The two reference counts and the allocator's header.
        const NODE: usize = size_of::<Node>() + 3 * size_of::<usize>();
        NODE + match self {
            Body::Int(value) => value.heap_bytes(),
            Body::String(text) => text.len(),
            Body::Opaque(value) => size_of_val(&**value) + size_of::<usize>(),
            Body::Many(children) => size_of_val(children.as_slice()),
            _ => 0,
        }
    }
}

/// Terms up to this size are freed by plain recursion.
const SHALLOW: u32 = 32;

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get().wrapping_sub(self.body.weight()));
        if self.size > SHALLOW {
            free(&mut self.body);
        }
    }
}

/// Frees children with a loop, by emptying each node before it drops.
fn free(body: &mut Body) {
    let mut pending: Vec<Body> = Vec::new();
    let mut next = Some(std::mem::replace(body, Body::Zero));
    while let Some(body) = next.take().or_else(|| pending.pop()) {
        let mut release = |mut child: Term| {
            if child.size() > SHALLOW
                && let Some(node) = Rc::get_mut(&mut child.0)
            {
                let body = std::mem::replace(&mut node.body, Body::Zero);
                LIVE_BYTES.set(LIVE_BYTES.get().wrapping_sub(body.weight() - Body::Zero.weight()));
                pending.extend(next.replace(body));
            }
        };
        match body {
            Body::One(children) => children.into_iter().for_each(&mut release),
            Body::Two(children) => children.into_iter().for_each(&mut release),
            Body::Three(children) => children.into_iter().for_each(&mut release),
            Body::Four(children) => children.into_iter().for_each(&mut release),
            Body::Many(children) => children.into_iter().for_each(&mut release),
            Body::Zero | Body::Int(_) | Body::Symbol(_) | Body::String(_) | Body::Opaque(_) => {}
        }
    }
}
