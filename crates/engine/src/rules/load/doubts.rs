//! Warnings about a user's file that loads, but probably does not say what she meant.

use super::formulas::quoted;
use super::outline::Outline;
use super::report::Report;
use super::shapes::{Shapes, renamed};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{BitSet, FormKind, Grammar, Operation, Part, SortId, SortKind};
use crate::rules::editing::plain_spelling;
use crate::rules::pattern::Pattern;
use crate::rules::rule::{Clause, Rule};
use crate::rules::{Judgment, JudgmentKind};
use crate::term::{Head, Symbol, Term};
use crate::text::{Text, quote, text};

pub(super) fn warn(
    grammar: &Grammar,
    judgments: &[Judgment],
    rules: &[Rule],
    runs: &[&Term],
    outline: &Outline,
    report: &mut Report,
) {
    let Some(source) = outline.blocks.last().filter(|block| block.is_users()).map(|block| block.source)
    else {
        return;
    };
    let doubts = Doubts { grammar, judgments, rules, shapes: Shapes::new(grammar), source };
    for rule in doubts.all().filter(|rule| rule.place.is_some()) {
        let found = [
            doubts.uncomputed(rule),
            doubts.unbound_substitution(rule),
            doubts.never_applies(rule),
            doubts.asks_for_itself(rule),
        ];
        found.into_iter().flatten().for_each(|warning| report.warn(warning));
    }
    // An exercise leaves rules out on purpose.
    // The forms of a textbook that she extends have no place in her text.
    if outline.each(&["exercise"]).next().is_none()
        && (outline.extends.is_empty() || !outline.library.is_public())
    {
        doubts.unmentioned(runs).for_each(|warning| report.warn(warning));
    }
}

struct Doubts<'a> {
    grammar: &'a Grammar,
    judgments: &'a [Judgment],
    rules: &'a [Rule],
    shapes: Shapes<'a>,
    source: &'a str,
}

impl<'a> Doubts<'a> {
    fn all(&self) -> impl Iterator<Item = &'a Rule> {
        let functions = self.judgments.iter().filter(|judgment| judgment.kind == JudgmentKind::Function);
        self.rules.iter().chain(functions.flat_map(|function| &function.hidden_rules))
    }

    fn written(&self, span: Span) -> &'a str {
        self.source.get(span.range()).unwrap_or_default()
    }

    /// `n1 + n2 --> n1 + n2`
    fn uncomputed(&self, rule: &Rule) -> Option<Diagnostic> {
        let (grammar, judgment) = (self.grammar, &self.judgments[rule.judgment]);
        let integers =
            |operand: &Term| grammar.result_sort(operand).filter(|&sort| grammar.sort(sort).is_integers());
        let is_operator =
            |part: &Part| matches!(part, Part::Literal(sign) if "+-−*×/%".contains(sign.as_str()));
        let sign = |node: &Term| {
            let form = grammar.form(
                node.children().get(1).filter(|_| grammar.form(node.head()).infix).unwrap_or(node).head(),
            );
            let notation = form.notations.first().filter(|_| matches!(form.kind, FormKind::Constructor))?;
            let mut literals = notation.symbols().filter(|part| !matches!(part, Part::Hole(_)));
            let only = literals.next().filter(|part| is_operator(part) && literals.next().is_none())?;
            if let Part::Literal(sign) = only { Some(sign.clone()) } else { None }
        };
        let results = match judgment.kind {
            JudgmentKind::Function => vec![&rule.conclusion.children()[1]],
            _ => judgment.outputs.iter().map(|&hole| &rule.conclusion.children()[hole]).collect(),
        };
        results.into_iter().flat_map(Term::subterms).find_map(|node| {
            let [left, .., right] = node.children() else { return None };
            let (letter, sign) = (grammar.sort(integers(left).and(integers(right))?).letter(), quote(&sign(node)?));
            let message = text!(
                "This {sign} is the language's own, so nothing is computed: no integer is wanted here.",
                "Ce {sign} est celui du langage, et rien n'est calculé : ce n'est pas un entier qui est attendu ici."
            );
            let is_unused = |word: &String| {
                let name = grammar.letters.resolve(word).map(|(_, name)| name);
                rule.slots.iter().filter_map(Term::symbol).all(|slot| Some(slot.to_string()) != name)
            };
            let letter = ["", "'", "''", "0"].map(|mark| format!("{letter}{mark}")).into_iter().find(is_unused)?;
            let condition = quote(&format!("when {letter} = {}", self.written(node.span())));
            let hint = text!(
                "To compute, write `{letter}` here, and add {condition}.",
                "Pour calculer, écrivez ici `{letter}`, et ajoutez {condition}."
            );
            Some(Diagnostic::new(node.span(), message).with_hint(hint))
        })
    }

    fn unbound_substitution(&self, rule: &Rule) -> Option<Diagnostic> {
        let grammar = self.grammar;
        let is_substitution =
            |node: &&Term| matches!(grammar.form(node.head()).operation(), Some(Operation::Substitute));
        let call = rule.shapes().find(is_substitution)?;
        let body = call.children().last().and_then(|body| grammar.result_sort(body))?;
        let heads = grammar.reachable(body);
        let forms = || heads.members().filter_map(|head| grammar.forms.get(head));
        let is_names = |hole: &SortId| grammar.sort(*hole).is_names();
        let declared = grammar
            .sorts
            .iter()
            .filter(|sort| sort.kind == SortKind::Forms)
            .flat_map(|sort| &sort.alternatives);
        let suspect = declared.filter(|shape| heads.contains(shape.head().index())).find_map(|shape| {
            let holes = &grammar.form(shape.head()).holes;
            Some((shape, holes.iter().position(is_names)?, holes.iter().rposition(|hole| !is_names(hole))?))
        });
        let (shape, name, scope) = suspect.filter(|_| forms().all(|form| form.binds.is_empty()))?;
        let letter = |hole: usize| {
            plain_spelling(&shape.children()[hole].symbol().map(Symbol::text).unwrap_or_default())
        };
        let form = quote(&grammar.form(shape.head()).notations.first()?.written(letter));
        let (name, scope) = (letter(name), letter(scope));
        let message = text!(
            "No form says `binds`, so nothing is bound, and this substitution takes the name in {form} for a use of it.",
            "Aucune forme ne dit `binds` : rien n'est donc lié, et cette substitution prend le nom dans {form} pour un emploi."
        );
        let hint = text!(
            "If that form binds its name, add `@ binds {name} in {scope}` to its line.",
            "Si cette forme lie son nom, ajoutez `@ binds {name} in {scope}` à sa ligne."
        );
        Some(Diagnostic::new(call.span(), message).with_hint(hint))
    }

    /// `E[e] -> E[e']` from `e -> e'`, where `E` may be the hole alone.
    fn asks_for_itself(&self, rule: &Rule) -> Option<Diagnostic> {
        let grammar = self.grammar;
        let filled =
            rule.given.iter().flat_map(Term::subterms).find(|it| grammar.form(it.head()).is_filling())?;
        let [context, inside] = filled.children() else { return None };
        grammar.sort(grammar.sort_of(context)?).possible.contains(Head::HOLE.index()).then_some(())?;
        let is_same_goal = |premise: &&Clause| {
            let asked =
                self.judgments[rule.judgment].inputs.iter().map(|&hole| &premise.shape.children()[hole]);
            premise.premise() == Some(rule.judgment)
                && asked.zip(&rule.given).all(|(asked, given)| *asked == renamed(given, &[(filled, inside)]))
        };
        let (premise, name) =
            (rule.premises().find(is_same_goal).filter(|_| rule.conditions().count() == 0)?, quoted(context));
        let message = text!(
            "{name} may be the hole alone, and this premise is then the very goal of its rule, so the run loops.",
            "{name} peut se réduire au trou, et cette prémisse est alors le but même de sa règle : l'exécution boucle."
        );
        let hint = text!(
            "Give the steps at the root a judgment of their own, such as `e ~> e'`, and use it here.",
            "Donnez aux pas à la racine leur propre jugement, par exemple `e ~> e'`, et employez-le ici."
        );
        Some(Diagnostic::new(premise.shape.span(), message).with_hint(hint))
    }

    fn never_applies(&self, rule: &Rule) -> Option<Diagnostic> {
        let is_equation = self.judgments[rule.judgment].kind == JudgmentKind::Function;
        let (span, reason) =
            self.impossible_clause(rule).or_else(|| is_equation.then(|| self.shadowed(rule))?)?;
        let opening = match is_equation {
            true => text!("This equation can never apply:", "Cette équation ne peut jamais s'appliquer :"),
            false => text!("This rule can never apply:", "Cette règle ne peut jamais s'appliquer :"),
        };
        Some(Diagnostic::new(
            span,
            Text::each(|locale| format!("{} {}", opening.get(locale), reason.get(locale))),
        ))
    }

    fn impossible_clause(&self, rule: &Rule) -> Option<(Span, Text)> {
        rule.clauses.iter().find_map(|clause| {
            let (shape, found) = (&clause.shape, quote(self.written(clause.shape.span())));
            let concludes = |other: &Rule| {
                Some(other.judgment) == clause.premise()
                    && self.shapes.all_overlap(other.conclusion.children(), shape.children())
            };
            let reason = match (self.grammar.form(shape.head()).kind, shape.children()) {
                (FormKind::Judgment(judgment), _) if self.judgments[judgment].has_nodes() => {
                    let mut others = self.rules.iter().filter(|other| !std::ptr::eq(*other, rule));
                    (!others.any(concludes)).then(|| {
                        text!(
                            "no other rule concludes anything like {found}.",
                            "aucune autre règle ne conclut rien de tel que {found}."
                        )
                    })
                }
                (FormKind::Equality(true), [left, right]) if !self.shapes.overlap(left, right) => {
                    Some(text!(
                        "the two sides of {found} are never equal.",
                        "les deux côtés de {found} ne sont jamais égaux."
                    ))
                }
                (FormKind::Equality(false), [left, right]) if left == right => Some(text!(
                    "the two sides of {found} are always equal.",
                    "les deux côtés de {found} sont toujours égaux."
                )),
                _ => None,
            };
            Some((shape.span(), reason?))
        })
    }

    fn shadowed(&self, equation: &Rule) -> Option<(Span, Text)> {
        fn is_linear(pattern: &Pattern) -> bool {
            match pattern {
                Pattern::Node { children, .. } => children.iter().all(is_linear),
                pattern => !matches!(pattern, Pattern::Same(_)),
            }
        }
        let all = self.judgments[equation.judgment].hidden_rules.iter();
        let covers = |earlier: &Rule| {
            earlier.commits_at == 0
                && earlier.inputs.iter().all(is_linear)
                && earlier
                    .given
                    .iter()
                    .zip(&equation.given)
                    .all(|(general, special)| self.shapes.covers(general, special))
        };
        all.take_while(|other| !std::ptr::eq(*other, equation)).any(covers).then(|| {
            let reason = text!(
                "an earlier one fits all its cases, and the first that fits is used.",
                "une précédente couvre tous ses cas, et c'est la première qui convient qui sert."
            );
            (equation.conclusion.span(), reason)
        })
    }

    fn unmentioned(&self, runs: &[&Term]) -> impl Iterator<Item = Diagnostic> {
        let grammar = self.grammar;
        let mut mentioned: BitSet = self
            .all()
            .flat_map(Rule::shapes)
            .chain(runs.iter().flat_map(|run| run.subterms()))
            .map(|node| node.head().index())
            .collect();
        // A metavariable mentions its sort's forms if the sort is a subset, is the last resort of a
        // function, or is never taken apart, as types may not be.
        let is_equation = |rule: &&Rule| self.judgments[rule.judgment].kind == JudgmentKind::Function;
        let last_resorts =
            self.all().filter(is_equation).filter(|rule| rule.given.iter().all(|it| it.head() == Head::META));
        let subjects = self.rules.iter().map(|rule| grammar.unwrapped(&rule.given[0]));
        let covered: BitSet =
            last_resorts.flat_map(|rule| &rule.given).filter_map(|it| Some(grammar.sort_of(it)?.0)).collect();
        let taken_apart: BitSet = subjects
            .chain(self.all().filter(is_equation).flat_map(|rule| &rule.given))
            .map(|it| it.head().index())
            .collect();
        for (id, sort) in grammar.sorts.iter().enumerate().skip(1) {
            if matches!(sort.kind, SortKind::Subset(_))
                || covered.contains(id)
                || !sort.possible.meets(&taken_apart)
            {
                mentioned = mentioned.union(sort.possible);
            }
        }
        let forms = grammar
            .sorts
            .iter()
            .filter(|sort| sort.kind == SortKind::Forms)
            .flat_map(|sort| &sort.alternatives);
        forms.filter_map(move |shape| {
            let form = grammar.form(shape.head());
            (form.is_public
                && matches!(form.kind, FormKind::Constructor)
                && !mentioned.contains(shape.head().index()))
            .then(|| {
                let found = quote(self.written(shape.span()));
                let message = text!(
                    "No rule or equation mentions {found}, so a run that comes to it is stuck.",
                    "Aucune règle ni équation ne mentionne {found} : une exécution qui y arrive se bloque."
                );
                Diagnostic::new(shape.span(), message)
            })
        })
    }
}
