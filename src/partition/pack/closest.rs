//! For a no instance, a grouping into triples whose sums miss K by little in total.
//!
//! The funnel packs what it can. The other items stand in three columns. Sorting one column against the sums
//! of the other two is the best way to rearrange it, and a few such turns leave only small misses. Those are
//! then chased: a triple that misses by d trades an item for one that is d less, which hands the miss to
//! another triple, until it meets a miss of the opposite sign. Nothing here proves that a grouping is the closest.

use itertools::Itertools;
use num_integer::Integer;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::funnel::nearly_packed;
use crate::budget::Budget;
use crate::kernel::partition::Instance;
use crate::number::{Exact, Integers, with_integers};
use crate::partition::tuning::closest::{
    COLUMN_TURNS, DEALT, FEW_MISSES, FUNNEL_M, PATIENCE, STEPS_PER_TRIPLE, THOROUGH_M,
};

/// Triples that use every item once. Items are known by their rank: their index in ascending order.
struct Grouping<'a, T> {
    bound: &'a T,
    values: &'a [T],
    scarce: &'a [bool],
    triples: Vec<[usize; 3]>,
    /// The triple of each item.
    holder: Vec<usize>,
    /// Each triple's sum less K, and the sum of their magnitudes.
    misses: Vec<T>,
    total: T,
    /// Every triple that misses is listed once. One that has stopped missing is dropped when it is drawn.
    missing: Vec<usize>,
    is_listed: Vec<bool>,
}

/// m triples of positions that use every item once. The same instance gets the same grouping, unless
/// the budget ends first.
pub(crate) fn closest_grouping(instance: &Instance, budget: Budget<'_>) -> Vec<[usize; 3]> {
    let (items, bound) = (instance.items(), instance.bound());
    // A triple misses by less than K, and a trade is priced beside the total of m such misses.
    let numbers = Integers::fitting([bound].into_iter().chain(items).cloned().collect(), &(bound * (instance.m() + 2)));
    // A triple that sums to K has one item with the parity of K, or three. Where such items are scarce,
    // no triple may have three.
    let has_parity = |position: usize| items[position].is_odd() == bound.is_odd();
    let is_short = (0..items.len()).filter(|&position| has_parity(position)).count() <= instance.m();
    let packed = (instance.m() >= FUNNEL_M).then(|| nearly_packed(instance, budget)).flatten().unwrap_or_default();
    with_integers!(numbers, numbers => {
        let mut numbers = numbers.into_iter();
        let bound = numbers.next().expect("the bound comes first");
        let (values, positions): (Vec<_>, Vec<usize>) = numbers.zip(0..).sorted_unstable().unzip();
        let scarce = positions.iter().map(|&position| is_short && has_parity(position)).collect_vec();
        let mut ranks = vec![0; positions.len()];
        positions.iter().zip(0..).for_each(|(&position, rank)| ranks[position] = rank);
        let packed = packed.into_iter().map(|triple| triple.map(|position| ranks[position])).collect();
        let triples = closest(&bound, &values, &scarce, packed, budget);
        triples.into_iter().map(|triple| triple.map(|rank| positions[rank])).collect()
    })
}

/// The first attempt starts from the triples that are `packed`, and any others from none.
fn closest<T: Exact>(
    bound: &T,
    values: &[T],
    scarce: &[bool],
    packed: Vec<[usize; 3]>,
    budget: Budget<'_>,
) -> Vec<[usize; 3]> {
    let m = values.len() / 3;
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut attempt = |mut triples: Vec<[usize; 3]>| {
        let steps = STEPS_PER_TRIPLE * (m - triples.len()) + 4 * m.min(THOROUGH_M).pow(2);
        let mut is_left = vec![true; values.len()];
        triples.iter().flatten().for_each(|&rank| is_left[rank] = false);
        let left = is_left.into_iter().positions(|is_left| is_left).collect();
        triples.extend(sorted_columns(left, values, scarce, &mut random, budget));
        let mut grouping = Grouping::new(bound, values, scarce, triples);
        grouping.chase(steps, &mut random, budget);
        grouping
    };
    let mut best = attempt(packed);
    for _ in 1..DEALT / m {
        if best.is_closest() {
            break;
        }
        best = std::cmp::min_by(best, attempt(Vec::new()), |a, b| a.total.cmp(&b.total));
    }
    best.triples
}

/// Deals the items into columns, the scarce ones first, and then gives the least item of a column to the
/// greatest sum of the other two, one column after another.
fn sorted_columns<T: Exact>(
    mut deck: Vec<usize>,
    values: &[T],
    scarce: &[bool],
    random: &mut ChaCha8Rng,
    budget: Budget<'_>,
) -> Vec<[usize; 3]> {
    let rows = deck.len() / 3;
    deck.shuffle(random);
    deck.sort_by_key(|&rank| !scarce[rank]);
    let mut triples = (0..rows).map(|row| [deck[row], deck[rows + row], deck[2 * rows + row]]).collect_vec();
    (0..3).for_each(|column| deck[column * rows..][..rows].sort_unstable());
    for column in (0..3).cycle().take(COLUMN_TURNS).take_while(|_| budget.check().is_ok()) {
        triples.sort_by_cached_key(|triple| values[triple[(column + 1) % 3]].plus(&values[triple[(column + 2) % 3]]));
        triples.iter_mut().rev().zip(&deck[column * rows..]).for_each(|(triple, &rank)| triple[column] = rank);
    }
    triples
}

impl<'a, T: Exact> Grouping<'a, T> {
    fn new(bound: &'a T, values: &'a [T], scarce: &'a [bool], triples: Vec<[usize; 3]>) -> Self {
        let mut holder = vec![0; values.len()];
        triples.iter().enumerate().for_each(|(index, triple)| triple.iter().for_each(|&rank| holder[rank] = index));
        let miss = |triple: &[usize; 3]| triple.iter().fold(-bound.clone(), |sum, &rank| sum.plus(&values[rank]));
        let misses = triples.iter().map(miss).collect_vec();
        let total = misses.iter().fold(T::zero(), |total, miss| total + miss.abs());
        let is_listed = misses.iter().map(|miss| !miss.is_zero()).collect_vec();
        let missing = is_listed.iter().positions(|&listed| listed).collect();
        Grouping { bound, values, scarce, triples, holder, misses, total, missing, is_listed }
    }

    /// The misses sum to 0, so on a no instance their magnitudes sum to at least 2.
    fn is_closest(&self) -> bool {
        self.total <= T::one() + T::one()
    }

    fn chase(&mut self, steps: usize, random: &mut ChaCha8Rng, budget: Budget<'_>) {
        let (mut least, mut last_gain) = (self.total.clone(), 0);
        for step in 0..steps {
            if self.total < least {
                (least, last_gain) = (self.total.clone(), step);
            }
            if self.is_closest() || step > last_gain + PATIENCE || step % 1024 == 0 && budget.check().is_err() {
                return;
            }
            let triple = self.draw_missing(random);
            let item = self.triples[triple][random.random_range(0..3usize)];
            let wanted = self.values[item].clone() - self.misses[triple].clone();
            let near = self.draw_near(&wanted, random);
            // Handing on part of a miss makes two of it, and many small ones take long to meet.
            let scatters = self.values[near] != wanted && self.misses[self.holder[near]].is_zero();
            let is_allowed = !scatters || self.missing.len() < FEW_MISSES;
            if is_allowed && self.change(item, near).is_some_and(|change| !change.is_positive()) {
                self.trade(item, near);
            }
            let other = self.draw_missing(random);
            let trades = self.triples[triple].into_iter().cartesian_product(self.triples[other]);
            let best = trades.filter_map(|(a, b)| Some((self.change(a, b)?, a, b))).min();
            if let Some((_, a, b)) = best.filter(|(change, ..)| !change.is_positive()) {
                self.trade(a, b);
            }
        }
    }

    /// A random triple that misses, or any triple if none does.
    fn draw_missing(&mut self, random: &mut ChaCha8Rng) -> usize {
        while !self.missing.is_empty() {
            let at = random.random_range(0..self.missing.len());
            if !self.misses[self.missing[at]].is_zero() {
                return self.missing[at];
            }
            self.is_listed[self.missing.swap_remove(at)] = false;
        }
        0
    }

    /// A random item of this value, or the next one on either side.
    fn draw_near(&self, wanted: &T, random: &mut ChaCha8Rng) -> usize {
        let first = self.values.partition_point(|value| value < wanted);
        let end = self.values.partition_point(|value| value <= wanted);
        random.random_range(first.saturating_sub(1)..=end.min(self.values.len() - 1))
    }

    /// What trading two items would add to the total. None where it is no trade, or puts three scarce items together.
    fn change(&self, a: usize, b: usize) -> Option<T> {
        let crowds = |gone: usize, come: usize| {
            self.scarce[come] && self.triples[self.holder[gone]].iter().all(|&rank| rank == gone || self.scarce[rank])
        };
        if self.holder[a] == self.holder[b] || crowds(a, b) || crowds(b, a) {
            return None;
        }
        let (of_a, of_b) = (&self.misses[self.holder[a]], &self.misses[self.holder[b]]);
        let rise = self.values[b].clone() - self.values[a].clone();
        Some(of_a.plus(&rise).abs() + (of_b.clone() - rise).abs() - of_a.abs() - of_b.abs())
    }

    fn trade(&mut self, a: usize, b: usize) {
        for (gone, come) in [(a, b), (b, a)] {
            let triple = self.holder[gone];
            self.triples[triple] = self.triples[triple].map(|rank| if rank == gone { come } else { rank });
            let miss = self.triples[triple].iter().fold(-self.bound.clone(), |sum, &rank| sum.plus(&self.values[rank]));
            self.total = self.total.plus(&miss.abs()) - self.misses[triple].abs();
            self.misses[triple] = miss;
            if !std::mem::replace(&mut self.is_listed[triple], true) {
                self.missing.push(triple);
            }
        }
        self.holder.swap(a, b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BigInt;
    use crate::partition::{Generator, Kind};
    use crate::testing::{instances, seeded};
    use num_traits::Signed;
    use proptest::prelude::*;

    fn miss(instance: &Instance, triple: [usize; 3]) -> BigInt {
        (triple.iter().map(|&position| &instance.items()[position]).sum::<BigInt>() - instance.bound()).abs()
    }

    fn total(instance: &Instance, budget: Budget<'_>) -> BigInt {
        let triples = closest_grouping(instance, budget);
        assert!(triples.iter().flatten().copied().sorted().eq(0..3 * instance.m()));
        triples.into_iter().map(|triple| miss(instance, triple)).sum()
    }

    fn least_total(instance: &Instance, positions: &[usize]) -> BigInt {
        let Some((&first, others)) = positions.split_first() else { return BigInt::ZERO };
        let totals = others.iter().combinations(2).map(|pair| {
            let rest = others.iter().filter(|position| !pair.contains(position)).copied().collect_vec();
            miss(instance, [first, *pair[0], *pair[1]]) + least_total(instance, &rest)
        });
        totals.min().unwrap()
    }

    fn parity(m: usize, bound: i64) -> Instance {
        Generator::new(Kind::Parity, m, bound.into(), 1).next(Budget::default()).unwrap()
    }

    proptest! {
        #![proptest_config(seeded(100))]
        #[test]
        fn a_tiny_instance_gets_its_closest_grouping(
            small in instances(3),
            shift in prop_oneof![Just(2u32), 50..62u32, 114..126u32],
        ) {
            let instance = Instance::from_items(small.items().iter().map(|item| item << shift)).unwrap();
            let least = least_total(&instance, &(0..3 * instance.m()).collect_vec());
            prop_assert_eq!(total(&instance, Budget::default()), least);
        }
    }

    #[test]
    fn a_parity_instance_misses_by_one_each_way() {
        for (m, bound) in
            [(5, 61), (14, 101), (30, 301), (30, 1001), (167, 1001), (300, 20_001), (5000, 31), (5000, 301)]
        {
            assert_eq!(total(&parity(m, bound), Budget::default()), 2.into(), "m = {m}, K = {bound}");
        }
    }

    #[test]
    fn an_item_that_fits_nowhere_costs_no_more_than_it_must() {
        // With the two least items it still exceeds K by 40, and as much must be missing elsewhere.
        let planted = Generator::new(Kind::Yes, 500, 12_000.into(), 1).next(Budget::default()).unwrap();
        let large = 12_040 - i64::try_from(planted.items().iter().k_smallest(2).sum::<BigInt>()).unwrap();
        let added = [large, 3500, 3500, 3500, 3500, 10_000 - large].map(BigInt::from);
        let instance = Instance::new(planted.items().iter().cloned().chain(added), 12_000).unwrap();
        assert_eq!(total(&instance, Budget::default()), 80.into());
    }

    #[test]
    fn a_spent_budget_still_gets_a_grouping() {
        let spent = crate::testing::expired();
        assert!(total(&parity(30, 301), spent) > 2.into());
    }
}
