//! A semantics' grammar and rules, as its course prints them.

use std::rc::Rc;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::text::{Locale, Text};

use crate::description::Description;
use crate::formula::{Formula, Role};
use crate::marks::coloured;
use crate::printer::Printer;
use crate::style::Style;

/// Everything that defines a semantics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sheet {
    /// The grammar.
    pub sorts: Vec<Sort>,
    /// The course's rules, then ours.
    pub rules: Vec<Rule>,
    /// Whether terms can be shown as the course's constructors, and if so whether they are at first.
    pub constructors: Option<bool>,
    /// Each function's equations, in the order in which they are tried.
    #[doc(hidden)]
    pub functions: Vec<Vec<Equation>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub formula: Formula,
    pub conditions: Vec<Formula>,
    /// Whether the course prints no such equation.
    pub ours: bool,
}

/// One line of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sort {
    /// The metavariables that range over it.
    pub letters: Formula,
    /// What one of its members is, such as "a value".
    pub description: Formula,
    /// Its forms. Integers, names and the like have none.
    pub alternatives: Vec<Formula>,
}

/// An inference rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// Its id and label.
    pub name: RuleName,
    /// What stands over the bar.
    pub premises: Vec<Formula>,
    /// What stands under it.
    pub conclusion: Formula,
    /// The side conditions.
    pub conditions: Vec<Formula>,
    /// The goals that it is about, for a short list of rules.
    pub subject: Formula,
    /// Whether the course prints no such rule.
    pub ours: bool,
    /// A correction to the notes, or an explanation.
    pub remark: Option<Formula>,
}

/// How a rule is referred to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleName {
    id: Rc<str>,
    label: Rc<str>,
}

impl RuleName {
    #[doc(hidden)]
    pub fn of(rule: &rules::Rule) -> RuleName {
        RuleName { id: rule.id.clone(), label: rule.label.clone() }
    }

    /// One that is printed as it is typed.
    pub(crate) fn plain(id: &str) -> RuleName {
        RuleName { id: id.into(), label: format!("\"{id}\"").into() }
    }

    /// Those of a derivation, in pre-order.
    pub(crate) fn all_in(step: &petitpas_engine::Derivation) -> Vec<RuleName> {
        step.nodes().filter_map(|node| step.rule(node).map(RuleName::of)).collect()
    }

    /// What JSON and links call it, such as `Seq_fin`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its name as typeset, in brackets.
    pub fn label(&self) -> Formula {
        let (mut label, mut role) = (Formula::default(), Role::Math);
        label.write(role, "(");
        match self.label.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
            Some(text) => label.write(role, text),
            None => {
                for letter in self.label.chars() {
                    match letter {
                        '_' if role != Role::Subscript => role = Role::Subscript,
                        '^' => role = Role::Superscript,
                        _ => label.write(role, letter.encode_utf8(&mut [0; 4])),
                    }
                }
            }
        }
        label.write(Role::Math, ")");
        label
    }
}

impl Description {
    /// What marks a rule or an equation that the source does not print.
    pub fn mark_of_ours(&self, locale: Locale) -> &'static str {
        match self.is_books {
            true => locale.pick("our addition", "notre ajout"),
            false => locale.pick("not in the notes", "hors des notes"),
        }
    }

    /// A term in full, as a program or a result is typed.
    pub fn write(&self, term: &Term) -> String {
        let style = Style { constructors: Some(false), ..Style::new(Locale::En) }.without_names();
        Printer::new(&self.rules, &style, Rc::default(), &[]).shape(term).to_string()
    }

    /// One rule, with each metavariable in its colour.
    pub fn rule(&self, own: &rules::Rule, style: &Style) -> Rule {
        rule(&mut Printer::new(&self.rules, style, Rc::default(), &[]), own, true)
    }

    pub fn equation(&self, own: &rules::Rule, style: &Style) -> Equation {
        equation(&mut Printer::new(&self.rules, style, Rc::default(), &[]), own)
    }

    /// Its grammar and rules.
    pub fn sheet(&self, style: &Style) -> Sheet {
        let rules = &self.rules;
        let mut printer = Printer::new(rules, style, Rc::default(), &[]);
        let as_constructors =
            rules.grammar.constructors.is_some_and(|first| style.constructors.unwrap_or(first));
        let foreign = foreign_sorts(rules);
        let sorts = rules
            .grammar
            .sorts
            .iter()
            .enumerate()
            .filter(|(number, sort)| {
                !sort.is_auxiliary && !sort.letters.is_empty() && !foreign.contains(*number)
            })
            .map(|(_, sort)| {
                let mut letters = Formula::default();
                for letter in &sort.letters {
                    letters.write(Role::Math, if letters.is_empty() { "" } else { ", " });
                    letters.append(printer.shape(&Term::word(Span::NONE, Head::META, Symbol::new(letter))));
                }
                let description =
                    sort.description.as_ref().map(|text| printer.say(text, &[])).unwrap_or_default();
                Sort {
                    letters,
                    description,
                    alternatives: sort
                        .alternatives
                        .iter()
                        .flat_map(|form| spelt_out(&rules.grammar, form, as_constructors))
                        .map(|form| printer.shape(&form))
                        .collect(),
                }
            });
        let sorts = sorts.collect();
        let is_shown = |rule: &&rules::Rule| !rule.is_solution && !rules.foreign.contains(rule.judgment);
        let mut all: Vec<Rule> =
            rules.rules.iter().filter(is_shown).map(|rule| self::rule(&mut printer, rule, false)).collect();
        all.sort_by_key(|rule| rule.ours);
        let functions = rules
            .equations()
            .filter(|all| all.first().as_ref().is_some_and(is_shown))
            .map(|all| all.iter().map(|it| equation(&mut printer, it)).collect())
            .collect();
        Sheet { sorts, rules: all, constructors: rules.grammar.constructors, functions }
    }
}

/// The sorts that only the other runs of its file speak of.
fn foreign_sorts(set: &rules::RuleSet) -> rules::BitSet {
    let grammar = &set.grammar;
    let mentioned = |is_foreign: bool| {
        let own = set
            .rules
            .iter()
            .chain(set.equations().flatten())
            .filter(|rule| set.foreign.contains(rule.judgment) == is_foreign);
        let judgments = set
            .judgments
            .iter()
            .enumerate()
            .filter(|(number, it)| it.has_nodes() && set.foreign.contains(*number) == is_foreign);
        let ends =
            set.endings.iter().flat_map(|it| &it.shapes).chain(&set.start.inputs).filter(|_| !is_foreign);
        let mut pending: Vec<&Term> = own
            .flat_map(rules::Rule::shapes)
            .chain(judgments.flat_map(|(_, it)| &it.variables))
            .chain(ends.flat_map(Term::subterms))
            .collect();
        let mut sorts = rules::BitSet::default();
        while let Some(shape) = pending.pop() {
            for sort in
                grammar.sort_of(shape).into_iter().chain(grammar.sort_of(shape).map(|it| grammar.root(it)))
            {
                if !sorts.contains(sort.0) {
                    sorts.insert(sort.0);
                    pending.extend(grammar.sort(sort).alternatives.iter().flat_map(Term::subterms));
                }
            }
        }
        sorts
    };
    let own = mentioned(false);
    let hidden: rules::BitSet = mentioned(true).members().filter(|&sort| !own.contains(sort)).collect();
    // One that no rule mentions, and that is made of hidden ones, would have letters that stand for nothing.
    let is_made_of_hidden = |sort: &rules::SortId| {
        let parts = grammar.sort(*sort).alternatives.iter().flat_map(Term::subterms);
        parts.filter_map(|part| grammar.sort_of(part)).any(|part| hidden.contains(part.0))
    };
    hidden.union(grammar.sort_ids().filter(is_made_of_hidden).map(|sort| sort.0).collect())
}

/// `e₁ o e₂` itself or, where each operator has a constructor of its own, one form for each.
fn spelt_out(grammar: &rules::Grammar, form: &Term, as_constructors: bool) -> Vec<Term> {
    let own = grammar
        .form(form.head())
        .notations
        .iter()
        .filter(|notation| as_constructors && notation.constructors);
    let with_operator = |notation: &rules::Notation| {
        let [(1, operator)] = notation.fixed[..] else { return None };
        let [left, _, right] = form.children() else { return None };
        Some(Term::new(form.head(), [left.clone(), Term::new(operator, []), right.clone()]))
    };
    let forms: Vec<Term> = own.filter_map(with_operator).collect();
    if forms.is_empty() { vec![form.clone()] } else { forms }
}

pub(super) fn rule(printer: &mut Printer, rule: &rules::Rule, in_colour: bool) -> Rule {
    // `E[e]` says more than `e`, and `E[v e]` no more than `v e`.
    let inner = printer.rules.subject_of(rule);
    let whole = printer.rules.subject(&rule.given).filter(|_| inner.children().is_empty());
    let subject = printer.shape(whole.unwrap_or(inner));
    let remark = rule.remark.as_ref().map(|remark: &Text| printer.say(remark, &[]));
    let mut write =
        |shape: &Term| printer.shape(&if in_colour { coloured(rule, shape) } else { shape.clone() });
    Rule {
        name: RuleName::of(rule),
        premises: rule.above.iter().map(&mut write).collect(),
        conclusion: write(&rule.conclusion),
        conditions: rule.beside.iter().map(&mut write).collect(),
        subject,
        ours: rule.ours,
        remark,
    }
}

pub(super) fn equation(printer: &mut Printer, equation: &rules::Rule) -> Equation {
    let conditions = equation.beside.iter().map(|condition| printer.shape(condition)).collect();
    Equation { formula: printer.shape(&equation.conclusion), conditions, ours: equation.ours }
}
