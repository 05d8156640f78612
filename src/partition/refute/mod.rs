//! The engines that refute an instance without SAT, and arguments that a person can check.

mod argument;
mod branching;
mod counts;
mod cover;
mod gist;
mod lp;
mod modular;
mod path;
mod shortest;
mod splitting;
#[cfg(test)]
mod tests;

pub(super) use argument::plainest;
pub(crate) use argument::{Argument, Split};
pub(super) use branching::Branching;
pub(super) use counts::{Counts, by_isolation, by_residues};
pub(crate) use gist::{Family, Gist, Share};
pub(super) use lp::{Lp, has_count};
pub(super) use modular::Elimination;
