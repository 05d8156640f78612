//! The nonzero inputs of a tree, sorted at most once however many methods ask.

use std::cell::OnceCell;

use rayon::slice::ParallelSliceMut;

use crate::number::Exact;

/// Below this many entries a sort is not worth waking other threads.
const PARALLEL_SORT: usize = 1 << 15;

/// A value and the node that holds it.
pub(super) type Entry<T> = (T, u32);

/// Sorts by value, in linear time where the entries already run up or down.
pub(super) fn sort_by_value<T: Exact>(entries: &mut [Entry<T>]) {
    if entries.is_sorted_by(|a, b| a.0 <= b.0) {
    } else if entries.is_sorted_by(|a, b| a.0 >= b.0) {
        entries.reverse();
    } else if entries.len() < PARALLEL_SORT {
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    } else {
        entries.par_sort_unstable_by(|a, b| a.0.cmp(&b.0));
    }
}

pub(super) struct Summands<'a, T> {
    /// Every input, zeros included.
    pub(super) values: &'a [T],
    /// How many are not zero.
    pub(super) count: usize,
    pub(super) one_sign: bool,
    sorted: OnceCell<Vec<Entry<T>>>,
}

impl<'a, T: Exact> Summands<'a, T> {
    pub(super) fn new(values: &'a [T]) -> Self {
        let positive = values.iter().filter(|value| value.is_positive()).count();
        let negative = values.iter().filter(|value| value.is_negative()).count();
        Summands {
            values,
            count: positive + negative,
            one_sign: positive == 0 || negative == 0,
            sorted: OnceCell::new(),
        }
    }

    /// The nonzero inputs, in input order.
    pub(super) fn leaves(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.values.len() as u32).filter(|&leaf| !self.values[leaf as usize].is_zero())
    }

    pub(super) fn sorted(&self) -> &[Entry<T>] {
        self.sorted.get_or_init(|| {
            let mut entries = Vec::with_capacity(self.count);
            entries.extend(self.leaves().map(|leaf| (self.values[leaf as usize].clone(), leaf)));
            sort_by_value(&mut entries);
            entries
        })
    }

    /// The negative and the positive entries, each ascending by value.
    pub(super) fn by_sign(&self) -> (&[Entry<T>], &[Entry<T>]) {
        let sorted = self.sorted();
        sorted.split_at(sorted.partition_point(|(value, _)| value.is_negative()))
    }

    /// The entries, ascending by magnitude.
    pub(super) fn by_magnitude(&self) -> impl Iterator<Item = &Entry<T>> {
        use itertools::Itertools;
        let (negative, positive) = self.by_sign();
        negative.iter().rev().merge_by(positive, |a, b| a.0.abs() <= b.0.abs())
    }
}
