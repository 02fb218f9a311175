//! Places a diagram's vertices and arrows in layers, with dagre. Lengths are in ems of a vertex's text.

use std::collections::VecDeque;

use dagre::graph::Graph;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel};

use super::{Arrow, Diagram};
use crate::formula::Formula;
use crate::line::Line;

/// A formula that is wider than this wraps.
pub(crate) const WIDEST: f32 = 28.0;
/// The size of a rule's name.
pub(crate) const LABEL_SCALE: f32 = 0.85;
/// The page's fonts are wider than those that a [`Line`] is measured in.
const SLACK: f32 = 1.06;
const LEADING: f32 = 1.5;
const PADDING: Point = [1.3, 0.55];
/// dagre keeps some margins of a few units, so its unit is a pixel or so.
const UNITS: f64 = 16.0;

pub type Point = [f32; 2];

/// All that a layout depends on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Skeleton {
    sizes: Vec<Point>,
    links: Vec<Link>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Link {
    ends: [usize; 2],
    label: Point,
    /// It is laid out from its target to its source, and so points upwards.
    is_upward: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub size: Point,
    /// In the diagram's order.
    pub vertices: Vec<Rectangle>,
    pub arrows: Vec<Curve>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rectangle {
    pub centre: Point,
    pub size: Point,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    /// Its two ends, and the corners that it rounds between them.
    points: Vec<Point>,
    pub label: Point,
}

impl Diagram {
    pub fn skeleton(&self) -> Skeleton {
        let measure = |formula: &Formula| Line::of(formula, |_| true);
        let vertex = |formula: &Formula| {
            let lines = measure(formula).wrap(WIDEST);
            let width = lines.iter().map(|line| line.width).fold(0.0, f32::max);
            [
                if lines.len() > 1 { WIDEST } else { width } * SLACK + PADDING[0],
                lines.len() as f32 * LEADING + PADDING[1],
            ]
        };
        let label = |formula: &Formula| {
            [measure(formula).width * LABEL_SCALE * SLACK, if formula.is_empty() { 0.1 } else { 1.2 }]
        };
        // While a graph grows, an arrow from a new state must not drag an old one down below it.
        let (depths, is_growing) =
            (self.depths(), self.vertices.iter().any(|it| it.kind.id() == "unexplored"));
        let link = |it: &Arrow| Link {
            ends: it.ends,
            label: label(&it.label),
            is_upward: is_growing && depths[it.ends[1]] < depths[it.ends[0]],
        };
        Skeleton {
            sizes: self.vertices.iter().map(|it| vertex(&it.formula)).collect(),
            links: self.arrows.iter().map(link).collect(),
        }
    }

    /// How many arrows each vertex is from the first.
    fn depths(&self) -> Vec<usize> {
        let (mut depths, mut queue) = (vec![0; self.vertices.len()], VecDeque::from([0]));
        while let Some(from) = queue.pop_front() {
            for to in self.arrows.iter().filter(|it| it.ends[0] == from).map(|it| it.ends[1]) {
                if to > 0 && depths[to] == 0 {
                    depths[to] = depths[from] + 1;
                    queue.push_back(to);
                }
            }
        }
        depths
    }
}

impl Skeleton {
    /// Vertices keep the order in which they come unless another has fewer crossings, so growth moves little.
    pub fn lay_out(&self) -> Layout {
        let (name, ems) = (
            |rank: usize| format!("{rank:04}"),
            |units: Option<f64>| (units.unwrap_or_default() / UNITS) as f32,
        );
        let units = |size: &Point| size.map(|length| f64::from(length) * UNITS);
        let mut graph = Graph::with_options(dagre::graph::GraphOptions {
            directed: true,
            multigraph: true,
            compound: false,
        });
        for (rank, [width, height]) in self.sizes.iter().map(units).enumerate() {
            graph.set_node(name(rank), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        }
        let ends =
            |link: &Link| if link.is_upward { [link.ends[1], link.ends[0]] } else { link.ends }.map(name);
        for (rank, link) in self.links.iter().enumerate() {
            let ([width, height], [from, to]) = (units(&link.label), ends(link));
            let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            graph.set_edge(from, to, Some(label), Some(&name(rank)));
        }
        let [nodesep, edgesep, ranksep, margin] = [1.4, 1.0, 1.9, 0.5].map(|length| length * UNITS);
        let options = LayoutOptions {
            nodesep,
            edgesep,
            ranksep,
            marginx: margin,
            marginy: margin,
            tie_keep_first: true,
            // The default takes twice as long, to shorten a few arrows.
            ranker: dagre::Ranker::TightTree,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        let rectangle = |(rank, &size): (usize, &Point)| Rectangle {
            centre: graph.node(&name(rank)).map_or([0.0; 2], |node| [node.x, node.y].map(ems)),
            size,
        };
        let vertices: Vec<Rectangle> = self.sizes.iter().enumerate().map(rectangle).collect();
        let curve = |(rank, link): (usize, &Link)| {
            let [from, to] = ends(link);
            let Some(edge) = graph.edge(&from, &to, Some(&name(rank))).filter(|_| from != to) else {
                return Curve::beside(vertices[link.ends[0]], link.label);
            };
            let mut points: Vec<Point> =
                edge.points.iter().map(|point| [Some(point.x), Some(point.y)].map(ems)).collect();
            link.is_upward.then(|| points.reverse());
            Curve { points, label: [edge.x, edge.y].map(ems) }
        };
        let arrows: Vec<Curve> = self.links.iter().enumerate().map(curve).collect();
        let size = graph
            .graph_label::<GraphLabel>()
            .map_or([0.0; 2], |it| [Some(it.width), Some(it.height)].map(ems));
        let widest = arrows
            .iter()
            .zip(&self.links)
            .map(|(curve, link)| curve.label[0] + link.label[0] / 2.0 + 0.5)
            .fold(size[0], f32::max);
        Layout { size: [widest, size[1]], vertices, arrows }
    }
}

impl Curve {
    /// From a vertex to itself, in the room that dagre has left on its right.
    fn beside(Rectangle { centre: [x, y], size }: Rectangle, label: Point) -> Curve {
        let (side, far) = (x + size[0] / 2.0, x + size[0] / 2.0 + 1.3);
        Curve {
            points: vec![[side, y - 0.45], [far, y - 0.8], [far, y + 0.8], [side, y + 0.45]],
            label: [far + 0.2 + label[0] / 2.0, y],
        }
    }

    /// As the `d` of an SVG path, with this many units to an em.
    pub fn outline(&self, scale: f32) -> String {
        let write = |[x, y]: Point| format!("{:.1} {:.1}", x * scale, y * scale);
        let mut outline: String =
            self.points.first().map(|&first| format!("M{}", write(first))).unwrap_or_default();
        for (rank, pair) in self.points.windows(2).enumerate().skip(1) {
            let is_last = rank + 2 == self.points.len();
            let end =
                if is_last { pair[1] } else { [0, 1].map(|axis| pair[0][axis].midpoint(pair[1][axis])) };
            outline += &format!("Q{} {}", write(pair[0]), write(end));
        }
        outline
    }
}
