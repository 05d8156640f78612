//! 3-PARTITION as a formula, varisat as the finder, and LRAT proofs with their checker.

mod cnf;
mod encoding;
mod proof;
mod solver;
mod sums;
mod trace;

use cnf::Cnf;
pub(crate) use encoding::encode;
pub(crate) use proof::Proof;
pub(super) use solver::{Outcome, run};
