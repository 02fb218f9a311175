//! Highlights: which part of a goal each metavariable matched, and where it went.
//!
//! The rule's own shapes are instantiated with marked values, so the colours in a configuration
//! come from the very formula that the rule card shows.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{FormKind, Rule, RuleSet, Test, cells};
use petitpas_engine::term::{Head, Term, map};
use petitpas_engine::{Attempt, Derivation, Meter, NodeId, attempt, replay};

use crate::formula::{Group, Piece, Role};
use crate::goal;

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
}

impl Mark {
    const OTHERS: [Mark; 8] = [
        Mark::Redex,
        Mark::Reduct,
        Mark::Changed,
        Mark::Elided,
        Mark::Plain,
        Mark::Hole,
        Mark::Phrase,
        Mark::Result,
    ];

    pub fn around(self, term: Term) -> Term {
        let tag = match self {
            Mark::Match(number) => i64::from(number),
            Mark::Handed(number) => 256 + i64::from(number),
            other => -1 - Mark::OTHERS.iter().take_while(|mark| **mark != other).count() as i64,
        };
        Term::new(Head::MARK, [term, Term::int(Span::NONE, tag)])
    }

    pub fn on(term: &Term) -> Option<(Mark, &Term)> {
        let (Head::MARK, [inner, tag]) = (term.head(), term.children()) else { return None };
        let tag = tag.as_int()?.small()?;
        let other = || Mark::OTHERS.get(usize::try_from(-1 - tag).ok()?).copied();
        let handed = || u8::try_from(tag - 256).ok().map(Mark::Handed);
        Some((u8::try_from(tag).ok().map(Mark::Match).or_else(handed).or_else(other)?, inner))
    }

    /// What is written before and after the term.
    pub fn pieces(self) -> (Vec<Piece>, Vec<Piece>) {
        let group = match self {
            Mark::Match(number) => Group::Match(number),
            Mark::Phrase => Group::Phrase,
            Mark::Handed(number) => Group::Handed(number),
            Mark::Result => Group::Result,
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
    rules: &'a RuleSet,
    pub rule: &'a Rule,
    pub attempt: Attempt,
    /// What to show for each slot.
    shown: Vec<Term>,
    is_coloured: bool,
}

/// The colour of a metavariable.
pub(super) fn colour(rule: &Rule, metavariable: &Term) -> Option<Mark> {
    rank(rule, metavariable).map(Mark::Match)
}

/// A metavariable's place among those of its rule.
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
        let conditions =
            self.rule.clauses.iter().filter(|clause| !matches!(clause.test, Test::Premise { .. }));
        conditions.filter_map(|clause| self.uncomputed(&clause.shape))
    }

    /// Those of its conditions that mention only what the goal gives, and so tell nothing of its result.
    pub fn conditions_on_inputs(&self) -> impl Iterator<Item = Term> {
        let conditions =
            self.rule.clauses.iter().filter(|clause| !matches!(clause.test, Test::Premise { .. }));
        conditions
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
        if let Some(slot) = self.slot(shape) {
            return Some(self.attempt.slots[slot].clone());
        }
        let term =
            self.over_children(shape, |child| self.value(child)).filter(|term| term.head() != Head::META)?;
        match (self.rules.grammar.form(shape.head()).kind, term.children()) {
            (FormKind::Function { run, .. }, arguments) => run(arguments, &mut Meter::default()).ok(),
            (FormKind::Join { .. }, [run, rest]) => Some(joined(run, rest.clone())),
            _ => Some(term.clone()),
        }
    }

    /// Shows what a premise matched as the premise itself has it marked, to carry marks down a derivation.
    pub fn adopt(&mut self, child: NodeId, goal: &Goal) {
        let Some((shape, judgment)) = self.premise_shape(child) else { return };
        let marked = goal::judgment(&self.rules.judgments[judgment], &goal.inputs, goal.outputs.as_deref());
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
        let Test::Premise { judgment, .. } = clause.test else { return None };
        Some((&clause.shape, judgment))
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
            (FormKind::Function { .. }, _) if !self.is_coloured => self.value(shape),
            (FormKind::Function { .. }, _) => Some(match self.rewriting(shape) {
                Some((slot, _, after)) => colour(self.rule, &self.rule.slots[slot])?.around(after),
                None => Mark::Changed.around(self.value(shape)?),
            }),
            (FormKind::Join { .. }, [run, rest]) => Some(joined(&self.marked(run)?, self.marked(rest)?)),
            _ => self.over_children(shape, |child| self.marked(child)),
        }
    }

    /// For a call that edits one of its arguments: that slot, and the term before and after with
    /// the edited places marked.
    fn rewriting(&self, call: &Term) -> Option<(usize, Term, Term)> {
        let edited = call.children().get(self.rules.grammar.form(call.head()).rewrites?)?;
        let slot = self.slot(edited).filter(|_| edited.head() == Head::META)?;
        let (before, after) = (&self.attempt.slots[slot], self.value(call)?);
        if map::is_map(before) {
            let written = call.children().get(1).and_then(|key| self.value(key));
            let cell = written.and_then(|key| {
                Some(map::insert(&after, &key, Mark::Changed.around(map::get(&after, &key)?.clone())))
            });
            return Some((slot, before.clone(), cell.unwrap_or_else(|| changes_between(before, &after))));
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
    fn inside(rules: &RuleSet, term: &Term, mark: Mark) -> Term {
        let Some(hole) = rules.grammar.form(term.head()).wraps else { return mark.around(term.clone()) };
        let children = term.children().iter().enumerate();
        term.rebuilt(
            children.map(|(at, child)| if at == hole { inside(rules, child, mark) } else { child.clone() }),
        )
    }
    if let Some(first) = terms.first_mut() {
        *first = inside(rules, first, mark);
    }
}

/// The second map, with the cells that are not in the first one marked.
pub(super) fn changes_between(before: &Term, after: &Term) -> Term {
    let entries = map::entries(after);
    let changed = entries.into_iter().filter(|(key, value)| map::get(before, key) != Some(value)).take(8);
    changed.fold(after.clone(), |marked, (key, value)| {
        map::insert(&marked, key, Mark::Changed.around(value.clone()))
    })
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
    let renamed =
        || if after.head() == Head::NAME { Mark::Changed.around(after.clone()) } else { after.clone() };
    (mark(before).unwrap_or_else(|| before.clone()), mark(after).unwrap_or_else(renamed))
}
