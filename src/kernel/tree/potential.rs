//! A lower bound on C* from a potential, for any numbers. Let S be their sum, and M the *reach*: the greatest magnitude
//! among S and the numbers.
//!
//! 1. **No node of an optimal tree exceeds M in magnitude.** Suppose that the largest node does. It is a sum
//!    s = a + b, say positive, that is added to a sibling c. None of a, b, c and s + c exceeds s in magnitude,
//!    so a, b ≥ 0 ≥ c. Then |a + c| < s or |b + c| < s, and adding those two first gives a cheaper tree.
//! 2. **A potential** is a function φ on [−M, M] under which no addition has a negative *waste*:
//!
//!    waste(u, v) = |u + v| + φ(u + v) − φ(u) − φ(v) ≥ 0.
//!
//!    Ours are linear between the grid points kM/G, for whole k from −G to G. The lines on which u, v or
//!    u + v is a grid point cut the pairs (u, v) into triangles, and on each the waste is linear. So it is
//!    enough to check the corners, where u and v are both grid points.
//! 3. **Add up the wastes of an optimal tree.** The φ of an inner node comes once with each sign, which leaves
//!
//!    C* = Σφ(x) − φ(S) + the wastes ≥ Σφ(x) − φ(S).
//!
//! φ is measured in widths of a cell, M/G. So the check does not depend on M, and a potential that passes
//! it gives a true lower bound for every list, though a good one only for the list that it was fitted to.
//!
//! Coq checks the whole argument, as `grid_bound` in `proofs/SummationTheorems.v`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::number::{Exact, Total};

/// A function that has passed the check of step 2.
#[derive(Clone, Debug)]
pub(crate) struct Potential {
    /// φ at the grid points from −M up to M.
    heights: Vec<i64>,
}

/// Why some heights are no potential.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PotentialFault {
    #[error("a potential needs an odd number of heights, at least three, and not {0}")]
    Grid(usize),
    #[error("adding the grid points {0} and {1} has a negative waste")]
    Waste(i64, i64),
}

/// M, the greatest magnitude among the numbers and their sum.
pub(crate) fn reach<T: Exact>(values: &[T]) -> BigInt {
    let sum = Total::of(values.iter().cloned());
    values.iter().map(|value| value.to_big().abs()).fold(sum.abs(), BigInt::max)
}

impl Potential {
    /// The height that stands for the width of one cell.
    pub(crate) const UNIT: i64 = 1 << 48;

    pub(crate) fn check(heights: Vec<i64>) -> Result<Self, PotentialFault> {
        if heights.len() < 3 || heights.len().is_even() {
            return Err(PotentialFault::Grid(heights.len()));
        }
        let unchecked = Potential { heights };
        let cells = unchecked.cells();
        for u in -cells..=cells {
            for v in u..=cells {
                if (u + v).abs() <= cells && unchecked.waste(u, v) < 0 {
                    return Err(PotentialFault::Waste(u, v));
                }
            }
        }
        Ok(unchecked)
    }

    /// G, the number of cells on each side of zero.
    pub(crate) fn cells(&self) -> i64 {
        self.heights.len() as i64 / 2
    }

    /// φ at a grid point, from −G to G.
    pub(crate) fn height(&self, point: i64) -> i128 {
        self.heights[(point + self.cells()) as usize].into()
    }

    /// The waste of adding two grid points.
    fn waste(&self, u: i64, v: i64) -> i128 {
        i128::from((u + v).abs()) * i128::from(Self::UNIT) + self.height(u + v) - self.height(u) - self.height(v)
    }

    /// The factor that makes φ a whole number at every integer.
    pub(crate) fn scale(&self) -> BigInt {
        BigInt::from(self.cells()) * Self::UNIT
    }

    /// φ(x) times the scale, found by interpolation: x lies `past / reach` of the way from one grid point to the next.
    fn scaled_at(&self, x: &BigInt, reach: &BigInt) -> BigInt {
        let (point, past) = (x * self.cells()).div_mod_floor(reach);
        let point = i64::try_from(point).expect("x is within the reach");
        let rise = if past.is_zero() { 0 } else { self.height(point + 1) - self.height(point) };
        reach * self.height(point) + past * rise
    }

    /// Σφ(x) − φ(S) times the scale. Zeros are no leaves, and with no leaf there is nothing to pay.
    pub(crate) fn scaled_bound<T: Exact>(&self, values: &[T]) -> BigInt {
        let reach = reach(values);
        if reach.is_zero() {
            return BigInt::ZERO;
        }
        let leaves = values.iter().filter(|value| !value.is_zero());
        let over_leaves: BigInt = leaves.map(|value| self.scaled_at(&value.to_big(), &reach)).sum();
        over_leaves - self.scaled_at(&Total::of(values.iter().cloned()), &reach)
    }

    /// No tree over `values` costs less than this. Costs are whole and not negative, so it is rounded up.
    pub(crate) fn bound<T: Exact>(&self, values: &[T]) -> BigInt {
        self.scaled_bound(values).div_ceil(&self.scale()).max(BigInt::ZERO)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From heights in whole cells.
    fn potential(heights: &[i64]) -> Result<Potential, PotentialFault> {
        Potential::check(heights.iter().map(|height| height * Potential::UNIT).collect())
    }

    /// On positive numbers this is −x·log₂(x/M) at M/4, M/2 and M, which makes the bound Shannon's entropy.
    const ENTROPY: [i64; 9] = [-36, -27, -18, -9, 0, 2, 2, 1, 0];

    #[test]
    fn the_entropy_bound_is_met_by_powers_of_two() {
        let entropy = potential(&ENTROPY).unwrap();
        assert_eq!(entropy.bound(&[5i64, 5, 5, 5]), 40.into());
        assert_eq!(entropy.bound(&[10i64, 0, 5, 5]), 30.into());
        assert_eq!(entropy.bound(&[5, 5, 10].map(|x| BigInt::from(x) << 200)), BigInt::from(30) << 200);
    }

    #[test]
    fn the_bound_is_linear_between_grid_points_and_rounded_up() {
        // φ(2) = 3.5 and φ(5) = 2.
        assert_eq!(potential(&ENTROPY).unwrap().bound(&[2i64, 5]), 6.into());
        // φ(x) = −|x| here, so the bound is −3 − 7 + 4, and φ(−3) lies left of zero.
        let tent = potential(&[-2, -1, 0, -1, -2]).unwrap();
        assert_eq!(tent.scaled_bound(&[-3i64, 7]), tent.scale() * -6);
        assert_eq!(tent.bound(&[-3i64, 7]), 0.into());
    }

    #[test]
    fn zeros_and_a_lone_number_cost_nothing() {
        let low = potential(&[-1, -1, -1]).unwrap();
        assert_eq!([&[][..], &[0i64, 0], &[0, -7, 0]].map(|values| low.scaled_bound(values)), [BigInt::ZERO; 3]);
    }

    #[test]
    fn the_reach_is_the_largest_of_the_numbers_and_their_sum() {
        assert_eq!([reach(&[3i64, -9, 4]), reach(&[-3i64, -9, 4, -5])], [9.into(), 13.into()]);
    }

    #[test]
    fn the_checker_rejects_the_least_negative_waste_anywhere() {
        let nudged = |heights: &[i64], at: usize| {
            let mut heights: Vec<i64> = heights.iter().map(|height| height * Potential::UNIT).collect();
            heights[at] += 1;
            Potential::check(heights).unwrap_err()
        };
        assert_eq!(nudged(&ENTROPY, 4), PotentialFault::Waste(0, 0));
        assert_eq!(nudged(&ENTROPY, 5), PotentialFault::Waste(1, 1));
        assert_eq!(nudged(&ENTROPY, 6), PotentialFault::Waste(1, 2));
        assert_eq!(nudged(&[0, 1, -1, -9, -18], 1), PotentialFault::Waste(-1, -1));
        assert_eq!(nudged(&[0, 0, 0], 2), PotentialFault::Waste(-1, 1));
    }

    #[test]
    fn the_checker_rejects_what_is_no_grid_and_survives_any_heights() {
        for length in [0, 1, 2, 4] {
            assert_eq!(potential(&vec![0; length]).unwrap_err(), PotentialFault::Grid(length));
        }
        assert!(Potential::check(vec![i64::MAX, i64::MIN, i64::MAX]).is_err());
    }
}
