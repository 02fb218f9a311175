//! `claim` and `against`.
//!
//! A claim is compiled as a rule is, except that nothing is given. So each metavariable that is needed
//! before anything binds it becomes one that the search makes up, and the claim is compiled again.

use super::heading::Heading;
use super::layout::{Layout, layout};
use super::outline::Outline;
use super::report::{Report, too_many, unknown};
use super::rule::{Compiler, Instance, body};
use super::scope::{Scope, unbound};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{FormKind, Grammar};
use crate::parser::Goal;
use crate::rules::blocks::Block;
use crate::rules::{Claim, Clause, JudgmentKind, Library};
use crate::term::{Head, Term};
use crate::text::{quote, text};

/// Each takes a second or so to test.
const MOST_CLAIMS: usize = 40;

/// Why a claim is not compiled yet.
enum Setback {
    Needs(Term),
    Error(Diagnostic),
}

impl From<Diagnostic> for Setback {
    fn from(error: Diagnostic) -> Setback {
        Setback::Error(error)
    }
}

/// Each id after `against`, and where it stands.
pub(super) fn against(
    libraries: &[&Library],
    outline: &Outline,
    report: &mut Report,
) -> Vec<(&'static str, Span)> {
    let ids: Vec<&'static str> =
        libraries.iter().flat_map(|library| library.semantics).map(|(id, _)| *id).collect();
    let mut found: Vec<(&str, Span)> = Vec::new();
    for block in outline.own(&["against"]) {
        let message = || text!("No semantics has this id.", "Aucune sémantique n'a cet identifiant.");
        let id = ids
            .iter()
            .find(|id| **id == block.argument.text)
            .ok_or_else(|| unknown(block.argument, message(), &ids));
        let id = report.check(block, id).filter(|id| found.iter().all(|(known, _)| known != *id));
        found.extend(id.map(|id| (*id, block.span)));
    }
    found
}

pub(super) fn claims(compiler: Compiler, outline: &Outline, report: &mut Report) -> Vec<Claim> {
    let mut claims: Vec<Claim> = Vec::new();
    for (rank, block) in outline.own(&["claim"]).enumerate() {
        if rank == MOST_CLAIMS {
            report.error(block, too_many(block.keyword.span(), MOST_CLAIMS, "claims", "énoncés"));
            break;
        }
        let Some(heading) = report.check(block, Heading::read(block)) else { continue };
        if claims.iter().any(|known| known.name == heading.id.text) {
            let name = quote(heading.id.text);
            report.error(
                block,
                heading.id.error(text!("Two claims are called {name}.", "Deux énoncés s'appellent {name}.")),
            );
        }
        let layout = layout(compiler.formulas, block, &body(block, heading.formula), Goal::Premise, report);
        claims.extend(layout.and_then(|layout| report.check(block, claim(compiler, block, heading, layout))));
    }
    claims
}

fn claim(compiler: Compiler, block: &Block, heading: Heading, layout: Layout) -> Result<Claim, Diagnostic> {
    let (grammar, mut variables) = (compiler.formulas.grammar, Vec::new());
    let (slots, clauses) = loop {
        match compile(compiler, &layout, &variables) {
            Ok(compiled) => break compiled,
            Err(Setback::Needs(variable))
                if grammar.sort_of(&variable).is_some() && !variables.contains(&variable) =>
            {
                variables.push(variable)
            }
            Err(Setback::Needs(variable)) => return Err(unbound(&variable)),
            Err(Setback::Error(error)) => return Err(error),
        }
    };
    // Where `σ` is read as `α, ν`, both stand at its place.
    let spelling = |variable: &Term| {
        let (written, own) = (
            block.source.get(variable.span().range()).unwrap_or_default(),
            variable.symbol().map(|it| it.to_string()),
        );
        let is_its_own = grammar.letters.resolve(written).map(|(_, name)| name) == own;
        own.filter(|_| !is_its_own).unwrap_or_else(|| written.to_owned())
    };
    let Layout { above, beside, conclusion } = layout;
    let instances = above
        .iter()
        .chain([&conclusion])
        .filter_map(|shape| Instance::of(grammar, compiler.judgments, shape));
    let unstarred =
        |it: Instance| if let JudgmentKind::Star(step) = it.judgment.kind { step } else { it.number };
    Ok(Claim {
        name: heading.id.text.to_owned(),
        about: block.optional_text("")?,
        is_false: heading.is_false,
        place: block.span,
        variables: variables.iter().map(spelling).collect(),
        judgments: instances.map(unstarred).collect(),
        slots,
        clauses,
        above,
        beside,
        conclusion,
    })
}

/// Gives the slots and the clauses, if these are all the metavariables that have to be made up.
fn compile(
    compiler: Compiler,
    layout: &Layout,
    variables: &[Term],
) -> Result<(Vec<Term>, [Vec<Clause>; 2]), Setback> {
    let mut scope = Scope::new(compiler.formulas.grammar, compiler.judgments, []);
    (scope.slots, scope.is_claim) = (variables.to_vec(), true);
    let premises: Vec<&Term> = layout.above.iter().chain(&layout.beside).collect();
    let whole = [&premises[..], &[&layout.conclusion]].concat();
    add(compiler, &mut scope, &premises, &whole)?;
    make_up_for_pending(compiler, &scope)?;
    let first = finish(&mut scope, premises.last().copied())?;

    let grammar = compiler.formulas.grammar;
    match Instance::of(grammar, compiler.judgments, &layout.conclusion) {
        // What only its results have need only exist, so none of that is made up.
        Some(goal) => {
            needs_none(&scope, goal.inputs())?;
            goal.outputs().try_for_each(|shape| refuse_named_binder(grammar, &scope, shape))?;
            add(compiler, &mut scope, &[&layout.conclusion], &whole)?;
        }
        None => {
            needs_none(&scope, idle_side(grammar, &layout.conclusion, &scope))?;
            add(compiler, &mut scope, &[&layout.conclusion], &whole)?;
            make_up_for_pending(compiler, &scope)?;
        }
    }
    let second = finish(&mut scope, Some(&layout.conclusion))?;
    Ok((scope.slots, [first, second]))
}

/// Adds the goals in order, and each condition that can be tested. The others are left pending.
fn add(compiler: Compiler, scope: &mut Scope, formulas: &[&Term], whole: &[&Term]) -> Result<(), Setback> {
    let grammar = compiler.formulas.grammar;
    let instance = |shape| Instance::of(grammar, compiler.judgments, shape);
    let goals: Vec<Instance> = formulas.iter().filter_map(|shape| instance(shape)).collect();
    let awaited: Vec<&Term> = goals.iter().flat_map(Instance::outputs).collect();
    let conditions = formulas.iter().filter(|shape| instance(shape).is_none()).map(|shape| (*shape).clone());
    // A fresh name is made as late as it can be, so that it also avoids those that goals make.
    let (mut fresh, others): (Vec<Term>, _) =
        conditions.partition(|shape| matches!(grammar.form(shape.head()).kind, FormKind::Fresh));
    scope.pending = others;
    for goal in &goals {
        scope.schedule(&awaited, whole)?;
        if goal.inputs().any(|shape| !scope.is_known(shape)) {
            scope.pending.append(&mut fresh);
            scope.schedule(&awaited, whole)?;
        }
        needs_none(scope, goal.inputs())?;
        goal.add_to(scope)?;
    }
    scope.pending.append(&mut fresh);
    Ok(scope.schedule(&awaited, whole)?)
}

fn finish(scope: &mut Scope, last: Option<&Term>) -> Result<Vec<Clause>, Diagnostic> {
    scope.finish()?;
    Compiler::within_limit(std::mem::take(&mut scope.clauses), last)
}

/// Asks for the first metavariable of these shapes that has no value.
fn needs_none<'a>(scope: &Scope, shapes: impl IntoIterator<Item = &'a Term>) -> Result<(), Setback> {
    let unknown = shapes.into_iter().find_map(|shape| scope.unknown(shape).next());
    unknown.map_or(Ok(()), |variable| Err(Setback::Needs(variable.clone())))
}

/// In `n = f(e)`, it is `e` that is made up.
fn make_up_for_pending(compiler: Compiler, scope: &Scope) -> Result<(), Setback> {
    let sides = scope.pending.first().into_iter().flat_map(Term::children);
    let is_computed =
        |side: &&Term| side.subterms().any(|part| compiler.formulas.grammar.form(part.head()).is_call());
    needs_none(scope, sides.clone().filter(is_computed).chain(sides))
}

/// The side of an equality that, read as a pattern, would match whatever the other is: `n` in `n = 0`, or `s2` in
/// `s1 = s2`. It is made up instead. In `e = v` or `n = f(e)`, the pattern says something.
fn idle_side<'a>(grammar: &Grammar, condition: &'a Term, scope: &Scope) -> Option<&'a Term> {
    let (FormKind::Equality(_), [left, right]) = (grammar.form(condition.head()).kind, condition.children())
    else {
        return None;
    };
    let is_idle = |[side, other]: &[&Term; 2]| {
        let Some(sort) = grammar.sort_of(side).filter(|_| side.head() == Head::META && !scope.is_known(side))
        else {
            return false;
        };
        match other.head() {
            Head::META => grammar.sort_of(other).is_some_and(|own| grammar.fits(own, sort)),
            _ => {
                other.subterms().all(|part| !grammar.form(part.head()).is_call())
                    && grammar.accepts(sort, other)
            }
        }
    };
    [[left, right], [right, left]].into_iter().find(is_idle).map(|[side, _]| side)
}

/// Refuses a claimed result such as `\y. e'`, where `y` has a value and `e'` has none. Substitution may rename `y`.
fn refuse_named_binder(grammar: &Grammar, scope: &Scope, result: &Term) -> Result<(), Diagnostic> {
    let open = result.subterms().filter(|part| !scope.is_known(part));
    let mut binders =
        open.flat_map(|part| grammar.form(part.head()).binds.iter().map(|&(at, _)| &part.children()[at]));
    let Some(binder) = binders.find(|binder| scope.is_known(binder)) else { return Ok(()) };
    let message = text!(
        "A bound name may be renamed, so a claim cannot say which one this result has.",
        "Un nom lié peut être renommé : un énoncé ne peut donc pas dire lequel a ce résultat."
    );
    let hint = text!(
        "Use a metavariable that the claim has nowhere else.",
        "Utilisez une métavariable qui n'apparaît nulle part ailleurs dans l'énoncé."
    );
    Err(Diagnostic::new(binder.span(), message).with_hint(hint))
}
