//! Compiles rules, equations and their sentences.

use super::flags::Flags;
use super::formulas::{Formulas, metavariable, tokens};
use super::layout::{Layout, layout};
use super::outline::Entry;
use super::report::Report;
use super::scope::{Scope, unbound};
use super::shapes::renamed;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{BitSet, FormKind, Grammar, SortId};
use crate::parser::Goal;
use crate::rules::Clause;
use crate::rules::blocks::{Block, Line};
use crate::rules::pattern::{Pattern, Template};
use crate::rules::rule::{Rule, Segment, Sentence, Test};
use crate::rules::{Judgment, JudgmentKind};
use crate::term::{Head, Term};
use crate::text::{Locale, Text, text};

/// Explaining a rule recurses once for each clause.
const MOST_CLAUSES: usize = 100;

/// A judgment as a formula writes it.
pub(super) struct Instance<'a> {
    pub number: usize,
    pub judgment: &'a Judgment,
    shape: &'a Term,
    sorts: Vec<SortId>,
}

impl<'a> Instance<'a> {
    pub fn of(grammar: &Grammar, judgments: &'a [Judgment], shape: &'a Term) -> Option<Instance<'a>> {
        let form = grammar.form(shape.head());
        let FormKind::Judgment(number) = form.kind else { return None };
        Some(Instance { number, judgment: &judgments[number], shape, sorts: form.holes.clone() })
    }

    pub fn inputs(&self) -> impl Iterator<Item = &'a Term> + use<'a> {
        let children = self.shape.children();
        self.judgment.inputs.iter().map(move |&hole| &children[hole])
    }

    pub fn outputs(&self) -> impl Iterator<Item = &'a Term> + use<'a> {
        let children = self.shape.children();
        self.judgment.outputs.iter().map(move |&hole| &children[hole])
    }

    /// Makes it a premise. Its inputs must be known.
    pub fn add_to(&self, scope: &mut Scope) -> Result<(), Diagnostic> {
        if matches!(self.judgment.kind, JudgmentKind::Star(_)) && self.judgment.has_label() {
            let message = text!(
                "After zero steps, one of these results would have no value, so only a run can have this `*`.",
                "Après zéro pas, l'un de ces résultats n'aurait pas de valeur : seule une exécution peut porter cette `*`."
            );
            return Err(Diagnostic::new(self.shape.span(), message));
        }
        let inputs = scope.templates(self.inputs())?;
        let outputs = scope.patterns(self.sorted(&self.judgment.outputs))?;
        scope.add_goal(self.shape, self.number, inputs, outputs, true);
        Ok(())
    }

    fn sorted(&self, holes: &[usize]) -> Vec<(&'a Term, SortId)> {
        holes.iter().map(|&hole| (&self.shape.children()[hole], self.sorts[hole])).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Compiler<'a> {
    pub formulas: Formulas<'a>,
    pub judgments: &'a [Judgment],
}

impl<'a> Compiler<'a> {
    /// `runs` are the names that the file gives its runs.
    pub fn rule(self, entry: &Entry, runs: &[&str], report: &mut Report) -> Option<Rule> {
        let Entry { block, heading, id, .. } = entry;
        let layout = layout(self.formulas, block, &body(block, heading.formula), Goal::Judgment, report)?;
        let compiled = self.inference(layout, block.is_public).and_then(|rule| {
            if let JudgmentKind::Star(_) = self.judgments[rule.judgment].kind {
                let message = text!(
                    "A `*` already means zero or more steps, so no rule can conclude it.",
                    "Une `*` signifie déjà zéro, un ou plusieurs pas : aucune règle ne peut la conclure."
                );
                let hint = text!(
                    "To give it rules of your own, declare it with its `*` in a `judgment` line.",
                    "Pour lui donner vos propres règles, déclarez-la avec son `*` dans une ligne `judgment`."
                );
                return Err(Diagnostic::new(rule.conclusion.span(), message).with_hint(hint));
            }
            Ok(Rule {
                id: without_run(id, runs).into(),
                key: id.as_str().into(),
                label: without_run(heading.label.text, runs).into(),
                sentence: self.sentence(block, &rule.slots)?,
                remark: block.optional_text("remark")?,
                place: block.is_users().then_some(block.span),
                text: heading.public_text(block, id),
                ours: heading.ours || heading.answer,
                extends_course: heading.ours,
                is_solution: entry.is_solution,
                bookkeeping: heading.bookkeeping,
                last: heading.last,
                ..rule
            })
        });
        report.check(block, compiled)
    }

    /// With `places_results`, a phrase that a step makes up stands in the source where its subject does.
    /// Our own rules say `bookkeeping` instead.
    fn inference(self, layout: Layout, places_results: bool) -> Result<Rule, Diagnostic> {
        let conclusion = layout.conclusion.clone();
        let own = Instance::of(self.formulas.grammar, self.judgments, &conclusion)
            .ok_or_else(|| unbound(&conclusion))?;
        let grammar = self.formulas.grammar;
        let is_step = own.judgment.next.first().is_some_and(Option::is_some) && layout.above.is_empty();
        let subject =
            own.inputs().next().map(|given| grammar.unwrapped(given)).filter(|_| places_results && is_step);
        let origin =
            subject.map(|it| if grammar.form(it.head()).is_filling() { &it.children()[1] } else { it });
        self.compile(&own, origin, layout)
    }

    /// The equations under a `function` line, whose form has this head.
    pub fn equations(self, block: &Block, head: Head, number: usize, report: &mut Report) -> Vec<Rule> {
        let goes_on = |before: &Line, line: &Line| {
            before.text.ends_with(['=', ',']) || line.text.starts_with("= ") || line.after("when").is_some()
        };
        let equation = |lines: &[Line]| {
            let (last, first) = lines.split_last()?;
            let (own, flags) = Flags::cut(block, *last, &["ours"], &[]).unwrap_or((*last, Flags::default()));
            let layout = layout(self.formulas, block, &[first, &[own]].concat(), Goal::Equation, report)?;
            let (place, ours) = (lines[0].span().to(last.span()), flags.has("ours"));
            let rule = report.check(block, self.equation(head, number, layout))?;
            Some(Rule { place: block.is_users().then_some(place), ours, extends_course: ours, ..rule })
        };
        block.lines.chunk_by(goes_on).filter_map(equation).collect()
    }

    fn equation(self, head: Head, number: usize, layout: Layout) -> Result<Rule, Diagnostic> {
        let (grammar, sides) = (self.formulas.grammar, layout.conclusion.clone());
        let equality = grammar.heads().find(|&it| matches!(grammar.form(it).kind, FormKind::Equality(true)));
        let (FormKind::Function { result, .. }, Some((value, arguments)), Some(equality), true) =
            (grammar.form(head).kind, sides.children().split_last(), equality, sides.head() == head)
        else {
            let message = text!(
                "This is an equation of another function.",
                "Ceci est une équation d'une autre fonction."
            );
            return Err(Diagnostic::new(sides.span(), message));
        };
        let sorts = grammar.form(head).holes.iter().copied().chain([result]).collect();
        let own = Instance { number, judgment: &self.judgments[number], shape: &sides, sorts };
        let is_code =
            |sort: SortId| grammar.sort(sort).possible.members().any(|head| grammar.forms[head].is_code());
        let origin =
            arguments.iter().zip(&own.sorts).find(|(_, sort)| is_code(**sort)).map(|(shape, _)| shape);
        let call = Term::collect(sides.span(), head, arguments.iter().cloned());
        Ok(Rule {
            conclusion: Term::at(sides.span(), equality, [call, value.clone()]),
            ..self.compile(&own, origin, layout)?
        })
    }

    /// A starred judgment holds with no step, or with one step and then itself.
    pub fn star(self, star: &Judgment, step: &Judgment) -> Result<Vec<Rule>, Diagnostic> {
        let copy = |hole: usize, stage: &str| {
            let letter =
                self.formulas.grammar.sort(self.formulas.grammar.form(star.head).holes[hole]).letter();
            metavariable(Span::NONE, &format!("{letter}_{stage}{hole}"))
        };
        // Each stage has its own copy of the holes that a step replaces.
        let formula = |head: Head, from: &str, to: &str| {
            let hole = |hole: usize| match star.inputs.iter().position(|&input| input == hole) {
                Some(input) => {
                    star.next[input].map_or_else(|| copy(hole, ""), |next| copy(star.outputs[next], from))
                }
                None => copy(hole, to),
            };
            Term::collect(Span::NONE, head, (0..star.variables.len()).map(hole))
        };
        let some = vec![formula(step.head, "a", "b"), formula(star.head, "b", "c")];
        [(Vec::new(), formula(star.head, "a", "a")), (some, formula(star.head, "a", "c"))]
            .into_iter()
            .map(|(above, conclusion)| {
                self.inference(Layout { above, conclusion, beside: Vec::new() }, false)
            })
            .collect()
    }

    fn compile(
        self,
        own: &Instance,
        origin: Option<&Term>,
        Layout { above, conclusion, beside }: Layout,
    ) -> Result<Rule, Diagnostic> {
        let (grammar, is_equation) = (self.formulas.grammar, own.judgment.kind == JudgmentKind::Function);
        let instance = |shape| Instance::of(grammar, self.judgments, shape);
        let premises: Vec<Instance> = above.iter().filter_map(instance).collect();
        let whole: Vec<&Term> = above.iter().chain(&beside).chain([&conclusion]).collect();
        let awaited: Vec<&Term> = premises.iter().flat_map(Instance::outputs).collect();

        let mut scope = Scope::new(
            grammar,
            self.judgments,
            premises.iter().flat_map(Instance::inputs).chain(own.outputs()),
        );
        scope.pending =
            above.iter().chain(&beside).filter(|shape| instance(shape).is_none()).cloned().collect();
        let given = own.sorted(&own.judgment.inputs);
        let is_built = |node: &Term| matches!(grammar.form(node.head()).kind, FormKind::Constructor);
        scope.origin = origin.filter(|_| own.outputs().flat_map(Term::subterms).any(is_built)).cloned();
        let inputs = scope.patterns(given)?;
        scope.schedule(&awaited, &whole)?;
        let focus = scope.focus;
        for premise in &premises {
            if !premise.inputs().all(|shape| scope.is_known(shape)) {
                scope.schedule(&[], &whole)?;
            }
            premise.add_to(&mut scope)?;
            scope.schedule(&awaited, &whole)?;
        }
        scope.finish()?;
        let commits_at = if is_equation { scope.clauses.len() } else { usize::MAX };
        let outputs = scope.templates(own.outputs())?;
        let (slots, mut clauses) = (scope.slots, Compiler::within_limit(scope.clauses, Some(&conclusion))?);
        let mut has_tail = false;
        if let Some(Test::Goal { outputs: results, is_final, .. }) = clauses.last_mut().map(|it| &mut it.test)
        {
            *is_final = results.iter().all(|it| matches!(it, Pattern::Bind(None) | Pattern::Any))
                && !outputs.iter().any(Template::is_partial);
            let passes_on = |(rank, (result, output)): (usize, (&Pattern, &Template))| matches!((result, output), (Pattern::Bind(None), Template::Slot(slot)) if slot + outputs.len() == slots.len() + rank);
            has_tail =
                results.len() == outputs.len() && results.iter().zip(&outputs).enumerate().all(passes_on);
        }
        Ok(Rule {
            id: "".into(),
            key: "".into(),
            label: "".into(),
            judgment: own.number,
            given: own.inputs().cloned().collect(),
            inputs,
            clauses,
            commits_at,
            has_tail,
            outputs,
            slots,
            focus,
            conclusion,
            above,
            beside,
            sentence: None,
            remark: None,
            place: None,
            text: String::new(),
            ours: false,
            extends_course: false,
            is_solution: false,
            bookkeeping: false,
            last: false,
            overlaps: BitSet::FULL,
            is_congruence: false,
            context_slots: None,
        })
    }

    /// Refuses too many clauses, at this formula.
    pub fn within_limit(clauses: Vec<Clause>, formula: Option<&Term>) -> Result<Vec<Clause>, Diagnostic> {
        if clauses.len() > MOST_CLAUSES {
            let message = text!(
                "A rule has at most {MOST_CLAUSES} premises, conditions and calls.",
                "Une règle compte au plus {MOST_CLAUSES} prémisses, conditions et appels."
            );
            return Err(Diagnostic::new(formula.map_or(Span::NONE, Term::span), message));
        }
        Ok(clauses)
    }

    /// The block's prose, in which backquotes hold formulas over these metavariables.
    pub fn sentence(self, block: &Block, slots: &[Term]) -> Result<Option<Sentence>, Diagnostic> {
        let Some([en, fr]) = block.prose_lines("")? else { return Ok(None) };
        let segments = |lines: &[Line], locale: Locale| {
            let mut segments = Vec::new();
            for (number, line) in lines.iter().enumerate() {
                segments.extend((number > 0).then(|| Segment::Words(" ".into())));
                for (position, part) in line.text.split('`').enumerate() {
                    segments.push(match position % 2 {
                        0 => Segment::Words(Text::new(part, part).get(locale).to_owned()),
                        _ => self.quotation(block, line.within(part), slots)?,
                    });
                }
            }
            Ok::<_, Diagnostic>(segments)
        };
        Ok(Some(Sentence([segments(en, Locale::En)?, segments(fr, Locale::Fr)?])))
    }

    /// What has no metavariable need not be a term, so that a sentence may speak of `while`.
    fn quotation(self, block: &Block, line: Line, slots: &[Term]) -> Result<Segment, Diagnostic> {
        let letters = &self.formulas.grammar.letters;
        let is_plain =
            || tokens(line).is_ok_and(|it| it.iter().all(|token| letters.resolve(token.text).is_none()));
        let shape = match self.formulas.term(block, line) {
            Err(_) if block.is_public && is_plain() => return Ok(Segment::Code(line.text.to_owned())),
            shape => shape?,
        };
        // A judgment's own `σ` is one hole, though formulas read it as `α, ν`.
        let expanded: Vec<Term> = slots.iter().map(|slot| self.formulas.expanded(slot)).collect();
        let shape =
            renamed(&shape, &expanded.iter().zip(slots).filter(|(it, slot)| it != slot).collect::<Vec<_>>());
        let unknown =
            shape.subterms().find(|part| part.head() == Head::META && !slots.contains(part)).map(unbound);
        unknown.map_or(Ok(Segment::Shape(shape)), Err)
    }
}

/// The lines of a rule or a claim, with what follows the colon of its first.
pub(super) fn body<'a>(block: &Block<'a>, first: Line<'a>) -> Vec<Line<'a>> {
    [first].into_iter().filter(|line| !line.text.is_empty()).chain(block.lines.iter().copied()).collect()
}

/// `typing/if` is `if` under the run `typing`, which lets two runs each have a rule of one name.
fn without_run<'a>(id: &'a str, runs: &[&str]) -> &'a str {
    id.split_once('/').filter(|(run, own)| runs.contains(run) && !own.is_empty()).map_or(id, |(_, own)| own)
}
