//! Which part of a graph its window shows.

use petitpas_core::internal::graph::{Point, Rectangle};

/// Left to itself, a graph is drawn at a scale between these, and is cut off if it does not fit.
const READABLE: [f32; 2] = [0.74, 1.15];
const POSSIBLE: [f32; 2] = [0.08, 3.0];

/// Lengths are in ems. A point of the layout is drawn at `origin + scale × point`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    pub origin: Point,
    pub scale: f32,
}

impl Camera {
    /// The whole of a drawing, in the middle of a window.
    pub fn fitting(drawing: Point, window: Point) -> Camera {
        Camera::centred(
            drawing,
            window,
            (window[0] / drawing[0]).min(window[1] / drawing[1]).clamp(POSSIBLE[0], READABLE[1]),
        )
    }

    /// The same if that can be read. Otherwise, as much as fits around a vertex.
    pub fn readable(drawing: Point, window: Point, vertex: Rectangle) -> Camera {
        let scale =
            Camera::fitting(drawing, window).scale.max(READABLE[0].min(window[0] / (vertex.size[0] + 1.0)));
        let mut camera = Camera::centred(drawing, window, scale);
        for axis in (0..2).filter(|&axis| drawing[axis] * scale > window[axis]) {
            let centred = window[axis] / 2.0 - vertex.centre[axis] * scale;
            camera.origin[axis] = centred.clamp(window[axis] - drawing[axis] * scale, 0.0);
        }
        camera
    }

    fn centred(drawing: Point, window: Point, scale: f32) -> Camera {
        Camera { origin: [0, 1].map(|axis| (window[axis] - drawing[axis] * scale) / 2.0), scale }
    }

    pub fn moved(self, by: Point) -> Camera {
        Camera { origin: [0, 1].map(|axis| self.origin[axis] + by[axis]), ..self }
    }

    /// What is at this point of the window stays there.
    pub fn zoomed(self, factor: f32, about: Point) -> Camera {
        let scale = (self.scale * factor).clamp(POSSIBLE[0], POSSIBLE[1]);
        Camera {
            origin: [0, 1].map(|axis| about[axis] + (self.origin[axis] - about[axis]) * scale / self.scale),
            scale,
        }
    }

    /// Moves as little as shows a rectangle, or its middle if it is too large.
    pub fn revealing(self, Rectangle { centre, size }: Rectangle, window: Point) -> Camera {
        self.moved([0, 1].map(|axis| {
            let (middle, half) = (
                self.origin[axis] + centre[axis] * self.scale,
                (size[axis] * self.scale / 2.0 + 0.5).min(window[axis] / 2.0),
            );
            middle.max(half).min(window[axis] - half) - middle
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::{Camera, Rectangle};

    const VERTEX: Rectangle = Rectangle { centre: [50.0, 90.0], size: [10.0, 2.0] };

    #[test]
    fn a_small_graph_is_centred_and_a_large_one_stays_readable() {
        assert_eq!(
            Camera::readable([20.0, 10.0], [40.0, 10.0], VERTEX),
            Camera { origin: [10.0, 0.0], scale: 1.0 }
        );
        let camera = Camera::readable([100.0, 100.0], [40.0, 20.0], VERTEX);
        assert_eq!(camera, Camera { origin: [-17.0, -54.0], scale: 0.74 });
        assert_eq!(camera.revealing(VERTEX, [40.0, 20.0]), camera);
    }

    #[test]
    fn it_moves_no_more_than_it_must_and_zooms_about_a_point() {
        let camera = Camera { origin: [-30.0, 0.0], scale: 1.0 };
        assert_eq!(camera.revealing(VERTEX, [40.0, 20.0]).origin, [-30.0, -71.5]);
        assert_eq!(camera.zoomed(2.0, [20.0, 10.0]), Camera { origin: [-80.0, -10.0], scale: 2.0 });
    }
}
