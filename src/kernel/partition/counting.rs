//! A refutation by counting.
//!
//! Give each value an integer weight. If every candidate triple weighs at most 0 and all the items
//! together weigh more than 0, the items are no union of candidate triples. This is `counting_refutes` in
//! `proofs/Theorems.v`.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Candidates;

/// Weights that have passed the checker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Counting(Vec<(BigInt, i64)>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CountingFault {
    #[error("there are {0} weights for {1} distinct values")]
    Length(usize, usize),
    #[error("the triple {} weighs {}, which is more than 0", .0.iter().join(" + "), .1)]
    Triple([BigInt; 3], i128),
    #[error("all the items together weigh {0}, which is not more than 0")]
    Total(i128),
}

impl Counting {
    /// Checks `weights`, which has one weight for each of the candidates' values, in their order. Sums of 64-bit
    /// weights over 32-bit counts fit 128 bits.
    pub(crate) fn check(candidates: &Candidates<'_>, weights: &[i64]) -> Result<Self, CountingFault> {
        let values = candidates.values();
        if weights.len() != values.len() {
            return Err(CountingFault::Length(weights.len(), values.len()));
        }
        let weight_of = |value: u32| i128::from(weights[value as usize]);
        let total = (0..).zip(candidates.counts()).map(|(value, &count)| weight_of(value) * i128::from(count)).sum();
        if total <= 0 {
            return Err(CountingFault::Total(total));
        }
        for triple in candidates.triples() {
            let weight = triple.map(weight_of).iter().sum();
            if weight > 0 {
                return Err(CountingFault::Triple(triple.map(|value| values[value as usize].clone()), weight));
            }
        }
        Ok(Counting(values.iter().cloned().zip(weights.iter().copied()).collect()))
    }

    /// Each distinct value, after scaling and shifting, with its weight.
    pub(crate) fn weights(&self) -> &[(BigInt, i64)] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::testing::instance;

    #[test]
    fn the_checker_wants_light_triples_and_a_heavy_total() {
        // The only candidate is 4 + 5 + 6.
        let instance = instance("4 4 4 4 5 6 6 6 6");
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let check = |weights: &[i64]| Counting::check(&candidates, weights);
        assert_eq!(check(&[1, -2, 1]).unwrap().weights(), [(4.into(), 1), (5.into(), -2), (6.into(), 1)]);
        assert_eq!(check(&[1, -1, 1]), Err(CountingFault::Triple([4, 5, 6].map(BigInt::from), 1)));
        assert_eq!(check(&[1, 0, -1]), Err(CountingFault::Total(0)));
        assert_eq!(check(&[1, -2]), Err(CountingFault::Length(2, 3)));
        assert!(matches!(check(&[i64::MAX; 3]), Err(CountingFault::Triple(..))));
    }
}
