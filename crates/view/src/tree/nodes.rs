//! Writes the nodes of a drawing, each at most once.

use petitpas_engine::rules::Clause;
use petitpas_engine::term::Term;
use petitpas_engine::{NodeId, State};
use rustc_hash::FxHashMap;

use super::frame::{Frame, Place};
use super::{Node, NodeKind, Snapshot};
use crate::formula::Formula;
use crate::marks::{Goal, Instance, Mark, mark_subject};
use crate::printer::{Detail, Printer};
use crate::sheet::RuleName;

pub(super) struct Nodes<'a, 'p> {
    printer: &'a mut Printer<'p>,
    pub frame: Frame<'a>,
    snapshot: &'a Snapshot,
    /// The current node's rule, in its colours.
    coloured: Option<Instance<'a>>,
    /// If the current goal has just appeared, the node that asks for it and that node's rule.
    asking: Option<(NodeId, Instance<'a>)>,
    written: FxHashMap<NodeId, Node>,
}

impl<'a, 'p> Nodes<'a, 'p> {
    pub fn new(printer: &'a mut Printer<'p>, frame: Frame<'a>, snapshot: &'a Snapshot) -> Nodes<'a, 'p> {
        let (derivation, current) = (frame.derivation, snapshot.current);
        let is_new = snapshot.position == Some(derivation.position_of_goal(current));
        let parent = derivation.parent(current).filter(|_| is_new);
        Nodes {
            printer,
            frame,
            snapshot,
            coloured: Instance::of(derivation, current)
                .filter(|_| !snapshot.hides_rule)
                .map(Instance::in_colour),
            asking: parent.and_then(|parent| Some((parent, Instance::of(derivation, parent)?.handing()))),
            written: FxHashMap::default(),
        }
    }

    pub fn current(&self) -> NodeId {
        self.snapshot.current
    }

    /// Whether its result is known in the state that is drawn.
    pub fn is_finished(&self, node: NodeId) -> bool {
        let result = self.frame.derivation.position_of_result(node);
        result.is_some_and(|at| self.snapshot.position.is_none_or(|now| at <= now))
    }

    pub fn at(&mut self, Place { node, level, kind }: Place) -> Node {
        if matches!(kind, NodeKind::Turns(_) | NodeKind::Levels(_)) {
            return Node { level, kind, is_current: false, ..self.blank(node) };
        }
        let written = self.written(node).clone();
        let is_plain =
            written.kind == NodeKind::Open || (written.kind == NodeKind::Stuck && kind == NodeKind::Folded);
        Node { level, kind: if is_plain { kind } else { written.kind }, ..written }
    }

    /// The node, whatever its place.
    pub fn written(&mut self, node: NodeId) -> &Node {
        if !self.written.contains_key(&node) {
            let written = self.write(node);
            self.written.insert(node, written);
        }
        &self.written[&node]
    }

    fn blank(&self, node: NodeId) -> Node {
        Node {
            number: node.get(),
            level: 0,
            kind: NodeKind::Open,
            judgment: Formula::default(),
            rule: None,
            conditions: Vec::new(),
            size: self.frame.size(node),
            is_current: node == self.snapshot.current,
        }
    }

    fn write(&mut self, node: NodeId) -> Node {
        let (derivation, snapshot) = (self.frame.derivation, self.snapshot);
        let has_result = self.is_finished(node);
        let is_dead_end = snapshot.stuck == Some(node) && derivation.after(node) <= self.frame.end;
        let kind = match derivation.state(node) {
            _ if snapshot.repeats == Some(node) => NodeKind::Repeats,
            State::Failed if is_dead_end => NodeKind::Stuck,
            _ => NodeKind::Open,
        };
        let rule = derivation.rule(node).filter(|_| !(snapshot.hides_rule && node == snapshot.current));
        // A condition that says what the result is waits for that result.
        let has_conditions = rule.is_some_and(|rule| {
            let first =
                rule.clauses.iter().find(|clause| clause.is_condition() || clause.premise().is_some());
            rule.conditions().next().is_some() && (has_result || first.is_some_and(Clause::is_condition))
        });
        let conditions: Vec<Term> =
            has_conditions.then(|| Instance::of(derivation, node)).flatten().map_or(Vec::new(), |instance| {
                if has_result {
                    instance.conditions().collect()
                } else {
                    instance.conditions_on_inputs().collect()
                }
            });
        let Goal { inputs, outputs } = self.goal(node);
        let goal = derivation.judgment(node).formula(&inputs, outputs.as_deref().filter(|_| has_result));
        Node {
            kind,
            judgment: self.printer.term(&goal, Detail::LINE),
            rule: rule.filter(|_| kind != NodeKind::Stuck).map(RuleName::of),
            conditions: conditions.iter().map(|it| self.printer.term(it, Detail::SENTENCE)).collect(),
            ..self.blank(node)
        }
    }

    /// The node's terms, with the marks that colour them and those that the animation follows.
    fn goal(&self, node: NodeId) -> Goal {
        let (derivation, is_current) = (self.frame.derivation, node == self.snapshot.current);
        let coloured =
            self.coloured.as_ref().and_then(|it| if is_current { it.conclusion() } else { it.premise(node) });
        let is_coloured = coloured.is_some();
        let handing = || {
            let (parent, instance) = self.asking.as_ref().filter(|_| !is_current)?;
            if node == *parent { instance.conclusion() } else { instance.premise(node) }
        };
        let (inputs, outputs) =
            coloured.or_else(handing).map_or((None, None), |goal| (Some(goal.inputs), goal.outputs));
        let mut goal = Goal {
            inputs: inputs.unwrap_or_else(|| derivation.inputs(node).to_vec()),
            outputs: outputs.or_else(|| derivation.outputs(node).map(<[Term]>::to_vec)),
        };
        if let Some((_, instance)) = self.asking.as_ref().filter(|_| is_current) {
            instance.hand_to(node, &mut goal.inputs);
        }
        if is_current && self.snapshot.hides_rule {
            // As a bare name, the phrase would give the reader nothing to go on.
            mark_subject(&derivation.rules, &mut goal.inputs, Mark::Plain);
        }
        if is_coloured && self.frame.has_turns {
            goal.outputs
                .iter_mut()
                .flatten()
                .for_each(|output| *output = Mark::Result.around(output.clone()));
        }
        goal
    }
}
