//! Always adds the two numbers whose sum is smallest in magnitude, in O(n log n).
//!
//! In order of magnitude, some best pair is either the first two numbers or two neighbours of opposite
//! sign. So the numbers are kept in a linked list in that order, and such neighbours in a queue.
//! The inputs and their pairs are sorted once. Only the sums, which tend to be small and to cancel
//! soon, go through a search tree and a heap.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::Builder;
use super::summands::{Entry, Summands, sort_by_value};
use crate::budget::{Budget, Limit};
use crate::number::Exact;

const NONE: u32 = u32::MAX;

struct Cell<T> {
    value: T,
    /// Its node in the tree, or `NONE` once it has been added to something.
    node: u32,
    previous: u32,
    next: u32,
}

/// The numbers still to be added, ordered by magnitude and then by cell.
struct Pool<T> {
    /// The inputs by magnitude, then the sums as they were made.
    cells: Vec<Cell<T>>,
    first: u32,
    last: u32,
    /// For each input, an input at or before the next live one: a union-find forest.
    skip: Vec<u32>,
    sums: BTreeSet<Entry<T>>,
    /// Gaps between inputs of opposite sign, descending, by their left cell.
    input_pairs: Vec<Entry<T>>,
    later_pairs: BinaryHeap<Reverse<(T, u32, u32)>>,
}

impl<T: Exact> Pool<T> {
    fn new(summands: &Summands<'_, T>) -> Self {
        let count = summands.count as u32;
        let mut cells = Vec::with_capacity(2 * summands.count);
        cells.extend(summands.by_magnitude().zip(0u32..).map(|((value, node), at)| Cell {
            value: value.clone(),
            node: *node,
            previous: at.checked_sub(1).unwrap_or(NONE),
            next: if at + 1 < count { at + 1 } else { NONE },
        }));
        let mut pool = Pool {
            cells,
            first: 0,
            last: count - 1,
            skip: (0..=count).collect(),
            sums: BTreeSet::new(),
            input_pairs: Vec::new(),
            later_pairs: BinaryHeap::new(),
        };
        pool.input_pairs =
            (1..count).filter_map(|right| Some((pool.opposite_gap(right - 1, right)?, right - 1))).collect();
        sort_by_value(&mut pool.input_pairs);
        pool.input_pairs.reverse();
        pool
    }

    fn cell(&self, at: u32) -> &Cell<T> {
        &self.cells[at as usize]
    }

    fn inputs(&self) -> u32 {
        self.skip.len() as u32 - 1
    }

    fn opposite_gap(&self, left: u32, right: u32) -> Option<T> {
        let (left, right) = (&self.cells.get(left as usize)?.value, &self.cells.get(right as usize)?.value);
        (left.is_negative() != right.is_negative()).then(|| left.plus(right).abs())
    }

    fn link(&mut self, left: u32, right: u32) {
        *self.cells.get_mut(left as usize).map_or(&mut self.first, |cell| &mut cell.next) = right;
        *self.cells.get_mut(right as usize).map_or(&mut self.last, |cell| &mut cell.previous) = left;
        if let Some(gap) = self.opposite_gap(left, right) {
            self.later_pairs.push(Reverse((gap, left, right)));
        }
    }

    fn neighbours(&self, left: u32, right: u32) -> bool {
        self.cell(left).node != NONE && self.cell(left).next == right
    }

    /// The left cell of a best pair. Pairs that have been separated are dropped on the way.
    fn best(&mut self) -> u32 {
        while self.input_pairs.last().is_some_and(|&(_, left)| !self.neighbours(left, left + 1)) {
            self.input_pairs.pop();
        }
        while self.later_pairs.peek().is_some_and(|&Reverse((_, left, right))| !self.neighbours(left, right)) {
            self.later_pairs.pop();
        }
        let first = self.cell(self.first);
        let smallest = first.value.plus(&self.cell(first.next).value).abs();
        let input = self.input_pairs.last().map(|(gap, left)| (gap, *left));
        let later = self.later_pairs.peek().map(|Reverse((gap, left, _))| (gap, *left));
        input.into_iter().chain(later).fold((&smallest, self.first), Ord::min).1
    }

    /// Takes the cell's value and node out of the pool, leaving its neighbours to be linked.
    fn retire(&mut self, at: u32) -> Entry<T> {
        let value = self.cell(at).value.clone();
        if at < self.inputs() {
            self.skip[at as usize] = at + 1;
        } else {
            self.sums.remove(&(value.abs(), at));
        }
        (value, std::mem::replace(&mut self.cells[at as usize].node, NONE))
    }

    /// The first live cell of greater magnitude.
    fn successor(&mut self, key: &Entry<T>) -> u32 {
        let inputs = &self.cells[..self.inputs() as usize];
        let mut at = inputs.partition_point(|cell| cell.value.abs() <= key.0);
        while self.skip[at] as usize != at {
            self.skip[at] = self.skip[self.skip[at] as usize];
            at = self.skip[at] as usize;
        }
        let input = inputs.get(at).map(|cell| (cell.value.abs(), at as u32));
        input.iter().chain(self.sums.range(key..).next()).min().map_or(NONE, |entry| entry.1)
    }

    fn insert(&mut self, value: T, node: u32) {
        let at = self.cells.len() as u32;
        let key = (value.abs(), at);
        let smallest = self.cells.get(self.first as usize).is_none_or(|first| key.0 < first.value.abs());
        let next = if smallest { self.first } else { self.successor(&key) };
        let previous = self.cells.get(next as usize).map_or(self.last, |cell| cell.previous);
        self.sums.insert(key);
        self.cells.push(Cell { value, node, previous, next });
        self.link(previous, at);
        self.link(at, next);
    }
}

pub(super) fn build<T: Exact>(
    summands: &Summands<'_, T>,
    builder: &mut Builder,
    budget: Budget<'_>,
) -> Result<(), Limit> {
    if summands.count < 2 {
        return Ok(());
    }
    let mut pool = Pool::new(summands);
    for step in 1..summands.count {
        if step % 65_536 == 0 {
            budget.check()?;
            budget.report("greedy", Some(step as f64 / summands.count as f64));
        }
        let left = pool.best();
        let right = pool.cell(left).next;
        let (a, b) = (pool.retire(left), pool.retire(right));
        pool.link(pool.cell(left).previous, pool.cell(right).next);
        pool.insert(a.0.plus(&b.0), builder.join(a.1, b.1));
    }
    Ok(())
}
