//! A formula in conjunctive normal form, with literals as DIMACS writes them.

use std::fmt;

use crate::budget::{Budget, Limit};

#[derive(Default)]
pub(crate) struct Cnf {
    variables: i32,
    literals: Vec<i32>,
    /// Where each clause ends in `literals`.
    ends: Vec<usize>,
}

impl Cnf {
    /// An estimate of the memory that one clause takes, in this formula and in a solver together.
    pub(crate) const BYTES_PER_CLAUSE: usize = 128;

    pub(super) fn fresh(&mut self) -> i32 {
        self.variables += 1;
        self.variables
    }

    /// An empty clause is written as x ∧ ¬x, which every outside tool accepts.
    pub(super) fn add(&mut self, clause: impl IntoIterator<Item = i32>) {
        let start = self.literals.len();
        self.literals.extend(clause);
        if self.literals.len() == start {
            let variable = self.fresh();
            self.add([variable]);
            self.literals.push(-variable);
        }
        self.ends.push(self.literals.len());
    }

    /// Checks the clock and the memory limit while the formula is being built. Every variable will be in some clause by
    /// the end, so the size is taken as the number of clauses or of variables, whichever is greater.
    pub(super) fn check_size(&self, budget: Budget<'_>) -> Result<(), Limit> {
        budget.check()?;
        budget.check_memory("SAT formula", self.len().max(self.variables()) * Self::BYTES_PER_CLAUSE)
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables as usize
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn clause(&self, index: usize) -> &[i32] {
        &self.literals[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        (0..self.len()).map(|index| self.clause(index))
    }
}

/// Writes numbers as DIMACS and LRAT do: each followed by a space, and then a zero.
pub(super) fn write_list(out: &mut fmt::Formatter<'_>, numbers: &[impl fmt::Display]) -> fmt::Result {
    numbers.iter().try_for_each(|number| write!(out, "{number} "))?;
    out.write_str("0")
}

/// The DIMACS text.
impl fmt::Display for Cnf {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "p cnf {} {}", self.variables, self.len())?;
        self.clauses().try_for_each(|clause| write_list(out, clause).and_then(|()| writeln!(out)))
    }
}
