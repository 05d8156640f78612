//! What each method promises about its cost, and whether one result keeps the promise.
//!
//! `docs/summation.md` names the theorem in Coq on which each proved guarantee rests.

use crate::number::Decimal;
use crate::tree::Method;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guarantee {
    /// C(T) = C*.
    Optimal,
    /// C(T) ≤ factor · C*.
    Factor(u32),
    /// C(T) ≤ C* + t·|S|.
    Additive(u32),
    /// C(T) ≤ C* + t·|S|, as Theorem 3.4 claims for Algorithm 3 as printed. That claim is false in general.
    Printed(u32),
}

fn ceil_log2(count: usize) -> u32 {
    count.next_power_of_two().ilog2()
}

impl Guarantee {
    /// The method's guarantee on `count` nonzero numbers. For a grouped method, t must be given and not `None`.
    pub(super) fn of(method: Method, count: usize, one_sign: bool) -> Option<Self> {
        match method {
            Method::Optimal | Method::Huffman => Some(Guarantee::Optimal),
            Method::Auto if one_sign => Some(Guarantee::Optimal),
            Method::Auto | Method::Matching => Some(Guarantee::Factor(2 * (ceil_log2(count.saturating_sub(1)) + 1))),
            Method::GroupedMax(t) => t.map(Guarantee::Printed),
            Method::Grouped(t) => t.map(Guarantee::Additive),
            Method::Balanced if one_sign => Some(Guarantee::Factor(ceil_log2(count).max(1))),
            Method::Balanced | Method::Greedy | Method::Refined | Method::Sequential => None,
        }
    }

    pub(crate) fn is_proved(self) -> bool {
        !matches!(self, Guarantee::Printed(_))
    }

    /// Whether `cost` keeps the guarantee with `floor` in place of C*. The floor is C* or a lower bound on it, so a
    /// cost that passes keeps the guarantee itself.
    pub(super) fn admits(self, cost: &Decimal, floor: &Decimal, sum: &Decimal) -> bool {
        match self {
            Guarantee::Optimal => cost == floor,
            Guarantee::Factor(factor) => *cost <= floor * &factor.into(),
            Guarantee::Additive(t) | Guarantee::Printed(t) => *cost <= floor + &(&sum.abs() * &t.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_bound_rejects_the_first_cost_past_it() {
        for (guarantee, most) in [(Guarantee::Optimal, 10), (Guarantee::Factor(3), 30), (Guarantee::Additive(2), 18)] {
            let admits = |cost: i32| guarantee.admits(&cost.into(), &10.into(), &(-4).into());
            assert!(admits(most) && !admits(most + 1));
        }
    }

    #[test]
    fn the_matching_factor_is_the_papers() {
        let factors = [2, 3, 5, 6, 17, 18].map(|count| Guarantee::of(Method::Matching, count, false).unwrap());
        assert_eq!(factors, [2, 4, 6, 8, 10, 12].map(Guarantee::Factor));
    }
}
