//! The room that an export to LaTeX or SVG is laid out for.

/// What LaTeX and SVG must fit. Text and JSON have no size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// A sheet of A4. A tree that is too large is cut into named parts.
    #[default]
    Page,
    /// A slide. LaTeX is cut to fit beamer's frames. SVG, which a slide scales, is one uncut picture.
    Slide,
    /// A text this many millimetres wide, in type of 10 points, from [`Size::NARROWEST`] to [`Size::WIDEST`].
    Width(u16),
}

/// In ems, and in lines.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: f32,
    /// How high a figure may grow before it is cut, or `None` if none is ever cut.
    pub height: Option<usize>,
}

impl Size {
    /// The least width, in millimetres.
    pub const NARROWEST: u16 = 80;
    /// The greatest, which is about all that TeX can measure.
    pub const WIDEST: u16 = 2_000;

    /// The width that is set, in millimetres. An A4 page has margins of 2 cm.
    pub(super) fn millimetres(self) -> u16 {
        match self {
            Size::Page => 170,
            Size::Slide => 108,
            Size::Width(width) => width.clamp(Size::NARROWEST, Size::WIDEST),
        }
    }

    pub(super) fn room(self, is_picture: bool) -> Room {
        // Our widths are estimates, so a little is left free. A slide is set in type of 8 points.
        let ems =
            |millimetres_in_em: f32| (f32::from(self.millimetres()) / millimetres_in_em * 0.975).floor();
        match self {
            Size::Slide if is_picture => Room { width: 60.0, height: None },
            Size::Slide => Room { width: ems(3.0), height: Some(9) },
            _ => Room { width: ems(3.515), height: Some(18) },
        }
    }
}
