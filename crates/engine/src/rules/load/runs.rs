//! `run` lines: the first goal, how a run ends, and what its result is.

use super::formulas::{Formulas, metavariable, quoted};
use super::outline::Outline;
use super::report::{Report, only_options, unexpected, unknown};
use super::rule::Instance;
use super::scope::{Scope, unbound};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, SortId, SortKind};
use crate::parser::{Goal, WILDCARD};
use crate::rules::blocks::{Block, Line};
use crate::rules::{Ending, Judgment, JudgmentKind, Role, Start};
use crate::term::{Head, Term};
use crate::text::{quote, text};

const MOST_RUNS: usize = 20;

/// A `run` line, read.
pub(super) struct Run<'a> {
    pub block: &'a Block<'a>,
    pub name: String,
    pub inherited_from: Option<&'static str>,
    pub role: Role,
    pub shape: Term,
    /// Without its star.
    pub main: usize,
    pub is_starred: bool,
    supplies: Vec<(Term, String)>,
    pub program: SortId,
    state: Option<Head>,
}

pub(super) fn runs<'a>(
    formulas: Formulas,
    judgments: &[Judgment],
    outline: &'a Outline<'a>,
    report: &mut Report,
) -> Vec<Run<'a>> {
    let mut runs: Vec<Run> = Vec::new();
    for (block, inherited_from) in &outline.runs {
        let Some(mut run) = report.check(block, Run::read(formulas, judgments, block)) else { continue };
        run.inherited_from = *inherited_from;
        run.name = inherited_from.map_or(run.name, str::to_owned);
        if block.is_users() {
            // Her run takes the place of the one that she inherits, unless she names it otherwise.
            let is_replaced =
                |old: &Run| old.name == run.name || (run.name.is_empty() && outline.extends.len() == 1);
            runs.retain(|old| old.inherited_from.is_none() || !is_replaced(old));
            let refusal = match runs
                .iter()
                .find(|old| old.name == run.name || old.name.is_empty() || run.name.is_empty())
            {
                _ if runs.len() >= MOST_RUNS => Some(text!(
                    "A file has at most {MOST_RUNS} runs.",
                    "Un fichier compte au plus {MOST_RUNS} exécutions."
                )),
                Some(_) => Some(text!(
                    "With several runs, each needs a name of its own, as in `run big: …`.",
                    "S'il y a plusieurs exécutions, il faut à chacune son propre nom, comme dans `run grand: …`."
                )),
                None => None,
            };
            if let Some(message) = refusal {
                report.error(block, block.argument.error(message));
                continue;
            }
        }
        runs.push(run);
    }
    runs
}

impl<'a> Run<'a> {
    fn read(formulas: Formulas, judgments: &[Judgment], block: &'a Block<'a>) -> Result<Run<'a>, Diagnostic> {
        only_options(block, &["gives"], &["with", "error", "shown", "for"])?;
        let (grammar, (name, rest)) = (formulas.grammar, block.argument.cut(":"));
        let is_name = name.text.starts_with(char::is_alphabetic)
            && name.text.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '_'))
            && !rest.text.is_empty()
            && !rest.text.starts_with(['=', ':'])
            && grammar.letters.resolve(name.text).is_none();
        let (name, formula) = if is_name { (name.text, rest) } else { ("", block.argument) };
        let shape = formulas.line(block, formula, Goal::Judgment)?;
        let instance = Instance::of(grammar, judgments, &shape).ok_or_else(|| unexpected(formula))?;
        let (main, is_starred) = match instance.judgment.kind {
            JudgmentKind::Star(step) => (step, true),
            JudgmentKind::Relation => (instance.number, false),
            _ => return Err(unexpected(formula)),
        };
        let role = match block.option("for").map(|role| role.text) {
            Some("expressions") => Role::Expressions,
            Some(_) => Role::WholeTrace,
            None => Role::Programs,
        };
        let mut supplies = Vec::new();
        for (variable, supply) in
            block.option("with").iter().flat_map(|list| list.split(",")).map(|it| it.cut(" = "))
        {
            supplies.push((formulas.term(block, variable)?, supply.text.to_owned()));
        }
        let (mut program, mut state) = (None, None);
        for variable in instance.inputs().flat_map(Term::subterms).filter(|part| part.head() == Head::META) {
            if supplies.iter().any(|(known, _)| known == variable) {
                continue;
            }
            let sort = grammar.sort_of(variable).ok_or_else(|| unbound(variable))?;
            let (supply, is_second) = match grammar.sort(sort).kind {
                SortKind::Maps(head) => ("store", state.replace(head).is_some()),
                _ => ("program", program.replace(sort).is_some()),
            };
            if is_second {
                return Err(too_much_given(variable));
            }
            supplies.push((variable.clone(), supply.to_owned()));
        }
        if program.is_none() && block.is_users() {
            return Err(formula.error(text!(
                "The given side of a run needs a metavariable for the program.",
                "Il faut, parmi les données d'une exécution, une métavariable pour le programme."
            )));
        }
        let (name, program) = (name.to_owned(), program.unwrap_or(SortId::ANY));
        Ok(Run { block, name, inherited_from: None, role, shape, main, is_starred, supplies, program, state })
    }

    /// Its start and its endings. The judgments' holes must have their final order.
    pub fn compile(
        &self,
        formulas: Formulas,
        judgments: &[Judgment],
    ) -> Result<(Start, Vec<Ending>), Diagnostic> {
        let inputs =
            judgments[self.main].inputs.iter().map(|&hole| self.shape.children()[hole].clone()).collect();
        let start =
            Start { supplies: self.supplies.clone(), inputs, program: self.program, state: self.state };
        let mut endings = vec![self.ending(formulas, judgments, &self.shape)?];
        endings[0].results = self.results(formulas, &judgments[self.main], &endings[0])?;
        if let Some(error) = self.block.option("error") {
            let shape = formulas.line(self.block, error, Goal::Judgment)?;
            endings.push(Ending { is_error: true, ..self.ending(formulas, judgments, &shape)? });
        }
        Ok((start, endings))
    }

    fn ending(&self, formulas: Formulas, judgments: &[Judgment], shape: &Term) -> Result<Ending, Diagnostic> {
        let (judgment, child) = (&judgments[self.main], |hole: usize| shape.children()[hole].clone());
        let outputs: Vec<Term> = judgment.outputs.iter().map(|&hole| child(hole)).collect();
        // The result side stands by itself: in `run e -->* e`, the two need not be equal.
        let is_free = |it: &Term| {
            it.head() == Head::META && !outputs.iter().flat_map(Term::subterms).any(|part| part == it)
        };
        let given = |&hole: &usize| {
            Some(child(hole)).filter(is_free).unwrap_or_else(|| metavariable(Span::NONE, WILDCARD))
        };
        let inputs: Vec<Term> = judgment.inputs.iter().map(given).collect();
        let shapes = if self.is_starred {
            judgment.state_after(&inputs, &outputs)
        } else {
            [inputs, outputs].concat()
        };
        let mut scope = Scope::new(formulas.grammar, judgments, []);
        let patterns = scope.plain_patterns(&shapes)?;
        Ok(Ending { patterns, shapes, slots: scope.slots, is_error: false, results: Vec::new() })
    }

    fn results(
        &self,
        formulas: Formulas,
        judgment: &Judgment,
        ending: &Ending,
    ) -> Result<Vec<(String, Term)>, Diagnostic> {
        let mut results = Vec::new();
        for line in self.block.lines.iter().filter_map(|line| line.after("gives")) {
            let (key, shape) = self.part(formulas, line)?;
            let is_unbound = |part: &&Term| part.head() == Head::META && !ending.slots.contains(part);
            if let Some(variable) = shape.subterms().find(is_unbound) {
                let name = quoted(variable);
                let message = text!(
                    "{name} is not on the result side of this run.",
                    "{name} ne figure pas du côté du résultat de cette exécution."
                );
                return Err(Diagnostic::new(variable.span(), message));
            }
            results.push((key, shape));
        }
        let mut holes = judgment.outputs.clone();
        holes.sort_unstable();
        let variables = holes.into_iter().flat_map(|hole| self.shape.children()[hole].subterms());
        let is_told =
            |variable: &Term| results.iter().any(|(_, shape)| shape.subterms().any(|part| part == variable));
        let untold: Vec<&Term> = variables
            .filter(|it| it.head() == Head::META && ending.slots.contains(it) && !is_told(it))
            .collect();
        for (key, wants_map) in [("value", false), ("store", true)] {
            let first = untold.iter().find(|variable| is_map(formulas.grammar, variable) == wants_map);
            if results.iter().all(|(known, _)| known != key) {
                results.extend(first.map(|variable| (key.to_owned(), (*variable).clone())));
            }
        }
        // A constant, as in `run P ->* 0`, is its own value.
        if let ([], [.., hole]) = (&results[..], &judgment.outputs[..]) {
            let constant =
                Some(&self.shape.children()[*hole]).filter(|it| it.size() == 1 && it.head() != Head::META);
            results.extend(constant.map(|it| ("value".to_owned(), it.clone())));
        }
        results.sort_by_key(|(key, _)| key != "value");
        Ok(results)
    }

    /// `value = TERM`
    fn part(&self, formulas: Formulas, line: Line) -> Result<(String, Term), Diagnostic> {
        const KEYS: [&str; 2] = ["value", "store"];
        let (key, term) = line.cut("=");
        if self.block.is_users() && !KEYS.contains(&key.text) {
            let found = quote(key.text);
            return Err(unknown(
                key,
                text!("A result has no part {found}.", "Un résultat n'a pas de partie {found}."),
                &KEYS,
            ));
        }
        Ok((key.text.to_owned(), formulas.term(self.block, term)?))
    }
}

fn is_map(grammar: &Grammar, variable: &Term) -> bool {
    grammar.sort_of(variable).is_some_and(|sort| matches!(grammar.sort(sort).kind, SortKind::Maps(_)))
}

fn too_much_given(variable: &Term) -> Diagnostic {
    let name = quoted(variable);
    let message = text!(
        "A run is given one program and at most one map, so nothing gives {name} a value.",
        "Une exécution reçoit un programme et au plus une table : rien ne donne donc de valeur à {name}."
    );
    let hint = text!(
        "Write the term that it starts as, such as `{{}}` for an empty map.",
        "Écrivez à sa place le terme de départ, par exemple `{{}}` pour une table vide."
    );
    Diagnostic::new(variable.span(), message).with_hint(hint)
}
