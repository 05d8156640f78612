//! Runs varisat within a budget, and checks whichever answer it gives.
//!
//! varisat has no limits, but it stops when writing its proof fails. The first run writes its proof to a
//! sink that fails once the budget is spent, so a long search takes no memory for a proof that a yes would
//! not need. Only after a no is the formula solved again with its steps recorded.
//!
//! A stopped solver cannot go on. So among other engines SAT makes attempts from the start, each longer than the last.

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::memory::{Watchdog, when_loaded};
use super::trace::{Trace, by_propagation};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::partition::{Candidates, Cnf, Finding, Formula, Proof, ProofFault, Refutation, Step};
use crate::partition::choice::of_model;
use crate::partition::engine::{self, Decider};
use crate::partition::tuning::sat::{ATTEMPT_GROWTH, FIRST_ATTEMPT};
use crate::partition::tuning::ticks::LOAD_CLAUSE;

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

fn find_model(cnf: &Cnf, ticks: u64, budget: Budget<'_>) -> Result<Option<Vec<Lit>>, Halt> {
    let mut solver = Solver::new();
    solver.write_proof(Watchdog::new(cnf, ticks, budget), ProofFormat::Drat);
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

pub(crate) struct Attempts<'a> {
    candidates: &'a Candidates<'a>,
    formula: Formula,
    /// The ticks that the next attempt may spend, or None before any has been paid for.
    ticks: Option<u64>,
}

impl<'a> Attempts<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Self, Limit> {
        let formula = Formula::new(candidates, budget)?;
        budget.check_memory("SAT formula", when_loaded(formula.cnf()))?;
        Ok(Attempts { candidates, formula, ticks: None })
    }

    /// For SAT alone, which has no reason to stop for another engine.
    pub(crate) fn single(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Self, Limit> {
        Ok(Attempts { ticks: Some(u64::MAX), ..Attempts::new(candidates, budget)? })
    }

    fn attempt(&self, ticks: u64, budget: Budget<'_>) -> Result<Finding, Halt> {
        let cnf = self.formula.cnf();
        Ok(if let Some(step) = by_propagation(cnf) {
            Finding::No(Refutation::Proof(checked(cnf, vec![step], budget)?))
        } else if let Some(assignment) = find_model(cnf, ticks, budget)? {
            let true_variables = assignment.iter().filter_map(|literal| usize::try_from(literal.to_dimacs()).ok());
            Finding::Yes(of_model(self.candidates, &self.formula, true_variables)?)
        } else {
            Finding::No(Refutation::Proof(find_proof(cnf, budget)?))
        })
    }
}

impl Decider for Attempts<'_> {
    /// An attempt is one long step. So each step counts the ticks of the next attempt, which then has to wait for them.
    fn step(&mut self, budget: Budget<'_>) -> Result<engine::Step, Halt> {
        let loading = LOAD_CLAUSE * self.formula.cnf().len() as u64;
        let next = match self.ticks {
            None => FIRST_ATTEMPT.max(loading),
            Some(ticks) => match self.attempt(ticks, budget) {
                Err(Halt::Limit(Limit::GaveUp { .. })) => ticks.saturating_mul(ATTEMPT_GROWTH),
                outcome => return outcome.map(engine::Step::Found),
            },
        };
        self.ticks = Some(next);
        Ok(engine::Step::Worked(next.saturating_add(loading)))
    }
}
