//! A persistent sparse array. A derivation keeps every version, so a write copies one short path.

use std::rc::Rc;

use crate::term::Weight;

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

#[derive(Clone, PartialEq, Eq)]
pub struct Trie<T> {
    root: Option<Rc<Node<T>>>,
    /// One more than the highest index that was set. It decides the height, which is at most 11.
    len: u32,
}

#[derive(PartialEq, Eq)]
enum Node<T> {
    Branch([Option<Rc<Node<T>>>; WIDTH], Weight),
    Leaf([Option<T>; WIDTH], Weight),
}

impl<T> Default for Trie<T> {
    fn default() -> Trie<T> {
        Trie { root: None, len: 0 }
    }
}

impl<T: Clone> Trie<T> {
    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        let mut node = self.root.as_deref().filter(|_| index < self.len())?;
        let mut height = height(self.len);
        loop {
            match node {
                Node::Leaf(items, _) => return items[index % WIDTH].as_ref(),
                Node::Branch(children, _) => node = children[digit(index, height)].as_deref()?,
            }
            height -= 1;
        }
    }

    /// The memory limit keeps indices far below 2³².
    pub fn set(&mut self, index: usize, item: T) {
        let len = self.len.max(index as u32 + 1);
        for _ in height(self.len)..height(len) {
            let mut children: [_; WIDTH] = Default::default();
            children[0] = self.root.take();
            self.root =
                children[0].is_some().then(|| Rc::new(Node::Branch(children, Weight::of::<Node<T>>(0))));
        }
        self.len = len;
        self.root = Some(with(self.root.as_deref(), height(len), index, item));
    }

    pub fn push(&mut self, item: T) {
        self.set(self.len(), item);
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}

/// How many branches stand over the leaves.
fn height(len: u32) -> u32 {
    len.saturating_sub(1).checked_ilog2().map_or(0, |bits| bits / BITS)
}

fn digit(index: usize, height: u32) -> usize {
    (index >> (BITS * height)) % WIDTH
}

fn with<T: Clone>(node: Option<&Node<T>>, height: u32, index: usize, item: T) -> Rc<Node<T>> {
    let (slot, weight) = (digit(index, height), Weight::of::<Node<T>>(0));
    if height == 0 {
        let mut items =
            if let Some(Node::Leaf(items, _)) = node { items.clone() } else { Default::default() };
        items[slot] = Some(item);
        return Rc::new(Node::Leaf(items, weight));
    }
    let mut children = if let Some(Node::Branch(all, _)) = node { all.clone() } else { Default::default() };
    children[slot] = Some(with(children[slot].as_deref(), height - 1, index, item));
    Rc::new(Node::Branch(children, weight))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::live_bytes;

    #[test]
    fn old_versions_stay_as_they_were_and_all_is_freed() {
        let before = live_bytes();
        let mut versions = vec![Trie::default()];
        let indices = [3, 0, 8, 7, 64, 5_000_000, 63, 512];
        for index in indices {
            let mut next = versions[versions.len() - 1].clone();
            next.set(index, index);
            versions.push(next);
        }
        for (count, version) in versions.iter().enumerate() {
            for (position, index) in indices.iter().enumerate() {
                assert_eq!(version.get(*index), (position < count).then_some(index));
            }
            assert_eq!(version.get(1), None);
        }
        assert!(live_bytes() > before);
        drop(versions);
        assert_eq!(live_bytes(), before);
    }
}
