//! What a comparison shows at one position.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::view::{Browsing, Definition, Formula, Row, Scene, Style};
use petitpas_core::{Comparison, Correspondence, Span};

use crate::components::{block_near, window_around};

/// The traces have only the foot of the window.
const LARGEST_BLOCK: usize = 5;

pub struct Shown {
    pub sides: [Side; 2],
    /// The lines of two aligned traces. There are none beside a tree.
    pub pairs: Vec<Pair>,
    pub correspondence: Correspondence,
    pub names: Vec<Definition>,
    pub source: Option<Span>,
}

pub struct Side {
    pub title: String,
    /// The step reached, or the node in question.
    pub number: usize,
    pub scene: Rc<Scene>,
    /// It takes no step at this position.
    pub waits: bool,
    /// `None` for big steps.
    pub steps: Option<Steps>,
}

pub struct Steps {
    pub rows: Rc<Vec<Row>>,
    pub arrow: Formula,
    /// Those that do the work in question.
    pub marked: Range<usize>,
    pub has_more: bool,
}

pub struct Pair {
    pub position: usize,
    pub steps: [Option<usize>; 2],
    /// One side only rearranges its configuration.
    pub rearranges: bool,
}

impl Shown {
    pub fn new(comparison: &Comparison, position: usize, browsing: &[Browsing; 2], style: &Style) -> Shown {
        let runs = comparison.runs();
        let is_tree = runs.each_ref().map(|run| run.semantics().about().kind.is_tree());
        let selected = browsing.iter().find_map(|browsing| browsing.selected);
        let (place, moving) = (comparison.place(position, selected), comparison.moving(position));
        let correspondence = comparison.correspondence(position, selected, style);
        let mut sides = [0, 1].map(|side| {
            let (run, number, mut browsing) = (&runs[side], place.numbers[side], browsing[side].clone());
            browsing.selected = is_tree[side].then_some(number);
            let mut scene =
                run.scene(if is_tree[side] { run.last_position() } else { number }, &browsing, style);
            let waits = moving[side].is_none();
            if waits && !is_tree[side] {
                (scene.before, scene.card, scene.source) = (None, None, None);
            }
            let title = run.semantics().about().title.get(style.locale).to_owned();
            Side { title, number, scene: Rc::new(scene), waits, steps: None }
        });
        let small = || (0..2).filter(|&side| !is_tree[side]);
        let block = small().map(|side| block_near(&sides[side].scene)).fold(LARGEST_BLOCK, usize::min);
        let positions = if is_tree == [false, false] {
            window_around(position, comparison.last_position(), block)
        } else {
            0..0
        };
        let pair = |position| Pair {
            position,
            steps: comparison.moving(position),
            rearranges: comparison.only_rearranges(position),
        };
        let pairs: Vec<Pair> = positions.map(pair).collect();

        let mut names = vec![correspondence.names.clone()];
        names.extend(sides.iter().map(|side| side.scene.names.clone()));
        for side in small() {
            let (run, mut taken) = (&runs[side], pairs.iter().filter_map(|pair| pair.steps[side]));
            let window = match (taken.next(), taken.next_back()) {
                (Some(first), last) => first..last.unwrap_or(first) + 1,
                (None, _) => window_around(sides[side].number, run.len(), block),
            };
            let (has_more, marked) = (window.end <= run.len(), place.marked[side].clone());
            let (rows, defined) = run.rows(window, style);
            names.push(defined);
            sides[side].steps = Some(Steps { rows: Rc::new(rows), arrow: run.arrow(), marked, has_more });
        }
        // A node's phrase holds those of its steps.
        let leading = usize::from(is_tree[1]);
        let source = sides[leading].scene.source.or(sides[1 - leading].scene.source);
        Shown { sides, pairs, correspondence, names: Definition::merged(names), source }
    }
}
