//! Brings another tool's LRAT proof into the strict form that the kernel checks and certificates hold.
//!
//! Its deletions go, its clauses are numbered without gaps, and hints that do nothing are left out.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::OutsideError;
use super::steps::{Placed, Statement};
use crate::budget::Budget;
use crate::kernel::partition::{Cnf, Proof, ProofFault, Step};

fn wrong(cause: String) -> OutsideError {
    OutsideError::Wrong(format!("this is no proof of the instance's formula: {cause}"))
}

struct Rewriter<'a> {
    cnf: &'a Cnf,
    steps: Vec<Step>,
    /// For each clause that is not deleted, from its id in the given proof to its number here.
    numbers: HashMap<u64, usize>,
}

impl Rewriter<'_> {
    fn clause(&self, number: usize) -> &[i32] {
        match (number - 1).checked_sub(self.cnf.len()) {
            None => self.cnf.clause(number - 1),
            Some(step) => &self.steps[step].clause,
        }
    }

    /// The hints that propagate, up to the one that conflicts.
    fn needed(&self, place: &str, clause: &[i32], hints: &[u64]) -> Result<Vec<usize>, OutsideError> {
        let does_not_follow = |cause: String| Err(wrong(format!("{place} does not follow: {cause}")));
        let mut false_literals: HashSet<i32> = clause.iter().copied().collect();
        let mut needed = Vec::new();
        for id in hints {
            let Some(&number) = self.numbers.get(id) else {
                return does_not_follow(format!("clause {id} does not exist, or was deleted"));
            };
            match self.clause(number).iter().filter(|literal| !false_literals.contains(literal)).at_most_one() {
                Ok(None) => return Ok([needed, vec![number]].concat()),
                Ok(Some(unit)) => needed.extend(false_literals.insert(-unit).then_some(number)),
                Err(_) => return does_not_follow(format!("clause {id} does not propagate there")),
            }
        }
        if clause.iter().any(|literal| literal.unsigned_abs() as usize > self.cnf.variables()) {
            Err(OutsideError::unsupported(place, "is a RAT step with a new variable"))
        } else if clause.first().is_some_and(|&pivot| self.is_blocked(pivot, &false_literals)) {
            Err(OutsideError::unsupported(place, "is a RAT step"))
        } else {
            does_not_follow("its hints end in no conflict".into())
        }
    }

    /// Whether every clause that holds the negation of the pivot has another literal that is true. A RAT step then
    /// needs no negative hint, which is what otherwise marks it.
    fn is_blocked(&self, pivot: i32, false_literals: &HashSet<i32>) -> bool {
        let is_true = |&literal: &i32| literal != -pivot && false_literals.contains(&-literal);
        let clauses = self.numbers.values().map(|&number| self.clause(number));
        clauses.filter(|clause| clause.contains(&-pivot)).all(|clause| clause.iter().any(is_true))
    }
}

pub(super) fn read(proof: impl Iterator<Item = Placed>, cnf: &Cnf, budget: Budget<'_>) -> Result<Proof, OutsideError> {
    let mut rewriter = Rewriter { cnf, steps: Vec::new(), numbers: (1..).zip(1..=cnf.len()).collect() };
    let mut bytes = 0;
    for statement in proof {
        budget.check()?;
        match statement? {
            (_, Statement::Deletion(ids)) => ids.iter().for_each(|id| _ = rewriter.numbers.remove(id)),
            (place, Statement::Addition { id, clause, hints }) => {
                let hints = rewriter.needed(&place, &clause, &hints)?;
                let number = cnf.len() + rewriter.steps.len() + 1;
                if rewriter.numbers.insert(id, number).is_some() {
                    return Err(wrong(format!("{place} adds clause {id}, which exists")));
                }
                bytes += size_of::<Step>() + size_of_val(&clause[..]) + size_of_val(&hints[..]);
                budget.check_memory("SAT proof", bytes)?;
                let is_last = clause.is_empty();
                rewriter.steps.push(Step { number, clause, hints });
                if is_last {
                    break;
                }
            }
        }
    }
    Proof::check(cnf, rewriter.steps, budget).map_err(|fault| match fault {
        ProofFault::Limit(limit) => limit.into(),
        fault => wrong(fault.to_string()),
    })
}
