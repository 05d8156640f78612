//! An instance as its distinct values, their multiplicities, and every triple of them that sums to K.
//!
//! Equal items are never told apart, so duplicates add no symmetry. Both kinds of refutation rest on
//! this list of candidate triples being complete.

use num_bigint::BigInt;

use super::{Instance, Partition};
use crate::budget::{Budget, Defect, Limit};
use crate::number::{Exact, Integers, with_integers};

pub(crate) struct Model<'a> {
    pub(crate) instance: &'a Instance,
    /// Ascending.
    pub(crate) values: Vec<BigInt>,
    pub(super) counts: Vec<u32>,
    /// The positions of the items, in order of value.
    positions: Vec<usize>,
    /// Indices into `values`, each triple ascending and in lexicographic order. A value repeats in a
    /// triple only as often as the instance has it.
    pub(super) triples: Vec<[u32; 3]>,
}

/// The distinct members of an ascending triple, with how often each occurs in it.
pub(super) fn members(triple: &[u32; 3]) -> impl Iterator<Item = (usize, u32)> + '_ {
    triple.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len() as u32))
}

fn candidates<T: Exact>(values: &[T], bound: &T, counts: &[u32], budget: Budget<'_>) -> Result<Vec<[u32; 3]>, Limit> {
    let mut triples = Vec::new();
    for low in 0..values.len() {
        budget.check()?;
        let rest = bound.clone() - values[low].clone();
        let (mut middle, mut end) = (low, values.len());
        while middle < end {
            let order = values[middle].plus(&values[end - 1]).cmp(&rest);
            let triple = [low, middle, end - 1].map(|index| index as u32);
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

impl<'a> Model<'a> {
    pub(crate) fn new(instance: &'a Instance, budget: Budget<'_>) -> Result<Self, Limit> {
        let items = instance.items();
        let mut positions: Vec<usize> = (0..items.len()).collect();
        positions.sort_by_key(|&position| &items[position]);
        let runs = positions.chunk_by(|&a, &b| items[a] == items[b]);
        let (values, counts): (Vec<BigInt>, Vec<u32>) =
            runs.map(|run| (items[run[0]].clone(), run.len() as u32)).unzip();
        // Items are positive and under K/2, so no sum of two and no difference from K exceeds K.
        let with_bound =
            Integers::fitting(values.iter().chain([instance.bound()]).cloned().collect(), instance.bound());
        let triples =
            with_integers!(&with_bound, all => candidates(&all[..counts.len()], &all[counts.len()], &counts, budget))?;
        Ok(Model { instance, values, counts, positions, triples })
    }

    /// For each value, the candidate triples that hold it.
    pub(super) fn triples_by_value(&self) -> Vec<Vec<u32>> {
        let mut holding = vec![Vec::new(); self.values.len()];
        for (triple, index) in self.triples.iter().zip(0..) {
            members(triple).for_each(|(value, _)| holding[value].push(index));
        }
        holding
    }

    /// Gives each chosen candidate its positions, and checks the result against the instance.
    pub(super) fn partition(&self, chosen: impl IntoIterator<Item = usize>) -> Result<Partition, Defect> {
        let start = |total: &mut usize, &count: &u32| Some(std::mem::replace(total, *total + count as usize));
        let mut next: Vec<usize> = self.counts.iter().scan(0, start).collect();
        let mut take = |value: u32| {
            next[value as usize] += 1;
            self.positions.get(next[value as usize] - 1).copied().unwrap_or(usize::MAX)
        };
        Partition::check(self.instance, chosen.into_iter().map(|index| self.triples[index].map(&mut take)).collect())
            .map_err(Defect::new)
    }
}

/// Each index as many times as its count says.
pub(super) fn repeated(uses: impl IntoIterator<Item = u32>) -> impl Iterator<Item = usize> {
    uses.into_iter().enumerate().flat_map(|(index, uses)| std::iter::repeat_n(index, uses as usize))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::testing::{instance, instances, seeded};
    use itertools::Itertools;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn the_candidates_are_all_the_triples_that_sum_to_k(
            small in instances(5),
            shift in prop_oneof![Just(0u32), 52..62u32, 116..126u32],
        ) {
            let instance = Instance::from_items(small.items().iter().map(|item| item << shift)).unwrap();
            let model = Model::new(&instance, Budget::default()).unwrap();
            let all = instance.items().iter().sorted().combinations(3);
            let expected: Vec<_> = all
                .filter(|triple| triple.iter().copied().sum::<BigInt>() == *instance.bound())
                .sorted()
                .dedup()
                .collect();
            let found: Vec<_> =
                model.triples.iter().map(|triple| triple.map(|value| &model.values[value as usize]).to_vec()).collect();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn too_many_candidates_are_refused() {
        let instance = instance("4 5 6 4 6 5 5 5 5");
        let model =
            |max_triples| Model::new(&instance, Budget::start(&Limits { max_triples, ..Limits::default() })).err();
        assert_eq!((model(1), model(2)), (Some(Limit::Triples(1)), None));
    }
}
