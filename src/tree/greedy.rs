//! Always adds the two numbers whose sum is smallest in magnitude, in O(n log n).
//!
//! In order of magnitude, some best pair is either the first two numbers or two neighbours of opposite
//! sign. So the numbers are kept in a linked list in that order, and such neighbours in a queue. The
//! inputs are sorted once. Only the sums, which tend to be small and to cancel soon, go through a search tree.

use std::collections::BTreeSet;

use super::Builder;
use super::queue::LazyQueue;
use super::summands::{Entry, Summands};
use crate::budget::{Budget, Limit};
use crate::number::Exact;

const NONE: u32 = u32::MAX;

struct Cell<T> {
    value: T,
    /// The number's node in the tree, or `NONE` once the number has been added to something.
    node: u32,
    previous: u32,
    /// The next cell in the list. In the cell of an input that has been used, this instead points to a later input with
    /// only used inputs in between, so that a search can skip them.
    next: u32,
}

/// The numbers still to be added, ordered by magnitude and then by cell.
struct Pool<T> {
    /// The inputs by magnitude, then the sums as they were made.
    cells: Vec<Cell<T>>,
    inputs: usize,
    first: u32,
    last: u32,
    /// The sums that are still to be added, each as its magnitude and its cell.
    sums: BTreeSet<Entry<T>>,
    /// Cells of opposite sign that are or once were neighbours: the magnitude of their sum, and the two cells.
    pairs: LazyQueue<(T, u32, u32)>,
}

impl<T: Exact> Pool<T> {
    fn new(summands: &Summands<'_, T>) -> Self {
        let mut cells = Vec::with_capacity(2 * summands.count);
        let cell = |(value, node): &Entry<T>| Cell { value: value.clone(), node: *node, previous: NONE, next: NONE };
        cells.extend(summands.by_magnitude().map(cell));
        let (inputs, last) = (cells.len(), cells.len() as u32 - 1);
        let mut pool = Pool { cells, inputs, first: 0, last, sums: BTreeSet::new(), pairs: LazyQueue::new() };
        (0..last).for_each(|left| pool.link(left, left + 1));
        pool
    }

    fn cell(&self, at: u32) -> &Cell<T> {
        &self.cells[at as usize]
    }

    fn link(&mut self, left: u32, right: u32) {
        *self.cells.get_mut(left as usize).map_or(&mut self.first, |cell| &mut cell.next) = right;
        *self.cells.get_mut(right as usize).map_or(&mut self.last, |cell| &mut cell.previous) = left;
        if let (Some(a), Some(b)) = (self.cells.get(left as usize), self.cells.get(right as usize))
            && a.value.is_negative() != b.value.is_negative()
        {
            self.pairs.push((a.value.plus(&b.value).abs(), left, right));
        }
    }

    /// The left cell of two neighbours whose sum is smallest in magnitude.
    fn best(&mut self) -> u32 {
        let first = self.cell(self.first);
        let smallest = first.value.plus(&self.cell(first.next).value).abs();
        let cells = &self.cells;
        let neighbours = |&(_, left, right): &(T, u32, u32)| {
            let cell = &cells[left as usize];
            (cell.node != NONE) & (cell.next == right)
        };
        self.pairs.least(neighbours).filter(|pair| pair.0 < smallest).map_or(self.first, |pair| pair.1)
    }

    /// Marks a cell as used, and returns its value and node. The cell must already be unlinked from the list.
    fn retire(&mut self, at: u32) -> Entry<T> {
        let cell = &mut self.cells[at as usize];
        cell.next = at + 1;
        if at as usize >= self.inputs {
            self.sums.remove(&(cell.value.abs(), at));
        }
        (cell.value.clone(), std::mem::replace(&mut cell.node, NONE))
    }

    /// The first unused cell whose magnitude is greater than the key's.
    fn successor(&mut self, key: &Entry<T>) -> u32 {
        let inputs = &mut self.cells[..self.inputs];
        // Sums tend to be small, so the search starts at the front and doubles its range until it passes the key.
        let end =
            (0..).map(|bits| 1usize << bits).find(|&end| inputs.get(end).is_none_or(|cell| cell.value.abs() > key.0));
        let mut at = inputs[..end.unwrap_or(0).min(inputs.len())].partition_point(|cell| cell.value.abs() <= key.0);
        let gone =
            |inputs: &[Cell<T>], at: usize| inputs.get(at).filter(|cell| cell.node == NONE).map(|cell| cell.next);
        while let Some(next) = gone(inputs, at) {
            inputs[at].next = gone(inputs, next as usize).unwrap_or(next);
            at = inputs[at].next as usize;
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
        pool.link(pool.cell(left).previous, pool.cell(right).next);
        let (a, b) = (pool.retire(left), pool.retire(right));
        pool.insert(a.0.plus(&b.0), builder.join(a.1, b.1));
    }
    Ok(())
}
