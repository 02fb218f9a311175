//! Reads one `rule` directive.

use super::blocks::{Block, Line};
use super::compile::Scope;
use super::declare::unexpected;
use super::shape::{Expect, shape};
use super::{Clause, FormKind, Grammar, Judgment, Rule, Segment, Sentence, SortId, Test};
use crate::diagnostic::Diagnostic;
use crate::term::Term;
use crate::text::{Locale, Text, text};

/// What sets formulas apart on one line.
const GAP: &str = "   ";

/// A judgment as a rule writes it.
pub(super) struct Instance<'a> {
    pub index: usize,
    judgment: &'a Judgment,
    shape: &'a Term,
    sorts: &'a [SortId],
}

impl<'a> Instance<'a> {
    pub fn of(grammar: &'a Grammar, judgments: &'a [Judgment], shape: &'a Term) -> Option<Instance<'a>> {
        let form = grammar.form(shape.head());
        let FormKind::Judgment(index) = form.kind else { return None };
        Some(Instance { index, judgment: &judgments[index], shape, sorts: &form.holes })
    }

    pub fn inputs(&self) -> impl Iterator<Item = (&'a Term, SortId)> + use<'a> {
        self.at(&self.judgment.inputs)
    }

    pub fn outputs(&self) -> impl Iterator<Item = (&'a Term, SortId)> + use<'a> {
        self.at(&self.judgment.outputs)
    }

    fn at(&self, holes: &'a [usize]) -> impl Iterator<Item = (&'a Term, SortId)> + use<'a> {
        let (children, sorts) = (self.shape.children(), self.sorts);
        holes.iter().map(move |&hole| (&children[hole], sorts[hole]))
    }
}

/// `rule FSv1 as FS_v1 @ ours`, then premises, a bar, the conclusion, `when` conditions and prose.
pub(super) fn rule(grammar: &Grammar, judgments: &[Judgment], block: &Block) -> Result<Rule, Diagnostic> {
    let (names, flags) = block.argument.cut(" @ ");
    let (id, label) = names.cut(" as ");
    if let Some(flag) =
        flags.split(",").find(|flag| !matches!(flag.text, "ours" | "answer" | "bookkeeping" | "last"))
    {
        return Err(unexpected(flag));
    }
    let has = |wanted| flags.split(",").any(|flag| flag.text == wanted);
    let (above, conclusion, beside) = layout(grammar, block)?;
    let instance = |shape| Instance::of(grammar, judgments, shape);
    let own = instance(&conclusion).ok_or_else(|| unexpected(id))?;
    let premises: Vec<Instance> = above.iter().filter_map(instance).collect();
    let mut conditions: Vec<&Term> =
        above.iter().chain(&beside).filter(|shape| instance(shape).is_none()).collect();

    let built = premises.iter().flat_map(Instance::inputs).chain(own.outputs());
    let mut scope = Scope::new(grammar, built.map(|(shape, _)| shape));
    let inputs = scope.patterns(own.inputs())?;
    let mut clauses = Vec::new();
    // A condition must not bind what a premise is about to: it would turn a test into a definition.
    let awaited: Vec<&Term> = premises.iter().flat_map(Instance::outputs).map(|(shape, _)| shape).collect();
    for premise in &premises {
        schedule(&mut scope, &mut conditions, &awaited, &mut clauses);
        let inputs = scope.templates(premise.inputs().map(|(shape, _)| shape))?;
        let test =
            Test::Premise { judgment: premise.index, inputs, outputs: scope.patterns(premise.outputs())? };
        clauses.push(Clause { shape: premise.shape.clone(), test });
    }
    schedule(&mut scope, &mut conditions, &[], &mut clauses);
    if let Some(unready) = conditions.first() {
        scope.condition(unready)?;
    }
    Ok(Rule {
        id: id.text.into(),
        label: if label.text.is_empty() { id.text } else { label.text }.into(),
        judgment: own.index,
        inputs,
        clauses,
        outputs: scope.templates(own.outputs().map(|(shape, _)| shape))?,
        sentence: sentence(grammar, &scope, block)?,
        slots: scope.slots,
        remark: block.optional_text("remark")?,
        ours: has("ours") || has("answer"),
        extends_course: has("ours"),
        bookkeeping: has("bookkeeping"),
        last: has("last"),
        context_slots: None,
        conclusion,
        above,
        beside,
    })
}

/// Moves to `clauses` every condition that can be tested now.
fn schedule(scope: &mut Scope, conditions: &mut Vec<&Term>, awaited: &[&Term], clauses: &mut Vec<Clause>) {
    loop {
        let waiting = conditions.len();
        conditions.retain(|shape| {
            let is_awaited = |leaf: &Term| {
                leaf.symbol().is_some()
                    && !scope.slots.contains(leaf)
                    && awaited.iter().any(|output| output.subterms().any(|part| part == leaf))
            };
            if shape.subterms().any(is_awaited) {
                return true;
            }
            let test = scope.condition(shape).ok();
            test.map(|test| clauses.push(Clause { shape: (*shape).clone(), test })).is_none()
        });
        if conditions.len() == waiting {
            return;
        }
    }
}

/// What stands over the bar, under it, and beside it.
fn layout(grammar: &Grammar, block: &Block) -> Result<(Vec<Term>, Term, Vec<Term>), Diagnostic> {
    let formulas: Vec<Line> = block.lines.iter().flat_map(|line| line.split(GAP)).collect();
    let is_bar = |line: &Line| {
        line.text.chars().count() >= 3 && line.text.chars().all(|sign| matches!(sign, '─' | '-'))
    };
    let bar = formulas.iter().position(is_bar);
    let (above, below) = bar.map_or((&[][..], &formulas[..]), |bar| (&formulas[..bar], &formulas[bar + 1..]));
    let Some((conclusion, beside)) = below.split_first() else {
        return Err(block
            .argument
            .error(text!("This rule has no conclusion.", "Cette règle n'a pas de conclusion.")));
    };
    let side =
        |line: &Line| shape(grammar, line.after("when").ok_or_else(|| unexpected(*line))?, Expect::Condition);
    Ok((
        above.iter().map(|line| shape(grammar, *line, Expect::Premise)).collect::<Result<_, _>>()?,
        shape(grammar, *conclusion, Expect::Judgment)?,
        beside.iter().map(side).collect::<Result<_, _>>()?,
    ))
}

/// The block's prose, in which backquotes hold formulas over the scope's metavariables.
pub(super) fn sentence(grammar: &Grammar, scope: &Scope, block: &Block) -> Result<Sentence, Diagnostic> {
    let [en, fr] = block.prose_lines("")?.ok_or_else(|| block.missing_prose(""))?;
    let segments = |lines: &[Line], locale: Locale| {
        let mut segments = Vec::new();
        for (number, line) in lines.iter().enumerate() {
            if number > 0 {
                segments.push(Segment::Words(" ".into()));
            }
            for (position, part) in line.text.split('`').enumerate() {
                segments.push(if position % 2 == 0 {
                    Segment::Words(Text::new(part, part).get(locale).to_owned())
                } else {
                    let shape = shape(grammar, line.within(part), Expect::Term)?;
                    Segment::Term { template: scope.template(&shape)?, shape }
                });
            }
        }
        Ok::<_, Diagnostic>(segments)
    };
    Ok(Sentence([segments(en, Locale::En)?, segments(fr, Locale::Fr)?]))
}
