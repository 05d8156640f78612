//! The part of a verdict that Coq can check for itself, as `proofs/Verdicts.v` takes it.

mod analysis;

use num_bigint::BigInt;

pub(crate) use analysis::{Analysis, Step};

use super::Verdict;
use crate::budget::{Budget, Limit};
use crate::kernel::partition::Finding;
use crate::kernel::tree::Tree;
use crate::kernel::{Lemma, Reduction, proved_gap};

pub(crate) struct Export<'a> {
    pub(crate) reduction: &'a Reduction,
    pub(crate) witness: Witness<'a>,
    pub(crate) outcome: Outcome<'a>,
}

/// The evidence for the answer.
pub(crate) enum Witness<'a> {
    Yes(&'a [[usize; 3]]),
    No(Analysis),
}

/// What is shown of the lemma.
#[derive(Clone, Copy)]
pub(crate) enum Outcome<'a> {
    /// By the theorem, under which a no costs at least `gap` more than the threshold.
    Holds { gap: u32 },
    /// By a tree that is too cheap.
    Fails { tree: &'a Tree, cost: &'a BigInt },
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum NoExport {
    #[error("the lemma is undecided")]
    Undecided,
    #[error("these constants break a condition of the theorem, so only the search shows the lemma")]
    OnlyBySearch,
    #[error("Coq does not take SAT proofs, and no case analysis was found within the limits")]
    OnlyBySat,
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl<'a> Export<'a> {
    pub(crate) fn of(verdict: &'a Verdict, budget: Budget<'_>) -> Result<Self, NoExport> {
        let reduction = verdict.reduction();
        let outcome = match verdict.lemma() {
            Lemma::Undecided => return Err(NoExport::Undecided),
            Lemma::Holds => Outcome::Holds { gap: proved_gap(reduction).ok_or(NoExport::OnlyBySearch)? },
            Lemma::Fails => {
                let cheapest = verdict.bounds.cheapest_tree().zip(verdict.bounds.at_most());
                let (tree, cost) = cheapest.ok_or(NoExport::OnlyBySearch)?;
                Outcome::Fails { tree, cost }
            }
        };
        let witness = match verdict.decision().finding().ok_or(NoExport::Undecided)? {
            Finding::Yes(partition) => Witness::Yes(partition.triples()),
            Finding::No(refutation) => Witness::No(Analysis::of(reduction.instance(), refutation, budget)?),
        };
        Ok(Export { reduction, witness, outcome })
    }
}
