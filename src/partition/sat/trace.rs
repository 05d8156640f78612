//! Turns what varisat derived into the steps of a proof, and keeps only those that the conflict needs.

use std::collections::HashMap;

use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

use super::memory::{BYTES_PER_LITERAL, when_loaded};
use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Cnf, Step};

/// Clauses are known by varisat's ids: the formula's from 0 in order, then the derived ones.
pub(super) struct Trace<'a> {
    derived: Vec<Step>,
    bytes: usize,
    budget: Budget<'a>,
    /// Why the trace stopped the solver, if it did.
    pub(super) limit: Option<Limit>,
}

impl<'a> Trace<'a> {
    /// To name the clauses behind each step, varisat keeps a second copy of them all.
    pub(super) fn new(cnf: &Cnf, budget: Budget<'a>) -> Result<Self, Limit> {
        let bytes = 2 * when_loaded(cnf);
        budget.check_memory("SAT proof", bytes)?;
        Ok(Trace { derived: Vec::new(), bytes, budget, limit: None })
    }

    /// The steps that lead to the first empty clause, numbered as LRAT wants.
    pub(super) fn into_steps(mut self, cnf: &Cnf) -> Vec<Step> {
        self.derived.truncate(self.derived.iter().position(|step| step.clause.is_empty()).map_or(0, |last| last + 1));
        let mut numbers: HashMap<usize, usize> = self.derived.last().map(|last| (last.number, 0)).into_iter().collect();
        for step in self.derived.iter().rev() {
            if numbers.contains_key(&step.number) {
                numbers.extend(step.hints.iter().filter(|&&id| id >= cnf.len()).map(|&id| (id, 0)));
            }
        }
        self.derived.retain(|step| numbers.contains_key(&step.number));
        for (step, number) in self.derived.iter_mut().zip(cnf.len() + 1..) {
            step.hints.iter_mut().for_each(|id| *id = numbers.get(id).copied().unwrap_or(*id + 1));
            numbers.insert(std::mem::replace(&mut step.number, number), number);
        }
        self.derived
    }
}

impl ProofProcessor for Trace<'_> {
    fn process_step(&mut self, step: &CheckedProofStep<'_>, _: CheckerData<'_, '_>) -> anyhow::Result<()> {
        if let CheckedProofStep::AtClause { id, clause, propagations, .. } = step {
            self.bytes += 2 * size_of::<Step>() + BYTES_PER_LITERAL * clause.len() + 8 * propagations.len();
            self.derived.push(Step {
                number: *id as usize,
                clause: clause.iter().map(|literal| literal.to_dimacs() as i32).collect(),
                hints: propagations.iter().map(|&id| id as usize).collect(),
            });
            self.limit = self.budget.check().and(self.budget.check_memory("SAT proof", self.bytes)).err();
        }
        self.limit.clone().map_or(Ok(()), |limit| Err(limit.into()))
    }
}

/// The one-step proof, where unit propagation alone refutes the formula. varisat stops loading such a
/// formula part of the way through and leaves no usable trace, so it is never given one.
pub(super) fn by_propagation(cnf: &Cnf) -> Option<Step> {
    let slot = |literal: i32| 2 * literal.unsigned_abs() as usize + usize::from(literal < 0);
    let mut containing = vec![Vec::new(); 2 * cnf.variables() + 2];
    let mut pending = Vec::new();
    for (index, clause) in cnf.clauses().enumerate() {
        clause.iter().for_each(|&literal| containing[slot(literal)].push(index));
        pending.extend((clause.len() == 1).then_some(index));
    }
    let mut is_true = vec![false; containing.len()];
    let mut hints = Vec::new();
    while let Some(index) = pending.pop() {
        let mut open = cnf.clause(index).iter().filter(|&&literal| !is_true[slot(-literal)]);
        match (open.next(), open.next()) {
            (None, _) => {
                hints.push(index + 1);
                return Some(Step { number: cnf.len() + 1, clause: Vec::new(), hints });
            }
            (Some(&unit), None) if !is_true[slot(unit)] => {
                is_true[slot(unit)] = true;
                hints.push(index + 1);
                pending.extend(&containing[slot(-unit)]);
            }
            _ => {}
        }
    }
    None
}
