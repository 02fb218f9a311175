//! A small step, one beat at a time. The redex lights up, and the new configuration appears with its
//! places empty. Each matched piece then travels to its place. In a substitution the body goes first,
//! with its holes marked, and then the argument goes to each hole. What was computed comes last.

use serde_json::json;
use web_sys::HtmlElement;

use super::beats::{Flight, beats};
use super::{Ghost, Layer, Playing, play, rectangle};
use crate::browser::dom::{all, font_size, one, set_style};

/// In milliseconds: before the first beat, each beat, and after the last.
const LEAD: f64 = 320.0;
const BEAT: f64 = 560.0;
const TAIL: f64 = 320.0;
/// A step that has hundreds of pieces moves only the first few.
const MOST_PIECES: usize = 12;

/// Plays the step that `stage` shows, in at most this many milliseconds.
pub fn forward(stage: HtmlElement, longest: u32) -> Option<Playing> {
    play(move || {
        let mut layer = Layer::over(&stage, font_size(&stage)?)?;
        animate(&stage, &mut layer, |natural| natural.min(longest))?;
        Some(layer)
    })
}

/// Plays in reverse the step that has just been left, of which `left` is a copy, over the new one.
pub fn backward(stage: HtmlElement, left: HtmlElement) -> Option<Playing> {
    play(move || {
        let (mut layer, frame) = (Layer::over(&stage, font_size(&stage)?)?, stage.get_bounding_client_rect());
        set_style(&left, "width", &format!("{}px", frame.width()));
        set_style(&left, "min-height", &format!("{}px", frame.height()));
        left.class_list().add_1("leaving").ok()?;
        layer.element.append_child(&left).ok()?;
        layer.is_reversed = true;
        animate(&left, &mut layer, |natural| natural * 2 / 3)?;
        layer.fade_in(&left, 0.0, 0.15);
        Some(layer)
    })
}

/// A matched piece of the new configuration, and its way there.
struct Piece {
    target: HtmlElement,
    source: HtmlElement,
    flight: Flight,
    beat: usize,
}

fn animate(stage: &HtmlElement, layer: &mut Layer, duration: impl Fn(u32) -> u32) -> Option<()> {
    let (before, after) = (one(stage, ".before")?, one(stage, ".after")?);
    let outer = all(&after, ".match:not(.match *)");
    let mut pieces = schedule(&before, &outer, 0);
    let first_hole = pieces.iter().map(|piece| piece.beat + 1).max().unwrap_or(0);
    let holes: Vec<HtmlElement> = pieces.iter().flat_map(|body| all(&body.target, ".match")).collect();
    pieces.extend(schedule(&before, &holes, first_hole));
    let count = pieces.iter().map(|piece| piece.beat + 1).max().unwrap_or(0);

    let natural = LEAD + BEAT * count as f64 + TAIL;
    layer.lasts(duration(natural as u32));
    let offset = |beats: f64| (LEAD + BEAT * beats) / natural;
    let (start, end) = (offset(0.0), offset(count as f64));
    let settled = end.midpoint(1.0);
    for redex in all(&before, ".redex") {
        layer.animate(&redex, json!([{}, { "boxShadow": "0 0 0 .3em var(--glow)", "offset": start / 2.0 }, { "offset": offset(0.5).min(1.0) }, {}]));
    }
    // The lane is cleared for the pieces, and the rule's name comes with the result.
    one(stage, ".arrow").filter(|_| count > 0).inspect(|arrow| layer.fade_in(arrow, end, settled));
    layer.fade_in(&after, start / 2.0, start);
    // A piece that flies takes over from its copy unseen.
    for piece in outer.iter().chain(&all(&after, ".changed:not(.match *)")) {
        layer.fade_in(piece, end, settled);
    }
    for changed in all(&after, ".changed") {
        let glow = json!({ "boxShadow": "0 0 0 .35em var(--glow)", "backgroundColor": "var(--glow)", "offset": settled });
        layer.animate(&changed, json!([{}, { "offset": end }, glow, {}]));
    }
    for Piece { target, source, flight, beat } in pieces {
        let ghost = layer.copy(&target, "ghost formula")?;
        leave_holes(&ghost, &source);
        let place = ghost.placer();
        let corners = flight.corners().map(|(part, point)| {
            json!({ "transform": place(point), "opacity": u8::from(part > 0.0), "offset": offset(beat as f64 + 0.9 * part) })
        });
        let (from, to) = (place(flight.from), place(flight.to.centre));
        let landed = [
            json!({ "transform": to, "opacity": 1, "offset": settled }),
            json!({ "transform": to, "opacity": 0 }),
        ];
        layer.animate(
            &ghost.element,
            [json!({ "transform": from, "opacity": 0 })].into_iter().chain(corners).chain(landed).collect(),
        );
    }
    Some(())
}

/// Those of the targets that have a source, and that find a beat from `first_beat` on.
fn schedule(before: &HtmlElement, targets: &[HtmlElement], first_beat: usize) -> Vec<Piece> {
    let piece = |target: &HtmlElement| {
        let same = format!("[data-match=\"{}\"]", target.get_attribute("data-match")?);
        let source = one(before, &format!("{same}:not(.match *)")).or_else(|| one(before, &same))?;
        let flight = Flight { from: rectangle(&source).centre, to: rectangle(target) };
        Some(Piece { target: target.clone(), source, flight, beat: 0 })
    };
    let pieces: Vec<Piece> = targets.iter().filter_map(piece).take(MOST_PIECES).collect();
    let beats = beats(&pieces.iter().map(|piece| piece.flight).collect::<Vec<_>>());
    pieces
        .into_iter()
        .zip(beats)
        .filter_map(|(piece, beat)| Some(Piece { beat: first_beat + beat?, ..piece }))
        .collect()
}

/// In the copy of a body, puts back each variable that was replaced, in a hole of its replacement's size.
fn leave_holes(ghost: &Ghost, source: &HtmlElement) {
    let (holes, variables) = (all(&ghost.copy, ".match"), all(source, ".match"));
    let sizes: Vec<_> = holes.iter().map(|hole| rectangle(hole).size).collect();
    for (rank, (hole, (width, height))) in holes.iter().zip(sizes).enumerate() {
        let variable = variables.get(rank).or(variables.last());
        set_style(hole, "width", &format!("{width}px"));
        set_style(hole, "height", &format!("{height}px"));
        hole.set_class_name(&format!("{} hole code", variable.map_or(String::new(), |it| it.class_name())));
        hole.set_text_content(variable.and_then(|it| it.text_content()).as_deref());
    }
}
