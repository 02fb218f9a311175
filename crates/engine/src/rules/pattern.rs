//! Compiled shapes: patterns take terms apart into slots, and templates build terms from slots.
//!
//! Slots are numbered in the order in which they are bound, so binding one is a push. Both recurse
//! on the shape, whose size a rule file bounds, and never on the term.

use crate::builtin::{Fault, Meter};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Operation, SortId};
use crate::term::{Head, Term};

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
        match self {
            Pattern::Bind(None) => {
                slots.push(term.clone());
                true
            }
            Pattern::Node { head, .. } if *head != term.head() => false,
            _ => self.matches_further(term, slots, base, grammar),
        }
    }

    fn matches_further(&self, term: &Term, slots: &mut Vec<Term>, base: usize, grammar: &Grammar) -> bool {
        match self {
            Pattern::Any => true,
            Pattern::Bind(sort) => {
                let fits = sort.is_none_or(|sort| grammar.accepts(sort, term));
                if fits {
                    slots.push(term.clone());
                }
                fits
            }
            Pattern::Same(slot) => slots.get(base + slot).is_some_and(|known| grammar.are_equal(known, term)),
            Pattern::Constant(constant) => constant == term,
            Pattern::Node { keep, children, .. } => {
                if *keep {
                    slots.push(term.clone());
                }
                Pattern::match_all(children, term.children(), slots, base, grammar)
            }
            Pattern::Prefix { item, rest } => {
                let mut run = Vec::new();
                let mut tail = term;
                while let [first, others] = tail.children()
                    && grammar.accepts(*item, first)
                {
                    run.push(tail);
                    tail = others;
                }
                let end = cells(tail).last().map_or(tail, |cell| &cell.children()[1]);
                slots.push(prepend(run, end.clone()));
                rest.matches(tail, slots, base, grammar)
            }
        }
    }

    #[inline]
    pub fn match_all(
        patterns: &[Pattern],
        terms: &[Term],
        slots: &mut Vec<Term>,
        base: usize,
        grammar: &Grammar,
    ) -> bool {
        patterns.len() == terms.len()
            && patterns.iter().zip(terms).all(|(pattern, term)| pattern.matches(term, slots, base, grammar))
    }
}

impl Template {
    /// Pushes the term on `stack`, which doubles as scratch space. A fault may leave some behind.
    #[inline]
    pub fn push(
        &self,
        grammar: &Grammar,
        slots: &[Term],
        stack: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        match self {
            Template::Slot(slot) => {
                stack.push(slots.get(*slot).ok_or_else(|| Fault::Misuse)?.clone());
                Ok(())
            }
            _ => self.push_built(grammar, slots, stack, meter),
        }
    }

    fn push_built(
        &self,
        grammar: &Grammar,
        slots: &[Term],
        stack: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        let start = stack.len();
        let term = match self {
            Template::Slot(_) => return self.push(grammar, slots, stack, meter),
            Template::Constant(constant) => constant.clone(),
            Template::Node { head, like, children } => {
                Template::push_all(children, grammar, slots, stack, meter)?;
                let span = like.and_then(|slot| slots.get(slot)).map_or(Span::NONE, Term::span);
                Term::collect(span, *head, stack.drain(start..))
            }
            Template::Call { operation, arguments } => {
                Template::push_all(arguments, grammar, slots, stack, meter)?;
                let result = operation.apply(grammar, &stack[start..], meter);
                stack.truncate(start);
                result?
            }
            Template::Join(lists) => {
                let (first, second) =
                    (lists[0].build(grammar, slots, meter)?, lists[1].build(grammar, slots, meter)?);
                let run: Vec<&Term> = cells(&first).collect();
                meter.work += 2 * run.len() as u64;
                prepend(run, second)
            }
        };
        stack.push(term);
        Ok(())
    }

    #[inline]
    pub fn push_all(
        templates: &[Template],
        grammar: &Grammar,
        slots: &[Term],
        stack: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        templates.iter().try_for_each(|template| template.push(grammar, slots, stack, meter))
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

    pub fn build(&self, grammar: &Grammar, slots: &[Term], meter: &mut Meter) -> Result<Term, Fault> {
        let mut stack = Vec::new();
        self.push(grammar, slots, &mut stack, meter)?;
        stack.pop().ok_or_else(|| Fault::Misuse)
    }
}

/// The cells of a list, each with an item and the rest of the list as its children.
pub fn cells(list: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(list), |cell| cell.children().get(1))
        .take_while(|cell| cell.children().len() == 2)
}

pub(crate) fn prepend(run: Vec<&Term>, tail: Term) -> Term {
    run.into_iter().rfold(tail, |tail, cell| cell.rebuilt([cell.children()[0].clone(), tail].into_iter()))
}
