//! Where the window on a graph stands, and how keys, pointers and growth move it.
//!
//! When the graph grows it is laid out again. The current state then stays where it is on the screen,
//! and the others glide to their new places around it.

use std::rc::Rc;

use petitpas_core::internal::graph::{Diagram, Layout, Point, Rectangle, VertexKind};
use web_sys::{Element, KeyboardEvent, PointerEvent, WheelEvent};

use super::camera::Camera;
use super::drawing::key;

/// How far a key moves the drawing, in ems, and by how much a key or a button zooms.
const NUDGE: f32 = 4.0;
pub const ZOOM: f32 = 1.25;
/// Below this scale nothing can be read, so going to a state zooms in on it.
const OVERVIEW: f32 = 0.4;

/// A neighbourhood and its generation. While they stay the same, so do the numbers of the states.
pub type Numbering = (usize, u32);

/// What the window remembers from one drawing to the next.
#[derive(Default)]
pub struct View {
    pub camera: Camera,
    window: Point,
    /// Pixels in an em.
    pub em: f32,
    /// What is added to the layout, so that a new one leaves a state where it was.
    pub shift: Point,
    /// The last numbering, diagram and layout.
    pub drawn: Option<(Numbering, Rc<Diagram>, Rc<Layout>)>,
    /// The reader has zoomed, and her scale is kept.
    is_zoomed: bool,
    /// Where the pointer was, while it is down, and how far it has travelled.
    pub drag: Option<[i32; 2]>,
    pub travelled: f32,
}

impl View {
    pub fn settle(
        &mut self,
        numbering: Numbering,
        diagram: &Rc<Diagram>,
        layout: &Rc<Layout>,
        window: Point,
    ) {
        let Some(current) = diagram.vertices.iter().position(|it| it.is_current).filter(|_| window[0] > 0.0)
        else {
            return;
        };
        let drawn = self
            .drawn
            .replace((numbering, diagram.clone(), layout.clone()))
            .filter(|(known, ..)| *known == numbering);
        let was = std::mem::replace(&mut self.window, window);
        let has_moved = |old: &Diagram| {
            old.vertices
                .iter()
                .all(|it| !it.is_current || key(it.kind) != key(diagram.vertices[current].kind))
        };
        let is_kept = |old: &Diagram| {
            (self.is_zoomed || was[0] == window[0]) && !(self.camera.scale < OVERVIEW && has_moved(old))
        };
        let Some((_, old, old_layout)) = drawn.filter(|(_, old, _)| is_kept(old)) else {
            (self.camera, self.shift, self.is_zoomed) =
                (Camera::readable(layout.size, window, layout.vertices[current]), [0.0; 2], false);
            return;
        };
        if Rc::ptr_eq(&old, diagram) && was == window {
            return;
        }
        let before = |rank: usize| {
            old.vertices
                .iter()
                .position(|it| key(it.kind) == key(diagram.vertices[rank].kind))
                .map(|it| (it, rank))
        };
        // A fold that has been opened gives its place to its first state.
        let unfolded =
            diagram.vertices.iter().enumerate().filter(|_| !has_moved(&old)).find_map(|(rank, vertex)| {
                let VertexKind::State(first, _) = vertex.kind else { return None };
                Some((old.vertices.iter().position(|it| it.kind == VertexKind::Fold(first))?, rank))
            });
        if let Some((old_rank, rank)) =
            unfolded.or_else(|| before(current)).or_else(|| (0..diagram.vertices.len()).find_map(before))
        {
            self.shift = [0, 1].map(|axis| {
                self.shift[axis] + old_layout.vertices[old_rank].centre[axis]
                    - layout.vertices[rank].centre[axis]
            });
        }
        if !has_moved(&old) && was == window {
            return;
        }
        // Where the next step may lead matters, and the current state more.
        let next = diagram.arrows.iter().filter(|arrow| arrow.ends[0] == current).map(|arrow| arrow.ends[1]);
        next.chain([current]).for_each(|rank| self.reveal(layout.vertices[rank]));
    }

    pub fn reveal(&mut self, place: Rectangle) {
        self.camera = self.camera.revealing(self.shifted(place), self.window);
    }

    fn shifted(&self, place: Rectangle) -> Rectangle {
        Rectangle { centre: [0, 1].map(|axis| place.centre[axis] + self.shift[axis]), ..place }
    }

    pub fn zoom(&mut self, factor: f32, about: Option<Point>) {
        (self.camera, self.is_zoomed) =
            (self.camera.zoomed(factor, about.unwrap_or(self.window.map(|it| it / 2.0))), true);
    }

    pub fn fit(&mut self) {
        let Some((.., layout)) = &self.drawn else { return };
        let camera = Camera::fitting(layout.size, self.window);
        self.camera = camera.moved(self.shift.map(|it| -it * camera.scale));
    }

    pub fn press(&mut self, event: &KeyboardEvent) {
        match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("+" | "=", _) => self.zoom(ZOOM, None),
            ("-", _) => self.zoom(1.0 / ZOOM, None),
            ("0", _) => self.fit(),
            ("ArrowLeft", true) => self.camera = self.camera.moved([NUDGE, 0.0]),
            ("ArrowRight", true) => self.camera = self.camera.moved([-NUDGE, 0.0]),
            ("ArrowUp", true) => self.camera = self.camera.moved([0.0, NUDGE]),
            ("ArrowDown", true) => self.camera = self.camera.moved([0.0, -NUDGE]),
            _ => return,
        }
        event.prevent_default();
    }

    pub fn drag(&mut self, event: &PointerEvent) {
        let now = [event.client_x(), event.client_y()];
        let Some(from) = self.drag.take().filter(|_| event.buttons() == 1) else { return };
        let by = [0, 1].map(|axis| (now[axis] - from[axis]) as f32);
        (self.drag, self.travelled) = (Some(now), self.travelled + by[0].hypot(by[1]));
        self.camera = self.camera.moved(by.map(|it| it / self.em));
    }

    /// A wheel scrolls. With Ctrl, which is also what a pinch on a trackpad sends, it zooms.
    pub fn roll(&mut self, event: &WheelEvent, frame: &Element) {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 / self.em } else { 1.0 };
        let (by, corner) = (
            [event.delta_x(), event.delta_y()].map(|it| -it as f32 * unit),
            frame.get_bounding_client_rect(),
        );
        let about = [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()];
        match event.ctrl_key() {
            true => self
                .zoom(ZOOM.powf((by[1] / 2.0).clamp(-1.0, 1.0)), Some(about.map(|it| it as f32 / self.em))),
            false => self.camera = self.camera.moved(by),
        }
    }
}
