//! The part of a verdict that Coq can check for itself, as `proofs/Verdicts.v` takes it.

use num_bigint::BigInt;

use super::Verdict;
use crate::budget::Budget;
use crate::kernel::partition::{Counting, Finding, Refutation};
use crate::kernel::tree::Tree;
use crate::kernel::{Condition, Lemma, Reduction};
use crate::partition::any_count;

/// Up to this m, Coq's own search for a partition takes seconds.
const SEARCH_M: usize = 10;

pub(crate) struct Export<'a> {
    pub(crate) reduction: &'a Reduction,
    pub(crate) witness: Witness<'a>,
    /// Where the lemma fails, the tree that shows it, and its cost.
    pub(crate) counterexample: Option<(&'a Tree, &'a BigInt)>,
}

pub(crate) enum Witness<'a> {
    Triples(&'a [[usize; 3]]),
    Weights(Counting),
    /// A no that Coq finds by trying every grouping.
    Search,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum NoExport {
    #[error("the lemma is undecided")]
    Undecided,
    #[error("these constants break a condition of the theorem, so only the search shows the lemma")]
    OnlyBySearch,
    #[error("no count was found that refutes the instance, and Coq tries every grouping only up to m = {SEARCH_M}")]
    NoCount,
}

impl<'a> Export<'a> {
    pub(crate) fn of(verdict: &'a Verdict, budget: Budget<'_>) -> Result<Self, NoExport> {
        let reduction = verdict.reduction();
        let counterexample = match verdict.lemma() {
            Lemma::Undecided => return Err(NoExport::Undecided),
            Lemma::Holds if Condition::first_broken(reduction).is_some() => return Err(NoExport::OnlyBySearch),
            Lemma::Holds => None,
            Lemma::Fails => {
                Some(verdict.bounds.cheapest_tree().zip(verdict.bounds.at_most()).ok_or(NoExport::OnlyBySearch)?)
            }
        };
        let witness = match verdict.decision().finding().ok_or(NoExport::Undecided)? {
            Finding::Yes(partition) => Witness::Triples(partition.triples()),
            Finding::No(Refutation::Counting(counting)) => Witness::Weights(counting.clone()),
            Finding::No(_) if reduction.instance().m() <= SEARCH_M => Witness::Search,
            Finding::No(_) => Witness::Weights(any_count(reduction.instance(), budget).ok_or(NoExport::NoCount)?),
        };
        Ok(Export { reduction, witness, counterexample })
    }
}
