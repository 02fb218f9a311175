//! Finite maps from names or integers to terms: stores, memories and environments.
//!
//! A map is itself a term: a treap whose priorities are its keys' digests. Its shape then depends
//! only on its content, so equal maps are equal terms, and an update shares all but one path.

use std::cmp::Ordering;

use super::{Head, Term};

pub fn empty() -> Term {
    Term::new(Head::EMPTY_MAP, [])
}

pub fn is_map(term: &Term) -> bool {
    matches!(term.head(), Head::MAP | Head::EMPTY_MAP)
}

pub fn from_entries(entries: impl IntoIterator<Item = (Term, Term)>) -> Term {
    entries.into_iter().fold(empty(), |map, (key, value)| insert(&map, &key, value))
}

#[inline]
pub fn get<'a>(mut map: &'a Term, wanted: &Term) -> Option<&'a Term> {
    while let [key, value, below, above] = map.children() {
        map = match compare(wanted, key) {
            Ordering::Equal => return Some(value),
            Ordering::Less => below,
            Ordering::Greater => above,
        };
    }
    None
}

/// The recursion is as deep as the treap, which is logarithmic in its size.
pub fn insert(map: &Term, new_key: &Term, new_value: Term) -> Term {
    let [key, value, below, above] = map.children() else {
        return node(new_key, new_value, map.clone(), map.clone());
    };
    match compare(new_key, key) {
        Ordering::Equal => node(key, new_value, below.clone(), above.clone()),
        _ if new_key.digest() > key.digest() => {
            let (below, above) = split(map, new_key);
            node(new_key, new_value, below, above)
        }
        Ordering::Less => node(key, value.clone(), insert(below, new_key, new_value), above.clone()),
        Ordering::Greater => node(key, value.clone(), below.clone(), insert(above, new_key, new_value)),
    }
}

/// The entries in reading order: integers by value, then names alphabetically with `x2` before `x10`.
pub fn entries(map: &Term) -> Vec<(&Term, &Term)> {
    let mut found = Vec::new();
    let mut pending = vec![map];
    while let Some(map) = pending.pop() {
        if let [key, value, below, above] = map.children() {
            found.push((key, value));
            pending.extend([below, above]);
        }
    }
    found.sort_by_cached_key(|(key, _)| {
        let name = key.symbol().map(|name| {
            let text = name.text();
            let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
            (stem.to_lowercase(), text.len(), text)
        });
        (name, key.as_int().cloned())
    });
    found
}

fn node(key: &Term, value: Term, below: Term, above: Term) -> Term {
    Term::new(Head::MAP, [key.clone(), value, below, above])
}

/// The entries on each side of a key that the map lacks.
fn split(map: &Term, pivot: &Term) -> (Term, Term) {
    let [key, value, below, above] = map.children() else {
        return (map.clone(), map.clone());
    };
    if compare(key, pivot) == Ordering::Less {
        let (middle, above) = split(above, pivot);
        (node(key, value.clone(), below.clone(), middle), above)
    } else {
        let (below, middle) = split(below, pivot);
        (below, node(key, value.clone(), middle, above.clone()))
    }
}

#[inline]
fn compare(left: &Term, right: &Term) -> Ordering {
    match (left.symbol(), right.symbol()) {
        (None, None) => left.as_int().cmp(&right.as_int()),
        (left, right) => left.cmp(&right),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;

    fn squares(keys: impl Iterator<Item = i64>) -> Term {
        from_entries(keys.map(|n| (Term::int(Span::NONE, n), Term::int(Span::NONE, n * n))))
    }

    #[test]
    fn the_order_of_insertion_leaves_no_trace() {
        assert_eq!(squares(0..500), squares((0..500).rev().chain(100..200)));
    }

    #[test]
    fn finds_what_was_inserted_and_nothing_else() {
        let map = squares(0..500);
        assert_eq!(get(&map, &Term::int(Span::NONE, 21)), Some(&Term::int(Span::NONE, 441)));
        assert_eq!(get(&map, &Term::int(Span::NONE, 500)), None);
        assert_eq!(entries(&map).len(), 500);
    }
}
