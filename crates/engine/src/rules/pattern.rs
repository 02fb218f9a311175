//! Compiled shapes: patterns take terms apart into slots, and templates build terms from slots.
//!
//! Slots are numbered in the order in which they are bound, so binding one is a push. Both recurse
//! on the shape, whose size a rule file bounds, and never on the term.

use std::slice;

use smallvec::SmallVec;

use crate::builtin::{Computed, Fault, Meter};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Operation, SortId};
use crate::term::{Head, Term};

// A tag of its own is quicker to read than one packed into the fields.
#[repr(u8)]
pub enum Pattern {
    Any,
    /// Binds the next slot. There is no sort to check where the position already guarantees it.
    Bind(Option<SortId>),
    /// Equals what an earlier slot holds, up to bound names.
    Same(usize),
    Constant(Term),
    /// `keep` binds the node too, for a template that repeats it or takes its place in the source.
    Node {
        head: Head,
        keep: bool,
        children: Vec<Pattern>,
    },
    /// Binds the longest run of a list's items that have this sort, and matches the rest.
    Prefix {
        item: SortId,
        rest: Box<Pattern>,
    },
}

#[repr(u8)]
pub enum Template {
    Slot(usize),
    Constant(Term),
    /// `like` is the slot of the node whose place in the source this one takes.
    Node {
        head: Head,
        like: Option<usize>,
        children: Vec<Template>,
    },
    Call {
        operation: Operation,
        arguments: Vec<Template>,
    },
    Join(Box<[Template; 2]>),
}

impl Pattern {
    /// The rule's slots start at `base`. A failed match may leave some of its bindings behind.
    #[inline]
    pub fn matches(&self, term: &Term, slots: &mut Vec<Term>, base: usize, grammar: &Grammar) -> bool {
        if let Pattern::Bind(None) = self {
            slots.push(term.clone());
            return true;
        }
        Pattern::match_all(slice::from_ref(self), slice::from_ref(term), slots, base, grammar)
    }

    pub fn match_all(
        patterns: &[Pattern],
        terms: &[Term],
        slots: &mut Vec<Term>,
        base: usize,
        grammar: &Grammar,
    ) -> bool {
        if patterns.len() != terms.len() {
            return false;
        }
        for (pattern, term) in patterns.iter().zip(terms) {
            match pattern {
                Pattern::Any => {}
                Pattern::Bind(Some(sort)) if !grammar.accepts(*sort, term) => return false,
                Pattern::Bind(_) => slots.push(term.clone()),
                Pattern::Node { head, .. } if *head != term.head() => return false,
                Pattern::Node { keep, children, .. } => {
                    if *keep {
                        slots.push(term.clone());
                    }
                    if !Pattern::match_all(children, term.children(), slots, base, grammar) {
                        return false;
                    }
                }
                _ if pattern.matches_rarely(term, slots, base, grammar) => {}
                _ => return false,
            }
        }
        true
    }

    /// The patterns that few rules have, kept out of the loop above.
    #[cold]
    fn matches_rarely(&self, term: &Term, slots: &mut Vec<Term>, base: usize, grammar: &Grammar) -> bool {
        match self {
            Pattern::Same(slot) => slots.get(base + slot).is_some_and(|known| grammar.are_equal(known, term)),
            Pattern::Constant(constant) => constant == term,
            Pattern::Prefix { item, rest } => {
                let (prefix, tail) = cut_prefix(term, *item, grammar);
                slots.push(prefix);
                rest.matches(tail, slots, base, grammar)
            }
            _ => self.matches(term, slots, base, grammar),
        }
    }
}

/// The longest run of a list's first items that have this sort, as a list, and the rest.
fn cut_prefix<'a>(list: &'a Term, item: SortId, grammar: &Grammar) -> (Term, &'a Term) {
    let (mut run, mut tail) = (Vec::new(), list);
    while let [first, others] = tail.children()
        && grammar.accepts(item, first)
    {
        run.push(tail);
        tail = others;
    }
    let end = cells(tail).last().map_or(tail, |cell| &cell.children()[1]);
    (prepend(run, end.clone()), tail)
}

impl Template {
    #[inline]
    pub fn build(&self, grammar: &Grammar, slots: &[Term], meter: &mut Meter) -> Computed {
        match self {
            Template::Slot(slot) => slots.get(*slot).cloned().ok_or_else(|| Fault::Misuse),
            _ => self.build_from_parts(grammar, slots, meter),
        }
    }

    /// The usual numbers of parts are written out, so that they need no list.
    fn build_from_parts(&self, grammar: &Grammar, slots: &[Term], meter: &mut Meter) -> Computed {
        let mut build = |part: &Template| part.build(grammar, slots, meter);
        match self {
            Template::Slot(_) => build(self),
            Template::Constant(constant) => Ok(constant.clone()),
            Template::Node { head, like, children } => {
                let span = like.and_then(|slot| slots.get(slot)).map_or(Span::NONE, Term::span);
                Ok(match children.as_slice() {
                    [a, b] => Term::at(span, *head, [build(a)?, build(b)?]),
                    [a, b, c] => Term::at(span, *head, [build(a)?, build(b)?, build(c)?]),
                    _ => Term::collect(span, *head, parts(children, build)?.into_iter()),
                })
            }
            Template::Call { operation, arguments } => match arguments.as_slice() {
                [a] => operation.apply(grammar, &[build(a)?], meter),
                [a, b] => operation.apply(grammar, &[build(a)?, build(b)?], meter),
                [a, b, c] => operation.apply(grammar, &[build(a)?, build(b)?, build(c)?], meter),
                _ => operation.apply(grammar, &parts(arguments, build)?, meter),
            },
            Template::Join(lists) => {
                let (first, second) = (build(&lists[0])?, build(&lists[1])?);
                let run: Vec<&Term> = cells(&first).collect();
                meter.work += 2 * run.len() as u64;
                Ok(prepend(run, second))
            }
        }
    }

    /// Pushes each term on `stack`. A fault may leave some behind.
    #[inline]
    pub fn push_all(
        templates: &[Template],
        grammar: &Grammar,
        slots: &[Term],
        stack: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        for template in templates {
            stack.push(template.build(grammar, slots, meter)?);
        }
        Ok(())
    }

    /// Whether building it can fail.
    pub fn is_partial(&self) -> bool {
        match self {
            Template::Slot(_) | Template::Constant(_) => false,
            Template::Node { children, .. } => children.iter().any(Template::is_partial),
            Template::Join(lists) => lists.iter().any(Template::is_partial),
            Template::Call {
                operation: Operation::Fill | Operation::Update | Operation::Remove,
                arguments,
            } => arguments.iter().any(Template::is_partial),
            Template::Call { .. } => true,
        }
    }
}

fn parts(
    templates: &[Template],
    build: impl FnMut(&Template) -> Computed,
) -> Result<SmallVec<[Term; 6]>, Fault> {
    templates.iter().map(build).collect()
}

/// The cells of a list, each with an item and the rest of the list as its children.
pub fn cells(list: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(list), |cell| cell.children().get(1))
        .take_while(|cell| cell.children().len() == 2)
}

pub(crate) fn prepend(run: Vec<&Term>, tail: Term) -> Term {
    run.into_iter().rfold(tail, |tail, cell| cell.rebuilt([cell.children()[0].clone(), tail].into_iter()))
}
