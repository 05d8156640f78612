//! Runs varisat within a budget, and checks whichever answer it gives.
//!
//! varisat has no time limit, but it stops when writing its proof fails. The first run writes its proof
//! to a sink that fails at the deadline, so a long search takes no memory for a proof that a yes would
//! not need. Only after a no is the formula solved again with its steps recorded.

use std::io;

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::trace::{Trace, by_propagation};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::partition::{Candidates, Cnf, Finding, Formula, Proof, Refutation};
use crate::partition::choice::positioned;
use crate::partition::{Finder, Found};

struct Watchdog<'a>(Budget<'a>);

impl io::Write for Watchdog<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.check().map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn load(solver: &mut Solver<'_>, cnf: &Cnf, budget: Budget<'_>) -> Result<(), Limit> {
    // Declaring the variables first keeps the proof's numbering the same as the formula's.
    (0..cnf.variables()).for_each(|_| _ = solver.new_var());
    let mut literals = Vec::new();
    for (index, clause) in cnf.clauses().enumerate() {
        if index % 4096 == 0 {
            budget.check()?;
        }
        literals.clear();
        literals.extend(clause.iter().map(|&literal| Lit::from_dimacs(literal as isize)));
        solver.add_clause(&literals);
    }
    Ok(())
}

fn find_model(cnf: &Cnf, budget: Budget<'_>) -> Result<Option<Vec<Lit>>, Halt> {
    let mut solver = Solver::new();
    solver.write_proof(Watchdog(budget), ProofFormat::Varisat);
    load(&mut solver, cnf, budget)?;
    match solver.solve() {
        Ok(_) => Ok(solver.model()),
        Err(SolverError::ProofIoError { .. }) => Err(Limit::Time.into()),
        Err(error) => Err(Defect::new(error).into()),
    }
}

fn find_proof(cnf: &Cnf, budget: Budget<'_>) -> Result<Proof, Halt> {
    let mut trace = Trace::new(budget);
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut trace);
    load(&mut solver, cnf, budget)?;
    // Whatever the solver says, only the checker below makes this a no.
    let _ = solver.solve();
    drop(solver);
    match trace.limit.take() {
        Some(limit) => Err(limit.into()),
        None => Ok(Proof::check(cnf, trace.into_steps(cnf)).map_err(Defect::new)?),
    }
}

pub(crate) fn run(candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<Found, Halt> {
    let formula = Formula::new(candidates, budget)?;
    let cnf = formula.cnf();
    let finding = if let Some(step) = by_propagation(cnf) {
        Finding::No(Refutation::Proof(Proof::check(cnf, vec![step]).map_err(Defect::new)?))
    } else if let Some(assignment) = find_model(cnf, budget)? {
        let true_variables = assignment.iter().filter(|literal| literal.is_positive());
        let chosen = true_variables.filter_map(|literal| formula.digits().get(literal.index()));
        Finding::Yes(positioned(
            candidates,
            chosen.flat_map(|&(triple, uses)| std::iter::repeat_n(triple, uses as usize)),
        )?)
    } else {
        Finding::No(Refutation::Proof(find_proof(cnf, budget)?))
    };
    Ok(Found { finder: Finder::Sat, finding })
}
