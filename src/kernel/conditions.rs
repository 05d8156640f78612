//! The constants under which the lemma is a theorem for every m.
//!
//! These are `conditions` in `proofs/Statement.v`. `any_constants` proves that under them no tree costs
//! less than the threshold, and that one costs just that exactly on a yes.

use num_bigint::BigInt;

use super::Reduction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// 0 < h.
    PositiveSlack,
    /// 3·max a < H.
    ItemsFallShort,
    /// 15m²h < H.
    SmallDrift,
}

impl Condition {
    pub(crate) const ALL: [Condition; 3] = [Condition::PositiveSlack, Condition::ItemsFallShort, Condition::SmallDrift];

    /// Two numbers, of which the first must be less than the second.
    pub(crate) fn sides(self, reduction: &Reduction) -> (BigInt, BigInt) {
        let (instance, slack) = (reduction.instance(), reduction.slack());
        match self {
            Condition::PositiveSlack => (BigInt::ZERO, slack.clone()),
            Condition::ItemsFallShort => ((instance.largest() + reduction.padding()) * 3, reduction.counterweight()),
            Condition::SmallDrift => (BigInt::from(instance.m()).pow(2) * 15 * slack, reduction.counterweight()),
        }
    }

    pub(crate) fn holds(self, reduction: &Reduction) -> bool {
        let (lesser, greater) = self.sides(reduction);
        lesser < greater
    }

    pub(crate) fn first_broken(reduction: &Reduction) -> Option<Self> {
        Condition::ALL.into_iter().find(|condition| !condition.holds(reduction))
    }
}

#[cfg(test)]
mod tests {
    use super::Condition::*;
    use super::*;
    use crate::testing::{constants, instance};

    #[test]
    fn each_condition_breaks_at_its_boundary() {
        let broken = |padding, slack| -> Vec<Condition> {
            let reduction = Reduction::new(instance("4 4 4 4 7 7"), &constants(padding, slack));
            Condition::ALL.into_iter().filter(|condition| !condition.holds(&reduction)).collect()
        };
        assert!(broken("", "").is_empty() && broken("", "7").is_empty());
        assert_eq!(broken("", "6"), [ItemsFallShort]);
        assert_eq!(broken("", "0"), [PositiveSlack, ItemsFallShort]);
        // H = 3W + 15 + 45 against 60 · 45.
        assert_eq!(broken("880", ""), [SmallDrift]);
        assert!(broken("881", "").is_empty());
    }
}
