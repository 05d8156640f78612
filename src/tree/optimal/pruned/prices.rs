//! Lowers the prices of the pieces, by moving as much of them as possible into one fixed amount that every split of the
//! numbers pays. A piece is a subtree that sums to zero (see `round`), and its price starts as its waste.
//!
//! Give each value a weight. Every split holds each number once, so it pays the weight of all the numbers, plus each
//! piece's price less that piece's weight. That is true of any weights. Good weights make the weight of all the numbers
//! large, which leaves little of the gap to spend, and so rules out most pieces before any is tried.
//!
//! A linear program suggests the weights. It is not trusted: the new prices are computed exactly.

use itertools::izip;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::bag::{Bag, Layout};
use super::meter::{Meter, Stop};
use crate::tree::lp::{Constraint, maximise};
use crate::tree::tuning::{WEIGHED_PIECES, steps};

/// With g for what is left of the gap, a weight is at most `HEAVIEST`·g, and a whole multiple of g / 2^`WEIGHT_BITS`.
const HEAVIEST: f64 = 1024.0;
const WEIGHT_BITS: u32 = 40;

/// A split into some of the `bags` pays `fixed`, plus the price of each bag that it uses. No price is negative.
pub(super) struct Prices<'a> {
    layout: &'a Layout,
    bags: &'a [Bag],
    pub(super) fixed: BigInt,
    pub(super) prices: Vec<BigInt>,
}

impl<'a> Prices<'a> {
    /// New prices under which each split pays the same total as under `fixed` and `prices`, but whose fixed part
    /// takes up as much of `gap` as it can. Two splits whose totals differ do so by at least `step`.
    pub(super) fn new(
        layout: &'a Layout,
        bags: &'a [Bag],
        (fixed, prices): (BigInt, Vec<BigInt>),
        [gap, step]: [&BigInt; 2],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        meter.spend(bags.len() * steps::REPRICE)?;
        let even = Prices { layout, bags, fixed, prices }.less(&vec![0; layout.singles.len()], &BigInt::ZERO);
        if even.fixed > *gap || bags.len() > WEIGHED_PIECES {
            return Ok(even);
        }
        let unit = (gap - &even.fixed + step) >> WEIGHT_BITS;
        let weighted = even.less(&even.weights(&unit, meter)?, &unit);
        Ok(if weighted.fixed > &even.fixed - step { weighted } else { even })
    }

    /// Moves `weights` times `unit` from the prices to the fixed part. Then finds the lowest price per number of any
    /// piece, which may be negative, and moves that much for every number too. After that no price is negative, and the
    /// least is about zero.
    fn less(&self, weights: &[i64], unit: &BigInt) -> Self {
        let size = |bag: Bag| self.layout.contents(bag).map(|(_, copies)| copies).sum::<i64>();
        let weight = |bag: Bag| self.layout.contents(bag).map(|(value, copies)| weights[value] * copies).sum::<i64>();
        let lightened: Vec<BigInt> =
            izip!(self.bags, &self.prices).map(|(&bag, price)| price - unit * weight(bag)).collect();
        let rates = izip!(self.bags, &lightened).map(|(&bag, price)| price.div_floor(&size(bag).into()));
        let rate = rates.min().unwrap_or_default();
        Prices {
            fixed: &self.fixed + unit * weight(self.layout.whole) + &rate * size(self.layout.whole),
            prices: izip!(self.bags, lightened).map(|(&bag, price)| price - &rate * size(bag)).collect(),
            ..*self
        }
    }

    /// The weights, in `unit`s, that make all the numbers together heaviest while no piece weighs more than its price.
    fn weights(&self, unit: &BigInt, meter: &mut Meter<'_>) -> Result<Vec<i64>, Stop> {
        let (values, whole) = (self.layout.singles.len(), 2f64.powi(WEIGHT_BITS as i32));
        let terms = |bag: Bag| self.layout.contents(bag).map(|(value, copies)| (value, copies as f64));
        let row = |(&bag, price): (&Bag, &BigInt)| Constraint {
            terms: terms(bag).collect::<Vec<_>>(),
            limit: (price / unit).to_f64().unwrap_or(f64::MAX).min(HEAVIEST * whole) / whole,
        };
        let mut rows: Vec<_> = izip!(self.bags, &self.prices).map(row).collect();
        let wall = |value: usize, side: f64| Constraint { terms: vec![(value, side)], limit: HEAVIEST };
        rows.extend((0..values).flat_map(|value| [wall(value, 1.0), wall(value, -1.0)]));
        let entries = rows.iter().map(|row| row.terms.len().pow(2)).sum::<usize>() + values.pow(3) / 20;
        meter.spend(entries * steps::MATRIX_ENTRY)?;

        let mut objective = vec![0.0; values];
        terms(self.layout.whole).for_each(|(value, copies)| objective[value] += copies);
        let weights = maximise(&objective, &rows, vec![-1.0; values], meter.budget).map_err(Stop::Limit)?;
        Ok(weights.into_iter().map(|weight| (weight.clamp(-HEAVIEST, HEAVIEST) * whole) as i64).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;

    const STEP: i64 = 1 << 50;

    /// Over the values 0, 1, 2 and 2: the fixed part and the new prices, from a gap and prices in steps.
    fn repriced(pieces: &[(&[usize], i64)], gap: i64) -> (BigInt, Vec<BigInt>) {
        let layout = Layout::new([1, 1, 2].into_iter()).unwrap();
        let bag = |values: &[usize]| values.iter().fold(Bag::EMPTY, |bag, &value| bag.with(layout.singles[value]));
        let (bags, prices): (Vec<_>, _) =
            pieces.iter().map(|&(of, price)| (bag(of), BigInt::from(price * STEP))).unzip();
        let mut meter = Meter::new(Budget::default());
        meter.allowed = u64::MAX;
        let limits = [&(gap * STEP).into(), &STEP.into()];
        let new = Prices::new(&layout, &bags, (STEP.into(), prices), limits, &mut meter).unwrap();
        (new.fixed, new.prices)
    }

    #[test]
    fn each_split_pays_what_it_did_and_the_best_nearly_all_of_it_up_front() {
        let (fixed, prices) = repriced(&[(&[0, 2], 1), (&[1, 2], 6), (&[0, 1], 9), (&[2, 2], 0)], 20);
        assert_eq!(&fixed + &prices[0] + &prices[1], (8 * STEP).into());
        assert_eq!(&fixed + &prices[2] + &prices[3], (10 * STEP).into());
        assert!(fixed > (8 * STEP - STEP / 1000).into() && prices.iter().all(|price| *price >= BigInt::ZERO));
    }

    #[test]
    fn pieces_that_cannot_cover_even_in_fractions_leave_nothing_to_spend() {
        assert!(repriced(&[(&[0, 2, 2], 0), (&[1, 2, 2], 0)], 20).0 > (20 * STEP).into());
    }
}
