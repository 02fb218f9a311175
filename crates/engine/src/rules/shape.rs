//! Parses a formula in the notation that the rule files themselves declare.
//!
//! Each stretch of tokens is read once for each sort that it might have. A formula with two
//! readings is refused, so a rule never runs as something other than it looks.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::blocks::Line;
use super::grammar::WILDCARD;
use super::tokens::{Token, tokens};
use super::{FormKind, Grammar, Notation, Part, SortId};
use crate::diagnostic::{Diagnostic, Span};
use crate::term::{Head, Int, Symbol, Term};
use crate::text::{quote, text};

/// What a formula should be.
#[derive(Clone, Copy)]
pub(super) enum Expect {
    Term,
    Judgment,
    Configuration,
    Condition,
    /// A judgment or a condition.
    Premise,
    Anything,
}

pub(super) fn shape(grammar: &Grammar, line: Line, expect: Expect) -> Result<Term, Diagnostic> {
    let tokens = tokens(line)?;
    let mut readings = Chart::new(grammar, &tokens, true).top(expect);
    match (readings.pop(), readings.is_empty()) {
        (Some(reading), true) => Ok(reading),
        (Some(_), false) => Err(line.error(text!(
            "This formula can be read in two ways. Add brackets.",
            "Cette formule peut se lire de deux façons. Ajoutez des parenthèses."
        ))),
        (None, _) => Err(why_unreadable(grammar, line, &tokens, expect)),
    }
}

pub(super) fn metavariable(span: Span, name: &str) -> Term {
    Term::word(span, Head::META, Symbol::new(name))
}

fn why_unreadable(grammar: &Grammar, line: Line, tokens: &[Token], expect: Expect) -> Diagnostic {
    let notations = || grammar.forms.iter().flat_map(|form| &form.notations);
    let is_known = |token: &&Token| {
        let literal = Part::Literal(token.text().to_owned());
        matches!(token.text(), "(" | ")" | "_")
            || grammar.letters.contains_key(token.stem())
            || Int::parse(token.text()).is_some()
            || notations().any(|notation| notation.parts.contains(&literal))
    };
    if let Some(token) = tokens.iter().find(|token| !is_known(token)) {
        let name = quote(token.text());
        return token.line.error(text!(
            "{name} is neither a metavariable nor part of any notation.",
            "{name} n'est ni une métavariable ni un élément d'une notation."
        ));
    }
    let loose = Chart::new(grammar, tokens, false).top(expect);
    if let Some((found, expected)) = loose.iter().find_map(|reading| misplaced(grammar, reading)) {
        let letter = quote(grammar.sort(expected).letters.first().map_or("", String::as_str));
        let name = quote(&found.symbol().map(Symbol::text).unwrap_or_default());
        let message = text!(
            "{name} has the wrong sort: this place takes a term of sort {letter}.",
            "{name} n'a pas la bonne sorte : il faut ici un terme de sorte {letter}."
        );
        return Diagnostic::new(found.span(), message);
    }
    line.error(text!(
        "This formula fits none of the declared notations.",
        "Cette formule ne suit aucune des notations déclarées."
    ))
}

fn misplaced(grammar: &Grammar, shape: &Term) -> Option<(Term, SortId)> {
    shape.subterms().find_map(|node| {
        node.children().iter().zip(&grammar.form(node.head()).holes).find_map(|(child, &hole)| {
            let sort = grammar.sort_of(&child.symbol()?.text())?;
            (!grammar.fits(sort, hole)).then(|| (child.clone(), hole))
        })
    })
}

#[derive(Clone)]
struct Reading {
    term: Term,
    level: u8,
}

struct Chart<'a> {
    grammar: &'a Grammar,
    tokens: &'a [Token<'a>],
    /// Without this, a metavariable fits anywhere, which finds the one that is out of place.
    sorted: bool,
    known: FxHashMap<(SortId, Range<usize>), Rc<[Reading]>>,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar, tokens: &'a [Token<'a>], sorted: bool) -> Chart<'a> {
        Chart { grammar, tokens, sorted, known: FxHashMap::default() }
    }

    fn top(&mut self, expect: Expect) -> Vec<Term> {
        let whole = 0..self.tokens.len();
        let mut found = Vec::new();
        for head in self.grammar.heads() {
            let wanted = matches!(
                (expect, self.grammar.form(head).kind),
                (Expect::Judgment | Expect::Premise | Expect::Anything, FormKind::Judgment(_))
                    | (Expect::Configuration, FormKind::Configuration)
                    | (
                        Expect::Condition | Expect::Premise,
                        FormKind::Predicate(_) | FormKind::Outside(_) | FormKind::Comparison
                    )
                    | (Expect::Anything, FormKind::Predicate(_))
            );
            if wanted {
                self.form(head, &self.grammar.form(head).holes, whole.clone(), &mut found);
            }
        }
        if matches!(expect, Expect::Term | Expect::Anything) {
            found.extend(self.readings(SortId::ANY, whole).iter().cloned());
        }
        found.into_iter().map(|reading| reading.term).collect()
    }

    fn readings(&mut self, sort: SortId, range: Range<usize>) -> Rc<[Reading]> {
        if let Some(known) = self.known.get(&(sort, range.clone())) {
            return known.clone();
        }
        // A notation that is one bare hole would otherwise ask for this very reading.
        self.known.insert((sort, range.clone()), Rc::new([]));
        let grammar = self.grammar;
        let mut found = Vec::new();
        match self.tokens[range.clone()] {
            [token] => {
                found.extend(self.leaf(sort, token).map(|term| Reading { term, level: Notation::ATOM }))
            }
            [open, _, .., close] if (open.text(), close.text()) == ("(", ")") => {
                let inner = self.readings(sort, range.start + 1..range.end - 1);
                found.extend(
                    inner.iter().map(|inner| Reading { term: inner.term.clone(), level: Notation::ATOM }),
                );
            }
            _ => {}
        }
        for head in grammar.heads() {
            let fits = match grammar.form(head).kind {
                FormKind::Constructor => grammar.sort(sort).possible.contains(head.index()),
                FormKind::Function { result, .. } | FormKind::Join { result } => grammar.fits(result, sort),
                _ => false,
            };
            if fits {
                // A subset gives the holes sorts of its own: a pair of values may hold closures.
                let narrowed = grammar.sort(sort).sometimes.iter().find(|(narrowed, _)| *narrowed == head);
                let narrowed = narrowed.filter(|_| !grammar.sort(sort).always.contains(head.index()));
                let holes = narrowed.map_or(&grammar.form(head).holes, |(_, holes)| holes);
                self.form(head, holes, range.clone(), &mut found);
            }
        }
        // Two readings are enough to know that a formula is ambiguous.
        found.truncate(2);
        let found: Rc<[Reading]> = found.into();
        self.known.insert((sort, range), found.clone());
        found
    }

    fn leaf(&self, sort: SortId, token: Token) -> Option<Term> {
        let span = token.line.span();
        if token.text() == WILDCARD {
            return Some(metavariable(span, WILDCARD));
        }
        if let Some(own) = self.grammar.sort_of(token.text()) {
            return (!self.sorted || self.grammar.fits(own, sort)).then(|| self.variable(own, token));
        }
        let takes_integers = self.grammar.sort(sort).possible.contains(Head::INT.index());
        Int::parse(token.text()).filter(|_| takes_integers).map(|value| Term::int(span, value))
    }

    fn variable(&self, sort: SortId, token: Token) -> Term {
        let (sort, span) = (self.grammar.sort(sort), token.line.span());
        let Some(form) = sort.alternatives.first().filter(|_| sort.is_expanded) else {
            return metavariable(span, token.text());
        };
        let decoration = &token.text()[token.stem().len()..];
        let part = |hole: &Term| {
            metavariable(
                span,
                &format!("{}{decoration}", hole.symbol().map(Symbol::text).unwrap_or_default()),
            )
        };
        Term::collect(span, form.head(), form.children().iter().map(part))
    }

    fn form(&mut self, head: Head, holes: &[SortId], range: Range<usize>, found: &mut Vec<Reading>) {
        let form = self.grammar.form(head);
        let span = self.tokens[range.start].line.span().to(self.tokens[range.end - 1].line.span());
        for notation in form.notations.iter().filter(|notation| !notation.is_print_only) {
            if let Some(Part::Literal(last)) = notation.parts.last()
                && last != self.tokens[range.end - 1].text()
            {
                continue;
            }
            for mut filled in self.fill(holes, &notation.parts, range.clone()) {
                let constant = |head| Reading { term: Term::new(head, []), level: Notation::ATOM };
                filled.extend(notation.fixed.iter().map(|&(hole, head)| (hole, constant(head))));
                filled.sort_by_key(|(hole, _)| *hole);
                let children: Vec<Term> = filled.iter().map(|(_, child)| child.term.clone()).collect();
                let levels = |hole| self.grammar.levels(form, notation, &children, hole);
                if filled.iter().all(|(hole, child)| child.level >= levels(*hole).1) {
                    let (level, term) = (levels(0).0, Term::collect(span, head, children.iter().cloned()));
                    if found.iter().all(|known| known.term != term) {
                        found.push(Reading { term, level });
                    }
                }
            }
        }
    }

    /// Every way for these parts to cover exactly these tokens.
    fn fill(&mut self, holes: &[SortId], parts: &[Part], range: Range<usize>) -> Vec<Vec<(usize, Reading)>> {
        let is_at = |chart: &Chart, at: usize, text: &str| at < range.end && chart.tokens[at].text() == text;
        match parts {
            [] if range.is_empty() => vec![Vec::new()],
            [Part::Space, rest @ ..] => self.fill(holes, rest, range),
            [Part::Literal(text), rest @ ..] if is_at(self, range.start, text) => {
                self.fill(holes, rest, range.start + 1..range.end)
            }
            [Part::Hole(hole), rest @ ..] => {
                let mut ways = Vec::new();
                for end in range.start + 1..=range.end {
                    let may_end_here = match rest.iter().find(|part| **part != Part::Space) {
                        Some(Part::Literal(text)) => is_at(self, end, text),
                        next => next.is_some() == (end < range.end),
                    };
                    let readings = may_end_here.then(|| self.readings(holes[*hole], range.start..end));
                    for reading in readings.iter().flat_map(|readings| readings.iter()) {
                        for mut way in self.fill(holes, rest, end..range.end) {
                            way.push((*hole, reading.clone()));
                            ways.push(way);
                        }
                    }
                }
                ways.truncate(8);
                ways
            }
            _ => Vec::new(),
        }
    }
}
