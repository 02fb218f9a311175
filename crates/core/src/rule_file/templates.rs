//! Commented files to start from. Each is written once, with both languages' comments.

use petitpas_engine::text::Locale;

pub struct Template {
    /// The name of a file that is made from it.
    pub name: &'static str,
    /// A line that starts with `en ` or `fr ` is for that language alone.
    source: &'static str,
}

macro_rules! templates {
    ($($name:literal),*) => { &[$(Template { name: $name, source: include_str!(concat!("templates/", $name, ".txt")) }),*] };
}

/// The simplest first.
pub const TEMPLATES: &[Template] =
    templates!["arithmetic", "imperative", "lambda", "types", "choice", "extension"];

impl Template {
    pub fn text(&self, locale: Locale) -> String {
        let (own, other) = locale.pick(("en ", "fr "), ("fr ", "en "));
        let lines = self.source.split_inclusive('\n').filter(|line| !line.starts_with(other));
        lines.map(|line| line.strip_prefix(own).unwrap_or(line)).collect()
    }

    /// What follows a directive such as `title` or `about`.
    pub fn heading(&self, directive: &str, locale: Locale) -> String {
        let text = self.text(locale);
        text.lines().find_map(|line| line.strip_prefix(directive)).unwrap_or_default().trim().to_owned()
    }
}
