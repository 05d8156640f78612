//! The constants under which the lemma is a theorem for every m.
//!
//! These are `wide_conditions` in `proofs/Statement.v`. The theorem `wide_constants` proves that under them no tree
//! costs less than the threshold, and that some tree costs the threshold exactly if the instance is a yes.

use num_bigint::BigInt;

use super::Reduction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// 0 < h.
    PositiveSlack,
    /// h ≤ min a.
    SlackFitsItems,
    /// 3·max a < H.
    ItemsFallShort,
}

impl Condition {
    pub(crate) const ALL: [Condition; 3] =
        [Condition::PositiveSlack, Condition::SlackFitsItems, Condition::ItemsFallShort];

    /// The left and the right side of the inequality.
    pub(crate) fn sides(self, reduction: &Reduction) -> (BigInt, BigInt) {
        let (instance, slack) = (reduction.instance(), reduction.slack());
        match self {
            Condition::PositiveSlack => (BigInt::ZERO, slack.clone()),
            Condition::SlackFitsItems => (slack.clone(), instance.smallest() + reduction.padding()),
            Condition::ItemsFallShort => ((instance.largest() + reduction.padding()) * 3, reduction.counterweight()),
        }
    }

    pub(crate) fn holds(self, reduction: &Reduction) -> bool {
        let (left, right) = self.sides(reduction);
        match self {
            Condition::SlackFitsItems => left <= right,
            Condition::PositiveSlack | Condition::ItemsFallShort => left < right,
        }
    }

    pub(crate) fn first_broken(reduction: &Reduction) -> Option<Self> {
        Condition::ALL.into_iter().find(|condition| !condition.holds(reduction))
    }
}

/// On a no, every tree is proved to cost at least this much more than the threshold. `None` where a condition breaks.
pub(crate) fn proved_gap(reduction: &Reduction) -> Option<u32> {
    let (slack, least_item) = Condition::SlackFitsItems.sides(reduction);
    match Condition::first_broken(reduction) {
        Some(_) => None,
        // Where h + 2 ≤ min a, the theorem `wide_constants_two_more` gives a gap of 2.
        None if slack + 2 <= least_item => Some(2),
        // By the theorem `wide_constants` every tree exceeds the threshold. Costs are whole, so the gap is at least 1.
        None => Some(1),
    }
}

#[cfg(test)]
mod tests {
    use super::Condition::*;
    use super::*;
    use crate::testing::{constants, instance};

    fn reduction(padding: &str, slack: &str) -> Reduction {
        Reduction::new(instance("4 4 4 4 7 7"), &constants(padding, slack))
    }

    #[test]
    fn each_condition_breaks_at_its_boundary() {
        let broken = |padding, slack| -> Vec<Condition> {
            let reduction = reduction(padding, slack);
            Condition::ALL.into_iter().filter(|condition| !condition.holds(&reduction)).collect()
        };
        assert!(broken("", "").is_empty() && broken("", "7").is_empty() && broken("K", "K").is_empty());
        assert_eq!(broken("", "6"), [ItemsFallShort]);
        assert_eq!(broken("", "0"), [PositiveSlack, ItemsFallShort]);
        // The paper's h is 45, and the least item is 4.
        assert_eq!(broken("40", ""), [SlackFitsItems]);
        assert!(broken("41", "").is_empty());
    }

    #[test]
    fn the_gap_is_two_only_where_that_is_proved() {
        // h = 45, and min a = W + 4.
        let gaps = ["40", "41", "42", "43", ""].map(|padding| proved_gap(&reduction(padding, "")));
        assert_eq!(gaps, [None, Some(1), Some(1), Some(2), Some(2)]);
    }
}
