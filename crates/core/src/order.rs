//! One stable sort for every type. The standard one is compiled anew for each use, which would
//! come to a tenth of the page's code.

use std::cmp::Ordering;

pub(crate) trait Order<T> {
    /// Like `sort_by_cached_key`.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        for (place, from) in swaps(self.len(), &|a, b| keys[a].cmp(&keys[b])).into_iter().enumerate() {
            self.swap(place, from);
        }
    }
}

/// For each place in turn, the one to swap it with.
#[inline(never)]
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    // Where each item now is, and which item each place now holds.
    let (mut places, mut items): (Vec<usize>, Vec<usize>) = (0..length).map(|at| (at, at)).unzip();
    for (place, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        places[items[place]] = *source;
        items[*source] = items[place];
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::Order;

    #[test]
    fn it_sorts_as_the_standard_stable_sort_does() {
        for length in 0..60 {
            let mut ours: Vec<(usize, usize)> = (0..length).map(|at| (at * 37 % 11, at)).collect();
            let mut standard = ours.clone();
            ours.order_by(|(key, _)| *key);
            standard.sort_by_key(|(key, _)| *key);
            assert_eq!(ours, standard);
        }
    }
}
