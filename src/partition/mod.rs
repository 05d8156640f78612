//! 3-PARTITION: instances, the engines that decide them, and the checkers of both answers.

mod answer;
mod beam;
mod counting;
mod enumerate;
mod generate;
mod instance;
mod local_search;
mod lp;
mod model;
mod sat;
mod schedule;
mod solve;
mod triples;

pub(crate) use answer::mark_triples;
pub(crate) use counting::{Argument, Counting, Family};
pub(crate) use enumerate::all_instances;
pub(crate) use generate::{GenerateError, Generator, Kind};
pub use instance::{Instance, InstanceError};
pub(crate) use model::Model;
pub(crate) use sat::{Proof, encode};
pub use solve::{Answer, Decision, Engine, solve};
pub(crate) use solve::{Finding, decide};
pub(crate) use triples::Partition;
