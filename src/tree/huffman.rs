//! Huffman's tree, optimal where all numbers have one sign (the paper's Fact 3.1).
//!
//! The cost is then Σ |x| · depth(x), the length of a prefix code. Sums are made in ascending order,
//! so two queues replace the heap and sorted input takes linear time (van Leeuwen, 1976).

use std::collections::VecDeque;

use super::Builder;
use super::summands::{Entry, Summands};
use crate::number::Exact;

pub(super) fn build<T: Exact>(summands: &Summands<'_, T>, builder: &mut Builder) {
    join_ascending(summands.by_magnitude().map(|(value, leaf)| (value.abs(), *leaf)), builder);
}

/// Joins nodes whose positive weights arrive in ascending order.
pub(super) fn join_ascending<T: Exact>(weighted: impl Iterator<Item = Entry<T>>, builder: &mut Builder) {
    let mut waiting = weighted.peekable();
    let mut sums: VecDeque<Entry<T>> = VecDeque::new();
    loop {
        let mut lightest =
            || waiting.next_if(|next| sums.front().is_none_or(|sum| next.0 <= sum.0)).or_else(|| sums.pop_front());
        let (Some(left), Some(right)) = (lightest(), lightest()) else { return };
        sums.push_back((left.0.plus(&right.0), builder.join(left.1, right.1)));
    }
}
