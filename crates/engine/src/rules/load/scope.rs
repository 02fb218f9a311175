//! Turns a rule's shapes into patterns, templates and clauses, checking that each metavariable is bound
//! before it is used.
//!
//! Only the solver can call a function or split a term, so each becomes a clause of its own. The result
//! of `<x := a, s> => s[x |-> A[[a]]s]` is compiled as if it read `s[x |-> n]   when A[[a]]s = n`.

use super::formulas::{metavariable, quoted};
use super::report::Done;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{FormKind, Grammar, Operation, SortId};
use crate::rules::pattern::{Pattern, Template};
use crate::rules::rule::{Clause, Test};
use crate::rules::{Judgment, JudgmentKind};
use crate::term::{Head, Term};
use crate::text::text;

/// The slots and clauses of one rule, as far as it has been compiled.
pub(super) struct Scope<'a> {
    grammar: &'a Grammar,
    judgments: &'a [Judgment],
    pub slots: Vec<Term>,
    pub clauses: Vec<Clause>,
    /// The conditions that cannot be tested yet.
    pub pending: Vec<Term>,
    /// The nodes that the rule's templates will build, which decide what patterns keep.
    built: Vec<Term>,
    /// Each `E[e]` that a pattern has bound whole, and that is still to be split.
    unsplit: Vec<(usize, Term)>,
    /// The first `e` of those.
    pub focus: Option<usize>,
    /// The phrase whose place in the source is taken by the nodes that the rule makes up.
    pub origin: Option<Term>,
    /// In a claim, a phrase with a binder is compared up to bound names once all its metavariables have values.
    pub is_claim: bool,
}

impl<'a> Scope<'a> {
    /// `templates` are the shapes that the rule will build.
    pub fn new<'b>(
        grammar: &'a Grammar,
        judgments: &'a [Judgment],
        templates: impl IntoIterator<Item = &'b Term>,
    ) -> Scope<'a> {
        let nodes = templates.into_iter().flat_map(Term::subterms).filter(|node| !node.children().is_empty());
        let (slots, clauses, pending, unsplit, focus, origin) = Default::default();
        Scope {
            grammar,
            judgments,
            slots,
            clauses,
            pending,
            built: nodes.cloned().collect(),
            unsplit,
            focus,
            origin,
            is_claim: false,
        }
    }

    /// Each shape comes with the sort that whatever stands there is known to have.
    pub fn patterns<'b>(
        &mut self,
        shapes: impl IntoIterator<Item = (&'b Term, SortId)>,
    ) -> Result<Vec<Pattern>, Diagnostic> {
        shapes.into_iter().map(|(shape, position)| self.pattern(shape, position)).collect()
    }

    /// The same, where there is no solver to split or to compute.
    pub fn plain_patterns<'b>(
        &mut self,
        shapes: impl IntoIterator<Item = &'b Term>,
    ) -> Result<Vec<Pattern>, Diagnostic> {
        let (pending, unsplit) = (self.pending.len(), self.unsplit.len());
        let patterns = self.patterns(shapes.into_iter().map(|shape| (shape, SortId::ANY)))?;
        let extra = self.pending.get(pending).or(self.unsplit.get(unsplit).map(|(_, shape)| shape));
        extra.map_or(Ok(patterns), |shape| Err(computed(shape)))
    }

    fn pattern(&mut self, shape: &Term, position: SortId) -> Result<Pattern, Diagnostic> {
        let (grammar, form) = (self.grammar, self.grammar.form(shape.head()));
        if shape.head() == Head::META {
            let Some(sort) = grammar.sort_of(shape) else { return Ok(Pattern::Any) };
            return Ok(match self.slot(shape) {
                Some(_) if grammar.sort(sort).is_context() => self.compare_later(shape),
                Some(slot) => Pattern::Same(slot),
                None => {
                    self.slots.push(shape.clone());
                    Pattern::Bind((!grammar.fits(position, sort)).then_some(sort))
                }
            });
        }
        match (form.kind, shape.children()) {
            (FormKind::Opaque, _) => Ok(Pattern::Constant(shape.clone())),
            _ if self.is_claim && !form.binds.is_empty() && self.is_known(shape) => {
                Ok(self.compare_later(shape))
            }
            (FormKind::Constructor, children) => {
                let keep = self.origin.as_ref().is_some_and(|origin| origin.is(shape))
                    || self.built.iter().any(|node| node == shape || self.succeeds(node, shape));
                self.slots.extend(keep.then(|| shape.clone()));
                let children = self.patterns(children.iter().zip(form.holes.iter().copied()))?;
                Ok(Pattern::Node { head: shape.head(), keep, children })
            }
            (FormKind::Join { .. }, [run, rest]) if self.slot(run).is_none() => {
                let cell = grammar.sort_of(run).and_then(|sort| grammar.sort(sort).sometimes.first());
                let item = *cell.and_then(|cell| cell.holes.first()).ok_or_else(|| computed(shape))?;
                self.slots.push(run.clone());
                Ok(Pattern::Prefix { item, rest: Box::new(self.pattern(rest, position)?) })
            }
            (_, [context, _]) if form.is_filling() && context.head() == Head::META => {
                self.unsplit.push((self.slots.len(), shape.clone()));
                self.slots.push(shape.clone());
                Ok(Pattern::Bind(None))
            }
            _ => Ok(self.compare_later(shape)),
        }
    }

    /// Binds a slot of its own, and adds the condition that it equals this shape.
    fn compare_later(&mut self, shape: &Term) -> Pattern {
        let hidden = metavariable(shape.span(), &format!("?{}", self.slots.len()));
        let is_equality = |head: &Head| matches!(self.grammar.form(*head).kind, FormKind::Equality(true));
        let condition = |head| Term::at(shape.span(), head, [hidden.clone(), shape.clone()]);
        self.pending.extend(self.grammar.heads().find(is_equality).map(condition));
        self.slots.push(hidden);
        Pattern::Bind(None)
    }

    fn split(&mut self) -> Done {
        while !self.unsplit.is_empty() {
            let (slot, shape) = self.unsplit.remove(0);
            let [context, inside] = shape.children() else { continue };
            let sort = self.grammar.sort_of(context).ok_or_else(|| computed(&shape))?;
            let judgment = self.judgments.iter().position(|it| it.kind == JudgmentKind::Split(sort));
            let judgment = judgment.ok_or_else(|| computed(&shape))?;
            self.built.push(inside.clone());
            let outputs = self.patterns([(context, sort), (inside, SortId::ANY)])?;
            self.focus = self.focus.or(self.slot(inside));
            self.add_goal(&shape, judgment, vec![Template::Slot(slot)], outputs, false);
        }
        Ok(())
    }

    pub fn add_goal(
        &mut self,
        shape: &Term,
        judgment: usize,
        inputs: Vec<Template>,
        outputs: Vec<Pattern>,
        is_premise: bool,
    ) {
        let test = Test::Goal { judgment, inputs, outputs, is_premise, is_final: false };
        self.clauses.push(Clause { shape: shape.clone(), test });
    }

    pub fn templates<'b>(
        &mut self,
        shapes: impl IntoIterator<Item = &'b Term>,
    ) -> Result<Vec<Template>, Diagnostic> {
        shapes.into_iter().map(|shape| self.template(shape)).collect()
    }

    fn template(&mut self, shape: &Term) -> Result<Template, Diagnostic> {
        let grammar = self.grammar;
        if let Some(slot) = self.slot(shape) {
            // A context may be inside out, and so may what is only bound to be compared with one.
            let is_context =
                |it: &Term| grammar.sort_of(it).is_none_or(|sort| grammar.sort(sort).is_context());
            return Ok(match shape.head() == Head::META && is_context(shape) {
                true => Template::Call {
                    operation: Operation::ShowContext,
                    arguments: vec![Template::Slot(slot)],
                },
                false => Template::Slot(slot),
            });
        }
        if shape.head() == Head::META {
            return Err(unbound(shape));
        }
        let (form, mut children) = (grammar.form(shape.head()), self.templates(shape.children())?);
        if let Some(slot) =
            shape.children().first().filter(|_| form.is_filling()).and_then(|it| self.slot(it))
        {
            children[0] = Template::Slot(slot);
        }
        let origin = self.origin.as_ref().and_then(|origin| self.slot(origin));
        Ok(match (form.kind, form.operation()) {
            (_, Some(Operation::Equations(judgment))) => {
                self.add_goal(shape, judgment, children, vec![Pattern::Bind(None)], false);
                self.slots.push(shape.clone());
                Template::Slot(self.slots.len() - 1)
            }
            (_, Some(operation)) => Template::Call { operation, arguments: children },
            (FormKind::Join { .. }, _) => Template::Join(children.try_into().map_err(|_| computed(shape))?),
            // A shape's span is its place in the rule file, which must not leak into a run.
            (kind, _) if children.is_empty() && (origin.is_none() || matches!(kind, FormKind::Opaque)) => {
                Template::Constant(match shape.as_int() {
                    Some(value) => Term::int(Span::NONE, value.clone()),
                    None => Term::new(shape.head(), []),
                })
            }
            _ => {
                let like = self.slots.iter().position(|kept| self.succeeds(shape, kept)).or(origin);
                Template::Node { head: shape.head(), like, children }
            }
        })
    }

    /// Adds every condition that can be tested now. None may bind what is `awaited` from a premise, which
    /// would turn a test into a definition. `whole` has every formula of the rule.
    pub fn schedule(&mut self, awaited: &[&Term], whole: &[&Term]) -> Done {
        loop {
            self.split()?;
            let is_ready = |condition: &Term| self.is_ready(condition, awaited, whole);
            let Some(next) = self.pending.iter().position(is_ready) else { return Ok(()) };
            let shape = self.pending.remove(next);
            let test = self.condition(&shape)?;
            self.clauses.push(Clause { shape, test });
        }
    }

    /// Refuses a condition that can never be tested.
    pub fn finish(&self) -> Done {
        let Some(condition) = self.pending.first() else { return Ok(()) };
        let is_hidden = |side: &Term| side.symbol().is_some_and(|name| name.text().starts_with('?'));
        Err(match (condition.children(), self.unknown(condition).next()) {
            ([hidden, shape], _) if is_hidden(hidden) => computed(shape),
            // In `n = n1 + n2`, what the left side lacks is no fault.
            ([left, right], Some(first)) if left.head() == Head::META => {
                unbound(self.unknown(right).next().unwrap_or(first))
            }
            (_, first) => unbound(first.unwrap_or(condition)),
        })
    }

    fn is_ready(&self, condition: &Term, awaited: &[&Term], whole: &[&Term]) -> bool {
        let occurs = |variable: &Term, shapes: &[&Term]| {
            let mut others =
                shapes.iter().filter(|shape| !shape.is(condition)).flat_map(|shape| shape.subterms());
            self.grammar.sort_of(variable).is_some() && others.any(|other| other == variable)
        };
        match (self.grammar.form(condition.head()).kind, condition.children()) {
            (FormKind::Fresh, _) => true,
            (FormKind::Equality(binds), [left, right]) if self.is_known(left) != self.is_known(right) => {
                let pattern = if self.is_known(left) { right } else { left };
                let form = self.grammar.form(pattern.head());
                // `≠` binds nothing, so it waits for any metavariable that the rule has elsewhere.
                (!form.is_call() || form.is_filling())
                    && !self
                        .unknown(pattern)
                        .any(|variable| occurs(variable, if binds { awaited } else { whole }))
            }
            _ => self.is_known(condition),
        }
    }

    fn condition(&mut self, shape: &Term) -> Result<Test, Diagnostic> {
        match (self.grammar.form(shape.head()).kind, shape.children()) {
            (FormKind::Fresh, [name]) => self.fresh(name),
            (FormKind::Outside(sort), [term]) => Ok(Test::Match {
                term: self.template(term)?,
                pattern: Pattern::Bind(Some(sort)),
                expected: false,
            }),
            (FormKind::Equality(expected), [left, right]) if self.is_known(shape) => {
                Ok(Test::Equal { left: self.template(left)?, right: self.template(right)?, expected })
            }
            (FormKind::Equality(expected), [left, right]) => {
                let (known, pattern) = if self.is_known(left) { (left, right) } else { (right, left) };
                let term = self.template(known)?;
                let (before, built) = (self.slots.len(), std::mem::take(&mut self.built));
                let pattern = if expected {
                    self.pattern(pattern, SortId::ANY)?
                } else {
                    self.plain_patterns([pattern])?.remove(0)
                };
                self.built = built;
                self.slots.truncate(if expected { self.slots.len() } else { before });
                Ok(Test::Match { term, pattern, expected })
            }
            _ => Ok(Test::Holds(self.template(shape)?)),
        }
    }

    fn fresh(&mut self, name: &Term) -> Result<Test, Diagnostic> {
        let Some(letter) = self.grammar.letter_of_name(name).filter(|_| self.slot(name).is_none()) else {
            let message = text!(
                "`fresh` makes a new name, so it needs a metavariable that has no value yet.",
                "`fresh` crée un nouveau nom : il lui faut une métavariable qui n'a pas encore de valeur."
            );
            let hint = text!(
                "To ask that a name is not free in a term, write `x not in fv(e)`.",
                "Pour demander qu'un nom ne soit pas libre dans un terme, écrivez `x not in fv(e)`."
            );
            return Err(Diagnostic::new(name.span(), message).with_hint(hint));
        };
        self.slots.push(name.clone());
        Ok(Test::Fresh(letter))
    }

    pub fn is_known(&self, shape: &Term) -> bool {
        self.unknown(shape).next().is_none()
    }

    /// The metavariables of a shape that have no value yet.
    pub fn unknown<'b>(&self, shape: &'b Term) -> impl Iterator<Item = &'b Term> {
        shape.subterms().filter(|part| part.head() == Head::META && self.slot(part).is_none())
    }

    fn slot(&self, shape: &Term) -> Option<usize> {
        self.slots.iter().position(|known| known == shape)
    }

    /// Whether `new` is the same phrase of the program as `old`, a step later: `e₁′ + e₂` after `e₁ + e₂`.
    fn succeeds(&self, new: &Term, old: &Term) -> bool {
        new.head() == old.head() && self.grammar.form(old.head()).is_code()
    }
}

pub(super) fn unbound(variable: &Term) -> Diagnostic {
    let name = quoted(variable);
    let message = text!(
        "{name} is used here, but nothing before gives it a value.",
        "{name} est utilisé ici, mais rien ne lui a encore donné de valeur."
    );
    let hint = text!(
        "Rules are run from what is given to the result, and nothing is guessed. {name} must come from the given side of the conclusion, from the result of an earlier premise, or from a condition with `=`. A line `given …` under a judgment changes which holes are given.",
        "Les règles s'exécutent des données vers le résultat, sans rien deviner. {name} doit venir des données de la conclusion, du résultat d'une prémisse antérieure, ou d'une condition avec `=`. Une ligne `given …` sous un jugement change ses données."
    );
    Diagnostic::new(variable.span(), message).with_hint(hint)
}

fn computed(shape: &Term) -> Diagnostic {
    let message = text!(
        "This is computed, so it cannot be matched. Use a metavariable and a condition.",
        "Ceci se calcule et ne peut donc pas servir de motif. Utilisez une métavariable et une condition."
    );
    Diagnostic::new(shape.span(), message)
}
