//! Cuts a derivation into named sub-derivations that each fit the page.

use std::collections::BTreeMap;

use super::figure::{Figure, MOST_PREMISES, room_beside, stacked};
use super::{Block, CAPTION, Document, Line};
use crate::formula::Role;
use crate::inferences::Inference;

impl Document {
    /// Adds a derivation, given in pre-order. `named` counts the sub-derivations of the document.
    pub(super) fn derivation(&mut self, caption: Line, nodes: &[Inference], named: &mut usize) {
        let mut splitter = Splitter { document: self, cut: BTreeMap::new(), crowds: Vec::new() };
        // The figures of the nodes that still await their conclusion, the leftmost last.
        let mut pending: Vec<(usize, Figure)> = Vec::new();
        for (number, node) in nodes.iter().enumerate().rev() {
            let own = pending.iter().rev().take_while(|(above, _)| nodes[*above].row.depth > node.row.depth);
            let premises = pending.drain(pending.len() - own.count()..).rev().collect();
            pending.push((number, splitter.conclude(node, premises)));
        }
        let Splitter { cut, crowds, .. } = splitter;
        let names: BTreeMap<usize, Line> =
            cut.keys().zip(*named + 1..).map(|(&node, n)| (node, self.name(n))).collect();
        *named += names.len();
        let captions = names.values().map(|name| name.clone().then(self.text(Role::Math, " =")));
        let captions: Vec<Line> = [caption].into_iter().chain(captions).collect();
        let figures = pending.into_iter().map(|(_, root)| root).chain(cut.into_values());
        for (caption, mut figure) in captions.into_iter().zip(figures) {
            write_names(&mut figure, &names, &crowds);
            self.blocks.push(Block::Figures(caption, vec![figure]));
        }
    }

    fn name(&self, number: usize) -> Line {
        self.text(Role::Math, "𝒟").then(self.text(Role::Subscript, &number.to_string()))
    }
}

struct Splitter<'a> {
    document: &'a Document,
    /// The sub-derivations, by the number of their conclusion.
    cut: BTreeMap<usize, Figure>,
    crowds: Vec<Crowd>,
}

/// Premises that share the lines of one figure, which cites the first of them.
struct Crowd {
    conditions: Vec<Line>,
    nodes: Vec<usize>,
    room: f32,
}

impl Splitter<'_> {
    fn conclude(&mut self, node: &Inference, premises: Vec<(usize, Figure)>) -> Figure {
        let document = self.document;
        // A goal that no rule got anywhere with has nothing over it.
        let has_bar = node.is_proved || !premises.is_empty();
        let label =
            has_bar.then(|| node.row.rules.first().map(|it| document.line(&it.label())).unwrap_or_default());
        let page = document.room.width - CAPTION;
        let room = room_beside(label.as_ref(), page);
        let conditions: Vec<Line> =
            node.conditions.iter().filter(|_| has_bar).map(|it| document.line(it)).collect();
        let (nodes, premises): (Vec<usize>, Vec<Figure>) = premises.into_iter().unzip();
        let mut figure =
            Figure { premises, label, lines: document.line(&node.row.formula).wrap(room), cites: None };
        if !conditions.is_empty() {
            figure
                .premises
                .push(stacked(conditions.clone(), if nodes.is_empty() { room } else { room / 2.0 }));
        }
        let Some(highest) = document.room.height else { return figure };
        for (&node, premise) in
            nodes.iter().zip(&mut figure.premises).filter(|(_, it)| it.height() >= highest)
        {
            self.cite(node, premise, premise.lines.len() < highest / 2);
        }
        // Subtrees give way first to their name over their conclusion, and then to their name alone.
        for keeps_conclusion in [true, false] {
            while !figure.fits(page) && figure.premises.len() <= MOST_PREMISES {
                let can_shrink = |premise: &Figure| match keeps_conclusion {
                    true => premise.height() > premise.lines.len(),
                    false => premise.cites.is_none() || premise.lines.len() > 1,
                };
                let shrinkable =
                    nodes.iter().zip(&mut figure.premises).filter(|(_, premise)| can_shrink(premise));
                let Some((&node, widest)) = shrinkable.max_by_key(|(_, it)| it.extent().width as u32) else {
                    break;
                };
                self.cite(node, widest, keeps_conclusion);
            }
        }
        if !figure.fits(page) && !nodes.is_empty() {
            nodes
                .iter()
                .zip(&mut figure.premises)
                .for_each(|(&node, premise)| self.cite(node, premise, false));
            let names = figure.premises.drain(..).take(nodes.len()).flat_map(|premise| premise.lines);
            let lines = stacked(names.chain(conditions.clone()), room).lines;
            figure.premises = vec![Figure { lines, cites: nodes.first().copied(), ..Figure::default() }];
            self.crowds.push(Crowd { conditions, nodes, room });
        }
        figure
    }

    /// Sets a premise aside, unless it already is. The widest name stands in until all are numbered.
    fn cite(&mut self, node: usize, premise: &mut Figure, keeps_conclusion: bool) {
        let whole = self.cut.entry(node).or_insert_with(|| std::mem::take(premise));
        let conclusion = whole.lines.iter().filter(|_| keeps_conclusion).cloned();
        let lines = [self.document.name(999)].into_iter().chain(conclusion).collect();
        *premise = Figure { lines, cites: Some(node), ..Figure::default() };
    }
}

fn write_names(figure: &mut Figure, names: &BTreeMap<usize, Line>, crowds: &[Crowd]) {
    let name = |node: &usize| names.get(node).cloned().unwrap_or_default();
    figure.premises.iter_mut().for_each(|premise| write_names(premise, names, crowds));
    let Some(node) = figure.cites else { return };
    match crowds.iter().find(|crowd| crowd.nodes.first() == Some(&node)) {
        Some(crowd) => {
            *figure = stacked(crowd.nodes.iter().map(name).chain(crowd.conditions.clone()), crowd.room)
        }
        None => figure.lines[0] = name(&node),
    }
}
