//! varisat as a finder for the kernel's formula.

mod memory;
mod solver;
mod trace;

pub(super) use solver::run;
