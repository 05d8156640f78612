//! The paper's Algorithm 3 and its repair, for numbers of one sign.
//!
//! Consecutive groups of 2^t numbers get balanced trees, and a Huffman tree joins the groups. The input
//! is never sorted. Weighting a group by its largest member, as printed, can cost more than C* + t·|S|;
//! weighting it by its sum cannot. `docs/theorem-3-4.md` has the counterexample and the proof.

use super::summands::{Summands, sort_by_value};
use super::{Builder, huffman};
use crate::number::Exact;

#[derive(Clone, Copy)]
pub(super) enum Weight {
    Largest,
    Sum,
}

/// Corollary 3.5's t = ⌊log₂(log₂ n − 1)⌋, raised to 1 below n = 8, where it is 0 or undefined.
pub(super) fn default_t(count: usize) -> u32 {
    (count.max(8).ilog2() - 1).ilog2()
}

pub(super) fn build<T: Exact>(summands: &Summands<'_, T>, t: u32, weight: Weight, builder: &mut Builder) {
    let size = 1usize.checked_shl(t).unwrap_or(usize::MAX);
    let mut leaves = summands.leaves();
    let (mut group, mut roots) = (Vec::new(), Vec::new());
    loop {
        group.clear();
        group.extend(leaves.by_ref().take(size));
        let magnitudes = group.iter().map(|&leaf| summands.values[leaf as usize].abs());
        let weight = match weight {
            Weight::Largest => magnitudes.max(),
            Weight::Sum => magnitudes.reduce(|sum, magnitude| sum.plus(&magnitude)),
        };
        let Some(root) = weight.zip(builder.balanced(&mut group)) else { break };
        roots.push(root);
    }
    sort_by_value(&mut roots);
    huffman::join_ascending(roots.into_iter(), builder);
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_default_t_is_the_corollarys() {
        let at = [0, 1, 7, 8, 16, 31, 32, 511, 512, 131_071, 131_072].map(super::default_t);
        assert_eq!(at, [1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 4]);
    }
}
