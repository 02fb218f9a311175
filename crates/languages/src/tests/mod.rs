//! What the parsers' tests share, and the tests that hold for every language.

mod files;
mod limits;
mod rule_files;
mod soup;

use std::collections::HashSet;
use std::fmt::Write;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::Locale;

use crate::operator;

/// A term as an s-expression, given its language's constructors. A binary node shows as its operator.
pub(crate) fn tree(term: &Term, names: &[&str]) -> String {
    let name = |head: Head| {
        let mut known = operator::NAMES.iter().chain(names);
        known.nth(head.index() - usize::from(Head::BUILT_IN)).unwrap().to_string()
    };
    match term.children() {
        _ if term.head() == Head::LABEL => format!(".{term:?}"),
        _ if term.head().0 < Head::BUILT_IN => format!("{term:?}"),
        [] => name(term.head()),
        [left, operator, right] if name(term.head()) == "binary" => {
            format!("({} {} {})", name(operator.head()), tree(left, names), tree(right, names))
        }
        children => {
            let children: Vec<String> = children.iter().map(|child| tree(child, names)).collect();
            format!("({} {})", name(term.head()), children.join(" "))
        }
    }
}

/// Checks that every node stands somewhere in the text, and no two constructors at the same place.
pub(crate) fn check_spans(text: &str, term: &Term) {
    let mut seen = HashSet::new();
    for node in term.subterms() {
        assert!(text.get(node.span().range()).is_some_and(|source| !source.is_empty()), "{node:?} in {text}");
        assert!(node.head().0 < Head::BUILT_IN || seen.insert(node.span()), "{node:?} in {text}");
    }
}

/// The source text of each node that has children, in pre-order.
pub(crate) fn sources<'a>(text: &'a str, term: &Term) -> Vec<&'a str> {
    term.subterms()
        .filter(|node| !node.children().is_empty())
        .map(|node| &text[node.span().range()])
        .collect()
}

/// Each text beside what is said about it, in both languages.
pub(crate) fn report(texts: &[&str], diagnose: impl Fn(&str) -> Vec<Diagnostic>) -> String {
    let mut out = String::new();
    for text in texts {
        let place = |span: Span| {
            let (line, column) = span.line_and_column(text);
            format!("{line}:{column} ‹{}›", &text[span.range()])
        };
        writeln!(out, "> {}", text.replace('\n', "\n> ")).unwrap();
        let diagnostics = diagnose(text);
        assert!(!diagnostics.is_empty(), "nothing is said about {text}");
        for diagnostic in diagnostics {
            for locale in [Locale::En, Locale::Fr] {
                writeln!(out, "{} {}", place(diagnostic.span()), diagnostic.message().get(locale)).unwrap();
                if let Some((span, label)) = diagnostic.related() {
                    writeln!(out, "    {} {}", place(span), label.get(locale)).unwrap();
                }
                if let Some(hint) = diagnostic.hint() {
                    writeln!(out, "    {}", hint.get(locale)).unwrap();
                }
            }
        }
        out.push('\n');
    }
    out
}
