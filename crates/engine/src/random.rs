//! Pseudo-random numbers, by SplitMix64. A seed gives the same ones on every machine and in every
//! release, which libraries do not promise, and which links to exercises rely on.

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// A position, each as likely as its weight. `None` if all are 0.
    pub fn weighted(&mut self, weights: &[usize]) -> Option<usize> {
        let (drawn, mut sum) = (self.below(weights.iter().sum::<usize>().max(1)), 0);
        weights.iter().position(|weight| {
            sum += weight;
            sum > drawn
        })
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}
