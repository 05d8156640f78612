//! The paper's Algorithms 1 and 2, and the lower bound of Lemma 3.1.
//!
//! A critical matching pairs numbers of opposite sign. Π is the sum of the magnitudes of the pair sums,
//! and Δ that of the numbers left over. Algorithm 1 minimises Π + Δ by pairing the two signs rank for
//! rank from the largest magnitude down. Algorithm 2 adds each pair, then all the results in a balanced
//! tree. Both are linear after sorting.

use num_bigint::BigInt;

use super::Builder;
use super::summands::{Entry, Summands};
use crate::number::{Exact, Total};

/// A positive and a negative number.
type Pair<'a, T> = (&'a Entry<T>, &'a Entry<T>);

/// Algorithm 1: the critical pairs, and the numbers in none.
fn minimum_matching<'a, T: Exact>(
    summands: &'a Summands<'_, T>,
) -> (impl Iterator<Item = Pair<'a, T>>, &'a [Entry<T>]) {
    let (negative, positive) = summands.by_sign();
    let pairs = negative.len().min(positive.len());
    let unmatched = &summands.sorted()[pairs..summands.count - pairs];
    (positive[positive.len() - pairs..].iter().zip(negative[..pairs].iter().rev()), unmatched)
}

/// Algorithm 2.
pub(super) fn build<T: Exact>(summands: &Summands<'_, T>, builder: &mut Builder) {
    let (pairs, unmatched) = minimum_matching(summands);
    let mut nodes: Vec<u32> = pairs.map(|(plus, minus)| builder.join(plus.1, minus.1)).collect();
    nodes.extend(unmatched.iter().map(|entry| entry.1));
    builder.balanced(&mut nodes);
}

/// The least Π + Δ, which is at most 2·C*. Lemma 3.1 needs two leaves, so a lone number gives 0.
pub(super) fn pi_plus_delta<T: Exact>(summands: &Summands<'_, T>) -> BigInt {
    if summands.count < 2 {
        return BigInt::ZERO;
    }
    if summands.one_sign {
        // Numbers of one sign form no pairs, so they need not be sorted. That keeps the linear methods linear.
        return Total::of(summands.values.iter().map(T::abs));
    }
    let (pairs, unmatched) = minimum_matching(summands);
    Total::of(pairs.map(|(plus, minus)| plus.0.plus(&minus.0).abs()).chain(unmatched.iter().map(|entry| entry.0.abs())))
}
