//! Where the two sides meet: the answer to 3-PARTITION, against what is known of C*.

use std::fmt;

use num_bigint::BigInt;

use super::partition::{Answer, Finding};
use super::tree::{Tree, TreeFault};
use super::{Reduction, proved_gap};
use crate::number::with_integers;

/// Lemma 2.10 on one instance: C* ≥ m(H+h), with equality exactly if the instance is a yes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// The lemma was shown to hold.
    Holds,
    /// The lemma was shown to fail.
    Fails,
    /// The lemma was shown neither to hold nor to fail.
    Undecided,
}

impl fmt::Display for Lemma {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Lemma::Holds => "holds",
            Lemma::Fails => "fails",
            Lemma::Undecided => "undecided",
        })
    }
}

/// What is known of C* for the X of one reduction. The default knows nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds {
    at_least: Option<BigInt>,
    /// The cheapest tree that was priced, and its cost.
    cheapest: Option<(Tree, BigInt)>,
}

impl Bounds {
    /// What the theorems of `proofs/Theorems.v` give, with no search.
    pub(crate) fn by_theorem(reduction: &Reduction, finding: Option<&Finding>) -> Self {
        let Some(gap) = proved_gap(reduction) else { return Bounds::default() };
        let excess = match finding {
            Some(Finding::No(_)) => gap,
            Some(Finding::Yes(_)) | None => 0,
        };
        Bounds { at_least: Some(reduction.threshold() + excess), cheapest: None }
    }

    /// The claim of an exact search that no tree costs less than `floor`. It is the one thing taken on trust.
    pub(crate) fn by_search(floor: BigInt) -> Self {
        Bounds { at_least: Some(floor), cheapest: None }
    }

    /// Prices a tree over X, and keeps it if it is the cheapest so far.
    pub(crate) fn offer(&mut self, reduction: &Reduction, tree: Tree) -> Result<(), TreeFault> {
        let cost = with_integers!(reduction.numbers().units(), leaves => tree.price(leaves))?;
        if self.at_most().is_none_or(|known| cost < *known) {
            self.cheapest = Some((tree, cost));
        }
        Ok(())
    }

    pub(crate) fn at_least(&self) -> Option<&BigInt> {
        self.at_least.as_ref()
    }

    pub(crate) fn at_most(&self) -> Option<&BigInt> {
        self.cheapest.as_ref().map(|(_, cost)| cost)
    }

    /// The tree whose cost is [`Bounds::at_most`].
    pub(crate) fn cheapest_tree(&self) -> Option<&Tree> {
        self.cheapest.as_ref().map(|(tree, _)| tree)
    }

    /// C*, where the bounds meet.
    pub(crate) fn optimum(&self) -> Option<&BigInt> {
        self.at_most().filter(|&most| Some(most) == self.at_least())
    }

    /// The answer to ADDITION TREE: whether some tree costs at most the threshold.
    pub(crate) fn answer(&self, threshold: &BigInt) -> Answer {
        match (self.at_least(), self.at_most()) {
            (_, Some(most)) if most <= threshold => Answer::Yes,
            (Some(least), _) if least > threshold => Answer::No,
            _ => Answer::Unknown,
        }
    }

    /// Whether the lemma holds, given what is known of C* and the `answer` to 3-PARTITION.
    pub(crate) fn judge(&self, answer: Answer, threshold: &BigInt) -> Lemma {
        let some_tree_undercuts = self.at_most().is_some_and(|most| most < threshold);
        let some_tree_meets = self.at_most() == Some(threshold);
        let every_tree_exceeds = self.at_least().is_some_and(|least| least > threshold);
        match answer {
            _ if some_tree_undercuts => Lemma::Fails,
            Answer::Yes if every_tree_exceeds => Lemma::Fails,
            Answer::Yes if self.optimum() == Some(threshold) => Lemma::Holds,
            Answer::No if some_tree_meets => Lemma::Fails,
            Answer::No if every_tree_exceeds => Lemma::Holds,
            Answer::Yes | Answer::No | Answer::Unknown => Lemma::Undecided,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reduction::gadget_tree;
    use crate::testing::{constants, finding, instance};

    #[test]
    fn the_comparison_covers_every_case() {
        use Lemma::*;
        let judged = |least: Option<i32>, most: Option<i32>| {
            let cheapest = most.map(|cost| (Tree::from_merges(0, Vec::new()), cost.into()));
            let bounds = Bounds { at_least: least.map(BigInt::from), cheapest };
            [Answer::Yes, Answer::No, Answer::Unknown].map(|answer| bounds.judge(answer, &10.into()))
        };
        assert_eq!(judged(Some(9), Some(9)), [Fails; 3]);
        assert_eq!(judged(None, Some(9)), [Fails; 3]);
        assert_eq!(judged(Some(10), Some(10)), [Holds, Fails, Undecided]);
        assert_eq!(judged(Some(9), Some(10)), [Undecided, Fails, Undecided]);
        assert_eq!(judged(Some(11), Some(11)), [Fails, Holds, Undecided]);
        assert_eq!(judged(Some(11), None), [Fails, Holds, Undecided]);
        for (least, most) in [(None, None), (Some(10), None), (Some(10), Some(11)), (None, Some(11))] {
            assert_eq!(judged(least, most), [Undecided; 3]);
        }
    }

    #[test]
    fn addition_tree_is_answered_only_where_a_bound_settles_it() {
        let answer = |(least, most): (i32, i32)| {
            let cheapest = Some((Tree::from_merges(0, Vec::new()), most.into()));
            Bounds { at_least: Some(least.into()), cheapest }.answer(&10.into())
        };
        assert_eq!([(9, 10), (10, 11), (11, 11)].map(answer), [Answer::Yes, Answer::Unknown, Answer::No]);
    }

    #[test]
    fn the_theorems_are_used_only_under_their_conditions() {
        let excess = |items, slack, decided: bool| {
            let reduction = Reduction::new(instance(items), &constants("", slack));
            let bounds = Bounds::by_theorem(&reduction, Some(&finding(reduction.instance())).filter(|_| decided));
            bounds.at_least().map(|least| i32::try_from(least - reduction.threshold()).unwrap())
        };
        assert_eq!(["", "44", "1"].map(|slack| excess("4 4 4 6 6 6", slack, true)), [Some(2), Some(2), None]);
        assert_eq!(excess("4 4 4 6 6 6", "150004", true), Some(1));
        assert_eq!([excess("4 4 4 6 6 6", "", false), excess("4 5 6", "", true)], [Some(0); 2]);
    }

    #[test]
    fn only_a_cheaper_tree_over_x_is_kept() {
        let reduction = Reduction::new(instance("4 5 6 4 6 5"), &constants("", ""));
        let [dear, cheap] = [[[0, 1, 3], [2, 4, 5]], [[0, 1, 2], [3, 4, 5]]].map(|groups| gadget_tree(&groups, true));
        let mut bounds = Bounds::default();
        for tree in [&dear, &cheap, &dear] {
            bounds.offer(&reduction, tree.clone()).unwrap();
        }
        assert_eq!((bounds.cheapest_tree(), bounds.at_most()), (Some(&cheap), Some(&reduction.threshold())));
        assert_eq!(bounds.optimum(), None);
        assert_eq!(bounds.offer(&reduction, gadget_tree(&[[0, 1, 2]], true)), Err(TreeFault::Length(5)));
    }
}
