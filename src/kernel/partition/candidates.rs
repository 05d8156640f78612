//! An instance as its distinct values, their multiplicities, and every triple of them that sums to K.
//!
//! Equal items are never told apart, so duplicates add no symmetry. Every kind of refutation rests on
//! this list of candidate triples being complete.

use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigInt;

use super::Instance;
use crate::budget::{Budget, Limit};
use crate::number::{Exact, Integers, with_integers};

pub(crate) struct Candidates<'a> {
    instance: &'a Instance,
    values: Vec<BigInt>,
    counts: Vec<u32>,
    triples: Vec<[u32; 3]>,
}

impl<'a> Candidates<'a> {
    pub(crate) fn new(instance: &'a Instance, budget: Budget<'_>) -> Result<Self, Limit> {
        let runs = instance.items().iter().sorted_unstable().dedup_with_count();
        let (counts, values): (Vec<u32>, Vec<BigInt>) =
            runs.map(|(count, value)| (count as u32, value.clone())).unzip();
        // Items are positive and under K/2, so no sum of two and no difference from K exceeds K.
        let bound = instance.bound();
        let bound_and_values = Integers::fitting([bound].into_iter().chain(&values).cloned().collect(), bound);
        let triples = with_integers!(&bound_and_values, all => triples_of_sum(&all[0], &all[1..], &counts, budget))?;
        Ok(Candidates { instance, values, counts, triples })
    }

    pub(crate) fn instance(&self) -> &'a Instance {
        self.instance
    }

    /// The distinct items, ascending.
    pub(crate) fn values(&self) -> &[BigInt] {
        &self.values
    }

    /// How often the instance has each value.
    pub(crate) fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The candidate triples, as indices into the values. Each triple is ascending, and the list is in lexicographic
    /// order. A value repeats in a triple only as often as the instance has it.
    pub(crate) fn triples(&self) -> &[[u32; 3]] {
        &self.triples
    }

    /// For each value, the places of the triples that hold it, in order.
    pub(crate) fn by_value(&self) -> Vec<Vec<u32>> {
        let mut holding = vec![Vec::new(); self.values.len()];
        for (triple, place) in self.triples.iter().zip(0..) {
            members(triple).for_each(|(value, _)| holding[value].push(place));
        }
        holding.iter_mut().for_each(Vec::shrink_to_fit);
        holding
    }
}

/// The distinct members of an ascending triple, with how often each occurs in it.
pub(crate) fn members(triple: &[u32; 3]) -> impl Iterator<Item = (usize, u32)> + '_ {
    triple.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len() as u32))
}

/// The range of places in the ascending `values` that may share a triple whose lowest member is at `low`. A value below
/// the range falls short of K even with the greatest value as the third member. A value above the range exceeds K even
/// with another copy of the lowest member as the third.
pub(crate) fn partners<T: Exact>(bound: &T, values: &[T], low: usize) -> Range<usize> {
    let (rest, greatest) = (bound.clone() - values[low].clone(), &values[values.len() - 1]);
    let first = values.partition_point(|value| value.plus(greatest) < rest);
    first.max(low)..values.partition_point(|value| value.plus(&values[low]) <= rest)
}

/// Lists every triple that sums to K. For each lowest member, the middle and the high member close in from both ends of
/// its partners. If the sum is too small, the middle member is too small for every partner that is left. If the sum is
/// too large, the high member is too large for every partner that is left.
fn triples_of_sum<T: Exact>(
    bound: &T,
    values: &[T],
    counts: &[u32],
    budget: Budget<'_>,
) -> Result<Vec<[u32; 3]>, Limit> {
    let mut triples = Vec::new();
    for low in 0..values.len() {
        budget.check()?;
        let rest = bound.clone() - values[low].clone();
        let Range { start: mut middle, mut end } = partners(bound, values, low);
        while middle < end {
            let high = end - 1;
            let order = values[middle].plus(&values[high]).cmp(&rest);
            let triple = [low as u32, middle as u32, high as u32];
            if order.is_eq() && members(&triple).all(|(value, copies)| copies <= counts[value]) {
                triples.push(triple);
            }
            middle += usize::from(order.is_le());
            end -= usize::from(order.is_ge());
        }
        if triples.len() > budget.limits.max_triples {
            return Err(Limit::Triples(budget.limits.max_triples));
        }
    }
    Ok(triples)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::testing::{instance, instances, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn the_candidates_are_all_the_triples_that_sum_to_k(
            small in instances(5),
            shift in prop_oneof![Just(0u32), 52..62u32, 116..126u32],
        ) {
            let instance = Instance::from_items(small.items().iter().map(|item| item << shift)).unwrap();
            let candidates = Candidates::new(&instance, Budget::default()).unwrap();
            let all = instance.items().iter().sorted().combinations(3);
            let expected: Vec<_> = all
                .filter(|triple| triple.iter().copied().sum::<BigInt>() == *instance.bound())
                .sorted()
                .dedup()
                .collect();
            let found: Vec<_> =
                candidates.triples().iter().map(|triple| triple.map(|value| &candidates.values()[value as usize]).to_vec()).collect();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn too_many_candidates_are_refused() {
        let instance = instance("4 5 6 4 6 5 5 5 5");
        let candidates =
            |max_triples| Candidates::new(&instance, Budget::start(&Limits { max_triples, ..Limits::default() })).err();
        assert_eq!((candidates(1), candidates(2)), (Some(Limit::Triples(1)), None));
    }
}
