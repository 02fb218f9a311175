//! Small sets of constructors or of rules.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BitSet([u64; 4]);

impl BitSet {
    /// How many constructors, and how many rules, a semantics may have.
    pub const CAPACITY: usize = 256;
    pub const FULL: BitSet = BitSet([u64::MAX; 4]);

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.0[member / 64 % 4] |= 1 << (member % 64);
    }

    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64 % 4] >> (member % 64) & 1 == 1
    }

    pub fn union(self, other: BitSet) -> BitSet {
        BitSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn is_subset(self, other: BitSet) -> bool {
        self.union(other) == other
    }
}
