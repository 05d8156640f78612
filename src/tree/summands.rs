//! The nonzero inputs of a tree, sorted at most once however many methods ask.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::tuning::{PARALLEL_LEVELS, PARALLEL_SORT};
use crate::number::Exact;

/// A value and the node that holds it.
pub(super) type Entry<T> = (T, u32);

/// Sorts by value, in linear time where the entries already run up or down.
pub(super) fn sort_by_value<T: Exact>(entries: &mut [Entry<T>]) {
    if entries.is_sorted_by(|a, b| a.0 <= b.0) {
    } else if entries.is_sorted_by(|a, b| a.0 >= b.0) {
        entries.reverse();
    } else {
        sort_in_halves(entries, PARALLEL_LEVELS);
    }
}

/// Cuts at the median `levels` times over, and sorts the parts in parallel. The cuts do not depend on the number of
/// threads, and so neither does the order of equal values.
fn sort_in_halves<T: Exact>(entries: &mut [Entry<T>], levels: u32) {
    if levels == 0 || entries.len() < PARALLEL_SORT {
        return entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    }
    let (low, _, high) = entries.select_nth_unstable_by(entries.len() / 2, |a, b| a.0.cmp(&b.0));
    rayon::join(|| sort_in_halves(low, levels - 1), || sort_in_halves(high, levels - 1));
}

pub(super) struct Summands<'a, T> {
    /// Every input, zeros included.
    pub(super) values: &'a [T],
    /// How many inputs are not zero.
    pub(super) count: usize,
    pub(super) one_sign: bool,
    sorted: OnceLock<Vec<Entry<T>>>,
}

impl<'a, T: Exact> Summands<'a, T> {
    pub(super) fn new(values: &'a [T]) -> Self {
        let tally = |(positive, negative): (usize, usize), value: &T| {
            (positive + usize::from(value.is_positive()), negative + usize::from(value.is_negative()))
        };
        let (positive, negative) = values.iter().fold((0, 0), tally);
        Summands {
            values,
            count: positive + negative,
            one_sign: positive == 0 || negative == 0,
            sorted: OnceLock::new(),
        }
    }

    /// The nonzero inputs, in input order.
    pub(super) fn leaves(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.values.len() as u32).filter(|&leaf| !self.values[leaf as usize].is_zero())
    }

    /// The nonzero inputs, ascending by value.
    pub(super) fn sorted(&self) -> &[Entry<T>] {
        self.sorted.get_or_init(|| {
            let entry = |(leaf, value): (usize, &T)| (value.clone(), leaf as u32);
            let mut entries: Vec<Entry<T>> = match self.values.len() {
                ..PARALLEL_SORT => self.values.iter().enumerate().map(entry).collect(),
                _ => self.values.par_iter().enumerate().map(entry).collect(),
            };
            if self.count < entries.len() {
                entries.retain(|(value, _)| !value.is_zero());
            }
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
