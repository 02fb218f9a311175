//! Builds functions and definitions out of the core forms, which bind one name each.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Symbol, Term};
use rustc_hash::FxHashSet;

use super::definition::Definition;
use super::errors;
use super::heading::{Function, WILDCARD};
use crate::ml::syntax;
use crate::reading::doubts::names;
use crate::reading::errors::first_letters;
use crate::reading::operators::Phrase;
use crate::reading::tokens::Tokens;

pub(super) struct Binder<'a> {
    program: Tokens<'a>,
    /// The program's own names, collected when a name is first made up.
    used: Option<FxHashSet<Symbol>>,
    /// The name given to a pair, for each depth inside a pattern.
    pairs: Vec<Symbol>,
    candidates_tried: usize,
}

impl<'a> Binder<'a> {
    pub fn new(program: Tokens<'a>) -> Binder<'a> {
        Binder { program, used: None, pairs: Vec::new(), candidates_tried: 0 }
    }

    pub fn function(&mut self, heading: &Function, body: Phrase) -> Phrase {
        let span = heading.keyword.span.to(body.extent);
        let function = self.curried(&heading.parameters, body).term;
        let children: Vec<Term> = heading.own_name.iter().chain(function.children()).cloned().collect();
        let head = if heading.own_name.is_some() { syntax::REC } else { syntax::FUN };
        Term::collect(span, head, children.into_iter()).into()
    }

    /// What a definition binds: the right of its `=`, under its parameters.
    pub fn bound(&mut self, heading: &Definition, right: Phrase) -> Result<Phrase, Diagnostic> {
        let bound = self.curried(&heading.parameters, right);
        if heading.is_recursive && bound.term.head() != syntax::FUN {
            return Err(errors::recursive_value(self.program, heading.pattern.span(), bound.extent));
        }
        Ok(bound)
    }

    pub fn definition(&mut self, heading: &Definition, bound: Term, body: Phrase) -> Phrase {
        let span = heading.keyword.span.to(body.extent);
        if let ([parameter, inside], true) = (bound.children(), heading.is_recursive) {
            let children = [heading.pattern.clone(), parameter.clone(), inside.clone(), body.term];
            return Phrase::node(span, syntax::LET_REC, children);
        }
        let (name, body) = self.unpack(&heading.pattern, body);
        Phrase::node(span, syntax::LET, [name, bound, body])
    }

    /// `fun p -> fst p`, for a `fst` or `snd` that has no argument.
    pub fn projection(&self, head: Head, word: Span) -> Phrase {
        let pair = || Term::name(word, Symbol::new("p"));
        let body = Term::at(first_letters(self.program.text, word, 1), head, [pair()]);
        Phrase::node(word, syntax::FUN, [pair(), body])
    }

    /// One function for each parameter, running from that parameter to the end of the body.
    fn curried(&mut self, parameters: &[Term], body: Phrase) -> Phrase {
        parameters.iter().rev().fold(body, |body, parameter| {
            let span = parameter.span().to(body.extent);
            let (name, body) = self.unpack(parameter, body);
            Phrase::node(span, syntax::FUN, [name, body])
        })
    }

    /// A name for the whole of a pattern, and the body under the `let`s that take it apart.
    fn unpack(&mut self, pattern: &Term, body: Phrase) -> (Term, Term) {
        let mut parts = Vec::new();
        let mut pending = vec![(pattern, 0, None)];
        while let Some((part, depth, projection)) = pending.pop() {
            if let Some(head) = projection {
                let pair = Term::name(part.span(), self.pair_name(depth - 1));
                parts.push((self.name(part, depth), Term::at(part.span(), head, [pair])));
            }
            if let [first, second] = part.children() {
                pending
                    .extend([(second, depth + 1, Some(syntax::SND)), (first, depth + 1, Some(syntax::FST))]);
            }
        }
        let wrap = |inside: Term, (name, component): (Term, Term)| {
            Term::at(name.span().to(body.extent), syntax::LET, [name, component, inside])
        };
        (self.name(pattern, 0), parts.into_iter().rev().fold(body.term, wrap))
    }

    fn name(&mut self, pattern: &Term, depth: usize) -> Term {
        Term::name(pattern.span(), pattern.symbol().unwrap_or_else(|| self.pair_name(depth)))
    }

    fn pair_name(&mut self, depth: usize) -> Symbol {
        let used = self.used.get_or_insert_with(|| names(self.program));
        while self.pairs.len() <= depth {
            let candidate = match self.candidates_tried {
                0 => Symbol::new("p"),
                number => Symbol::new(&format!("p{number}")),
            };
            self.candidates_tried += 1;
            if !used.contains(&candidate) {
                self.pairs.push(candidate);
            }
        }
        self.pairs[depth]
    }
}

/// The last name that a pattern binds, as a variable of its own.
pub(super) fn last_name(pattern: &Term) -> Option<Term> {
    let variable =
        |term: &Term| Some(Term::name(term.span(), term.symbol().filter(|name| &*name.text() != WILDCARD)?));
    pattern.subterms().filter_map(variable).last()
}
