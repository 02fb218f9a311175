//! Reduction graphs: which states to draw, where to put them, and what an exploration has found.

mod folding;
mod layout;
mod neighbourhood;
mod survey;

use petitpas_engine::term::Term;
use petitpas_engine::{Derivation, Exploration, Graph, NodeId, Outcome, Standing, Steps};

use crate::execution::Execution;
use crate::formula::{Formula, Role};
use crate::glossary::Definition;
use crate::goal::configuration;
use crate::printer::{Detail, Printer};
use crate::sheet::RuleName;

pub use layout::{Curve, Layout, Point, Rectangle, Skeleton};
pub(crate) use layout::{LABEL_SCALE, WIDEST};
pub use neighbourhood::Neighbourhood;
pub use survey::{Exit, Survey};

/// A graph, or a part of one, ready to be laid out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagram {
    pub vertices: Vec<Vertex>,
    pub arrows: Vec<Arrow>,
    /// The short names that the vertices use.
    pub names: Vec<Definition>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vertex {
    pub kind: VertexKind,
    pub formula: Formula,
    pub is_current: bool,
    pub is_on_path: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexKind {
    /// With its number in the graph.
    State(usize, Standing),
    /// A chain of states with no choice, by the number of the first.
    Fold(usize),
    /// The steps that come before the part on show.
    Earlier,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow {
    /// Ranks among the vertices.
    pub ends: [usize; 2],
    /// The rules that say most, for each derivation.
    pub label: Formula,
    /// All those of the first derivation, in pre-order.
    pub rules: Vec<RuleName>,
    pub is_on_path: bool,
}

impl VertexKind {
    /// What JSON calls it.
    pub fn id(self) -> &'static str {
        match self {
            VertexKind::State(_, Standing::Ending(outcome)) => outcome.id(),
            VertexKind::State(_, Standing::Inner) => "running",
            VertexKind::State(..) => "unexplored",
            VertexKind::Fold(_) | VertexKind::Earlier => "folded",
        }
    }
}

/// How many different labels one arrow shows.
const LABELS: usize = 3;

/// The arrows from a state, with numbers of states as their ends. The graph keeps no rules, so its steps are derived again.
fn arrows_from(graph: &Graph, state: usize) -> Vec<Arrow> {
    let bare =
        |to| Arrow { ends: [state, to], label: Formula::default(), rules: Vec::new(), is_on_path: false };
    let mut arrows: Vec<(Arrow, Vec<Formula>)> =
        graph.edges(state).iter().map(|edge| (bare(edge.to()), Vec::new())).collect();
    let mut steps = Steps::recording(&graph.rules);
    steps.begin(graph.state(state));
    while !arrows.is_empty()
        && steps.next().is_some()
        && let Some(step) = steps.derivation()
    {
        let (to, label) = (graph.find(&steps.reached()), label(step));
        let Some((arrow, labels)) = arrows.iter_mut().find(|(arrow, _)| Some(arrow.ends[1]) == to) else {
            continue;
        };
        if labels.is_empty() {
            arrow.rules = RuleName::all_in(step);
        }
        if labels.len() < LABELS && !labels.contains(&label) {
            arrow.label.write(Role::Math, if labels.is_empty() { "" } else { ", " });
            arrow.label.append(label.clone());
            labels.push(label);
        }
    }
    arrows.into_iter().map(|(arrow, _)| arrow).collect()
}

/// The rule that does the work, after the outermost one unless that is only a context's.
fn label(step: &Derivation) -> Formula {
    let outer =
        step.rule(NodeId::ROOT).filter(|rule| step.principal() != NodeId::ROOT && rule.focus.is_none());
    let mut label = Formula::default();
    outer
        .into_iter()
        .chain(step.rule(step.principal()))
        .for_each(|rule| label.follow(RuleName::of(rule).label()));
    label
}

/// A state is written out if it then has no more characters than this. Its store always is.
const SHORT: usize = 60;

fn written(printer: &mut Printer, state: &Term) -> Formula {
    let whole = printer.term(state, Detail::LINE.unnamed());
    if whole.width() <= SHORT {
        whole
    } else {
        printer.term(state, Detail { names_always: false, ..Detail::ROW })
    }
}

impl Execution {
    /// A state of an exploration, in full or for a drawing. For big steps, 0 is the goal and the results follow.
    pub(crate) fn vertex(
        &self,
        exploration: &Exploration,
        number: usize,
        printer: &mut Printer,
        is_whole: bool,
    ) -> Vertex {
        let (rules, end) = (self.rules(), number.checked_sub(1).and_then(|rank| exploration.ends.get(rank)));
        let (term, standing) = match (exploration.graph(), end) {
            (Some(graph), _) => (configuration(rules, graph.state(number)), graph.standing(number)),
            (None, Some(end)) => {
                let main = &rules.judgments[rules.main];
                let (inputs, outputs) = end.terms.split_at(main.inputs.len());
                (main.formula(inputs, Some(outputs)), Standing::Ending(end.outcome))
            }
            (None, None) => {
                let known = if exploration.ends.is_empty() {
                    Standing::Ending(Outcome::Stuck)
                } else {
                    Standing::Inner
                };
                (
                    configuration(rules, &self.evaluation.inputs()),
                    exploration.gap().map_or(known, Standing::Partial),
                )
            }
        };
        let formula = if is_whole { printer.term(&term, Detail::WHOLE) } else { written(printer, &term) };
        Vertex { kind: VertexKind::State(number, standing), formula, is_current: false, is_on_path: false }
    }
}

/// Every arrow of an exploration.
pub(crate) fn arrows(exploration: &Exploration) -> impl Iterator<Item = Arrow> {
    (0..exploration.size().0).flat_map(|state| match exploration.graph() {
        Some(graph) => arrows_from(graph, state),
        None if state == 0 => Vec::new(),
        None => {
            vec![Arrow { ends: [0, state], label: Formula::default(), rules: Vec::new(), is_on_path: false }]
        }
    })
}
