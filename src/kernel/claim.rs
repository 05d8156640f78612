//! What a certificate may claim about the lemma. Its evidence is the theorems and at most one tree, never a search.

use num_bigint::BigInt;

use super::partition::{Answer, Finding};
use super::tree::{Tree, TreeFault};
use super::{Bounds, Condition, Lemma, Reduction};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum ClaimFault {
    /// The certificate lacks a tree that it needs, or has one that it should not. It needs a tree exactly if it claims
    /// that the lemma fails, or that the lemma holds on a yes instance.
    Shape,
    /// The certificate's tree is no tree over X.
    Tree(TreeFault),
    /// The tree has this cost, which does not support the claim.
    Cost(BigInt),
    /// The lemma is claimed to hold, but the constants break this condition of the theorem.
    Condition(Condition),
}

/// Checks that the theorems and `tree` show the `claimed` state of the lemma. Returns C*, where they give it.
pub(crate) fn check_claim(
    reduction: &Reduction,
    finding: &Finding,
    claimed: Lemma,
    tree: Option<Tree>,
) -> Result<Option<BigInt>, ClaimFault> {
    let needs_tree = claimed == Lemma::Fails || (claimed, finding.answer()) == (Lemma::Holds, Answer::Yes);
    if tree.is_some() != needs_tree {
        return Err(ClaimFault::Shape);
    }
    let mut bounds = Bounds::by_theorem(reduction, Some(finding));
    if let Some(tree) = tree {
        bounds.offer(reduction, tree).map_err(ClaimFault::Tree)?;
    }
    let shown = bounds.judge(finding.answer(), &reduction.threshold());
    match (claimed, Condition::first_broken(reduction), bounds.at_most()) {
        (Lemma::Undecided, ..) => Ok(None),
        _ if claimed == shown => Ok(bounds.optimum().cloned()),
        (Lemma::Holds, Some(condition), _) => Err(ClaimFault::Condition(condition)),
        (_, _, Some(cost)) => Err(ClaimFault::Cost(cost.clone())),
        (_, _, None) => Err(ClaimFault::Shape),
    }
}
