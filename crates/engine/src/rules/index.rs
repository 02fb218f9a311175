//! Picks the rules worth trying on a goal from one constructor of it.

use super::pattern::Pattern;
use super::rule::Rule;
use crate::grammar::Grammar;
use crate::term::{Head, Term};

const DEEPEST: usize = 4;

/// The rules of one judgment, listed by the head found at the position that tells them apart best.
#[derive(Default)]
pub struct Index {
    /// An input, then a child of it, and so on.
    path: Vec<usize>,
    /// One list for each head, and a last one for goals that have no such position.
    lists: Vec<Vec<u16>>,
}

impl Index {
    pub(super) fn new(rules: &[Rule], judgment: usize, grammar: &Grammar) -> Index {
        let own: Vec<_> = rules.iter().enumerate().filter(|(_, rule)| rule.judgment == judgment).collect();
        let own = || own.iter().copied();
        let mut paths = Vec::new();
        own().for_each(|(_, rule)| collect_paths(&rule.inputs, &mut Vec::new(), &mut paths));
        let distinct_heads = |path: &Vec<usize>| {
            let mut found: Vec<Head> = own().filter_map(|(_, rule)| head_at(&rule.inputs, path)).collect();
            found.sort();
            found.dedup();
            found.len()
        };
        paths.sort();
        paths.dedup();
        // The shallowest tell rules apart well enough, and a file may have thousands.
        paths.retain(|path| path.len() <= DEEPEST);
        let path = paths.into_iter().rev().max_by_key(distinct_heads).unwrap_or_default();
        let list = |head: usize| {
            let fits = |rule: &Rule| match pattern_at(&rule.inputs, &path) {
                Some(Pattern::Node { head: wanted, .. }) => wanted.index() == head,
                Some(Pattern::Bind(Some(sort))) => grammar.sort(*sort).possible.contains(head),
                _ => true,
            };
            let mut list: Vec<u16> =
                own().filter(|(_, rule)| fits(rule)).map(|(number, _)| number as u16).collect();
            list.sort_by_key(|&number| rules[usize::from(number)].last);
            list
        };
        let heads = if path.is_empty() { 0..=0 } else { 0..=grammar.forms.len() };
        Index { lists: heads.map(list).collect(), path }
    }

    /// The number of the list for these inputs.
    #[inline]
    pub fn select(&self, inputs: &[Term]) -> usize {
        let (mut head, mut terms) = (self.lists.len() - 1, inputs);
        for &position in &self.path {
            let Some(term) = terms.get(position) else { return self.lists.len() - 1 };
            (head, terms) = (term.head().index(), term.children());
        }
        head
    }

    #[inline]
    pub fn list(&self, number: usize) -> &[u16] {
        self.lists.get(number).map_or(&[], Vec::as_slice)
    }
}

fn collect_paths(patterns: &[Pattern], path: &mut Vec<usize>, paths: &mut Vec<Vec<usize>>) {
    for (position, pattern) in patterns.iter().enumerate() {
        if let Pattern::Node { children, .. } = pattern {
            path.push(position);
            paths.push(path.clone());
            collect_paths(children, path, paths);
            path.pop();
        }
    }
}

fn pattern_at<'a>(patterns: &'a [Pattern], path: &[usize]) -> Option<&'a Pattern> {
    let (position, rest) = path.split_first()?;
    match patterns.get(*position)? {
        pattern if rest.is_empty() => Some(pattern),
        Pattern::Node { children, .. } => pattern_at(children, rest),
        _ => None,
    }
}

fn head_at(patterns: &[Pattern], path: &[usize]) -> Option<Head> {
    let Pattern::Node { head, .. } = pattern_at(patterns, path)? else { return None };
    Some(*head)
}
