//! An inference or a tree of them, measured as bussproofs sets it.

use crate::line::{Line, widest};

/// How far a bar goes past what stands over or under it.
pub(crate) const OVERHANG: f32 = 0.4;
pub(crate) const LABEL_GAP: f32 = 0.3;
const PREMISE_GAP: f32 = 1.45;

/// The most that bussproofs puts over one bar.
pub(super) const MOST_PREMISES: usize = 5;

/// A figure is no higher than a page or, uncut, than the limit on rows, so it is safe to recurse on one.
#[derive(Clone, Default)]
pub(crate) struct Figure {
    pub premises: Vec<Figure>,
    /// The rule's name. Without one there is no bar, and no premise.
    pub label: Option<Line>,
    pub lines: Vec<Line>,
    /// The node whose sub-derivation the first line names.
    pub(super) cites: Option<usize>,
}

/// Distances from a figure's left edge.
pub(crate) struct Extent {
    pub width: f32,
    /// Where each premise's own left edge is.
    pub premises: Vec<f32>,
    pub bar: (f32, f32),
    conclusion: (f32, f32),
}

impl Figure {
    pub(super) fn leaf(lines: Vec<Line>) -> Figure {
        Figure { lines, ..Figure::default() }
    }

    /// How many lines high it is.
    pub fn height(&self) -> usize {
        self.lines.len() + self.premises.iter().map(Figure::height).max().unwrap_or(0)
    }

    /// The conclusion is centred under the conclusions of the premises, and the bar spans the wider.
    pub fn extent(&self) -> Extent {
        let own = widest(&self.lines) + 2.0 * OVERHANG;
        let (mut premises, mut end, mut above) = (Vec::new(), 0.0, None);
        for extent in self.premises.iter().map(Figure::extent) {
            let left = if premises.is_empty() { 0.0 } else { end + PREMISE_GAP };
            let first = above.map_or(extent.conclusion.0, |(first, _)| first);
            above = Some((first, left + extent.conclusion.1));
            premises.push(left);
            end = left + extent.width;
        }
        let (first, last) = above.unwrap_or((0.0, 0.0));
        let shift = (own / 2.0 - first.midpoint(last)).max(0.0);
        let (middle, half_bar) = (shift + first.midpoint(last), own.max(last - first) / 2.0);
        let label = self.label.as_ref().map_or(0.0, |label| LABEL_GAP + label.width);
        Extent {
            width: (shift + end).max(middle + half_bar + label),
            premises: premises.into_iter().map(|left| left + shift).collect(),
            bar: (middle - half_bar, middle + half_bar),
            conclusion: (middle - own / 2.0, middle + own / 2.0),
        }
    }

    pub(super) fn fits(&self, room: f32) -> bool {
        self.premises.len() <= MOST_PREMISES && self.extent().width <= room
    }
}

/// Formulas that cannot all stand side by side, as the lines of one premise.
pub(super) fn stacked(formulas: impl IntoIterator<Item = Line>, room: f32) -> Figure {
    let mut lines: Vec<Line> = Vec::new();
    for formula in formulas {
        match lines.last_mut().filter(|last| last.width + 2.0 + formula.width <= room) {
            Some(last) => {
                *last = Line::joined(
                    [std::mem::take(last), formula],
                    crate::formula::Role::Math,
                    "\u{2003}\u{2003}",
                )
            }
            None => lines.extend(formula.wrap(room)),
        }
    }
    Figure::leaf(lines)
}

/// What a page of this width leaves for the formulas of a rule with this label.
pub(super) fn room_beside(label: Option<&Line>, page: f32) -> f32 {
    page - 2.0 * OVERHANG - LABEL_GAP - label.map_or(0.0, |label| label.width) - 0.1
}
