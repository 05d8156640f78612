//! The table's inner loop, which `kernel.rs` describes, in AVX2 vector instructions.
//!
//! A vector holds the costs of the four subsets of two numbers. Nine pairs of those subsets are disjoint, and three
//! vector additions cover them: the left vector plus the right's cost of the empty set; the right vector plus the
//! left's cost of the empty set; and the left vector plus the reversed right, whose four lanes all belong to the full
//! set.
//!
//! AVX2 has no 64-bit integer minimum. But sums here lie in [0, 2⁶²), where the bit patterns are finite
//! non-negative doubles in the same order as the integers, so the floating-point minimum picks the right
//! one. All arithmetic is on integers, and nothing is rounded.

// Calling a function compiled for AVX2 is unsafe, as are the unaligned vector loads and stores.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::kernel::Kernel;

/// Four vectors: the subsets of four numbers.
type Tile = [[i64; 4]; 4];

/// The subsets of `set`, from `set` down to the empty one.
#[inline]
fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |part| part.checked_sub(1).map(|lower| lower & set))
}

pub(super) fn detect() -> Option<Kernel<i64>> {
    // SAFETY: the closure is handed out only where the processor has AVX2.
    is_x86_feature_detected!("avx2").then_some(|best, left, right| unsafe { convolve(best, left, right) })
}

#[target_feature(enable = "avx2")]
#[inline]
fn load(lanes: &[i64; 4]) -> __m256i {
    // SAFETY: the reference covers the 32 bytes that are read, and the load may be unaligned.
    unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) }
}

#[target_feature(enable = "avx2")]
#[inline]
fn store(lanes: &mut [i64; 4], vector: __m256i) {
    // SAFETY: the reference covers the 32 bytes that are written, and the store may be unaligned.
    unsafe { _mm256_storeu_si256(lanes.as_mut_ptr().cast(), vector) }
}

#[target_feature(enable = "avx2")]
#[inline]
fn min(a: __m256i, b: __m256i) -> __m256i {
    _mm256_castpd_si256(_mm256_min_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b)))
}

#[target_feature(enable = "avx2")]
fn convolve(best: &mut [i64], left: &[i64], right: &[i64]) {
    let best: &mut [Tile] = best.as_chunks_mut().0.as_chunks_mut().0;
    let left: &[Tile] = left.as_chunks().0.as_chunks().0;
    let right: &[Tile] = right.as_chunks().0.as_chunks().0;
    for (set, best) in best.iter_mut().enumerate() {
        let mut lanewise = [load(&best[0]), load(&best[1]), load(&best[2]), load(&best[3])];
        let mut full = [_mm256_set1_epi64x(1 << 62); 4];
        for part in subsets(set) {
            let (left, right) = (&left[part], &right[set - part]);
            macro_rules! pairs {
                ($($j:literal with $($i:literal)*;)*) => {$(
                    let (b, b_empty) = (load(&right[$j]), _mm256_set1_epi64x(right[$j][0]));
                    let b_reversed = _mm256_permute4x64_epi64::<0b00_01_10_11>(b);
                    $(
                        let (a, a_empty) = (load(&left[$i]), _mm256_set1_epi64x(left[$i][0]));
                        let sums = min(_mm256_add_epi64(a, b_empty), _mm256_add_epi64(a_empty, b));
                        lanewise[$i + $j] = min(lanewise[$i + $j], sums);
                        full[$i + $j] = min(full[$i + $j], _mm256_add_epi64(a, b_reversed));
                    )*
                )*};
            }
            pairs! { 0 with 0 1 2 3; 1 with 0 2; 2 with 0 1; 3 with 0; }
        }
        for ((best, lanewise), full) in best.iter_mut().zip(lanewise).zip(full) {
            // The outer lanes of `full` repeat pairs that `lanewise` has, so only the inner two matter.
            let inner =
                min(_mm256_permute4x64_epi64::<0b01_01_01_01>(full), _mm256_permute4x64_epi64::<0b10_10_10_10>(full));
            store(best, _mm256_blend_epi32::<0b1100_0000>(lanewise, min(lanewise, inner)));
        }
    }
}
