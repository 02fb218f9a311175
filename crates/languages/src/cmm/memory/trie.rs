//! A persistent sparse array. A derivation keeps every version, so a write copies one short path.

use std::cmp::Ordering;
use std::rc::Rc;

use petitpas_engine::term::Weight;

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

#[derive(Clone, PartialEq, Eq)]
pub struct Trie<T> {
    /// Every leaf but the last.
    root: Link<T>,
    /// The last leaf, which most writes go to: it holds the newest variables.
    tail: Link<T>,
    /// One more than the highest index that was set. It decides the height, which is at most 10.
    len: u32,
}

type Link<T> = Option<Rc<Node<T>>>;

#[derive(PartialEq, Eq)]
enum Node<T> {
    Branch([Link<T>; WIDTH], Weight),
    Leaf([Option<T>; WIDTH], Weight),
}

impl<T> Default for Trie<T> {
    fn default() -> Trie<T> {
        Trie { root: None, tail: None, len: 0 }
    }
}

impl<T: Clone> Trie<T> {
    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        let Node::Leaf(items, _) = self.leaf(index)? else { return None };
        items[index % WIDTH].as_ref()
    }

    /// The memory limit keeps indices far below 2³².
    pub fn set(&mut self, index: usize, item: T) {
        let mut items = if let Some(Node::Leaf(items, _)) = self.leaf(index) {
            items.clone()
        } else {
            Default::default()
        };
        items[index % WIDTH] = Some(item);
        let leaf = Rc::new(Node::Leaf(items, Weight::of::<Node<T>>(0)));
        let (last, len) = (self.len().saturating_sub(1), self.len.max(index as u32 + 1));
        for _ in height(self.len)..height(len) {
            self.root = self.root.take().map(|root| with(None, 1, 0, root));
        }
        self.len = len;
        let displaced = match (index / WIDTH).cmp(&(last / WIDTH)) {
            Ordering::Less => Some((index, leaf)),
            Ordering::Equal => return self.tail = Some(leaf),
            Ordering::Greater => self.tail.replace(leaf).map(|old| (last, old)),
        };
        if let Some((index, leaf)) = displaced {
            self.root = Some(with(self.root.as_deref(), height(len), index, leaf));
        }
    }

    pub fn push(&mut self, item: T) {
        self.set(self.len(), item);
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    fn leaf(&self, index: usize) -> Option<&Node<T>> {
        match (index / WIDTH).cmp(&(self.len().saturating_sub(1) / WIDTH)) {
            Ordering::Greater => None,
            Ordering::Equal => self.tail.as_deref(),
            Ordering::Less => {
                (1..=height(self.len)).try_rfold(self.root.as_deref()?, |node, height| match node {
                    Node::Branch(children, _) => children[digit(index, height)].as_deref(),
                    Node::Leaf(..) => None,
                })
            }
        }
    }
}

/// How many branches stand over the leaves.
fn height(len: u32) -> u32 {
    len.saturating_sub(1).checked_ilog2().map_or(0, |bits| bits / BITS)
}

fn digit(index: usize, height: u32) -> usize {
    (index >> (BITS * height)) % WIDTH
}

/// A copy of the node, with `new` this many levels under it on the way to the index.
fn with<T>(node: Option<&Node<T>>, height: u32, index: usize, new: Rc<Node<T>>) -> Rc<Node<T>> {
    if height == 0 {
        return new;
    }
    let mut children = if let Some(Node::Branch(all, _)) = node { all.clone() } else { Default::default() };
    let slot = digit(index, height);
    children[slot] = Some(with(children[slot].as_deref(), height - 1, index, new));
    Rc::new(Node::Branch(children, Weight::of::<Node<T>>(0)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use petitpas_engine::term::live_bytes;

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
