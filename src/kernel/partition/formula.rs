//! The formula that is satisfiable exactly on yes instances.
//!
//! Each candidate triple gets a number, in binary: how often the partition uses it. Each distinct value
//! gets one equation: its copies in the chosen triples add up to its multiplicity.
//!
//! Certificates hold proofs that cite these clauses by number, so the formula is part of their format.
//! Any change to it, even to the order of clauses, needs a new certificate version.

use super::{Candidates, Cnf, members, sums};
use crate::budget::{Budget, Limit};

pub(crate) struct Formula {
    cnf: Cnf,
    digits: Vec<(usize, u32)>,
}

impl Formula {
    pub(crate) fn new(candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<Self, Limit> {
        let counts = candidates.counts();
        let mut cnf = Cnf::default();
        let mut digits = Vec::new();
        // For each value, the variables that use it, and how many copies each one takes.
        let mut terms = vec![Vec::new(); counts.len()];
        for (index, triple) in candidates.triples().iter().enumerate() {
            cnf.check_size(budget)?;
            let most_uses = members(triple).map(|(value, copies)| counts[value] / copies).fold(u32::MAX, u32::min);
            for bit in 0..=most_uses.ilog2() {
                let variable = cnf.fresh();
                digits.push((index, 1 << bit));
                members(triple).for_each(|(value, copies)| terms[value].push((variable, copies << bit)));
            }
        }
        for (terms, &count) in terms.iter().zip(counts) {
            sums::require_sum(&mut cnf, terms, count, budget)?;
        }
        Ok(Formula { cnf, digits })
    }

    pub(crate) fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// The binary digits of how often each candidate is used. If entry i is `(candidate, uses)` and variable i + 1 is
    /// true, that candidate is used `uses` more times.
    pub(crate) fn digits(&self) -> &[(usize, u32)] {
        &self.digits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Instance, Limits};

    fn header(max_memory_mib: u64) -> Result<String, Limit> {
        let items = (0..40).flat_map(|step| [5000 - step, 5000 + step, 5000]).chain([4999, 5001, 5000].repeat(20));
        let (instance, budget) =
            (Instance::from_items(items).unwrap(), Budget::start(&Limits { max_memory_mib, ..Limits::default() }));
        Ok(Formula::new(&Candidates::new(&instance, budget)?, budget)?.cnf.to_string().lines().next().unwrap().into())
    }

    #[test]
    fn the_formula_is_that_of_certificate_version_1() {
        assert_eq!(header(100).unwrap(), "p cnf 3522 14662");
    }

    #[test]
    fn a_formula_past_the_memory_limit_is_refused() {
        assert_eq!(header(1), Err(Limit::Memory("SAT formula")));
    }
}
