//! The inner loop of the search: a min-plus subset convolution of two blocks.

use crate::number::Exact;

/// The vector kernel needs blocks of at least this many bits.
pub(super) const VECTOR_BITS: usize = 4;

/// Lowers `best[s]` to `left[p] + right[s − p]` wherever that is less, for every subset p of every set s. All three
/// blocks have the same length, a power of two, and hold costs between zero and the search's ceiling.
pub(super) type Kernel<T> = fn(best: &mut [T], left: &[T], right: &[T]);

/// The kernel for any processor and any integers. `(part - 1) & set` is the next smaller subset of `set`.
pub(super) fn portable<T: Exact>(best: &mut [T], left: &[T], right: &[T]) {
    let mut scratch = T::zero();
    for (set, best) in best.iter_mut().enumerate() {
        let mut part = set;
        while part != 0 {
            best.relax(&left[part], &right[set - part], &mut scratch);
            part = (part - 1) & set;
        }
        best.relax(&left[0], &right[set], &mut scratch);
    }
}

/// The fastest kernel that this processor has for blocks of machine words.
pub(super) fn for_words(block_bits: usize) -> Kernel<i64> {
    #[cfg(target_arch = "x86_64")]
    let vector = super::avx2::detect();
    #[cfg(not(target_arch = "x86_64"))]
    let vector = None;
    vector.filter(|_| block_bits >= VECTOR_BITS).unwrap_or(portable)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    #[cfg(target_arch = "x86_64")]
    fn the_vector_kernel_is_there_where_the_processor_has_it() {
        assert_eq!(crate::tree::optimal::table::avx2::detect().is_some(), is_x86_feature_detected!("avx2"));
    }

    #[test]
    fn blocks_too_small_for_vectors_are_still_convolved() {
        let mut best = [9; 4];
        for_words(2)(&mut best, &[1, 2, 3, 9], &[1, 5, 1, 9]);
        assert_eq!(best, [2, 3, 2, 3]);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]
        #[test]
        fn the_chosen_kernel_agrees_with_the_portable_one(
            bits in VECTOR_BITS..=7,
            words in prop::collection::vec(0..1i64 << crate::number::Integers::WORD_BITS, 384),
            narrowed in prop_oneof![Just(0), 0..60],
        ) {
            let words: Vec<i64> = words.iter().map(|word| word >> narrowed).collect();
            let [best, left, right] = [0, 128, 256].map(|start| &words[start..start + (1 << bits)]);
            let (mut fast, mut plain) = (best.to_vec(), best.to_vec());
            for_words(bits)(&mut fast, left, right);
            portable(&mut plain, left, right);
            prop_assert_eq!(fast, plain);
        }
    }
}
