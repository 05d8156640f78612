//! The formula that is satisfiable exactly on yes instances.
//!
//! Each candidate triple gets a number, in binary: how often the partition uses it. Each distinct value
//! gets one equation: its copies in the chosen triples add up to its multiplicity.
//!
//! Certificates hold proofs that cite these clauses by number, so the formula is part of their format.
//! Any change to it, even to the order of clauses, needs a new certificate version.

use super::{Cnf, sums};
use crate::budget::{Budget, Limit};
use crate::partition::Model;
use crate::partition::model::members;

/// What a clause takes here and in the solver together.
const BYTES_PER_CLAUSE: usize = 128;

pub(crate) struct Encoding {
    pub(crate) cnf: Cnf,
    /// Variable i + 1 stands for this candidate, used this many times.
    pub(super) digits: Vec<(usize, u32)>,
}

pub(crate) fn encode(model: &Model<'_>, budget: Budget<'_>) -> Result<Encoding, Limit> {
    let mut cnf = Cnf::default();
    let mut digits = Vec::new();
    let mut terms = vec![Vec::new(); model.values.len()];
    for (index, triple) in model.triples.iter().enumerate() {
        let most = members(triple).map(|(value, copies)| model.counts[value] / copies).min().unwrap_or(1);
        for bit in 0..=most.ilog2() {
            let variable = cnf.fresh();
            digits.push((index, 1 << bit));
            members(triple).for_each(|(value, copies)| terms[value].push((variable, copies << bit)));
        }
    }
    for (terms, &count) in terms.iter().zip(&model.counts) {
        budget.check()?;
        sums::require_sum(&mut cnf, terms, count);
        budget.check_memory("SAT formula", cnf.len() * BYTES_PER_CLAUSE)?;
    }
    Ok(Encoding { cnf, digits })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Instance, Limits};

    fn header(max_memory_mib: u64) -> Result<String, Limit> {
        let items = (0..40).flat_map(|step| [5000 - step, 5000 + step, 5000]).chain([4999, 5001, 5000].repeat(20));
        let (instance, budget) =
            (Instance::from_items(items).unwrap(), Budget::start(&Limits { max_memory_mib, ..Limits::default() }));
        Ok(encode(&Model::new(&instance, budget)?, budget)?.cnf.to_string().lines().next().unwrap().into())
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
