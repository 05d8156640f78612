//! The `sat` engine: varisat, on the kernel's formula.

mod memory;
mod solver;
mod trace;

pub(super) use solver::Attempts;
