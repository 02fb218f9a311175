//! Plants the faults. The benchmark has this module too.

use crate::Locale;
use crate::internal::{CASES, Finding, RuleFile, Status, Theorem};
use crate::view::Style;

pub const SOUND: [(&str, &str); 3] = [
    ("while", include_str!("../sound/while.rules")),
    ("typed", include_str!("../sound/typed.rules")),
    ("machine", include_str!("../sound/machine.rules")),
];

/// Each one's title, and the file that has it.
pub fn faults() -> Vec<(&'static str, String)> {
    let plant = |entry: &'static str| {
        let (mut lines, mut text) = (entry.lines().map(str::trim).peekable(), String::new());
        let title = lines.next().unwrap();
        while let Some(line) = lines.next() {
            text = match line.split_once(' ') {
                Some(("in", name)) => SOUND.iter().find(|(known, _)| *known == name).unwrap().1.to_owned(),
                Some(("drop", id)) => without_rule(&text, id),
                Some(("-", old)) => {
                    assert_eq!(text.matches(old).count(), 1, "{title}");
                    text.replace(old, lines.next_if(|it| it.starts_with("+ ")).map_or("", |new| &new[2..]))
                }
                _ => text,
            };
        }
        (title, text)
    };
    include_str!("../sound/faults.txt").split("\nfault ").skip(1).map(plant).collect()
}

fn without_rule(text: &str, id: &str) -> String {
    let mut is_inside = false;
    let is_kept = |line: &&str| {
        let own = line.strip_prefix("rule ").and_then(|rest| rest.split([' ', ':', '\n']).next());
        is_inside = if line.starts_with(' ') { is_inside } else { own == Some(id) };
        !is_inside
    };
    text.split_inclusive('\n').filter(is_kept).collect()
}

/// Tests the claims side by side, each within the default budget, and stops at the first that is refuted.
pub fn first_refutation(text: &str) -> Option<Finding> {
    let (file, style) = (RuleFile::load("fault", text).unwrap(), Style::new(Locale::En));
    let mut tests: Vec<_> = Theorem::all_in(&file).map(|claim| claim.test(CASES)).collect();
    while !tests.is_empty() {
        let over: Vec<_> = tests.extract_if(.., |test| test.advance(100_000)).collect();
        if let Some(found) =
            over.iter().map(|test| test.finding(&style)).find(|it| it.status == Status::Refuted)
        {
            return Some(found);
        }
    }
    None
}
