//! Finds every sub-multiset that has a tree whose waste is within the gap, and its tree of least waste.
//!
//! This is the table's recurrence, from small sets to large, over only the entries within the gap. No waste
//! is negative, so the two parts of such an entry are within the gap too, and nothing is missed.
//!
//! Few pairs of entries join into an entry within the gap. So the entries of one size are sorted by sum and cut into
//! nested ranges, called *shelves*. Two shelves are passed over at once where even their best pair would exceed the
//! gap.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use itertools::iproduct;

use super::bag::{Bag, Layout};
use super::grid::{Grid, Place, Span, Wide};
use super::meter::{Meter, Stop};
use crate::tree::tuning::{SHELF_ENTRIES, steps};

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// One copy of this distinct value.
    Leaf(u32),
    /// The sum of these two entries.
    Sum(u32, u32),
}

/// The best tree over one sub-multiset.
pub(super) struct Subtree<T> {
    pub(super) bag: Bag,
    pub(super) sum: Place<T>,
    /// The waste of all its additions together.
    pub(super) waste: T,
    pub(super) shape: Shape,
}

/// A range of the entries with one size of set, sorted by sum, whose sums all lie in one cell of the grid.
struct Shelf<T> {
    range: Range<usize>,
    least_waste: T,
    halves: Option<Box<[Shelf<T>; 2]>>,
}

impl<T: Wide> Shelf<T> {
    fn new(entries: &[Subtree<T>], range: Range<usize>) -> Self {
        let wastes = entries[range.clone()].iter().map(|entry| &entry.waste);
        let least_waste = wastes.min().expect("no shelf is empty").clone();
        let middle = range.start.midpoint(range.end);
        let halves = || Box::new([range.start..middle, middle..range.end].map(|half| Shelf::new(entries, half)));
        Shelf { halves: (range.len() > SHELF_ENTRIES).then(halves), range, least_waste }
    }

    fn span<'a>(&self, entries: &'a [Subtree<T>]) -> Span<'a, T> {
        [&entries[self.range.start].sum, &entries[self.range.end - 1].sum]
    }
}

/// What one round searches.
pub(super) struct Space<'a, T> {
    pub(super) grid: &'a Grid<T>,
    pub(super) layout: &'a Layout,
    pub(super) gap: T,
    /// Whether a set that sums to zero is finished, and so part of no larger one.
    pub(super) zero_is_final: bool,
    /// The bytes of one entry, with its share of the shelves and the index, and the room that vectors keep for growing.
    pub(super) entry_bytes: usize,
}

/// The entries of one size, as they are found.
struct Level<'a, T> {
    space: &'a Space<'a, T>,
    smaller: &'a [Subtree<T>],
    found: Vec<Subtree<T>>,
    index: HashMap<Bag, usize>,
}

impl<T: Wide> Level<'_, T> {
    /// Tries to join each entry of shelf `a` with each entry of shelf `b` that does not come before it in the list.
    fn pair(&mut self, a: &Shelf<T>, b: &Shelf<T>, meter: &mut Meter<'_>) -> Result<(), Stop> {
        meter.spend(steps::GLANCE)?;
        let inherited = a.least_waste.plus(&b.least_waste);
        if b.range.end <= a.range.start || inherited > self.space.gap {
            return Ok(());
        }
        meter.spend(steps::SHELVES)?;
        let Some(added) = self.space.grid.least_waste(a.span(self.smaller), b.span(self.smaller)) else {
            return Ok(());
        };
        let spare = self.space.gap.clone() - added;
        match (&a.halves, &b.halves) {
            _ if inherited > spare => Ok(()),
            (Some(halves), _) if a.range.len() >= b.range.len() => {
                halves.iter().try_for_each(|half| self.pair(half, b, meter))
            }
            (_, Some(halves)) => halves.iter().try_for_each(|half| self.pair(a, half, meter)),
            _ => self.pair_entries(a, b, &spare, meter),
        }
    }

    /// Tries the entries of two shelves one by one. Two entries can be joined only if their wastes add up to at most
    /// `spare`.
    fn pair_entries(&mut self, a: &Shelf<T>, b: &Shelf<T>, spare: &T, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let (layout, entries) = (self.space.layout, self.smaller);
        let mut spent = a.range.len() * b.range.len() * steps::GLANCE;
        for left in a.range.clone() {
            let most = spare.clone() - entries[left].waste.clone();
            let unused = layout.whole.without(entries[left].bag);
            for (right, partner) in b.range.clone().zip(&entries[b.range.clone()]) {
                if left <= right && partner.waste <= most && layout.holds(unused, partner.bag) {
                    self.join(left, right);
                    spent += steps::JOIN;
                }
            }
        }
        meter.hold((entries.len() + self.found.len()) * self.space.entry_bytes)?;
        meter.spend(spent)
    }

    fn join(&mut self, left: usize, right: usize) {
        let (a, b) = (&self.smaller[left], &self.smaller[right]);
        let Some((sum, added)) = self.space.grid.add(&a.sum, &b.sum) else { return };
        let waste = added.plus(&a.waste).plus(&b.waste);
        if waste > self.space.gap {
            return;
        }
        let joined = Subtree { bag: a.bag.with(b.bag), sum, waste, shape: Shape::Sum(left as u32, right as u32) };
        match self.index.entry(joined.bag) {
            Entry::Occupied(known) if joined.waste < self.found[*known.get()].waste => {
                self.found[*known.get()] = joined
            }
            Entry::Occupied(_) => {}
            Entry::Vacant(new) => {
                new.insert(self.found.len());
                self.found.push(joined);
            }
        }
    }
}

impl<T: Wide> Space<'_, T> {
    /// Appends the entries of one size, and returns their shelves: one for each cell.
    fn shelve(&self, entries: &mut Vec<Subtree<T>>, mut level: Vec<Subtree<T>>) -> Vec<Shelf<T>> {
        entries.extend(level.extract_if(.., |entry| self.zero_is_final && entry.sum.is_zero()));
        level.sort_unstable_by(|a, b| a.sum.cmp(&b.sum));
        let mut end = entries.len();
        entries.append(&mut level);
        let cells = entries[end..].chunk_by(|a, b| a.sum.cell == b.sum.cell);
        let shelf = |cell: &[Subtree<T>]| {
            end += cell.len();
            Shelf::new(entries, end - cell.len()..end)
        };
        cells.map(shelf).collect()
    }

    /// Finds all the entries within the gap. `places` has the place of each distinct value on the grid, and `count` is
    /// how many nonzero numbers there are.
    pub(super) fn subtrees(
        &self,
        places: Vec<Place<T>>,
        count: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Subtree<T>>, Stop> {
        let leaf = |((sum, &bag), value)| Subtree { bag, sum, waste: T::zero(), shape: Shape::Leaf(value) };
        let leaves = places.into_iter().zip(&self.layout.singles).zip(0..).map(leaf).collect();
        let mut entries = Vec::new();
        let mut shelves = vec![Vec::new(), self.shelve(&mut entries, leaves)];
        for size in 2..=count {
            let mut level = Level { space: self, smaller: &entries, found: Vec::new(), index: HashMap::new() };
            for small in 1..=size / 2 {
                iproduct!(&shelves[small], &shelves[size - small]).try_for_each(|(a, b)| level.pair(a, b, meter))?;
            }
            let found = level.found;
            drop(level.index);
            meter.spend(found.len() * steps::JOIN + size * steps::GLANCE)?;
            shelves.push(self.shelve(&mut entries, found));
        }
        Ok(entries)
    }
}
