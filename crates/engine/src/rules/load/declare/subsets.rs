//! The patterns of `subset` and `context`.

use super::closure::add_new;
use super::forms::MOST_ALTERNATIVES;
use super::sorts::{Declared, OLD_FORMS};
use super::{Declarations, Tier};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Narrowed, SortId, SortKind, level};
use crate::parser::lexer::plainly;
use crate::parser::{Goal, Parser, Purpose};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::formulas::{Formulas, quoted};
use crate::rules::load::report::{Done, Report, too_many};
use crate::term::{Head, Term};
use crate::text::{quote, text};

impl<'a> Declarations<'a> {
    pub(super) fn subsets(&mut self, all: &[Declared<'a>], report: &mut Report) -> Option<()> {
        let parser = Parser::new(Purpose::LooseFormulas);
        let mut read = Vec::new();
        for (declared, of) in
            all.iter().filter_map(|declared| Some((declared, self.sort(declared.of?).ok()?)))
        {
            let formulas = Formulas { grammar: &self.grammar, parser: &parser };
            let pattern = |line: Line| match line.text {
                OLD_FORMS => Some(None),
                text if declared.block.keyword.text == "context" && plainly(text) == "[]" => {
                    Some(Some(Term::at(line.span(), Head::HOLE, [])))
                }
                _ => {
                    let shape = formulas.line(declared.block, line, Goal::Sort(self.grammar.root(of)));
                    report.check(declared.block, shape).map(Some)
                }
            };
            let lines = declared.lines.iter().flat_map(|line| line.split_at_lone("|"));
            read.push((declared, of, lines.filter_map(pattern).collect::<Vec<_>>()));
        }
        if read.is_empty() {
            return Some(());
        }
        for (declared, _, patterns) in &read {
            let (block, sort) = (declared.block, declared.sort);
            let mut old = std::mem::take(&mut self.grammar.sorts[sort.0].sometimes);
            for pattern in patterns {
                match pattern {
                    None => self.grammar.sorts[sort.0].sometimes.append(&mut old),
                    Some(shape) => drop(report.check(block, self.pattern(block, sort, shape))),
                }
            }
        }
        self.close(report)?;
        for (declared, of, patterns) in read.iter().filter(|(declared, ..)| declared.block.is_public) {
            for shape in patterns.iter().flatten() {
                report.check(declared.block, self.check_sorts(shape, self.grammar.root(*of)));
            }
        }
        Some(())
    }

    fn pattern(&mut self, block: &'a Block<'a>, sort: SortId, shape: &Term) -> Done {
        if self.grammar.sorts.iter().map(|sort| sort.alternatives.len()).sum::<usize>() >= MOST_ALTERNATIVES {
            return Err(too_many(shape.span(), MOST_ALTERNATIVES, "alternatives", "alternatives"));
        }
        let (holes, is_context) = (self.holes_in(shape), self.grammar.sort(sort).is_context());
        if holes != usize::from(is_context) {
            let message = match is_context {
                true => text!(
                    "An alternative of a context has exactly one hole: `[]`, or a context's metavariable.",
                    "Une alternative d'un contexte a exactement un trou : `[]`, ou la métavariable d'un contexte."
                ),
                false => text!("Only a context has a hole.", "Seul un contexte a un trou."),
            };
            return Err(Diagnostic::new(shape.span(), message));
        }
        self.narrow(block, sort, shape)?;
        self.grammar.sorts[sort.0].alternatives.push(shape.clone());
        Ok(())
    }

    /// A context that a form holds whole, as `cont E` does, is no hole.
    fn holes_in(&self, shape: &Term) -> usize {
        let is_context = |sort: SortId| self.grammar.sort(sort).is_context();
        let children = shape.children().iter().zip(&self.grammar.form(shape.head()).holes);
        usize::from(shape.head() == Head::HOLE || self.grammar.sort_of(shape).is_some_and(is_context))
            + children
                .filter(|(_, hole)| !is_context(**hole))
                .map(|(child, _)| self.holes_in(child))
                .sum::<usize>()
    }

    /// Adds to a sort the terms that match a shape.
    fn narrow(&mut self, block: &'a Block<'a>, sort: SortId, shape: &Term) -> Done {
        if shape.head() == Head::META {
            let message = text!("Write a metavariable here.", "Écrivez ici une métavariable.");
            let inner = self.grammar.sort_of(shape).ok_or_else(|| Diagnostic::new(shape.span(), message))?;
            let (span, forms, includes, level) = (shape.span(), Vec::new(), vec![inner], level::ANY);
            let (chains, is_runtime, has_brackets, like, prints) = Default::default();
            self.tiers[sort.0].push(Tier {
                block,
                span,
                forms,
                includes,
                chains,
                is_runtime,
                has_brackets,
                like,
                prints,
                level,
            });
            // A context's alternatives are tried in order, so the included ones go here and not at the end.
            if self.grammar.sort(sort).is_context() {
                let included = self.grammar.sort(inner).sometimes.clone();
                add_new(&mut self.grammar.sorts[sort.0].sometimes, &included);
            }
            return Ok(());
        }
        if shape.head() == Head::INT {
            self.grammar.sorts[sort.0].constants.push(shape.clone());
            return Ok(());
        }
        let declared = self.grammar.form(shape.head()).holes.clone();
        let mut holes = Vec::new();
        for (child, &hole) in shape.children().iter().zip(&declared) {
            holes.push(match self.grammar.sort_of(child) {
                Some(own) => own,
                None => {
                    let kind = if self.holes_in(child) > 0 {
                        SortKind::Context(hole)
                    } else {
                        SortKind::Subset(hole)
                    };
                    let nested = self.add_sort(child.span(), kind)?;
                    self.narrow(block, nested, child)?;
                    nested
                }
            });
        }
        let own = &mut self.grammar.sorts[sort.0];
        match !own.is_context() && (holes == declared || shape.head().is_map()) {
            true => own.always.insert(shape.head().index()),
            false => add_new(&mut own.sometimes, &[Narrowed { head: shape.head(), holes }]),
        }
        Ok(())
    }

    /// Patterns are read with any metavariable anywhere, as subsets were not known yet.
    fn check_sorts(&self, shape: &Term, expected: SortId) -> Done {
        let grammar = &self.grammar;
        if grammar
            .sort_of(shape)
            .is_some_and(|sort| !grammar.fits(grammar.root(sort), grammar.root(expected)))
        {
            let (name, letter) = (quoted(shape), quote(grammar.sort(expected).letter()));
            let message = text!(
                "{name} has the wrong sort: this place takes a term of sort {letter}.",
                "{name} n'a pas la bonne sorte : il faut ici un terme de sorte {letter}."
            );
            return Err(Diagnostic::new(shape.span(), message));
        }
        let mut children = shape.children().iter().zip(&grammar.form(shape.head()).holes);
        children.try_for_each(|(child, &hole)| self.check_sorts(child, hole))
    }
}
