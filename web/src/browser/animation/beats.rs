//! Shares the pieces of a step among beats, so that no two fly through each other.
//!
//! From `a + b` to `b + a`, the paths cross: `b` goes in the first beat and `a` in the second. Pieces
//! that keep their order go together.

/// Past this many beats a step is tiresome, so the pieces that are left just appear.
const MOST_BEATS: usize = 3;
/// At how many instants two flights are compared.
const INSTANTS: u8 = 20;
/// Pieces that touch by fewer pixels than this do not hide each other.
const GRAZE: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub centre: (f64, f64),
    pub size: (f64, f64),
}

/// A piece goes down into the lane between the two configurations, along it, and down to its place.
#[derive(Clone, Copy)]
pub struct Flight {
    pub from: (f64, f64),
    pub to: Rectangle,
}

impl Flight {
    /// The corners of its path, each with the part of the beat at which it is reached.
    pub fn corners(self) -> [(f64, (f64, f64)); 4] {
        let (from, to) = (self.from, self.to.centre);
        let lane = from.1.midpoint(to.1);
        [(0.0, from), (0.3, (from.0, lane)), (0.7, (to.0, lane)), (1.0, to)]
    }

    fn at(self, instant: f64) -> (f64, f64) {
        let corners = self.corners();
        let leg = corners.windows(2).find(|leg| instant <= leg[1].0).unwrap_or(&corners[2..]);
        let ((start, from), (end, to)) = (leg[0], leg[1]);
        let part = (instant - start) / (end - start);
        (from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part)
    }

    fn meets(self, other: Flight) -> bool {
        let reach = (self.to.size.0.midpoint(other.to.size.0), self.to.size.1.midpoint(other.to.size.1));
        (0..=INSTANTS).map(|instant| f64::from(instant) / f64::from(INSTANTS)).any(|instant| {
            let (own, theirs) = (self.at(instant), other.at(instant));
            (own.0 - theirs.0).abs() < reach.0 - GRAZE && (own.1 - theirs.1).abs() < reach.1 - GRAZE
        })
    }
}

/// The beat of each flight, from 0, or `None` if it finds none.
pub fn beats(flights: &[Flight]) -> Vec<Option<usize>> {
    let mut beats: Vec<Option<usize>> = Vec::new();
    for flight in flights {
        let is_free = |beat: &usize| {
            !flights.iter().zip(&beats).any(|(other, its)| *its == Some(*beat) && flight.meets(*other))
        };
        beats.push((0..MOST_BEATS).find(is_free));
    }
    beats
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flight(from: f64, to: f64) -> Flight {
        Flight { from: (from, 0.0), to: Rectangle { centre: (to, 100.0), size: (40.0, 20.0) } }
    }

    #[test]
    fn pieces_that_keep_their_order_go_together() {
        assert_eq!(beats(&[flight(0.0, 30.0), flight(50.0, 90.0)]), [Some(0), Some(0)]);
    }

    #[test]
    fn pieces_that_cross_take_turns() {
        assert_eq!(
            beats(&[flight(200.0, 0.0), flight(0.0, 200.0), flight(300.0, 300.0)]),
            [Some(0), Some(1), Some(0)]
        );
    }

    #[test]
    fn copies_of_one_piece_go_one_by_one_and_only_the_first_few() {
        assert_eq!(
            beats(&[0.0, 50.0, 100.0, 150.0].map(|to| flight(0.0, to))),
            [Some(0), Some(1), Some(2), None]
        );
    }
}
