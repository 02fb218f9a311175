//! The `sort` and `subset` directives: which terms there are.

use super::super::blocks::{Block, Line};
use super::super::grammar::Sort;
use super::super::shape::metavariable;
use super::super::{Form, FormKind, Part, SortId};
use super::{Declarations, Declared, Done, number, unexpected, unknown_name};
use crate::diagnostic::Diagnostic;
use crate::term::{Head, Term};
use crate::text::text;

impl Declarations<'_> {
    /// `sort e, a` names a sort, or adds letters to the sort that its first one already has.
    pub fn letters(&mut self, block: &Block) -> Done {
        let letters: Vec<Line> = block.argument.split(",").collect();
        let first = letters.first().and_then(|letter| self.grammar.letters.get(letter.text));
        let sort = first.copied().unwrap_or_else(|| {
            self.grammar.sorts.push(Sort::new());
            SortId(self.grammar.sorts.len() - 1)
        });
        for letter in letters {
            if self.grammar.letters.insert(letter.text.to_owned(), sort).is_none() {
                self.grammar.sorts[sort.0].letters.push(letter.text.to_owned());
            }
        }
        if let Some(description) = block.optional_text("")? {
            self.grammar.sorts[sort.0].description = Some(description);
        }
        Ok(())
    }

    pub fn alternatives(&mut self, block: &Block) -> Done {
        let sort = self.sort(block.argument.cut(",").0)?;
        for line in &block.lines {
            match line.after("|") {
                Some(line) => self.alternative(sort, line, block.keyword.text == "subset")?,
                None => self.built_in(sort, *line)?,
            }
        }
        Ok(())
    }

    fn built_in(&mut self, sort: SortId, line: Line) -> Done {
        let (what, level) = line.cut(", negative ");
        let heads: &[Head] = match what.text {
            "integers" => &[Head::INT],
            "names" => &[Head::NAME],
            "labels" => &[Head::LABEL],
            "strings" => &[Head::STRING],
            "maps" => &[Head::MAP, Head::EMPTY_MAP],
            _ => return Err(unexpected(line)),
        };
        if !level.text.is_empty() {
            self.grammar.negative_level = number(level)?;
        }
        heads.iter().for_each(|head| self.grammar.sorts[sort.0].always.insert(head.index()));
        Ok(())
    }

    fn alternative(&mut self, sort: SortId, line: Line, is_subset: bool) -> Done {
        let declared = self.declared(line)?;
        let shapes: Vec<Term> = declared
            .metavariables
            .iter()
            .map(|token| metavariable(token.line.span(), token.text()))
            .collect();
        if let ([Part::Hole(_)], [included]) = (&declared.notation.parts[..], &shapes[..]) {
            self.inclusions.push((sort, declared.holes[0]));
            self.grammar.sorts[sort.0].alternatives.push(included.clone());
            return Ok(());
        }
        let holes = declared.holes.clone();
        let head =
            if is_subset { self.restricted(line, &declared)? } else { self.constructor(line, declared)? };
        let is_whole = holes == self.grammar.form(head).holes;
        let sort = &mut self.grammar.sorts[sort.0];
        sort.alternatives.push(Term::collect(line.span(), head, shapes.into_iter()));
        if is_whole {
            sort.always.insert(head.index());
        } else {
            sort.sometimes.push((head, holes));
        }
        Ok(())
    }

    /// The existing form that a line of a subset narrows.
    fn restricted(&self, line: Line, declared: &Declared) -> Result<Head, Diagnostic> {
        let same = |head: &Head| {
            let form = self.grammar.form(*head);
            let parts = form.notations.first().map(|notation| &notation.parts);
            matches!(form.kind, FormKind::Constructor) && parts == Some(&declared.notation.parts)
        };
        self.grammar.heads().find(same).ok_or_else(|| {
            line.error(text!(
                "No sort has a form written like this.",
                "Aucune sorte n'a de forme écrite ainsi."
            ))
        })
    }

    fn constructor(&mut self, line: Line, mut declared: Declared) -> Result<Head, Diagnostic> {
        let mut form = Form { kind: FormKind::Constructor, holes: declared.holes, ..Form::default() };
        declared.notation.code = declared.name.is_some();
        for flag in declared.flags {
            match flag.text {
                "math" => declared.notation.code = false,
                "infix" if form.holes.len() == 3 => form.infix = true,
                "list" if form.holes.len() == 2 => form.list = true,
                "boxed" => form.boxed = true,
                "no-literal" => form.no_literal = true,
                "code" => declared.notation.code = true,
                "about-first" => form.wraps = Some(0),
                _ => return Err(unexpected(flag)),
            }
        }
        let Some(name) = declared.name else {
            form.notations.push(declared.notation);
            return self.add(line, form);
        };
        let head = self.library.constructor(name.text).ok_or_else(|| unknown_name(name))?;
        form.notations.push(declared.notation);
        self.grammar.forms[head.index()] = form;
        Ok(head)
    }

    /// Works out which heads each sort has, once every alternative is known.
    pub fn close_sorts(&mut self) {
        let sorts = &mut self.grammar.sorts;
        for _ in 0..sorts.len() {
            for &(outer, inner) in &self.inclusions {
                sorts[outer.0].always = sorts[outer.0].always.union(sorts[inner.0].always);
                for narrowed in sorts[inner.0].sometimes.clone() {
                    if !sorts[outer.0].sometimes.contains(&narrowed) {
                        sorts[outer.0].sometimes.push(narrowed);
                    }
                }
            }
        }
        for sort in sorts {
            sort.possible = sort.always;
            sort.sometimes.iter().for_each(|(head, _)| sort.possible.insert(head.index()));
        }
    }
}
