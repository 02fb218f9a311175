//! Highlights: which part of a goal each metavariable matched, and where it went.
//!
//! The rule's own shapes are instantiated with marked values, so the colours in a configuration
//! come from the very formula that the rule card shows.

use std::rc::Rc;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Clause, FormKind, Grammar, Operation, Rule, RuleSet, Test, cells};
use petitpas_engine::term::{Head, Term, map};
use petitpas_engine::{Attempt, Calculator, Derivation, Meter, NodeId, attempt, replay};

use crate::formula::{Group, Piece, Role};

/// The fold that hides the middle of a very deep context.
pub(super) const CONTEXT_FOLD: u64 = 1;

/// How many nodes are compared to find where a substitution put its argument.
const DIFFERENCE_NODES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Match(u8),
    Redex,
    Reduct,
    Changed,
    /// Stands deep inside a context that is not shown.
    Elided,
    /// Not highlighted, but spelt out.
    Plain,
    /// Replaced by `□`.
    Hole,
    Phrase,
    Handed(u8),
    Result,
    Context,
    Choice(u8),
}

impl Mark {
    const OTHERS: [Mark; 9] = [
        Mark::Redex,
        Mark::Reduct,
        Mark::Changed,
        Mark::Elided,
        Mark::Plain,
        Mark::Hole,
        Mark::Phrase,
        Mark::Result,
        Mark::Context,
    ];

    pub fn around(self, term: Term) -> Term {
        let tag = match self {
            Mark::Match(number) => i64::from(number),
            Mark::Handed(number) => 256 + i64::from(number),
            Mark::Choice(number) => 512 + i64::from(number),
            other => -1 - Mark::OTHERS.iter().take_while(|mark| **mark != other).count() as i64,
        };
        Term::new(Head::MARK, [term, Term::int(Span::NONE, tag)])
    }

    pub fn on(term: &Term) -> Option<(Mark, &Term)> {
        let (Head::MARK, [inner, tag]) = (term.head(), term.children()) else { return None };
        let tag = tag.as_int()?.small()?;
        let other = || Mark::OTHERS.get(usize::try_from(-1 - tag).ok()?).copied();
        let handed = || u8::try_from(tag - 256).ok().map(Mark::Handed);
        let choice = || u8::try_from(tag - 512).ok().map(Mark::Choice);
        Some((u8::try_from(tag).ok().map(Mark::Match).or_else(handed).or_else(choice).or_else(other)?, inner))
    }

    /// What is written before and after the term.
    pub fn pieces(self) -> (Vec<Piece>, Vec<Piece>) {
        let group = match self {
            Mark::Match(number) => Group::Match(number),
            Mark::Phrase => Group::Phrase,
            Mark::Handed(number) => Group::Handed(number),
            Mark::Result => Group::Result,
            Mark::Context => Group::Context,
            Mark::Choice(number) => Group::Choice(number),
            Mark::Redex => Group::Redex,
            Mark::Reduct => Group::Reduct,
            Mark::Changed => Group::Changed,
            Mark::Plain | Mark::Hole => return (Vec::new(), Vec::new()),
            Mark::Elided => {
                let code = |text: &str| Piece::Text(Role::Code, text.to_owned());
                let fold = Piece::Fold(CONTEXT_FOLD);
                return (vec![code("("), fold.clone(), code(" (")], vec![code(") "), fold, code(")")]);
            }
        };
        (vec![Piece::Open(group)], vec![Piece::Close])
    }
}

/// A goal's terms, marked.
#[derive(Clone)]
pub(super) struct Goal {
    pub inputs: Vec<Term>,
    pub outputs: Option<Vec<Term>>,
}

/// One node's rule, with the values of its metavariables.
pub(super) struct Instance<'a> {
    rules: &'a Rc<RuleSet>,
    pub rule: &'a Rule,
    pub attempt: Attempt,
    /// What to show for each slot.
    shown: Vec<Term>,
    is_coloured: bool,
}

/// The colour of a metavariable.
pub(super) fn colour(rule: &Rule, metavariable: &Term) -> Option<Mark> {
    let splits = |clause: &Clause| {
        matches!(&clause.test, Test::Goal { is_premise: false, outputs, .. } if outputs.len() == 2)
            && clause.shape.children().first() == Some(metavariable)
    };
    if rule.clauses.iter().any(splits) {
        Some(Mark::Context)
    } else {
        rank(rule, metavariable).map(Mark::Match)
    }
}

/// A metavariable's place among those of its rule.
/// The metavariable by which a rule splits its term, in its colour.
pub(super) fn context_letter(rule: &Rule) -> Option<Term> {
    let letter = rule.slots.iter().find(|slot| colour(rule, slot) == Some(Mark::Context))?;
    Some(Mark::Context.around(letter.clone()))
}

fn rank(rule: &Rule, metavariable: &Term) -> Option<u8> {
    let mut metavariables = rule.slots.iter().filter(|slot| slot.head() == Head::META);
    metavariables.position(|slot| slot == metavariable).map(|rank| rank as u8)
}

/// A rule's shape with each metavariable in its colour.
pub(super) fn coloured(rule: &Rule, shape: &Term) -> Term {
    match colour(rule, shape) {
        Some(mark) => mark.around(shape.clone()),
        None if shape.children().is_empty() => shape.clone(),
        None => shape.rebuilt(shape.children().iter().map(|child| coloured(rule, child))),
    }
}

impl<'a> Instance<'a> {
    pub fn new(derivation: &'a Derivation, node: NodeId, rule: &'a Rule) -> Instance<'a> {
        Instance::after(derivation, rule, attempt(derivation, node, rule))
    }

    pub fn of(derivation: &'a Derivation, node: NodeId) -> Option<Instance<'a>> {
        let rule = derivation.rule(node)?;
        Some(Instance::after(derivation, rule, replay(derivation, node, rule)))
    }

    fn after(derivation: &'a Derivation, rule: &'a Rule, attempt: Attempt) -> Instance<'a> {
        Instance { rules: &derivation.rules, rule, shown: attempt.slots.clone(), attempt, is_coloured: false }
    }

    /// Gives each value its metavariable's colour.
    pub fn in_colour(mut self) -> Instance<'a> {
        self.is_coloured = true;
        let premises = self.rule.above.iter();
        for call in premises.chain([&self.rule.conclusion]).flat_map(Term::subterms) {
            if let Some((slot, before, _)) = self.rewriting(call) {
                self.shown[slot] = before;
            }
        }
        for (shown, slot) in self.shown.iter_mut().zip(&self.rule.slots) {
            if let Some(mark) = colour(self.rule, slot) {
                *shown = mark.around(shown.clone());
            }
        }
        self
    }

    /// Marks each value unseen, so that an animation can find where a premise's parts come from.
    pub fn handing(mut self) -> Instance<'a> {
        for (shown, slot) in self.shown.iter_mut().zip(&self.rule.slots) {
            if let Some(rank) = rank(self.rule, slot) {
                *shown = Mark::Handed(rank).around(shown.clone());
            }
        }
        self
    }

    /// Marks each input of a premise with the metavariable that it is, or is made from.
    pub fn hand_to(&self, child: NodeId, inputs: &mut [Term]) {
        let Some((shape, judgment)) = self.premise_shape(child) else { return };
        for (input, &hole) in inputs.iter_mut().zip(&self.rules.judgments[judgment].inputs) {
            let shape = &shape.children()[hole];
            let origin = self
                .rules
                .grammar
                .form(shape.head())
                .rewrites
                .map_or(shape, |edited| &shape.children()[edited]);
            if let Some(rank) = origin.subterms().find_map(|part| rank(self.rule, part)) {
                *input = Mark::Handed(rank).around(input.clone());
            }
        }
    }

    pub fn conclusion(&self) -> Option<Goal> {
        self.goal(&self.rule.conclusion, self.rule.judgment)
    }

    /// The premise that this node of the derivation proves.
    pub fn premise(&self, child: NodeId) -> Option<Goal> {
        let (shape, judgment) = self.premise_shape(child)?;
        self.goal(shape, judgment)
    }

    /// The rule's conditions with values in place of metavariables, and nothing computed.
    pub fn conditions(&self) -> impl Iterator<Item = Term> {
        self.rule.conditions().filter_map(|clause| self.uncomputed(&clause.shape))
    }

    /// Those of its conditions that mention only what the goal gives, and so tell nothing of its result.
    pub fn conditions_on_inputs(&self) -> impl Iterator<Item = Term> {
        self.rule
            .conditions()
            .filter(|clause| self.is_given(&clause.shape))
            .filter_map(|clause| self.uncomputed(&clause.shape))
    }

    /// Whether every metavariable of a shape stands among the inputs of the conclusion.
    pub fn is_given(&self, shape: &Term) -> bool {
        let inputs = &self.rules.judgments[self.rule.judgment].inputs;
        let given = || inputs.iter().flat_map(|&hole| self.rule.conclusion.children()[hole].subterms());
        shape
            .subterms()
            .filter(|part| rank(self.rule, part).is_some())
            .all(|part| given().any(|known| known == part))
    }

    pub fn uncomputed(&self, shape: &Term) -> Option<Term> {
        if shape.head() == Head::META {
            return self.slot(shape).map(|slot| self.shown[slot].clone()).or_else(|| Some(shape.clone()));
        }
        self.over_children(shape, |child| self.uncomputed(child))
    }

    /// The shape's true value, without marks.
    pub fn value(&self, shape: &Term) -> Option<Term> {
        let values = &self.attempt.slots;
        Calculator::new(self.rules, values).value(shape, &self.rule.slots, values).ok()
    }

    /// Shows what a premise matched as the premise itself has it marked, to carry marks down a derivation.
    pub fn adopt(&mut self, child: NodeId, goal: &Goal) {
        let Some((shape, judgment)) = self.premise_shape(child) else { return };
        let marked = self.rules.judgments[judgment].formula(&goal.inputs, goal.outputs.as_deref());
        let mut pending = vec![(shape, &marked)];
        while let Some((shape, term)) = pending.pop() {
            match self.slot(shape).filter(|_| shape.head() == Head::META) {
                Some(slot) if term.is_marked() => self.shown[slot] = term.clone(),
                None if shape.head() == term.unmarked().head() => {
                    pending.extend(shape.children().iter().zip(term.unmarked().children()))
                }
                _ => {}
            }
        }
    }

    fn premise_shape(&self, child: NodeId) -> Option<(&'a Term, usize)> {
        let (clause, _) = self.attempt.premises.iter().find(|(_, node)| *node == Some(child))?;
        let clause = &self.rule.clauses[*clause];
        Some((&clause.shape, clause.premise()?))
    }

    fn goal(&self, shape: &Term, judgment: usize) -> Option<Goal> {
        let at = |holes: &[usize]| {
            holes.iter().map(|&hole| self.marked(&shape.children()[hole])).collect::<Option<_>>()
        };
        let judgment = &self.rules.judgments[judgment];
        Some(Goal { inputs: at(&judgment.inputs)?, outputs: at(&judgment.outputs) })
    }

    fn marked(&self, shape: &Term) -> Option<Term> {
        match (self.rules.grammar.form(shape.head()).kind, shape.children()) {
            _ if shape.head() == Head::META => Some(self.shown[self.slot(shape)?].clone()),
            (FormKind::Function { operation: Operation::Fill, .. }, [context, inside]) => {
                self.filled(shape, context, inside)
            }
            (FormKind::Function { .. }, _) if !self.is_coloured => self.value(shape),
            (FormKind::Function { .. }, _) => Some(match self.rewriting(shape) {
                Some((slot, _, after)) => colour(self.rule, &self.rule.slots[slot])?.around(after),
                None => Mark::Changed.around(self.value(shape)?),
            }),
            (FormKind::Join { .. }, [run, rest]) => Some(joined(&self.marked(run)?, self.marked(rest)?)),
            _ => self.over_children(shape, |child| self.marked(child)),
        }
    }

    /// `E[e]`. If this rule does the work itself, what it matches in the hole is the redex.
    fn filled(&self, shape: &Term, context: &Term, inside: &Term) -> Option<Term> {
        let is_given = self.rule.given.iter().flat_map(Term::subterms).any(|part| part.is(shape));
        let (context, mut inside) = (self.value(context)?, self.marked(inside)?);
        if self.is_coloured && self.rule.premises().next().is_none() {
            inside = if is_given { Mark::Redex } else { Mark::Reduct }.around(inside);
        }
        let filled = Operation::Fill
            .apply(&self.rules.grammar, &[context.clone(), inside], &mut Meter::default())
            .ok()?;
        Some(if context.head() == Head::HOLE || !filled.is_marked() {
            filled
        } else {
            Mark::Context.around(filled)
        })
    }

    /// For a call that edits one of its arguments: that slot, and the term before and after with
    /// the edited places marked.
    fn rewriting(&self, call: &Term) -> Option<(usize, Term, Term)> {
        let edited = call.children().get(self.rules.grammar.form(call.head()).rewrites?)?;
        let slot = self.slot(edited).filter(|_| edited.head() == Head::META)?;
        let (before, after) = (&self.attempt.slots[slot], self.value(call)?);
        if map::is_map(before) {
            let grammar = &self.rules.grammar;
            let written = call.children().get(1).and_then(|key| self.value(key));
            let cell = written.and_then(|key| {
                Some(map::insert(&after, &key, Mark::Changed.around(grammar.look_up(&after, &key)?.clone())))
            });
            return Some((
                slot,
                before.clone(),
                cell.unwrap_or_else(|| changes_between(grammar, before, &after)),
            ));
        }
        let others = call.children().iter().filter(|argument| *argument != edited);
        let arguments: Vec<(Term, Mark)> =
            others.filter_map(|shape| Some((self.value(shape)?, colour(self.rule, shape)?))).collect();
        let (before, after) = differences(before, &after, &arguments, &mut { DIFFERENCE_NODES });
        Some((slot, before, after))
    }

    fn slot(&self, shape: &Term) -> Option<usize> {
        self.rule.slots.iter().take(self.attempt.slots.len()).position(|slot| slot == shape)
    }

    fn over_children(&self, shape: &Term, each: impl Fn(&Term) -> Option<Term>) -> Option<Term> {
        let children = shape.children().iter().map(each).collect::<Option<Vec<_>>>()?;
        Some(if children.is_empty() { shape.clone() } else { shape.rebuilt(children.into_iter()) })
    }
}

/// The key at which a node's conclusion writes to a map, if it does.
pub fn written_key(derivation: &Derivation, node: NodeId) -> Option<Term> {
    let instance = Instance::of(derivation, node)?;
    let edits = |call: &&Term| derivation.rules.grammar.form(call.head()).rewrites == Some(0);
    instance.value(instance.rule.conclusion.subterms().find(edits)?.children().get(1)?)
}

/// Marks the phrase that a goal is about, inside whatever tuples and lists hold it.
pub(super) fn mark_subject(rules: &RuleSet, terms: &mut [Term], mark: Mark) {
    let Some(first) = terms.first_mut() else { return };
    let (mut path, mut phrase) = (Vec::new(), &*first);
    while let Some(hole) = rules.grammar.form(phrase.head()).wraps {
        path.push((phrase, hole));
        phrase = &phrase.children()[hole];
    }
    *first = path
        .into_iter()
        .rfold(mark.around(phrase.clone()), |inside, (outer, hole)| outer.with_child(hole, inside));
}

/// Marks the part at the end of a path of children, which passes over the marks that there are already.
pub(super) fn mark_at(term: &Term, path: &[usize], mark: Mark) -> Option<Term> {
    let (mut passed, mut part, mut path) = (Vec::new(), term, path.iter());
    loop {
        let child = match Mark::on(part) {
            Some((Mark::Elided, _)) => return None,
            Some(_) => 0,
            None => match path.next() {
                Some(&child) => child,
                None => break,
            },
        };
        passed.push((part, child));
        part = part.children().get(child)?;
    }
    Some(
        passed
            .into_iter()
            .rfold(mark.around(part.clone()), |inside, (outer, child)| outer.with_child(child, inside)),
    )
}

/// The second map, with the cells that are not in the first one marked.
pub(super) fn changes_between(grammar: &Grammar, before: &Term, after: &Term) -> Term {
    let mark =
        |marked, (key, value): (&Term, &Term)| map::insert(&marked, key, Mark::Changed.around(value.clone()));
    changed_cells(grammar, before, after).take(8).fold(after.clone(), mark)
}

/// The entries of the second map that the first has not, with those that went back to a default.
pub(super) fn changed_cells<'t>(
    grammar: &'t Grammar,
    before: &'t Term,
    after: &'t Term,
) -> impl Iterator<Item = (&'t Term, &'t Term)> {
    let removed = map::entries(before).into_iter().filter(|(key, _)| map::get(after, key).is_none());
    let reset = removed.filter_map(|(key, _)| Some((key, grammar.look_up(after, key)?)));
    map::entries(after).into_iter().filter(|(key, value)| map::get(before, key) != Some(value)).chain(reset)
}

/// A run of items before a list. A mark on the run goes on each of its items.
fn joined(run: &Term, rest: Term) -> Term {
    let mark = Mark::on(run).map(|(mark, _)| mark);
    let cells: Vec<&Term> = cells(run.unmarked()).collect();
    let is_few = cells.len() <= 20;
    cells.into_iter().rfold(rest, |rest, cell| {
        let item = cell.children()[0].clone();
        cell.rebuilt(
            [mark.filter(|_| is_few).map_or(item.clone(), |mark| mark.around(item)), rest].into_iter(),
        )
    })
}

/// Both terms, marked where they differ with the colour of the argument that stands there. The
/// recursion is no deeper than `fuel`.
fn differences(before: &Term, after: &Term, arguments: &[(Term, Mark)], fuel: &mut usize) -> (Term, Term) {
    if before.is(after) || *fuel == 0 {
        return (before.clone(), after.clone());
    }
    *fuel -= 1;
    if before.head() == after.head() && before.size() > 1 {
        let pairs = before.children().iter().zip(after.children());
        let (old, new): (Vec<_>, Vec<_>) =
            pairs.map(|(old, new)| differences(old, new, arguments, fuel)).unzip();
        return (before.rebuilt(old.into_iter()), after.rebuilt(new.into_iter()));
    }
    let mark = |term: &Term| {
        arguments.iter().find(|(value, _)| value == term).map(|(_, mark)| mark.around(term.clone()))
    };
    let renamed = || if after.head().is_name() { Mark::Changed.around(after.clone()) } else { after.clone() };
    (mark(before).unwrap_or_else(|| before.clone()), mark(after).unwrap_or_else(renamed))
}
