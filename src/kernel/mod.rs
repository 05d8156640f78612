//! Every checker, and nothing else. To trust a verdict, read this folder and `proofs/Statement.v`.
//!
//! | part | checks |
//! |---|---|
//! | [`partition`] | that an instance of 3-PARTITION is a yes, or is a no |
//! | [`tree`] | what a tree costs, and that no tree costs less than a lower bound |
//! | `reduction` | nothing: it makes X and the threshold from an instance |
//! | `conditions` | that the constants are ones for which the lemma is a theorem |
//! | `lemma` | that the two sides agree |
//! | `claim` | that a certificate claims no more than its evidence shows |
//!
//! A checked value has private fields, so only its checker can make one. The finders outside may be as
//! clever as they like: a mistake there can lose an answer, but cannot give a wrong one. The exact searches
//! for C* are the one exception, since nothing checks that they missed no tree.

mod claim;
mod conditions;
mod lemma;
pub(crate) mod partition;
mod reduction;
pub(crate) mod tree;

pub(crate) use claim::{ClaimFault, check_claim};
pub(crate) use conditions::{Condition, proved_gap};
pub(crate) use lemma::Bounds;
pub use lemma::Lemma;
pub use reduction::{Amount, AmountError, Constants, Reduction};
