//! A priority queue for millions of entries, most of which go stale before their turn.
//!
//! A heap that large misses the cache at every level of every removal. Here entries wait unsorted. From time to time
//! the stale entries are swept out and the least quarter is sorted. A new entry goes into a heap only if it is less
//! than the greatest sorted entry.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many entries are tested ahead of their turn, to bring what they refer to into the cache.
const LOOKAHEAD: usize = 64;

pub(super) struct LazyQueue<E> {
    /// The least entries, in descending order. Nothing in `waiting` is below the first of them.
    sorted: Vec<E>,
    /// Entries that arrived after the sort, and belong among the sorted ones.
    urgent: BinaryHeap<Reverse<E>>,
    waiting: Vec<E>,
}

impl<E: Ord> LazyQueue<E> {
    pub(super) fn new() -> Self {
        LazyQueue { sorted: Vec::new(), urgent: BinaryHeap::new(), waiting: Vec::new() }
    }

    pub(super) fn push(&mut self, entry: E) {
        match self.sorted.first() {
            Some(top) if entry < *top => self.urgent.push(Reverse(entry)),
            _ => self.waiting.push(entry),
        }
    }

    /// The least entry that is still `valid`. Entries that are not may be dropped.
    pub(super) fn least(&mut self, valid: impl Fn(&E) -> bool) -> Option<&E> {
        while self.urgent.peek().is_some_and(|entry| !valid(&entry.0)) {
            self.urgent.pop();
        }
        while self.sorted.pop_if(|entry| !valid(entry)).is_some() {
            // Testing the next few at once lets their cache misses overlap.
            if self.sorted.len().is_multiple_of(LOOKAHEAD) {
                std::hint::black_box(self.sorted.iter().rev().take(LOOKAHEAD).filter(|entry| valid(entry)).count());
            }
        }
        if self.sorted.is_empty() {
            self.waiting.retain(&valid);
            let kept = self.waiting.len() * 3 / 4;
            if kept > 0 {
                self.waiting.select_nth_unstable_by(kept, |a, b| b.cmp(a));
            }
            self.sorted.extend(self.waiting.drain(kept..));
            self.sorted.sort_unstable_by(|a, b| b.cmp(a));
        }
        self.sorted.last().into_iter().chain(self.urgent.peek().map(|entry| &entry.0)).min()
    }
}
