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
use crate::parser::Goal;
use crate::rules::blocks::Block;
use crate::rules::{Claim, Clause, JudgmentKind, Library};
use crate::term::Term;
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
    scope.slots = variables.to_vec();
    let premises: Vec<&Term> = layout.above.iter().chain(&layout.beside).collect();
    let whole = [&premises[..], &[&layout.conclusion]].concat();
    let clauses = [
        add(compiler, &mut scope, &premises, &whole)?,
        add(compiler, &mut scope, &[&layout.conclusion], &whole)?,
    ];
    Ok((scope.slots, clauses))
}

fn add(
    compiler: Compiler,
    scope: &mut Scope,
    formulas: &[&Term],
    whole: &[&Term],
) -> Result<Vec<Clause>, Setback> {
    let instance = |shape| Instance::of(compiler.formulas.grammar, compiler.judgments, shape);
    let goals: Vec<Instance> = formulas.iter().filter_map(|shape| instance(shape)).collect();
    let awaited: Vec<&Term> = goals.iter().flat_map(Instance::outputs).collect();
    scope.pending =
        formulas.iter().filter(|shape| instance(shape).is_none()).map(|shape| (*shape).clone()).collect();
    scope.schedule(&awaited, whole)?;
    for goal in &goals {
        if let Some(variable) = goal.inputs().find_map(|shape| scope.unknown(shape).next()) {
            return Err(Setback::Needs(variable.clone()));
        }
        goal.add_to(scope)?;
        scope.schedule(&awaited, whole)?;
    }
    // In `n = f(e)`, it is `e` that is made up.
    let sides = scope.pending.first().into_iter().flat_map(Term::children);
    let is_computed =
        |side: &&Term| side.subterms().any(|part| compiler.formulas.grammar.form(part.head()).is_call());
    if let Some(variable) =
        sides.clone().filter(is_computed).chain(sides).find_map(|side| scope.unknown(side).next())
    {
        return Err(Setback::Needs(variable.clone()));
    }
    scope.finish()?;
    Compiler::within_limit(std::mem::take(&mut scope.clauses), formulas.last().copied())
        .map_err(Setback::Error)
}
