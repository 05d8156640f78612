//! Finds a counting refutation with a floating-point LP, where one exists.
//!
//! By Farkas's lemma there is one exactly when no fractional choice of triples covers the items. The LP
//! maximises the weight of all the items, over weights in [−1, 1] under which no triple is positive.
//! Few of its many constraints bind, so they are added as they are violated. Nothing here is trusted:
//! the weights are rounded to integers and handed to the exact checker.

use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};

use super::counts::simplest;
use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Candidates, Counting, members};

const TOLERANCE: f64 = 1e-7;

pub(crate) struct Lp<'a> {
    candidates: &'a Candidates<'a>,
    problem: Problem,
    variables: Vec<Variable>,
    constrained: Vec<bool>,
}

impl<'a> Lp<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>) -> Self {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let variables = candidates.counts().iter().map(|&count| problem.add_var(count.into(), (-1.0, 1.0))).collect();
        Lp { candidates, problem, variables, constrained: vec![false; candidates.triples().len()] }
    }

    /// None where the LP has nothing to offer. A call that ran out of time may be repeated.
    pub(crate) fn run(&mut self, budget: Budget<'_>) -> Result<Option<Counting>, Limit> {
        loop {
            budget.check()?;
            if let Some(remaining) = budget.remaining() {
                self.problem.set_time_limit(remaining);
            }
            let Ok(outcome) = self.problem.solve() else { return Ok(None) };
            let Some(solution) = outcome.solution().filter(|_| outcome.is_optimal()) else { return Err(Limit::Time) };
            if solution.objective() <= TOLERANCE {
                return Ok(None);
            }
            let weights: Vec<f64> = self.variables.iter().map(|&variable| solution.var_value(variable)).collect();
            if !self.constrain(&weights) {
                return Ok(self.round(&weights));
            }
        }
    }

    /// Adds, for each value, the heaviest of its triples that is positive. False if none is.
    fn constrain(&mut self, weights: &[f64]) -> bool {
        let mut heaviest = vec![(TOLERANCE, None); weights.len()];
        for (index, triple) in
            self.candidates.triples().iter().enumerate().filter(|&(index, _)| !self.constrained[index])
        {
            // A small, fixed disturbance spreads the ties over all the values.
            let disturbance = 1.0 + (index as u32).wrapping_mul(0x9e37_79b9) as f64 * 1e-13;
            let weight = triple.iter().map(|&value| weights[value as usize]).sum::<f64>() * disturbance;
            for &value in triple {
                if weight > heaviest[value as usize].0 {
                    heaviest[value as usize] = (weight, Some(index));
                }
            }
        }
        let mut added = false;
        for index in heaviest.into_iter().filter_map(|(_, index)| index) {
            if !std::mem::replace(&mut self.constrained[index], true) {
                let terms: Vec<_> = members(&self.candidates.triples()[index])
                    .map(|(value, copies)| (self.variables[value], f64::from(copies)))
                    .collect();
                self.problem.add_constraint(terms, ComparisonOp::Le, 0.0);
                added = true;
            }
        }
        added
    }

    /// Small multiples first, for weights that a person can check. Rounding down a large multiple never
    /// makes a triple heavier, and loses little of the total.
    fn round(&self, weights: &[f64]) -> Option<Counting> {
        let nearest = (1..=60).map(|scale| (f64::from(scale), 0.5));
        let down = (6..40).map(|bits| (2f64.powi(bits), -2f64.powi(bits) * TOLERANCE));
        nearest.chain(down).find_map(|(scale, offset)| {
            let integers: Vec<i64> = weights.iter().map(|weight| (weight * scale + offset).floor() as i64).collect();
            simplest(self.candidates, &integers)
        })
    }
}
