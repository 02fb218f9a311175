//! A big step in motion. A new goal grows out of the parts of its parent that the rule hands to it,
//! and results travel down from the premises into the conclusion.

use serde_json::json;
use web_sys::{Element, HtmlElement};

use super::beats::Rectangle;
use super::{Layer, Playing, play, rectangle};
use crate::browser::dom::{all, font_size, one};

const MILLISECONDS: u32 = 850;
/// The offset at which every piece has landed.
const LANDED: f64 = 0.75;
const OWN: &str = ":scope > .concluded > .conclusion";
const PREMISES: &str = ":scope > .premises > .group > .node > .concluded > .conclusion";

/// The reader has just stepped to a tree's current node.
#[derive(Clone, Copy, PartialEq)]
pub struct Arrival {
    pub position: usize,
    /// How many milliseconds the animation may last.
    pub longest: u32,
    /// The node's work is not over, although a finished tree shows its result.
    pub is_early: bool,
}

/// Plays what has just happened at the current node of a drawing.
pub fn arrival(frame: Element, Arrival { longest, is_early, .. }: Arrival) -> Option<Playing> {
    play(move || {
        let (drawing, node) = (one(&frame, ".drawing")?, one(&frame, ".node.current")?);
        let scale = rectangle(&drawing).size.0 / f64::from(drawing.offset_width().max(1));
        let mut layer = Layer::over(&frame, font_size(&drawing)? * scale)?;
        layer.lasts(MILLISECONDS.min(longest));
        let (conclusion, window) = (one(&node, OWN)?, rectangle(&frame));
        match conclusion.class_list().contains("derived") && !is_early {
            true => bring_results(&mut layer, &node, &conclusion, window),
            false => grow_goal(&mut layer, &node, &conclusion, window),
        }?;
        Some(layer)
    })
}

fn grow_goal(layer: &mut Layer, node: &HtmlElement, goal: &HtmlElement, window: Rectangle) -> Option<()> {
    let parent = node.parent_element()?.closest(".node").ok()??;
    let (below, beside) = (one(&parent, OWN)?, all(&parent, PREMISES));
    for part in all(goal, ".handed") {
        let same = format!("[data-handed=\"{}\"]", part.get_attribute("data-handed")?);
        // What the parent does not hold is the result of an earlier premise.
        let earlier = || beside.iter().rev().filter(|it| *it != goal).find_map(|it| all(it, &same).pop());
        let source = one(&below, &same).or_else(earlier).unwrap_or(below.clone());
        fly(layer, &part, &source, &part, window);
        layer.fade_in(&part, LANDED, LANDED + 0.05);
    }
    // The rule is known once the goal is there.
    for after in all(node, ":scope > .concluded > :is(.side, .conditions)") {
        layer.fade_in(&after, LANDED, 1.0);
    }
    Some(())
}

fn bring_results(
    layer: &mut Layer,
    node: &HtmlElement,
    conclusion: &HtmlElement,
    window: Rectangle,
) -> Option<()> {
    let premises = all(node, PREMISES);
    let results: Vec<HtmlElement> = premises.iter().flat_map(|premise| all(premise, ".result")).collect();
    for (rank, result) in all(conclusion, ".result").into_iter().enumerate() {
        let source = |piece: &HtmlElement| {
            let same = format!("[data-match=\"{}\"]", piece.get_attribute("data-match")?);
            let given = || one(conclusion, &format!("{same}:not(.result *)"));
            results.iter().rev().find_map(|result| one(result, &same)).or_else(given)
        };
        let pieces = all(&result, ".match:not(.match *)");
        let moved: Vec<_> = pieces.iter().filter_map(|piece| Some((piece, source(piece)?))).collect();
        for (piece, source) in &moved {
            fly(layer, piece, source, piece, window);
        }
        // A result that is computed, such as a sum, is made from the premises' own, which stop short of it.
        if moved.is_empty() {
            for own in premises.iter().filter_map(|premise| all(premise, ".result").get(rank).cloned()) {
                fly(layer, &own, &own, &result, window);
            }
        }
        layer.fade_in(&result, LANDED, LANDED + 0.05);
        layer.animate(&result, json!([{}, { "offset": LANDED }, { "backgroundColor": "var(--glow)", "offset": LANDED + 0.08 }, {}]));
    }
    Some(())
}

/// Moves a copy of `piece`, unless one end of its way is out of the window.
fn fly(
    layer: &mut Layer,
    piece: &HtmlElement,
    from: &HtmlElement,
    to: &HtmlElement,
    window: Rectangle,
) -> Option<()> {
    let is_in_view = |(x, y): &(f64, f64)| {
        (x - window.centre.0).abs() < window.size.0 / 2.0 && (y - window.centre.1).abs() < window.size.1 / 2.0
    };
    let [start, end] = [from, to].map(|it| Some(rectangle(it).centre).filter(is_in_view));
    let (start, end, ghost) = (start?, end?, layer.copy(piece, "ghost on-tree formula")?);
    let (place, lands) = (ghost.placer(), u8::from(piece == to));
    let keyframes = json!([
        { "transform": place(start), "opacity": 0 },
        { "transform": place(start), "opacity": 1, "offset": 0.12, "easing": "ease-in-out" },
        { "opacity": 1, "offset": 0.5 },
        { "transform": place(end), "opacity": lands, "offset": LANDED },
        { "transform": place(end), "opacity": 0, "offset": LANDED + 0.08 },
        { "transform": place(end), "opacity": 0 },
    ]);
    layer.animate(&ghost.element, keyframes);
    Some(())
}
