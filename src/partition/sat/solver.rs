//! Runs varisat within a budget, and checks whichever answer it gives.
//!
//! varisat has no limits, but it stops when writing its proof fails. The first run writes its proof to a
//! sink that fails once the budget is spent, so a long search takes no memory for a proof that a yes would
//! not need. Only after a no is the formula solved again with its steps recorded.

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::memory::{Watchdog, when_loaded};
use super::trace::{Trace, by_propagation};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::partition::{Candidates, Cnf, Finding, Formula, Proof, ProofFault, Refutation, Step};
use crate::partition::choice::of_model;
use crate::partition::{Finder, Found};

fn load(solver: &mut Solver<'_>, cnf: &Cnf, budget: Budget<'_>) -> Result<(), Limit> {
    // Declaring the variables first keeps the proof's numbering the same as the formula's.
    let check = |index: usize| if index.is_multiple_of(4096) { budget.check() } else { Ok(()) };
    (0..cnf.variables()).try_for_each(|index| check(index).map(|()| _ = solver.new_var()))?;
    let mut literals = Vec::new();
    for (index, clause) in cnf.clauses().enumerate() {
        check(index)?;
        literals.clear();
        literals.extend(clause.iter().map(|&literal| Lit::from_dimacs(literal as isize)));
        solver.add_clause(&literals);
    }
    Ok(())
}

fn find_model(cnf: &Cnf, budget: Budget<'_>) -> Result<Option<Vec<Lit>>, Halt> {
    let mut solver = Solver::new();
    solver.write_proof(Watchdog::new(cnf, budget), ProofFormat::Drat);
    load(&mut solver, cnf, budget)?;
    match solver.solve() {
        Ok(_) => Ok(solver.model()),
        Err(SolverError::ProofIoError { cause }) => Err(Watchdog::limit(&cause).unwrap_or(Limit::Time).into()),
        Err(error) => Err(Defect::new(error).into()),
    }
}

fn find_proof(cnf: &Cnf, budget: Budget<'_>) -> Result<Proof, Halt> {
    let mut trace = Trace::new(cnf, budget)?;
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut trace);
    load(&mut solver, cnf, budget)?;
    // Whatever the solver says, only the checker below makes this a no.
    let _ = solver.solve();
    drop(solver);
    match trace.limit.take() {
        Some(limit) => Err(limit.into()),
        None => checked(cnf, trace.into_steps(cnf), budget),
    }
}

fn checked(cnf: &Cnf, steps: Vec<Step>, budget: Budget<'_>) -> Result<Proof, Halt> {
    Proof::check(cnf, steps, budget).map_err(|fault| match fault {
        ProofFault::Limit(limit) => limit.into(),
        fault => Defect::new(fault).into(),
    })
}

pub(crate) fn run(candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<Found, Halt> {
    budget.check()?;
    let formula = Formula::new(candidates, budget)?;
    let cnf = formula.cnf();
    budget.check().and(budget.check_memory("SAT formula", when_loaded(cnf)))?;
    let finding = if let Some(step) = by_propagation(cnf) {
        Finding::No(Refutation::Proof(checked(cnf, vec![step], budget)?))
    } else if let Some(assignment) = find_model(cnf, budget)? {
        let true_variables = assignment.iter().filter_map(|literal| usize::try_from(literal.to_dimacs()).ok());
        Finding::Yes(of_model(candidates, &formula, true_variables)?)
    } else {
        Finding::No(Refutation::Proof(find_proof(cnf, budget)?))
    };
    Ok(Found { finder: Finder::Sat, finding })
}
