//! Small sets of constructors, of sorts or of rules.

const WORDS: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BitSet([u64; WORDS]);

impl BitSet {
    /// How many constructors, and how many rules, a semantics may have.
    pub const CAPACITY: usize = 64 * WORDS;
    pub const FULL: BitSet = BitSet([u64::MAX; WORDS]);

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.0[member / 64 % WORDS] |= 1 << (member % 64);
    }

    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64 % WORDS] >> (member % 64) & 1 == 1
    }

    pub fn union(self, other: BitSet) -> BitSet {
        BitSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn meets(&self, other: &BitSet) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| own & other != 0)
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        let in_word = |(number, word): (usize, u64)| {
            let rest = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            rest.take_while(|&word| word != 0).map(move |word| 64 * number + word.trailing_zeros() as usize)
        };
        self.0.into_iter().enumerate().flat_map(in_word)
    }

    pub fn is_subset(self, other: BitSet) -> bool {
        self.union(other) == other
    }
}

impl FromIterator<usize> for BitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> BitSet {
        let mut set = BitSet::default();
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}
