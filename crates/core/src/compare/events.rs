//! What each step, or each big-step node, of a run works on.

use std::cell::OnceCell;

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Rule, Template};
use petitpas_engine::term::{Head, Term, map};
use petitpas_engine::{Derivation, Evaluation, NodeId, Step, attempt};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::run::Run;

#[derive(Clone, Copy)]
pub(super) struct Event {
    /// The step's number, or the node's.
    pub number: u32,
    /// The occurrence, or no span for a phrase that a rule made up.
    pub span: Span,
    /// A digest of the store; 0 where there is none.
    pub store: u32,
    /// How many phrases with that span the step's derivation goes through. Recursion nests copies
    /// of one occurrence, and this tells them apart.
    pub nesting: u16,
    /// It computes nothing, so that another semantics may well have no counterpart for it.
    pub is_idle: bool,
    pub is_bookkeeping: bool,
    /// Its phrase has no parts.
    pub is_leaf: bool,
}

#[derive(Default)]
pub(super) struct Events {
    pub list: Vec<Event>,
    /// A side condition had something to remark on, such as a subtraction that stopped at 0. Under
    /// another dialect, the same phrase may then have another value.
    pub has_remarks: bool,
    steps: Option<Box<dyn Iterator<Item = Derivation>>>,
    next_node: NodeId,
    /// The place and the head of each phrase of the program, if some rules are a user's.
    phrases: OnceCell<FxHashSet<(Span, Head)>>,
    /// How often each occurrence is worked on.
    counts: FxHashMap<Span, usize>,
}

impl Event {
    pub fn agrees_with(self, other: Event) -> bool {
        self.span == other.span && self.span != Span::NONE && same_store(self.store, other.store)
    }
}

pub(super) fn same_store(left: u32, right: u32) -> bool {
    left == right || left == 0 || right == 0
}

impl Events {
    pub fn count(&self, span: Span) -> usize {
        self.counts.get(&span).copied().unwrap_or(0)
    }

    /// A user's rule gives a phrase that it makes up the place of the one that it came from, as the `if`
    /// that a `while` unfolds to has the loop's.
    fn is_made_up(&self, run: &Run, phrase: &Term) -> bool {
        let place = |term: &Term| (term.span(), term.head());
        !run.rules().is_deterministic
            && phrase.span().known().is_some()
            && !self
                .phrases
                .get_or_init(|| run.input.program.subterms().map(place).collect())
                .contains(&place(phrase))
    }

    fn push(&mut self, event: Event, is_made_up: bool) {
        *self.counts.entry(event.span).or_default() += usize::from(!event.is_bookkeeping && !is_made_up);
        self.list.push(event);
    }

    /// Goes through a run that has ended, for about this much work. True once it is through.
    pub fn gather(&mut self, run: &Run, mut work: u64) -> bool {
        // Replaying a step with its derivation costs several times what running it did.
        const COST: u64 = 16;
        // Growing it would copy tens of megabytes within one slice.
        self.list.reserve_exact(run.len() - self.list.len());
        while work > 0 {
            let size = match run.evaluation() {
                Evaluation::Small(trace) => {
                    let Some(step) = self
                        .steps
                        .get_or_insert_with(|| Box::new(trace.steps_after(Step::INITIAL).fuse()))
                        .next()
                    else {
                        return true;
                    };
                    let mut event = of_step(&step, self.list.len() + 1);
                    event.is_bookkeeping |= self.is_made_up(run, step.focus(step.principal()));
                    self.push(event, false);
                    step.len()
                }
                Evaluation::Big(proof) => {
                    let (derivation, node) = (proof.derivation(), self.next_node);
                    if node == derivation.end() {
                        return true;
                    }
                    if derivation.judgment_number(node) == derivation.judgment_number(NodeId::ROOT) {
                        self.push(of_node(derivation, node), self.is_made_up(run, derivation.subject(node)));
                        self.has_remarks = self.has_remarks || is_remarked_on(derivation, node);
                    }
                    self.next_node = node + 1;
                    // Looking for remarks evaluates a phrase's conditions again.
                    1 + usize::from(may_remark(derivation, node)) * derivation.subject(node).size() as usize
                        / 64
                }
            };
            work = work.saturating_sub(COST * size as u64);
        }
        false
    }
}

fn of_step(step: &Derivation, number: usize) -> Event {
    let node = step.principal();
    let span = step.focus(node).span();
    let nesting = step.ancestors(node).filter(|&outer| step.subject(outer).span() == span).count();
    Event {
        number: number as u32,
        span,
        store: store(step.inputs(node)),
        nesting: nesting as u16,
        is_idle: step.rule(node).is_some_and(computes_nothing),
        is_bookkeeping: step.rule(node).is_some_and(|rule| rule.bookkeeping),
        is_leaf: step.focus(node).size() == 1,
    }
}

fn of_node(derivation: &Derivation, node: NodeId) -> Event {
    let subject = derivation.subject(node);
    let is_own_value = derivation.outputs(node).is_some_and(|outputs| outputs.first() == Some(subject));
    Event {
        number: node.get() as u32,
        span: subject.span(),
        store: store(derivation.inputs(node)),
        nesting: 1,
        is_idle: derivation.size(node) == 1 || is_own_value,
        is_bookkeeping: false,
        is_leaf: subject.size() == 1,
    }
}

fn may_remark(derivation: &Derivation, node: NodeId) -> bool {
    !derivation.rules.dialect.is_empty() && derivation.rule(node).is_some_and(|rule| !rule.beside.is_empty())
}

fn is_remarked_on(derivation: &Derivation, node: NodeId) -> bool {
    let rule = derivation.rule(node).filter(|_| may_remark(derivation, node));
    rule.is_some_and(|rule| !attempt(derivation, node, rule).remarks.is_empty())
}

/// The last map from names among a goal's inputs, or in the tuple that holds them. A memory or a
/// list may say the same in another form, so it counts as no store.
pub(super) fn store(inputs: &[Term]) -> u32 {
    let mut parts = inputs
        .iter()
        .flat_map(|input| input.children().iter().filter(|_| !map::is_map(input)).chain([input]));
    parts
        .rfind(|part| map::is_map(part) && part.children().first().is_some_and(|key| key.head().is_name()))
        .map_or(0, |store| store.digest() as u32 | 1)
}

fn computes_nothing(rule: &Rule) -> bool {
    fn only_moves(template: &Template) -> bool {
        match template {
            Template::Slot(_) | Template::Constant(_) => true,
            Template::Node { children, .. } => children.iter().all(only_moves),
            Template::Call { .. } | Template::Join(_) => false,
        }
    }
    rule.clauses.is_empty() && rule.outputs.iter().all(only_moves)
}
