//! The terms that stand in declarations: a map's `default`, and what a shorthand `means`.

use super::Declarations;
use crate::diagnostic::Diagnostic;
use crate::grammar::{BitSet, FormKind};
use crate::parser::{Goal, Parser};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::formulas::{Formulas, quoted, tokens};
use crate::rules::load::report::Report;
use crate::term::{Head, Term};
use crate::text::text;

/// Expanding a shorthand recurses into those that it uses.
const DEEPEST_SHORTHAND: usize = 8;

impl Declarations<'_> {
    pub fn read_terms(&mut self, parser: &Parser, report: &mut Report) {
        for (head, block, line) in self.deferred.clone() {
            let formulas = Formulas { grammar: &self.grammar, parser };
            let term = if head.is_map() {
                default(formulas, head, block, line)
            } else {
                meaning(formulas, head, block, line)
            };
            let (term, form) = (report.check(block, term), &mut self.grammar.forms[head.index()]);
            match (&mut form.means, term) {
                (Some((_, meaning)), Some(term)) => *meaning = term,
                (_, term) => form.default = term,
            }
        }
        let mut unsettled: Vec<_> = self.deferred.iter().filter(|(head, ..)| !head.is_map()).collect();
        for _ in 0..DEEPEST_SHORTHAND {
            let open: BitSet = unsettled.iter().map(|(head, ..)| head.index()).collect();
            let uses =
                |head: Head| self.grammar.form(head).means.iter().flat_map(|(_, meaning)| meaning.subterms());
            unsettled.retain(|(head, ..)| uses(*head).any(|node| open.contains(node.head().index())));
        }
        for (_, block, line) in unsettled {
            let message = text!(
                "This shorthand would never be done expanding: it leads back to itself, or through more than {DEEPEST_SHORTHAND} others.",
                "Cette abréviation ne finirait pas de se développer : elle ramène à elle-même, ou passe par plus de {DEEPEST_SHORTHAND} autres."
            );
            let hint = text!(
                "Give the form rules, or call a function.",
                "Donnez des règles à la forme, ou appelez une fonction."
            );
            report.error(block, line.error(message).with_hint(hint));
        }
    }
}

fn default(formulas: Formulas, head: Head, block: &Block, line: Line) -> Result<Term, Diagnostic> {
    let grammar = formulas.grammar;
    let shape = formulas.line(block, line, Goal::Sort(grammar.form(head).holes[1]))?;
    if shape.subterms().any(|node| node.head() == Head::META || grammar.form(node.head()).is_call()) {
        return Err(line.error(text!(
            "A default is one fixed term, with no metavariable and nothing to compute.",
            "Une valeur par défaut est un terme fixe, sans métavariable et sans rien à calculer."
        )));
    }
    // A shape's span is its place in the rule file, which must not leak into a run.
    Ok(shape.unplaced())
}

fn meaning(formulas: Formulas, head: Head, block: &Block, line: Line) -> Result<Term, Diagnostic> {
    let (grammar, form) = (formulas.grammar, formulas.grammar.form(head));
    debug_assert!(matches!(form.kind, FormKind::Shorthand));
    let declares = |sort: &_| grammar.sort(*sort).alternatives.iter().any(|it| it.head() == head);
    let sort = grammar.sort_ids().find(declares).unwrap_or_default();
    let shape = formulas.with_shorthands(block, &tokens(line)?, line.span(), Goal::Sort(sort))?;
    let is_known = |part: &Term| {
        form.means.iter().any(|(holes, _)| holes.contains(part))
            || grammar.sort_of(part).is_some_and(|it| grammar.sort(it).is_names())
    };
    let Some(variable) = shape.subterms().find(|part| part.head() == Head::META && !is_known(part)) else {
        return Ok(shape);
    };
    let name = quoted(variable);
    let message = text!(
        "{name} is no hole of this form, and only a name can be made fresh.",
        "{name} n'est pas un trou de cette forme, et seul un nom peut être créé frais."
    );
    Err(Diagnostic::new(variable.span(), message))
}
