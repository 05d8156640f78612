//! Some triples that sum to K, with the means to look up the item that completes a pair.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::partition::tuning::funnel::{FEW_COPIES, MAX_SPAN_PER_ITEM};
use crate::partition::tuning::ticks::{BINARY_LOOKUP, TABLE_LOOKUP};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// In no triple.
    Free,
    /// In a triple.
    Held,
    /// In no triple, and among the few that the chains are working on.
    Active,
    /// In a triple of the chain that is being built, which may not evict it.
    Fixed,
}

/// An item is known by its index in ascending order.
pub(super) struct Packing {
    values: Vec<i64>,
    pub(super) bound: i64,
    /// For each integer from 0, how many items are less. Empty where the items are too far apart.
    fewer: Vec<u32>,
    pub(super) states: Vec<State>,
    /// The other two items of the triple, for an item that is held.
    mates: Vec<[u32; 2]>,
    pub(super) random: ChaCha8Rng,
    /// The look-ups so far, which are the measure of effort.
    pub(super) lookups: u64,
}

impl Packing {
    /// The values ascend, none is negative, and the sum of any two fits in a word, as does the bound.
    pub(super) fn new(values: Vec<i64>, bound: i64) -> Self {
        let mut fewer = Vec::new();
        let greatest = values[values.len() - 1];
        if greatest <= MAX_SPAN_PER_ITEM * values.len() as i64 {
            fewer.reserve_exact(greatest as usize + 2);
            values.iter().zip(0..).for_each(|(&value, item)| fewer.resize(value as usize + 1, item));
            fewer.push(values.len() as u32);
        }
        let (states, mates) = (vec![State::Free; values.len()], vec![[0; 2]; values.len()]);
        Packing { values, bound, fewer, states, mates, random: ChaCha8Rng::seed_from_u64(0), lookups: 0 }
    }

    pub(super) fn values(&self) -> &[i64] {
        &self.values
    }

    pub(super) fn ticks_per_lookup(&self) -> u64 {
        if self.fewer.is_empty() { BINARY_LOOKUP } else { TABLE_LOOKUP }
    }

    /// The items whose value brings those of `a` and `b` to K. These two may be among them.
    #[inline]
    pub(super) fn completing(&mut self, a: usize, b: usize) -> Range<usize> {
        self.lookups += 1;
        let wanted = self.bound - self.values[a] - self.values[b];
        if self.fewer.is_empty() {
            let first = self.values.partition_point(|&value| value < wanted);
            let is_there = self.values.get(first) == Some(&wanted);
            return first..if is_there { self.values.partition_point(|&value| value <= wanted) } else { first };
        }
        match usize::try_from(wanted).ok().and_then(|wanted| self.fewer.get(wanted..)) {
            Some(&[first, end, ..]) => first as usize..end as usize,
            _ => 0..0,
        }
    }

    /// All of a few copies, or a random one of many.
    #[inline]
    pub(super) fn some_of(&mut self, copies: Range<usize>) -> Range<usize> {
        if copies.len() <= FEW_COPIES {
            return copies;
        }
        let copy = self.random.random_range(copies);
        copy..copy + 1
    }

    /// The items that evicting this one's triple would set free with it.
    #[inline]
    pub(super) fn mates(&self, item: usize) -> Option<[usize; 2]> {
        let [b, c] = self.mates[item];
        (self.states[item] == State::Held).then_some([b as usize, c as usize])
    }

    pub(super) fn add(&mut self, [a, b, c]: [usize; 3]) {
        for (item, mates) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
            self.states[item] = State::Held;
            self.mates[item] = mates.map(|mate| mate as u32);
        }
    }

    /// Frees the item, and the rest of its triple if it has one.
    pub(super) fn evict(&mut self, item: usize) {
        self.mates(item).into_iter().flatten().for_each(|mate| self.states[mate] = State::Free);
        self.states[item] = State::Free;
    }

    /// Those of the items that are in no triple. None of them stays active.
    pub(super) fn free_among(&mut self, items: &[u32]) -> Vec<u32> {
        let free: Vec<u32> = items.iter().copied().filter(|&item| self.mates(item as usize).is_none()).collect();
        free.iter().for_each(|&item| self.states[item as usize] = State::Free);
        free
    }

    pub(super) fn triples(&self) -> impl Iterator<Item = [usize; 3]> + '_ {
        let of = |a| self.mates(a).filter(|&[b, c]| a < b && a < c).map(|[b, c]| [a, b, c]);
        (0..self.values.len()).filter_map(of)
    }
}
