//! Splits the whole multiset into pieces from a list, whose prices must stay within an allowance.
//!
//! Some piece must hold each value that is left. So the search takes the value that the fewest pieces hold, tries each
//! piece that holds it, and remembers the remainders that could not be split.

use std::collections::HashMap;

use super::bag::{Bag, Layout};
use super::grid::Wide;
use super::meter::{Meter, Stop};
use crate::tree::tuning::steps;

pub(super) struct Piece<T> {
    pub(super) bag: Bag,
    /// What the piece uses of the allowance. It is never negative.
    pub(super) price: T,
    /// The piece's index in the list of subtrees.
    pub(super) entry: usize,
}

pub(super) struct Cover<'a, T> {
    layout: &'a Layout,
    /// The greatest allowance within which each remainder is known to have no split.
    failed: HashMap<Bag, T>,
    /// `entry_bytes` is the memory of one entry of `failed`, and `held_bytes` that of all else that the round holds.
    entry_bytes: usize,
    held_bytes: usize,
}

impl<'a, T: Wide> Cover<'a, T> {
    pub(super) fn new(layout: &'a Layout, entry_bytes: usize, held_bytes: usize) -> Self {
        Cover { layout, failed: HashMap::new(), entry_bytes, held_bytes }
    }

    /// A split of `remainder` within `allowance`, from `pieces`, which come cheapest first.
    pub(super) fn split<'p>(
        &mut self,
        remainder: Bag,
        allowance: T,
        pieces: &[&'p Piece<T>],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<&'p Piece<T>>>, Stop> {
        meter.spend(steps::VISIT)?;
        if allowance.is_negative() || self.failed.get(&remainder).is_some_and(|failed| allowance <= *failed) {
            return Ok(None);
        }
        if remainder == Bag::EMPTY {
            return Ok(Some(Vec::new()));
        }
        let affordable = &pieces[..pieces.partition_point(|piece| piece.price <= allowance)];
        let fitting: Vec<_> =
            affordable.iter().copied().filter(|piece| self.layout.holds(remainder, piece.bag)).collect();
        meter.spend(affordable.len() * steps::TEST + fitting.len() * steps::COUNT)?;
        let list_bytes = fitting.capacity() * size_of::<usize>();
        self.held_bytes += list_bytes;
        meter.hold(self.held_bytes + self.failed.len() * self.entry_bytes)?;

        let scarcest = self.scarcest(remainder, &fitting);
        let mut found = None;
        for &piece in fitting.iter().filter(|piece| self.layout.holds(piece.bag, scarcest)) {
            found =
                self.split(remainder.without(piece.bag), allowance.clone() - piece.price.clone(), &fitting, meter)?;
            if let Some(split) = &mut found {
                split.push(piece);
                break;
            }
        }
        self.held_bytes -= list_bytes;
        if found.is_none() {
            self.failed.insert(remainder, allowance);
        }
        Ok(found)
    }

    /// One copy of the value in `remainder` that the fewest pieces hold.
    fn scarcest(&self, remainder: Bag, pieces: &[&Piece<T>]) -> Bag {
        let mut holders = vec![0u32; self.layout.singles.len()];
        for piece in pieces {
            self.layout.contents(piece.bag).for_each(|(value, _)| holders[value] += 1);
        }
        let value = self.layout.contents(remainder).map(|(value, _)| value).min_by_key(|&value| holders[value]);
        self.layout.singles[value.expect("something is left")]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::budget::{Budget, Limit, Limits};

    const COPIES: [usize; 4] = [2, 2, 1, 3];

    fn unlimited(limits: &Limits) -> Meter<'static> {
        let mut meter = Meter::new(Budget::start(limits));
        meter.allowed = u64::MAX;
        meter
    }

    /// From each one's values and price, cheapest first. One that is no part of the whole is left out.
    fn pieces(layout: &Layout, mut listed: Vec<(Vec<usize>, i128)>) -> Vec<Piece<i128>> {
        listed.retain(|(values, _)| {
            (0..4).all(|value| values.iter().filter(|&&of| of == value).count() <= COPIES[value])
        });
        listed.sort_by_key(|(_, price)| *price);
        let bag =
            |values: Vec<usize>| values.into_iter().map(|value| layout.singles[value]).fold(Bag::EMPTY, Bag::with);
        listed.into_iter().map(|(values, price)| Piece { bag: bag(values), price, entry: 0 }).collect()
    }

    fn cheapest(layout: &Layout, remainder: Bag, pieces: &[&Piece<i128>]) -> Option<i128> {
        let Some((first, others)) = pieces.split_first() else { return (remainder == Bag::EMPTY).then_some(0) };
        let with_it =
            layout.holds(remainder, first.bag).then(|| cheapest(layout, remainder.without(first.bag), pieces));
        with_it.flatten().map(|price| price + first.price).into_iter().chain(cheapest(layout, remainder, others)).min()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]
        /// The allowances rise and fall, and what failed under one is remembered under the next.
        #[test]
        fn a_split_is_found_exactly_where_one_is_within_the_allowance(
            listed in prop::collection::vec((prop::collection::vec(0..4usize, 1..4), 0..9i128), 4..14),
            allowances in prop::collection::vec(0..25i128, 6),
        ) {
            let layout = Layout::new(COPIES.into_iter()).unwrap();
            let pieces = pieces(&layout, listed);
            let pieces: Vec<_> = pieces.iter().collect();
            let least = cheapest(&layout, layout.whole, &pieces);
            let (mut cover, mut meter) = (Cover::new(&layout, 0, 0), unlimited(&Limits::default()));
            for allowance in allowances {
                let split = cover.split(layout.whole, allowance, &pieces, &mut meter).unwrap();
                prop_assert_eq!(split.is_some(), least.is_some_and(|least| least <= allowance));
                if let Some(split) = split {
                    prop_assert_eq!(split.iter().map(|piece| piece.bag).fold(Bag::EMPTY, Bag::with), layout.whole);
                    prop_assert!(split.iter().map(|piece| piece.price).sum::<i128>() <= allowance);
                }
            }
        }
    }

    #[test]
    fn a_failure_is_remembered_and_counts_against_the_memory() {
        let layout = Layout::new(COPIES.into_iter()).unwrap();
        let singles = pieces(&layout, (0..4).map(|value| (vec![value], 1)).collect());
        let singles: Vec<_> = singles.iter().collect();
        let mut meter = unlimited(&Limits { max_memory_mib: 2, ..Limits::default() });
        let mut cover = Cover::new(&layout, 1 << 20, 0);
        assert!(cover.split(layout.whole, 6, &singles, &mut meter).unwrap().is_none());

        let before = meter.spent;
        assert!(cover.split(layout.whole, 6, &singles, &mut meter).unwrap().is_none());
        assert_eq!(meter.spent - before, steps::VISIT as u64);
        let wider = cover.split(layout.whole, 7, &singles, &mut meter);
        assert_eq!(wider.err(), Some(Stop::Limit(Limit::Memory("pruned search"))));
    }
}
