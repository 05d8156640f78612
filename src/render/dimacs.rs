//! The formula in DIMACS, under comments that say what its variables mean.

use std::fmt;

use crate::kernel::partition::{Candidates, Formula};

pub(crate) struct Dimacs<'a>(pub(crate) &'a Candidates<'a>, pub(crate) &'a Formula);

impl fmt::Display for Dimacs<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Dimacs(candidates, formula) = self;
        let instance = candidates.instance();
        writeln!(
            out,
            "c 3-PARTITION with m = {} and K = {}: satisfiable exactly on a yes",
            instance.m(),
            instance.given_bound()
        )?;
        writeln!(out, "c Each variable below, if true, adds that many copies of its triple to the partition.")?;
        writeln!(out, "c The other variables count the uses of each value, which must equal its copies.")?;
        for (&(candidate, uses), variable) in formula.digits().iter().zip(1..) {
            let [a, b, c] =
                candidates.triples()[candidate].map(|value| instance.as_given(&candidates.values()[value as usize]));
            writeln!(out, "c variable {variable}: {uses} of {{{a}, {b}, {c}}}")?;
        }
        write!(out, "{}", formula.cnf())
    }
}
