//! The brackets that printing needs where levels do not decide, so that what is printed reads back.
//!
//! A form is *shielded* in a hole if it could be read with what stands around that hole:
//!
//! | The text | Could also be | So the hole shields |
//! |---|---|---|
//! | `if a then (if b then c) else d` | the inner `if` with the `else` | a form that begins a longer one |
//! | `(do x := a) + b` | `do x := (a + b)` | a form that is open to its parent through another sort |
//! | `let x = (a; b); c` | `let x = a; (b; c)` | an operator that its parent uses as a separator |
//! | `-(-a)` | `--a` | a form whose first or last sign would make another with the one it touches |
//! | `f (-a)` | `f - a` | after another hole, a form that starts with an operator |
//! | `(1 + 2) * □`, a frame | nothing, but it looks like `1 + (2 * □)` | a form that the like of it in its own sort would bracket, or that ends in a scope |

use super::Declarations;
use crate::grammar::{BitSet, Form, FormKind, Grammar, Notation, Part, SortId, level};
use crate::parser::lexer::plainly;

/// A part of a notation, with a hole's sort in place of its number.
#[derive(Clone, Copy, PartialEq)]
enum Symbol<'a> {
    Literal(&'a str),
    Hole(SortId),
}

struct Written<'a> {
    head: usize,
    form: &'a Form,
    notation: &'a Notation,
    symbols: Vec<Symbol<'a>>,
    /// The position of each hole among the symbols.
    positions: Vec<usize>,
}

impl Declarations<'_> {
    /// Between two of our own forms, the levels of `prints` settle everything.
    pub(super) fn add_shields(&mut self) {
        let grammar = &self.grammar;
        let forms: Vec<Written> = grammar
            .forms
            .iter()
            .enumerate()
            .filter_map(|(head, form)| Written::of(grammar, head, form))
            .collect();
        if !forms.iter().any(|it| it.form.is_public) {
            return;
        }
        let exposed: Vec<BitSet> =
            (0..grammar.sorts.len()).map(|sort| exposed(grammar, SortId(sort))).collect();
        let continuations: Vec<Vec<Symbol>> = forms.iter().map(|short| short.continuations(&forms)).collect();
        let signs: Vec<String> = forms
            .iter()
            .flat_map(|form| &form.notation.parts)
            .filter_map(sign)
            .filter(|it| it.len() > 1)
            .collect();
        let shields = |parent: &Written, hole: usize| {
            let children = forms
                .iter()
                .zip(&continuations)
                .filter(|(child, _)| parent.form.is_public || child.form.is_public);
            let is_shielded = |(child, continuations): &(&Written, &Vec<Symbol>)| {
                parent.after(hole).is_some_and(|next| continuations.iter().any(|it| it.is_like(next)))
                    || parent.could_rotate(hole, child, &exposed)
                    || parent.separates_like(child, &exposed).is_some_and(|first| first <= hole)
                    || child.separates_like(parent, &exposed).is_some()
                    || parent
                        .touches(hole, child)
                        .any(|sides| signs.iter().any(|sign| straddles(sign, &sides)))
                    || parent.seems_to_go_on(hole, child, &forms)
                    || (parent.follows_hole(hole) && forms.iter().any(|form| form.goes_on_like(child)))
            };
            children.filter(is_shielded).map(|(child, _)| child.head).collect::<BitSet>()
        };
        let of = |parent: &Written| {
            (parent.head, (0..parent.positions.len()).map(|hole| shields(parent, hole)).collect())
        };
        for (head, shields) in forms.iter().map(of).collect::<Vec<_>>() {
            self.grammar.forms[head].notations[0].shields = shields;
        }
    }
}

/// The forms that can stand at an edge of a term of this sort, without brackets.
fn exposed(grammar: &Grammar, sort: SortId) -> BitSet {
    let (mut heads, mut seen, mut pending) = (BitSet::default(), BitSet::default(), vec![sort]);
    while let Some(sort) = pending.pop().map(|sort| grammar.root(sort)) {
        if !seen.contains(sort.0) {
            seen.insert(sort.0);
            heads = heads.union(grammar.sort(sort).possible);
            for form in grammar.sort(sort).possible.members().filter_map(|head| grammar.forms.get(head)) {
                let edges = form.notations.first().into_iter().flat_map(Notation::edges).flatten();
                pending.extend(edges.filter_map(|hole| form.holes.get(hole)));
            }
        }
    }
    heads
}

/// A part that is made of signs, spelt plainly.
fn sign(part: &Part) -> Option<String> {
    match part {
        Part::Literal(text) if !text.contains(char::is_alphanumeric) => Some(plainly(text)),
        _ => None,
    }
}

/// Whether a sign could be read across the place where two others meet.
fn straddles(sign: &str, [left, right]: &[String; 2]) -> bool {
    let mut halves = (1..sign.len()).filter_map(|at| sign.split_at_checked(at));
    halves.any(|(start, end)| left.ends_with(start) && (right.starts_with(end) || end.starts_with(right)))
}

impl Symbol<'_> {
    /// Any two holes may start alike.
    fn is_like(self, other: Symbol) -> bool {
        self == other || matches!((self, other), (Symbol::Hole(_), Symbol::Hole(_)))
    }
}

impl<'a> Written<'a> {
    fn of(grammar: &Grammar, head: usize, form: &'a Form) -> Option<Written<'a>> {
        let notation = form
            .notations
            .first()
            .filter(|_| matches!(form.kind, FormKind::Constructor | FormKind::Shorthand))?;
        let (mut symbols, mut positions) = (Vec::new(), Vec::new());
        for part in &notation.parts {
            match part {
                Part::Literal(text) => symbols.push(Symbol::Literal(text)),
                Part::Hole(hole) => {
                    positions.push(symbols.len());
                    symbols.push(Symbol::Hole(grammar.root(form.holes[*hole])));
                }
                Part::Space | Part::Unwritten(_) => {}
            }
        }
        Some(Written { head, form, notation, symbols, positions })
    }

    fn after(&self, hole: usize) -> Option<Symbol<'a>> {
        self.symbols.get(self.positions[hole] + 1).copied()
    }

    /// The signs that meet where a child in this hole touches what stands on either side.
    fn touches(&self, hole: usize, child: &Written<'a>) -> impl Iterator<Item = [String; 2]> {
        let (own, inner) = (&self.notation.parts, &child.notation.parts);
        let at = own.iter().position(|part| *part == Part::Hole(hole)).unwrap_or_default();
        let sides = [own[..at].last().zip(inner.first()), inner.last().zip(own.get(at + 1))];
        sides.into_iter().flatten().filter_map(|(left, right)| Some([sign(left)?, sign(right)?]))
    }

    fn follows_hole(&self, hole: usize) -> bool {
        matches!(self.symbols[..self.positions[hole]].last(), Some(Symbol::Hole(_)))
    }

    /// Whether it starts with a hole, and goes on as another form starts.
    fn goes_on_like(&self, other: &Written) -> bool {
        matches!((&self.symbols[..], other.symbols[0]), ([Symbol::Hole(_), next, ..], first @ Symbol::Literal(_)) if *next == first)
    }

    /// The symbol beside the hole at one edge, if there is such a hole, and its sort.
    fn beside_edge(&self, side: usize) -> Option<(Symbol<'a>, Symbol<'a>)> {
        self.notation.edges()[side]?;
        let pair = if side == 0 { self.symbols.first_chunk() } else { self.symbols.last_chunk() };
        pair.map(|pair: &[Symbol; 2]| (pair[1 - side], pair[side]))
    }

    /// Whether, at an edge where no level applies, the eye would take the rest of it for more of its child.
    fn seems_to_go_on(&self, hole: usize, child: &Written, forms: &[Written]) -> bool {
        let is_free = self.notation.reading.of_hole(hole) == level::ANY;
        (0..2).filter(|&side| is_free && self.notation.edges()[side] == Some(hole)).any(|side| {
            let Some(facing) = child.notation.edges()[1 - side] else { return false };
            let would_bracket = |model: &Written| {
                let least = model.notation.edges()[side].map(|edge| model.notation.printing.of_hole(edge));
                least > Some(child.notation.printing.own) && model.beside_edge(side) == self.beside_edge(side)
            };
            child.form.binds.iter().any(|&(_, scope)| scope == facing) || forms.iter().any(would_bracket)
        })
    }

    /// How each of the forms that it begins goes on.
    fn continuations(&self, forms: &[Written<'a>]) -> Vec<Symbol<'a>> {
        forms
            .iter()
            .filter_map(|long| long.symbols.strip_prefix(&self.symbols[..])?.first().copied())
            .collect()
    }

    /// Whether, at one of its edges, it could as well be read inside its child.
    fn could_rotate(&self, hole: usize, child: &Written, exposed: &[BitSet]) -> bool {
        (0..2).filter(|&side| self.notation.edges()[side] == Some(hole)).any(|side| {
            let Some(facing) = child.notation.edges()[1 - side] else { return false };
            let least = child.notation.reading.of_hole(facing);
            let is_levelled = least != level::ANY && self.notation.reading.of_hole(hole) != level::ANY;
            exposed[child.form.holes[facing].0].contains(self.head)
                && (!is_levelled || (side == 0 && self.notation.reading.own >= least))
        })
    }

    /// The first of its inner holes that is followed by the operator of `infix`, and can hold that form.
    fn separates_like(&self, infix: &Written, exposed: &[BitSet]) -> Option<usize> {
        let operator = infix.notation.edges()[0].and_then(|first| infix.after(first))?;
        (0..self.positions.len()).find(|&hole| {
            self.positions[hole] > 0
                && self.after(hole).is_some_and(|next| next.is_like(operator))
                && exposed[self.form.holes[hole].0].contains(infix.head)
        })
    }
}
