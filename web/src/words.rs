//! The page's own words. Each is written where it is used, in English and then in French.

/// One of two format strings, by locale, with French spacing applied.
macro_rules! t {
    ($locale:expr, $en:literal, $fr:literal $(,)?) => {
        $crate::words::choose($locale, format_args!($en), format_args!($fr))
    };
}
pub(crate) use t;

use std::fmt::Arguments;

use petitpas_core::{Locale, Text};

pub fn choose(locale: Locale, en: Arguments, fr: Arguments) -> String {
    match locale {
        Locale::Fr => Text::new("", fr.to_string()).get(locale).to_owned(),
        _ => en.to_string(),
    }
}
