//! Finite maps from terms to terms: stores, memories and environments.
//!
//! A map is itself a term: a treap whose priorities are its keys' digests. Its shape then depends
//! only on its content, so equal maps are equal terms, and an update shares all but one path.

use std::cmp::Ordering;

use super::{Head, Term, mix};

pub fn empty() -> Term {
    Term::new(Head::MAP, [])
}

pub fn is_map(term: &Term) -> bool {
    term.head().is_map()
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

pub fn remove(map: &Term, old_key: &Term) -> Term {
    let [key, value, below, above] = map.children() else { return map.clone() };
    match compare(old_key, key) {
        Ordering::Equal => merge(below, above),
        Ordering::Less => node(key, value.clone(), remove(below, old_key), above.clone()),
        Ordering::Greater => node(key, value.clone(), below.clone(), remove(above, old_key)),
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
    sort(&mut found);
    found
}

/// Puts entries in reading order.
pub fn sort(entries: &mut [(&Term, &Term)]) {
    entries.sort_by_cached_key(|(key, _)| {
        let name = key.symbol().map(|name| {
            let text = name.text();
            let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
            (stem.to_lowercase(), text.len(), text)
        });
        (name, key.as_int().cloned())
    });
}

fn node(key: &Term, value: Term, below: Term, above: Term) -> Term {
    Term::new(below.head(), [key.clone(), value, below, above])
}

/// Every key of the first map is below those of the second.
fn merge(lower: &Term, upper: &Term) -> Term {
    match (lower.children(), upper.children()) {
        ([key, value, below, above], [other, ..]) if key.digest() > other.digest() => {
            node(key, value.clone(), below.clone(), merge(above, upper))
        }
        ([_, ..], [key, value, below, above]) => node(key, value.clone(), merge(lower, below), above.clone()),
        ([], _) => upper.clone(),
        _ => lower.clone(),
    }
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
        (None, None) => match (left.as_int(), right.as_int()) {
            // Ordered by the digest itself, which is also its priority, the treap would be a list.
            (None, None) => mix(0, left.digest()).cmp(&mix(0, right.digest())),
            (left, right) => left.cmp(&right),
        },
        (first, second) => (first, left.head()).cmp(&(second, right.head())),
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
    fn a_removed_key_leaves_no_trace() {
        let odd =
            (0..500).step_by(2).fold(squares(0..500), |map, key| remove(&map, &Term::int(Span::NONE, key)));
        assert_eq!(odd, squares((1..500).step_by(2)));
    }

    #[test]
    fn finds_what_was_inserted_and_nothing_else() {
        let map = squares(0..500);
        assert_eq!(get(&map, &Term::int(Span::NONE, 21)), Some(&Term::int(Span::NONE, 441)));
        assert_eq!(get(&map, &Term::int(Span::NONE, 500)), None);
        assert_eq!(entries(&map).len(), 500);
    }
}
