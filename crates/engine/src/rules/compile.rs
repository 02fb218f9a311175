//! Turns shapes into patterns and templates, checking that each metavariable is bound before use.

use super::{FormKind, Grammar, Pattern, SortId, Template, Test};
use crate::diagnostic::{Diagnostic, Span};
use crate::term::{Head, Term};
use crate::text::{quote, text};

/// The slots of one rule, as far as it has been compiled.
pub(super) struct Scope<'a> {
    grammar: &'a Grammar,
    pub slots: Vec<Term>,
    /// The nodes that the rule's templates will build, which decide what patterns keep.
    built: Vec<Term>,
}

impl<'a> Scope<'a> {
    pub fn new<'b>(grammar: &'a Grammar, templates: impl Iterator<Item = &'b Term>) -> Scope<'a> {
        let nodes = templates.flat_map(Term::subterms).filter(|node| !node.children().is_empty());
        Scope { grammar, slots: Vec::new(), built: nodes.cloned().collect() }
    }

    /// `position` is the sort that whatever stands here is known to have.
    pub fn pattern(&mut self, shape: &Term, position: SortId) -> Result<Pattern, Diagnostic> {
        let form = self.grammar.form(shape.head());
        if let Some(name) = shape.symbol() {
            let Some(sort) = self.grammar.sort_of(&name.text()) else { return Ok(Pattern::Any) };
            if let Some(slot) = self.slot(shape) {
                return Ok(Pattern::Same(slot));
            }
            self.slots.push(shape.clone());
            let certain = sort == position
                || self.grammar.sort(position).possible.is_subset(self.grammar.sort(sort).always);
            return Ok(Pattern::Bind((!certain).then_some(sort)));
        }
        match (form.kind, shape.children()) {
            (FormKind::Opaque, _) => Ok(Pattern::Constant(shape.clone())),
            (FormKind::Constructor, children) => {
                let keep = self.built.iter().any(|node| node == shape || self.succeeds(node, shape));
                if keep {
                    self.slots.push(shape.clone());
                }
                let children = self.patterns(children.iter().zip(form.holes.iter().copied()))?;
                Ok(Pattern::Node { head: shape.head(), keep, children })
            }
            (FormKind::Join { .. }, [run, rest]) if self.slot(run).is_none() => {
                let sort = run.symbol().and_then(|name| self.grammar.sort_of(&name.text()));
                let cell = sort.and_then(|sort| self.grammar.sort(sort).sometimes.first());
                let item = *cell.and_then(|(_, sorts)| sorts.first()).ok_or_else(|| computed(shape))?;
                self.slots.push(run.clone());
                Ok(Pattern::Split { item, rest: Box::new(self.pattern(rest, position)?) })
            }
            _ => Err(computed(shape)),
        }
    }

    pub fn patterns<'b>(
        &mut self,
        shapes: impl Iterator<Item = (&'b Term, SortId)>,
    ) -> Result<Vec<Pattern>, Diagnostic> {
        shapes.map(|(shape, position)| self.pattern(shape, position)).collect()
    }

    pub fn template(&self, shape: &Term) -> Result<Template, Diagnostic> {
        if let Some(slot) = self.slot(shape) {
            return Ok(Template::Slot(slot));
        }
        if let Some(name) = shape.symbol() {
            let name = quote(&name.text());
            let message = text!(
                "{name} is used here, but nothing before gives it a value.",
                "{name} est utilisé ici, mais rien ne lui a encore donné de valeur."
            );
            return Err(Diagnostic::new(shape.span(), message));
        }
        let children = self.templates(shape.children().iter())?;
        Ok(match self.grammar.form(shape.head()).kind {
            FormKind::Function { run, .. } | FormKind::Predicate(run) => {
                Template::Call { run, arguments: children }
            }
            FormKind::Join { .. } => Template::Join(children.try_into().map_err(|_| computed(shape))?),
            // A shape's span is its place in the rule file, which must not leak into a run.
            _ if children.is_empty() => Template::Constant(match shape.as_int() {
                Some(value) => Term::int(Span::NONE, value.clone()),
                None => Term::new(shape.head(), []),
            }),
            _ => {
                let like = self.slots.iter().position(|kept| self.succeeds(shape, kept));
                Template::Node { head: shape.head(), like, children }
            }
        })
    }

    pub fn templates<'b>(&self, shapes: impl Iterator<Item = &'b Term>) -> Result<Vec<Template>, Diagnostic> {
        shapes.map(|shape| self.template(shape)).collect()
    }

    /// Fails, binding nothing, if the condition needs a metavariable that is not bound yet.
    pub fn condition(&mut self, shape: &Term) -> Result<Test, Diagnostic> {
        let expected = shape.head() == self.grammar.equal;
        match (self.grammar.form(shape.head()).kind, shape.children()) {
            (FormKind::Outside(sort), [term]) => Ok(Test::Match {
                term: self.template(term)?,
                pattern: Pattern::Bind(Some(sort)),
                expected: false,
            }),
            (FormKind::Comparison, [left, right]) => {
                let (term, pattern) = match (self.template(left), self.template(right)) {
                    (Ok(left), Ok(right)) => return Ok(Test::Equal { left, right, expected }),
                    (Ok(term), Err(error)) => (term, self.binder(right, expected).ok_or(error)?),
                    (Err(error), Ok(term)) => (term, self.binder(left, expected).ok_or(error)?),
                    (Err(_), Err(error)) => return Err(error),
                };
                Ok(Test::Match { term, pattern, expected })
            }
            _ => Ok(Test::Holds(self.template(shape)?)),
        }
    }

    /// The unknown side of a comparison, as a pattern. Only an equation can bind.
    fn binder(&mut self, shape: &Term, may_bind: bool) -> Option<Pattern> {
        let (before, built) = (self.slots.len(), std::mem::take(&mut self.built));
        let pattern =
            self.pattern(shape, SortId::ANY).ok().filter(|_| may_bind || self.slots.len() == before);
        self.built = built;
        if pattern.is_none() {
            self.slots.truncate(before);
        }
        pattern
    }

    fn slot(&self, shape: &Term) -> Option<usize> {
        self.slots.iter().position(|known| known == shape)
    }

    /// Whether `new` is the same phrase of the program as `old`, a step later: `e₁′ + e₂` after `e₁ + e₂`.
    fn succeeds(&self, new: &Term, old: &Term) -> bool {
        let is_code = self.grammar.form(old.head()).notations.first().is_some_and(|notation| notation.code);
        is_code && new.head() == old.head() && old.head() != Head::META
    }
}

fn computed(shape: &Term) -> Diagnostic {
    let message = text!(
        "This is computed, so it cannot be matched. Use a metavariable and a condition.",
        "Ceci se calcule et ne peut donc pas servir de motif. Utilisez une métavariable et une condition."
    );
    Diagnostic::new(shape.span(), message)
}
