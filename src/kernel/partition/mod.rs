//! 3-PARTITION: what an instance is, and the checkers of both answers.
//!
//! A yes is shown by [`Partition`]. Each kind of [`Refutation`] shows that no choice of the [`Candidates`]
//! uses every item once.

mod candidates;
mod cases;
mod cnf;
mod counting;
mod finding;
mod formula;
mod instance;
mod lrat;
mod remainder;
mod sums;
mod triples;

pub(crate) use candidates::{Candidates, members, partners};
pub(crate) use cases::{Cases, CasesFault, Move};
pub(crate) use cnf::Cnf;
pub(crate) use counting::Counting;
pub use finding::Answer;
pub(crate) use finding::{Finding, Refutation};
pub(crate) use formula::Formula;
pub use instance::{Instance, InstanceError};
pub(crate) use lrat::{Proof, ProofFault, Step};
pub(crate) use remainder::Remainder;
pub(crate) use triples::Partition;
