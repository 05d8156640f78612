//! Splits the whole multiset into pieces from a list, whose prices must stay within an allowance.
//!
//! Some piece must hold each value that is left. So the search takes the value that the fewest pieces hold,
//! tries each of those, and remembers the remainders that failed.

use std::collections::HashMap;

use super::bag::{Bag, Layout};
use super::grid::Wide;
use super::meter::{Meter, Stop};

/// The steps of a visit to a remainder, of testing whether a piece fits it, and of counting a piece's values.
const VISIT_STEPS: usize = 3000;
const TEST_STEPS: usize = 40;
const COUNT_STEPS: usize = 200;

pub(super) struct Piece<T> {
    pub(super) bag: Bag,
    /// Not negative.
    pub(super) price: T,
    /// Its place among the subtrees.
    pub(super) entry: usize,
}

pub(super) struct Cover<'a, T> {
    layout: &'a Layout,
    /// The greatest allowance within which each remainder is known to have no split.
    failed: HashMap<Bag, T>,
    /// For one entry of `failed`, and for all that the round holds besides those.
    entry_bytes: usize,
    held_bytes: usize,
}

impl<'a, T: Wide> Cover<'a, T> {
    pub(super) fn new(layout: &'a Layout, entry_bytes: usize, held_bytes: usize) -> Self {
        Cover { layout, failed: HashMap::new(), entry_bytes, held_bytes }
    }

    /// A split of `rest` within `allowance`, from `pieces`, which come cheapest first.
    pub(super) fn split<'p>(
        &mut self,
        rest: Bag,
        allowance: T,
        pieces: &[&'p Piece<T>],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<&'p Piece<T>>>, Stop> {
        meter.spend(VISIT_STEPS)?;
        if allowance.is_negative() || self.failed.get(&rest).is_some_and(|failed| allowance <= *failed) {
            return Ok(None);
        }
        if rest == Bag::EMPTY {
            return Ok(Some(Vec::new()));
        }
        let affordable = &pieces[..pieces.partition_point(|piece| piece.price <= allowance)];
        let fitting: Vec<_> = affordable.iter().copied().filter(|piece| self.layout.holds(rest, piece.bag)).collect();
        meter.spend(affordable.len() * TEST_STEPS + fitting.len() * COUNT_STEPS)?;
        let list_bytes = fitting.capacity() * size_of::<usize>();
        self.held_bytes += list_bytes;
        meter.hold(self.held_bytes + self.failed.len() * self.entry_bytes)?;

        let scarcest = self.scarcest(rest, &fitting);
        let mut found = None;
        for &piece in fitting.iter().filter(|piece| self.layout.holds(piece.bag, scarcest)) {
            found = self.split(rest.without(piece.bag), allowance.clone() - piece.price.clone(), &fitting, meter)?;
            if let Some(split) = &mut found {
                split.push(piece);
                break;
            }
        }
        self.held_bytes -= list_bytes;
        if found.is_none() {
            self.failed.insert(rest, allowance);
        }
        Ok(found)
    }

    /// One copy of the value in `rest` that the fewest pieces hold.
    fn scarcest(&self, rest: Bag, pieces: &[&Piece<T>]) -> Bag {
        let mut holders = vec![0u32; self.layout.singles.len()];
        for piece in pieces {
            self.layout.contents(piece.bag).for_each(|(value, _)| holders[value] += 1);
        }
        let value = self.layout.contents(rest).map(|(value, _)| value).min_by_key(|&value| holders[value]);
        self.layout.singles[value.expect("something is left")]
    }
}
