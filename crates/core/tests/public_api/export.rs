//! The items of `petitpas_core::export`.

use std::fmt;
use std::ops::RangeInclusive;

use petitpas_core::export::*;
use petitpas_core::view::Style;
use petitpas_core::{Run, Semantics, Text};

promised! {
    Export<'static>: Unpin;
    methods {
        of_run: fn(&'static Run, Part) -> Result<Export<'static>, Text>,
        of_rules: fn(Semantics) -> Export<'static>,
        with_size: fn(Export<'static>, Size) -> Export<'static>,
        render: fn(&Export<'static>, Format, &Style) -> Result<String, Text>,
        stream: fn(&Export<'static>, Format, &Style, Sink) -> Result<(), Text>,
    }
}

promised! {
    Format: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Latex, LatexFragment, Svg, Text, Json }
    methods {
        extension: fn(Format) -> &'static str,
    }
}

promised! {
    Part: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants {
        Whole,
        Summary,
        Steps(RangeInclusive<usize>),
        Derivations(RangeInclusive<usize>),
        Subtree(usize),
    }
}

promised! {
    Tone: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Plain, Strong, Faint, Rule, Literal, Variable, Name, Complaint, Success, Failure }
}

promised! {
    Size: Clone, Copy, Debug, Default, PartialEq, Eq, AutoTraits;
    variants { Page, Slide, Width(u16) }
}

const _: [u16; 2] = [Size::NARROWEST, Size::WIDEST];

type Sink<'a> = &'a mut dyn FnMut(Tone, &str) -> fmt::Result;
